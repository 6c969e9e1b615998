"""Progressive compression springs."""
