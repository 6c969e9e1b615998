"""Figures of a compression spring."""

import numpy as np
from matplotlib.patches import Rectangle

from springkit.drawing.canvas import BLUE, GREY, INK, RED, Canvas, Characteristic, Picture
from springkit.sheet.worked import Worked
from springkit.springs.helical import coil_figures, exact

from . import solid
from .buckling import buckling_travel, radicand


def pictures(result: Worked) -> dict[str, Picture]:
    """Drawing, spring diagram, and a chart for each check that has one."""
    found = {
        "drawing": Picture(f"The spring, {coil_figures.to_scale(result)}", _drawing),
        "diagram": Picture("Spring diagram", _diagram),
    }
    if result.results.get("xK") is not None:
        found["buckling"] = Picture("Buckling chart", _buckling)
    return found | coil_figures.shared_pictures(result)


def _drawing(c: Canvas) -> None:
    r, floor = c.result, 0.52
    c.paper()
    scale = min(0.86 / r.De, 2.05 / r.L0)
    d, half = r.d * scale, r.De * scale / 2
    # Ground ends are cut through the wire's centre, and on hot-formed springs a little deeper.
    hot, ground = r.choice("forming") == "hot", r.choice("ends") not in solid.UNGROUND
    margin, closed = d * (0.5 if not ground else -0.15 if hot else 0), (r.nt - r.n) / 2
    for x, i, length in ((0.8, "0", r.L0), (2.07, "1", r.L1), (3.34, "2", r.L2)):
        low, top = floor + margin, floor + length * scale
        end = closed * (d if "open" not in r.choice("ends") else (top - margin - low) / r.nt)
        heights = [low, low + end, top - margin - end, top - margin]
        between_seats = Rectangle((0, floor), 9, top - floor, transform=c.ax.transData)
        for across, along, colour in coil_figures.strands(
            [0, closed, r.nt - closed, r.nt], heights, r.D * scale
        ):
            coil_figures.wire(c, x + coil_figures.hand(r) * across, along, d, colour, between_seats)
        c.thin([x, x], [floor - 0.06, top + 0.06], ls="-.")
        for y in (floor, top):
            c.thin([x - half - 0.16, x + half], [y, y])
        label = {"va": "bottom", "position": (x - half - 0.14, floor)} if top - floor < 1.1 else {}
        c.dimension((x - half - 0.12, floor), (x - half - 0.12, top), c.equation(f"L{i}"), **label)
        c.text(x, floor - 0.17, "Free" if i == "0" else f"Point {i}")
        if i == "0":
            for side in (x - half, x + half):
                c.thin([side, side], [top, top + 0.18])
            c.dimension((x - half, top + 0.16), (x + half, top + 0.16), c.equation("De"))
        else:
            if r.results[f"F{i}"]:
                c.arrow((x, top + 0.3), (x, top))
            c.text(x, top + 0.39, c.equation(f"F{i}"), color=BLUE)
    c.text(1.95, 0.13, c.equation("d", "D", "n", "nt"))


def _diagram(c: Canvas) -> None:
    r = c.result
    coil_figures.begin_diagram(c, r.sc, max(r.Fc, r.F2), 0, -1)
    c.line([0, r.sn], [0, r.Fn])
    c.line([r.sn, r.sc, r.sc], [r.Fn, r.Fc, max(r.Fc, r.F2)], RED, ls="--")
    if r.F2_exact is not None:
        G, E = exact.moduli(r)
        travel = np.linspace(0, r.sc, 30)
        coil_figures.exact_line(c, travel, exact.force(r.n, r.d, r.D, r.pitch, G, E, travel))
    c.point(r.sn, r.Fn, "^", RED, f"Least gaps:  {c.equation('Fn')}")
    c.point(r.sc, r.Fc, "s", INK, f"Solid:  {c.equation('Fc')}")
    if (sK := r.results.get("sK")) and sK <= r.sc:
        c.point(sK, r.R * sK, "X", RED, f"Buckles:  {c.equation('sK')}")
    c.ax.legend(loc="upper left")


def _buckling(c: Canvas) -> None:
    r = c.result
    G, E = (r.quantities["xK"].arguments[name].value for name in "GE")
    slenderness = r.nu * r.L0 / r.D
    right = max(8, 2.3 * slenderness)
    c.chart((r"Slenderness $\nu \cdot L_0/D$", "", right), ("Relative travel $s/L_0$", "", 1))
    stockiest = np.sqrt(1 - radicand(G, E, 1, 1, 1))
    x = stockiest * (right / stockiest) ** (np.linspace(0, 1, 80) ** 2)
    y = buckling_travel(1, G, E, np.maximum(radicand(G, E, 1, 1, x), 0))
    c.ax.fill_between(x, y, 1, fc="none", ec="#e59b66", hatch="////", lw=0, label="Hatched: it would buckle")
    c.line(np.append(stockiest, x), np.append(1, y))
    c.line([slenderness] * 2, [0, r.sc / r.L0], GREY, lw=0.7)
    for i, s, side in (("1", r.s1, -9), ("2", r.s2, 9)):
        c.working_point(i, slenderness, s / r.L0, c.equation(f"s{i}"), (side, 5))
    c.point(slenderness, r.sc / r.L0, "s", INK, f"Solid:  {c.equation('sc')}")
    if r.sK is not None and r.sK <= r.L0:
        c.point(slenderness, r.sK / r.L0, "X", RED, f"Limit:  {c.equation('sK')}")
    c.ax.legend(loc="upper right")


def characteristic(result: Worked) -> Characteristic:
    """The line up to solid."""
    return Characteristic.of_force(result, [0, result.sc], [0, result.Fc])
