"""The first load cycle of a curve whose force and travel rise on loading, and the work under it."""

from typing import Any, NamedTuple

import numpy as np

from .spikes import noise

TURN = 0.1  # share of the force's whole range by which it must go back for that to be a turn, and no noise


class Cycle(NamedTuple):
    """The indices at which the first loading starts, peaks, and has been taken off again."""

    start: int
    peak: int
    end: int
    more: bool  # another loading follows


def first_cycle(F: Any) -> Cycle | None:
    """None if the force never rises."""
    turn = float(np.clip(10 * noise(F), TURN * np.ptp(F), 3 * TURN * np.ptp(F)))
    start, rising = _turn(-F, 0, turn)
    if not rising:
        return None
    peak, falling = _turn(F, start, turn)
    end, more = _turn(-F, peak, turn) if falling else (peak, False)
    return Cycle(start, peak, end, more)


def _turn(values: Any, start: int, drop: float) -> tuple[int, bool]:
    """The highest point before the values fall by more than `drop`, and whether they do."""
    rest = values[start:]
    fallen = np.maximum.accumulate(rest) - rest > drop
    stop = int(fallen.argmax()) or len(rest)
    return start + int(rest[:stop].argmax()), bool(fallen.any())


def work(s: Any, F: Any, low: float) -> float:
    """The integral of the force along the points, by trapezia, as far as the travel is above `low`."""
    a, b, step = np.maximum(s[:-1], low), np.maximum(s[1:], low), np.diff(s)
    middle = np.divide((a + b) / 2 - s[:-1], step, out=np.zeros(len(step)), where=a != b)
    return float(np.sum((F[:-1] + middle * np.diff(F)) * (b - a)))
