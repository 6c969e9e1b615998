"""Readings that leap away from their neighbours and come straight back, as a disturbed signal does."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

_REACH = 3  # readings on each side that give the median, and that tell a turn
_AROUND = np.arange(-10, 10)  # the steps that tell what is usual at a place
_STEPS, _SIGMAS, _SHARE = 4, 8, 0.01  # a spike is above so many usual steps, the noise, and this of the range
_PIECE = 100_000


def noise(values: Any) -> float:
    """The standard deviation of the readings about a smooth curve, from their second differences."""
    return float(np.median(abs(np.diff(values, 2)))) / (0.6745 * 6**0.5) if len(values) > 8 else 0.0


def spikes(F: Any, s: Any) -> Any:
    """Marks each spike of one or two readings, in the force or in the travel if there is one."""
    if len(F) <= 2 * _REACH:
        return np.zeros(len(F), bool)
    found = _leaps(F, s)
    if (~found).sum() > 2 * _REACH:
        found[~found] = _wild_ends(F[~found])
    return found if s is None else found | _leaps(s, F)


def _leaps(values: Any, other: Any) -> Any:
    # A running median follows every rise and every step exactly, and leaves only what comes back.
    windows = sliding_window_view(np.pad(values, _REACH, "edge"), 2 * _REACH + 1)
    smooth = np.concatenate(
        [np.sort(windows[i : i + _PIECE])[:, _REACH].copy() for i in range(0, len(values), _PIECE)]
    )
    off, steps = abs(values - smooth), abs(np.diff(values))
    digit = steps[steps > 0].min(initial=np.inf)
    at = np.flatnonzero(off > max(_SIGMAS * noise(values), _SHARE * np.ptp(smooth), 3 * digit))
    at = at[: 10 * _PIECE // len(_AROUND)]  # so many are no spikes, whatever they are
    around = abs((at[:, None] + _AROUND + len(steps) - 1) % (2 * len(steps) - 2) - len(steps) + 1)  # mirrored
    at = at[off[at] > _STEPS * np.median(steps[around], axis=1)]
    found, play = np.zeros(len(values), bool), 0.0 if other is None or not len(at) else 5 * noise(other)
    for run in np.split(at, np.flatnonzero(np.diff(at) > 1) + 1):
        if 0 < len(run) <= 2:
            before, after = run[0] - 1, run[-1] + 1  # they exist: the median keeps the first and the last
            alone = max(off[before], off[after]) <= off[run].max() / 3
            outward = abs(values[run[0]]) > abs(smooth[run[0]]) and values[run[0]] * smooth[run[0]] >= 0
            found[run] = alone and not (outward and other is not None and _turns(other, before, after, play))
    return found


def _turns(values: Any, before: int, after: int, play: float) -> bool:
    """Whether the machine reverses here. A stop is often met in the very last reading before that."""
    near = values[max(before - _REACH + 1, 0) : after + _REACH]
    there, back = values[before + 1] - near[0], near[-1] - values[after - 1]
    return bool(there * back < 0 and min(abs(there), abs(back)) > play)


def _wild_ends(F: Any) -> Any:
    """With a neighbour on one side only, a spike must also be a force that no test starts or ends with."""
    found, inner = np.zeros(len(F), bool), F[2:-2]
    level = np.quantile(inner, [0.05, 0.5, 0.95])
    sign = -1 if level[np.argmax(abs(level))] < 0 else 1
    least, most = min(0, (sign * level).min()), (sign * level).max()
    for end, inward in ((0, 1), (-1, -1)):
        first, second, *rest = sign * F[end::inward][:8]
        steps, step = np.diff(rest), abs(first - rest[0])
        leap = max(2 * _STEPS * float(np.median(abs(steps))), _SIGMAS * noise(F[:1000]), (most - least) / 4)
        # A test may end on a stop, but it does not start there and then rise from far below.
        high = end == 0 and first > rest[0] and steps.sum() >= 0
        if step > leap > 0 and (high or first < least - leap):
            found[end] = True
            found[end + inward] = abs(second - rest[0]) > leap and (second - rest[0]) * (first - rest[0]) > 0
    return found
