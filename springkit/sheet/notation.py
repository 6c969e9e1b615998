"""How numbers and symbols are written."""

import math
import re
from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal
from html import escape

from .errors import MENTION
from .units import shown_unit, shown_value

FIGURES = 5
THIN_SPACE = "\u202f"
_GREEK_NAMES = "alpha beta gamma Delta delta epsilon eta theta lambda nu rho sigma tau phi psi"
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγΔδεηθλνρστφψ", strict=True))


def rounded(value: float, figures: int = FIGURES) -> Decimal:
    """Round half up, as a checker would. Trailing zeros stay only where they are significant."""
    clean = Decimal(f"{value:.{max(figures, 12)}g}")  # drops binary noise, so that ties are ties everywhere
    result = clean.quantize(Decimal(1).scaleb(clean.adjusted() - figures + 1), ROUND_HALF_UP)
    return result.normalize() if result == clean else result


def number(value: float, figures: int = FIGURES) -> str:
    """A number to significant figures, with thin spaces between thousands from 10 000 on."""
    digits = rounded(value + 0.0, figures)
    if digits and not -5 < digits.adjusted() < 9:
        return f"{digits:e}".replace("e+", "e")
    return f"{digits:,f}".replace(",", THIN_SPACE if digits.adjusted() >= 4 else "")


def amount(value: float, unit: str, inch: bool = False, figures: int = FIGURES) -> str:
    """A number with its unit."""
    text, unit = number(shown_value(value, unit, inch), figures), shown_unit(unit, inch)
    return text + unit if unit in ("", "°") else f"{text}\u00a0{unit}"


def percent(utilisation: float) -> str:
    """A utilisation in whole per cent, rounded up so that a failed check never reads 100 %."""
    return f"{math.ceil(round(100 * utilisation, 7))}\u00a0%"


def _parts(symbol: str) -> tuple[str, str, str]:
    """Prefix, letter and subscript: tau_k2 is τ with k2, and Delta_De is Δ before D with e."""
    prefix = "Delta" if symbol.startswith("Delta_") else ""
    symbol = symbol.removeprefix("Delta_")
    letter = next((name for name in GREEK if symbol.startswith(name)), symbol[0])
    return prefix, letter, symbol[len(letter) :].strip("_").replace("_", ",")


def symbol_html(symbol: str) -> str:
    """A symbol as HTML."""
    prefix, letter, subscript = _parts(symbol)
    below = f"<sub>{subscript}</sub>" if subscript else ""
    return f"{GREEK.get(prefix, '')}<i>{GREEK.get(letter, letter)}</i>{below}"


def symbol_latex(symbol: str) -> str:
    """A symbol as LaTeX."""
    prefix, letter, subscript = _parts(symbol)
    command = (
        rf"\var{letter}" if letter in ("phi", "epsilon") else f"\\{letter}" if letter in GREEK else letter
    )
    below = rf"\alpha {subscript[1:]}" if subscript.startswith("α") else rf"\text{{{subscript}}}"
    return (r"\Delta " if prefix else "") + command + (f"_{{{below}}}" if subscript else "")


def text_html(text: str, names: Mapping[str, str]) -> str:
    """Escape a text, and print each `name` in it as `names` has it, or else as its own symbol."""

    def mention(match: re.Match[str]) -> str:
        return names.get(match[1]) or symbol_html(match[1])

    return MENTION.sub(mention, inert(text))


def inert(text: str) -> str:
    """Escape a text. Each dollar sign is set apart, or JupyterLab would take two of them for a formula."""
    return escape(text).replace("$", "<span>&#36;</span>")
