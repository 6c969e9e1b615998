"""Leaf springs, single and laminated."""
