"""The order in which each release wrote the elements of `markup`, and its title block and contents."""

import hashlib
import re
from collections.abc import Sequence

from springkit.records.logo import URI

from . import markup
from .markup import VALUE, Cursor, Shown, T, heading, prose

_FIELD = rf'<small>{T}</small><span data-field="\w+">{T}</span></td>'
_EMPTY = rf"<small>{T}</small></td>"
_SIGN = rf'<tr class="sign"><td colspan="2">{_FIELD}<td>{_EMPTY}<td colspan="3">{_EMPTY}</tr>'
_STRING = r'"(?:[\w .,:·-]|\\[0-9a-f]{6})*+"'
_LINKS = rf'<small>(?:<a href="#section-(?P=name)-[0-9]">{T}</a>{T})*</small>'
_ENTRY = rf'<a href="#record-%s">(?P<title>{T})</a>(?P<reference>{T}){_LINKS}'
_CASE = rf'{T}(?:(?<=;base64,)<span class="pixels">[A-Za-z0-9+/=]+</span>{T})*'
_INCH = rf'(?:<span class="inch">\((?P<inch>{VALUE})\)</span>)?'


def read(page: str, version: str, labels: Sequence[str]) -> tuple[str, list[Shown]]:
    """The hash of the page's frame, and its record; or a dossier's cover, and its parts with these labels."""
    c, first = Cursor(page), version == "1.0.0"
    head = c.take(
        r'(?>(.*?<meta name="libraries" content="))[\w.+, -]{1,200}(?>(".*?<title>))'
        rf"{T}(</title>.*?)(?= @page \{{ @top-left)"
    )
    parts = [Shown(c.take(_margins(label, counted=bool(label) and not first))) for label in ("", *labels)]
    c.take(" </style></head><body>")
    for n, shown in zip(("", *labels), parts, strict=True):
        start = c.take(
            f'<article id="record-{n}" data-record="{n}" style="page: record-{n}">' * bool(n)
        ).end()
        if labels and not n:
            _cover(c, shown, first)
        else:
            (markup.comparison if "C" in n else _first_record if first else _record)(c, shown)
        shown.html = c.page[start : c.at]
        c.take("</article>" * bool(n))
    tail = c.take("<!-- The font.*")
    return hashlib.sha256("".join([*head.groups(), tail[0]]).encode("utf-8")).hexdigest(), parts


def _margins(label: str, counted: bool) -> str:
    own = (
        f'counter-increment: part-{label}; @bottom-right {{ content: "page {label}–" counter(part-{label}) '
        '" · sheet " counter(page) " of " counter(pages); font-weight: bold; } '
    )
    return (
        rf" @page{f' record-{label}' * bool(label)} \{{ "
        rf"@top-left \{{ content: (?P<title>{_STRING}); \}} "
        rf"@top-right \{{ content: (?P<reference>{_STRING}); \}} "
        rf"@bottom-left \{{ content: (?P<footer>{_STRING}); \}} {re.escape(own) * counted}\}}"
    )


def _title_block(c: Cursor, shown: Shown, first: bool) -> None:
    """A field has no other place than its own, for the words beside it are free."""
    if first:
        logo, names = "", "project part number revision date author checker"
        rows = (
            rf'<tr><td colspan="2">{_FIELD}<td colspan="4">{_FIELD}</tr>'
            rf'<tr><td colspan="2">{_FIELD}<td>{_FIELD}<td colspan="3">{_FIELD}</tr>{_SIGN * 2}'
        )
    else:
        logo = f'(?:<span data-field="logo"><img src="({URI})" alt=""></span>)?'
        names = "company project part number revision date author checker approver"
        rows = f"<tr>{f'<td>{_FIELD}' * 3}</tr>" * 3 + f'<tr class="sign">(?:<td>{_EMPTY}){{3}}</tr>'
    for name in names.split():
        rows = rows.replace(r"\w+", name, 1)
    block = c.take(
        f'<header>{logo}<p class="kind">{T}</p><h1 data-field="title">{T}</h1>'
        f'<table class="block">{rows}</table></header>'
    )
    shown.fields += re.findall(rf'data-field="(?!logo)(\w+)">({T})', block[0])
    shown.fields += [("logo", uri) for uri in block.groups() if uri]


def _revisions(c: Cursor, shown: Shown) -> None:
    if found := c.maybe(
        rf'<h3>{T}</h3><table class="revisions"><thead><tr>(?:<th>{T}</th>){{4}}</tr></thead>'
        rf'<tbody data-field="revisions">((?:<tr>(?:<td>{T}</td>){{4}}</tr>)+)</tbody></table>'
    ):
        shown.fields.append(("revisions", ";".join(re.findall(f"<td>({T})", found[1]))))


def _first_record(c: Cursor, shown: Shown) -> None:
    _title_block(c, shown, first=True)
    heading(c)
    for element in (markup.verdict, markup.checks, markup.key_results):
        element(c, shown)
    prose(c, shown, "notes", "review_notes")
    markup.inputs(c, shown)
    markup.method(c, shown)
    for below in (markup.steps, markup.figures):
        heading(c)
        below(c, shown)
    markup.sources(c, shown)
    c.maybe(_folded("data[0-9-]*"))


def _record(c: Cursor, shown: Shown) -> None:
    shown.short = bool(c.maybe('<div class="short" style="zoom:(?:[5-9][0-9]|100)%">'))
    _title_block(c, shown, first=False)
    for element in (markup.verdict, markup.figures, markup.key_results):
        element(c, shown)
    heading(c)
    markup.checks(c, shown)
    prose(c, shown, "notes", "review_notes")
    _revisions(c, shown)
    markup.inputs(c, shown, ('<div class="entries">', "</div>"))
    markup.method(c, shown)
    if shown.short:
        shown.fingerprint = c.take(
            f'<p class="note">{T}<code>{T}</code>({T})</p>{_folded("case[0-9-]*", _CASE)}'
        )[1]
    else:
        heading(c)
        markup.steps(c, shown, _INCH)
        heading(c)
        markup.figures(c, shown)
        c.maybe(f"<p>{T}</p>")
        markup.sources(c, shown, _CASE)
        if c.maybe(f'<h2 id="appendix[0-9-]*">{T}</h2>'):
            markup.steps(c, shown, _INCH)
    c.maybe(_folded("data[0-9-]*"))
    c.take("</div>" * shown.short)


def _cover(c: Cursor, shown: Shown, first: bool) -> None:
    _title_block(c, shown, first)
    prose(c, shown, "notes", "assumptions", "review_notes", "open_points")
    if not first:
        _revisions(c, shown)
    markup.summary(c, shown)
    row = f"<tr><td>(?P<name>C?[0-9]+)</td><td>{_ENTRY % '(?P=name)'}</td><td>page (?P=name)–1</td></tr>"
    tag = "ol" if first else "table"
    c.take(f'<{tag} class="contents">')
    shown.contents += c.each(f"<li>{_ENTRY % '(?P<name>[0-9]+)'}</li>" if first else row)
    c.take(f'</{tag}><p class="note">{T}<code>{T}</code>{T}</p>{_folded("dossier", T if first else _CASE)}')


def _folded(name: str, inside: str = T) -> str:
    return f'<details><summary>{T}</summary><pre id="springkit-{name}">{inside}</pre></details>'
