"""Figures of the search for a compression spring."""

from .design import pictures

__all__ = ["pictures"]
