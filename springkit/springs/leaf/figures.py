"""Figures of a leaf spring."""

from typing import Any

import numpy as np
from matplotlib.patches import Rectangle

from springkit.drawing.canvas import BLUE, GREY, INK, PALE, RED, Canvas, Characteristic, Picture
from springkit.sheet.worked import Worked
from springkit.springs.helical.coil_figures import FRONT

from .outline import plan_outlines, side_outlines
from .shapes import section, stress_along


def pictures(result: Worked) -> dict[str, Picture]:
    """Drawing, spring diagram, and the stress along the leaf."""
    return {
        "drawing": Picture("The spring from the side and in plan, to scale; dashed at point 2", _drawing),
        "diagram": Picture("Spring diagram", _diagram),
        "stress": Picture("Stress along an arm, at point 2", _stress),
        "cut": Picture("A cut through the leaf: the moment, and the stress across it", _cut, 2, lesson=True),
        "shapes": Picture(
            "Three shapes with one root. The darker, the higher the stress", _shapes, 2, lesson=True
        ),
        "strips": Picture("A triangle, cut into strips and stacked", _strips, 2, lesson=True),
    }


def characteristic(result: Worked) -> Characteristic:
    """The straight line up to point 2."""
    return Characteristic.of_force(result, [0, result.s2], [0, result.F2])


def _fill(c: Canvas, z: Any, face: Any = FRONT, lw: float = 0.6) -> None:
    c.ax.fill(np.real(z), np.imag(z), fc=face, ec=INK, lw=lw)


def _wall(c: Canvas, x: float, y: float, half: float) -> None:
    c.ax.add_patch(
        Rectangle((x - 0.12, y - half), 0.12, 2 * half, fc="none", ec=GREY, hatch="//////", lw=0.6)
    )


def _bent(r: Worked, x: Any) -> Any:
    """The share of the tip's travel along an arm: the curvature, summed twice."""
    middle = (x[1:] + x[:-1]) / 2
    b, h = section(r, middle)
    curvature = np.ones_like(middle) if r.kept["shape"] == "laminated" else (1 - middle) / (b * h**3)
    line = np.append(0, np.cumsum(np.cumsum(curvature) - curvature / 2))
    return line / line[-1]


def _drawing(c: Canvas) -> None:
    r, two = c.result, c.result.arms == 2
    c.paper()
    sides, plans = side_outlines(r), plan_outlines(r)
    depth, width = -sides[-1].imag.min(), 2 * plans[0].imag.max()
    scale = min(2.85 / r.L, 0.7 / width, 0.7 / (depth + r.s2))
    root, y, low = 1.95 if two else 0.55, 2.25, 0.75
    left, right, deep, sag = root - two * scale * r.arm, root + scale * r.arm, scale * depth, scale * r.s2
    x = np.linspace(0, 1, 41)
    if two:  # as under a vehicle: the eyes are held from above, and the axle pushes up
        y -= sag
        for end in (left, right):
            _fill(c, end + 1j * y + np.array([0, -0.06 + 0.11j, 0.06 + 0.11j]), "white")
        for side in (-1, 1):
            c.ax.plot(
                root + side * x * scale * r.arm, y + sag * (1 - _bent(r, x)), color=BLUE, lw=0.8, ls="--"
            )
        c.arrow((root, y - deep - 0.3), (root, y - deep))
        c.text(root + 0.08, y - deep - 0.2, c.equation("F2"), color=BLUE, ha="left")
        c.text(root, y + sag + 0.1, c.equation("s2"), color=BLUE)
    else:
        _wall(c, root, y - deep / 2, deep / 2 + 0.15)
        _wall(c, root, low, scale * width / 2 + 0.08)
        c.ax.plot(root + x * scale * r.arm, y - sag * _bent(r, x), color=BLUE, lw=0.8, ls="--")
        c.arrow((right, y + 0.3), (right, y))
        c.text(max(right - 0.06, 1.5), y + 0.2, c.equation("F2"), color=BLUE, ha="right")
        c.text(max(right + 0.2, 1.9), y - sag - deep - 0.1, c.equation("s2"), color=BLUE, ha="right")
    for outline in sides:
        _fill(c, root + 1j * y + scale * outline, lw=0.6 if len(sides) == 1 else 0.3)
    for outline in plans:
        _fill(c, root + 1j * low + scale * outline)
    for end in (left, right):
        c.thin([end, end], [y + 0.33, 2.85])
    c.dimension((left, 2.8), (right, 2.8), c.equation("L"))
    c.thin([left - 0.05, right + 0.05], [low, low], ls="-.")
    edges = low - scale * r.b / 2, low + scale * r.b / 2
    for edge in edges:
        c.thin([left - 0.26, root], [edge, edge], zorder=0)
    c.dimension((left - 0.22, edges[0]), (left - 0.22, edges[1]), "$b$")
    for names, level in (
        (("b", "b_end"), low - scale * width / 2 - 0.2),
        (("h", "h_end"), y - deep - sag * (not two) - 0.33),
    ):
        known = [name for name in names if name in r.quantities]
        c.text(
            0.3,
            max(level, 0.12) if "b" in names else min(level, y - deep - 0.4),
            c.equation(*known),
            ha="left",
        )


def _diagram(c: Canvas) -> None:
    r = c.result
    top = max(r.F2, r.F_allow or 0)
    end, linear = top / r.R, min(top / r.R, r.s_linear)
    c.chart(("Travel $s$", "mm", 1.08 * end), ("Force $F$", "N", 1.6 * top))
    c.ax.fill_between(*c.shown([0, r.s2], [0, r.F2]), color=PALE, lw=0, label=c.equation("W2"))
    c.line([0, linear], [0, r.R * linear])
    if linear < end:
        c.line([linear, end], [r.R * linear, top], RED, ls="--", label="Beyond the linear formulas")
    for i, offset in (("1", (-5 if r.s1 > 0.05 * end else 5, 10)), ("2", (7, -7))):
        c.working_point(i, r.number(f"s{i}"), r.number(f"F{i}"), c.equation(f"F{i}", f"s{i}"), offset)
    if r.F_allow:
        c.point(r.F_allow / r.R, r.F_allow, "^", RED, c.equation("F_allow"))
    c.ax.legend(loc="upper left")


def _stress(c: Canvas) -> None:
    r, x = c.result, np.linspace(0, 1, 201)
    start = "middle" if r.arms == 2 else "clamp"
    top = 1.5 * max(r.sigma2, r.sigma_allow or 0)
    c.chart((f"Distance $x$ from the {start}", "mm", r.arm), (r"Stress at the surface $\sigma$", "MPa", top))
    words = {"sigma": "This leaf", "sigma_full": "Full leaves", "sigma_graduated": "Graduated leaves"}
    for (name, stress), dash in zip(stress_along(r, x).items(), ("-", "-."), strict=False):
        c.ax.fill_between(*c.shown(x * r.arm, stress), color=PALE, lw=0, alpha=0.7)
        c.line(x * r.arm, stress, ls=dash, label=words[name])
    if r.kept["shape"] not in ("rectangular", "laminated"):
        c.line([0, r.arm], [r.sigma2, 0], GREY, ls=":", lw=1, label="A rectangle")
    if r.sigma_allow:
        c.line([0, r.arm], [r.sigma_allow] * 2, RED, ls="--", lw=1, label=c.equation("sigma_allow"))
    c.point(0, r.sigma2, "o", BLUE, c.equation("sigma2"))
    c.ax.legend(loc="upper center", ncols=2, columnspacing=1, fontsize=7)


def _cut(c: Canvas) -> None:
    c.paper()
    _wall(c, 0.6, 1.7, 0.6)
    _fill(c, np.array([0.6 + 1.5j, 2 + 1.5j, 2 + 1.9j, 0.6 + 1.9j]), "white")
    _fill(c, np.array([2 + 1.5j, 4.6 + 1.5j, 4.6 + 1.9j, 2 + 1.9j]))
    c.thin([0.6, 4.75], [1.7, 1.7], ls="-.")
    c.arrow((4.6, 2.6), (4.6, 1.9))
    c.text(4.75, 2.4, "$F$", color=BLUE, size=10)
    c.arrow((1.85, 2.1), (1.85, 1.3), RED, connectionstyle="arc3,rad=0.6")
    c.text(1.2, 2.3, r"$M = F \cdot u$", color=RED, size=10)
    c.arrow((2, 1.9), (2, 2.6))
    c.text(2.1, 2.4, "$F$", color=BLUE, size=10, ha="left")
    for x in (0.6, 2, 4.6):
        c.thin([x, x], [1.5, 0.9 if x == 2 else 0.5])
    c.dimension((2, 0.95), (4.6, 0.95), "$u$", size=10)
    c.dimension((0.6, 0.55), (4.6, 0.55), "$l$", size=10)
    c.ax.plot([6.5, 6.5], [0.8, 2.6], color=INK, lw=0.8)
    c.ax.plot([5.7, 7.3], [0.8, 2.6], color=INK, lw=0.6)
    for y in (-0.9, -0.6, -0.3, 0.3, 0.6, 0.9):
        c.arrow((6.5, 1.7 + y), (6.5 + y * 8 / 9, 1.7 + y), RED if y > 0 else BLUE, lw=0.9)
    c.thin([5.45, 7.4], [1.7, 1.7], ls="-.")
    c.dimension((5.5, 0.8), (5.5, 2.6), "$h$", size=10)
    c.text(6.9, 2.78, r"tension $+\sigma$", color=RED, size=9)
    c.text(6.2, 0.6, r"compression $-\sigma$", color=BLUE, size=9)


def _shapes(c: Canvas) -> None:
    c.paper()
    x, even = np.linspace(0, 1, 60), np.ones(60)
    for place, (words, b, h, stress) in enumerate(
        (
            ("Rectangle", even, even, 1 - x),
            ("Triangle", 1 - x, even, even),
            ("Parabola", even, np.sqrt(1 - x), even),
        )
    ):
        left = 0.55 + 2.5 * place
        for y, half, across in ((2.15, 0.2 * h, np.abs), (1.0, 0.4 * b, np.ones_like)):
            along, share = left + 2 * x, np.linspace(-1, 1, 21)[:, None]
            shade = (stress * across(share))[1:, 1:] / 2 + (stress * across(share))[:-1, :-1] / 2
            c.ax.pcolormesh(along + 0 * share, y + share * half, shade, cmap="Blues", vmin=0, vmax=1.25)
            _fill(c, np.concatenate([along + 1j * (y + half), (along + 1j * (y - half))[::-1]]), "none")
            _wall(c, left, y, half[0] + 0.1)
        c.arrow((left + 2, 2.5 + 0.2 * h[-1]), (left + 2, 2.15 + 0.2 * h[-1]))
        c.text(left + 1, 2.8, words, size=10)
    for y, words in ((2.15, "From the side"), (1.0, "From above")):
        c.text(0.22, y, words, rotation=90, color=GREY)


def _strips(c: Canvas) -> None:
    c.paper()
    length, half, leaves = 2.8, 0.26, 4
    for k in range(leaves):
        end, step, shade = length * (1 - k / leaves), length / leaves, str(0.93 - 0.11 * k)
        for side in (1, -1):
            across = side * half * np.array([k, k, k + 1, k + 1])
            _fill(c, 0.5 + np.array([0, end, end - step, 0]) + 1j * (1.65 + across), shade)
        x = 4.6 + np.array([0, end - step, end, end - step, 0])
        _fill(c, x + 1j * (1.15 + half * np.array([1, 1, 0, -1, -1])), shade)
        _fill(c, 4.6 + np.array([0, end, end, 0]) + 1j * (2.4 - 0.1 * (k + np.array([0, 0, 1, 1]))), shade)
    for x, y, size in ((0.5, 1.65, 1.12), (4.6, 1.15, 0.35), (4.6, 2.2, 0.3)):
        _wall(c, x, y, size)
    c.dimension((0.28, 1.65 - leaves * half), (0.28, 1.65 + leaves * half), r"$n \cdot b$", size=10)
    c.dimension((4.38, 1.15 - half), (4.38, 1.15 + half), "$b$", size=10)
    c.arrow((3.5, 1.65), (4.1, 1.65), INK)
    for x, y, words in (
        (1.9, 0.3, "One wide triangle"),
        (6, 0.6, "The stack from below"),
        (6, 2.65, "From the side"),
    ):
        c.text(x, y, words, size=9)
