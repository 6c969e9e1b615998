"""The case file: a calculation's name, title block and inputs in TOML. Every record embeds one."""

import datetime
import hashlib
import re
import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import tomli_w

from springkit import disk, springs
from springkit.results.result import Result, inside, public
from springkit.sheet.errors import InputError, did_you_mean, quoted
from springkit.sheet.inputs import printable
from springkit.sheet.parsing import THOUSANDS_POINT
from springkit.sheet.worked import Worked
from springkit.springs.measured.curve import design
from springkit.springs.measured.tables.measurement import Measurement
from springkit.springs.measured.tables.source import DataFile

from . import embedded

FORMAT = 1
TITLE_BLOCK = {
    "title": "Title",
    "project": "Project",
    "part": "Part",
    "number": "Number",
    "revision": "Revision",
    "author": "Author",
    "checker": "Checker",
    "date": "Date",
    "notes": "Notes",
    "assumptions": "Assumptions",
    "review_notes": "Reviewer’s notes",
    "open_points": "Open points",
}
PROSE = ("notes", "assumptions", "review_notes", "open_points")  # these may have several lines
_LONGEST_LINE, _LONGEST_NOTES = 200, 20_000
_CHANGED = (
    "The case file held its own copy of the data, which was used. The file of that name beside it differed. "
    "To use that one, delete everything from the line [data] on."
)
_TOP_LEVEL = ("format", "calculation", "record", "inputs", "data")
_DEEPEST = 20  # levels of lists, headings and dotted names
_KEY = r"""[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+"""
_DOTTED = re.compile(rf"[\n{{,][ \t\[]*+(?:{_KEY}\.){{100}}")  # the parser's memory grows with their square


@dataclass(frozen=True)
class Case:
    """What a case file holds. The inputs are as typed, and may be bad."""

    calculation: str
    inputs: Mapping[str, object]
    record: Mapping[str, str]
    data: Measurement | None = None

    @classmethod
    def of(cls, result: Worked) -> "Case":
        """The case that gives this result."""
        return cls(result.calculation, result.inputs, result.record, result.measurement)

    def run(self) -> Worked:
        """Work the calculation."""
        return replace(springs.calculation(self.calculation).run(self.inputs), record=self.record)

    def text(self) -> str:
        """The case file."""
        return "\n".join(filter(None, self.parts()))

    def parts(self) -> tuple[str, str]:
        """The case file's text up to its measured data, and those data."""
        record = {"record": self.record} if self.record else {}
        content = {"format": FORMAT, "calculation": self.calculation, **record, "inputs": self.inputs}
        return tomli_w.dumps(content), self.data.text() if self.data else ""


class Contents(NamedTuple):
    """The cases in a file. Only a dossier has a `cover`, which is its title block.

    `texts` are the cases and their data as a page holds them.
    """

    cases: list[Case]
    cover: Mapping[str, str] | None = None
    texts: Sequence[tuple[str, str]] = ()


def cover_text(cover: Mapping[str, str], count: int) -> str:
    """What a dossier embeds of itself."""
    return tomli_w.dumps({"format": FORMAT, "records": count, "record": cover})


def fingerprint(case: str, data: str) -> str:
    """The start of the SHA-256 of a case with its data."""
    return hashlib.sha256("\n".join(filter(None, [case, data])).encode("utf-8")).hexdigest()[:12]


def title_block(fields: Mapping[str, object]) -> dict[str, str]:
    """The fields as text, in their fixed order and without the empty ones."""
    block = {}
    for name, value in fields.items():
        if name not in TITLE_BLOCK:
            guess = did_you_mean(name, TITLE_BLOCK) or f" It has {', '.join(TITLE_BLOCK)}."
            raise InputError(name[:60], f"The title block, [record], has no such field.{guess}")
        if not isinstance(value, str | int | float | datetime.date) or _is_huge(value):
            raise InputError(name, f'{quoted(value)} is not text. Write {name} = "...".')
        text = printable("\n".join(str(value).splitlines()))
        text, longest = (
            (text.strip(), _LONGEST_NOTES) if name in PROSE else (" ".join(text.split()), _LONGEST_LINE)
        )
        if len(text) > longest:
            raise InputError(name, f"The text has {len(text)} characters. Shorten it to {longest}.")
        block[name] = text
    return {name: block[name] for name in TITLE_BLOCK if block.get(name)}


def titled(result: Result, fields: Mapping[str, object]) -> Worked:
    """What is behind a result, with these fields set in its title block."""
    return replace(inside(result), record=title_block({**result.record, **fields}))


def load(path: str | PathLike[str], number: int | None = None) -> Result:
    """Compute the case in a case file or a record. In a dossier, `number` picks the record, from 1."""
    return public(parse(disk.read_bytes(Path(path)), str(path), Path(path).parent, number).run())


def save_case(result: Result, path: str | PathLike[str], *, overwrite: bool = False, **record: str) -> Path:
    """Write the result's inputs as a case file. Further keywords fill the title block: `title`, `author`, ...

    A different file at `path` is replaced only with `overwrite`.
    """
    return disk.write(Path(path), Case.of(titled(result, record)).text(), overwrite)


def parse(data: bytes, name: str, folder: Path | None = None, number: int | None = None) -> Case:
    """The one case in a file, or that of this `number`."""
    cases = contents(disk.decode(data, name), name, folder).cases
    if number is None and len(cases) > 1:
        raise InputError(
            name,
            f"It is a dossier of {len(cases)} records. Take one out in the review workbook, or with "
            "springkit export (in Python, give load its number).",
        )
    if number is not None and number not in range(1, len(cases) + 1):
        raise InputError("number", f"{name} has no such record. Give a number from 1 to {len(cases)}.")
    return cases[int(number or 1) - 1]


def contents(text: str, name: str, folder: Path | None = None) -> Contents:
    """Read a case file, a record or a dossier. Only a case file with a `folder` may open a data file."""
    if not embedded.is_page(text):
        return Contents([_case(text, name, folder)])
    cover, texts = embedded.texts(text, name)
    if cover is None:
        return Contents([_case("\n".join(texts[0]), name, None)], None, texts)
    head = _versioned(cover, name)
    if head.get("records") != len(texts) or not isinstance(head.get("record"), dict):
        raise InputError(name, "The dossier was cut short, or its cover was edited. Ask for a whole copy.")
    cases = [_case("\n".join(case), f"{name}, record {n}", None) for n, case in enumerate(texts, 1)]
    return Contents(cases, title_block(head["record"]), texts)


def _versioned(text: str, name: str) -> dict[str, Any]:
    if not text.strip():
        raise InputError(name, "The file is empty. Choose a case file or a record.")
    content = _toml(text, name)
    version = content.get("format")
    if type(version) is not int or version < 1:
        raise InputError("format", f"{name} must begin with this line, without quotes: format = {FORMAT}")
    if version > FORMAT:
        raise InputError(
            "format",
            f"{name} has the newer format {version}; this springkit reads {FORMAT}. Update springkit.",
        )
    return content


def _case(text: str, name: str, folder: Path | None) -> Case:
    content = _versioned(text, name)
    for key in content:
        if key not in _TOP_LEVEL:
            guess = did_you_mean(key, _TOP_LEVEL) or " Inputs go below a line [inputs]."
            raise InputError(key[:60], f"A case file has no such entry.{guess}")
    if "calculation" not in content:
        raise InputError(
            "calculation", f'It is missing. Add a line such as: calculation = "compression" to {name}.'
        )
    for key in ("record", "inputs"):
        if not isinstance(content.setdefault(key, {}), dict):
            raise InputError(key, f"It must be a heading, [{key}], with one entry on each line below it.")
    calculation = springs.calculation(content["calculation"])
    for key in content["inputs"]:
        calculation.input(key)
    inputs, measured = content["inputs"], Measurement.embedded(content["data"]) if "data" in content else None
    if measured or isinstance(inputs.get("file"), str):
        inputs["file"] = _data_file(str(inputs.get("file", "")), measured, folder)
    if folder and isinstance(inputs.get("design"), str):
        inputs["design"] = design_at(folder / inputs["design"].replace("\\", "/"))
    return Case(calculation.name, inputs, title_block(content["record"]), measured)


def design_of(result: Worked, name: str = "") -> dict[str, Any]:
    """What a measured curve keeps of the calculation that it is laid over."""
    _require_design(result.calculation)
    block = result.record
    title = ", ".join(block[key] for key in ("number", "title", "revision") if key in block)
    return design.summary(result, title or name or "Untitled", fingerprint(*Case.of(result).parts()))


def design_in(data: bytes, name: str) -> dict[str, Any]:
    """The same of a case file or a record, which opens no file in its turn."""
    try:
        case = parse(data, name)
        _require_design(case.calculation)
        return design_of(case.run(), DataFile(name))
    except InputError as error:
        cause = error.message if error.name in ("design", name) else str(error)
        raise InputError("design", f"{DataFile(name)}: {cause}") from None


def design_at(path: Path) -> dict[str, Any]:
    """The same of the file at this path."""
    try:
        data = DataFile.at(path).content
    except InputError as error:
        raise InputError("design", error.message) from None
    return design_in(data or b"", path.name)


def _require_design(calculation: str) -> None:
    if calculation not in design.KINDS:
        raise InputError(
            "design", f"{calculation} gives no force over travel. Choose one of: {', '.join(design.KINDS)}."
        )


def _data_file(name: str, measured: Measurement | None, folder: Path | None) -> DataFile:
    """The embedded data if there are any, and else the file that the case names."""
    path = folder / name.replace("\\", "/") if folder else None
    if not measured:
        return DataFile.at(path) if path else DataFile(name)
    if DataFile(name) != measured.file:
        raise InputError(
            "file",
            f"The case names {quoted(name)}, but holds the data of {quoted(measured.file)}. "
            "To use another file, delete everything from the line [data] on.",
        )
    with suppress(InputError):
        if path and (beside := DataFile.at(path)).sha256() == measured.sha256:
            return DataFile(name, beside.content, measured)
        if path and _CHANGED not in measured.warnings:
            measured = replace(measured, warnings=[*measured.warnings, _CHANGED])
    return DataFile(name, None, measured)


def _toml(text: str, name: str) -> dict[str, Any]:
    if dotted := _DOTTED.search(f"\n{text}"):
        row = text.count("\n", 0, dotted.end() - 1) + 1
        raise InputError(f"{name}, line {row}", "A name has too many dots. Write one name = value.")
    try:
        content = tomllib.loads(text, parse_float=_float)
    except tomllib.TOMLDecodeError as error:
        lines = text.split("\n")
        place = re.search(r"at line (\d+)", str(error))
        row = int(place[1]) if place else len(text.rstrip().split("\n"))
        raise InputError(f"{name}, line {row}", _mend(lines[row - 1], str(error))) from None
    except (ValueError, RecursionError):
        raise InputError(
            name, "A value is too long or too deeply nested. Give plain numbers and text."
        ) from None
    _refuse_unprintable(content, name)
    return content


def _refuse_unprintable(value: object, key: str, depth: int = 0) -> None:
    if _is_huge(value):
        raise InputError(key[:60], "The number is too long. Shorten it, or put it in quotes if it is text.")
    if depth > _DEEPEST:
        raise InputError(key[:60], "It is nested too deeply. Give plain numbers and text.")
    if isinstance(value, dict):
        for name, item in value.items():
            _refuse_unprintable(item, name if depth < 2 else key, depth + 1)
    elif isinstance(value, list):
        for item in value:
            _refuse_unprintable(item, key, depth + 1)


def _is_huge(value: object) -> bool:
    """Python will not print an integer of thousands of digits."""
    return isinstance(value, int) and value.bit_length() > 2000


def _float(text: str) -> float | str:
    # A float would drop the zeros of 1.200 and of revision 1.10, which show what the writer meant.
    return text if re.fullmatch(r"[0-9]+\.[0-9]+0", text) else float(text)


def _mend(line: str, cause: str) -> str:
    entry = re.fullmatch(r"\s*(\w+)\s*[=:]\s*([^#]*?)\s*(?:#.*)?", line[:300])
    if any(c.isspace() and c not in " \t" for c in re.sub(r'".*"', "", line)):
        return "It has a special space, as text copied from a web page does. Retype the line."
    if "overwrite" in cause or "twice" in cause:
        return f"{quoted(line.strip())} repeats an earlier entry. Keep one of the two."
    if not entry:
        return f"{quoted(line.strip())} cannot be read. Write one name = value on each line, or a [heading]."
    key, value = entry[1], entry[2].strip("\"'„“”‚‘’;,")
    if not value:
        return f"{key} has no value. Give one, or delete the line."
    if re.fullmatch(r"-?[0-9]+,[0-9]+", value) and not THOUSANDS_POINT.fullmatch(value.replace(",", ".")):
        return f'A decimal comma needs quotes. Write {key} = "{value}" or {key} = {value.replace(",", ".")}'
    if "\\" in value:
        return f"In double quotes a backslash is special. Write {key} = '{value}'"
    if entry[2].endswith('"') and re.fullmatch(r"[0-9 .,/-]+", value) and not entry[2].startswith('"'):
        value += " in"
    mended = tomli_w.dumps({key: value}).strip()
    return f"Text, and a number with a comma or unit, needs straight quotes. Write {mended}"
