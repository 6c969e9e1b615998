"""Inputs that are lists of rows: the segments of a contour, or springs that each have sections."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar

from .errors import InputError, did_you_mean, quoted
from .inputs import Input, Number

Action = Callable[[Number, object], Any]


class Listed(Input):
    """A list whose cells are numbers."""

    @property
    def usage(self) -> str:
        """What an item looks like in a case file."""
        raise NotImplementedError

    def each(self, value: object, action: Action, within: str = "") -> list[dict[str, Any]]:
        """The list, with `action` done to every cell. `within` says where it stands, for a message."""
        raise NotImplementedError

    def read(self, value: object) -> list[dict[str, Any]]:
        return self.each(value, Number.read)

    def as_stored(self, value: object, meaning: object = None) -> list[dict[str, Any]]:
        return self.each(value, Number.as_stored)

    def doubt(self, value: object) -> str | None:
        return " ".join(self._doubts(self.each(value, Number.doubt))) or None

    def _doubts(self, rows: list[dict[str, Any]]) -> list[str]:
        raise NotImplementedError


@dataclass(frozen=True)
class Rows(Listed):
    """Up to `most` rows, each called a `noun`. A row has the columns of a kind, less any `optional`.

    `hints` answer a wrong column for which the nearest name would mislead.
    """

    noun: str
    kinds: Mapping[str, tuple[Number, ...]]
    most: int
    optional: tuple[str, ...] = ()
    hints: Mapping[str, str] = field(default_factory=dict)
    annotation: ClassVar[Any] = list[dict[str, float | str]]

    def kind(self, row: object) -> str | None:
        """The first kind whose columns the row has."""
        if isinstance(row, dict | Mapping):
            for kind, needed, names in self._columns:
                if needed <= row.keys() <= names:
                    return kind
        return None

    @cached_property
    def _columns(self) -> list[tuple[str, set[str], set[str]]]:
        names = {kind: {cell.name for cell in cells} for kind, cells in self.kinds.items()}
        return [(kind, every.difference(self.optional), every) for kind, every in names.items()]

    @cached_property
    def usage(self) -> str:
        needed = (
            [cell.name for cell in cells if cell.name not in self.optional] for cells in self.kinds.values()
        )
        shapes = dict.fromkeys("{" + ", ".join(f"{name} = ..." for name in names) + "}" for names in needed)
        return " or ".join(shapes) + (f", with any of {', '.join(self.optional)}" if self.optional else "")

    def each(self, value: object, action: Action, within: str = "") -> list[dict[str, Any]]:
        noun = f"{within}, {self.noun.lower()}" if within else self.noun
        rows = enumerate(self.listed(value, self.usage, within), 1)
        return [self.row(row, action, f"{noun} {index}", self.usage) for index, row in rows]

    def listed(self, value: object, usage: str, within: str = "") -> Sequence[object]:
        """The value, if it is a list of a proper length."""
        lead = f"{within}: " if within else ""
        if not isinstance(value, Sequence) or isinstance(value, str) or not value:
            raise InputError(
                self.name, f"{lead}Give a list of at least one {self.noun.lower()}, each as {usage}."
            )
        if len(value) > self.most:
            raise InputError(
                self.name, f"{lead}There are {len(value)}. Join some, so that at most {self.most} remain."
            )
        return value

    def row(
        self, row: Any, action: Action, place: str, usage: str, others: Sequence[str] = ()
    ) -> dict[str, Any]:
        """One row, with `action` done to every cell. A slip may also have meant one of the `others`."""
        if (kind := self.kind(row)) is None:
            known = [*dict.fromkeys(cell.name for cells in self.kinds.values() for cell in cells), *others]
            odd = [str(key) for key in row if key not in known] if isinstance(row, Mapping) else []
            guess = did_you_mean(odd[0], known) if odd else ""
            guess = next((f" {self.hints[key]}" for key in odd if key in self.hints), guess)
            raise InputError(self.name, f"{place} is {quoted(row)}.{guess} Give {usage}.")
        try:
            return {cell.name: action(cell, row[cell.name]) for cell in self.kinds[kind] if cell.name in row}
        except InputError as error:
            raise InputError(self.name, f"{place}, {error.name}: {error.message}") from None

    def _doubts(self, rows: list[dict[str, Any]]) -> list[str]:
        return [f"{self.noun} {i}: {text}" for i, row in enumerate(rows, 1) for text in row.values() if text]


@dataclass(frozen=True)
class Groups(Listed):
    """A list of `heads`, each of which holds a list of `rows` under that input's name."""

    heads: Rows
    rows: Rows
    annotation: ClassVar[Any] = list[dict[str, Any]]

    @property
    def usage(self) -> str:
        return f"{{{self.rows.name} = [...]}}, with or without {', '.join(self.heads.optional)}"

    def split(self, group: object) -> tuple[object, object]:
        """A group's own row, and its list."""
        if not isinstance(group, Mapping):
            return group, None
        return {key: cell for key, cell in group.items() if key != self.rows.name}, group.get(self.rows.name)

    def each(self, value: object, action: Action, within: str = "") -> list[dict[str, Any]]:
        found = []
        try:
            for index, group in enumerate(self.heads.listed(value, self.usage), 1):
                (head, rows), place = self.split(group), f"{self.heads.noun} {index}"
                own = self.heads.row(head, action, place, self.usage, [self.rows.name])
                found.append(own | {self.rows.name: self.rows.each(rows, action, place)})
        except InputError as error:
            raise InputError(self.name, error.message) from None
        return found

    def _doubts(self, rows: list[dict[str, Any]]) -> list[str]:
        return [
            f"{self.heads.noun} {i}: {text}"
            for i, group in enumerate(rows, 1)
            for cell in group.values()
            for text in (self.rows._doubts(cell) if isinstance(cell, list) else [cell])
            if text
        ]
