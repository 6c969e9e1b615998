"""The figures and formulas of a page. A figure's letters are outlines, so a label is read from its glyphs."""

import re
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font

from .words import TAG, squeezed

_ATTRIBUTES = "id|d|style|transform|clip-path|xlink:href|x|y|width|height|fill|patternUnits"
_SHAPE = rf'</?(?:g|path|use|defs|rect|clipPath|pattern)(?: (?:{_ATTRIBUTES})="[^"<>]*")* ?/?>'
# Nothing but shapes. Whatever they draw, they cannot reach beyond their frame.
SVG = (
    r'<svg width="[0-9.]+pt" height="[0-9.]+pt" viewBox="0 0 [0-9.]+ [0-9.]+" version="1.1"> ?<defs> ?'
    r'<style type="text/css">\*\{stroke-linejoin: round; stroke-linecap: butt\}</style>'
    rf"(?: ?{_SHAPE})*+ ?</svg>"
)
# A browser draws text only inside these four tags, so none may stand between the others.
MATH = (
    r'<math displaystyle="true"(?: style="font-size:[0-9]{2}%")?>(?:<mn>[0-9.]++</mn>|'
    r'<(?:mi|mtext|mo|mi mathvariant="normal"|mo stretchy="true" fence="true" form="(?:pre|post)fix")>'
    r"[^<>]{0,30}</(?:mi|mtext|mo)>|<mrow />|</?(?:mrow|msub|msup|mfrac|msqrt|mroot)>|"
    r'<mspace width="0\.(?:167|278)em" />)*+</math>'
)
_GLYPH = r'<use xlink:href="#[^"]*?-(DejaVuSans(?:-Oblique)?)-([0-9a-f]{1,4})"(?: transform="[^"]*")?/>'


def same(shown: str, due: str) -> bool:
    """Whether two figures agree to a fiftieth of a point. Their ids are hashes of unrounded numbers."""

    def strokes(html: str) -> list[str]:
        ids: dict[str, int] = {}
        svg = re.sub(r"-[pmh][0-9a-f]{10}\b", lambda m: f"-{'x' * ids.setdefault(m[0], len(ids))}", html)
        tight = squeezed(svg).replace("> <", "><")
        return re.split(r"(?<![\w#.-])(-?[0-9]+(?:\.[0-9]+)?)(?![\w.])", tight)

    one, other = strokes(shown), strokes(due)
    return one[::2] == other[::2] and all(
        abs(float(a) - float(b)) <= 0.02 for a, b in zip(one[1::2], other[1::2], strict=True)
    )


def well_set(html: str) -> bool:
    """Whether each formula has the usual tags, closed in their order, and is no smaller than need be."""
    for formula in re.findall("<math.*?</math>", html):
        size = re.search("font-size:([0-9]{2})%", formula)
        if not re.fullmatch(MATH, formula) or (size and int(size[1]) * len(re.sub(TAG, "", formula)) < 5000):
            return False
        opened: list[str] = []
        for closing, name in re.findall(r"<(/?)(\w+)[^<>]*(?<!/)>", formula):
            if not closing:
                opened.append(name)
            elif not opened or opened.pop() != name:
                return False
    return True


def labels(svg: str) -> list[str]:
    """Each line of text in a figure."""
    lines = (
        "".join(_letters(font).get(int(glyph, 16), "?") for font, glyph in re.findall(_GLYPH, group))
        for group in re.split("</?g[ >]", svg)
    )
    return [" ".join(line.replace("\u202f", "").split()) for line in lines if line]


def same_but_for_labels(shown: str, due: str) -> bool:
    """Whether two figures have the same lines and ticks."""
    return same(*(re.sub(rf'{_GLYPH}|</?defs>|<path id="[^"]*DejaVu[^>]*>', "", svg) for svg in (shown, due)))


@cache
def _letters(font: str) -> dict[int, str]:
    file = Path(matplotlib.get_data_path(), "fonts", "ttf", f"{font}.ttf")
    return {glyph: chr(code) for code, glyph in reversed(FT2Font(str(file)).get_charmap().items())}
