"""The section of a disc and of a stack, as points r + iy. The axis is r = 0, and the seat y = 0."""

from typing import Any

import numpy as np

from springkit.sheet.worked import Worked


def disc_outline(r: Worked, travel: float = 0) -> Any:
    """The corners I, II, III and IV of one disc's section, a rectangle that slopes down to the outside."""
    t, width, height = r.kept["curve"].t, (r.De - r.Di) / 2, r.l0 - travel
    slope = 0.0
    for _ in range(12):  # height·cos − width·sin = t·cos 2·slope
        slope = np.arctan2(height, width) - np.arcsin(t * np.cos(2 * slope) / np.hypot(height, width))
    across = t * complex(np.sin(slope), np.cos(slope))
    first, third = r.Di / 2 + across.real + 1j * height, r.De / 2 - across.real
    return np.array([first, first - across, third, third + across])


def edges_in_sight(discs: Any, parallel: int) -> Any:
    """Which of I, II and III show behind the cut. In a pack, each disc hides the next one's edge III."""
    first = np.arange(len(discs)) % parallel == 0
    return np.column_stack([np.ones((len(discs), 2), bool), first])


def stack_outlines(r: Worked, travel: float, series: int, parallel: int) -> list[Any]:
    """Every disc of a stack, at this travel of one disc. The lowest stands on its outer edge."""
    corners, t = disc_outline(r, travel), r.kept["curve"].t
    pack = r.l0 - travel + (parallel - 1) * t
    upright = [corners + 1j * k * t for k in range(parallel)]
    turned = [disc.conj() + 1j * pack for disc in upright]
    return [disc + 1j * i * pack for i in range(series) for disc in (turned if i % 2 else upright)]
