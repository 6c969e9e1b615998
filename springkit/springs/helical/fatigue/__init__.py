"""Fatigue of helical springs and their ends: by the EN charts, the US handbook, or Zimmerli's data."""
