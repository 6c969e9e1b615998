"""Figures of an extension spring."""

import numpy as np
from matplotlib.patches import Rectangle

from springkit.drawing.canvas import BLUE, GREY, INK, RED, Canvas, Characteristic, Picture
from springkit.sheet.worked import Worked
from springkit.springs.helical import coil_figures, exact
from springkit.springs.helical.loop.figures import SECTION

_ARCS = {"full": (-145, 180), "half": (-90, 90), "hook": (-110, 130)}  # degrees; 0 is the loop's crown


def pictures(result: Worked) -> dict[str, Picture]:
    """Drawing, spring diagram, and where they apply the stress in the loop and the Goodman chart."""
    found = {
        "drawing": Picture(
            f"The spring, {coil_figures.to_scale(result)}; the ends are schematic", _drawing, 2
        ),
        "diagram": Picture("Spring diagram", _diagram),
    }
    if "loop_stress" in result.checks:
        found["section"] = SECTION
    return found | coil_figures.shared_pictures(result)


def _drawing(c: Canvas) -> None:
    r, left = c.result, 1.15
    c.paper()
    loop = r.choice("loop")
    widest = max(r.De, r.results.get("D_loop") or 0)
    scale = min(0.56 / widest, 5.3 / r.L2)
    d, half, end = r.d * scale, widest * scale / 2, r.end_length * scale / 2
    for y, i, length in ((2.52, "0", r.L0), (1.6, "1", r.L1), (0.7, "2", r.L2)):
        right = left + length * scale
        for tip, outward in ((left, -1), (right, 1)):
            if loop == "none":
                corner, size = (tip, y - half / 2), (-outward * end, half)
                c.ax.add_patch(Rectangle(corner, *size, fc="white", ec=GREY, lw=0.6))
            else:
                along, across = _loop(loop, r.D_loop * scale, d, end)
                coil_figures.wire(c, tip + outward * along, y + outward * across, d)
            c.thin([tip, tip], [y, y + half + 0.15], zorder=3)
        heights = [left + end + d / 2, right - end - d / 2]
        for across, along, colour in coil_figures.strands([0, r.nt], heights, r.D * scale):
            coil_figures.wire(c, along, y - coil_figures.hand(r) * across, d, colour)
        c.thin([left - 0.12, right + 0.12], [y, y], ls="-.")
        c.dimension((left, y + half + 0.1), (right, y + half + 0.1), c.equation(f"L{i}"))
        c.text(0.15, y, "Free" if i == "0" else f"Point {i}", ha="left")
        if i == "0":
            x, outer = right + 0.3, r.De * scale / 2
            for side in (y - outer, y + outer):
                c.thin([right - end, x + 0.05], [side, side])
            c.dimension((x, y - outer), (x, y + outer), "")
            c.text(x + 0.1, y, c.equation("De"), ha="left")
        else:
            if r.results[f"F{i}"]:
                c.arrow((right, y), (right + 0.4, y))
            c.text(right + 0.45, y, c.equation(f"F{i}"), color=BLUE, ha="left")
    c.text(3.9, 0.16, c.equation("d", "D", "n", "LK", "end_length", "F0"))


def _loop(form: str, diameter: float, d: float, height: float) -> tuple[np.ndarray, np.ndarray]:
    """The wire's centre line, along and across the axis from the inside of the crown, back to the body."""
    angles = np.radians(np.linspace(*_ARCS[form], 40))
    along, across = diameter / 2 * (np.cos(angles) - 1) + d / 2, diameter / 2 * np.sin(angles)
    body = -height - d / 2
    return np.append(np.maximum(along, body), body), np.append(across, across[-1])


def _diagram(c: Canvas) -> None:
    r = c.result
    limits = {"Coils": ("Fn", "^"), "Loops": ("Fn_loop", "v"), "Bends": ("Fn_hook", "D")}
    limits = {part: limit for part, limit in limits.items() if r.results.get(limit[0]) is not None}
    forces = [r.results[name] or 0 for name, _ in limits.values()]
    top = max([r.F2, 1.2 * r.F0, *forces])

    def travel(force: float) -> float:
        return float(max(force - r.F0, 0) / r.R)

    coil_figures.begin_diagram(c, travel(top), top, r.F0, 1)
    safe = max(min([top, *forces]), r.F0)
    c.line([0, 0, travel(safe)], [0, r.F0, safe], clip_on=False)
    c.line([travel(safe), travel(top)], [safe, top], RED, ls="--")
    if r.F2_exact is not None:
        G, E = exact.moduli(r)
        pulled = np.linspace(0, r.s2, 30)
        coil_figures.exact_line(c, pulled, r.F0 - exact.force(r.n, r.d, r.D, r.pitch, G, E, -pulled))
    c.point(0, r.F0, "s", INK, f"Opens:  {c.equation('F0')}")
    for (part, (name, marker)), force in zip(limits.items(), forces, strict=True):
        c.point(travel(force), force, marker, RED, f"{part}:  {c.equation(name)}")
    c.ax.legend(loc="upper left")


def characteristic(result: Worked) -> Characteristic:
    """The line up to point 2, with the initial tension."""
    return Characteristic.of_force(
        result, [0, 0, result.s2], [0, result.F0, result.F0 + result.R * result.s2]
    )
