"""A contour of lines and arcs, and its small deflections after Castigliano.

The table's coordinates start at the load: v runs along the force, and u a quarter turn clockwise from it.
"""

from typing import Any, NamedTuple

import numpy as np

from springkit.sheet.errors import InputError
from springkit.sheet.formula import Formula, Num, Reference, cos, formula, parameters, sin
from springkit.sheet.inputs import Number
from springkit.sheet.rows import Rows
from springkit.sheet.table import Column
from springkit.sheet.worksheet import Sheet

from .imported.pieces import Piece, corners

_FACTORS = Reference("FU", "5.1.3.3")


@formula("", _FACTORS)
def line_a() -> Num:
    """For a line, r is its length."""
    return 1


@formula("", _FACTORS)
def line_b1(beta: Num) -> Num:
    """beta is the line's direction, back towards the clamp."""
    return cos(beta) / 2


@formula("", _FACTORS)
def line_b2(beta: Num) -> Num:
    """Factor of the integral of v."""
    return sin(beta) / 2


@formula("", _FACTORS)
def line_c(beta: Num) -> Num:
    """Factor of the integral of u²."""
    return cos(beta) ** 2 / 3


@formula("", _FACTORS)
def line_d(beta: Num) -> Num:
    """Factor of the integral of u·v."""
    return sin(2 * beta) / 6


@formula("", _FACTORS)
def arc_a(beta: Num) -> Num:
    """The arc runs anticlockwise from alpha to alpha + beta."""
    return beta * (np.pi / 180)


@formula("", _FACTORS)
def arc_b1(alpha: Num, beta: Num) -> Num:
    """Factor of the integral of u."""
    return 2 * cos(alpha + beta / 2) * sin(beta / 2)


@formula("", _FACTORS)
def arc_b2(alpha: Num, beta: Num) -> Num:
    """Factor of the integral of v."""
    return 2 * sin(alpha + beta / 2) * sin(beta / 2)


@formula("", _FACTORS)
def arc_c(alpha: Num, beta: Num) -> Num:
    """Factor of the integral of u²."""
    return (cos(2 * alpha + beta) * sin(beta) + beta * (np.pi / 180)) / 2


@formula("", _FACTORS)
def arc_d(alpha: Num, beta: Num) -> Num:
    """Factor of the integral of u·v."""
    return sin(2 * alpha + beta) * sin(beta) / 2


@formula("mm", Reference("FU", "(1.22)"))
def length(r: Num, A: Num) -> Num:
    """Length of a segment."""
    return r * A


@formula("mm²", Reference("FU", "(1.23)"))
def lever(U0: Num, r: Num, A: Num, B1: Num) -> Num:
    """Integral of −u."""
    return -(U0 * r * A + r**2 * B1)


@formula("mm²", Reference("FU", "(1.24)"))
def cross_lever(V0: Num, r: Num, A: Num, B2: Num) -> Num:
    """Integral of v."""
    return V0 * r * A + r**2 * B2


@formula("mm³", Reference("FU", "(1.25)"))
def lever_squared(U0: Num, r: Num, A: Num, B1: Num, C: Num) -> Num:
    """Integral of u²."""
    return U0**2 * r * A + 2 * U0 * r**2 * B1 + r**3 * C


@formula("mm³", Reference("FU", "(1.26)"))
def lever_product(U0: Num, V0: Num, r: Num, A: Num, B1: Num, B2: Num, D: Num) -> Num:
    """Integral of −u·v."""
    return -(U0 * V0 * r * A + V0 * r**2 * B1 + U0 * r**2 * B2 + r**3 * D)


@formula("N·mm", Reference("FU", "(1.14)"))
def work_done(F: Num, M: Num, Q: Num, P: Num, L: Num, EI: Num) -> Num:
    """Strain energy."""
    return (F**2 * Q + 2 * M * F * P + M**2 * L) / (2 * EI)


@formula("°", Reference("FU", "(1.15)"))
def rotation(F: Num, M: Num, P: Num, L: Num, EI: Num) -> Num:
    """Rotation at the load."""
    return 180 / np.pi * ((F * P + M * L) / EI)


@formula("mm", Reference("FU", "(1.16)"))
def travel_along(F: Num, M: Num, Q: Num, P: Num, EI: Num) -> Num:
    """Displacement along the force."""
    return (F * Q + M * P) / EI


@formula("mm", Reference("FU", "(1.17)"))
def travel_across(F: Num, M: Num, T: Num, Ph: Num, EI: Num) -> Num:
    """Displacement a quarter turn clockwise from the force."""
    return (F * T + M * Ph) / EI


_LINE: dict[str, Formula] = {"A": line_a, "B1": line_b1, "B2": line_b2, "C": line_c, "D": line_d}
_ARC: dict[str, Formula] = {"A": arc_a, "B1": arc_b1, "B2": arc_b2, "C": arc_c, "D": arc_d}
_INTEGRALS: dict[str, Formula] = {
    "l": length,
    "p": lever,
    "ph": cross_lever,
    "q": lever_squared,
    "t": lever_product,
}
_SUMS = (
    ("L", "Length of the contour", "(1.09)", 1),
    ("P", "Sum of p", "(1.10)", 2),
    ("Ph", "Sum of ph", "(1.11)", 2),
    ("Q", "Sum of q", "(1.12)", 3),
    ("T", "Sum of t", "(1.13)", 3),
)
SEGMENTS = Rows(
    "segments",
    "Contour",
    "The centre line from the clamp to the load, without kinks. A positive angle turns anticlockwise.",
    "Segment",
    {
        "Line": (Number("length", "Length", "", "mm", (0.001, 10_000)),),
        "Arc": (
            Number("r", "Radius", "", "mm", (0.005, 10_000)),
            Number("angle", "Angle", "", "°", (-3600, 3600)),
        ),
    },
    500,
)


class Contour(NamedTuple):
    """For each segment: length, signed turn and starting direction in degrees, and end point as x + iy."""

    lengths: Any
    turns: Any
    headings: Any
    ends: Any
    radii: Any  # NaN for a line

    def pieces(self) -> list[Piece]:
        """The same, segment by segment."""
        columns = (
            np.append(0, self.ends[:-1]),
            np.radians(self.headings),
            self.lengths,
            np.radians(self.turns),
        )
        return [Piece(*row) for row in zip(*(column.tolist() for column in columns), strict=True)]


def laid_out(start_angle: float, segments: list[dict[str, float]]) -> Contour:
    """The contour of these inputs."""
    rows = [(row.get("length", np.nan), row.get("r", np.nan), row.get("angle", 0)) for row in segments]
    for index, (_, r, angle) in enumerate(rows, 1):
        if r > 0 and abs(angle) < 0.01:
            raise InputError("segments", f"Segment {index} turns by less than 0.01°. Make it a line.")
    straight, radii, turns = np.array(rows).T
    arcs, half = radii > 0, np.radians(turns / 2)
    lengths = np.where(arcs, 2 * radii * np.abs(half), straight)
    headings = start_angle + turns.cumsum() - turns
    chords = np.where(arcs, 2 * radii * np.sin(half) * np.sign(half), straight)
    ends = _clean((chords * np.exp(1j * (np.radians(headings) + half))).cumsum(), lengths.sum())
    return Contour(lengths, turns, headings, ends, radii)


def enter_contour(s: Sheet) -> Contour:
    """Enter the segments and the place of the load."""
    s.section("Contour")
    s.require("segments")
    found = laid_out(s.setting("start_angle"), s.setting("segments"))
    lengths, turns, _, ends, radii = found
    columns = {
        "length": Column("l", "mm", lengths),
        "r": Column("r", "mm", radii),
        "angle": Column("gamma", "°", np.where(radii > 0, turns, np.nan)),
        "x": Column("x", "mm", ends.real),
        "y": Column("y", "mm", ends.imag),
    }
    note = "An arc turns by `gamma`, anticlockwise if positive. `x` and `y` are where the segment ends."
    s.table("contour", "Segments", columns, note)
    for axis, value in (("x", ends[-1].real), ("y", ends[-1].imag)):
        s.datum(f"{axis}_tip", float(value), _LAST_ROW, label=f"Place of the load, {axis}", unit="mm")
    low, high = corners(s.kept.setdefault("pieces", found.pieces()))
    size = _clean(np.complex128(high - low), lengths.sum())
    s.datum("width", float(size.real), _CENTRE_LINE, label="Overall size along x", unit="mm")
    s.datum("height", float(size.imag), _CENTRE_LINE, label="Overall size along y", unit="mm")
    return found


_LAST_ROW = Reference(place="last row of the table")
_CENTRE_LINE = Reference(place="of the centre line")


def enter_sums(s: Sheet, contour: Contour) -> None:
    """Enter the integrals of each segment, and their sums."""
    s.section("Integrals along the contour")
    frame, size = s.setting("direction") - 90, float(contour.lengths.sum())
    arcs, side = contour.radii > 0, np.sign(contour.turns)
    last = contour.headings + contour.turns - frame  # the direction in which each segment ends
    origins = (contour.ends - contour.ends[-1]) * np.exp(-1j * np.radians(frame))
    origins = _clean(
        origins + np.where(arcs, 1j * side * contour.radii * np.exp(1j * np.radians(last)), 0), size
    )
    cells = {
        "U0": origins.real,
        "V0": origins.imag,
        "r": np.where(arcs, contour.radii, contour.lengths),
        "alpha": np.where(arcs, (last - 90 * side - np.maximum(contour.turns, 0)) % 360, np.nan),
        "beta": np.where(arcs, np.abs(contour.turns), (last + 180) % 360),
    }

    def column(function: Formula) -> Any:
        return function(*(cells[name] for name in parameters(function)))

    cells |= {name: np.where(arcs, column(_ARC[name]), column(_LINE[name])) for name in _LINE}
    units = {"U0": "mm", "V0": "mm", "r": "mm", "alpha": "°", "beta": "°"}
    s.table(
        "factors",
        "Geometry and factors of each segment",
        {name: Column(name, units.get(name, ""), values) for name, values in cells.items()},
        "From the load, `v` runs along the force and `u` a quarter turn clockwise from it. A line starts at "
        "`U0`, `V0` and runs for `r` in the direction `beta`, towards the clamp. An arc has its centre "
        "there, and runs anticlockwise from `alpha` through `beta`.",
        {"Lines": _LINE, "Arcs": _ARC},
    )
    integrals = {name: Column(name, vars(f)["unit"], column(f)) for name, f in _INTEGRALS.items()}
    s.table("integrals", "Integrals of each segment", integrals, formulas={"All segments": _INTEGRALS})
    for (name, label, place, power), (_, unit, values) in zip(_SUMS, integrals.values(), strict=True):
        total = float(_clean(values.sum(), size**power))
        s.datum(name, total, Reference("FU", place), label=label, unit=unit)


def enter_small_deflection(s: Sheet) -> None:
    """Enter work, rotation and both displacements for the unloaded geometry."""
    s.section("Small deflection")
    s.step("W_linear", work_done, "Work, linear")
    s.step("phi_linear", rotation, "Rotation, linear")
    s.step("s_n_linear", travel_along, "Travel along the force, linear")
    s.step("s_h_linear", travel_across, "Travel across the force, linear")


def _clean(values: Any, size: float) -> Any:
    """Without the rounding noise that would print as 1e-15 where a checker expects 0."""
    coarse = 256 * size * (1 + 1j if values.dtype.kind == "c" else 1)
    return values + coarse - coarse
