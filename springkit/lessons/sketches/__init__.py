"""Sketches that explain, and belong to no record. Each module offers `SKETCHES` for its calculations."""

from importlib import import_module

from springkit.drawing.canvas import Picture
from springkit.sheet.worked import Worked

_MODULES = {
    "compression": ("compression", "strength", "choosing"),
    "compression_design": ("compression",),
    "extension": ("extension",),
    "loop": ("extension",),
    "torsion": ("torsion",),
    "form_spring": ("form",),
    "measured_series": ("measured",),
    "measured_curve": ("measured",),
    "progressive": ("progressive",),
}


def pictures(result: Worked) -> dict[str, Picture]:
    """The sketches that can be drawn for this result, by name."""
    modules = (import_module(f".{name}", __name__) for name in _MODULES.get(result.calculation, ()))
    return {name: picture for module in modules for name, picture in module.SKETCHES.items()}
