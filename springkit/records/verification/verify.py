"""Proves that a record is what its inputs give: it is written anew from its own case, and compared."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Literal

from springkit import disk
from springkit.records import dossier, record
from springkit.records.case import contents
from springkit.records.embedded import is_page
from springkit.records.page import OWN, Stamp
from springkit.results.html import inert
from springkit.sheet.errors import InputError
from springkit.sheet.inputs import printable
from springkit.sheet.worked import Worked

from . import outline
from .outline import Key

# How a piece can differ, from the gravest down. A `value` is a number, an input or a status.
Finding = Literal["value", "wording", "drawing", "rounding"]
_MOST_LISTED = 12
_EXACT = ("input", "field", "head of the page")
_STATUSES = {"pass", "fail", "incomplete", "assessed", "none", "unknown"}
# Where a piece holds its value. Every later release must find it there in records of format 1.
_VALUE = {
    "verdict": r".*",
    "field": r".*",
    "result": r".*",
    "input": r"</td>.*?</td>(.*?)</td>",
    "check": r"</td>(.*?)</tr>",
    "summary": r'<td class="status">(.*?)</td>',
    "table": r"</thead>(.*)",
    "step": r'<div class="equation">(?:(?:(?!</div>).)*<wbr>)?(.*?)</div>',
}


@dataclass(frozen=True, repr=False)
class Verification:
    """What `springkit.verify` found. `notes` tell what was tolerated.

    Where another version wrote the page, wording and layout that differ are `unconfirmed`: they may be that
    version's, or an edit. `verdicts` are the recomputed ones, for each record.
    """

    name: str
    verdicts: list[str]
    differences: list[str]
    unconfirmed: list[str]
    notes: list[str]

    @property
    def ok(self) -> bool:
        """Whether the page is confirmed."""
        return not self.differences and not self.unconfirmed

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return "\n  ".join([f"{self.name}: {self._headline()}", *self._lines()])

    def _repr_html_(self) -> str:
        head = f"<p><b>{inert(self.name)}: {'✓' if self.ok else '✗'} {self._headline()}</b></p>"
        return head + f"<ul>{''.join(f'<li>{inert(line)}</li>' for line in self._lines())}</ul>"

    def _headline(self) -> str:
        if count := len(self.differences):
            return f"DIFFERS from what its inputs give, in {count} place{'s' * (count > 1)}"
        if self.unconfirmed:
            return "CANNOT BE CONFIRMED by this version"
        return "agrees with what its inputs give" + ", but read the notes" * bool(self.notes)

    def _lines(self) -> list[str]:
        more = len(self.unconfirmed) - _MOST_LISTED
        return [
            *self.differences,
            *(f"Unconfirmed: {text}" for text in self.unconfirmed[:_MOST_LISTED]),
            *[f"Unconfirmed: {more} more"] * (more > 0),
            *(f"Note: {note}" for note in self.notes),
            f"Recomputed verdict{'s' * (len(self.verdicts) > 1)}: {', '.join(self.verdicts)}",
        ]


def verify(path: str | PathLike[str]) -> Verification:
    """Compute a record or a dossier anew from the cases in it, and compare every visible part.

    This proves that the file is consistent. It does not prove who wrote it, or that its inputs are right.
    """
    return verified(disk.read_text(Path(path)), Path(path).name)[0]


def verified(text: str, name: str) -> tuple[Verification, list[Worked]]:
    """The verification of a page, and the results that its cases give."""
    if not is_page(text):
        raise InputError(name, "This is no record, so it has no results to verify. Choose an HTML record.")
    cases, cover, spelt = contents(text, name)
    results, stamp = [case.run() for case in cases], _stamp(text)._replace(cases=spelt)
    fresh = record.page(results[0], stamp) if cover is None else dossier.page(results, cover, stamp)
    shown, due = outline.pieces(text), outline.pieces(fresh)
    findings: dict[Finding, list[Key]] = defaultdict(list)
    for key in sorted(
        {**due, **shown}, key=lambda key: (len(key.record), key.record, key.kind not in _VALUE)
    ):
        if finding := _finding(key, shown.get(key), due.get(key)):
            findings[finding].append(key)

    notes, counted, unconfirmed = [], findings["value"], []
    if stamp.version != OWN.version:
        unconfirmed = findings["wording"]
        notes.append(
            f"Another version wrote it: springkit {stamp.version}, and this is {OWN.version}."
            + " A difference in a number may be a correction." * bool(counted)
            + " Wording and layout may be that version's, or edited. Verify it with that version, or export "
            "it again." * bool(unconfirmed)
        )
    else:
        counted = counted + findings["wording"]
    causes = {
        "another version": stamp.version != OWN.version,
        f"other libraries ({stamp.libraries})": stamp.libraries != OWN.libraries,
        "rounding": bool(findings["rounding"]),
    }
    if findings["drawing"] and (cause := next(filter(causes.get, causes), None)):
        notes.append(
            f"Drawn differently, as {cause} may explain, and not confirmed: {_listed(findings['drawing'])}."
        )
    else:
        counted += findings["drawing"]
    if findings["rounding"]:
        notes.append(
            f"The last digit differs, as it can between machines, in: {_listed(findings['rounding'])}."
        )

    def told(keys: list[Key]) -> list[str]:
        return [printable(f"{key}: {_described(shown.get(key), due.get(key))}") for key in keys]

    verdicts: list[str] = [result.verdict for result in results]
    return Verification(printable(name), verdicts, told(counted), told(unconfirmed), notes), results


def _stamp(page: str) -> Stamp:
    version = re.search(r'<meta name="generator" content="springkit ([\w.+-]{1,30})">', page)
    libraries = re.search(r'<meta name="libraries" content="([\w.+, -]{1,200})">', page)
    return Stamp(version[1] if version else OWN.version, libraries[1] if libraries else OWN.libraries)


def _finding(key: Key, shown: str | None, due: str | None) -> Finding | None:
    if shown is None or due is None:
        return "value" if key.kind in ("verdict", "check", "summary") else "wording"
    if shown == due or shown.split() == due.split():
        return None
    exactly, seen, right = key.kind in _EXACT, outline.words(shown), outline.words(due)
    if not outline.agree(seen, right, exactly):
        if key.kind not in _VALUE:
            return "wording"
        pairs = [(a, b) for a, b in zip(seen, right, strict=False) if a != b]
        only_numbers = len(seen) == len(right) and all(outline.is_number(word) for p in pairs for word in p)
        same_value = outline.agree(_value(key, shown), _value(key, due), exactly)
        return "wording" if same_value and not only_numbers else "value"
    if outline.tags(shown) != outline.tags(due):
        return "wording"
    if key.kind == "figure":
        if outline.same_drawing(shown, due):
            return None
        return "drawing" if outline.only_draws(shown, due) else "wording"
    if seen == right and outline.words(shown, zeros=False) == outline.words(due, zeros=False):
        return "drawing" if "<math" in due else "wording"
    return "rounding"


def _value(key: Key, html: str) -> list[str]:
    found = re.search(_VALUE[key.kind], html, re.DOTALL)
    words = outline.words(found[found.lastindex or 0]) if found else []
    if key.kind in ("verdict", "field", "input"):
        return words
    return [word for word in words if outline.is_number(word) or word in _STATUSES or word == "−"]


def _described(shown: str | None, due: str | None) -> str:
    if shown is None or due is None:
        return "is missing from the page" if shown is None else "is on the page, but does not belong there"
    seen, right = outline.words(shown), outline.words(due)
    places = [f'shows "{a}", recomputed "{b}"' for a, b in outline.contrasts(seen, right)]
    if places:
        return "; ".join(places[:4]) + f"; and {len(places) - 4} more" * (len(places) > 4)
    return "is drawn differently" if "<svg" in due else "its markup differs, which can hide or move text"


def _listed(keys: Iterable[Key]) -> str:
    names = list(dict.fromkeys(map(str, keys)))
    more = len(names) - _MOST_LISTED
    return "; ".join(names[:_MOST_LISTED]) + f"; and {more} more" * (more > 0)
