"""The numbers that sentences and the labels of figures state. No stable name leads to them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from springkit.sheet.notation import GREEK, symbol_parts
from springkit.sheet.units import KINDS, shown_unit, shown_value
from springkit.sheet.worked import Quantity, Worked

from . import drawings
from .words import NUMBER, brief, digits_apart, is_number


@cache
def _amount(inch: bool) -> re.Pattern[str]:
    """Only on a page in inches is "in" a unit."""
    units = {shown for base in KINDS if base for shown in (base, shown_unit(base, inch))}
    unit = "|".join(map(re.escape, sorted(units, key=len, reverse=True)))
    return re.compile(
        rf"(?:(?P<symbol>[^\s(]{{1,30}}) = )?(?<![\w.])(?P<number>-?{NUMBER})(?P<unit> ?(?:{unit})(?!\w))?"
    )


def flat(symbol: str) -> str:
    """A symbol as the letters that a reader sees."""
    prefix, letter, subscript = symbol_parts(symbol)
    return GREEK.get(prefix, "") + GREEK.get(letter, letter) + subscript


def every_quantity(result: Worked) -> list[Quantity]:
    """Also those that only a step or an override still holds."""
    named = [*result.quantities.values(), *(q for steps in result.steps.values() for q in steps)]
    return list(
        dict.fromkeys(q for step in named for q in (step, step.replaces, *step.arguments.values()) if q)
    )


def false_statements(shown: Iterable[str], due: Iterable[str], result: Worked) -> Iterator[str]:
    """Each text that gives another amount than its twin among the `due`, or another value to a symbol."""
    twins, values, inch = defaultdict(list), defaultdict(list), result.inch
    for words in due:
        twins[_masked(words, inch)].append(words)
        for symbol, value, _ in _amounts(words, inch):
            values[symbol].append(value)
    for q in every_quantity(result):
        values[flat(q.symbol)] += [] if q.value is None else [q.value, shown_value(q.value, q.unit, inch)]
    for words in shown:
        stated, others = _amounts(words, inch), twins.get(_masked(words, inch), [])
        if others:
            if not any(all(map(_near, stated, (v for _, v, _ in _amounts(twin, inch)))) for twin in others):
                yield f'shows "{brief(words)}", recomputed "{brief(others[0])}"'
            continue
        for amount in stated:
            symbol, value, unit = amount
            counts = symbol and values[symbol] and (unit or not value.is_integer())  # "from k = 1" is none
            if counts and not any(_near(amount, other) for other in values[symbol]):
                yield f'shows "{brief(words)}", but that is not the recomputed {symbol}'
                break


def false_labels(shown: str, due: str, result: Worked) -> Iterator[str]:
    """The same for a figure. Where its lines are today's, so must be the numbers along its axes."""
    seen, right = drawings.labels(shown), drawings.labels(due)
    yield from false_statements(seen, right, result)
    ticks = [[label for label in side if is_number(label.lstrip("−"))] for side in (seen, right)]
    if ticks[0] != ticks[1] and drawings.same_but_for_labels(shown, due):
        yield "has other numbers along its axes"


def _amounts(words: str, inch: bool) -> list[tuple[str, float, str]]:
    found = _amount(inch).finditer(words.replace("−", "-"))
    return [
        (m["symbol"] or "", float(m["number"]), m["unit"] or "") for m in found if m["symbol"] or m["unit"]
    ]


def _masked(words: str, inch: bool) -> str:
    def mask(m: re.Match[str]) -> str:
        return f"{m['symbol']}#{m['unit']}" if m["symbol"] or m["unit"] else m[0]

    return _amount(inch).sub(mask, words.replace("−", "-"))


def _near(amount: tuple[str, float, str], value: float) -> bool:
    return digits_apart(amount[1], value) <= 1.501
