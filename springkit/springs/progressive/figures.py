"""Figures of a progressive spring."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.collections import EllipseCollection, PolyCollection

from springkit.drawing.canvas import BLUE, GREY, INK, RED, Canvas, Characteristic, Picture
from springkit.sheet.worked import Worked
from springkit.springs.helical import coil_figures
from springkit.springs.helical.fatigue import figures as fatigue

from .parallel import Parallel

_CURVES = {
    "diagram": ("F", "Force $F$", "N", "Force over travel"),
    "rate": ("R", "Rate $R$", "N/mm", "Rate over travel"),
    "stress": ("tau", r"Peak stress $\tau$", "MPa", "Peak stress over travel"),
    "energy": ("W", "Energy $W$", "N·mm", "Energy over travel"),
}


def pictures(result: Worked) -> dict[str, Picture]:
    """The springs in section, the four curves, and the Goodman chart of each spring that has one."""
    found = {
        "free": Picture("The free active coils, in section and to scale", partial(_drawing, "0")),
        "drawing": Picture("At point 2; closed coils are dark", partial(_drawing, "2"), live=True),
    }
    found |= {name: Picture(curve[3], partial(_curve, *curve[:3])) for name, curve in _CURVES.items()}
    for place, part in enumerate(result.kept["parts"], 1):
        if chart := fatigue.pictures(part).get("goodman"):
            caption = f"Goodman chart of spring {place}, at its worst place"
            found[f"goodman_{place}"] = chart.of(part, caption)
    return found


def _drawing(point: str, c: Canvas) -> None:
    r, whole = c.result, c.result.kept["set"]
    c.paper()
    widths = np.array([float((coils.D + coils.d).max()) for _, coils in whole.members])
    apart = len(widths) > 1 and r.choice("arrangement") != "nested"
    width = 1.15 * widths.sum() if apart else widths.max()
    axes = 1.15 * (np.cumsum(widths) - widths / 2) - width / 2 if apart else 0 * widths
    heights = [float(coils.turns @ coils.pitch) + gap for gap, coils in whole.members]
    d = max(float(coils.d.max()) for _, coils in whole.members)
    scale = min(3.2 / width, 2.3 / (max(heights) + d))
    travel, floor = (r.s2 if point == "2" else 0), 0.2 + scale * d / 2
    for (_, coils), force, axis, height in zip(
        whole.members, whole.forces(travel), axes, heights, strict=True
    ):
        turns = np.append(0, np.cumsum(coils.turns))
        at = np.append(np.arange(0, turns[-1] - 1e-9, 0.5), turns[-1])[: 2 * coil_figures.MOST_COILS]
        rise = np.interp(at, turns, np.append(0, np.cumsum(coils.turns * coils.pitches(float(force)))))
        slices = np.minimum(np.searchsorted(turns[1:], at, "right"), len(coils.d) - 1)
        seat = floor + scale * (max(heights) - height)
        x = 1.95 + scale * (axis + coils.D[slices] / 2 * (4 * np.abs(at % 1 - 0.5) - 1))
        y, size = seat + scale * rise, scale * coils.d[slices]
        _wire(c, x + 1j * y, size, at % 1 < 0.5, ~coils.is_open(float(force), after=True)[slices])
        if seat > floor + 1e-6:
            c.ax.plot(
                1.95 + scale * (axis + np.array([-0.5, 0.5]) * coils.D[0]),
                [seat - size[0] / 2] * 2,
                color=INK,
                lw=1,
            )
        c.thin(
            [1.95 + scale * axis] * 2, [0.1, floor + scale * (max(heights) - travel + d / 2) + 0.05], ls="-."
        )
    half, top = scale * width / 2 + 0.08, floor + scale * (max(heights) - travel + d / 2)
    for y in (0.2, top):
        c.ax.plot([1.95 - half, 1.95 + half], [y, y], color=INK, lw=1)
    if point == "2":
        c.arrow((1.95, top + 0.28), (1.95, top))
        c.text(1.95, top + 0.4, c.equation("F2", "s2"), color=BLUE)
    else:
        c.text(1.95, top + 0.2, c.equation("H0"))


def _wire(c: Canvas, centres: Any, size: Any, behind: Any, closed: Any) -> None:
    """The half coils behind the cut, the centre lines of those before it, and the cut wires."""
    along = np.diff(centres)
    across = 0.5j * along / np.maximum(np.abs(along), 1e-12)
    a, b = size[:-1] * across, size[1:] * across
    corners = np.column_stack([centres[:-1] + a, centres[1:] + b, centres[1:] - b, centres[:-1] - a])[
        behind[:-1]
    ]
    c.ax.add_collection(
        PolyCollection(list(np.dstack([corners.real, corners.imag])), fc=coil_figures.FRONT, ec=GREY, lw=0.4)
    )
    front = np.column_stack([centres[:-1], centres[1:], centres[1:] * np.nan])[~behind[:-1]].ravel()
    c.thin(front.real, front.imag, ls=":")
    places = np.column_stack([centres.real, centres.imag])
    fills = np.where(closed, "#4d4d4d", "white")
    style: dict[str, Any] = {"facecolors": fills, "edgecolors": INK, "linewidths": 0.6, "zorder": 3}
    c.ax.add_collection(
        EllipseCollection(
            size, size, 0, units="inches", offsets=places, offset_transform=c.ax.transData, **style
        )
    )


def _line(result: Worked) -> dict[str, Any]:
    """The curve's points, and both sides of each contact."""
    if "line" not in result.kept:
        whole: Parallel = result.kept["set"]
        sides = [whole.state(s, after) for s, _ in whole.contacts() for after in (False, True)]
        close = [whole.state(s) for s in (result.s2, *whole.sc * (1 - np.geomspace(0.05, 1e-5, 8)))]
        touched = {state["s"] for state in sides}
        rows = sorted(
            [*sides, *(x for x in (*result.curve, *close) if x["s"] not in touched)], key=lambda x: x["s"]
        )
        result.kept["line"] = {key: np.array([row[key] for row in rows], float) for key in rows[0]}  # type: ignore[index]
    line: dict[str, Any] = result.kept["line"]
    return line


def _curve(name: str, words: str, unit: str, c: Canvas) -> None:
    r, line = c.result, _line(c.result)
    top, limits = float(np.nanmax(line[name])), {part.tau_allow for part in r.kept["parts"]} - {None}
    if name in "FR":  # towards solid, both may shoot up
        top = min(top, 2.5 * max(r.results[f"{name}2"] or top, r.R_initial * (r.sc if name == "F" else 1)))
    if name == "tau":
        top = max([top, *limits])
    c.chart(("Travel $s$", "mm", 1.05 * r.sc), (words, unit, (1.55 if name == "tau" else 1.3) * top))
    if name == "F" and len(forces := r.kept["set"].forces(line["s"])) > 1:
        for place, force in enumerate(forces):
            c.line(line["s"], force, GREY, lw=0.8, ls="--", label=None if place else "Each spring")
    c.line(line["s"], line[name])
    if name == "tau" and len(limits) == 1:
        c.line([0, 1.05 * r.sc], [*limits] * 2, RED, ls="--", lw=1, label=c.equation("tau_allow_1"))
    if name == "F" and r.results.get("F2_exact"):
        c.point(r.s2, r.F2_exact, "d", GREY, f"Exact helix:  {c.equation('F2_exact')}", mfc="white")
    contacts = r.tables["contacts"].columns
    c.line(contacts["s"].values, contacts[name].values, RED, ls="", marker="^", ms=4.5, label="Contact")
    for i, offset in (("1", (0, 10)), ("2", (-7, 8))):
        if (value := r.results[name + i]) is not None:
            c.working_point(i, r.results[f"s{i}"], value, c.equation(name + i), offset)
    c.legend(loc="upper left")


def characteristic(result: Worked) -> Characteristic:
    """The curve up to solid."""
    return Characteristic.of_force(result, _line(result)["s"], _line(result)["F"])
