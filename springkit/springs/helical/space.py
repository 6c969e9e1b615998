"""The room that a compression or extension spring must keep to. The searches take the same limits."""

from collections.abc import Mapping
from typing import NamedTuple

from springkit.sheet.inputs import Number
from springkit.sheet.worksheet import Sheet

from .helix import LENGTH_SPAN


class Limit(NamedTuple):
    """A limit of the space: its input, the result that it bounds from above or below, and its check."""

    spec: Number
    result: str
    check: str
    label: str
    least: bool = False


def _width(result: str, label: str, hint: str) -> Limit:
    spec = Number("De_max", "Greatest outer diameter", hint, "mm", (0.02, 1500), symbol="D_e_max")
    return Limit(spec, result, "outer_diameter", label)


def _length(i: str, check: str, label: str, hint: str) -> Limit:
    spec = Number(f"L{i}_max", f"Greatest {label.lower()}", hint, "mm", LENGTH_SPAN, symbol=f"L_{i}_max")
    return Limit(spec, f"L{i}", check, label)


def _named(*limits: Limit) -> dict[str, Limit]:
    return {limit.spec.name: limit for limit in limits}


_ROD = "For a rod inside: its diameter and the play that you want."
_BORE = Limit(
    Number("Di_min", "Least inner diameter", _ROD, "mm", (0.01, 1500), symbol="D_i_min"),
    "Di",
    "inner_diameter",
    "Inner diameter",
    least=True,
)
_INSIDE = "The room along the axis, inside the loops."
COMPRESSION = _named(
    _width(
        "De_c",
        "Outer diameter at solid",
        "The bore less the play that you want. The spring must keep to it when pressed solid.",
    ),
    _BORE,
    _length("1", "length", "Length at point 1", "The room along the axis (Einbaulänge)."),
    _length("0", "free_length", "Free length", "If assembly limits it."),
)
EXTENSION = _named(
    _width("De", "Outer diameter", "The room less the play that you want."),
    _BORE,
    _length("1", "length", "Length at point 1", _INSIDE),
    _length("2", "extended_length", "Length at point 2", _INSIDE),
)


def inputs(limits: Mapping[str, Limit]) -> tuple[Number, ...]:
    """Their inputs."""
    return tuple(limit.spec for limit in limits.values())


def check(s: Sheet, limits: Mapping[str, Limit]) -> None:
    """Check those that were given."""
    for name, limit in limits.items():
        if name in s.given:
            s.check(
                limit.check, limit.label, *((name, limit.result) if limit.least else (limit.result, name))
            )
