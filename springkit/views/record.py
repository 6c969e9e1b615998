"""The record: one HTML file that needs no network, no script and no springkit."""

import base64
import hashlib
import re
from html import escape, unescape
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from latex2mathml.converter import convert
from markupsafe import Markup

from .. import __version__, disk, figures
from ..files.case import DATA_ID, EMBEDDED_ID, TITLE_BLOCK, Case, titled
from ..materials import SOURCES
from ..sheet.formula import CONFIDENCE
from ..sheet.inputs import Choice, Flag, Names, Number
from ..sheet.notation import amount, symbol_html
from ..sheet.parsing import read_number
from ..sheet.printing import definition, pieces
from ..sheet.result import Quantity, Result
from .templates import ASSETS, asset, fill, fill_preview

_LINE_LENGTH = 62  # characters of a formula that are sure to fit across the page


class _Entry(NamedTuple):
    name: str
    label: str
    symbol: Markup
    value: str
    origin: str
    typed: str


def save_record(result: Result, path: str | PathLike[str], *, overwrite: bool = False, **record: str) -> Path:
    """Write the result as an HTML record. Further keywords fill the title block: `title`, `author`, ...

    A different file at `path` is replaced only with `overwrite`.
    """
    return disk.write(Path(path), page(titled(result, record)), overwrite)


def page(result: Result) -> str:
    """The record. The same case gives the same text: it holds no clock time and no path."""
    case, data = Case.of(result).parts()
    measurement = result._kept.get("measurement")
    steps = [
        q for section in result._sections.values() for step in section for q in (step, step.replaces) if q
    ]
    cited = {key for step in steps for key in step.reference.sources.split()}
    pictures = {name: picture for name, picture in figures.pictures(result).items() if not picture.lesson}
    return fill(
        "record.html",
        result,
        block=dict.fromkeys(TITLE_BLOCK, "") | dict(result.record),
        entries=[_entry(result, name) for name in result._entries],
        equation=_equation,
        column_formula=lambda name, formula: _math(definition(name, formula)),
        figures=[(picture, Markup(figures.svg(result, picture, name))) for name, picture in pictures.items()],
        sources={key: citation for key, citation in SOURCES.items() if key in cited},
        confidence=CONFIDENCE,
        case=case,
        case_id=EMBEDDED_ID,
        data=Markup(escape(data, quote=False)),
        data_id=DATA_ID,
        measurement=measurement,
        preview=measurement and fill_preview(measurement, result, result._definition.mentions),
        fingerprint=hashlib.sha256("\n".join(filter(None, [case, data])).encode("utf-8")).hexdigest()[:12],
        version=__version__,
        css=Markup(asset("record.css")),
        css_text=_css_text,
        font=base64.b64encode((ASSETS / "stix-two-math.woff2").read_bytes()).decode("ascii"),
        font_licence=Markup(asset("stix-two-math-licence.txt").replace("--", "")),
    )


def _entry(result: Result, name: str) -> _Entry:
    spec, (value, origin) = result._definition.inputs[name], result._entries[name]
    symbol = typed = ""
    if isinstance(spec, Names) and isinstance(value, list):
        text = "; ".join(name if isinstance(name, str) else f"{name:.9g}" for name in value)
    elif isinstance(value, list):
        text = f"Listed in section 4 ({len(value)} in all)"
    elif isinstance(spec, Number):
        symbol, text = symbol_html(spec.symbol or name), amount(float(value), spec.unit, figures=9)
        if read_number(name, result.inputs.get(name, 0), spec.unit).unit not in (None, spec.unit):
            typed = str(result.inputs[name])
    elif isinstance(spec, Flag):
        text = "Yes" if value else "No"
    else:
        text = spec.options[str(value)] if isinstance(spec, Choice) else str(value)
    return _Entry(name, spec.label, Markup(symbol), text, origin, typed)


def _equation(step: Quantity) -> Markup:
    """A browser breaks no line inside <math>, so each piece is one of its own."""
    return Markup("<wbr>").join(_math(piece) if piece else Markup("<br>") for piece in pieces(step))


def _math(latex: str) -> Markup:
    mathml = re.sub(r"&#x\w+;", lambda entity: unescape(entity[0]), convert(latex).partition(">")[2])
    length = len(re.sub(r"<[^>]*>", "", mathml))
    smaller = f' style="font-size:{100 * _LINE_LENGTH // length}%"' if length > _LINE_LENGTH else ""
    return Markup(f'<math displaystyle="true"{smaller}>{mathml}')


def _css_text(text: str, longest: int) -> Markup:
    """A CSS string in which nothing that the user wrote can end the string or the style sheet."""
    text = text if len(text) <= longest else text[: longest - 1] + "…"
    return Markup('"' + re.sub(r"[^\w ]", lambda sign: f"\\{ord(sign[0]):06x} ", text) + '"')
