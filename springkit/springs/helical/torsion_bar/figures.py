"""Figures of a torsion bar."""

import numpy as np
from matplotlib.patches import Circle, Rectangle, Wedge

from springkit.drawing.canvas import BLUE, GREY, INK, PALE, RED, Canvas, Characteristic, Picture
from springkit.sheet.worked import Worked
from springkit.springs.helical.coil_figures import FRONT


def pictures(result: Worked) -> dict[str, Picture]:
    """Drawing and spring diagram."""
    return {
        "drawing": Picture("The bar, to scale, and its end, enlarged", _drawing),
        "diagram": Picture("Spring diagram", _diagram),
    }


def _drawing(c: Canvas) -> None:
    r, left, y = c.result, 0.35, 2.25
    c.paper()
    scale = min(2.9 / r.L, 0.5 / r.d)
    right, half = left + r.L * scale, r.d * scale / 2
    c.ax.add_patch(Rectangle((left - 0.15, y - 0.35), 0.15, 0.7, fc="none", ec=GREY, hatch="//////", lw=0.6))
    c.ax.add_patch(Rectangle((left, y - half), right - left, 2 * half, fc=FRONT, ec=INK, lw=0.6))
    for x in (left, right):
        c.thin([x, x], [y, y + 0.55])
    c.dimension((left, y + 0.5), (right, y + 0.5), c.equation("L"))
    c.arrow((right + 0.12, y + 0.3), (right + 0.12, y - 0.3), connectionstyle="arc3,rad=-0.5")
    c.text(max(right + 0.4, 1.8), y - 0.45, c.equation("T"), color=BLUE, ha="right")
    x, y, radius = 1.5, 0.92, 0.5
    c.ax.add_patch(Circle((x, y), radius, fc=FRONT, ec=INK, lw=0.8))
    c.ax.add_patch(Wedge((x, y), radius, 0, min(r.phi, 360), fc=PALE, ec=BLUE, lw=0.8))
    c.arrow((x, y), (x + radius * np.cos(np.radians(r.phi)), y + radius * np.sin(np.radians(r.phi))))
    c.text(x + radius + 0.12, y + 0.12, c.equation("phi"), color=BLUE, ha="left")
    for side in (x - radius, x + radius):
        c.thin([side, side], [0.1, y])
    c.dimension((x - radius, 0.15), (x + radius, 0.15), c.equation("d"))


def _diagram(c: Canvas) -> None:
    r = c.result
    limit = r.tau_allow and r.tau_allow * r.Wt
    top = max(r.T, limit or 0)
    c.chart((r"Angle of twist $\varphi$", "°", 1.1 * top / r.R), ("Torque $T$", "N·mm", 1.25 * top), 0.93)
    c.ax.ticklabel_format(axis="y", scilimits=(-3, 5), useMathText=True)
    c.ax.fill_between(*c.shown([0, r.phi], [0, r.T]), color=PALE, lw=0, label=c.equation("W"))
    c.line([0, top / r.R], [0, top])
    c.point(r.phi, r.T, "o", BLUE, c.equation("T", "phi"))
    if limit:
        c.point(limit / r.R, limit, "^", RED, c.equation("tau_allow"))
    c.ax.legend(loc="upper left")


def characteristic(result: Worked) -> Characteristic:
    """The line up to the load."""
    point = result.phi, result.T
    return Characteristic(("Angle", "°"), ("Moment", "N·mm"), [0, result.phi], [0, result.T], {"2": point})
