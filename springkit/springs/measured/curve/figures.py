"""Figures of a measured curve."""

from typing import Any

import numpy as np

from springkit.drawing.canvas import BLUE, GREY, INK, PALE, RED, Canvas, Picture
from springkit.sheet.worked import Worked

_BUCKETS = 600


def pictures(result: Worked) -> dict[str, Picture]:
    """The curve, and where there is a line, the departure from it."""
    thin = "; thinned, with every peak kept" if result.points > 6 * _BUCKETS else ""
    found = {"curve": Picture(f"The measured curve{thin}", _curve)}
    if result.R is not None:
        found["residuals"] = Picture("The first cycle's departure from the line", _residuals)
    return found


def thinned(*columns: Any) -> Any:
    """The indices to draw: of each short run the first point, and the extremes of each column."""
    count = len(columns[0])
    if count <= 6 * _BUCKETS:
        return np.arange(count)
    size = -(-count // _BUCKETS)
    starts = np.arange(0, count, size)
    picked = [starts, np.array([count - 1])]
    for column in columns:
        runs = np.pad(column, (0, -count % size), "edge").reshape(-1, size)
        picked += [starts + runs.argmin(axis=1), starts + runs.argmax(axis=1)]
    return np.unique(np.concatenate(picked))


def _trace(c: Canvas, x: Any, y: Any, colour: str, label: str, **style: Any) -> None:
    shown = thinned(x, y)
    c.line(x[shown], y[shown], colour, label=label, marker="." if len(x) < 60 else "", ms=4, **style)


def _curve(c: Canvas) -> None:
    r, curve = c.result, c.result.kept["curve"]
    x = curve.rows if curve.s is None else curve.s
    c.free_chart(("Row of the file", "") if curve.s is None else ("Travel $s$", "mm"), ("Force $F$", "N"))
    if curve.cycle:
        start, peak = curve.cycle[:2]
        if start or peak + 1 < len(x):
            _trace(c, x, curve.F, GREY, "The rest", lw=0.6)
        _trace(c, x[start : peak + 1], curve.F[start : peak + 1], BLUE, "First loading")
    else:
        _trace(c, x, curve.F, BLUE, "Measured")
    if r.results.get("F_low") is not None:
        c.ax.axhspan(*c.shown(0, [r.F_low, r.F_high])[1], color=PALE, zorder=0, label="Window")
    if r.R is not None:
        forces = np.array([max(r.F0, 0) if r.F_peak > r.F0 else 0, r.F_peak])
        c.line((forces - r.F0) / r.R, forces, INK, ls="--", lw=0.9, label=c.equation("R"))
    top = int(curve.F.argmax())
    c.point(x[top], curve.F[top], "^", RED, c.equation("F_max"))
    c.legend()


def _residuals(c: Canvas) -> None:
    r, curve = c.result, c.result.kept["curve"]
    start, peak, end, _ = curve.cycle
    off = curve.F - r.F0 - r.R * curve.s
    c.free_chart(("Travel $s$", "mm"), ("Force above the line", "N"))
    if end > peak:
        _trace(c, curve.s[peak : end + 1], off[peak : end + 1], GREY, "After the peak", lw=0.8, ls="--")
    _trace(c, curve.s[start : peak + 1], off[start : peak + 1], BLUE, "First loading", lw=1)
    inside = curve.s[curve.window]
    c.ax.axvspan(*c.shown([inside.min(), inside.max()], 0)[0], color=PALE, zorder=0, label="Window")
    c.ax.axhline(0, color=INK, lw=0.6)
    c.legend()
