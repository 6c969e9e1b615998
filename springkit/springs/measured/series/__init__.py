"""Series of specimens."""
