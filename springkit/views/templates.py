"""Fills the HTML templates in `assets`. Everything is escaped unless a filter here has made it HTML."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ..sheet import summary
from ..sheet.notation import inert, number, percent, symbol_html, text_html
from ..sheet.result import Result
from ..tables.measurement import Measurement

ASSETS = Path(__file__).with_name("assets")
_TEMPLATES = Environment(
    loader=FileSystemLoader(ASSETS),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_TEMPLATES.globals.update(
    marks=summary.MARKS,
    remarks=summary.remarks,
    percent=percent,
    lines=lambda text: [line.strip() for line in text.splitlines() if line.strip()],
    inert=lambda text: Markup(inert(text)),
)


def asset(name: str) -> str:
    """The text of a file in `assets`."""
    return (ASSETS / name).read_text(encoding="utf-8")


def render(template: str, **values: object) -> Markup:
    """A template, filled with these values."""
    return Markup(_TEMPLATES.get_template(template).render(values))


def fill(template: str, result: Result, inch: bool = False, **values: object) -> Markup:
    """A template, filled for this result."""
    return render(
        template,
        **values,
        result=result,
        key_results=summary.key_results(result),
        key_tables=summary.key_tables(result),
        shown=lambda quantity: summary.shown(quantity, inch).replace("-", "−"),
        rows=lambda table: Markup(summary.rows(table, inch, buttons=template == "keys.html")),
        symbol=lambda quantity: Markup(symbol_html(quantity.symbol)),
        words=lambda text: Markup(text_html(text, result._definition.mentions)),
    )


def fill_preview(measurement: Measurement, result: Result | None, mentions: Mapping[str, str]) -> Markup:
    """What was understood of a data file."""

    def values(name: str) -> str:
        column = measurement.channels[name].values
        known = measurement.series if name == "series" else column[np.isfinite(column)]
        texts = [v[:20] if isinstance(v, str) else number(v, 6) for v in (*known[:2], *known[2:][-1:])]
        return "; ".join(texts) if len(known) <= 3 else f"{texts[0]}; {texts[1]} … {texts[2]}"

    return render(
        "preview.html",
        measurement=measurement,
        units=result._kept["units"] if result else {},
        values=values,
        words=lambda text: Markup(text_html(text, mentions)),
    )
