"""The marks of a mechanic's sketch. A point is x + iy, in inches on the paper; angles are in degrees."""

from typing import Any

import numpy as np
from matplotlib.patches import Circle, Polygon

from springkit.drawing.canvas import BLUE, GREY, INK, RED, Canvas
from springkit.drawing.paper import turn
from springkit.springs.helical.coil_figures import FRONT, strands, wire


def arc(centre: complex, radius: float, start: float, end: float) -> Any:
    """Points along a circle."""
    return centre + radius * turn(np.linspace(start, end, 60))


class Pen:
    """Draws on the canvas's paper. Loads are blue, and what acts in a cut is red."""

    def __init__(self, canvas: Canvas) -> None:
        self.c = canvas
        canvas.paper()

    def line(self, points: Any, colour: str = INK, **style: Any) -> None:
        """A line through the points."""
        z = np.asarray(points, complex)
        style.setdefault("lw", 1.2)
        self.c.ax.plot(z.real, z.imag, color=colour, **style)

    def thin(self, *points: complex, ls: str = "-") -> None:
        """A line of construction."""
        self.line(points, GREY, lw=0.6, ls=ls)

    def text(self, at: complex, words: str, colour: str = INK, **style: Any) -> None:
        """Words, centred unless the style says otherwise."""
        self.c.text(at.real, at.imag, words, color=colour, **({"size": 9} | style))

    def arrow(self, start: complex, end: complex, colour: str = BLUE, **style: Any) -> None:
        """A force."""
        self.c.arrow((start.real, start.imag), (end.real, end.imag), colour, **style)

    def moment(self, centre: complex, radius: float, start: float, end: float, colour: str = RED) -> None:
        """A moment, whose head is at the angle `end`."""
        points = arc(centre, radius, start, end)
        self.line(points[:-4], colour, lw=1.4)
        self.arrow(points[-9], points[-1], colour)

    def dimension(self, start: complex, end: complex, words: str, aside: complex) -> None:
        """A dimension line in any direction, with its words so far aside from its middle."""
        self.arrow(start, end, INK, arrowstyle="<|-|>,head_width=0.12", lw=0.5)
        self.text((start + end) / 2 + aside, words)

    def angle(self, centre: complex, radius: float, start: float, end: float, words: str) -> None:
        """An angle, with its name outside the arc."""
        self.line(arc(centre, radius, start, end), lw=0.6)
        self.text(centre + (radius + 0.13) * turn((start + end) / 2), words)

    def dot(self, at: complex, colour: str = INK) -> None:
        """A point."""
        self.line([at], colour, marker="o", ms=3.5, zorder=5)

    def section(self, at: complex, d: float, fill: str = "white", hatch: str = "//////") -> None:
        """A round wire, cut."""
        self.c.ax.add_patch(Circle((at.real, at.imag), d / 2, fc=fill, ec=INK, hatch=hatch, lw=0.8, zorder=3))

    def area(self, points: Any, fill: str = FRONT, **style: Any) -> None:
        """A filled outline."""
        z = np.asarray(points, complex)
        outline: dict[str, Any] = {"fc": fill, "ec": INK, "lw": 0.8} | style
        self.c.ax.add_patch(Polygon(np.column_stack([z.real, z.imag]), **outline))

    def wall(self, start: complex, end: complex) -> None:
        """A fixed face, hatched on the right of the way from start to end."""
        depth = -0.09j * (end - start) / abs(end - start)
        self.area([start, end, end + depth, start + depth], "none", hatch="//////", lw=0, ec=GREY)
        self.line([start, end])

    def wire(self, points: Any, d: float, colour: str = FRONT) -> None:
        """Round wire along the points."""
        z = np.asarray(points, complex)
        wire(self.c, z.real, z.imag, d, colour)

    def coils(
        self, foot: complex, turns: list[float], heights: list[float], D: float, d: float, axis: complex = 1
    ) -> None:
        """Right-hand coils from the side, upright unless an `axis` lays them down."""
        for across, along, colour in strands(turns, heights, D):
            self.wire(foot + axis * (across + 1j * along), d, colour)

    def axes(self, origin: complex, size: complex, x: str, y: str) -> None:
        """The two axes of a chart without numbers."""
        for tip in (size.real, 1j * size.imag):
            self.arrow(origin, origin + tip, INK, lw=0.8)
        self.text(origin + size.real - 0.14j, x, ha="right")
        self.text(origin + 1j * (size.imag + 0.11), y)
