"""A message in inches. Calculations word their messages in base units, and a view passes them through here.

Only a number with a base unit right after it is touched. One that `amount` wrote, with a no-break space, is
replaced. One in plain words is a metric rule, and gets its equal in brackets. What stands in quotes is the
user's own, and a number that may share its unit with a bare one before it stays metric with that one.
"""

import re

from .notation import FIGURES, THIN_SPACE, amount, number
from .units import KINDS, shown_value
from .worked import Worked

_NUMBER = rf"[-−]?[0-9]++(?:{THIN_SPACE}[0-9]{{3}})*+(?:\.[0-9]++)?+(?:e-?[0-9]{{1,2}})?+"
_UNIT = "|".join(re.escape(unit) for unit, kind in KINDS.items() if unit != kind.inch)
_AMOUNT = re.compile(
    r'(?<![^\s(])"[^"]*"|'
    r"(?:`(?P<name>\w+)` = )?"
    rf"(?:(?:^|(?<=\b[Ff]rom )|(?<=\bof )|(?<=\bfor )|(?<=[:(])|(?<=: ))(?P<low>{_NUMBER}) to )?"
    rf"(?<![^\s(±])(?P<high>{_NUMBER})(?P<space>[ \u00a0])(?P<unit>{_UNIT})(?![\w/·]|\.\w)"
)
_SHARED = re.compile(r"(?<![\w`])[0-9][0-9.]*\)?(?:,| to| and| or| by| ?[×x±–…+/-])? ?$")
_ANSWERED = re.compile(rf" \({_NUMBER}(?: to {_NUMBER})?\u00a0[^%]")


def in_inches(text: str, result: Worked | None = None) -> str:
    """The text with its amounts in inch units. A second pass changes nothing.

    An amount that the `result` holds is converted from its unrounded value, so it reads as in the tables.
    """

    def converted(found: re.Match[str]) -> str:
        if not (unit := found["unit"]):
            return found[0]
        start, computed = found.start("low" if found["low"] else "high"), found["space"] != " "
        if _SHARED.search(text[max(start - 20, 0) : start]) or _ANSWERED.match(text, found.end()):
            return found[0]
        value, figures = _value(found["high"]), FIGURES if computed else 3
        if result and computed:
            named = result.quantities.get(found["name"])
            known = (q.value for q in (named, *result.quantities.values()) if q and q.unit == unit)
            value = next((v for v in known if v is not None and number(v) == found["high"]), value)
        words = amount(value, unit, True, figures)
        if found["low"]:
            words = f"{number(shown_value(_value(found['low']), unit, True), figures)} to {words}"
        return text[found.start() : start] + words if computed else f"{found[0]} ({words})"

    return _AMOUNT.sub(converted, text)


def _value(digits: str) -> float:
    return float(digits.replace(THIN_SPACE, "").replace("−", "-")[:40])
