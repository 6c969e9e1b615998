"""Compares a page with the one that the running release writes from the same cases, piece by piece.

It builds no tree and interprets nothing. Every character of the page belongs to some piece, so that an edit
cannot hide where a browser would read the markup differently.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from springkit.results.text import shown_rows
from springkit.sheet.notation import rounded
from springkit.sheet.units import shown_value
from springkit.sheet.worked import Worked

from . import drawings
from .report import Report
from .statements import every_quantity, false_labels
from .words import TAG, brief, is_number, same_number, squeezed, words

_MARK = re.compile(
    r"<(\w+) [^<>]*?\bdata-(record|summary|verdict|field|check|warning|result|input|step|table|figure|row)\b"
    r'(?:="(\w{0,60})")?'
)
_EXACT = ("input", "field", "head of the page")
_LONGEST = 20_000  # words; above this, finding the place of a difference takes too long
_MATH = r"</?(?:math|mrow|mn|mo|mi|mtext|mspace|msub|msup|wbr|br)\b"
_HARMLESS = (
    r'(?: (?:displaystyle|stretchy|fence|form|width|mathvariant)="[\w.]+"| style="font-size:[4-9][0-9]%")*'
)


class Key(NamedTuple):
    """A piece: the number of its record in a dossier, its kind and name, and how many such came before."""

    record: str
    kind: str
    name: str
    repeat: int = 0

    def __str__(self) -> str:
        kind = {"field": "title block,", "summary": "summary of record"}.get(self.kind, self.kind)
        lead = f"comparison {self.record[1:]}, " if self.record[:1] == "C" else f"record {self.record}, "
        return lead * bool(self.record) + f"{kind} {self.name}".strip()


def compare(page: str, fresh: str, results: Sequence[Worked], other_libraries: str) -> Report:
    """What differs. `other_libraries` names those that drew the page, if they are not ours."""
    shown, due, report = _pieces(page), _pieces(fresh), Report()
    computed = {value for result in results for value in _computed(result)}
    redrawn = []
    for key in sorted({**due, **shown}, key=lambda k: (len(k.record), k.record, k.kind == "section")):
        finding = _finding(key, shown[key], due[key], computed) if key in shown and key in due else "other"
        if finding == "other":
            report.differ(str(key), _described(shown.get(key), due.get(key)))
        elif finding == "rounding":
            report.rounded.append(str(key))
        elif finding == "drawing":
            redrawn.append(key)
    cause = f"other libraries ({other_libraries})" if other_libraries else "rounding" * bool(report.rounded)
    for key in redrawn:
        result = results[int(key.record) - 1 if key.record.isdigit() else 0]
        lie = next(false_labels(shown[key], due[key], result), "") if key.kind == "figure" else ""
        if cause and not lie:
            report.redrawn.append(str(key))
        else:
            report.differ(str(key), lie or _described(shown[key], due[key]))
    report.drawn_by = cause
    return report


def _pieces(page: str) -> dict[Key, str]:
    """The HTML of each marked element, and that of the rest section by section, in the page's order."""
    found: dict[Key, list[str]] = defaultdict(list)
    seen = Counter[Key]()
    rest, inside, element, depth = Key("", "head of the page", ""), None, "", 0
    for token in re.split(f"({TAG})", page):
        if not inside and (mark := _MARK.match(token)):
            if mark[2] == "record":
                rest = Key(mark[3] or "", "head of the page", "")
                found[Key("", "order of the records", "")].append(f"{rest.record} ")
            else:
                key = Key(rest.record, mark[2], mark[3] or "")
                inside, element = key._replace(repeat=seen[key]), mark[1]
                seen[key] += 1
                found[rest].append(f"<{key.kind}-{key.name}>")  # so that it cannot be moved unnoticed
        elif not inside and token.startswith("<h2"):
            rest = Key(rest.record, "section", str(int(rest.name or 0) + 1))
        found[inside or rest].append(token)
        if inside:
            depth += token.startswith((f"<{element} ", f"<{element}>")) - (token == f"</{element}>")
            inside = inside if depth else None
    return {key: squeezed("".join(tokens)) for key, tokens in found.items()}


def _computed(result: Worked) -> Iterator[float]:
    """The printed numbers whose last digit another machine may round otherwise."""
    found = [q for q in every_quantity(result) if q.origin in ("computed", "data")]
    for inch in {False, result.inch}:
        values = [q.value and shown_value(q.value, q.unit, inch) for q in found]
        values += [v for t in result.tables.values() for _, row in shown_rows(t, inch) for v in row.values()]
        yield from (abs(float(rounded(value))) for value in values if value)


def _finding(
    key: Key, shown: str, due: str, computed: set[float]
) -> Literal["same", "rounding", "drawing", "other"]:
    if shown == due:
        return "same"
    if key.kind == "figure":
        frames = (re.sub(drawings.SVG, "", html, count=1) for html in (shown, due))
        return "same" if drawings.same(shown, due) else "drawing" if len(set(frames)) == 1 else "other"
    seen, right = words(shown), words(due)
    exact = key.kind in _EXACT or (key.kind == "row" and key.name.startswith("input_"))
    if len(seen) != len(right) or _tags(shown) != _tags(due) or not drawings.well_set(shown):
        return "other"
    for one, other in zip(seen, right, strict=True):
        found = is_number(other) and float(rounded(min(float(other), 1e300))) in computed
        if one != other and (exact or not found or not same_number(one, other)):
            return "other"
    if words(shown, zeros=False) == words(due, zeros=False):
        return "drawing" if "<math" in due else "other"
    return "other" if exact else "rounding"


def _tags(html: str) -> list[str]:
    """The markup, without the ordinary tags of a formula, which change with the length of its numbers."""
    return [tag for tag in re.findall(TAG, html) if not re.fullmatch(f"{_MATH}{_HARMLESS}(?: /)?>", tag)]


def _described(shown: str | None, due: str | None) -> str:
    if shown is None or due is None:
        return "is missing from the page" if shown is None else "is on the page, but does not belong there"
    places = [f'shows "{a}", recomputed "{b}"' for a, b in _contrasts(words(shown), words(due))]
    if places:
        return "; ".join(places[:4]) + f"; and {len(places) - 4} more" * (len(places) > 4)
    return "is drawn differently" if "<svg" in due else "its markup differs, which can hide or move text"


def _contrasts(shown: list[str], due: list[str]) -> Iterator[tuple[str, str]]:
    """Each place where two texts differ, in the words of both."""

    def sentence(parts: list[str]) -> str:
        return brief(re.sub(r" (?=[.,:;)/])|(?<=[(/]) ", "", " ".join(parts)))

    if max(len(shown), len(due)) > _LONGEST:
        return
    for group in SequenceMatcher(None, shown, due, autojunk=len(due) > 500).get_grouped_opcodes(2):
        (_, a, _, b, _), (_, _, a_end, _, b_end) = group[0], group[-1]
        yield sentence(shown[a:a_end]), sentence(due[b:b_end])
