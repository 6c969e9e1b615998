"""The search: from forces and a space to compression and extension springs."""
