"""A form spring as a part, in the x-y plane and with its clamp at the origin."""

from functools import partial
from itertools import product
from typing import Any

import numpy as np

from springkit.drawing import order
from springkit.drawing.cad import Segment
from springkit.drawing.numbers import Numbers
from springkit.drawing.paper import OUTLINE, PHANTOM, Box, Paper, Pen, turn, width_of
from springkit.drawing.part import Diagram, Drawing, Mark, Row, Table
from springkit.drawing.wire import Wire, joined
from springkit.sheet.worked import Worked

POINTS = {"0": "free", "2": "under load"}
_NUMBER = 1.9  # the lettering of a segment's number


def segments(r: Worked) -> list[Segment]:
    """The free centre line."""
    found, start, heading = [], 0j, r.start_angle
    for row in r.contour:
        found.append(Segment(start, heading, row["length"], row["angle"] or 0))
        start, heading = complex(found[-1].at(1)), heading + found[-1].turn
    return found


def _free(r: Worked) -> Any:
    """Points that close up towards each joint, so that no bend spreads beyond it."""
    runs = []
    for segment in segments(r):
        shares = np.linspace(0, 1, max(int(abs(segment.turn) / 5), 3) + 1)
        near = shares[1] * np.array([0.003, 0.02, 0.1, 0.35])
        runs.append(segment.at(np.sort(np.r_[shares, near, 1 - near])))
    return np.concatenate(runs)


def _loaded(r: Worked) -> Any:
    solution = r.kept["solution"]
    return r.kept["model"].shape(solution.beam, solution.last)[1]


def wires(r: Worked, point: str) -> list[Wire]:
    """The strip or wire. One that buckles or snaps through is loaded to just below that."""
    line = _free(r) if point == "0" else _loaded(r)
    points = joined(np.column_stack([line.real, line.imag, np.zeros(len(line))]))
    return [Wire(points, r.results.get("d") or r.h, width=r.results.get("b"))]


def drawings(r: Worked) -> list[Drawing]:
    """Its sheet."""
    n, last, strip = order.numbers(r), r.curve[-1], "d" not in r.inputs
    curve = {name: np.append(0, column.values) for name, column in r.tables["curve"].columns.items()}
    moved, load, unit, moves = ("s_n", "F", "N", "mm") if last["F"] else ("phi", "M", "N·mm", "°")
    travel, axes = n.plain(last[moved], moves) + "°" * (moves == "°"), ("s" if last["F"] else "φ", load)
    stable = r.s_n is not None
    force = n.size(load) if stable else f"({n.plain(last[load], unit)})"
    sense = np.sign(last[load])
    mark = Mark(
        sense * last[moved],
        abs(last[load]),
        f"{axes[0]} = {travel}",
        f"{load} = {force}",
        n.get(f"{load}_tolerance"),
    )
    columns = {
        n.heading("Travel s", "mm"): travel if last["F"] else "",
        n.heading("Force", "N"): force if last["F"] else "",
        n.heading("Moment", "N·mm"): n.plain(last["M"], "N·mm") if last["M"] else "",
        n.heading("Across", "mm"): f"({n.plain(last['s_h'], 'mm')})" if last["F"] else "",
        "End turns φ": f"({n.plain(last['phi'], '°')}°)" if last["F"] else travel,
    }
    columns = {heading: cell for heading, cell in columns.items() if cell}
    allowed = n.allowance("contour_tolerance")
    sizes = [
        *n.row("Width", "b"),
        *n.row("Thickness" if strip else "Wire diameter", "h" if strip else "d", tolerance="h_tolerance"),
        *n.row("Developed length", "L", form="({})"),
        Row("Contour", n.with_unit(f"±{allowed}", "mm") if allowed else order.OPEN),
        *n.row("Direction at the clamp", "start_angle", "γ0"),
        *(n.row("Direction of the force", "direction", "δ") if last["F"] else []),
    ]
    end = _loaded(r)[-1]
    x, y = (n.with_unit(n.plain(round(value, 3), "mm"), "mm") for value in (end.real, end.imag))
    notes = [
        "The contour runs from the clamp to the load. The clamped part and any free end come on top.",
        "The developed length is that of the centre line. Angles are positive anticlockwise, from x.",
        "The force keeps its direction, and s is the travel along it." * bool(last["F"]),
        f"At the test, the end is at x\u00a0=\u00a0{x}, y\u00a0=\u00a0{y}.",
        "The test is just below the load at which it buckles or snaps through." * (not stable),
    ]
    return [
        Drawing(
            r.definition.title,
            partial(_view, n),
            Diagram(sense * curve[moved], np.abs(curve[load]), [mark], axes),
            Table("Test", list(columns), [list(columns.values())]),
            sizes,
            order.making(n, order.service(r)),
            order.notes(n, *notes, loads=[load] * stable),
            _segments(n),
        )
    ]


def _segments(n: Numbers) -> Table:
    r, rows = n.result, []
    half = (r.results.get("d") or r.h) / 2
    for number, row in enumerate(r.contour, 1):
        bend = (
            [n.exact(row["r"] - half, "mm"), f"{n.exact(row['angle'], '°')}°"] if row["angle"] else ["–", "–"]
        )
        length = f"({n.plain(row['length'], 'mm')})" if row["angle"] else n.exact(row["length"], "mm")
        ends = (f"({n.plain(round(row[axis], 3), 'mm')})" for axis in "xy")
        rows.append([str(number), length, *bend, *ends])
    return Table(
        f"Segments ({n.unit('mm')}); x and y on the centre line",
        ["No.", "Length", "Inner Ri", "Bend", "End x", "End y"],
        rows,
    )


def _view(n: Numbers, paper: Paper, box: Box) -> float:
    r, last = n.result, n.result.curve[-1]
    (free,), (loaded,) = wires(r, "0"), wires(r, "2")
    line, heading, moved = (values[:, :2] @ [1, 1j] for values in (free.points, free.tangents, loaded.points))
    edges = [line + side * 1j * free.d / 2 * heading for side in (1, -1)]
    rim = np.concatenate([edges[0], edges[1][::-1], edges[0][:1]])
    scale, at = box.inset(26, 22, 24, 15).fit(np.append(rim, moved))
    paper.line(at(rim), OUTLINE)
    paper.line(at(moved), PHANTOM)
    half = scale * free.d / 2
    for side in (1j, -1j):
        jaw = at(0) + heading[0] * np.array(
            [side * half, side * (half + 3), side * (half + 3) - 6, side * half - 6]
        )
        paper.line(np.append(jaw, jaw[0]))
        paper.hatch(jaw)
    everything, own = (
        Box.around(np.append(at(np.append(rim, moved)), [jaw[2], jaw[2] + 2j * heading[0] * (half + 3)])),
        Box.around(rim),
    )
    for along, pick, size, through in (
        (1, np.real, own.width, 1j * (everything.bottom - 13)),
        (1j, np.imag, own.height, everything.left - 13),
    ):
        if size > 1.01 * free.d:
            ends = at(rim[pick(rim).argmin()]), at(rim[pick(rim).argmax()])
            paper.dimension(*ends, through, f"({n.plain(size, 'mm')})", along)
    tip = complex(at(line[-1]))
    if last["F"]:
        # The arrow pushes on the end, or pulls at it where it would lie across the spring.
        push = turn(r.direction)
        room = [np.abs(at(line) - (tip + side * 6 * push)).min() for side in (-1, 1)]
        paper.force(tip + push * (half + 8 if room[0] < min(4, room[1]) else -half), push, "F", 8)
    if last["M"]:
        arc = tip + 5 * heading[-1] * turn(np.sign(last["M"]) * np.linspace(-100, 100, 30))
        paper.line(arc[:-3], OUTLINE)
        paper.arrowhead(arc[-1], arc[-1] - arc[-6])
        paper.text(tip + 8 * heading[-1], "M", align="center")
    _name_segments(
        n, paper, at, half, np.concatenate([_dotted(paper.lines), *(words.corners for words in paper.words)])
    )
    corner = complex(box.right - 17, box.bottom + 5)
    for name, direction in (("x", 1), ("y", 1j)):
        paper.line([corner, corner + 9 * direction])
        paper.arrowhead(corner + 9 * direction, direction, 2.2)
        paper.text(corner + 11.5 * direction, name, align="center")
    section = (
        f"Strip {n.size('b')} × {n.size('h')}" if free.width else f"Wire {n.diameter('d', 'h_tolerance')}"
    )
    paper.text(complex(box.left + 3, box.top - 4), section)
    paper.line(complex(box.right - 34, box.top - 4) + np.array([0, 14]), PHANTOM)
    paper.text(complex(box.right - 18, box.top - 4), "Under load", 1.9)
    return scale


def _dotted(lines: list[tuple[Any, Pen]]) -> Any:
    """Points a millimetre apart on these lines."""
    runs = ((line, np.append(0, np.abs(np.diff(line)).cumsum())) for line, _ in lines)
    return np.concatenate([np.interp(np.arange(0, along[-1] + 1), along, line) for line, along in runs])


def _name_segments(n: Numbers, paper: Paper, at: Any, half: float, taken: Any) -> None:
    """A stroke at each joint, and each segment's number on its freer side. Its sizes follow if they fit."""
    contour, rows = segments(n.result), _segments(n).rows
    for segment, (number, length, radius, bend, *_) in zip(contour, rows, strict=True):
        if number != "1":
            paper.line(at(segment.start) + (half + 1) * turn(segment.heading + np.array([90, -90])))
        sizes = f"Ri {radius}, {bend.lstrip('-')}" if segment.turn else length
        ring = max(2, width_of(number, _NUMBER) / 2 + 0.8)
        for words, share, side in product(
            [sizes] * (len(contour) <= 12) + [""], (0.5, 0.25, 0.75), (90, -90)
        ):
            out = turn(segment.heading + share * segment.turn + (-side if segment.turn > 0 else side))
            size = complex(ring + (width_of(words) + 1) / 2 * bool(words), ring)
            reach = half + 1.2 + abs(out.real) * size.real + abs(out.imag) * size.imag
            away = taken - (place := complex(at(segment.at(share)) + reach * out))
            if not np.any((abs(away.real) < size.real + 0.3) & (abs(away.imag) < size.imag + 0.3)):
                paper.circle(centre := place - size.real + ring, ring)
                paper.text(centre, number, _NUMBER, "center")
                paper.text(centre + ring + 1, words)
                edges = np.linspace(-1, 1, 30) * size.real + size.imag * np.array([[1j], [0], [-1j]])
                taken = np.append(taken, place + edges)
                break
