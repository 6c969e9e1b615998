"""A test machine's curve."""
