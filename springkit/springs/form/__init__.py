"""Form springs of bent strip or wire."""
