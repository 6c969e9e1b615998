"""A result that has rows: the segments of a contour, or the points of a curve."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from .formula import Formula


class Column(NamedTuple):
    """A symbol, a unit and an array. NaN marks a cell that does not apply."""

    symbol: str
    unit: str
    values: Any


class Table(NamedTuple):
    """Columns by name. A table with a `section` is printed there, above that section's steps.

    `formulas` holds, under a caption, the formula of each computed column; its parameters are other columns.
    """

    label: str
    columns: Mapping[str, Column]
    section: str | None
    note: str
    formulas: Mapping[str, Mapping[str, Formula]]

    def rows(self) -> list[dict[str, float | None]]:
        """The numbers, row by row."""
        lists = (column.values.tolist() for column in self.columns.values())
        return [
            {
                name: None if value != value else value + 0.0
                for name, value in zip(self.columns, row, strict=True)
            }
            for row in zip(*lists, strict=True)
        ]
