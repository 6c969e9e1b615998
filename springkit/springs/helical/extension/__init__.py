"""The extension spring."""
