"""Sketches of a compression spring: its ends, its free body, its seatings, and its tolerances."""

from typing import Any

import numpy as np

from springkit.drawing.canvas import BLUE, GREY, INK, PALE, RED, Canvas, Picture
from springkit.drawing.paper import turn
from springkit.springs.helical import exact
from springkit.springs.helical.coil_figures import BACK, FRONT

from .pen import Pen


def _ends(c: Canvas) -> None:
    pen, D, d, pitch, floor = Pen(c), 0.95, 0.15, 0.48, 0.95
    kinds = (
        ("Closed and ground", "angelegt, geschliffen", 1, True, "$n_t = n + 2$", r"$L_c = n_t \cdot d$"),
        ("Closed", "angelegt", 1, False, "$n_t = n + 2$", r"$L_c = (n_t + 1) \cdot d$"),
        ("Open and ground", "offen, geschliffen", 0, True, "$n_t = n + 1$", r"$L_c = n_t \cdot d$"),
        ("Open", "offen", 0, False, "$n_t = n$", r"$L_c = (n_t + 1) \cdot d$"),
    )
    for place, (name, german, closed, ground, coils, solid) in enumerate(kinds):
        x, low = 1.1 + 1.9 * place, 0 if ground else d / 2
        heights = [low, low + closed * d, low + closed * d + (3.5 - closed) * pitch]
        pen.coils(x + 1j * floor, [0, closed, 3.5], heights, D, d)
        seat = np.array([-0.75, 0.75, 0.75 - 0.12j, -0.75 - 0.12j]) + x + 1j * floor
        pen.area(seat, "white", lw=0, zorder=2.5)  # hides what is ground off
        pen.area(seat, "none", hatch="//////", lw=0, ec=GREY, zorder=2.6)
        pen.line(seat[:2], zorder=2.7)
        pen.thin(x + 1j * floor, x + 2.9j, ls="-.")
        pen.text(x + 0.68j, name)
        pen.text(x + 0.51j, german, style="italic", size=8)
        pen.text(x + 0.25j, f"{coils},  {solid}".replace("_t", r"_\mathrm{t}").replace("_c", r"_\mathrm{c}"))
    coil = 1.1 - D / 2 + 1j * (floor + d + pitch)
    for y in (d / 2, pitch - d / 2):
        pen.thin(coil + 1j * y, coil + 1j * y - 0.3)
    pen.dimension(coil - 0.24 + 0.5j * d, coil - 0.24 + 1j * (pitch - d / 2), "$a$", -0.11)


def _cut(c: Canvas) -> None:
    pen, D, d, rise = Pen(c), 1.5, 0.2, 0.27
    axis, cut = 1.2, 1.2 + D / 2 + 1.05j
    # From a cut on the right, right-hand wire rises away from the viewer.
    corners = [cut - D * (half % 2) + 1j * rise * half for half in range(5)]
    for first, colour in ((0, BACK), (1, FRONT)):
        for half in range(first, 4, 2):
            pen.wire(corners[half : half + 2], d, colour)
    top = corners[-1].imag + d / 2
    pen.area(axis + 1j * top + np.array([-0.9, 0.9, 0.9 + 0.07j, -0.9 + 0.07j]), "white")
    pen.section(cut, d)
    pen.thin(axis + 0.15j, axis + 1j * top, ls="-.")
    pen.arrow(axis + 1j * (top + 0.67), axis + 1j * (top + 0.07))
    pen.text(axis + 0.14 + 1j * (top + 0.45), "$F$", BLUE)
    pen.arrow(cut - 0.7j, cut - 0.5j * d, RED)
    pen.text(cut + 0.14 - 0.55j, "$F$", RED)
    pen.moment(cut, 0.33, 65, -55)
    pen.text(cut + 0.4, r"$F \cdot D/2$", RED, ha="left")
    pen.thin(cut - 0.7j, cut.real + 0.15j)
    pen.dimension(axis + 0.22j, cut.real + 0.22j, "$D/2$", 0.11j)

    start, run, slope = 4 + 0.75j, 3.1, 17
    end = start + run + 1j * run * np.tan(np.radians(slope))
    pen.thin(start, start + run, end)
    pen.wire([start, end], 0.07)
    pen.angle(start, 1.0, 0, slope, r" $\alpha_\mathrm{w}$")
    pen.text(start + run / 2 - 0.14j, r"$\pi D$")
    pen.text((start + run + end) / 2 + 0.08, "$a + d$", ha="left")
    pen.text(5.55 + 0.25j, "One coil, unrolled. Its slope splits the force.")
    at, along = start + 0.6 * (end - start), turn(slope)
    push, shear = -1.3 * along.imag * along, -1.3j * along.real * along  # together straight down
    pen.arrow(at + 1.36j, at + 0.06j)
    pen.arrow(at + 1.36j, at + 1.36j + push, RED)
    pen.arrow(at + 1.36j + push, at + 1.36j + push + shear, RED)
    pen.text(at + 0.13 + 0.75j, "$F$", BLUE)
    pen.text(at - 0.2 + 1.5j, r"$F_\mathrm{L} = F \sin\alpha_\mathrm{w}$", RED)
    pen.text(at - 0.3 + 0.65j, r"$F_\mathrm{Q} = F \cos\alpha_\mathrm{w}$", RED, ha="right")


def _crank(c: Canvas) -> None:
    pen, wire, lever, swing = Pen(c), 3.0 + 1.9j, 2.1, 17
    tip, moved = wire - lever, wire - lever * turn(swing)
    pen.thin(tip.real + 0.75j, tip.real + 2.9j, ls="-.")
    pen.line([wire, tip], GREY, lw=2.5)
    pen.line([wire, moved], lw=2.5)
    pen.section(wire, 0.5)
    pen.angle(wire, 1.2, 180, 180 + swing, r"$\varphi$")
    pen.arrow(tip + 0.7j, tip + 0.03j)
    pen.text(tip + 0.14 + 0.5j, "$F$", BLUE)
    pen.moment(wire, 0.42, 60, -60)
    pen.text(wire + 0.56, "$T$", RED)
    pen.thin(wire, wire + 0.95j)
    pen.dimension(tip + 0.87j, wire + 0.87j, "$D/2$", 0.11j)
    for point in (tip, moved):
        pen.thin(point, 0.55 + 1j * point.imag)
    pen.dimension(0.62 + 1j * tip.imag, 0.62 + 1j * moved.imag, "$s$", -0.12)
    pen.text(1.95 + 0.4j, "Seen along the wire, the coil is a crank:\n" r"$s = \varphi \cdot D/2$")


def _seatings(c: Canvas) -> None:
    pen, t = Pen(c), np.linspace(0, 1, 241)
    k = 4.4934  # tan k = k
    kinds: tuple[tuple[str, str, Any], ...] = (
        ("0.5", "clamped,\nclamped and guided", (1 - np.cos(2 * np.pi * t)) / 2),
        ("0.7", "clamped,\npinned", (np.sin(k * t) - k * np.cos(k * t) + k * (1 - t)) / 6.283),
        ("1", "pinned,\npinned", np.sin(np.pi * t)),
        ("1", "clamped,\nparallel but swaying", 1 - np.cos(np.pi * t)),
        ("2", "clamped,\nfree", 2 * (1 - np.cos(np.pi * t / 2))),
    )
    for place, (nu, words, bow) in enumerate(kinds):
        foot = 0.75 + 1.52 * place + 0.92j
        axis = foot + 0.2 * bow + 1.55j * t
        across = -1j * np.gradient(axis) / np.abs(np.gradient(axis))
        pen.thin(foot, foot + 1.6j, ls="-.")
        pen.line(axis + 0.2 * across * np.sin(24 * np.pi * t), GREY, lw=1)
        pen.line(axis, RED, ls="--", lw=1)
        for end, out, how in zip((0, -1), (-1j, 1j), words.split(",\n"), strict=True):
            at = axis[end]
            pen.line([at - 0.27 * across[end], at + 0.27 * across[end]], lw=2.2)
            if how == "pinned":
                pen.area([at, at + 0.14 * out + 0.08, at + 0.14 * out - 0.08], "white")
                pen.section(at, 0.06, hatch="")
            if end == 0:
                pen.wall(at - 0.36 - 0.14j * (how == "pinned"), at + 0.36 - 0.14j * (how == "pinned"))
            elif how in ("pinned", "clamped and guided"):
                half, low = (0.1, at + 0.08j) if how == "pinned" else (0.3, at - 0.08j)
                pen.wall(low + half + 0.22j, low + half)  # the guides
                pen.wall(low - half, low - half + 0.22j)
        tip = axis[-1] + (0.14j if words.endswith("pinned") else 0.02j)
        pen.arrow(tip + 0.4j, tip)
        pen.text(foot.real + 0.55j, rf"$\nu$ = {nu}", weight="bold")
        pen.text(foot.real + 0.27j, words, size=8)


def _steep(c: Canvas) -> None:
    r, slope = c.result, np.linspace(3, 20, 60)
    c.free_chart(
        (r"Slope of the free spring's wire $\alpha_0$", "°"), ("Exact force against the standard's", "%")
    )
    pitch = np.pi * r.D * np.tan(np.radians(slope))
    for share, dash in ((0.01, ":"), (0.5, "--"), (1, "-")):
        travel = share * r.n * (pitch - r.d)
        force = np.where(travel > 0, exact.force(r.n, r.d, r.D, pitch, r.G, r.E, travel), np.nan)
        words = {0.01: "At the start", 0.5: "Halfway", 1: "At solid"}[share]
        c.line(slope, 100 * (force / (r.R * travel) - 1), ls=dash, label=words)
    c.line([3, 20], [-exact.NOTABLE] * 2, RED, lw=0.8, label="The form warns")
    if r.results.get("F2_deviation") is not None:
        c.point(r.alpha_free, r.F2_deviation, "o", BLUE, "This spring at point 2")
    c.ax.set(xlim=(0, 20), ylim=(-16, 0))
    c.ax.legend(loc="lower left")


def _built_in(c: Canvas) -> None:
    pen, origin = Pen(c), 0.45 + 0.6j
    pen.axes(origin, 3.3 + 2.2j, "Length $L$", "Force $F$")
    free, fitted = origin + 2.3, 0.6
    ends = [
        (free + extra, rate * (2.3 + extra - 0.25)) for extra, rate in ((0.25, 0.9), (0, 0.78), (-0.25, 0.66))
    ]
    tops = [origin + 0.25 + 1j * force for _, force in ends]
    pen.area([ends[0][0], tops[0], tops[2], ends[2][0]], PALE, lw=0)
    pen.thin(origin + fitted, origin + fitted + 2.05j)
    names = (r"$F_\mathrm{max}$", "", r"$F_\mathrm{min}$")
    for (foot, _), top, name in zip(ends, tops, names, strict=True):
        pen.line([foot, top], RED if name else INK, ls="--" if name else "-")
        at = top + (foot - top) * (fitted - 0.25) / (foot - top).real
        pen.dot(at, RED if name else BLUE)
        pen.thin(origin + 1j * (at - origin).imag, at, ls=":")
        pen.text(origin - 0.05 + 1j * (at - origin).imag, name or "$F_2$", RED if name else BLUE, ha="right")
    pen.text(origin + fitted - 0.14j, "$L_2$")
    pen.dimension(ends[2][0] - 0.1j, ends[0][0] - 0.1j, r"$L_0 \pm T$", -0.15j)
    pen.text(2.0 + 2.0j, "long, thick wire,\nnarrow coils", RED, ha="left")
    pen.text(1.12 + 0.86j, "short, thin\nwire, wide coils", RED, ha="left", size=8)


SKETCHES = {
    "ends": Picture("The four kinds of end, and the gap between two coils", _ends, 2),
    "cut": Picture("The free body above a cut, and one coil unrolled", _cut, 2),
    "crank": Picture("Twist becomes travel", _crank),
    "seatings": Picture("Five seatings, and how the spring bows in each", _seatings, 2),
    "steep": Picture("The exact helix against the standard's formula", _steep),
    "built_in": Picture("Tolerances at a fixed length", _built_in),
}
