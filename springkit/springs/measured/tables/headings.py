"""A column's heading, taken apart into a name and a unit."""

import re
from functools import lru_cache
from typing import NamedTuple

from springkit.sheet.units import spelling

from .cells import COMMENT

_WEIGHTS = {"g": "gf", "kg": "kgf"}  # what some force gauges call their units
_OTHER_UNIT = re.compile(
    r"m?s|secs?|sek|seconds?|min|h|%|[kmg]?pa|[kp]si|bar|m?v|°[cf]?|deg|grad|hz|m?j|n[ ·.*-]?m{1,2}|µε|"
    r"cycles?|counts?|(?:[µmc]?m|in|k?n|lbf?|k?gf?|%|mv)/\S{1,5}|mm[²2]|mm\^2",
    re.IGNORECASE,
)
_BRACKETS = re.compile(r"[\[({<]\s*([^\[\](){}<>]*?)\s*[\])}>]")
_AFTER_SIGN = re.compile(r"(.+?)(?:\s*[/,_:]\s*|\s+in\s+|\s+-\s+)(\S+)", re.IGNORECASE)
# After a bare space a letter is a symbol, as in "Weg s", "Masse m" or "Load P".
_AFTER_SPACE = re.compile(
    r"(.+?)(?:\s+|(?<=[a-z]{3})(?=k?N$))((?i:[kmc]n|dan|[µumc]m|in|inch|lbf?|k?gf|k?g|kp|sec|mpa)|N|%|\S+/\S+)"
)


class Heading(NamedTuple):
    """`unit` is as written, and need not be one that springkit knows."""

    column: int
    text: str
    name: str
    unit: str


@lru_cache(maxsize=1000)
def known_unit(unit: str, base: str) -> str | None:
    """The table's spelling of a unit as a machine writes it, if it is of the same kind as `base`."""
    if base == "N":
        unit = _WEIGHTS.get(unit.lower(), re.sub("(?i)^newtons?$", "N", unit))
    return spelling(re.sub("(?i)^millimet(er|re)s?$", "mm", unit), base) if unit else None


def is_other_unit(unit: str, base: str) -> bool:
    """Whether this is surely a unit of another kind than `base`."""
    return is_unit(unit) and not known_unit(unit, base)


def is_unit(words: str) -> bool:
    """Whether a cell holds a unit and nothing else."""
    unit = bare(words)
    return bool(_OTHER_UNIT.fullmatch(unit)) or any(known_unit(unit, base) for base in ("N", "mm", "g"))


def bare(words: str) -> str:
    """A unit without its brackets."""
    return re.sub(r"^in\s+(?=\S)", "", words.removeprefix("#").strip(" []()<>{}"))


@lru_cache(maxsize=1000)
def split(words: str) -> tuple[str, str]:
    """The name and the unit in a heading."""
    words = (words[mark.end() :] if (mark := COMMENT.match(words)) else words).strip()[:200]
    brackets = list(_BRACKETS.finditer(words))[::-1]
    unknown = [b for b in brackets[:1] if re.fullmatch(r"[^\s0-9]{1,4}" if b[0][0] == "(" else ".*", b[1])]
    for found in [b for b in brackets if is_unit(b[1])] or unknown:
        name = f"{words[: found.start()]} {words[found.end() :]}".strip(" /")
        return name, found[1].strip("-–")
    if is_unit(words) and len(words) > 1 and not re.match(r"[A-Za-z]/(mm|N)$", words):
        return "", words
    for pattern in (_AFTER_SIGN, re.compile(r"(.+)_(\S+)"), _AFTER_SPACE):
        if (match := pattern.fullmatch(words)) and is_unit(match[2]) and words.lower() not in ("d_m", "d m"):
            return match[1], match[2]
    return ("", words) if words == "N" else (words, "")
