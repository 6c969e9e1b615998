"""The widgets: the form of any calculation, and that for a review. They know no particular spring."""
