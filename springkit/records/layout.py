"""What goes where in a record: on the first page, in the appendix, and into a short one."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from springkit import springs
from springkit.drawing.canvas import Picture
from springkit.results.text import entries, key_results, key_tables, remarks
from springkit.sheet.errors import MENTION
from springkit.sheet.table import Table
from springkit.sheet.worked import Quantity, Worked

from .case import PROSE

FRONT = ("drawing", "diagram")
_MOST_ROWS, _MOST_LINES = 8, 6  # of a table and of a text in a short record
_LINE = 125  # letters across the page, in its smaller type
_CUT = "… (the full record has the rest)"
_ROOM = 480  # mm on two pages, less what a page break can waste


class Section(NamedTuple):
    """Tables and steps under one heading."""

    caption: str
    tables: dict[str, Table]
    steps: list[Quantity]


def lines(prose: str) -> list[str]:
    """The lines of a text that are not empty."""
    return [line.strip() for line in prose.splitlines() if line.strip()]


def revisions(prose: str) -> list[list[str]]:
    """Revision, date, change and by whom, of each line. Any further semicolon belongs to the change."""
    rows = [[cell.strip() for cell in line.split(";")] for line in lines(prose)]
    rows = [row + [""] * (4 - len(row)) for row in rows]
    return [[*row[:2], "; ".join(row[2:-1]), row[-1]] for row in rows]


def pictures(result: Worked, short: bool) -> tuple[dict[str, Picture], dict[str, Picture]]:
    """Those across the first page, and the others. Without a drawing and a diagram, the first ones lead."""
    further = {name: picture for name, picture in springs.pictures(result).items() if not picture.lesson}
    front: dict[str, Picture] = {}
    for name in sorted(further, key=lambda name: name not in FRONT):
        if name in FRONT or sum(picture.columns for picture in (*front.values(), further[name])) <= 2:
            front[name] = further.pop(name)
    return front, {} if short else further


def steps(result: Worked) -> tuple[list[Section], list[Section]]:
    """The calculation, and the appendix with the steps that no check, key result or warning rests on."""
    sections = [
        Section(caption, {name: t for name, t in result.tables.items() if t.section == caption}, steps)
        for caption, steps in result.steps.items()
    ]
    needed = _needed(result, sections)
    main, appendix = [], []
    for caption, tables, found in sections:
        kept = [q for q in found if q in needed]
        stays = bool(kept) or not all(table.aside for table in tables.values())
        main.append(Section(caption, tables if stays else {}, kept))
        appendix.append(Section(caption, {} if stays else tables, [q for q in found if q not in needed]))
    return [s for s in main if s.tables or s.steps], [s for s in appendix if s.tables or s.steps]


def _needed(result: Worked, sections: list[Section]) -> set[Quantity]:
    """A formula names what it rests on. A table or a solver does not, so its whole section counts."""
    every = [q for section in sections for q in section.steps]

    def mentioned(texts: Iterable[str]) -> list[Quantity]:
        names = {name for text in texts for name in MENTION.findall(text)}
        return [q for q in every if q.name in names]

    def grounds(q: Quantity) -> Iterable[Quantity | None]:
        """With its twins, which stood in for it during an iteration."""
        twins = (step for step in every if step.name == q.name)
        solved = (x for s in sections if q in s.steps and not q.formula for x in s.steps)
        return (*q.arguments.values(), q.replaces, *twins, *solved, *mentioned([q.note]))

    waiting = [*key_results(result), *(q for check in result.checks.values() for q in check.lineage())]
    waiting += mentioned([*result.warnings, *(text for c in result.checks.values() for text in remarks(c))])
    waiting += [q for q in every if q.name in result.definition.inputs]  # they describe the spring
    waiting += [q for s in sections if not all(t.aside for t in s.tables.values()) for q in s.steps]
    needed: set[Quantity] = set()
    while waiting:
        if (q := waiting.pop()) not in needed:
            needed.add(q)
            waiting += filter(None, grounds(q))
    return needed


def block(fields: Mapping[str, str], short: bool) -> dict[str, str]:
    """The title block as it is printed. A short record has the start of each text, and the last revisions."""
    found = dict(fields)
    for name in found.keys() & PROSE if short else ():
        rows, room, kept = lines(found[name])[:: -1 if name == "revisions" else 1], _MOST_LINES, []
        for row in rows:
            kept += [_start(row, room * _width(name))] if room > 0 else []
            room -= math.ceil(len(row) / _width(name))
        if kept != rows:
            found[name] = "\n".join([f"; ; {_CUT}", *kept[::-1]] if name == "revisions" else [*kept, _CUT])
        elif name != "revisions":
            found[name] = "\n".join(kept)
    return found


def _start(row: str, letters: int) -> str:
    """Cut after a word, so that no number loses a digit or its unit."""
    if len(row) <= letters:
        return row
    whole = re.match(r".*[^\W\d][.,;:]?(?=\s)", row[:letters])
    return f"{whole[0] if whole else row[:letters].rstrip('0123456789.,')} …"


def _width(name: str) -> int:
    return _LINE // 2 if name == "revisions" else _LINE


def tables(result: Worked, short: bool) -> dict[str, Table]:
    """The tables among the key results. A short record has their first rows."""
    found = key_tables(result)
    for name, table in found.items():
        if short and (count := len(table.rows())) > _MOST_ROWS:
            found[name] = table._replace(
                label=f"{table.label} (the first {_MOST_ROWS} of {count})",
                columns={key: c._replace(values=c.values[:_MOST_ROWS]) for key, c in table.columns.items()},
            )
    return found


def zoom(result: Worked) -> int:
    """The size, in per cent, at which a short record is sure of its two pages.

    Only the browser knows the fonts, so this estimates the height in mm, on the safe side.
    """

    def height(texts: Iterable[str], width: float = _LINE, line: float = 3.9, gap: float = 0) -> float:
        return sum(gap + line * sum(math.ceil(len(row) / width) for row in lines(text)) for text in texts)

    fields, checks = block(result.record, True), result.checks.values()
    total = 215 + height([fields.get("title", "")], 45, 7)
    total += 50 * (sum(picture.columns for picture in pictures(result, True)[0].values()) > 2)
    total += 32 + 5 * len(result.measurement.channels) if result.measurement else 0
    total += height((text for name, text in fields.items() if name not in (*PROSE, "logo")), 30) / 2
    total += sum(height([fields[name]], _width(name), 4.4, 12) for name in PROSE if name in fields)
    total += height((q.label for q in key_results(result)), 30, 4.3, 0.8) / 2
    total += sum(15 + 4.6 * len(table.rows()) for table in tables(result, True).values())
    total += height((c.label for c in checks), 32, 4.3, 1.3)
    total += height((text for c in checks for text in remarks(c, result.inch)), gap=1)
    total += height(["; ".join(c.label for c in checks if c.status != "pass")], 90, 4.6)
    total += height(result.warnings, 115, gap=3) + height(result.assumptions)
    total += sum(max(height([e.label], 28), height([e.value], 20)) + 1 for e in entries(result)) / 2
    return max(min(math.floor(100 * _ROOM / total), 100), 50)
