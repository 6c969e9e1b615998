"""The generic views of a calculation. None of them knows any particular spring."""
