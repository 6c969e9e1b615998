"""A picture as PNG for the screen, or as SVG for a record."""

import io
import re
import threading
import warnings

import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.mathtext import MathTextParser

from springkit.sheet.worked import Worked

from .canvas import HEIGHT, STYLE, WIDTH, Canvas, Picture

# JupyterLab answers forms on a second thread, and matplotlib's settings are global.
_ONE_AT_A_TIME = threading.Lock()
_LABELS = MathTextParser("path")  # one for all figures, because it remembers the labels that it has set


def png(result: Worked, picture: Picture, inch: bool, dpi: int, quick: bool = False) -> bytes:
    """The picture for the screen. A `quick` one is packed less tightly."""
    options = {"metadata": {"Software": None}, "pil_kwargs": {"compress_level": 1 if quick else 6}}
    return _render(result, picture, inch, dpi, format="png", **options)


def svg(result: Worked, picture: Picture, prefix: str) -> str:
    """The picture for a page, in its case's units. Its letters are outlines, so it needs no font."""
    metadata = dict.fromkeys(["Creator", "Date", "Format", "Type"])
    text = _render(result, picture, result.inch, 100, format="svg", metadata=metadata).decode("utf-8")
    text = re.sub(r' xmlns(:xlink)?="[^"]*"|<!--.*?-->', "", text[text.index("<svg") :], flags=re.DOTALL)
    text = re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}-", text)  # one page holds several
    return re.sub(r"\s+", " ", re.sub(r"(\d\.\d{3})\d+(?=\s)", r"\1", text))


def _render(result: Worked, picture: Picture, inch: bool, dpi: int, **options: object) -> bytes:
    with _ONE_AT_A_TIME, matplotlib.style.context(["default", STYLE]):  # the user's settings change nothing
        warnings.filterwarnings("ignore", "Glyph .* missing from font")  # a user's sign shows as a box
        figure = Figure(figsize=(WIDTH * picture.columns, HEIGHT), dpi=dpi)
        FigureCanvasAgg(figure).get_renderer().mathtext_parser = _LABELS  # type: ignore[no-untyped-call]
        Canvas(figure, result, inch).draw(picture)
        stream = io.BytesIO()
        figure.savefig(stream, **options)  # type: ignore[arg-type]
    return stream.getvalue()
