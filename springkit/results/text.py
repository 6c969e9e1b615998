"""A result in words and printed numbers. Every view takes its wording from here."""

from collections.abc import Iterable
from typing import NamedTuple

from springkit.sheet.errors import plain
from springkit.sheet.inputs import Choice, Flag, Names, Number
from springkit.sheet.notation import amount, number, percent
from springkit.sheet.parsing import read_number
from springkit.sheet.table import Table
from springkit.sheet.units import shown_value
from springkit.sheet.worked import Condition, Quantity, Worked

MARKS = {"pass": "✓", "fail": "✗", "not assessed": "?", "incomplete": "?"}


class Entry(NamedTuple):
    """An input as it is shown. `typed` is its text, if that had another unit."""

    name: str
    label: str
    symbol: str
    value: str
    origin: str
    typed: str


def entries(result: Worked) -> list[Entry]:
    """Every input that the calculation took, its defaults included."""
    found = []
    for name, (value, origin) in result.entries.items():
        spec, symbol, typed = result.definition.inputs[name], "", ""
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


def key_results(result: Worked) -> list[Quantity]:
    """The few results that an engineer looks at first."""
    found = (result.quantities.get(name) for name in result.definition.key_results)
    return [quantity for quantity in found if quantity and quantity.value is not None]


def key_tables(result: Worked) -> dict[str, Table]:
    """The tables among the key results."""
    tables = {name: result.tables.get(name) for name in result.definition.key_results}
    return {name: table for name, table in tables.items() if table and table.rows()}


def shown(quantity: Quantity, inch: bool = False) -> str:
    """A quantity's value with its unit, or the word for its absence."""
    if quantity.value is None:
        return "unknown" if quantity.needs else "none"
    return amount(quantity.value, quantity.unit, inch)


def remarks(check: Condition) -> list[str]:
    """What must be said beside a check: why it has no limit or whence it has one, and what is doubtful."""
    unverified = [
        f"`{q.name}`" for q in check.lineage() if q.reference.confidence == "C" and q.value is not None
    ]
    overrides = [f"`{q.name}`" for q in check.capacity.lineage() if q.origin == "override"]
    texts = [check.reason, check.basis]
    if unverified:
        texts.append(f"Rests on an unverified rule of thumb for {', '.join(unverified)}.")
    if overrides:
        texts.append(f"The limit rests on the user's own {', '.join(overrides)}.")
    return list(filter(None, texts))


def as_text(result: Worked, everything: bool = False) -> str:
    """Verdict, checks, warnings, and the key results or all."""
    lines = [f"{result.definition.title}: {result.verdict.upper()}", "", "Checks"]
    for name, check in result.checks.items():
        used = "" if check.utilisation is None else f" ({percent(check.utilisation)})"
        lines.append(
            f"  {name:<16} {check.status:<13} {check.demand.name} = {shown(check.demand)}, "
            f"limit {shown(check.capacity)}{used}"
        )
        lines += [f"  {'':<16} {plain(remark)}" for remark in remarks(check)]
    lines += ["", "Results"]
    for quantity in result.quantities.values() if everything else key_results(result):
        mark = f" ({quantity.origin})" if quantity.origin in ("default", "override") else ""
        lines.append(f"  {quantity.name:<16} {shown(quantity):<18} {quantity.label}{mark}")
    for source in key_tables(result).values():
        lines += ["", source.label, *(f"  {line}" for line in rows_as_text(source))]
    if everything and (measured := result.measurement):
        read = (f'{name}: column {c.column}, "{c.heading}"' for name, c in measured.channels.items())
        lines += ["", f"Data from {measured.file}", *(f"  {plain(t)}" for t in (*measured.notes, *read))]
    if result.warnings:
        lines += ["", "Warnings", *(f"  {plain(warning)}" for warning in result.warnings)]
    return "\n".join(lines).replace("\u202f", " ").replace("\u00a0", " ")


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
        name += f" ({source.materials[index]})" if source.materials else ""
        yield [
            name,
            *("" if value is None else number(shown_value(value, unit, inch)) for value, unit in pairs),
        ]
