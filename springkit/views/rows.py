"""The field for a list of rows: a table in which rows are added, removed and moved."""

from collections.abc import Mapping
from typing import Any

import anywidget
import traitlets

from ..sheet.errors import InputError
from ..sheet.result import Result
from ..sheet.rows import Rows
from ..sheet.units import shown_unit
from .fields import Field, from_text, to_text
from .templates import asset


class _Table(anywidget.AnyWidget):
    """`value` lists the rows as {"id", "kind", "cells"}, with the text of each cell by its name."""

    _esm = asset("rows.js")
    value: Any = traitlets.List().tag(sync=True)
    kinds: Any = traitlets.Dict().tag(sync=True)
    noun = traitlets.Unicode().tag(sync=True)
    bad_row = traitlets.Int(0).tag(sync=True)


class RowsField(Field):
    """A cell that was not edited keeps its value, whatever the display has rounded it to."""

    spec: Rows

    def report(self, error: InputError | None, result: Result | None) -> None:
        """Also mark the row that the error is about."""
        super().report(error, result)
        noun, place, *_ = [*(error.message if error else "").replace(",", " ").split(), "", ""]
        self.control.bad_row = int(place) if noun == self.spec.noun and place.isdigit() else 0

    def _control(self, **_: object) -> Any:
        self._shown: dict[tuple[str, str, str], object] = {}
        self._unreadable: dict[str, object] = {}
        return _Table(noun=self.spec.noun)

    def _entered(self, content: Any) -> object:
        return [self._row(row) for row in content]

    def _row(self, row: Mapping[str, Any]) -> object:
        if row["id"] in self._unreadable:
            return self._unreadable[row["id"]]
        texts = [(cell, row["cells"].get(cell.name, "")) for cell in self.spec.kinds[row["kind"]]]
        return {
            cell.name: self._shown.get((row["id"], cell.name, text), from_text(cell, text, self._inch) or "")
            for cell, text in texts
        }

    def _show(self) -> None:
        self._shown, self._unreadable, shown = {}, {}, []
        rows: Any = (
            self.value if isinstance(self.value, list | tuple) else [] if self.value is None else [self.value]
        )
        for index, row in enumerate(rows):
            if kind := self.spec.kind(row):
                cells = {
                    cell.name: to_text(cell, row[cell.name], self._inch) for cell in self.spec.kinds[kind]
                }
                self._shown |= {(str(index), name, text): row[name] for name, text in cells.items()}
            else:  # from a file; it stays in sight until the user removes it
                cells, self._unreadable[str(index)] = {"text": str(row)[:60]}, row
            shown.append({"id": str(index), "kind": kind, "cells": cells})
        with self.control.hold_sync():
            self.control.kinds = {
                kind: [[cell.name, cell.label, shown_unit(cell.unit, self._inch)] for cell in cells]
                for kind, cells in self.spec.kinds.items()
            }
            self.control.value = shown
