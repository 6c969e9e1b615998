"""The calculations: one module each, beside the modules that they share."""

from ..sheet.calculation import Calculation
from ..sheet.errors import InputError, did_you_mean, quoted
from . import (
    compression,
    compression_design,
    extension,
    extension_design,
    form_spring,
    loop,
    measured_curve,
    measured_series,
    progressive,
    torsion,
    torsion_bar,
)

CALCULATIONS: dict[str, Calculation] = {
    m.CALCULATION.name: m.CALCULATION
    for m in (
        compression,
        compression_design,
        extension,
        extension_design,
        form_spring,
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
