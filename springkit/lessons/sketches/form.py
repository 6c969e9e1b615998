"""Sketches of a form spring: the axes at its load, its segments, and the loaded strip."""

import numpy as np

from springkit.drawing.canvas import BLUE, GREY, INK, RED, Canvas, Picture
from springkit.drawing.paper import turn

from .pen import Pen, arc


def _frame(pen: Pen, origin: complex, size: complex, names: str = "uv") -> None:
    for tip, name in zip((size.real, 1j * size.imag), names, strict=True):
        pen.arrow(origin, origin + tip, INK, lw=0.7)
        pen.text(origin + tip * (1 + 0.1 / abs(tip)), f"${name}$")


def _axes(c: Canvas) -> None:
    """The article's lever."""
    pen, load, scale = Pen(c), 0.6 + 0.75j, 0.036
    knee = load + 45 * scale * turn(30)
    bend = arc(knee + 32.5 * scale * turn(120), 32.5 * scale, 300, 360)
    pen.line(np.append(load, bend), lw=2.2)
    pen.wall(bend[-1] + 0.25, bend[-1] - 0.25)
    _frame(pen, load, 2.6 + 2j)
    pen.arrow(load - 0.55j, load)
    pen.text(load - 0.14 - 0.35j, "$F$", BLUE)
    point = bend[18]
    pen.dot(point, RED)
    pen.dimension(load.real + 1j * point.imag, point, "$u$", 0.1j)
    pen.dimension(point.real + 1j * load.imag, point, "$v$", 0.1)
    pen.text(point + 0.15, r"$M_z = -F \, u$", RED, ha="left")
    pen.arrow(bend[-1] + 0.15 - 0.05j, bend[-1] + 0.13 - 0.45j, GREY, lw=0.8)
    pen.text(bend[-1] + 0.26 - 0.25j, "$z$", GREY)

    origin = 4.15 + 0.75j
    _frame(pen, origin, 1.3 + 1.9j)
    start = origin + 0.3 + 0.5j
    pen.line([start, start + 1.3 * turn(50)], lw=2.2)
    pen.thin(start, start + 0.7)
    pen.angle(start, 0.4, 0, 50, r"$\beta$")
    pen.text(start + 0.75 * turn(50) + 0.13 * turn(140), "$r$")
    centre = origin + 2.2 + 0.5j
    _frame(pen, origin + 1.9, 1.4 + 1.9j)
    pen.line(arc(centre, 1.1, 30, 90), lw=2.2)
    pen.thin(centre + 1.1j, centre, centre + 1.1 * turn(30))
    pen.thin(centre, centre + 0.9)
    pen.angle(centre, 0.55, 0, 30, r"$\alpha$")
    pen.angle(centre, 0.35, 30, 90, r"$\beta$")
    pen.text(centre - 0.09 + 0.7j, "$r$")
    for point, name in ((start, "A line"), (centre, "An arc")):
        pen.dot(point, RED)
        pen.text(point + 0.15 - 0.16j, "$U_0$, $V_0$", RED)
        pen.text(point + 0.35 - 0.85j, name)


def _elastica(c: Canvas) -> None:
    """A cantilever under a force across it, with the curvature in proportion to the lever."""
    pen, clamp, t = Pen(c), 0.4 + 0.75j, np.linspace(0, 1, 200)
    z = t + 0j
    for _ in range(40):
        z = np.cumsum(np.exp(1j * np.cumsum(1.9 * (z[-1] - z).real) / len(t))) / len(t)
    strip = clamp + 2.9 * (z - z[0])
    pen.line([clamp, clamp + 2.9], GREY, lw=1.2, ls="--")
    pen.line(strip, lw=2.2)
    pen.wall(clamp + 0.3j, clamp - 0.3j)
    pen.arrow(strip[-1], strip[-1] + 0.65j)
    pen.text(strip[-1] + 0.14 + 0.45j, "$F$", BLUE)
    point, slope = strip[85], float(np.degrees(np.angle(strip[86] - strip[84])))
    pen.dot(point, RED)
    pen.thin(point - 0.3 * turn(slope), point + 0.95 * turn(slope))
    pen.angle(point, 0.6, 0, slope, r"$\theta$")
    pen.thin(strip[-1], strip[-1].real + 1j * (point.imag - 0.06))
    pen.dimension(point, strip[-1].real + 1j * point.imag, "loaded lever", -0.12j + 0.1)
    unloaded = clamp + 2.9 * t[85]
    pen.dot(unloaded, GREY)
    pen.thin(unloaded, unloaded - 0.4j)
    pen.thin(clamp + 2.9, clamp + 2.9 - 0.4j)
    pen.dimension(unloaded - 0.33j, clamp + 2.9 - 0.33j, "unloaded lever", -0.12j)
    pen.text(strip[45] + 0.16j, "$z$")


SKETCHES = {
    "axes": Picture("The axes at the load, and what describes a line and an arc", _axes, 2),
    "elastica": Picture("The lever arms of the loaded shape", _elastica),
}
