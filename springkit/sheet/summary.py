"""A result in brief, as text and as tables plain enough for a notebook that is not trusted."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING, NamedTuple

from .errors import plain
from .inputs import Choice, Flag, Names, Number
from .notation import amount, inert, number, percent, symbol_html, text_html
from .parsing import read_number
from .table import Table
from .units import shown_unit, shown_value

if TYPE_CHECKING:
    from .result import Check, Quantity, Result

MARKS = {"pass": "✓", "fail": "✗", "not assessed": "?", "incomplete": "?"}


class Entry(NamedTuple):
    """An input as it is shown. `typed` is its text, if that had another unit."""

    name: str
    label: str
    symbol: str
    value: str
    origin: str
    typed: str


def entries(result: "Result") -> list[Entry]:
    """Every input that the calculation took, its defaults included."""
    found = []
    for name, (value, origin) in result._entries.items():
        spec, symbol, typed = result._definition.inputs[name], "", ""
        if isinstance(spec, Names) and isinstance(value, list):
            text = "; ".join(item if isinstance(item, str) else f"{item:.9g}" for item in value)
        elif isinstance(value, list):
            text = f"Listed in section 4 ({len(value)} in all)"
        elif isinstance(spec, Number):
            symbol, text = spec.symbol or name, amount(float(value), spec.unit, figures=9)
            if read_number(name, result.inputs.get(name, 0), spec.unit).unit not in (None, spec.unit):
                typed = str(result.inputs[name])
        elif isinstance(spec, Flag):
            text = "Yes" if value else "No"
        else:
            text = spec.options[str(value)] if isinstance(spec, Choice) else str(value)
        found.append(Entry(name, spec.label, symbol, text, origin, typed))
    return found


def key_results(result: "Result") -> list["Quantity"]:
    """The few results that an engineer looks at first."""
    found = (result._quantities.get(name) for name in result._definition.key_results)
    return [quantity for quantity in found if quantity and quantity.value is not None]


def key_tables(result: "Result") -> dict[str, Table]:
    """The tables among the key results."""
    tables = {name: result._tables.get(name) for name in result._definition.key_results}
    return {name: table for name, table in tables.items() if table and table.rows()}


def shown(quantity: "Quantity", inch: bool = False) -> str:
    """A quantity's value with its unit, or the word for its absence."""
    if quantity.value is None:
        return "unknown" if quantity.needs else "none"
    return amount(quantity.value, quantity.unit, inch)


def remarks(check: "Check") -> list[str]:
    """What must be said beside a check: why it has no limit, and what doubtful things it rests on."""
    basis = dict.fromkeys([*check._demand.lineage(), *check._capacity.lineage()])
    unverified = [f"`{q.name}`" for q in basis if q.reference.confidence == "C" and q.value is not None]
    overrides = [f"`{q.name}`" for q in check._capacity.lineage() if q.origin == "override"]
    texts = [check.reason]
    if unverified:
        texts.append(f"Rests on an unverified rule of thumb for {', '.join(unverified)}.")
    if overrides:
        texts.append(f"The limit rests on the user's own {', '.join(overrides)}.")
    return list(filter(None, texts))


def as_text(result: "Result", everything: bool = False) -> str:
    """Verdict, checks, warnings, and the key results or all."""
    lines = [f"{result._definition.title}: {result.verdict.upper()}", "", "Checks"]
    for name, check in result.checks.items():
        used = "" if check.utilisation is None else f" ({percent(check.utilisation)})"
        lines.append(
            f"  {name:<16} {check.status:<13} {check._demand.name} = {shown(check._demand)}, "
            f"limit {shown(check._capacity)}{used}"
        )
        lines += [f"  {'':<16} {plain(remark)}" for remark in remarks(check)]
    lines += ["", "Results"]
    for quantity in result._quantities.values() if everything else key_results(result):
        mark = f" ({quantity.origin})" if quantity.origin in ("default", "override") else ""
        lines.append(f"  {quantity.name:<16} {shown(quantity):<18} {quantity.label}{mark}")
    for source in key_tables(result).values():
        lines += ["", source.label, *(f"  {line}" for line in rows_as_text(source))]
    if everything and (measured := result._kept.get("measurement")):
        read = (f'{name}: column {c.column}, "{c.heading}"' for name, c in measured.channels.items())
        lines += ["", f"Data from {measured.file}", *(f"  {plain(t)}" for t in (*measured.notes, *read))]
    if result.warnings:
        lines += ["", "Warnings", *(f"  {warning}" for warning in result.warnings)]
    return "\n".join(lines).replace("\u202f", " ").replace("\u00a0", " ")


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A plain table of cells that are HTML already."""

    def row(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f'<{tag} style="text-align:left">{cell}</{tag}>' for cell in cells) + "</tr>"

    return f"<table>{row('th', head)}{''.join(row('td', cells) for cells in rows)}</table>"


def rows(source: Table, inch: bool = False, buttons: bool = False) -> str:
    """A table of results. With `buttons`, each row that is a calculation of its own offers to open it."""
    button = '<td><button class="jupyter-button" data-open="{0}" aria-label="Open spring {0}">Open</button>'
    button *= buttons and bool(source.cases)
    head = "".join(
        f"<th>{symbol_html(c.symbol) if c.symbol else key.capitalize()}<br>{shown_unit(c.unit, inch)}</th>"
        for key, c in source.columns.items()
    )
    body = (
        f"<tr><td>{inert(name)}<td>{'<td>'.join(numbers).replace('-', '−')}{button.format(place)}"
        for place, (name, *numbers) in enumerate(cells(source, inch), 1)
    )
    return f"<table><thead><tr><th>{source.heading}</th>{head}</tr></thead>{''.join(body)}</table>"


def rows_as_text(source: Table) -> list[str]:
    """The same table in lines of text."""
    lines = [
        [source.heading, *source.columns],
        ["", *(c.unit for c in source.columns.values())],
        *cells(source),
    ]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return ["  ".join(map(str.rjust, line, widths)) for line in lines]


def cells(source: Table, inch: bool = False) -> Iterable[list[str]]:
    """Each row as it is shown: its name, and then its numbers."""
    units = [column.unit for column in source.columns.values()]
    for index, row in enumerate(source.rows()):
        pairs = zip(row.values(), units, strict=True)
        name = source.names[index] if source.names else str(index + 1)
        yield [
            name,
            *("" if value is None else number(shown_value(value, unit, inch)) for value, unit in pairs),
        ]


def as_html(result: "Result") -> str:
    """Verdict, checks, key results and warnings."""
    names = result._definition.mentions

    def equation(quantity: "Quantity") -> str:
        return f"{symbol_html(quantity.symbol)} = {shown(quantity)}"

    checks = [
        [
            "<br>".join([escape(c.label), *(f"<small>{text_html(r, names)}</small>" for r in remarks(c))]),
            equation(c._demand),
            equation(c._capacity),
            "" if c.utilisation is None else percent(c.utilisation),
            f"{MARKS[c.status]}\u00a0{c.status}",
        ]
        for c in result.checks.values()
    ]
    return (
        f"<p><b>{result._definition.title}: {MARKS[result.verdict]} {result.verdict.upper()}</b></p>"
        + table(["Check", "Value", "Limit", "Utilisation", "Status"], checks)
        + table(["Result", "Value"], [[escape(q.label), equation(q)] for q in key_results(result)])
        + "".join(f"<p>{inert(source.label)}:</p>{rows(source)}" for source in key_tables(result).values())
        + "".join(f"<p><b>Warning:</b> {text_html(text, names)}</p>" for text in result._warnings)
    )
