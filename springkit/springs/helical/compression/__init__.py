"""The compression spring."""
