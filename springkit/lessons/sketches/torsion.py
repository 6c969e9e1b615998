"""Sketches of a torsion spring: its free body, and the geometry of its legs."""

import numpy as np

from springkit.drawing.canvas import BLUE, GREY, PALE, RED, Canvas, Picture
from springkit.drawing.paper import turn

from .pen import Pen, arc


def _bent_leg(
    pen: Pen, axis: complex, coil: float, bend: float, arm: float, back: float
) -> tuple[complex, float]:
    """Wire anticlockwise from the angle `back`, and out to the right. Gives the bend's centre and ψ."""
    psi = np.degrees(np.arccos(bend / (coil + bend)))
    centre = axis + (coil + bend) * turn(psi - 90)
    pen.wire(
        np.concatenate([arc(axis, coil, back, psi - 90), arc(centre, bend, 90 + psi, 90), [axis + arm]]), 0.09
    )
    pen.arrow(axis + arm - 0.65j, axis + arm - 0.05j)
    pen.text(axis + arm + 0.14 - 0.45j, "$F$", BLUE)
    return centre, psi


def _cut(c: Canvas) -> None:
    pen, axis, coil, arm = Pen(c), 1.35 + 1.5j, 0.62, 2.2
    pen.section(axis - 0.05j, 2 * coil - 0.19, PALE, "")
    _bent_leg(pen, axis, coil, 0.25, arm, -210)
    cut = axis + coil * turn(145)
    pen.line([cut - 0.08 * turn(145), cut + 0.08 * turn(145)], RED, lw=2.5)
    pen.moment(cut, 0.28, 215, 90)
    pen.text(cut + 0.48j, r"$M = F \cdot H$", RED)
    pen.arrow(axis, axis - 1j * (coil - 0.05), zorder=4)
    pen.dot(axis)
    pen.text(axis + 0.14 - 0.22j, "$F$", BLUE)
    pen.text(axis + 0.16j, "mandrel", size=8)
    for x in (0, arm):
        pen.thin(axis + x - 0.68j, axis + x - 1.12j)
    pen.dimension(axis - 1.05j, axis + arm - 1.05j, "$H$", 0.11j)


def _bend(c: Canvas) -> None:
    pen, axis, coil, bend, arm = Pen(c), 1.35 + 1.95j, 1.0, 0.8, 3.5
    pen.line(arc(axis, coil, 0, 360), GREY, lw=0.6, ls="--")
    centre, psi = _bent_leg(pen, axis, coil, bend, arm, -200)
    root = centre + 1j * bend
    pen.line([axis, centre, root, axis], RED, lw=0.8, zorder=4)
    for point in (axis, centre, axis + coil * turn(psi - 90)):
        pen.dot(point)
    pen.angle(centre, 0.25, 90, 90 + psi, r"$\psi$")
    pen.text(axis + 0.5 * turn(psi - 90) - 0.17j - 0.08, r"$D_\alpha/2$", RED)
    pen.text(centre - 0.35 + 0.03j, r"$r_\mathrm{m}$", RED)
    pen.text(centre + 0.15 + 0.4j, r"$r_\mathrm{m}$", RED)
    for x, low, high in (
        (root.real - axis.real, 0, 0.37),
        (coil, 0, 0.72),
        (arm, 0, 0.72),
        (0, -1.6, 0),
        (arm, -1.6, -0.7),
    ):
        pen.thin(axis + x + 1j * low, axis + x + 1j * high)
    pen.dimension(root + 0.3j, axis + arm + 0.3j, "$l$", 0.1j)
    pen.dimension(axis + coil + 0.65j, axis + arm + 0.65j, r"the standard's $H - D_\alpha/2$", 0.11j)
    pen.dimension(axis - 1.53j, axis + arm - 1.53j, "$H$", 0.11j)
    pen.text(3.1 + 0.15j, "Radial leg")

    axis, coil, length = 5.95 + 1.95j, 0.5, 1.5
    root = axis - 1j * coil
    pen.wire(np.append(arc(axis, coil, -400, -90), root + length), 0.09)
    pen.line([root, axis, root + length], RED, lw=0.8, zorder=4)
    pen.dot(axis)
    pen.text(axis - 0.2 - 0.2j, "$D/2$", RED)
    pen.text(axis + 0.85 - 0.13j, "$H$", RED)
    pen.arrow(root + length - 0.6j, root + length - 0.05j)
    pen.text(root + length + 0.14 - 0.4j, "$F$", BLUE)
    pen.thin(root, root - 0.42j)
    pen.dimension(root - 0.35j, root + length - 0.35j, "$l$", 0.1j)
    pen.text(6.5 + 0.15j, "Tangential leg")


SKETCHES = {
    "cut": Picture("The free body of the leg and part of a coil", _cut),
    "bend": Picture("The geometry of a radial and a tangential leg", _bend, 2),
}
