"""A formula is a plain NumPy function that knows its unit and where it comes from."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

# NumPy's stubs cannot follow a scalar-or-array through arithmetic; Any keeps formulas free of casts.
Num = float | NDArray[np.float64] | Any
Formula = Callable[..., Num]
_F = TypeVar("_F", bound=Formula)

CONFIDENCE = {"A": "two or more sources agree", "B": "one source", "C": "unverified rule of thumb"}


@dataclass(frozen=True)
class Reference:
    """The keys of the sources, the place in them, and for data and rules a key of CONFIDENCE."""

    sources: str = ""
    place: str = ""
    confidence: str = ""

    def __str__(self) -> str:
        sources = f"[{', '.join(self.sources.split())}]" if self.sources else ""
        confidence = f"confidence {self.confidence}" if self.confidence else ""
        return ", ".join(filter(None, [f"{sources} {self.place}".strip(), confidence]))


_RADIAN = np.pi / 180
_COARSE = 64  # adding and taking off this drops the last bits, so that cos 90° is 0 and not 6e-17
DEFINITION = Reference(place="definition")


def formula(unit: str, reference: Reference = DEFINITION) -> Callable[[_F], _F]:
    """Declare a formula. Its body is one `return`, which is both computed and printed."""

    def declare(function: _F) -> _F:
        function.__dict__.update(unit=unit, reference=reference)
        return function

    return declare


@cache
def parameters(function: Formula) -> tuple[str, ...]:
    """The names that a formula asks for."""
    return tuple(inspect.signature(function).parameters)


def sin(angle: Num) -> Num:
    """Sine of an angle in degrees. Every angle in a formula is in degrees."""
    return np.sin(angle * _RADIAN) + _COARSE - _COARSE


def cos(angle: Num) -> Num:
    """Cosine of an angle in degrees."""
    return np.cos(angle * _RADIAN) + _COARSE - _COARSE


def tan(angle: Num) -> Num:
    """Tangent of an angle in degrees."""
    return np.tan(np.radians(angle))


def arcsin(ratio: Num) -> Num:
    """Inverse sine, in degrees."""
    return np.degrees(np.arcsin(ratio))


def arccos(ratio: Num) -> Num:
    """Inverse cosine, in degrees."""
    return np.degrees(np.arccos(ratio))


def arctan(ratio: Num) -> Num:
    """Inverse tangent, in degrees."""
    return np.degrees(np.arctan(ratio))
