"""The figures of a page. Their letters are outlines, so a label is read from the glyphs that it uses."""

import re
from functools import cache
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font

from .words import squeezed

_ATTRIBUTES = "id|d|style|transform|clip-path|xlink:href|x|y|width|height|fill|patternUnits"
_SHAPE = rf'</?(?:g|path|use|defs|rect|clipPath|pattern)(?: (?:{_ATTRIBUTES})="[^"<>]*")* ?/?>'
# Nothing but shapes. Whatever they draw, they cannot reach beyond their frame.
SVG = (
    r'<svg width="[0-9.]+pt" height="[0-9.]+pt" viewBox="0 0 [0-9.]+ [0-9.]+" version="1.1"> ?<defs> ?'
    r'<style type="text/css">\*\{stroke-linejoin: round; stroke-linecap: butt\}</style>'
    rf"(?: ?{_SHAPE})*+ ?</svg>"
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
