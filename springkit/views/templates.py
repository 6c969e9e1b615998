"""Fills the HTML templates in `assets`. Everything is escaped unless a filter here has made it HTML."""

from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ..sheet import summary
from ..sheet.notation import percent, symbol_html, text_html
from ..sheet.result import Result

ASSETS = Path(__file__).with_name("assets")
_TEMPLATES = Environment(
    loader=FileSystemLoader(ASSETS),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)


def asset(name: str) -> str:
    """The text of a file in `assets`."""
    return (ASSETS / name).read_text(encoding="utf-8")


def fill(template: str, result: Result, inch: bool = False, **values: object) -> str:
    """A template, filled for this result."""
    return _TEMPLATES.get_template(template).render(
        values,
        result=result,
        key_results=summary.key_results(result),
        marks=summary.MARKS,
        remarks=summary.remarks,
        percent=percent,
        shown=lambda quantity: summary.shown(quantity, inch).replace("-", "−"),
        rows=lambda table: Markup(summary.rows(table, inch)),
        symbol=lambda quantity: Markup(symbol_html(quantity.symbol)),
        words=lambda text: Markup(text_html(text, result._definition.mentions)),
    )
