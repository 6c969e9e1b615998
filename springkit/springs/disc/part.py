"""A disc as a part, and a second sheet for the stack that it is put together to."""

from functools import partial
from typing import Any

import numpy as np

from springkit.drawing import order
from springkit.drawing.numbers import Numbers
from springkit.drawing.paper import CENTRE, OUTLINE, PHANTOM, THIN, Box, Paper
from springkit.drawing.part import Diagram, Drawing, Mark, Row, Table
from springkit.sheet.worked import Worked

from .outline import disc_outline, edges_in_sight, stack_outlines


def drawings(r: Worked) -> list[Drawing]:
    """The disc's sheet, and the stack's if there is more than one disc."""
    n = order.numbers(r)
    return [_disc(n), _stack(n)] if r.series * r.parallel > 1 else [_disc(n)]


def _limits(n: Numbers, name: str, tolerance: str) -> str:
    """A size with the standard's tolerances, which differ upwards and downwards."""
    plus, minus = (n.allowance(f"{tolerance}_{side}") for side in ("plus", "minus"))
    return n.size(name) + (f" ±{plus}" if plus == minus else f" +{plus}/−{minus}") * bool(plus)


def _thickness(r: Worked) -> str:
    return "t" if r.K4 == 1 else "t_reduced"


def _designation(r: Worked) -> list[Row]:
    return [Row("Size", f"{r.kept['size']} of EN 16983")] if r.kept["size"] else []


def _working_points(n: Numbers) -> tuple[list[Mark], list[list[str]]]:
    r, marks, rows = n.result, [], []
    for i in "12" if r.s1 else "2":
        length, travel = (n.plain(r.number(name + i), "mm") for name in "Ls")
        nominal, up, down = (
            f"({n.plain(r.number(f'F{i}{way}'), 'N')})" for way in ("", "_loading", "_unloading")
        )
        marks.append(Mark(r.number(f"s{i}"), r.number(f"F{i}"), f"L{i} = {length}", f"F{i} = {nominal}"))
        rows.append([f"Point {i}", length, f"({travel})", nominal, f"{up[:-1]} / {down[1:]}"])
    return marks, rows


def _headings(n: Numbers, last: str) -> list[str]:
    return [
        "",
        n.heading("Length", "mm"),
        n.heading("Travel", "mm"),
        n.heading("Force", "N"),
        n.heading(last, "N"),
    ]


def _disc(n: Numbers) -> Drawing:
    r, alone = n.result, n.result.series * n.result.parallel == 1
    length, force, flat = (
        n.plain(r.l0 - r.s_test, "mm", r.s_test / 10),
        n.plain(r.F_test, "N"),
        f"({n.plain(r.F_disc_c, 'N')})",
    )
    limits = order.OPEN
    if r.F_test_min:  # rounded inwards, so that no disc is accepted beyond them
        limits = f"{n.plain(r.F_test_min, 'N', limit='max')} to {n.plain(r.F_test_max, 'N', limit='min')}"
    closed = n.plain(r.t, "mm")
    marks = [
        Mark(r.s_test, r.F_test, f"lt = {length}", f"Ft = {force}"),
        Mark(r.h0, r.F_disc_c, f"lc = {closed}", f"Fc = {flat}"),
    ]
    tests = [
        ["Test", length, f"({n.plain(r.s_test, 'mm')})", force, limits],
        ["Flat", f"({closed})", f"({n.plain(r.h0, 'mm')})", flat, "–"],
    ]
    if alone:
        tests[:0] = [[*row[:4], "–"] for row in _working_points(n)[1]]
    flats = _thickness(r) != "t"
    sizes = [
        *_designation(r),
        *n.row("Outer diameter", "De"),
        *n.row("Inner diameter", "Di"),
        *(n.row("Nominal thickness", "t", form="({})") if flats else []),
        Row(
            "Reduced thickness" if flats else "Thickness",
            n.with_unit(_limits(n, _thickness(r), "t"), "mm"),
            "tr" if flats else "t",
        ),
        Row("Free height", n.with_unit(_limits(n, "l0", "l0"), "mm"), "l0"),
        *n.row("Cone height", "h0", form="({})"),
    ]
    if r.mass:
        sizes.append(Row("Mass", n.with_unit(f"({n.plain(r.mass / r.series / r.parallel, 'g')})", "g"), "m"))
    own = (
        Row("Contact flats", "At both bearing edges" if flats else "None"),
        Row("Presetting", "Pressed flat"),
    )
    notes = [
        "Test one disc while loading, between hard, flat, lubricated plates.",
        "The contact flats are not drawn. Their width is to be agreed." * flats,
        "Flat is at the nominal thickness, as the standard counts it." * flats,
        f"The quantity counts stacks, each of {r.series * r.parallel:.0f} discs."
        * (not alone and "quantity" in r.inputs),
    ]
    travel = np.linspace(0, r.h0, 40)
    return Drawing(
        "Disc spring",
        partial(_disc_view, n),
        Diagram(travel, r.kept["curve"](travel), marks),
        Table("Test of one disc", _headings(n, "Limits"), tests),
        sizes,
        order.making(n, *own, order.service(r)),
        order.notes(n, *notes),
    )


def _scatter(n: Numbers) -> str:
    r = n.result
    if not r.F_stack_min:
        return ""
    least, most = (n.plain(r.number(f"F_stack_{end}"), "N", limit=end) for end in ("min", "max"))
    travel = n.with_unit(n.plain(r.s_test_stack, "mm"), "mm")
    forces = n.with_unit(f"{least} to {most}", "N")
    return f"At a travel of {travel}, the discs’ tolerance gives {forces}, without friction."


def _stack(n: Numbers) -> Drawing:
    r, (marks, rows) = n.result, _working_points(n)
    travel = np.linspace(0, max(r.sc, r.s2), 40)
    sizes = [
        *_designation(r),
        *n.row("Packs in series", "series", "i"),
        *n.row("Discs in a pack", "parallel", "n"),
        *n.row("Free length", "L0", form="({})"),
        *n.row("Shortest, by the tolerances", "L0_shortest", "L0", form="({})"),
        *n.row("Longest, by the tolerances", "L0_longest", "L0", form="({})"),
        *n.row("Length when flat", "Lc", form="({})"),
        *n.row("Guide rod", "D_mandrel_max", "Dd", form="max. {}"),
        *n.row("Or guide sleeve", "D_sleeve_min", "Dh", form="min. {}"),
        *n.row("Mass", "mass", "m", form="({})"),
    ]
    return Drawing(
        "Stack of disc springs",
        partial(_stack_view, n),
        Diagram(travel, r.parallel * r.kept["curve"](travel / r.series), marks),
        Table("Working points of the stack", _headings(n, "Loading / unloading"), rows),
        sizes,
        order.making(n, order.service(r)),
        order.notes(
            n,
            "Assemble the discs as drawn, and lubricate them. The guide and seats must be hard and smooth.",
            _scatter(n),
        ),
    )


def _draw(paper: Paper, discs: Any, parallel: int = 1) -> None:
    """Discs whose halves are `discs[0]` and `discs[1]`, cut, with the edges behind the cut."""
    for k, (one, other, seen) in enumerate(zip(*discs, edges_in_sight(discs[0], parallel), strict=True)):
        for half in (one, other):
            paper.line(np.append(half, half[0]), OUTLINE)
            paper.hatch(half, 0.8 if k % 2 else 1.4)  # neighbours differ
        for corner in np.flatnonzero(seen):
            paper.line([one[corner], other[corner]], OUTLINE if corner != 1 else THIN)


def _disc_view(n: Numbers, paper: Paper, box: Box) -> float:
    r, corners = n.result, disc_outline(n.result)
    scale, at = box.inset(20, 30, 20, 30).fit(np.append(corners, -corners.conj()))
    right, left = at(corners), at(-corners.conj())
    _draw(paper, [[right], [left]])
    bottom = right[2].imag
    paper.line([at(0) - 4j, at(1j * r.l0) + 4j], CENTRE)
    paper.dimension(left[1], right[1], 1j * (bottom - 10), f"Ø{n.size('Di')}")
    paper.dimension(left[3], right[3], 1j * (bottom - 19), f"Ø{n.size('De')}")
    paper.dimension(left[2], left[0], left[3].real - 9, _limits(n, "l0", "l0"), 1j)
    upper, lower = (right[0] + right[3]) / 2, (right[1] + right[2]) / 2
    paper.dimension(lower, upper, upper, _limits(n, _thickness(r), "t"), upper - lower)
    return scale


def _stack_view(n: Numbers, paper: Paper, box: Box) -> float:
    r = n.result
    discs = np.array(stack_outlines(r, 0, int(r.series), int(r.parallel)))
    turn = -1j if r.L0 > r.De else 1  # a long stack lies on its side
    halves = turn * np.array([discs, -discs.conj()])
    scale, at = box.inset(24, 18, 24, 10).fit(halves.ravel())
    _draw(paper, at(halves), int(r.parallel))
    foot, head, out = (complex(at(turn * z)) for z in (0, 1j * r.L0, r.De / 2))
    out -= foot
    paper.line([foot - 4j * turn, head + 4j * turn], CENTRE)
    for seat in (foot, head):
        paper.line([seat - out - 2 * turn, seat + out + 2 * turn], PHANTOM)
    paper.dimension(
        foot + out, head + out, foot + out + 11 * turn, f"L0 = ({n.plain(r.L0, 'mm')})", 1j * turn
    )
    paper.dimension(foot - out, foot + out, foot - 11j * turn, f"(Ø{n.plain(r.De, 'mm')})", turn)
    return scale
