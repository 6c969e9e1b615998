"""What the figures of compression and extension springs share: coils, spring diagram, stress factor."""

from typing import Any

import numpy as np
from matplotlib.patches import Rectangle

from springkit.drawing.canvas import BLUE, GREY, INK, RED, Canvas, Picture
from springkit.sheet.formula import Num
from springkit.sheet.worked import Worked

from .fatigue import figures as fatigue
from .helix import FACTOR_NAMES, STRESS_FACTORS
from .scatter import figures as scatter

MOST_COILS = 240  # beyond this the middle is left out, as on a drawing; a record must stay small
FRONT, BACK = "#dfe3e6", "#8d959b"


def wire(
    c: Canvas, x: Num, y: Num, d: float, colour: str = FRONT, clip: Rectangle | None = None, edge: str = INK
) -> None:
    """Round wire of the thickness d along a centre line, all in inches on the paper."""
    points = 72 * d
    for shade, width in ((edge, points), (colour, points - min(1, 0.55 * points))):
        (line,) = c.ax.plot(x, y, color=shade, lw=width, solid_capstyle="round", snap=False)
        if clip:
            line.set_clip_path(clip)


def strands(turns: list[float], heights: list[float], D: float) -> list[tuple[Any, Any, str]]:
    """The straight half coils of a side view: across, along and colour, first those behind the axis.

    The wire's centre has reached each of `heights` after the matching number of `turns`.
    """
    total = turns[-1]
    starts = np.arange(0, total - 1e-9, 0.5)
    starts = starts[(starts < MOST_COILS / 2) | (starts >= total - MOST_COILS / 2)]
    views = []
    for side, colour in ((0.5, BACK), (0, FRONT)):
        start = starts[starts % 1 == side]
        t = np.column_stack([start, np.minimum(start + 0.5, total), start * np.nan]).ravel()
        views.append((D * (0.5 - 2 * np.abs(t % 1 - 0.5)), np.interp(t, turns, heights), colour))
    return views


def hand(result: Worked) -> int:
    """1 for right-hand coils, and −1 for their mirror image."""
    return -1 if result.choice("hand") == "left" else 1


def exact_line(c: Canvas, travel: Any, force: Any) -> None:
    """The exact helix in the spring diagram, where its force is known."""
    r = c.result
    c.line(travel, force, GREY, lw=1, ls="-.")
    c.point(r.s2, r.F2_exact, "d", GREY, f"Exact helix:  {c.equation('F2_exact')}", mfc="white", zorder=4)


def to_scale(result: Worked) -> str:
    """The end of a drawing's caption."""
    return "to scale" + (", without the middle coils" if result.nt > MOST_COILS else "")


def begin_diagram(c: Canvas, travel: float, force: float, F0: float, direction: int) -> None:
    """Force over travel up to these values, with the length along the top and both working points."""
    r, right = c.result, 1.06 * travel
    clear_of_legend = (F0 + r.R * 0.75 * right) / 0.52
    c.chart(("Travel $s$", "mm", right), ("Force $F$", "N", max(1.1 * force, clear_of_legend)), top=0.86)
    c.length_axis(r.L0, direction)
    for i, s, F, offset in (
        ("1", r.s1, r.F1, (-5 if r.s1 > 0.05 * right else 5, 10)),
        ("2", r.s2, r.F2, (7, -7)),
    ):
        c.line([0, s, s], [F, F, 0], GREY, lw=0.6, ls=":")
        c.working_point(i, s, F, c.equation(f"F{i}", f"L{i}"), offset)


def _stress_factor(c: Canvas) -> None:
    r = c.result
    c.chart(("Spring index $w = D/d$", "", max(20, 1.05 * r.w)), ("Stress factor $k$", "", 1))
    w = np.linspace(min(3, r.w), max(20, r.w), 100)
    for (name, factor), dash, colour in zip(
        STRESS_FACTORS.items(), ("-", "--", ":"), (INK, RED, GREY), strict=True
    ):
        c.line(w, factor(w), colour, ls=dash, label=FACTOR_NAMES[name])
    c.ax.set_ylim(1, max(1.6, 1.05 * r.k))
    c.point(r.w, r.k, "o", BLUE, c.equation("w", "k"))
    c.ax.legend(loc="upper right")


def shared_pictures(result: Worked) -> dict[str, Picture]:
    """The Goodman chart where there is a line, the stress factor, and any scatter."""
    pictures = {"stress_factor": Picture("Stress at the inside of the coil", _stress_factor, lesson=True)}
    return pictures | fatigue.pictures(result) | scatter.pictures(result)
