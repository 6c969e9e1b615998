"""Disc springs, single and in stacks."""
