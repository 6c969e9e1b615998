"""A sketch of how neighbouring coils meet."""

import numpy as np

from springkit.drawing.canvas import GREY, RED, Canvas, Picture

from .pen import Pen, arc


def _contact(c: Canvas) -> None:
    pen, d, pitch = Pen(c), 0.7, 1.45
    names = ("Cylinder: $p_c = d$", r"Cone: $p_c = \sqrt{d^2 - r^2}$", "Steep cone, $r > d$: $p_c = 0$")
    for place, (name, r) in enumerate(zip(names, (0, 0.5, 0.8), strict=True)):
        low = 1.45 + 2.55 * place + 0.95j
        closed = np.sqrt(max(d**2 - r**2, 0))
        high, landed = low - r + 1j * pitch, low - r + 1j * closed
        for centre in (low, high):
            pen.section(centre, d, hatch="///")
        pen.line(arc(landed, d / 2, 0, 360), GREY, ls="--", lw=0.9)
        for centre in (low, high, landed):
            pen.dot(centre)
        for centre, start, end in (
            (low, -r - 0.6, 0.6),
            (high, -0.6, 0),
            (landed, 0, r + 0.6),
            (high, 0, r + 0.6),
        ):
            pen.thin(centre + start, centre + end)
        pen.dimension(low - r - 0.53, high - 0.53, "$p$", -0.1)
        pen.dimension(landed + r + 0.53, high + r + 0.53, "$a$", 0.1)
        if closed:
            pen.dimension(low + 0.53, landed + r + 0.53, r"$p_\mathrm{c}$", 0.13)
        if r:
            pen.line([low, low - r, landed, low], RED, zorder=4)
            pen.text(low - r / 2 - 0.38j, "$r$", RED, size=10)
        pen.text(low - r / 2 - 0.68j, name.replace("_c", r"_\mathrm{c}"))


SKETCHES = {"contact": Picture("Two neighbouring coils in section, free and closed", _contact, 2)}
