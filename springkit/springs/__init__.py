"""The calculations. Each has a folder with its formulas, and with a `figures.py` that offers `pictures`."""

from importlib import import_module
from typing import TYPE_CHECKING

from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import InputError, did_you_mean, quoted
from springkit.sheet.worked import Worked

from .design import compression_design, extension_design
from .disc import disc
from .disc.design import disc_design
from .form import form_spring
from .helical.compression import compression
from .helical.extension import extension
from .helical.loop import loop
from .helical.torsion import torsion
from .helical.torsion_bar import torsion_bar
from .leaf import leaf
from .measured.curve import measured_curve
from .measured.series import measured_series
from .progressive import progressive

if TYPE_CHECKING:
    from springkit.drawing.canvas import Picture

CALCULATIONS: dict[str, Calculation] = {
    m.CALCULATION.name: m.CALCULATION
    for m in (
        compression,
        compression_design,
        disc,
        disc_design,
        extension,
        extension_design,
        form_spring,
        leaf,
        loop,
        measured_curve,
        measured_series,
        progressive,
        torsion,
        torsion_bar,
    )
}


def calculation(name: object) -> Calculation:
    """The calculation of this name."""
    if found := CALCULATIONS.get(str(name).strip().casefold()):
        return found
    guess = did_you_mean(str(name), CALCULATIONS)
    raise InputError(
        "calculation", f"{quoted(name)} is unknown.{guess} Choose from: {', '.join(CALCULATIONS)}."
    )


def beside(name: str, module: str) -> str:
    """The full name of a module in the folder of this calculation."""
    return f"{CALCULATIONS[name].work.__module__.rpartition('.')[0]}.{module}"


def pictures(result: Worked) -> dict[str, "Picture"]:
    """The pictures that this result has, by name. Only now is matplotlib loaded."""
    found: dict[str, Picture] = import_module(beside(result.calculation, "figures")).pictures(result)
    return found
