"""A leaf spring as a part: the length that bends, from the side and in plan."""

from functools import partial

import numpy as np

from springkit.drawing import order
from springkit.drawing.numbers import Numbers
from springkit.drawing.paper import CENTRE, OUTLINE, Box, Paper
from springkit.drawing.part import Diagram, Drawing, Mark, Row, Table
from springkit.sheet.worked import Worked

from .outline import leaf_lengths, plan_outlines, side_outlines
from .shapes import section


def drawings(r: Worked) -> list[Drawing]:
    """Its sheet."""
    n, two, marks, tests = order.numbers(r), r.arms == 2, [], []
    for i in "12" if r.s1 else "2":
        travel, force = n.plain(r.number(f"s{i}"), "mm"), n.size(f"F{i}")
        marks.append(
            Mark(
                r.number(f"s{i}"),
                r.number(f"F{i}"),
                f"s{i} = {travel}",
                f"F{i} = {force}",
                n.get(f"F{i}_tolerance"),
            )
        )
        stress = max(abs(r.results.get(name + i) or 0) for name in ("sigma", "sigma_graduated"))
        tests.append([f"Point {i}", travel, force, f"({n.plain(stress, 'MPa')})"])
    sizes = [
        Row("Shape", r.kept["shape"].capitalize()),
        *n.row("Span" if two else "Free length", "L"),
        *n.row("Width", "b"),
        *n.row("Width at the tip", "b_end", "be"),
        *n.row("Thickness", "h"),
        *n.row("Thickness at the tip", "h_end", "he"),
        *n.row("Graduated leaves", "n_graduated", "ng"),
        *n.row("Extra full leaves", "n_full", "nf"),
        *n.row("Nip", "nip", "c"),
        *n.row("Rate", "R", form="({})"),
        *n.row("Mass that bends", "mass", "m", form="({})"),
    ]
    pointed = r.kept["shape"] in ("triangular", "parabolic") and not n.get("h_end")
    pointed |= r.kept["shape"] == "laminated" and not r.n_full
    notes = [
        "Only the length that bends is drawn. Clamped part, eyes, holes and camber are to be agreed.",
        "Test it on two supports, of which one is free to follow." if two else "Test it in a rigid clamp.",
        "The tip is drawn ideal. It must be left strong enough to take the force." * pointed,
        "The nip is the gap between full and graduated leaves, before the centre bolt is drawn up."
        * ("nip" in r.results),
    ]
    headings = ["", n.heading("Travel", "mm"), n.heading("Force", "N"), n.heading("Stress σ", "MPa")]
    return [
        Drawing(
            r.definition.title,
            partial(_view, n),
            Diagram([0, r.s2], [0, r.F2], marks),
            Table("Test travels and forces", headings, tests),
            sizes,
            order.making(n, Row("Support", order.chosen(r, "support")), order.service(r)),
            order.notes(n, *notes),
            _details(n),
        )
    ]


def _details(n: Numbers) -> Table | None:
    """What a view cannot dimension: the leaves of a stack, or the run of a parabola."""
    r, unit = n.result, n.unit("mm")
    if r.kept["shape"] == "laminated":
        point = n.plain(r.arm / max(r.n_graduated, 1), "mm")
        rows = [
            [
                str(k + 1),
                n.plain(r.arms * length, "mm"),
                "Square" if k < r.n_full else f"Pointed over {point}",
            ]
            for k, length in enumerate(leaf_lengths(r))
        ]
        return Table(f"Leaves ({unit})", ["No.", "Length", "Ends"], rows)
    if r.kept["shape"] == "parabolic":
        x = np.linspace(0, 1 - r.beta**2, 9)
        rows = [
            [n.plain(at * r.arm, "mm"), n.plain(h, "mm")] for at, h in zip(x, section(r, x)[1], strict=True)
        ]
        start = "middle" if r.arms == 2 else "clamp"
        return Table(f"The parabola ({unit})", [f"From the {start}", "Thickness"], rows)
    return None


def _view(n: Numbers, paper: Paper, box: Box) -> float:
    r, sides, plans = n.result, side_outlines(n.result), plan_outlines(n.result)
    depth, half = -sides[-1].imag.min(), plans[0].imag.max()
    scale = box.inset(22, 20, 22, 40).scale_for(r.L, depth + 2 * half)
    start = -r.arm * (r.arms - 1)
    root = box.centre + scale * (-start - r.L / 2 + 1j * (depth / 2 + half)) + 13j
    below = root - 1j * (scale * (depth + half) + 22)
    for origin, outlines in ((root, sides), (below, plans)):
        for outline in outlines:
            paper.line(origin + scale * np.append(outline, outline[0]), OUTLINE)
    left, tip, thick = scale * start, scale * r.arm, 1j * scale * r.h
    paper.line([below + left - 3, below + tip + 3], CENTRE)
    paper.dimension(below + left, below + tip, below - 1j * (scale * half + 10), n.size("L"))
    across = 0.5j * scale * r.b
    paper.dimension(below - across, below + across, below + left - 12, n.size("b"), 1j)
    paper.dimension(root - thick, root, root + left - 12, n.size("h"), 1j)
    if r.kept["shape"] == "trapezoid":
        across *= r.beta
        paper.dimension(below + tip - across, below + tip + across, below + tip + 12, n.size("b_end"), 1j)
    if n.get("h_end"):
        paper.dimension(root + tip - r.beta * thick, root + tip, root + tip + 12, n.size("h_end"), 1j)
    if r.arms == 2:
        paper.force(root - 1j * scale * depth, 1j, "F")
        for end in (left, tip):
            paper.line(root + end + np.array([0, -2 + 3.5j, 2 + 3.5j, 0]))
    else:
        paper.force(root + tip, -1j, "F")
        jaw = root + np.array([4j, 4j - 4, -4 - 1j * (scale * depth + 4), -1j * (scale * depth + 4), 4j])
        paper.line(jaw)
        paper.hatch(jaw[:-1])
    return scale
