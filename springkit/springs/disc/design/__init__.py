"""The search for a stack of standard disc springs."""
