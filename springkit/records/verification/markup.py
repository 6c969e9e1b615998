"""Reads what a page of an earlier release shows, and accepts no markup but that which the release wrote.

Between the tags any words may stand, but no tag. So a browser sees the same elements as this reader, and
under the release's own style sheet none of them is hidden. Releases 1.0.0 and 1.1.0 wrote this markup,
with these words for statuses, origins and absent values.
"""

import hashlib
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from .drawings import MATH, SVG
from .words import brief, squeezed

Found = re.Match[str]
_T = r"[^<>]*+"
# What stands in a cell that does not wrap must be short, or it could push the other cells off the paper.
_SHORT, _LABEL = r"[^<>]{0,22}", r"(?:[^<> ]{1,30}+(?: |(?=<)))*+"
_NUMBER = "[−-]?[0-9][0-9.\u202fe−-]{0,14}"
_VALUE = rf"(?:{_NUMBER}(?:\u00a0?[^<>&\s]{{1,9}})?|none|unknown)"
SYMBOL = r"Δ?<i>[^<>&\s]</i>(?:<sub>[^<>&\s]{1,20}</sub>)?"
_RICH = rf"(?:[^<>]++|<i>{_T}</i>|<sub>{_T}</sub>|<span>&#36;</span>)*+"
_EQUATION = rf"{MATH}(?:<wbr>(?:<br><wbr>)?{MATH})+"
_BAR = r'<span class="bar"><span style="width:(?P<bar>-?[0-9]{1,9})%"></span></span>'
_PERCENT = " (?P<percent>-?[0-9]{1,300})\u00a0%"
_NOTE = rf'<p class="note">(?P<words>{_RICH})</p>'
_FIELD = rf'<small>{_T}</small><span data-field="\w+">{_T}</span></td>'
_EMPTY = rf"<small>{_T}</small></td>"
_SIGN = rf'<tr class="sign"><td colspan="2">{_FIELD}<td>{_EMPTY}<td colspan="3">{_EMPTY}</tr>'
_STRING = r'"(?:[\w .,:·-]|\\[0-9a-f]{6})*+"'


class Foreign(Exception):
    """The page has something that its release did not write. The argument quotes the place."""


@dataclass
class Shown:
    """A record or a cover. Each list holds matches, whose groups the patterns below name."""

    margins: Found
    html: str = ""
    verdict: str = ""
    fields: list[tuple[str, str]] = field(default_factory=list)
    checks: list[Found] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    results: list[Found] = field(default_factory=list)
    inputs: list[Found] = field(default_factory=list)
    data: Found | None = None
    steps: list[Found] = field(default_factory=list)
    tables: list[Found] = field(default_factory=list)
    figures: list[Found] = field(default_factory=list)
    fingerprint: str = ""
    tally: str = ""
    summaries: list[Found] = field(default_factory=list)
    contents: list[Found] = field(default_factory=list)
    sentences: list[str] = field(default_factory=list)


class _Cursor:
    def __init__(self, page: str) -> None:
        self.page, self.at = squeezed(page).replace("> <", "><"), 0

    def maybe(self, pattern: str) -> Found | None:
        if found := re.compile(pattern).match(self.page, self.at):
            self.at = found.end()
        return found

    def take(self, pattern: str) -> Found:
        if found := self.maybe(pattern):
            return found
        raise Foreign(brief(self.page[self.at : self.at + 200]))

    def each(self, pattern: str) -> Iterator[Found]:
        while found := self.maybe(pattern):
            yield found


def read(page: str, records: int) -> tuple[str, list[Shown]]:
    """The hash of the page's frame, and its record; or for a dossier of so many `records`, also the cover."""
    c = _Cursor(page)
    head = c.take(
        r'(?>(.*?<meta name="libraries" content="))[\w.+, -]{1,200}(?>(".*?<title>))'
        rf"{_T}(</title>.*?)(?= @page \{{ @top-left)"
    )
    parts = [
        Shown(
            c.take(
                rf" @page{f' record-{number}' * bool(number)} \{{ "
                rf"@top-left \{{ content: (?P<title>{_STRING}); \}} "
                rf"@top-right \{{ content: (?P<reference>{_STRING}); \}} "
                rf"@bottom-left \{{ content: (?P<footer>{_STRING}); \}} \}}"
            )
        )
        for number in range(records + 1)
    ]
    c.take(" </style></head><body>")
    for n, shown in enumerate(parts):
        start = c.take(
            f'<article id="record-{n}" data-record="{n}" style="page: record-{n}">' * bool(n)
        ).end()
        (_cover if records and not n else _record)(c, shown)
        shown.html = c.page[start : c.at]
        c.take("</article>" * bool(n))
    tail = c.take("<!-- The font.*")
    return hashlib.sha256("".join([*head.groups(), tail[0]]).encode("utf-8")).hexdigest(), parts


def _title_block(c: _Cursor, shown: Shown) -> None:
    block = c.take(
        rf'<header><p class="kind">{_T}</p><h1 data-field="title">{_T}</h1><table class="block">'
        rf'<tr><td colspan="2">{_FIELD}<td colspan="4">{_FIELD}</tr>'
        rf'<tr><td colspan="2">{_FIELD}<td>{_FIELD}<td colspan="3">{_FIELD}</tr>{_SIGN * 2}</table></header>'
    )
    shown.fields += re.findall(rf'data-field="(\w+)">({_T})', block[0])


def _prose(c: _Cursor, shown: Shown, *names: str) -> None:
    for name in names:
        tag = {"open_points": "ol", "assumptions": "ul"}.get(name, "p")
        inside = _T if tag == "p" else f"(?:<li>{_T}</li>)+"
        if found := c.maybe(f'<h3>{_T}</h3><{tag} class="notes" data-field="{name}">({inside})</{tag}>'):
            shown.fields.append((name, found[1]))


def _heading(c: _Cursor) -> None:
    c.take(rf'<h2 id="section[0-9-]+">{_T}</h2>')


def _marked(mark: str, word: str) -> str:
    """A status that has the sign and the word of the class before it."""
    return rf"(?:✓(?= (?i:pass))|✗(?= (?i:fail))|\?(?= (?i:incomplete|not assessed))) (?P<{mark}>{word})"


def _record(c: _Cursor, shown: Shown) -> None:
    _title_block(c, shown)
    _heading(c)
    verdict = _marked("word", "(?i:(?P=verdict))")
    shown.verdict = c.take(
        rf'<p class="verdict (?P<verdict>pass|fail|incomplete)"><b data-verdict>{verdict}</b>{_T}</p>'
        rf'<table class="checks"><thead><tr>(?:<th>{_SHORT}</th>){{5}}</tr></thead>'
    )["verdict"]
    for check in c.each(
        rf'<tbody data-check="(?P<name>\w+)" class="(?P<class>pass|fail|not-assessed)">'
        rf"<tr><td>(?P<label>{_LABEL})</td>"
        rf"<td>(?P<demand>{SYMBOL}) = (?P<value>{_VALUE})</td>"
        rf"<td>(?P<capacity>{SYMBOL})(?: =|:) (?P<limit>{_VALUE})</td><td>(?:{_BAR}{_PERCENT})?</td>"
        rf'<td class="status">{_marked("status", "pass|fail|not assessed")}</td></tr>'
    ):
        shown.checks.append(check)
        remarks = c.each(rf'<tr><td colspan="5" class="note">({_RICH})</td></tr>')
        shown.sentences += [check["label"], *(remark[1] for remark in remarks)]
        c.take("</tbody>")
    c.take("</table>")
    while found := c.maybe(
        rf'<p class="warning" data-warning="{len(shown.warnings) + 1}"><b>{_T}</b>({_RICH})</p>'
    ):
        shown.warnings.append(found[1])
    _prose(c, shown, "open_points")
    c.take(f'<h3>{_T}</h3><div class="keys">')
    shown.results += c.each(
        rf"<p><span>(?P<label>{_LABEL})</span><span>(?P<symbol>{SYMBOL})</span>"
        rf'<span data-result="(?P<name>\w+)">(?P<value>{_VALUE})</span></p>'
    )
    c.take("</div>")
    _tables(c, shown, "table key")
    _prose(c, shown, "notes", "review_notes")
    _inputs(c, shown)
    _heading(c)
    shown.sentences += re.findall(f"<li>({_RICH})", c.take(f"<ul>(?:<li>{_RICH}</li>)+</ul>")[0])
    _prose(c, shown, "assumptions")
    _steps(c, shown)
    _heading(c)
    c.take('<div class="figures">')
    shown.figures += c.each(
        rf'<figure class="columns-[12]" data-figure="(?P<name>\w+)">(?P<svg>{SVG})'
        rf"<figcaption>{_T}</figcaption></figure>"
    )
    c.take("</div>")
    _heading(c)
    c.take(rf'<table class="sources">(?:<tr><td>{_T}</td><td>{_T}</td></tr>)+</table>{_NOTE}|<p>{_T}</p>')
    c.take('<section class="case">')
    _heading(c)
    shown.fingerprint = c.take(
        rf'<p>{_T}<code>{_T}</code>({_T})</p><pre id="springkit-case[0-9-]*">{_T}</pre></section>'
    )[1]
    c.maybe(rf'<details><summary>{_T}</summary><pre id="springkit-data[0-9-]*">{_T}</pre></details>')


def _inputs(c: _Cursor, shown: Shown) -> None:
    _heading(c)
    c.take(f'<table class="inputs"><thead><tr>(?:<th>{_SHORT}</th>){{4}}</tr></thead>')
    shown.inputs += c.each(
        rf'<tr class="(?P<origin>(?P<given>given)|default|override)" data-input="(?P<name>\w+)">'
        rf"<td>(?P<label>{_T})</td><td>(?P<symbol>(?:{SYMBOL})?)</td><td>(?P<value>{_T})</td>"
        rf"<td>(?(given)entered|(?P=origin))(?: as (?P<typed>{_T}))?</td></tr>"
    )
    c.take(f"</table>{_NOTE}")
    shown.data = c.maybe(
        rf'<div class="data"><h3>{_T}</h3><p>(?P<file>{_T})<code>(?P<sha256>{_T})</code>{_T}</p>'
        rf'<p>(?P<rows>{_RICH})</p><table class="channels"><thead><tr>(?:<th>{_SHORT}</th>){{4}}</tr></thead>'
        rf"(?P<channels>(?:<tr>(?:<td>{_RICH}</td>){{4}}</tr>)+)</table></div>"
    )


def _steps(c: _Cursor, shown: Shown) -> None:
    _heading(c)
    c.take(_NOTE)
    while c.maybe(f"<h3>{_T}</h3>"):
        _tables(c, shown, "table")
        shown.steps += c.each(
            rf'<div class="step (?P<origin>given|default|override|data|computed)" data-step="(?P<name>\w+)">'
            rf'<span class="number">[0-9.]+</span><div>(?P<label>{_LABEL})<small>{_T}</small></div><div>'
            rf'<div class="equation">(?:(?P<equation>{_EQUATION})|'
            rf"(?P<symbol>{SYMBOL}): (?P<value>{_VALUE}))</div>"
            rf'(?:{_NOTE})?(?:<div class="equation replaced"><span class="note">{_T}</span>'
            rf'(?P<replaced>{_EQUATION})<span class="note">{_T}</span></div>|<p class="note">{_RICH}</p>)?'
            "</div></div>"
        )


def _tables(c: _Cursor, shown: Shown, kind: str) -> None:
    shown.tables += c.each(
        rf'<div class="{kind}" data-table="(?P<name>\w+)">'
        rf'<p class="note"><b>{_RICH}</b>(?P<words>{_RICH})</p>'
        rf'(?:<p class="columns"><span class="note">{_T}</span>(?:{MATH})+</p>)*'
        rf"<table><thead><tr><th>{_SHORT}</th>(?P<head>(?:<th>(?:{SYMBOL}|{_SHORT})<br>{_SHORT}</th>)+)</tr></thead>"
        rf"(?P<rows>(?:<tr><td>{_RICH}(?:<td>(?:{_NUMBER})?)++)*+)</table></div>"
    )


def _cover(c: _Cursor, shown: Shown) -> None:
    _title_block(c, shown)
    _prose(c, shown, "notes", "assumptions", "review_notes", "open_points")
    shown.tally = c.take(
        rf'<h2>{_T}</h2><p>({_T})</p><table class="checks summary">'
        rf"<thead><tr>(?:<th>{_SHORT}</th>){{4}}</tr></thead>"
    )[1]
    shown.summaries += c.each(
        r'<tbody data-summary="(?P<name>[0-9]+)" class="(?P<verdict>pass|fail|incomplete)">'
        r"<tr><td>(?P=name)</td>"
        rf'<td><a href="#record-(?P=name)">(?P<title>{_T})</a><small>(?P<reference>{_T})</small></td>'
        rf'<td>(?:<span class="(?P<class>[a-z-]+)">{_BAR}</span>'
        rf"{_PERCENT}<small>(?P<label>{_T})</small>)?</td>"
        rf'<td class="status">{_marked("word", "(?P=verdict)")}</td></tr>'
        rf'<tr><td></td><td colspan="3" class="note">{_T}</td></tr></tbody>'
    )
    c.take(f'</table><h2>{_T}</h2><ol class="contents">')
    shown.contents += c.each(
        rf'<li><a href="#record-(?P<name>[0-9]+)">(?P<title>{_T})</a>(?P<reference>{_T})'
        rf'<small>(?:<a href="#section-(?P=name)-[0-9]">{_T}</a>{_T})+</small></li>'
    )
    c.take(
        rf'</ol><p class="note">{_T}<code>{_T}</code>{_T}</p>'
        rf'<details><summary>{_T}</summary><pre id="springkit-dossier">{_T}</pre></details>'
    )
