"""Figures of a result. The module that has a calculation's name offers its `pictures`."""

import io
import re
import threading
import warnings
from importlib import import_module

import matplotlib.style
from matplotlib.figure import Figure

from ..sheet.result import Result
from .canvas import HEIGHT, STYLE, WIDTH, Canvas, Picture

# JupyterLab answers forms on a second thread, and matplotlib's settings are global.
_ONE_AT_A_TIME = threading.Lock()


def pictures(result: Result) -> dict[str, Picture]:
    """The pictures that this result has, by name."""
    found: dict[str, Picture] = import_module(f".{result.calculation}", __name__).pictures(result)
    return found


def png(result: Result, picture: Picture, inch: bool, dpi: int) -> bytes:
    """The picture for the screen."""
    return _render(result, picture, inch, format="png", dpi=dpi, metadata={"Software": None})


def svg(result: Result, picture: Picture, prefix: str) -> str:
    """The picture as an element for a page. Its letters are outlines, so it needs no font."""
    metadata = dict.fromkeys(["Creator", "Date", "Format", "Type"])
    text = _render(result, picture, False, format="svg", metadata=metadata).decode("utf-8")
    text = re.sub(r' xmlns(:xlink)?="[^"]*"|<!--.*?-->', "", text[text.index("<svg") :], flags=re.DOTALL)
    text = re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}-", text)  # one page holds several
    return re.sub(r"\s+", " ", re.sub(r"(\d\.\d{3})\d+(?=\s)", r"\1", text))


def _render(result: Result, picture: Picture, inch: bool, **options: object) -> bytes:
    with _ONE_AT_A_TIME, matplotlib.style.context(["default", STYLE]):  # the user's settings change nothing
        warnings.filterwarnings("ignore", "Glyph .* missing from font")  # a user's sign shows as a box
        figure = Figure(figsize=(WIDTH * picture.columns, HEIGHT))
        Canvas(figure, result, inch).draw(picture)
        stream = io.BytesIO()
        figure.savefig(stream, **options)  # type: ignore[arg-type]
    return stream.getvalue()
