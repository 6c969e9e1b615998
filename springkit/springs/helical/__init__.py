"""Cylindrical helical springs of round wire, and the straight bar that they are wound from."""
