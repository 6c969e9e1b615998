"""An input that is a list of rows, such as the segments of a contour."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar

from .errors import InputError, did_you_mean, quoted
from .inputs import Input, Number

_T = TypeVar("_T")


@dataclass(frozen=True)
class Rows(Input):
    """Up to `most` rows, each called a `noun`. A row has exactly the columns of one of the `kinds`."""

    noun: str
    kinds: Mapping[str, tuple[Number, ...]]
    most: int
    annotation: ClassVar[Any] = list[dict[str, float | str]]

    def read(self, value: object) -> list[dict[str, Any]]:
        return self._each(value, Number.read)

    def as_stored(self, value: object, meaning: object = None) -> list[dict[str, Any]]:
        return self._each(value, Number.as_stored)

    def doubt(self, value: object) -> str | None:
        rows = enumerate(self._each(value, Number.doubt), 1)
        return (
            " ".join(f"{self.noun} {i}: {text}" for i, row in rows for text in row.values() if text) or None
        )

    def kind(self, row: object) -> str | None:
        """The kind whose columns the row has."""
        names = set(row) if isinstance(row, Mapping) else None
        return next((kind for kind, cells in self.kinds.items() if names == {c.name for c in cells}), None)

    @property
    def usage(self) -> str:
        """What a row looks like in a case file."""
        return " or ".join(
            "{" + ", ".join(f"{cell.name} = ..." for cell in cells) + "}" for cells in self.kinds.values()
        )

    def _each(self, rows: object, action: Callable[[Number, object], _T]) -> list[dict[str, _T]]:
        noun = self.noun.lower()
        if not isinstance(rows, Sequence) or isinstance(rows, str) or not rows:
            raise InputError(self.name, f"Give a list of at least one {noun}, each as {self.usage}.")
        if len(rows) > self.most:
            raise InputError(
                self.name, f"There are {len(rows)}. Join some, so that at most {self.most} remain."
            )
        found = []
        for index, row in enumerate(rows, 1):
            if (kind := self.kind(row)) is None:
                known = [cell.name for cells in self.kinds.values() for cell in cells]
                odd = [str(key) for key in row if key not in known] if isinstance(row, Mapping) else []
                guess = did_you_mean(odd[0], known) if odd else ""
                raise InputError(
                    self.name, f"{self.noun} {index} is {quoted(row)}.{guess} Give {self.usage}."
                )
            try:
                found.append({cell.name: action(cell, row[cell.name]) for cell in self.kinds[kind]})
            except InputError as error:
                raise InputError(self.name, f"{self.noun} {index}, {error.name}: {error.message}") from None
        return found
