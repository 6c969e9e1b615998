"""Figures of the search for a stack: what was found, and the best stack's own."""

import math

from springkit.drawing.canvas import BLUE, GREY, RED, Canvas, Characteristic, Picture
from springkit.sheet.worked import Worked
from springkit.springs.disc import figures as single
from springkit.springs.disc.tables import SIZES


def pictures(result: Worked) -> dict[str, Picture]:
    """The best stack's figures, and every stack that was tried."""
    found = {}
    if best := result.kept.get("best"):
        for name, picture in single.pictures(best).items():
            found[name] = picture.of(best, f"{picture.caption} (best stack)")
    if result.kept["tried"]:
        found["trade_off"] = Picture("Length against width, of the stacks that give the forces", _trade_off)
    return dict(sorted(found.items(), key=lambda item: item[1].columns))  # so that no row has a gap


def characteristic(result: Worked) -> Characteristic | None:
    """That of the best stack."""
    return single.characteristic(result.kept["best"]) if "best" in result.kept else None


def _trade_off(c: Canvas) -> None:
    r, kept = c.result, c.result.kept
    c.free_chart((r"Outer diameter $D_\text{e}$", "mm"), ("Length $L_1$", "mm"))
    listed = {(stack.inputs["size"], stack.parallel) for stack in kept["passing"] + kept["doubtful"]}
    others = [(SIZES[one.size]["De"], one.L1) for one in kept["tried"] if one[:2] not in listed]
    widest, longest = (r.number(name) if name in r.inputs else math.inf for name in ("De_max", "L1_max"))
    near = [(De, L1) for De, L1 in others if De <= 2 * widest and L1 <= 3 * longest]
    for points, marker, colour, face, label in (
        (near or others, "x", GREY, GREY, "Not listed"),
        ([(stack.De, stack.L1) for stack in kept["doubtful"]], "o", BLUE, "white", "Not assessed"),
        ([(stack.De, stack.L1) for stack in kept["passing"]], "o", BLUE, BLUE, "Passes"),
    ):
        if points:
            c.ax.plot(*c.shown(*zip(*points, strict=True)), marker, color=colour, mfc=face, ms=4, label=label)
    if best := kept.get("best"):
        c.ax.plot(*c.shown(best.De, best.L1), "*", color=RED, ms=11, label=f"Best: {best.inputs['size']}")
    for name, rule, axis in (("De_max", c.ax.axvline, 0), ("L1_max", c.ax.axhline, 1)):
        if name in r.inputs:
            rule(c.shown(r.number(name), r.number(name))[axis], color=RED, lw=0.8, ls="--")
    c.ax.set(xlim=(0, None), ylim=(0, 1.3 * c.ax.get_ylim()[1]))
    c.ax.legend(loc="upper center", ncols=2)
