"""A file's bytes as rows of cells: each sheet of a workbook, or a text under each way of splitting it."""

import csv
import io
import re
import zipfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice, repeat
from typing import Any

from springkit import disk
from springkit.sheet.errors import InputError, did_you_mean, quoted

from . import aligned

Row = list[Any]  # text, and from a spreadsheet numbers and dates too
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", " ": "spaces", ",": "commas"}
_MOST_CELLS = 30_000_000  # the reader holds every cell up to the farthest one, and aborts without memory
_DATA_LINE = re.compile(r'[\s",;]*[-+]?[0-9][^;,\t]*[;,\t]|.*[0-9]"?[;,\t]\s*"?[-+]?[0-9]')


@dataclass(frozen=True)
class Grid:
    """`rows` starts anew at each call, and yields every row, so that counting gives a row's number."""

    description: str
    rows: Callable[[], Iterator[Row]]
    sheet: str = ""
    separator: str = ""


def letter(index: int) -> str:
    """A column's name in a spreadsheet: A for the first."""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def position(letters: str) -> int:
    """The index of the column of this name."""
    return sum(26**i * (ord(c) - ord("A") + 1) for i, c in enumerate(reversed(letters.upper()))) - 1


def grids(content: bytes, sheet: str | None) -> Iterator[Grid]:
    """The sheets, or the readings of a text with the least doubtful separator first."""
    if content.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        return _sheets(content, sheet)
    if content.startswith((b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!", b"%PDF")):
        raise InputError("file", "It is an archive or a PDF. Choose the table itself, as CSV or a workbook.")
    if sheet:
        raise InputError("sheet", "A text file has no sheets. Leave `sheet` out.")
    return _texts(content)


def _texts(content: bytes) -> Iterator[Grid]:
    encoding = disk.encoding(content, "file")

    def lines() -> Iterator[str]:
        stream = io.TextIOWrapper(io.BytesIO(content.rstrip(b"\x1a")), encoding)
        return chain([stream.readline().lstrip("\ufeff")], stream)

    head = list(islice(lines(), 2000))
    if not (start := "".join(head).strip()):
        raise InputError("file", "It is empty. Choose another.")
    if re.match(r"<(!doctype|html|\?xml|table)", start, re.IGNORECASE):
        raise InputError("file", "It is a web page or XML, whatever its name says. Save it as CSV or xlsx.")
    name = {"cp1252": "Windows-1252", "latin-1": "Latin-1"}.get(encoding, encoding.upper())
    for separator, words in _SEPARATORS.items():
        description = f"{name} text, with {words} between the columns"
        if separator == " ":
            for split in aligned.splitters(head):
                yield Grid(description, partial(lambda f: map(f, lines()), split), separator=separator)
        elif separator in start or separator == ",":
            yield Grid(description, partial(_delimited, lines, separator), separator=separator)


def _delimited(lines: Callable[[], Iterator[str]], separator: str) -> Iterator[Row]:
    reader = csv.reader(chain.from_iterable(_batches(lines())), delimiter=separator, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        raise InputError("file", f"Row {reader.line_num} has an endless cell. Check its quotes.") from None


def _batches(lines: Iterator[str]) -> Iterator[Iterable[str]]:
    while batch := list(islice(lines, 2000)):
        if any(count % 2 for count in set(map(str.count, batch, repeat('"')))):
            yield _with_closed_quotes(chain(batch, lines))
        else:
            yield batch


def _with_closed_quotes(lines: Iterator[str]) -> Iterator[str]:
    """A quoted cell may hold line breaks, but a stray quote or inch mark must not swallow rows of numbers."""
    waiting: deque[str] = deque()
    while line := waiting.popleft() if waiting else next(lines, ""):
        if line.count('"') % 2:
            waiting.extend(islice(lines, 10 - len(waiting)))
            end = next((i for i, later in enumerate(waiting, 1) if later.count('"') % 2), 0)
            opens = re.search(r'(^|[;,\t|]) *"[^"]*$', line)
            if end and opens and not any(map(_DATA_LINE.match, islice(waiting, end))):
                line += "".join(waiting.popleft() for _ in range(end))
            else:
                line = line.replace('"', "″")
        yield line


def _sheets(content: bytes, wanted: str | None) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    try:
        if content.startswith(b"PK"):
            _refuse_large_archive(content)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        for name in _chosen(names, wanted) if wanted else names:
            if (sheet := book.get_sheet_by_name(name)).start:
                rows = partial(_from_corner, sheet.iter_rows, sheet.start[1])
                yield Grid(f"sheet {quoted(name)} of a workbook", rows, name)
    except (InputError, KeyboardInterrupt, GeneratorExit):
        raise
    except BaseException:  # a damaged file can make the reader panic, which is no Exception
        raise InputError(
            "file", "It is damaged, has a password, or is no workbook. Save it again as xlsx or CSV."
        ) from None


def _from_corner(rows: Callable[[], Iterator[Row]], indent: int) -> Iterator[Row]:
    """The reader leaves out empty columns on the left, but not empty rows at the top."""
    return ([""] * indent + row for row in rows()) if indent else rows()


def _chosen(names: list[str], wanted: str) -> Iterable[str]:
    if found := [name for name in names if name.strip().casefold() == wanted.casefold()]:
        return found
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return [names[int(wanted) - 1]]
    guess = did_you_mean(wanted, names) or f" It has {', '.join(map(quoted, names[:12]))}."
    raise InputError("sheet", f"The workbook has no sheet {quoted(wanted)}.{guess}")


def _refuse_large_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        disk.refuse_large(sum(part.file_size for part in archive.infolist()), "file", " unpacked")
        for part in archive.infolist():
            text = archive.read(part)  # fails on a part that is larger than it claims
            claim = re.search(rb'<dimension ref="[^"]*?([A-Z]+)([0-9]+)"', text[:4000])
            small = _cells([claim]) <= _MOST_CELLS if claim else not re.search(rb'<c r="[A-Z]{2}', text)
            if "worksheets/" in part.filename and not small:
                filled = re.finditer(rb'<c r="([A-Z]+)([0-9]+)"[^>/]*>', text)
                if _cells(filled) > _MOST_CELLS:
                    raise InputError(
                        "file", "A sheet has a cell far from its table. Copy the table to a new workbook."
                    )


def _cells(references: Iterable[re.Match[bytes]]) -> int:
    """The size of the rectangle that reaches to these cells, which come row by row."""
    columns, last = set(), b"0"
    for reference in references:
        columns.add(reference[1])
        last = reference[2]
    return int(last) * max((position(name.decode()) + 1 for name in columns), default=0)
