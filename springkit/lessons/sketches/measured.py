"""Sketches of measurements: a line from two test lengths, and the parts of a machine's curve."""

import numpy as np

from springkit.drawing.canvas import BLUE, GREY, PALE, RED, Canvas, Picture

from .pen import Pen


def _two_points(c: Canvas) -> None:
    pen, origin, error = Pen(c), 0.55 + 0.5j, 0.08
    pen.axes(origin, 3.15 + 2.3j, "", "Force $F$")
    one, two = origin + 1.6 + 1.4j, origin + 2.7 + 2.0j
    for sign, colour in ((1, RED), (-1, RED), (0, BLUE)):
        a, b = one + sign * 1j * error, two - sign * 1j * error
        start = a - (b - a) * 1.6 / 1.1
        pen.line([start, b], colour, ls="--" if sign else "-", lw=0.9 if sign else 1.4)
    pen.text(start - 0.08, "$F_0$", BLUE, ha="right")
    spread = 1j * error * (1 + 2 * 1.6 / 1.1)
    pen.line([start - spread, start + spread], RED, lw=3, solid_capstyle="butt")
    for point, name in ((one, "$L_1$"), (two, "$L_2$")):
        pen.thin(point.real + 1j * origin.imag, point, ls=":")
        pen.line([point - 1j * error, point + 1j * error], RED, lw=3, solid_capstyle="butt")
        pen.text(point.real + 1j * (origin.imag - 0.14), name)
    pen.text(origin - 0.14j, "$L_0$")
    pen.text(
        origin + 0.2 + 2j, "A small error at the test lengths\nis a large one at $L_0$.", ha="left", size=8
    )


def _parts(c: Canvas) -> None:
    pen, origin = Pen(c), 0.5 + 0.45j
    pen.axes(origin, 7 + 2.35j, "Travel of the machine", "Force")
    x = np.linspace(0, 6.3, 400)

    def ramp(start: float, width: float) -> np.ndarray:
        return width * np.logaddexp(0, (x - start) / width)

    up = 0.27 * ramp(1.3, 0.16) + 0.3 * ramp(5.4, 0.2) + 4 * ramp(6.17, 0.02)
    down = up * (1 - 0.13 * np.tanh(6 * (6.3 - x)))
    window = origin + np.array([2.5, 4.5, 4.5 + 1.5j, 2.5 + 1.5j])
    pen.area(window, PALE, lw=0)
    pen.line(origin + x + 1j * down, GREY, ls="--")
    pen.line(origin + x + 1j * up, BLUE, lw=1.6)
    pen.text(origin + 3.5 + 1.35j, "3  The spring's line:\nfit the rate here", va="top", size=8.5)
    for place, at, words in (
        (0.5, 0.55 + 0.5j, "1  Free travel"),
        (1.35, 1.55 + 0.85j, "2  The ends settle"),
        (5.6, 4.95 + 1.8j, "4  Coils touch"),
        (6.26, 5.55 + 2.2j, "5  Solid"),
    ):
        pen.text(origin + at, words, size=8.5)
        pen.thin(origin + at + (0.35 if place > 6 else -0.1j), origin + place + 1j * np.interp(place, x, up))
    pen.text(origin + 5.6 + 0.55j, "6  The way back\nlies lower: friction", GREY, size=8.5)
    pen.thin(origin + 5.3 + 0.75j, origin + 5 + 1j * np.interp(5, x, down))


SKETCHES = {
    "two_points": Picture("Following the line back to the free length", _two_points),
    "parts": Picture("The parts of a compression spring's test curve", _parts, 2),
}
