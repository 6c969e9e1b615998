"""Whether a record is what its inputs give."""
