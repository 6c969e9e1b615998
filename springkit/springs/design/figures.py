"""Figures of a search: where springs are feasible, what space costs in mass, and the best spring."""

from functools import partial
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.ticker import LogLocator, NullLocator

from springkit.drawing.canvas import BLUE, GREY, INK, RED, Canvas, Characteristic, Picture
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import NOISE
from springkit.springs.helical.compression import figures as compression
from springkit.springs.helical.extension import figures as extension

from .search import Search, is_assessed
from .stock.fitting import MISSES, PASSES

_WORDS = {
    "w_min": "Least spring index",
    "w_max": "Greatest spring index",
    "n": "Two active coils",
    "force": "Force within 3 %, exact helix",
    "buckling_tolerance": "Buckling, at the longest",
    "clearance_risk": "Solid before its force",
    "fatigue_risk": "Safe part of the fatigue line",
    "loop_fatigue_risk": "The same for the loops",
    "gaps": "Least gaps, at the length asked",
    "size": "Longest spring that can be entered",
    "softening": "Softening by the loops",
    "too_long": "Too long, even with all initial tension",
    "too_short": "Too short, even with no initial tension",
}
_PENS = [(RED, "-"), (INK, "--"), (BLUE, "-."), (INK, ":"), (RED, "--"), (GREY, "-"), (BLUE, ":")]
_FEASIBLE = "#c9e0ee"
_INDICES = np.geomspace(1.5, 60, 1500)


def pictures(result: Worked) -> dict[str, Picture]:
    """The feasible region; and where there is a spring, the trade-off and the best spring's own figures."""
    found, best = {}, result.kept.get("best")
    if stock := result.kept.get("stock"):
        if np.isfinite(stock.shelf.v["rate"]).any():
            found["stock"] = Picture("The catalogue’s springs, and those that do the job", _stock, 2)
    elif (best or "nearest" in result.kept) and len(_wires(result)) > 1:
        found["region"] = Picture(
            "The feasible region. Every spring in the chart has the required rate", _region, 2
        )
    if best:
        if best.mass is not None and not stock:
            search = result.kept["search"]
            found["trade_off"] = Picture(
                "Mass against width", partial(_trade_off, "De", r"Outer diameter $D_\text{e}$")
            )
            if np.isnan(search.demand.L1):
                draw = partial(_trade_off, search.kind.length, f"Length $L_{search.kind.length[1]}$")
                found["trade_off_length"] = Picture("Mass against length", draw)
        for name, picture in (
            (extension if best.calculation == "extension" else compression).pictures(best).items()
        ):
            caption = picture.caption.replace("The spring", "The best spring")
            caption = caption if "best" in caption else f"{caption} (best spring)"
            found[name] = picture.of(best, caption)
    return dict(sorted(found.items(), key=lambda item: -item[1].columns))  # so that no row has a gap


def _stock(c: Canvas) -> None:
    r, shelf = c.result, c.result.kept["stock"].shelf
    width, rate = shelf.v["D"] + shelf.v["d"], shelf.v["rate"]
    c.free_chart((r"Outer diameter $D_\text{e}$", "mm"), ("Rate $R$", "N/mm"))
    c.ax.set_position((0.1, 0.145, 0.58, 0.815))
    c.ax.set(xscale="log", yscale="log")
    judged = ~np.isin(shelf.outcomes, list(shelf.doubts)) & (rate > 0)
    passing, missing = shelf.outcomes == PASSES, np.isin(shelf.outcomes, MISSES)
    for which, colour, marker, size, label in (
        (missing, GREY, ".", 2.5, "Misses a force"),
        (~passing & ~missing, RED, "x", 3.5, "Does not pass otherwise"),
        (passing, BLUE, "o", 4, "Does the job"),
    ):
        if len(rows := np.flatnonzero(judged & which)):
            rows = rows[:: len(rows) // 600 + 1]
            c.line(width[rows], rate[rows], colour, ls="", marker=marker, ms=size, mew=0.7, label=label)
    if best := r.kept.get("best"):
        c.line([best.De], [best.R], INK, ls="", marker="*", ms=10, mfc="white", label="Best")
    right, level = c.shown(r.results.get("De_max", np.nan), r.R_required)
    c.ax.axhline(level, color=INK, ls="--", lw=0.8, label=c.equation("R_required"))
    if "De_max" in r.inputs:
        c.ax.axvline(right, color=INK, ls=":", lw=1, label=c.equation("De_max"))
    for axis, span in ((c.ax.xaxis, c.ax.get_xlim()), (c.ax.yaxis, c.ax.get_ylim())):
        steps = (1,) if span[1] > 300 * span[0] else (1, 2, 5) if span[1] > 8 * span[0] else range(1, 10)
        axis.set_major_locator(LogLocator(subs=list(steps)))
        axis.set_major_formatter("{x:g}")
        axis.set_minor_locator(NullLocator())
    c.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False)


def _centre(result: Worked) -> tuple[Worked, float]:
    """A spring of the wire that the chart is drawn around, and its diameter."""
    best = result.kept.get("best")
    return (best, best.D) if best else result.kept["nearest"]


def _wires(result: Worked) -> list[Worked]:
    search: Search = result.kept["search"]
    centre, _ = _centre(result)
    probes = search.probes(str(centre.inputs["material"]), 0.62 * centre.d, 1.65 * centre.d)
    return list(probes)[::-1]


def _region(c: Canvas) -> None:
    search: Search = c.result.kept["search"]
    (centre, D), wires, ranking = _centre(c.result), _wires(c.result), c.result.kept["fitting"]
    material, d = centre.inputs["material"], np.array([probe.d for probe in wires])
    same = np.array([batch.probe.inputs["material"] == material for batch in ranking.batches], bool)
    dots = np.column_stack([ranking.columns["d"], ranking.columns["D"]])[same[ranking.columns["wire"]]]
    dots = np.unique(dots[(dots[:, 0] >= d[0]) & (dots[:, 0] <= d[-1])], axis=0)
    seen = np.append(dots[:, 1], D)
    c.free_chart((f"Wire diameter $d$ of {material}", "mm"), ("Mean diameter $D$", "mm"))
    c.ax.set_position((0.09, 0.145, 0.55, 0.815))
    x, y = c.shown(d[[0, -1]], [0.6 * seen.min(), 1.3 * seen.max()])
    c.ax.set(xlim=x, ylim=y)

    fields = [search.field(probe, probe.d * _INDICES) for probe in wires]
    words = _WORDS | {name: check.label for name, check in wires[0].checks.items()}
    words |= {name: limit.label for name, limit in search.limits.items()}
    fine = np.geomspace(d[0], d[-1], 150)
    lowest, highest = fine * _INDICES[0], fine * _INDICES[-1]
    pens, marks = cycle(_PENS), list[Any]()
    for name in fields[0]:
        if (
            name == "buckling"
            and "buckling_tolerance" in fields[0]
            and search.wishes["utilisation_max"] == 100
        ):
            continue
        bounds = np.array([_bounds(field.get(name, 0)) for field in fields]).T
        low, high, has_low, has_high = (np.interp(np.log(fine), np.log(d), values) for values in bounds)
        lowest, highest = np.maximum(lowest, fine * low), np.minimum(highest, fine * high)
        edges: list[Any] = [
            np.where(has_low == 1, fine * low, np.nan),
            [np.nan],
            np.where(has_high == 1, fine * high, np.nan),
        ]
        points = np.column_stack(c.shown(np.r_[fine, np.nan, fine], np.concatenate(edges)))
        if (visible := (points[:, 1] > y[0]) & (points[:, 1] < y[1])).any():
            colour, dash = next(pens)
            c.ax.plot(*points.T, color=colour, ls=dash, lw=1.1, label=f"{len(marks) + 1}  {words[name]}")
            _mark(c, points[visible], colour, marks, c.shown(centre.d, D))
    if c.result.fitting:  # a wire without data for a check has no known region
        assessed = np.interp(fine, d, [is_assessed(probe) for probe in wires]) == 1
        highest = np.where(assessed, highest, lowest)
    across, (below, above) = c.shown(fine, [lowest, highest])
    c.ax.fill_between(
        across,
        below,
        above,
        below < above,
        interpolate=True,
        color=_FEASIBLE,
        lw=0,
        label="Within every limit",
    )
    if len(dots):
        label = "Spring that passes" if c.result.fitting else "Spring that fails no check"
        c.line(
            dots[:: len(dots) // 600 + 1, 0],
            dots[:: len(dots) // 600 + 1, 1],
            BLUE,
            ls="",
            marker=".",
            ms=2.5,
            label=label,
        )
    marker, size, label = (
        ("*", 10, "Best") if "best" in c.result.kept else ("X", 7, "Nearest, with more space")
    )
    c.line([centre.d], [D], INK, ls="", marker=marker, ms=size, mfc="white", label=label, zorder=6)
    c.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False)


def _bounds(load: Any) -> tuple[float, float, bool, bool]:
    """The least and the greatest index that a limit allows, and whether each is a boundary."""
    load = np.broadcast_to(load, _INDICES.shape)
    if not len(allowed := np.flatnonzero(load <= 1 + NOISE)):
        return _INDICES[load.argmin()], _INDICES[load.argmin()], False, False
    return _INDICES[allowed[0]], _INDICES[allowed[-1]], allowed[0] > 0, allowed[-1] < len(load) - 1


def _mark(c: Canvas, points: Any, colour: str, marks: list[Any], best: tuple[Any, Any]) -> None:
    """Number a line at a point well inside the chart, far from the best spring and the other numbers."""
    shares = c.ax.transLimits.transform(points)
    room = np.minimum(np.minimum(shares, 1 - shares).min(axis=1), 0.08) * 2
    for other in marks:
        room = np.minimum(room, np.hypot(*(shares - other).T))
    place = int((room + 0.02 * np.hypot(*(shares - c.ax.transLimits.transform(best)).T)).round(6).argmax())
    marks.append(shares[place])
    box = {"boxstyle": "circle,pad=0.15", "fc": "white", "ec": colour, "lw": 0.7}
    c.ax.text(
        points[place, 0],
        points[place, 1],
        str(len(marks)),
        size=7,
        ha="center",
        va="center",
        bbox=box,
        zorder=5,
    )


def _trade_off(name: str, words: str, c: Canvas) -> None:
    r, columns = c.result, c.result.kept["fitting"].columns
    best, size, mass = r.kept["best"], columns[name], columns["mass"]
    order = np.lexsort([mass, size])
    front = order[mass[order] <= np.minimum.accumulate(mass[order])]
    left, right = 0.9 * size.min(), 1.25 * max(getattr(best, name), size[front[-1]])
    top = 1.7 * max(best.mass, mass[front[0]])
    c.chart((words, "mm", right), ("Mass $m$", "g", top))
    c.ax.set_xlim(left=c.shown(left, 0)[0])
    shown = np.flatnonzero((size < right) & (mass < top))
    shown = shown[:: len(shown) // 600 + 1]
    c.line(size[shown], mass[shown], GREY, ls="", marker=".", ms=2.5)
    steps = np.append(size[front], right), np.append(mass[front], mass[front[-1]])
    c.line(*steps, BLUE, drawstyle="steps-post", label="Lightest within that size")
    if r.mass_min is not None:
        c.line([left, right], [r.mass_min] * 2, RED, ls="--", lw=1, label=c.equation("mass_min"))
    c.line(
        [getattr(best, name)],
        [best.mass],
        INK,
        ls="",
        marker="*",
        ms=10,
        mfc="white",
        label=f"Best:  {c.equation('mass')}",
    )
    c.legend(loc="lower right")


def characteristic(result: Worked) -> Characteristic | None:
    """That of the best spring."""
    best = result.kept.get("best")
    return (
        (extension if best.calculation == "extension" else compression).characteristic(best) if best else None
    )
