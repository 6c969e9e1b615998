"""Reads the elements of an earlier release's page, and accepts no markup but that which the release wrote.

Between the tags any words may stand, but no tag. So a browser sees the same elements as this reader, and
under the release's own style sheet none of them is hidden. Releases 1.0.0 and 1.1.0 wrote these elements,
with these words for statuses, origins and absent values. `layouts` has their order.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from .drawings import MATH, SVG
from .words import brief, squeezed

Found = re.Match[str]
T = r"[^<>]*+"
# What stands in a cell that does not wrap must be short, or it could push the other cells off the paper.
_SHORT, _LABEL = r"[^<>]{0,22}", r"(?:[^<> ]{1,30}+(?: |(?=<)))*+"
_NUMBER = "[−-]?[0-9][0-9.\u202fe−-]{0,14}"
VALUE = rf"(?:{_NUMBER}(?:\u00a0?[^<>&\s]{{1,9}})?|none|unknown)"
SYMBOL = r"Δ?<i>[^<>&\s]</i>(?:<sub>[^<>&\s]{1,20}</sub>)?"
_RICH = rf"(?:[^<>]++|<i>{T}</i>|<sub>{T}</sub>|<span>&#36;</span>)*+"
_EQUATION = rf"{MATH}(?:<wbr>(?:<br><wbr>)?{MATH})+"
_BAR = r'<span class="bar"><span style="width:(?P<bar>-?[0-9]{1,9})%"></span></span>'
_PERCENT = " (?P<percent>-?[0-9]{1,300})\u00a0%"
_NOTE = rf'<p class="note">(?P<words>{_RICH})</p>'
_FIGURE = (
    rf'<figure class="columns-[12]" data-figure="(?P<name>\w+)">(?P<svg>{SVG})'
    rf"<figcaption>{T}</figcaption></figure>"
)


class Foreign(Exception):
    """The page has something that its release did not write. The argument quotes the place."""


@dataclass
class Shown:
    """A record, a cover or a comparison. Each list holds matches, whose groups the patterns below name."""

    margins: Found
    html: str = ""
    short: bool = False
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


class Cursor:
    """Goes through a page, and takes what a pattern matches at its place."""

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


def prose(c: Cursor, shown: Shown, *names: str) -> None:
    """Those of these texts that are there."""
    for name in names:
        tag = {"open_points": "ol", "assumptions": "ul"}.get(name, "p")
        inside = T if tag == "p" else f"(?:<li>{T}</li>)+"
        if found := c.maybe(f'<h3>{T}</h3><{tag} class="notes" data-field="{name}">({inside})</{tag}>'):
            shown.fields.append((name, found[1]))


def heading(c: Cursor) -> None:
    """That of a numbered section."""
    c.take(rf'<h2 id="section[0-9-]+">{T}</h2>')


def _marked(mark: str, word: str) -> str:
    """A status that has the sign and the word of the class before it."""
    return rf"(?:✓(?= (?i:pass))|✗(?= (?i:fail))|\?(?= (?i:incomplete|not assessed))) (?P<{mark}>{word})"


def verdict(c: Cursor, shown: Shown) -> None:
    """The verdict, with its sentence."""
    word = _marked("word", "(?i:(?P=verdict))")
    shown.verdict = c.take(
        rf'<p class="verdict (?P<verdict>pass|fail|incomplete)"><b data-verdict>{word}</b>{T}</p>'
    )["verdict"]


def checks(c: Cursor, shown: Shown) -> None:
    """The checks, the warnings and the open points."""
    c.take(rf'<table class="checks"><thead><tr>(?:<th>{_SHORT}</th>){{5}}</tr></thead>')
    for check in c.each(
        rf'<tbody data-check="(?P<name>\w+)" class="(?P<class>pass|fail|not-assessed)">'
        rf"<tr><td>(?P<label>{_LABEL})</td>"
        rf"<td>(?P<demand>{SYMBOL}) = (?P<value>{VALUE})</td>"
        rf"<td>(?P<capacity>{SYMBOL})(?: =|:) (?P<limit>{VALUE})</td><td>(?:{_BAR}{_PERCENT})?</td>"
        rf'<td class="status">{_marked("status", "pass|fail|not assessed")}</td></tr>'
    ):
        shown.checks.append(check)
        remarks = c.each(rf'<tr><td colspan="5" class="note">({_RICH})</td></tr>')
        shown.sentences += [check["label"], *(remark[1] for remark in remarks)]
        c.take("</tbody>")
    c.take("</table>")
    while found := c.maybe(
        rf'<p class="warning" data-warning="{len(shown.warnings) + 1}"><b>{T}</b>({_RICH})</p>'
    ):
        shown.warnings.append(found[1])
    prose(c, shown, "open_points")


def key_results(c: Cursor, shown: Shown) -> None:
    """The key results, with their tables."""
    c.take(f'<h3>{T}</h3><div class="keys">')
    shown.results += c.each(
        rf"<p><span>(?P<label>{_LABEL})</span><span>(?P<symbol>{SYMBOL})</span>"
        rf'<span data-result="(?P<name>\w+)">(?P<value>{VALUE})</span></p>'
    )
    c.take("</div>")
    _tables(c, shown, "table key")


def method(c: Cursor, shown: Shown) -> None:
    """The method and the assumptions."""
    heading(c)
    shown.sentences += re.findall(f"<li>({_RICH})", c.take(f"<ul>(?:<li>{_RICH}</li>)+</ul>")[0])
    prose(c, shown, "assumptions")


def figures(c: Cursor, shown: Shown) -> None:
    """A group of figures."""
    c.take('<div class="figures">')
    shown.figures += c.each(_FIGURE)
    c.take("</div>")


def sources(c: Cursor, shown: Shown, case: str = T) -> None:
    """The sources, and the text of the `case`."""
    heading(c)
    c.take(rf'<table class="sources">(?:<tr><td>{T}</td><td>{T}</td></tr>)+</table>{_NOTE}|<p>{T}</p>')
    c.take('<section class="case">')
    heading(c)
    shown.fingerprint = c.take(
        rf'<p>{T}<code>{T}</code>({T})</p><pre id="springkit-case[0-9-]*">{case}</pre></section>'
    )[1]


def inputs(c: Cursor, shown: Shown, around: tuple[str, str] = ("", "")) -> None:
    """The inputs, with these tags `around` their table, and any measured data."""
    heading(c)
    c.take(f'{around[0]}<table class="inputs"><thead><tr>(?:<th>{_SHORT}</th>){{4}}</tr></thead>')
    shown.inputs += c.each(
        rf'<tr class="(?P<origin>(?P<given>given)|default|override)" data-input="(?P<name>\w+)">'
        rf"<td>(?P<label>{T})</td><td>(?P<symbol>(?:{SYMBOL})?)</td><td>(?P<value>{T})</td>"
        rf"<td>(?(given)entered|(?P=origin))(?: as (?P<typed>{T}))?</td></tr>"
    )
    c.take(f"</table>{around[1]}{_NOTE}")
    shown.data = c.maybe(
        rf'<div class="data"><h3>{T}</h3><p>(?P<file>{T})<code>(?P<sha256>{T})</code>{T}</p>'
        rf'<p>(?P<rows>{_RICH})</p><table class="channels"><thead><tr>(?:<th>{_SHORT}</th>){{4}}</tr></thead>'
        rf"(?P<channels>(?:<tr>(?:<td>{_RICH}</td>){{4}}</tr>)+)</table></div>"
    )


def steps(c: Cursor, shown: Shown, inch: str = "") -> None:
    """The tables and steps below a heading. `inch` is what may follow an equation."""
    c.take(_NOTE)
    while c.maybe(f"<h3>{T}</h3>"):
        _tables(c, shown, "table")
        shown.steps += c.each(
            rf'<div class="step (?P<origin>given|default|override|data|computed)" data-step="(?P<name>\w+)">'
            rf'<span class="number">A?[0-9.]+</span><div>(?P<label>{_LABEL})<small>{T}</small></div><div>'
            rf'<div class="equation">(?:(?P<equation>{_EQUATION}){inch}|'
            rf"(?P<symbol>{SYMBOL}): (?P<value>{VALUE}))</div>"
            rf'(?:{_NOTE})?(?:<div class="equation replaced"><span class="note">{T}</span>'
            rf'(?P<replaced>{_EQUATION})<span class="note">{T}</span></div>|<p class="note">{_RICH}</p>)?'
            "</div></div>"
        )


def _tables(c: Cursor, shown: Shown, kind: str) -> None:
    shown.tables += c.each(
        rf'<div class="{kind}" data-table="(?P<name>\w+)">'
        rf'<p class="note"><b>{_RICH}</b>(?P<words>{_RICH})</p>'
        rf'(?:<p class="columns"><span class="note">{T}</span>(?:{MATH})+</p>)*'
        rf"<table><thead><tr><th>{_SHORT}</th>(?P<head>(?:<th>(?:{SYMBOL}|{_SHORT})<br>{_SHORT}</th>)+)</tr></thead>"
        rf"(?P<rows>(?:<tr><td>{_RICH}(?:<td>(?:{_NUMBER})?)++)*+)</table></div>"
    )


def summary(c: Cursor, shown: Shown) -> None:
    """A cover's verdicts."""
    shown.tally = c.take(
        rf'<h2>{T}</h2><p>({T})</p><table class="checks summary">'
        rf"<thead><tr>(?:<th>{_SHORT}</th>){{4}}</tr></thead>"
    )[1]
    shown.summaries += c.each(
        r'<tbody data-summary="(?P<name>[0-9]+)" class="(?P<verdict>pass|fail|incomplete)">'
        r"<tr><td>(?P=name)</td>"
        rf'<td><a href="#record-(?P=name)">(?P<title>{T})</a><small>(?P<reference>{T})</small></td>'
        rf'<td>(?:<span class="(?P<class>[a-z-]+)">{_BAR}</span>'
        rf"{_PERCENT}<small>(?P<label>{T})</small>)?</td>"
        rf'<td class="status">{_marked("word", "(?P=verdict)")}</td></tr>'
        rf'<tr><td></td><td colspan="3" class="note">{T}</td></tr></tbody>'
    )
    c.take(f"</table><h2>{T}</h2>")


def comparison(c: Cursor, shown: Shown) -> None:
    """Variants side by side."""
    c.take(f"<h1>{T}</h1>(?:<p data-gone><b>{T}</b></p>)*<div>")
    shown.figures += c.each(_FIGURE.replace(' class="columns-[12]"', ""))
    shown.contents.append(
        c.take(f"</div><table><thead><tr><th></th>(?:<th>[A-D]<br>{_RICH}</th>)+</tr></thead>")
    )
    shown.results += c.each(
        rf'(?:<tr><th colspan="[3-5]">{T}</th></tr>)?<tr data-row="(?P<kind>[a-z]+)_(?P<name>\w+)">'
        rf"<td>(?P<label>{_RICH})</td>(?P<cells>(?:<td>(?:<small>{_RICH}</small><br>)?"
        rf"(?:(?:{_RICH}<br>)*+{_RICH}</td>|(?:<b>{T}</b>|{T})(?:<br><small>{T}</small>)?</td>))++)</tr>"
    )
    c.take("</table>")
