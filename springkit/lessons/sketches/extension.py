"""Sketches of an extension spring: its lengths, its initial tension, its ends, and a loop's free body."""

import numpy as np

from springkit.drawing.canvas import BLUE, GREY, INK, PALE, RED, Canvas, Picture
from springkit.drawing.paper import turn
from springkit.springs.helical.coil_figures import BACK

from .pen import Pen, arc


def _initial_tension(c: Canvas) -> None:
    pen, D, d, n, start = Pen(c), 0.8, 0.11, 12, 1.3 + 1.75j
    end = start + n * d
    centres = (start - D / 2 - d / 2, end + D / 2 + d / 2)
    pen.coils(start, [0, n], [0, n * d], D, d, -1j)
    pen.wire(arc(centres[0], D / 2, 0, 315), d)
    pen.wire(arc(centres[1], D / 2, 180, 495), d)
    inside = (centres[0] - (D - d) / 2, centres[1] + (D - d) / 2)
    for ends, drop, name in (
        ((start - d / 2, end + d / 2), -0.75j, r"$L_\mathrm{K}$"),
        (inside, -1.2j, "$L_0$, inside the loops"),
    ):
        for point in ends:
            pen.thin(point, point + drop - 0.06j)
        pen.dimension(ends[0] + drop, ends[1] + drop, name, 0.11j)
    pen.text(start + n * d / 2 + 0.8j, "Unloaded, each coil presses\non the next with $F_0$.")

    origin, knee = 4.55 + 0.55j, 0.9
    pen.axes(origin, 2.9 + 2.25j, "Pull $F$", "Force")
    pen.line(origin + np.array([1j * knee, knee * (1 + 1j), 2.1 + 2.1j]), BLUE, lw=1.8)
    pen.line(origin + np.array([1j * knee, knee, 2.1]), RED, ls="--", lw=1.8)
    pen.thin(origin + knee, origin + knee + 2j, ls=":")
    pen.text(origin - 0.14 + 1j * knee, "$F_0$")
    pen.text(origin + knee - 0.14j, "$F_0$")
    pen.text(origin + 1.65 + 1.35j, "twists the wire", BLUE, ha="left")
    pen.text(origin + 1 + 0.14j, "between the coils", RED, ha="left")
    pen.text(origin + knee / 2 + 1.9j, "closed", GREY)
    pen.text(origin + knee + 0.35 + 1.9j, "open", GREY)


def _ends(c: Canvas) -> None:
    pen, D, d, n = Pen(c), 0.72, 0.1, 6
    names = (
        ("Half loop", "halbe deutsche Öse"),
        ("Full loop", "ganze deutsche Öse"),
        ("Hook", "Hakenöse"),
        ("Trumpet", "Trompetenende"),
        ("Threaded plug", "Gewindestopfen"),
    )
    for place, (name, german) in enumerate(names):
        foot = 0.8 + 1.55 * place + 0.75j
        top = foot + 1j * n * d
        if name == "Threaded plug":
            pen.area(top + np.array([-0.3 - 0.35j, 0.3 - 0.35j, 0.3 + 0.2j, -0.3 + 0.2j]), BACK)
            pen.area(
                top + np.array([-0.11 + 0.2j, 0.11 + 0.2j, 0.11 + 0.8j, -0.11 + 0.8j]), "white", hatch="-----"
            )
        pen.coils(foot, [0, n], [0, n * d], D, d)
        crown = top + 0.8j
        if name == "Trumpet":
            for step in range(4):
                wide = D + 0.035 * (step + 1) ** 2
                pen.coils(top + 1j * d * step, [0, 1], [0, d], wide, d)
            crown = top + 0.5j
        elif name != "Threaded plug":
            lift = {"Half loop": 0, "Full loop": D / 2 + d / 2, "Hook": 0.7}[name]
            loop = arc(
                top + 1j * lift,
                D / 2,
                *{"Half loop": (180, 35), "Full loop": (265, -45), "Hook": (180, -20)}[name],
            )
            pen.wire(np.append([top - D / 2] * (name == "Hook"), loop), d)
            crown = top + 1j * (lift + D / 2 + d / 2)
        pen.arrow(crown, crown + 0.4j)
        pen.text(foot - 0.3j, name)
        pen.text(foot - 0.47j, german, style="italic", size=8)


def _loop_cut(c: Canvas) -> None:
    pen, centre, r, d = Pen(c), 1.0 + 1.15j, 1.25, 0.22
    cut, crown = centre + r, centre + 1j * r
    pen.line(arc(centre, r, 90, 130), GREY, lw=0.6, ls="--")
    pen.area(np.append(arc(centre, r + d / 2, 0, 97), arc(centre, r - d / 2, 97, 0)))
    pen.line([cut - d / 2, cut + d / 2], RED, lw=2.5)
    pen.thin(centre - 0.95j, crown, ls="-.")
    pen.arrow(crown + 0.5j * d, crown + 0.65j)
    pen.text(crown + 0.14 + 0.45j, "$F$", BLUE)
    pen.arrow(cut, cut - 0.6j, RED)
    pen.text(cut - 0.14 - 0.52j, "$F$", RED)
    pen.moment(cut, 0.32, -60, 55)
    pen.text(cut + 0.4, r"$F \cdot r$", RED, ha="left")
    pen.thin(cut - 0.6j, cut - 0.95j)
    pen.dimension(centre - 0.88j, cut - 0.88j, r"$r = D_\mathrm{loop}/2$", 0.12j)
    point = centre + r * turn(42)
    pen.thin(centre, point)
    pen.dot(point)
    pen.angle(centre, 0.35, 42, 90, r"$\varphi$")
    pen.dimension(centre.real + 1j * point.imag, point, r"$r \sin\varphi$", 0.1j - 0.08)

    centre, inner, outer, half = 4.25 + 1.55j, 1.1, 2.3, 17
    pen.area(np.append(arc(centre, outer, -half, half), arc(centre, inner, half, -half)), PALE)
    pen.thin(centre + inner * turn(half), centre, centre + inner * turn(-half))
    pen.dot(centre)
    for radius, sign in ((inner, 1), (outer, -1)):
        pen.line(arc(centre, radius, -half, half), RED if sign > 0 else BLUE, lw=2.2)
    ends = [centre + turn(half) * (radius + 0.2j * sign) for radius, sign in ((inner, 1), (outer, -1))]
    pen.line(ends, INK, ls="--")
    for end, radius, colour in zip(ends, (inner, outer), (RED, BLUE), strict=True):
        pen.arrow(centre + radius * turn(half), end, colour, lw=1)
    pen.text(centre + 0.8 + 0.72j, "short fibre:\nmuch strain", RED, ha="right")
    pen.text(centre + outer + 0.1, "long fibre:\nless strain", BLUE, ha="left")
    pen.text(5.7 + 0.35j, "The section turns and stays plane.\nBoth edges move by about as much.")


SKETCHES = {
    "initial_tension": Picture("Lengths, and who carries the initial tension", _initial_tension, 2),
    "ends": Picture("Five kinds of end", _ends, 2),
    "loop_cut": Picture("The free body of a quarter loop, and a piece of curved wire", _loop_cut, 2),
}
