"""A spring's wire in space, from which its view, its centre line and its solid are all made."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Wire:
    """Points x, y, z of a smooth centre line in mm, and the diameter `d` there, or one for all.

    `ground` are the two values of z between which grinding leaves it. With a `width` it is a strip of the
    thickness `d` that lies in the x-y plane.
    """

    points: Any
    d: Any
    ground: tuple[float, float] | None = None
    width: float | None = None

    @cached_property
    def along(self) -> Any:
        """The distance of each point from the first, by the chords."""
        return np.append(0, np.linalg.norm(np.diff(self.points, axis=0), axis=1).cumsum())

    @cached_property
    def tangents(self) -> Any:
        """The direction of the wire at each point."""
        slopes = np.gradient(self.points, self.along, axis=0, edge_order=2)
        return slopes / np.linalg.norm(slopes, axis=1, keepdims=True)

    @property
    def radii(self) -> Any:
        """Half the diameter at each point."""
        return np.broadcast_to(self.d, len(self.points)) / 2

    def piece(self, start: int, stop: int | None) -> "Wire":
        """The wire between two of its points."""
        return replace(self, points=self.points[start:stop], d=2 * self.radii[start:stop])

    def finer(self, step: float) -> "Wire":
        """The same wire with its points this close, on the cubics between the present ones."""
        along = np.linspace(0, self.along[-1], max(int(self.along[-1] / step), 8) + 1)
        i = np.minimum(np.searchsorted(self.along, along, "right"), len(self.along) - 1) - 1
        span = np.diff(self.along)[i, None]
        t = (along - self.along[i])[:, None] / span
        points = self.points[i] + t * t * (3 - 2 * t) * (self.points[i + 1] - self.points[i])
        points += span * t * (1 - t) * ((1 - t) * self.tangents[i] - t * self.tangents[i + 1])
        return replace(self, points=points, d=np.interp(along, self.along, 2 * self.radii))


def spline(along: Any, points: Any, slopes: Any) -> tuple[Any, list[int]]:
    """The cubic B-spline through points with these slopes: its poles, and how often each knot counts."""
    thirds = np.diff(along).reshape(-1, *[1] * (points.ndim - 1)) / 3
    handles = np.stack([points[:-1] + thirds * slopes[:-1], points[1:] - thirds * slopes[1:]], axis=1)
    poles = np.concatenate([points[:1], handles.reshape(-1, *points.shape[1:]), points[-1:]])
    return poles, [4, *[2] * (len(along) - 2), 4]


def joined(*runs: Any) -> Any:
    """Runs of points as one. Each begins where the one before ends, and may have no length."""
    points = np.concatenate(runs)
    steps = np.linalg.norm(np.diff(points, axis=0), axis=1)
    return points[np.append(True, steps > 1e-7 * steps.max())]


def straight(start: Any, end: Any, step: float) -> Any:
    """A straight run. Its points close up to `step` at the ends, so that no bend spreads into it."""
    length = float(np.linalg.norm(np.subtract(end, start)))
    near = np.geomspace(min(step / max(length, 1e-12), 0.1), 0.4, 6)
    return start + np.multiply.outer(np.r_[0, near, 1 - near[::-1], 1], np.subtract(end, start))
