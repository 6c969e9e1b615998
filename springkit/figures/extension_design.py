"""Figures of the search for an extension spring."""

from .design import pictures

__all__ = ["pictures"]
