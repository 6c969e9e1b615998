"""Real springs, from the files that they were measured into."""
