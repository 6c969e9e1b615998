"""Spring calculations that a checker can follow, recompute and sign.

Base units: mm, N, MPa, N·mm, degrees, g, Hz, kg/dm³, °C.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from .files.case import load, save_case
from .sheet.changes import diff
from .sheet.errors import InputError
from .sheet.result import Check, Result
from .springs import CALCULATIONS as _CALCULATIONS

if TYPE_CHECKING:
    from .views.dossier import save_dossier
    from .views.exercise import exercise
    from .views.form import form
    from .views.lesson import compare, figure, steps
    from .views.record import save_record
    from .views.review import review
    from .views.verification import verify

__version__ = "1.0.0"
__all__ = [
    "Check",
    "InputError",
    "Result",
    "compare",
    "compression",
    "compression_design",
    "diff",
    "exercise",
    "extension",
    "extension_design",
    "figure",
    "form",
    "form_spring",
    "load",
    "loop",
    "measured_curve",
    "measured_series",
    "progressive",
    "review",
    "save_case",
    "save_dossier",
    "save_record",
    "steps",
    "torsion",
    "torsion_bar",
    "verify",
]

compression = _CALCULATIONS["compression"].function()
compression_design = _CALCULATIONS["compression_design"].function()
extension = _CALCULATIONS["extension"].function()
extension_design = _CALCULATIONS["extension_design"].function()
form_spring = _CALCULATIONS["form_spring"].function()
loop = _CALCULATIONS["loop"].function()
measured_curve = _CALCULATIONS["measured_curve"].function()
measured_series = _CALCULATIONS["measured_series"].function()
progressive = _CALCULATIONS["progressive"].function()
torsion = _CALCULATIONS["torsion"].function()
torsion_bar = _CALCULATIONS["torsion_bar"].function()

# The views load ipywidgets or matplotlib, so each is imported when it is first used.
_VIEWS = {
    "compare": "lesson",
    "exercise": "exercise",
    "figure": "lesson",
    "form": "form",
    "review": "review",
    "save_dossier": "dossier",
    "save_record": "record",
    "steps": "lesson",
    "verify": "verification",
}


def __getattr__(name: str) -> object:
    if name not in _VIEWS:
        raise AttributeError(f"module 'springkit' has no attribute {name!r}")
    return getattr(_import_module(f".views.{_VIEWS[name]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
