"""Figures of a torsion spring. In the drawing, points are complex numbers about the spring's axis."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.patches import Circle, Rectangle

from springkit.drawing.canvas import BLUE, GREY, INK, PALE, RED, Canvas, Characteristic, Picture
from springkit.drawing.paper import turn
from springkit.sheet.worked import Worked
from springkit.springs import arithmetic
from springkit.springs.helical import coil_figures
from springkit.springs.helical.fatigue import figures as fatigue

from . import leg
from .line import SIGNS, loaded_diameter

_COMPARISONS = {
    "deviation_din": ("din", "exact", "The standard's leg angle against the exact one"),
    "deviation_din_approx": ("din", "approx", "The standard's leg angle against the unrolled bend"),
    "deviation_approx": ("approx", "exact", "The unrolled bend against the exact leg angle"),
}


def pictures(result: Worked) -> dict[str, Picture]:
    """Drawing, spring diagram, and for a radial leg the deviation of each method from another."""
    found = {
        "drawing": Picture("End view, to scale: unloaded and at point 2", _drawing),
        "diagram": Picture("Spring diagram", _diagram),
    }
    if result.choice("leg") == "radial":
        found |= {
            name: Picture(words, partial(_deviation, name)) for name, (*_, words) in _COMPARISONS.items()
        }
    return found | fatigue.pictures(result)


def _leg(r: Worked, D: float, second: bool = False) -> Any:
    """The centre line of a leg from the coil to the force, which is on the positive real axis."""
    arm: Any = r.results.get("arm2" if second else "arm")
    if r.choice("leg2" if second else "leg") == "radial":
        r_m = r.r_m_b if second else r.r_m
        start = arm - leg.straight_length(arm, D, r_m)
        bend = start - 1j * r_m + r_m * turn(90 + np.linspace(leg.bend_angle(r_m, D), 0, 20))
        return np.append(bend, np.linspace(start, arm, 20))
    reach = max(arm or r.D, 0.55 * D)
    return np.linspace(D / 2 * np.exp(-1j * np.arccos(D / 2 / reach)), reach, 30)


def _drawing(c: Canvas) -> None:
    r, sign = c.result, SIGNS[c.result.choice("direction")]
    c.paper()
    free, loaded = _leg(r, r.D), _leg(r, r.D_alpha2)
    along = np.abs(loaded - loaded[0]) / abs(loaded[-1] - loaded[0])
    loaded = loaded * turn(sign * (r.alpha2 + r.beta2 * (3 * along - along**2) / 2))
    held = free[0] / abs(free[0]) * turn(-360 * r.n)
    reach = abs(free[-1])
    arc = reach * np.linspace(0.8, 0.8 if r.alpha_total2 < 330 else 0.7, 200)
    arc = arc * turn(sign * np.linspace(0, min(r.alpha_total2, 360 + r.alpha_total2 % 360), 200))
    room = max(r.De, r.De2, r.results.get("D_sleeve") or 0, r.results.get("D_mandrel") or 0) / 2
    stub = held * (np.array([1, 1]) * r.D_alpha2 / 2 - np.array([0, 0.45j]) * r.D)
    if "arm2" in r.results:  # it leaves the coils the other way round
        stub = np.conj(_leg(r, r.D_alpha2, second=True))
        stub *= held * abs(stub[0]) / stub[0]
    outline = np.concatenate([free, loaded, arc, stub, room * turn(np.arange(0, 360, 90))])
    # Right-hand coils come towards the viewer as they turn anticlockwise.
    seen = np.conj if r.choice("hand") == "left" else np.asarray
    scale, place = c.fit(seen(outline), 1.95 + 1.72j, 2.7 + 1.75j)

    def at(points: Any) -> tuple[Any, Any]:
        return place(seen(points))

    for name, style in (("D_sleeve", {"fc": "none", "ls": "--"}), ("D_mandrel", {"fc": PALE})):
        if diameter := r.results.get(name):
            c.ax.add_patch(Circle(at(0j), scale * diameter / 2, ec=GREY, lw=0.6, **style))
    for line, D, colour, edge in ((free, r.D, "white", GREY), (loaded, r.D_alpha2, coil_figures.FRONT, INK)):
        coil = line[0] / abs(line[0]) * D / 2 * turn(np.linspace(-360 * min(r.n, 1), 0, 120))
        if line is loaded:
            coil_figures.wire(c, *at(stub), scale * r.d, coil_figures.BACK)
        coil_figures.wire(c, *at(np.append(coil, line)), scale * r.d, colour, edge=edge)
    x, y = at(stub[-1])
    size = scale * r.d + 0.1
    c.ax.add_patch(
        Rectangle(
            (x - size / 2, y - size / 2), size, size, fc="white", ec=INK, hatch="//////", lw=0.6, zorder=3
        )
    )
    c.ax.plot(*at(0j), "+", color=GREY, mew=0.6)
    c.ax.plot(*at(arc), color=RED, lw=0.8)
    c.arrow(at(arc[-6]), at(arc[-1]), RED, lw=0.8)
    push = sign * 1j * loaded[-1] / abs(loaded[-1]) / scale
    c.arrow(at(loaded[-1] - 0.4 * push), at(loaded[-1] - scale * r.d / 2 * push))
    c.text(0.15, 2.98, c.equation("F2" if "F2" in r.results else "M2"), color=BLUE, ha="left")
    c.text(3.75, 2.98, c.equation("alpha_total2"), color=RED, ha="right")
    if "arm" in r.results and reach == r.arm:
        for end in (0j, free[-1]):
            c.thin([at(end)[0]] * 2, [0.46, at(end)[1]])
        c.dimension((at(0j)[0], 0.5), (at(free[-1])[0], 0.5), c.equation("arm"))
    c.text(1.95, 0.3, c.equation(*(name for name in ("d", "D", "n", "r") if name in r.results)))
    c.text(
        1.95, 0.11, c.equation(*(name for name in ("D_alpha2", "D_mandrel", "D_sleeve") if name in r.results))
    )


def _legs(r: Worked) -> tuple[Any, Any]:
    """Moments up to point 2, and the angle that the legs add under each."""
    M = np.linspace(0, r.M2, 30)
    beta = r.beta2 * M / r.M2
    if r.choice("leg") == "radial":
        D = loaded_diameter(r.D, r.n, SIGNS[r.choice("direction")], M / r.R)
        E = r.quantities["R"].arguments["E"].value
        beta = leg.radial_angles(M / r.arm, r.arm, D, r.r_m, E, r.d)["exact"]
    beta = beta + r.results.get("beta2_b", 0) * M / r.M2
    return M, beta


def _diagram(c: Canvas) -> None:
    r = c.result
    c.chart((r"Angle", "°", 1.12 * r.alpha_total2), ("Moment $M$", "N·mm", 1.7 * r.M2), 0.93)
    c.ax.ticklabel_format(axis="y", scilimits=(-3, 5), useMathText=True)
    M, beta = _legs(r)
    if legs := beta[-1] > 0:
        c.line(M / r.R, M, GREY, ls="--", label=r"Body alone, $\alpha$")
    c.line(
        M / r.R + beta,
        M,
        label=rf"With the leg{'s' * ('arm2' in r.results)}, $\alpha + \beta$" if legs else None,
    )
    for i in "12":
        angle, moment = r.results[f"alpha_total{i}"] or 0, r.results[f"M{i}"] or 0
        c.line([0, angle, angle], [moment, moment, 0], GREY, lw=0.6, ls=":")
        c.working_point(
            i, angle, moment, c.equation(f"M{i}", f"alpha_total{i}"), (8, -6) if moment else (5, 11)
        )
    c.ax.legend(loc="upper left")


def _deviation(name: str, c: Canvas) -> None:
    r, (method, base, _) = c.result, _COMPARISONS[name]
    mine = r.quantities[f"{name}2"]
    right = max(30, 1.3 * r.leg_ratio2)
    c.chart((r"Leg length over bend radius $(H - D_\alpha/2)/r_\text{m}$", "", right), ("Deviation", "%", 1))
    ratio = np.geomspace(1, right, 80)
    for psi, dash in ((60, "-"), (70, "--"), (80, "-."), (89, ":")):
        D = 2 / np.cos(np.radians(psi)) - 2  # for a bend radius of 1
        angles = leg.radial_angles(1, ratio + D / 2, D, 1, 1, 1)
        c.line(
            ratio,
            arithmetic.relative_deviation(angles[method], angles[base]),
            ls=dash,
            lw=1,
            label=rf"$\psi$ = {psi}°",
        )
    c.point(r.leg_ratio2, mine.value or 0, "o", BLUE, f"{c.equation(mine.name)}\n{c.equation('psi2')}")
    c.ax.set_xscale("log")
    c.ax.set_xlim(min(1, 0.9 * r.leg_ratio2), right)
    c.ax.xaxis.set_major_formatter("{x:g}")
    if right < 100:
        c.ax.set_xticks([tick for tick in (1, 2, 5, 10, 20, 50) if tick <= right])
    c.ax.minorticks_off()
    c.ax.autoscale(axis="y")
    low, high = c.ax.get_ylim()
    c.ax.set_ylim((low, 0) if method == "din" else (0, high))
    if method == "din":
        c.ax.axhline(-leg.NOTABLE_DEVIATION, color=RED, lw=0.7, label=f"−{leg.NOTABLE_DEVIATION} %")
    c.ax.legend(loc="lower right" if method == "din" else "upper right")


def characteristic(result: Worked) -> Characteristic:
    """The curve up to point 2, legs included."""
    (M, beta), found = _legs(result), result.results
    points = {i: (found[f"alpha_total{i}"], found[f"M{i}"]) for i in "12"}
    return Characteristic(("Angle", "°"), ("Moment $M$", "N·mm"), M / result.R + beta, M, points)
