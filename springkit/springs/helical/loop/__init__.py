"""The loop of an extension spring."""
