"""Figures of a form spring."""

from contextlib import suppress
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.patches import Polygon

from springkit.drawing.canvas import BLUE, GREY, INK, RED, Canvas, Characteristic, Picture
from springkit.sheet.notation import amount, number
from springkit.sheet.units import shown_value
from springkit.sheet.worked import Worked

from . import contour
from .elastica import path
from .elastica.beam import Beam
from .imported import pieces

_MOST_POINTS = 3000  # a record must stay small
_SHADES = colormaps["viridis_r"](np.linspace(0.08, 1, 10))  # darker is higher, in grey print too
_PARTING = 0.05


def pictures(result: Worked) -> dict[str, Picture]:
    """Contour, load curve and stress; and the sizing chart, where it is the stress that sets the limits."""
    found = {
        "drawing": Picture(
            "The contour, to scale: unloaded, and loaded with its stress", _drawing, live=True
        ),
        "diagram": Picture("Load curve, exact and linear", _diagram),
        "stress": Picture("Bending stress; positive is tension on the right", _stress),
        "contour": Picture("The centre line, with its segments and overall size", _contour),
    }
    if all(name in result.kept and not result.kept[name].critical for name in ("k_allow", "k_I")):
        found["sizing_force"] = Picture("Permissible load over the thickness", _sizing_force)
        found["sizing_travel"] = Picture("Deflection under that load", _sizing_travel)
    return found


def _shape(r: Worked, loaded: bool = True) -> tuple[Any, Any, Any]:
    solution = r.kept["solution"]
    beam, state = solution.beam, solution.last
    if not loaded:
        beam = Beam(r.kept["model"].unloaded)
        state = beam.unloaded()
    found = r.kept["model"].shape(beam, state)
    kept = np.unique(np.linspace(0, len(found[0]) - 1, _MOST_POINTS).astype(int))
    return tuple(values[kept] for values in found)


def _drawing(c: Canvas) -> None:
    r, last = c.result, c.result.curve[-1]
    c.paper()
    (along, loaded, stress), free = _shape(r), _shape(r, False)[1]
    both = np.concatenate([free, loaded])
    scale, at = c.fit(both, 1.62 + 1.62j, 2.3 + 1.75j)

    width = max(72 * scale * getattr(r, _size(r)), 2.2)
    c.ax.plot(*at(free), color="#c4c4c4", lw=width, solid_capstyle="butt")
    top = last["sigma_max"] if last["sigma_max"] > 1e-3 else 1
    shade = np.minimum(np.abs(stress[1:] + stress[:-1]) / 2 / top * len(_SHADES), len(_SHADES) - 1).astype(
        int
    )
    for index, colour in enumerate(_SHADES):
        used = np.append(shade == index, False) | np.append(False, shade == index)
        c.ax.plot(*at(np.where(used, loaded, np.nan)), color=colour, lw=width, solid_capstyle="butt")
        c.ax.fill([3.42, 3.52, 3.52, 3.42], 0.8 + 0.16 * (index + np.array([0, 0, 1, 1])), color=colour, lw=0)
    for share in (0, 0.5, 1):
        c.text(3.55, 0.8 + 1.6 * share, number(shown_value(share * top, "MPa", c.inch), 3), ha="left", size=7)
    c.text(3.86, 2.56, c.axis_label(r"$|\sigma|$", "MPa"), ha="right", size=7)

    _clamp(c, scale, at)
    tip = loaded[-1]
    if last["F"]:
        c.arrow(at(tip), at(tip + 0.4 / scale * np.exp(1j * np.radians(r.direction))))
    if last["M"]:
        turn = tip + 0.17 / scale * np.exp(1j * np.sign(last["M"]) * np.linspace(0, 4.5, 30))
        c.ax.plot(*at(turn[:-2]), color=BLUE, lw=1.2)
        c.arrow(at(turn[-5]), at(turn[-1]), lw=1.2)
    loads = [
        f"${name}$ = {amount(last[name], unit, c.inch)}"
        for name, unit in (("F", "N"), ("M", "N·mm"))
        if last[name]
    ]
    unstable = r.sigma_max is None
    c.text(0.08, 2.98, ("Just stable:  " if unstable else "") + ",  ".join(loads), color=BLUE, ha="left")
    if r.sigma_max:
        x, y = at(np.interp(r.z_peak, along, loaded))
        c.ax.plot([x, 0.14], [y, 0.11], "o", mfc="none", mec=RED, ms=9, mew=1.4)
        c.text(0.26, 0.11, c.equation("sigma_peak"), color=RED, ha="left")
    bar = 10 ** np.floor(np.log10(shown_value(1.1 / scale, "mm", c.inch)))
    bar *= max(step for step in (1, 2, 5) if step * bar <= shown_value(1.11 / scale, "mm", c.inch))
    length = bar / shown_value(1, "mm", c.inch)
    c.dimension((3.2 - scale * length, 0.06), (3.2, 0.06), amount(length, "mm", c.inch))
    for end, axis in ((0.25, "x"), (0.25j, "y")):
        c.arrow((3.45, 0.08), (3.45 + end.real, 0.08 + end.imag), GREY, lw=0.6)
        c.text(3.45 + 1.3 * end.real, 0.08 + 1.3 * end.imag, f"${axis}$", color=GREY)


def _clamp(c: Canvas, scale: float, at: Any) -> None:
    block = np.array([0.16j, -0.12 + 0.16j, -0.12 - 0.16j, -0.16j]) / scale
    corners = np.exp(1j * np.radians(c.result.start_angle)) * block
    c.ax.add_patch(Polygon(np.column_stack(at(corners)), fc="white", ec=INK, hatch="//////", lw=0.6))


def _contour(c: Canvas) -> None:
    r, segments = c.result, c.result.kept["pieces"]
    c.paper()
    line = np.array(pieces.points(segments, max(0.05, sum(abs(p.turn) for p in segments) / _MOST_POINTS)))
    scale, at = c.fit(line, 2.1 + 1.75j, 2.8 + 2.05j)
    _clamp(c, scale, at)
    c.ax.plot(*at(line), color=INK, lw=1.4)
    c.ax.plot(*at(np.array([p.end for p in segments])), "o", ms=3, mfc="white", mec=INK, mew=0.6)
    for index, point in pieces.labels(segments, 0.13 / scale):
        c.text(*at(point), str(index), color=BLUE)
    (left, bottom), (right, top) = map(at, pieces.corners(segments))
    if r.width * scale > 0.01:
        c.thin([left, left, np.nan, right, right], [top, bottom - 0.45, np.nan, top, bottom - 0.45], zorder=0)
        c.dimension((left, bottom - 0.41), (right, bottom - 0.41), amount(r.width, "mm", c.inch))
    if r.height * scale > 0.01:
        c.thin([right, left - 0.36, np.nan, right, left - 0.36], [top, top, np.nan, bottom, bottom], zorder=0)
        c.dimension((left - 0.32, bottom), (left - 0.32, top), amount(r.height, "mm", c.inch))


def _size(r: Worked) -> str:
    return "d" if "d" in r.inputs else "h"


def _diagram(c: Canvas) -> None:
    r = c.result
    curve = {name: np.append(0, column.values) for name, column in r.tables["curve"].columns.items()}
    F, M = curve["F"], curve["M"]
    load, words, unit = (F, "Force $F$", "N") if F[-1] else (np.abs(M), "Moment $|M|$", "N·mm")
    lines = {
        r"Along, $s_\text{n}$": (curve["s_n"], contour.travel_along(F, M, r.Q, r.P, r.EI), INK),
        r"Across, $s_\text{h}$": (curve["s_h"], contour.travel_across(F, M, r.T, r.Ph, r.EI), GREY),
    }
    c.chart(("Travel", "mm", 1), (words, unit, 1.75 * load[-1]))
    for label, (exact, linear, colour) in lines.items():
        c.line(exact, load, colour, label=label, lw=1.6 if colour == INK else 1)
        c.line(linear, load, colour, ls="--", lw=0.8, label=None if colour == INK else "Linear")
    exact, linear, _ = next(iter(lines.values()))
    excess = np.abs(linear - exact) - _PARTING * np.abs(exact)
    if (over := np.flatnonzero(excess > 1e-9)).size:
        k = over[0]  # the gap over the travel is nearly proportional to the load
        gaps = np.divide(np.abs(linear - exact), np.abs(exact), out=np.zeros(len(load)), where=exact != 0)
        parts = float(np.interp(_PARTING, gaps[k - 1 : k + 1], load[k - 1 : k + 1]))
        words = f"5 % apart at {amount(parts, unit, c.inch, 2)}"
        c.point(float(np.interp(parts, load, exact)), parts, "D", RED, words, mfc="white")
    if r.s_n is None:
        c.point(exact[-1], load[-1], "X", RED, f"Unstable:  {c.equation('F_critical')}")
    else:
        c.point(r.s_n, load[-1], "o", BLUE, c.equation("F" if r.F else "M", "s_n"))
    travels = np.concatenate([line[0] for line in lines.values()])
    reach = max(np.abs(travels).max(), 1e-3 * r.L * (np.abs(travels).max() < 1e-9))
    every = np.concatenate(
        [travels, *(np.clip(line[1], -1.6 * reach, 1.6 * reach) for line in lines.values())]
    )
    c.ax.set_xlim(c.shown([every.min() - 0.06 * reach, every.max() + 0.06 * reach], 0)[0])
    c.ax.legend(loc="upper left")


def _stress(c: Canvas) -> None:
    r = c.result
    along, _, stress = _shape(r)
    c.chart(("Distance from the clamp $z$", "mm", r.L), (r"Stress $\sigma$", "MPa", 1))
    if len(joints := r.tables["contour"].columns["length"].values.cumsum()[:-1]) < 30:
        c.ax.vlines(c.shown(joints, 0)[0], 0, 1, GREY, lw=0.6, ls=":", transform=c.ax.get_xaxis_transform())
    c.line([0, r.L], [0, 0], GREY, lw=0.6)
    c.line(along, stress, label="Just below the critical load" if r.sigma_max is None else None)
    levels = [0, stress.min(), stress.max()]
    sign = 1 if stress.max() >= -stress.min() else -1
    if r.sigma_max is not None:
        c.point(r.z_max, sign * r.sigma_max, "o", BLUE, c.equation("sigma_max"), mfc="white")
        levels.append(peak := np.copysign(r.sigma_peak, np.interp(r.z_peak, along, stress)))
        c.point(r.z_peak, peak, "^", BLUE, f"With bend and force:  {c.equation('sigma_peak')}")
    if r.sigma_allow:
        levels.append(sign * r.sigma_allow)
        c.line([0, r.L], [sign * r.sigma_allow] * 2, RED, ls="--", lw=1, label=c.equation("sigma_allow"))
    span = max(levels) - min(levels) or 1
    c.ax.set_ylim(c.shown(0, [min(levels) - 0.05 * span, max(levels) + 0.4 * span])[1])
    c.ax.legend(loc="upper right")


def _sizing(r: Worked) -> dict[str, Any]:
    """Each shape on the path is at the permissible stress for one thickness, and so under one load."""
    model, surface, size = r.kept["model"], r.kept["surface"], _size(r)
    problem, given = model.loaded(r.F, r.M), getattr(r, size)
    least, most = sorted([r.k_allow, 1 / r.k_I])
    found: dict[str, list[Any]] = {"factor": [], "ratio": [], "moved": [], "turn": []}
    top = min(3 * most, max(most, 100 / max(problem.f, abs(problem.m))))
    with suppress(path.OutOfRange):
        beam = path.beam_for(problem.scaled(top))
        for batch in path.follow(beam, np.geomspace(0.5 * least / top, 1, 50)):
            states = batch.at(slice(1, None))
            ratio = np.ones(len(states.t))
            for _ in range(12):  # the stress grows a little faster than the thickness
                used = np.maximum(surface.peak(beam, states, ratio) / r.sigma_allow, 1e-9)
                ratio = np.minimum(ratio / used**0.7, 1e9)
            for name, values in zip(
                found, (top * states.t, ratio, beam.moved(states), states.turn[-1]), strict=True
            ):
                found[name] += list(values)
    factor, ratio, moved, turn = (np.array(values) for values in found.values())
    ratio = np.minimum.accumulate(ratio)  # the stress on the way counts too
    bent = ratio < min(surface.thickest, 1e6)
    ratio = ratio[bent]
    return {
        "size": given * ratio,
        "load": (r.F or abs(r.M)) * factor[bent] * ratio**surface.power,
        "moved": model.L * moved[bent],
        "phi": np.degrees(turn[bent]),
    }


def _begin_sizing(c: Canvas, y: tuple[str, str, float]) -> tuple[str, float, float]:
    size = _size(c.result)
    given, required = getattr(c.result, size), getattr(c.result, f"{size}_required")
    c.chart((f"{'Diameter' if size == 'd' else 'Thickness'} ${size}$", "mm", 1.4 * max(given, required)), y)
    return size, given, required


def _sizing_force(c: Canvas) -> None:
    r, chart = c.result, _sizing(c.result)
    name, words, unit = ("F", "Force $F$", "N") if r.F else ("M", "Moment $|M|$", "N·mm")
    load = abs(getattr(r, name))
    size, given, required = _begin_sizing(c, (words, unit, 2.2 * load * max(1, r.k_allow)))
    c.line(chart["size"], chart["load"], label=c.equation("sigma_allow"))
    c.point(given, load * r.k_allow, "^", RED, c.equation(size, f"{name}_allow"))
    c.point(required, load, "s", RED, c.equation(f"{size}_required"), mfc="white")
    c.point(given, load, "o", BLUE, c.equation(size, name))
    c.ax.legend(loc="upper left")


def _sizing_travel(c: Canvas) -> None:
    r, chart = c.result, _sizing(c.result)
    size, given, _ = _begin_sizing(c, ("Travel", "mm", 1))
    c.line(chart["size"], chart["moved"].real, label=r"Along, $s_\text{n}$")
    c.line(chart["size"], -chart["moved"].imag, GREY, lw=1, label=r"Across, $s_\text{h}$")
    c.point(given, r.s_allow, "^", RED, c.equation("s_allow"))
    if r.s_n is not None:
        c.point(given, r.s_n, "o", BLUE, c.equation(size, "s_n"))
    c.ax.autoscale(axis="y")
    low, high = c.ax.get_ylim()
    c.ax.set_ylim(low, high + 0.55 * (high - low))
    lines = c.ax.get_legend_handles_labels()[0]
    c.ax.set_position((0.16, 0.145, 0.68, 0.815))
    angles = c.ax.twinx()
    angles.set_position(c.ax.get_position())
    lines += angles.plot(
        c.shown(chart["size"], 0)[0], np.abs(chart["phi"]), ":", color=INK, label=r"Rotation $|\varphi|$"
    )
    angles.set(ylabel="Rotation in degrees", ylim=(0, 1.6 * np.abs(chart["phi"]).max(initial=1e-6)))
    angles.legend(handles=lines, loc="upper right")


def characteristic(result: Worked) -> Characteristic:
    """The load curve: force over the travel along it, or for a moment alone, that over the angle."""
    curve = {name: np.append(0, column.values) for name, column in result.tables["curve"].columns.items()}
    by_force, reached = bool(curve["F"][-1]), result.s_n is not None
    x, y = (curve["s_n"], curve["F"]) if by_force else (np.abs(curve["phi"]), np.abs(curve["M"]))
    axes = (
        (("Travel $s$", "mm"), ("Force $F$", "N")) if by_force else (("Angle", "°"), ("Moment $M$", "N·mm"))
    )
    return Characteristic(*axes, x, y, {"2": (x[-1], y[-1])} if reached else {})
