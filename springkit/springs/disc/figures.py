"""Figures of a disc spring."""

from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection

from springkit.drawing.canvas import BLUE, GREY, INK, PALE, RED, Canvas, Characteristic, Picture
from springkit.sheet.notation import amount, number
from springkit.sheet.worked import Worked
from springkit.springs.helical.coil_figures import BACK, FRONT

from . import almen, fatigue, real, tables
from .outline import disc_outline, edges_in_sight, stack_outlines

_FAMILY = (0.4, 0.75, 1.3, 2**0.5, 2)


def pictures(result: Worked) -> dict[str, Picture]:
    """Stack, spring diagram, section and family; the fatigue chart where there is a line."""
    found = {
        "drawing": Picture("The spring to scale: free on the left, at point 2 on the right", _stack),
        "diagram": Picture("Spring diagram, with the band of friction", _diagram),
        "family": Picture("The curve among its family", _family),
        "stresses": Picture("The five stresses over the travel of one disc", _stresses),
        "turning": Picture("The section turns about S, and keeps its shape", _turning, 2, lesson=True),
        "arrangements": Picture("Four ways to stack one disc", _arrangements, 2, lesson=True),
    }
    if result.results.get("goodman_H0"):
        found["goodman"] = Picture("Fatigue chart of the edges II and III", _goodman)
    caption = "One disc, to scale, with its stresses at point 2; tension is positive"
    return found | {"section": Picture(caption, _section, 2)}


def characteristic(result: Worked) -> Characteristic:
    """The stack's force over its travel, until flat or to point 2."""
    return Characteristic.of_force(result, *_curve(result))


def _curve(r: Worked) -> tuple[Any, Any]:
    travel = np.linspace(0, max(r.sc, r.s2), 61)
    return travel, r.parallel * r.kept["curve"](travel / r.series)


def _cut(
    c: Canvas, discs: list[Any], origin: complex, scale: float, *sides: int, pack: int = 1, hatch: str = ""
) -> None:
    """The right (1) or left (−1) half of each disc, or both: its section, and the edges behind."""
    lw = 0.6 if len(discs) < 25 else 0.25
    for side in sides or (1, -1):
        halves = origin + scale * (side * np.real(discs) + 1j * np.imag(discs))
        edges = halves[:, :3][edges_in_sight(discs, pack)]
        c.ax.hlines(edges.imag, origin.real, edges.real, color=GREY, lw=lw, zorder=1)
        points = list(np.stack([halves.real, halves.imag], -1))
        c.ax.add_collection(
            PolyCollection(points, fc=FRONT if hatch else BACK, ec=INK, lw=lw, hatch=hatch, zorder=1.5)
        )


def _stack(c: Canvas) -> None:
    r, counts = c.result, (int(c.result.series), int(c.result.parallel))
    c.paper()
    pressed = max(r.L2, r.Lc)
    scale = min(3 / r.De, 1.95 / r.L0)
    x, y, half = 1.95, 1.5 - scale * r.L0 / 2, scale * r.De / 2
    for side, travel, name, length in ((-1, 0, "L0", r.L0), (1, r.s_disc2, "L2", pressed)):
        top, edge = y + scale * length, x + side * (half + 0.17)
        _cut(c, stack_outlines(r, travel, *counts), complex(x, y), scale, side, pack=counts[1])
        for level in (y, top):
            c.thin([x, edge + side * 0.05], [level, level])
        c.dimension((edge, y), (edge, top), "")
        c.text(edge + side * 0.13, (y + top) / 2, c.equation(name), rotation=90)
        c.thin([x + side * half] * 2, [y, y - 0.29])
    c.thin([x, x], [y - 0.06, y + scale * r.L0 + 0.06], ls="-.")
    c.arrow((x + 0.75 * half, y + scale * r.L0 + 0.3), (x + 0.75 * half, top))
    c.text(x + 0.75 * half, y + scale * r.L0 + 0.4, c.equation("F2"), color=BLUE)
    c.dimension((x - half, y - 0.25), (x + half, y - 0.25), "")
    c.text(x, y - 0.36, c.equation("De"))
    words = [r.kept["size"], c.equation("series", "parallel") * (counts != (1, 1))]
    c.text(0.1, 2.98, ":  ".join(filter(None, words)), ha="left")


def _section(c: Canvas) -> None:
    r, corners = c.result, disc_outline(c.result)
    c.paper()
    scale = min(5.6 / r.De, 0.9 / r.l0)
    foot = 3.5 + 1.25j
    _cut(c, [corners], foot, scale, hatch="//////")
    at = foot + scale * corners
    x, y, top = foot.real, foot.imag, at[0].imag
    c.thin([x, x], [y - 0.15, top + 0.15], ls="-.")
    for name, corner, level in (("Di", at[1], y - 0.62), ("De", at[3], y - 1.0)):
        for side in (corner.real, 2 * x - corner.real):
            c.thin([side, side], [corner.imag, level - 0.05])
        c.dimension((2 * x - corner.real, level), (corner.real, level), c.equation(name))
    left = 2 * x - at[3].real - 0.2
    for corner in (at[0], at[2]):
        c.thin([left - 0.05, 2 * x - corner.real], [corner.imag] * 2)
    c.dimension((left, y), (left, top), c.equation("l0"))
    sizes = c.equation("t", *["t_reduced"] * ("t_reduced" in r.quantities), "h0")
    c.text(0.4, 2.85, (f"Size {r.kept['size']}:  " if r.kept["size"] else "") + sizes, ha="left")
    radius = (r.De - r.Di) / 2 / np.log(r.delta)
    om = at[0] + (at[3] - at[0]) * (radius - r.Di / 2) / ((r.De - r.Di) / 2)
    places = {"OM": (om, om.real, top + 0.72, "center"), "I": (at[0], at[0].real - 0.2, top + 0.35, "right")}
    places["II"] = (at[1], at[1].real - 0.15, y - 0.25, "right")
    places["III"] = (at[2], at[2].real - 0.15, y - 0.45, "right")
    places["IV"] = (at[3], at[3].real + 0.15, top + 0.2, "left")
    for point, (z, u, v, side) in places.items():
        colour = RED if r.number(f"sigma_{point}2") > 0 else BLUE
        c.ax.plot([z.real, u], [z.imag, v], color=colour, lw=0.6, marker="o", ms=4, markevery=[0])
        c.text(u, v + 0.08 * (side == "center"), f" {c.equation(f'sigma_{point}2')} ", ha=side, color=colour)


def _diagram(c: Canvas) -> None:
    r = c.result
    travel, force = _curve(r)
    friction = r.results.get("wM", 0), r.wR, r.parallel
    up, down = real.loading_force(force, *friction), real.unloading_force(force, *friction)
    c.chart(("Travel $s$", "mm", 1.05 * travel[-1]), ("Force $F$", "N", 1.75 * float(np.max(up))), top=0.86)
    c.ax.set_ylim(bottom=min(0, 1.1 * c.shown(0, np.min(up))[1]))
    c.length_axis(r.L0, -1)
    xs, ys = c.shown(travel, np.array([down, up]))
    c.ax.fill_between(xs, *ys, fc=PALE, ec=BLUE, lw=0.4, label="Loading above, unloading below")
    usual = np.linspace(0, min(r.s_allow, travel[-1]), 40)
    c.line(travel, force, RED, ls="--", lw=1)
    c.line(usual, np.interp(usual, travel, force))
    for i, offset in (("1", (-5 if r.s1 > 0.05 * r.sc else 5, 11)), ("2", (7, -10))):
        s, F = r.number(f"s{i}"), r.number(f"F{i}")
        c.line([0, s, s], [F, F, 0], GREY, lw=0.6, ls=":")
        c.working_point(i, s, F, c.equation(f"F{i}", f"L{i}"), offset)
    if r.s_allow <= travel[-1]:
        c.point(r.s_allow, np.interp(r.s_allow, travel, force), "^", RED, f"Limit:  {c.equation('s_allow')}")
    c.point(r.sc, r.Fc, "s", INK, f"Flat:  {c.equation('Fc')}")
    if r.results.get("s_peak", np.inf) <= travel[-1]:
        c.point(r.s_peak, r.F_peak, "X", RED, f"Peak:  {c.equation('F_peak')}")
    c.ax.legend(loc="upper left", fontsize=7)


def _family(c: Canvas) -> None:
    r, curve = c.result, c.result.kept["curve"]
    end = max(1, r.s_disc2 / curve.h)
    x, flat = np.linspace(0, end, 61), curve(curve.h)
    own = curve(x * curve.h) / flat
    c.chart(("Travel over cone height $s/h_0$", "", end), ("Force over that when flat $F/F_c$", "", 1))
    for ratio, dash in zip(_FAMILY, (":", (0, (4, 2)), "-.", (0, (1, 3)), (0, (8, 2))), strict=True):
        member = almen.Curve(1, 1, 1, ratio)
        c.line(x, member(x * ratio) / member(ratio), GREY, lw=0.9, ls=dash, label=f"{ratio:.3g}")
    c.line(x, own, BLUE, lw=1.8, label=f"{number(curve.K4 * curve.h / curve.t, 3)}, this")
    c.ax.plot(r.s_disc2 / curve.h, r.F_disc2 / flat, "o", color=BLUE, clip_on=False, label="Point 2")
    c.ax.set_ylim(min(0, 1.1 * own.min()), 1.08 * max(1.3, own.max()))
    title = "$h_0/t$" if curve.K4 == 1 else "$K_4 h_{0r}/t_r$"
    c.ax.legend(loc="lower right", title=title, ncols=2, columnspacing=0.8, fontsize=7, borderaxespad=0.3)


def _stresses(c: Canvas) -> None:
    r, (_, K4, t, h) = c.result, c.result.kept["curve"]
    s = np.linspace(0, max(r.h0, r.s_disc2), 41)
    base, u = almen.base_stress(r.c, K4, r.De, t, s), almen.mean_height(K4, t, h, s)
    c.free_chart(("Travel of one disc", "mm"), (r"Stress $\sigma$", "MPa"))
    for point, dash, stress in (
        ("III", "-", almen.stress_iii(base, u, r.K2, r.K3, r.delta)),
        ("II", "--", almen.stress_ii(base, u, r.K2, r.K3)),
        ("IV", ":", almen.stress_iv(base, u, r.K2, r.K3, r.delta)),
        ("OM", "-.", almen.stress_om(base)),
        ("I", (0, (6, 1.5)), almen.stress_i(base, u, r.K2, r.K3)),
    ):
        c.line(s, stress, RED if point in ("II", "III") else BLUE, ls=dash, lw=1.2, label=point)
    c.ax.axvspan(*c.shown([r.s_disc1, r.s_disc2], 0)[0], color=PALE, lw=0, zorder=0, label="Stroke")
    c.ax.axhline(0, color=GREY, lw=0.6)
    c.ax.margins(x=0)
    c.ax.legend(loc="lower left", handlelength=2.5, ncols=2)


def _goodman(c: Canvas) -> None:
    r = c.result
    pairs = {point: (r.number(f"sigma_u_{point}"), r.number(f"sigma_o_{point}")) for point in ("II", "III")}
    end = 1.1 * max(r.goodman_max, *(upper for _, upper in pairs.values()))
    start = 1.3 * min(0, *(lower for lower, _ in pairs.values()))
    c.chart((r"Lower stress $\sigma_\text{u}$", "MPa", end), (r"Upper stress $\sigma_\text{o}$", "MPa", end))
    c.ax.set(xlim=c.shown([start, end], 0)[0], ylim=c.shown(0, [start, end])[1])
    lower = np.linspace(start, r.goodman_max, 200)
    upper = np.maximum(lower, fatigue.upper_limit(r.goodman_max, r.goodman_H0, r.goodman_slope, lower))
    xs, ys = c.shown(lower, upper)
    c.ax.fill_between(xs, xs, ys, color=PALE, lw=0)
    c.line([start, end], [start, end], GREY, lw=0.7)
    own, N = "goodman_H0" in r.inputs, np.clip(r.cycles, fatigue.SHORTEST_LIFE, fatigue.LONGEST_LIFE)
    c.line(lower, upper, label="Your own line" if own else f"{number(N)} cycles, checked", zorder=3)
    if not own and (row := tables.band("groups", r.t)):
        for life, dash in ((1e5, ":"), (5e5, "-."), (2e6, "--")):
            line = fatigue.upper_limit(row["top"], fatigue.line_start(row["a"], row["b"], life), 0.5, lower)
            if life != N:
                c.line(lower, line, GREY, ls=dash, lw=0.9, label=f"{number(life)} cycles")
    for (point, (low, high)), marker in zip(pairs.items(), "sD", strict=True):
        governs = point == r.kept["governing"]
        colour, words = (
            RED if governs else BLUE,
            " to ".join(amount(v, "MPa", c.inch, 3) for v in (low, high)),
        )
        c.line([low, low], [low, high], colour)
        c.point(
            low, high, marker, colour, f"{point}{', governs' * governs}: {words}".replace("-", "−"), zorder=5
        )
    c.ax.legend(loc="lower right", fontsize=6.5, handlelength=1.8, borderaxespad=0.3)


def _turning(c: Canvas) -> None:
    c.paper()
    S, box = 4.3 + 1.6j, np.array([-1.5 + 0.22j, -1.5 - 0.22j, 1.9 - 0.22j, 1.9 + 0.22j, -1.5 + 0.22j])
    free, loaded = np.exp(-0.3j), np.exp(-0.09j)
    before, after = S + box * free, S + box * loaded
    c.ax.fill(before.real, before.imag, fc=FRONT, ec=INK, lw=0.9)
    c.ax.plot(after.real, after.imag, color=BLUE, lw=1, ls="--")
    for name, z, away in zip(("I", "II", "III", "IV"), before, (-1 + 1j, -1.3, -1 - 1j, 1.4), strict=False):
        c.text((z + 0.11 * away).real, (z + 0.11 * away).imag, name)
    c.thin([0.6, 0.6], [0.2, 2.9], ls="-.")
    c.text(0.68, 2.85, "axis", ha="left", color=GREY)
    c.ax.plot(S.real, S.imag, "o", color=INK, ms=4)
    c.text(S.real - 0.12, S.imag - 0.08, "S")
    c.thin([S.real, S.real], [S.imag, 0.3])
    c.dimension((0.6, 0.35), (S.real, 0.35), "$r_0$")
    fibre = S + (1.0 + 0.13j) * free
    for end, words in ((S + free, "$x$"), (fibre, "$y$")):
        start = S if words == "$x$" else S + free
        c.ax.plot([start.real, end.real], [start.imag, end.imag], color=RED, lw=0.9)
        middle = (start + end) / 2 + (-0.09j if words == "$x$" else 0.11)
        c.text(middle.real, middle.imag, words, color=RED)
    c.ax.plot(fibre.real, fibre.imag, "o", color=RED, ms=3.5)
    c.arrow((before[0].real, before[0].imag + 0.6), (before[0].real, before[0].imag))
    c.arrow((before[2].real, before[2].imag - 0.6), (before[2].real, before[2].imag))
    c.text(before[0].real + 0.13, before[0].imag + 0.45, "$F$", color=BLUE)
    c.text(before[2].real + 0.13, before[2].imag - 0.45, "$F$", color=BLUE)
    c.thin([S.real, 7.3], [S.imag] * 2)
    for turn, reach, words, colour in (
        (free, 2.9, r"$\alpha$", INK),
        (loaded, 2.3, r"$\alpha - \varphi$", BLUE),
    ):
        ray, arc = S + turn * np.array([1.9, reach + 0.1]), S + reach * turn ** np.linspace(0, 1, 12)
        c.thin(ray.real, ray.imag)
        c.ax.plot(arc.real, arc.imag, color=colour, lw=0.7)
        c.text(arc[6].real + 0.06, arc[6].imag, words, ha="left", color=colour)
    c.text(
        4.4,
        2.55,
        "Dashed: turned by $\\varphi$ under the load.\nEdge I moves in, and edge III out.",
        ha="left",
    )


def _arrangements(c: Canvas) -> None:
    r = c.result
    c.paper()
    scale = min(1.6 / r.De, 1.6 / (8 * r.l0))
    ways = {
        "One disc": (1, 1),
        "Two in parallel": (1, 2),
        "Four in series": (4, 1),
        "Four packs of two": (4, 2),
    }
    for place, (words, (series, parallel)) in enumerate(ways.items()):
        foot, discs = 1.05 + 1.9 * place + 1j, stack_outlines(r, 0, series, parallel)
        _cut(c, discs, foot, scale, pack=parallel)
        top = 1 + scale * max(disc.imag.max() for disc in discs)
        c.thin([foot.real - 0.88, foot.real + 0.88], [1, 1])
        c.arrow((foot.real, top + 0.25 * parallel + 0.05), (foot.real, top + 0.03))
        force, travel = (
            f"${count if count > 1 else ''}{q}$" for count, q in ((parallel, "F"), (series, "s"))
        )
        c.text(foot.real, 0.65, f"{words}\nforce {force}, travel {travel}", size=9)
