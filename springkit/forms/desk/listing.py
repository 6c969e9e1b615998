"""The list of a project's springs. A file is read when it has changed, and computed when there is time."""

import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from markupsafe import Markup

from springkit import disk, springs
from springkit.forms.fields import doubt
from springkit.records.case import Case, holds, parse, title_block
from springkit.records.templates import render
from springkit.results.text import most_utilised
from springkit.sheet.errors import InputError, explained, plain
from springkit.sheet.worked import Condition, Worked

from .project import Project, record_of

_TURN = 0.8  # seconds of computing before the list is shown and clicks are heard
_COPYING = 2  # seconds that may lie between the files of a folder that was copied


@dataclass
class Row:
    """`state` is a verdict, or damaged, unfinished or pending. That of the `record` is current or behind.

    `older` names the drawings that were saved before the case's last change.
    """

    path: Path
    signature: object
    case: Case | None = None
    state: str = "pending"
    cause: str = ""
    worst: Condition | None = None
    record: str = ""
    older: Sequence[str] = ()
    html: Markup | None = None


def case_at(path: Path, shared: Mapping[str, str]) -> Case:
    """The case in a file, with the project's entries where its title block has none."""
    case = parse(disk.read_bytes(path), path.name, path.parent)
    return replace(case, record=title_block({**shared, **case.record}))


def result_of(project: Project, name: str) -> Worked:
    """A spring as its file stands now. An error names it."""
    path, shared = project.path(name), project.shared()
    try:
        return _run(case_at(path, shared))
    except Exception as error:
        raise InputError(path.stem, f"It has no result yet. {explained(error)}") from None


class Listing:
    """`rows` has each spring by its name."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self.rows: dict[str, Row] = {}

    def look(self) -> bool:
        """Bring the rows up to date, and tell whether some are still pending."""
        end, shared, known = time.monotonic() + _TURN, {}, self.rows
        with suppress(InputError):  # the desk says so
            shared = self._project.shared()
        self.rows, drawings = {}, self._project.drawings()
        for name in self._project.names():
            path = self._project.folder / name
            older = _older(drawings.get(path.stem, ()), path)
            signature = (_signature(path), _signature(record_of(path)), shared, older)
            row = known.get(name)
            if not row or row.signature != signature:
                row = _read(Row(path, signature, older=older), shared)
            self.rows[name] = row
        late = False
        for row in self.rows.values():
            if row.case and row.state == "pending" and not late:
                _compute(row, row.case)
                late = time.monotonic() >= end
            if not row.html:
                kind = row.case and springs.calculation(row.case.calculation).title
                row.html = render("forms/desk/assets/row.html", row=row, kind=kind)
        return any(row.state == "pending" for row in self.rows.values())

    def forget_dependent(self) -> None:
        """Forget the springs that rest on other files, which may have changed."""
        self.rows = {name: row for name, row in self.rows.items() if row.case and not _leans(row.case)}


def _run(case: Case) -> Worked:
    """What the form refuses has no result here either."""
    result = case.run()
    for name, value in case.inputs.items():
        if error := doubt(result.definition.input(name), value):
            raise error
    return result


def _leans(case: Case) -> bool:
    return "design" in case.inputs or (
        not case.data and any(hasattr(v, "content") for v in case.inputs.values())
    )


def _signature(path: Path) -> object:
    with suppress(OSError):
        found = path.stat()
        return found.st_mtime_ns, found.st_size, found.st_ino
    return None


def _older(files: Sequence[Path], case: Path) -> list[str]:
    with suppress(OSError):
        return [file.name for file in files if file.stat().st_mtime < case.stat().st_mtime - _COPYING]
    return []


def _read(row: Row, shared: Mapping[str, str]) -> Row:
    try:
        row.case = case_at(row.path, shared)
    except Exception as error:
        row.state, row.cause = "damaged", plain(str(explained(error))).replace(str(row.path), row.path.name)
    return row


def _compute(row: Row, case: Case) -> None:
    try:
        result = _run(case)
        row.state, row.worst, case = result.verdict, most_utilised(result), Case.of(result)
    except Exception as error:
        row.state, row.cause = "unfinished", plain(str(explained(error)))
    with suppress(InputError):
        row.record = "current" if holds(disk.read_text(record_of(row.path)), case) else "behind"
    row.html = None
