"""Cuts a record or a dossier into named pieces, and compares a piece with its twin.

It builds no tree and interprets nothing. Every character of the page belongs to some piece, so that an edit
cannot hide where a browser would read the markup differently.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher
from html import unescape
from typing import NamedTuple

from springkit.sheet.notation import FIGURES

_TAG = r"<[^<>]*>"
_MARK = re.compile(
    r"<(\w+) [^<>]*?\bdata-(record|summary|verdict|field|check|warning|result|input|step|table|figure)\b"
    r'(?:="(\w{0,60})")?'
)
_NUMBER = re.compile(r"\d+(?:\.\d+)?(?:e-?\d+)?")
_WORD = re.compile(rf"\d+(?:\.\d+){{2}}|{_NUMBER.pattern}(?!\w)|\w+(?:[/·]\w+)?|\S")
_POWER = r"(?:(?<=\d)</mn><mo>·</mo>)?<msup><mn>10</mn><mrow>(?:<mo>(−)</mo>)?<mn>(\d+)</mn></mrow></msup>"
_ROUND_OFF = re.compile(
    r"(\( )?(?:[−-] ?)?[\d.]+e-(?:9|\d\d+)\b(?(1) \))"
)  # a zero, as floating point leaves it
_LONGEST = 20_000  # words; above this, finding the place of a difference takes too long
_MATH = r"</?(?:math|mrow|mn|mo|mi|mtext|mspace|msub|msup|wbr|br)\b"
_SHAPE = r"""</?(?:g|path|use|defs|rect|clipPath|pattern)(?: [\w:-]+="[^"<>]*")* ?/?>"""
_HARMLESS = (
    r'(?: (?:displaystyle|stretchy|fence|form|width|mathvariant)="[\w.]+"| style="font-size:[4-9]\d%")*'
)


class Key(NamedTuple):
    """A piece: the number of its record in a dossier, its kind and name, and how many such came before."""

    record: str
    kind: str
    name: str
    repeat: int = 0

    def __str__(self) -> str:
        words = {"field": "title block,", "summary": "summary of record"}.get(self.kind, self.kind)
        return f"record {self.record}, " * bool(self.record) + f"{words} {self.name}".strip()


def pieces(page: str) -> dict[Key, str]:
    """The HTML of each marked element, and that of the rest section by section, in the page's order."""
    found: dict[Key, list[str]] = defaultdict(list)
    seen = Counter[Key]()
    rest, inside, element, depth = Key("", "head of the page", ""), None, "", 0
    for token in re.split(f"({_TAG})", page):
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
    return {key: "".join(tokens) for key, tokens in found.items()}


def words(html: str, zeros: bool = True) -> list[str]:
    """The text, style sheets included, with each number as one word. With `zeros`, round-off reads 0."""
    html = re.sub(r'(?<=\d)(?:\u202f|</mn><mspace width="0.167em" /><mn>)(?=\d)', "", _without_drawing(html))
    html = re.sub(_POWER, lambda m: f"{'' if m[0][1] == '/' else ' 1'}e{'-' * bool(m[1])}{m[2]} ", html)
    html = re.sub(r"</?(?:i|sub|msub|mi|mtext|mrow)>", "", html).replace("<!--", "")
    text = " ".join(unescape(re.sub(_TAG, " ", html)).split())
    return _WORD.findall(_ROUND_OFF.sub(" 0 ", text) if zeros else text)


def _without_drawing(html: str) -> str:
    if not html.startswith("<figure"):  # anywhere else, a drawing is foreign markup
        return html
    before, _, rest = html.partition("<svg")
    return before + rest.partition("</svg>")[2]


def is_number(word: str) -> bool:
    """Whether a word is a number."""
    return bool(_NUMBER.fullmatch(word))


def same_number(one: str, other: str) -> bool:
    """Whether two words differ by one unit of the last figure that a record prints, at most."""
    if one == other or not (is_number(one) and is_number(other)):
        return one == other
    low, high = sorted((float(one), float(other)))
    return 0 < low <= high < math.inf and high - low <= 1.001 * 10 ** (
        math.floor(math.log10(low)) + 1 - FIGURES
    )


def agree(shown: list[str], due: list[str], exactly: bool) -> bool:
    """Whether two texts are the same, but for rounding if that is allowed."""
    return shown == due or (not exactly and len(shown) == len(due) and all(map(same_number, shown, due)))


def contrasts(shown: list[str], due: list[str]) -> Iterator[tuple[str, str]]:
    """Each place where two texts differ, in the words of both."""
    if max(len(shown), len(due)) > _LONGEST:
        return
    for group in SequenceMatcher(None, shown, due, autojunk=len(due) > 500).get_grouped_opcodes(2):
        (_, a, _, b, _), (_, _, a_end, _, b_end) = group[0], group[-1]
        yield _sentence(shown[a:a_end]), _sentence(due[b:b_end])


def _sentence(parts: list[str]) -> str:
    text = re.sub(r" (?=[.,:;)/])|(?<=[(/]) ", "", " ".join(parts))
    return text if len(text) <= 90 else f"{text[:87]}..."


def tags(html: str) -> list[str]:
    """The markup, without the ordinary tags of a formula, which change with the length of its numbers."""
    found = re.findall(_TAG, _without_drawing(html))
    return [" ".join(tag.split()) for tag in found if not re.fullmatch(f"{_MATH}{_HARMLESS}(?: /)?>", tag)]


def only_draws(shown: str, due: str) -> bool:
    """Whether a figure holds nothing but shapes, and the frame and style sheet of its twin.

    Then it cannot reach beyond its frame, whatever it draws.
    """

    def rest(html: str) -> list[str]:
        return re.sub(_SHAPE, " ", html).split()

    return rest(shown) == rest(due)


def same_drawing(shown: str, due: str) -> bool:
    """Whether two figures agree to a fiftieth of a point. Their ids are hashes of unrounded numbers."""

    def strokes(html: str) -> list[str]:
        ids: dict[str, int] = {}
        svg = re.sub(r"-[pmh][0-9a-f]{10}\b", lambda m: f"-{'x' * ids.setdefault(m[0], len(ids))}", html)
        return re.split(r"(?<![\w#.-])(-?\d+(?:\.\d+)?)(?![\w.])", " ".join(svg.split()))

    one, other = strokes(shown), strokes(due)
    return one[::2] == other[::2] and all(
        abs(float(a) - float(b)) <= 0.02 for a, b in zip(one[1::2], other[1::2], strict=True)
    )
