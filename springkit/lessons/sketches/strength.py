"""Sketches of the stress in a coiled wire: presetting, and the load cycle."""

import numpy as np

from springkit.drawing.canvas import BLUE, GREY, PALE, RED, Canvas, Picture

from .pen import Pen

_CORE = 0.5  # the share of the radius that stays elastic


def _presetting(c: Canvas) -> None:
    """An ideally plastic round bar. Stress is in units of the yield stress, and radius in the wire's."""
    pen, radius = Pen(c), np.linspace(0, 1, 41)
    torque = 4 / 3 - _CORE**3 / 3  # over that of first yield
    pressed = np.minimum(radius / _CORE, 1)
    origin, scale = 0.6 + 1.05j, 1.25
    pen.axes(origin, 2.5 + 1.8j, "", r"Shear stress $\tau$")
    for stress, colour, dash in (
        (torque * radius, GREY, "--"),
        (pressed, BLUE, "-"),
        (pressed - torque * radius, RED, "-"),
    ):
        pen.line(origin + 2 * radius + 1j * scale * stress, colour, ls=dash, lw=1.5)
    pen.thin(origin + 2 - 0.55j, origin + 2 + 1.7j)
    pen.thin(origin + 1j * scale, origin + 1 + 1j * scale, ls=":")
    pen.text(origin - 0.06 + 1j * scale, "yield", ha="right")
    for words, height, colour in (
        ("springs back by", torque, GREY),
        ("pressed solid", 1, BLUE),
        ("left in the wire", 1 - torque, RED),
    ):
        pen.text(origin + 2.07 + 1j * scale * height, words, colour, ha="left")
    pen.text(origin - 0.7j, "centre")
    pen.text(origin + 2 - 0.7j, "skin")

    origin, twist = 4.6 + 0.6j, np.linspace(1, 1 / _CORE, 30)
    pen.axes(origin, 2.9 + 2.2j, "Travel $s$", "Force $F$")
    first = np.append(0, twist + 1j * (4 / 3 - twist**-3.0 / 3))
    loading = origin + 1.2 * first.real + 1.45j * first.imag
    rest = origin + 1.2 * (1 / _CORE - torque)
    pen.line(loading, BLUE, lw=1.5)
    pen.line([loading[-1], rest], RED, lw=1.5)
    pen.dot(loading[1], BLUE)
    pen.dot(loading[-1])
    pen.text(loading[1] - 0.08 + 0.05j, "first yield", BLUE, ha="right")
    pen.text(loading[-1] + 0.14j, "solid")
    pen.text(rest + 0.85 + 0.65j, "every later\nloading", RED, ha="left")
    pen.dimension(origin - 0.1j, rest - 0.1j, "set", -0.13j)


def _cycle(c: Canvas) -> None:
    pen, origin, t = Pen(c), 0.55 + 0.45j, np.linspace(0, 2.5, 200)
    pen.axes(origin, 3.1 + 2.35j, "Time", "Stress")
    low, high = 0.8, 2.0
    pen.area(origin + np.array([1j * low, 2.1 + 1j * low, 2.1 + 1j * high, 1j * high]), PALE, lw=0)
    pen.line(origin + 0.84 * t + 1j * ((high + low) / 2 - (high - low) / 2 * np.cos(2 * np.pi * t)), BLUE)
    for height, name in ((low, r"$\tau_\mathrm{k1}$"), (high, r"$\tau_\mathrm{k2}$")):
        pen.thin(origin + 1j * height, origin + 2.4 + 1j * height)
        pen.text(origin - 0.06 + 1j * height, name, ha="right")
    pen.dimension(origin + 2.3 + 1j * low, origin + 2.3 + 1j * high, "range\n" r"$\tau_\mathrm{kh}$", 0.3)


SKETCHES = {
    "presetting": Picture("Presetting: the stress across the wire, and the spring's line", _presetting, 2),
    "cycle": Picture("The stress in a load cycle", _cycle),
}
