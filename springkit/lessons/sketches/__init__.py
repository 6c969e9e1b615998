"""Sketches that explain, and belong to no record."""

from springkit.drawing.canvas import Picture
from springkit.sheet.worked import Worked


def pictures(result: Worked) -> dict[str, Picture]:
    """The sketches that can be drawn for this result, by name."""
    return {}
