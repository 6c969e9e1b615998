"""Look-ups in the tables of disc springs, the CSV files in `data`. Outside a table the answer is None."""

import csv
from functools import cache
from pathlib import Path

from springkit.materials import Material, Row

_EDGE = 1e-9  # a size converted from inches may miss a table's edge by rounding


@cache
def _table(name: str) -> list[Row]:
    text = (Path(__file__).with_name("data") / f"{name}.csv").read_text(encoding="utf-8")
    return list(map(Row, csv.DictReader(text.splitlines())))


def band(table: str, size: float) -> Row | None:
    """The first row that holds `up_to` this size."""
    return next((row for row in _table(table) if size <= row["up_to"] + _EDGE), None)


class DiscMaterial(Material):
    """A material for discs. All its values are in its one line."""

    def temperatures(self) -> dict[str, Row]:
        """As for wire. The cautious maximum is the lowest that any source gives for the family."""
        return {
            limit: Row(self.cells | {"temperature": self.cells[limit], "source": source})
            for limit, source in (("lowest", "DW"), ("cautious", "RA JM"), ("highest", "DW"))
            if self.cells[limit]
        }


MATERIALS = {row.cells["name"]: DiscMaterial(row.cells) for row in _table("materials")}
SIZES = {row.cells["name"]: row for row in _table("sizes")}


def standard_size(**dimensions: float) -> str | None:
    """The name of the standard size that has these dimensions. No `t_reduced` is 0."""
    same = (
        name for name, row in SIZES.items() if all(abs(row[k] - v) <= _EDGE for k, v in dimensions.items())
    )
    return next(same, None)
