"""Figures of an extension spring's loop."""

import numpy as np
from matplotlib.patches import Rectangle

from springkit.drawing.canvas import BLUE, GREY, INK, RED, Canvas, Picture
from springkit.sheet.worked import Worked
from springkit.springs.helical import coil_figures, helix
from springkit.springs.helical.fatigue import figures as fatigue

from . import loop

# Degrees from the crown: where the wire ends, and where it leaves the arc for the body.
_ARCS = {"full": (-145, 180), "half": (-70, 90), "hook": (-110, 90)}


def pictures(result: Worked) -> dict[str, Picture]:
    """The loop, the stress across its wire, and its effect on the rate."""
    found = {"drawing": Picture("The loop, to scale; its joint to the body is schematic", _drawing)}
    found["section"] = SECTION
    if result.n_negligible is not None:
        found["rate_change"] = Picture("What two loops do to the rate", _rate_change)
    return found | fatigue.pictures(result)


def _drawing(c: Canvas) -> None:
    r, x, form = c.result, 1.35, c.result.choice("loop")
    c.paper()
    below = r.D_loop * {"full": 0.5, "half": 0.15, "hook": 0.8}[form]  # from the loop's centre to the body
    scale = min(1.5 / max(r.De, r.D_loop + r.d), 1.75 / (r.D_loop / 2 + below + 4 * r.d))
    d, radius, top = r.d * scale, r.D_loop * scale / 2, 2.4
    y = top - radius - d / 2
    body = y - below * scale
    window = Rectangle((0, body - 3.2 * d), 9, 9, transform=c.ax.transData)
    for across, along, colour in coil_figures.strands([0, 3.5], [body - 3.5 * d, body], r.D * scale):
        coil_figures.wire(c, x - across, along, d, colour, window)
    angles = np.radians(np.linspace(*_ARCS[form], 60))
    across, along = radius * np.sin(angles), y + radius * np.cos(angles)
    if form != "full":
        across, along = np.append(across, radius), np.append(along, body)
    coil_figures.wire(c, x + across, along, d)
    c.thin([x, x], [body - 3.5 * d, top], ls="-.", zorder=3)
    c.arrow((x, top - d), (x, top + 0.42))
    c.text(x, top + 0.53, c.equation("F2"), color=BLUE)
    side = x + radius
    clear = max(side + d / 2, x + r.De * scale / 2) + 0.06
    c.ax.plot([side - d / 2 - 0.06, clear], [y, y], color=RED, lw=1.8, zorder=4)
    words = f"Critical section\n{c.equation('sigma_inner2')}\n{c.equation('sigma_outer2')}"
    c.text(clear + 0.06, y + 0.1, words, color=RED, ha="left")
    floor = body - 3.2 * d - 0.12
    for edge in (x - radius, side):
        c.thin([edge, edge], [floor - 0.04, y], zorder=3)
    c.dimension(
        (x - radius, floor), (side, floor), c.equation("D_loop"), va="top", position=(x, floor - 0.07)
    )
    c.text(1.95, 0.13, c.equation("d", "D", "w_loop"))


def _section(c: Canvas) -> None:
    r = c.result
    c.chart(("Distance from the inside", "mm", r.d), (r"Stress $\sigma$ at $F_2$", "MPa", 1))
    x = np.linspace(0, r.d, 60)
    from_centre = x - r.d / 2
    pull = r.F2 / (np.pi * r.d**2 / 4)
    c.line(x, -pull * from_centre / (r.lambda_loop * (r.D_loop / 2 + from_centre)), label="Curved beam")
    c.line(
        x, pull - (r.sigma_straight2 - pull) * from_centre / (r.d / 2), GREY, ls="--", label="Straight beam"
    )
    c.line([0, r.d], [0, 0], GREY, lw=0.6)
    c.point(0, r.sigma_inner2, "o", BLUE, c.equation("sigma_inner2"))
    c.point(r.d, r.sigma_outer2, "o", BLUE, c.equation("sigma_outer2"), mfc="white")
    if r.sigma_allow is not None:
        c.point(0, r.sigma_allow, "^", RED, c.equation("sigma_allow"))
    high = 1.1 * max(r.sigma_inner2, r.sigma_allow or 0)
    c.ax.set_ylim(c.shown(0, [-1.1 * r.sigma_straight2, high])[1])
    c.ax.locator_params("y", nbins=7)
    c.ax.legend(loc="upper right")


def _rate_change(c: Canvas) -> None:
    r = c.result
    used = r.quantities["n_negligible"].arguments
    mine = r.results.get("rate_change") or 0
    right = 1.3 * max(r.results.get("n") or 0, r.n_negligible, 40)
    c.chart(("Active coils $n$", "", right), (r"Change of the rate $e_\text{R}$", "%", 1))
    n = np.geomspace(0.25, right, 200)
    for form, label, colour, dash in (
        ("half", "Half loops", GREY, "--"),
        ("full", "Full loops, hooks", INK, "-"),
    ):
        one = loop.loop_rate(used["E"].value, r.d, loop.COMPLIANCE[form], r.D_loop)
        c.line(
            n, loop.rate_change(helix.rate(used["G"].value, r.d, r.D, n), one), colour, ls=dash, label=label
        )
    c.point(r.n_negligible, -1, "^", RED, f"1 %:  {c.equation('n_negligible')}")
    if mine:
        c.point(r.n, mine, "o", BLUE, c.equation("n", "rate_change"))
    c.ax.set_ylim(max(-100, min(-6, 1.8 * mine)), 0)
    c.ax.legend(loc="lower right")


SECTION = Picture("Stress across the wire of the loop; tension is positive", _section)
