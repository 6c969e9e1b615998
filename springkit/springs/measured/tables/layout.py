"""Where in a grid the tables are: headings, perhaps a row of units, and numbers below."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from springkit.sheet.errors import quoted

from .cells import COMMENT, is_empty, is_number, text
from .grid import Grid, letter
from .headings import Heading, bare, is_unit, split

SEARCHED = 1000  # rows in which the headings are looked for
_MOST_BETWEEN = 6  # filled rows between the headings and the numbers


@dataclass(frozen=True)
class Block:
    """A table that might be the one. `head` holds the grid's first rows as text, and rows count from 0.

    A table without headings has `top` equal to `start`.
    """

    grid: Grid
    head: list[list[str]]
    top: int
    start: int
    headings: list[Heading]

    def cell(self, row: int, column: int) -> str:
        """The text of a cell, which may lie beyond its row's end."""
        cells = self.head[row] if 0 <= row < len(self.head) else []
        return cells[column] if column < len(cells) else ""

    def sample(self, column: int) -> list[str]:
        """A column's numbers, as far as they run in the head."""
        found = []
        for row in range(self.start, len(self.head)):
            if is_number(cell := self.cell(row, column)):
                found.append(cell)
            elif not is_empty(cell) and not COMMENT.match(self.cell(row, 0)):
                break
        return found

    def size(self) -> tuple[int, bool]:
        """How much this looks like the file's table, whatever its headings say."""
        return sum(len(self.sample(h.column)) for h in self.headings[:20]), self.grid.separator != " "

    def title(self, column: int) -> str:
        """How a message names a column."""
        words = self.headings[column].text if column < len(self.headings) else ""
        return f"column {letter(column)}" + (f" ({quoted(words)})" if words else "")

    def described(self) -> str:
        """How the table was found, for the record."""
        headings = f"headings in row {self.top + 1}" if self.top < self.start else "no headings"
        return f"Read as {self.grid.description}: {headings}, numbers from row {self.start + 1}."

    def listing(self) -> str:
        """The headings, for a message."""
        named = [f"{letter(h.column)} {quoted(h.text)}" for h in self.headings if h.text]
        return ", ".join(named[:12]) + (", ..." if len(named) > 12 else "")


def blocks(grid: Grid, options: Mapping[str, Any], headless: bool = False) -> Iterator[Block]:
    """Each row that can be a table's headings, from the top. With `headless`, a table without any too."""
    given = int(options.get("header_row", 0))
    last = min(int(options.get("last_row", given + SEARCHED)), given + SEARCHED)
    head = [[text(cell) for cell in row] for row in islice(grid.rows(), last)]
    numbers = [{i for i, cell in enumerate(row) if is_number(cell)} for row in head]
    filled = [i for i, row in enumerate(head) if not all(map(is_empty, row))]
    explained: set[int] = set()  # rows of units that belong to headings above them
    for place, top in enumerate(filled):
        words = {i for i, cell in enumerate(head[top]) if i not in numbers[top] and not is_empty(cell)}
        if (given and top != given - 1) or top in explained:
            continue
        if headless and len(numbers[top]) > 1 and all(len(numbers[i]) < 2 for i in filled[:place]):
            yield Block(grid, head, top, top, [Heading(i, "", "", "") for i in range(len(head[top]))])
            headless = False
        between: list[list[str]] = []
        for row in filled[place + 1 : place + 2 + _MOST_BETWEEN] if words else ():
            if numbers[row] & words and not _is_unit_row(head[row]):
                above = head[top - 1] if top and _is_unit_row(head[top - 1]) else []
                headings = [_heading(i, cell, [*between, above]) for i, cell in enumerate(head[top])]
                explained |= {i for i in range(top, row) if sum(map(bool, head[i])) <= len(words)}
                yield Block(grid, head, top, row, headings)
                break
            if _is_unit_row(head[row]):
                between.append(head[row])
            elif 2 * len(set(filter(None, head[row]))) > len(words):
                break  # these are the headings, and the row above is a title


def _is_unit_row(cells: list[str]) -> bool:
    filled = [cell for cell in cells if not is_empty(bare(cell))]
    units = sum(map(is_unit, filled))
    return units > sum(map(is_number, filled)) and 3 * units >= len(filled) and set(filled) != {"s", "F"}


def _heading(column: int, words: str, unit_rows: list[list[str]]) -> Heading:
    name, unit = split(words)
    below = [bare(row[column]) for row in unit_rows if column < len(row)]
    if found := next((cell for cell in below if not is_empty(cell) and not is_number(cell)), ""):
        if not unit or not is_unit(unit):
            name, unit = (words if unit else name), found
        elif not name:  # a symbol that looks like a unit
            name, unit = words, found
    return Heading(column, words, name, unit)
