"""The torsion bar."""
