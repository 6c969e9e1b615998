"""Steps that are worked for many rows at once. The sheet shows one row in full, and a table has them all."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .formula import Formula, parameters
from .table import Column
from .worksheet import Sheet


class Columns:
    """Named rows and their columns. NaN marks what is unknown, and spreads to what depends on it.

    On the sheet, the first row's `R` is the quantity `R_1`, and so on.
    """

    def __init__(self, s: Sheet, heading: str, names: Sequence[str]) -> None:
        self.names = names
        self._s, self._heading = s, heading
        self._columns: dict[str, Column] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._columns

    def __getitem__(self, name: str) -> Any:
        return self._columns[name].values

    def put(self, name: str, unit: str, values: Any) -> None:
        """A column of known values, or one value for every row."""
        column = np.broadcast_to(np.asarray(values, float), len(self.names))
        symbol = self._s.symbols.get(name, name)
        self._columns[name] = Column(symbol, unit, np.where(np.isfinite(column), column, np.nan))

    def step(
        self,
        name: str,
        formula: Formula,
        label: str,
        /,
        *,
        note: str = "",
        unit: str = "",
        **bound: str | float,
    ) -> None:
        """Compute a column. A parameter takes the column of its name, or else the sheet's quantity."""
        sources = {p: bound.get(p, p) for p in parameters(formula)}
        with np.errstate(all="ignore"):
            values = formula(**{p: self._values(source) for p, source in sources.items()})
        self.put(name, unit or vars(formula)["unit"], values)
        for row in np.flatnonzero(~np.isnan(self[name]))[:1]:
            cells: dict[str, Any] = {
                p: self.cell(source, row) if isinstance(source, str) and source in self else source
                for p, source in sources.items()
            }
            self._s.step(self.cell(name, row), formula, label, note=note, unit=unit, **cells)

    def table(self, name: str, label: str, columns: Sequence[str], note: str = "", **options: Any) -> None:
        """Enter those of the columns that exist as a table."""
        chosen = {key: self._columns[key] for key in columns if key in self}
        self._s.table(name, label, chosen, note, heading=self._heading, names=self.names, **options)

    def cell(self, name: str, row: int) -> str:
        """Put one cell on the sheet, for a step to use. Returns its name there."""
        cell, column = f"{name}_{row + 1}", self._columns[name]
        if cell not in self._s:
            self._s.symbols[cell] = f"{column.symbol}_{row + 1}"
            self._s.provisional(cell, float(column.values[row]), column.unit)
        return cell

    def _values(self, source: str | float) -> Any:
        if not isinstance(source, str):
            return source
        if source in self:
            return self[source]
        value = self._s.get(source) if source in self._s else None
        return np.nan if value is None else np.float64(value)
