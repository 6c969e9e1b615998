"""A leaf's outlines as points x + iy. The root, or the middle between two supports, is x = 0."""

from typing import Any

import numpy as np

from springkit.sheet.worked import Worked

from .shapes import section


def side_outlines(r: Worked) -> list[Any]:
    """Each leaf from the side. The top of the uppermost is y = 0, and the longest lie on top."""
    if r.kept["shape"] == "laminated":
        lengths = leaf_lengths(r)
        return [_closed(r, np.array([0, x]), -k * r.h, -(k + 1) * r.h) for k, x in enumerate(lengths)]
    x = np.array([0.0, 1])
    if r.kept["shape"] == "parabolic":
        x = np.unique(np.append(1 - np.linspace(1, r.beta, 33) ** 2, 1))
    return [_closed(r, x * r.arm, 0, -section(r, x)[1])]


def plan_outlines(r: Worked) -> list[Any]:
    """Each leaf from above, the longest first. Its centre line is y = 0."""
    if r.kept["shape"] != "laminated":
        x = np.array([0.0, 1])
        half = section(r, x)[0] / 2
        return [_closed(r, x * r.arm, half, -half)]
    half, step = np.array([1, 1, 0]) * r.b / 2, r.arm / max(r.n_graduated, 1)
    full = [_closed(r, np.array([0, r.arm]), r.b / 2, -r.b / 2)] * int(r.n_full)
    return full + [_closed(r, np.array([0, x - step, x]), half, -half) for x in leaf_lengths(r)[len(full) :]]


def leaf_lengths(r: Worked) -> list[float]:
    """Of each leaf of a laminated spring, from the root."""
    return [r.arm] * int(r.n_full) + [r.arm * k / r.n_graduated for k in range(int(r.n_graduated), 0, -1)]


def _closed(r: Worked, x: Any, top: Any, bottom: Any) -> Any:
    arm = np.concatenate([x + 1j * top, (x + 1j * bottom)[::-1]])
    return np.concatenate([arm, -arm[::-1].conj()]) if r.arms == 2 else arm
