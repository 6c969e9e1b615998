"""Sheets as PDF, SVG and DXF. A PDF has a page for each; in the others they lie side by side."""

import io
import warnings
from collections.abc import Sequence

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path
from PIL import Image

from . import cad
from .layout import A4
from .paper import CAPITAL, Paper, legible
from .render import _ONE_AT_A_TIME

_POINT = 72 / 25.4
_PLAIN = "lc_opengost-ar"  # LibreCAD takes a style's name for its font; this one is narrow and has Greek
_STYLE = {
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "springkit",
    "font.sans-serif": ["DejaVu Sans", "Verdana"],  # as wide, for an SVG on Windows
    "text.parse_math": False,
    "path.snap": False,
    "path.simplify": False,
    "lines.scale_dashes": False,
}


def printed(sheets: Sequence[Paper], ending: str, title: str) -> bytes:
    """The "pdf", the "svg" or the "png". It holds no clock time."""
    stream = io.BytesIO()
    with _ONE_AT_A_TIME, matplotlib.style.context(["default", _STYLE]):
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        if ending == "svg":
            metadata = dict.fromkeys(["Creator", "Date", "Format", "Type"]) | {"Title": legible(title)}
            _figure(sheets).savefig(stream, format="svg", metadata=metadata)
        elif ending == "png":
            _figure(sheets).savefig(stream, format="png", dpi=100, metadata={"Software": None})
        else:
            from matplotlib.backends.backend_pdf import PdfPages

            with PdfPages(
                stream, metadata={"Title": title, "Creator": "springkit", "CreationDate": None}
            ) as pages:
                for sheet in sheets:
                    pages.savefig(_figure([sheet]))
    return stream.getvalue()


def _figure(sheets: Sequence[Paper]) -> Figure:
    figure = Figure(figsize=(A4[0] * len(sheets) / 25.4, A4[1] / 25.4))
    for place, sheet in enumerate(sheets):
        ax = figure.add_axes((place / len(sheets), 0, 1 / len(sheets), 1))
        ax.set_axis_off()
        for box, content in sheet.images:
            image = Image.open(io.BytesIO(content)).convert("RGBA")
            image.thumbnail((1200, 1200))
            size = min(box.width / image.width, box.height / image.height) / 2 * complex(*image.size)
            low, high = box.centre - size, box.centre + size
            ax.imshow(image, extent=(low.real, high.real, low.imag, high.imag), interpolation="none")
        ax.set(xlim=(0, A4[0]), ylim=(0, A4[1]), aspect="auto")
        for pen in dict.fromkeys(pen for _, pen in sheet.lines):
            paths = [Path(np.column_stack([z.real, z.imag])) for z, used in sheet.lines if used == pen]
            dashes = (0, tuple(_POINT * dash for dash in pen.dashes)) if pen.dashes else "-"
            path = Path.make_compound_path(*paths)
            ax.add_artist(
                PathPatch(
                    path, fill=False, lw=_POINT * pen.width, ls=dashes, capstyle="round", joinstyle="round"
                )
            )
        for area in sheet.areas:
            ax.add_artist(Polygon(np.column_stack([area.real, area.imag]), fc="black", lw=0))
        for words in sheet.words:
            ax.text(
                words.at.real,
                words.at.imag,
                words.text,
                size=_POINT * words.height / CAPITAL,
                ha=words.align,
                rotation=words.angle,
                rotation_mode="anchor",
                weight="bold" if words.bold else "normal",
                color="#b3261e" if words.alarm else "black",
            )
    return figure


def dxf(sheets: Sequence[Paper]) -> bytes:
    """The sheets in mm of paper, with a layer for each kind of line. DXF cannot hold an image."""
    from ezdxf.enums import TextEntityAlignment

    document = cad.document(inch=False)
    space = document.modelspace()
    document.layers.add("TEXT")
    for name, font in ((_PLAIN, "arial.ttf"), ("BOLD", "arialbd.ttf")):
        document.styles.add(name, font=font)
    for pen in dict.fromkeys(pen for sheet in sheets for _, pen in sheet.lines):
        if pen.dashes:
            pattern = [dash * (-1) ** place for place, dash in enumerate(pen.dashes)]
            document.linetypes.add(pen.layer, [sum(pen.dashes), *pattern])
        linetype = pen.layer if pen.dashes else "Continuous"
        document.layers.add(pen.layer, linetype=linetype, lineweight=round(100 * pen.width))
    for place, sheet in enumerate(sheets):
        shift = place * A4[0]
        for line, pen in sheet.lines:
            points = np.column_stack([line.real + shift, line.imag]).round(3).tolist()
            space.add_lwpolyline(points, "xy", dxfattribs={"layer": pen.layer, "flags": 128})  # dashes run on
        for area in sheet.areas:
            corners = np.column_stack([area.real + shift, area.imag]).round(3).tolist()
            space.add_hatch(256, dxfattribs={"layer": "THIN"}).paths.add_polyline_path(corners)
        for words in sheet.words:
            look = {
                "layer": "TEXT",
                "style": "BOLD" if words.bold else _PLAIN,
                "color": 1 if words.alarm else 256,
            }
            text = space.add_text(
                cad.literal(words.text), height=words.height, rotation=words.angle, dxfattribs=look
            )
            text.set_placement(
                (words.at.real + shift, words.at.imag), align=TextEntityAlignment[words.align.upper()]
            )
    document.header["$LWDISPLAY"] = 1
    return cad.saved(document, np.array([[0, 0, 0], [A4[0] * len(sheets), A4[1], 0]]))
