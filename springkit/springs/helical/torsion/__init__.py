"""The torsion spring and its legs."""
