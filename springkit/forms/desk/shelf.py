"""What the desk offers to start from: the kinds of spring with their pictures, and the lessons."""

import base64
import json
import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from matplotlib.text import Text

from springkit import springs
from springkit.drawing import render
from springkit.drawing.canvas import Canvas


def picture(name: str) -> str:
    """The first figure of a calculation's example, without its words, as a data URI."""
    definition = springs.calculation(name)
    result = definition.run(definition.example)
    first = next(picture for picture in springs.pictures(result).values() if not picture.lesson)

    def wordless(canvas: Canvas) -> None:
        first.draw(canvas)
        for part in (
            *canvas.figure.findobj(Text),
            *filter(None, (ax.get_legend() for ax in canvas.figure.axes)),
        ):
            part.set_visible(False)

    image = render.png(result, first._replace(draw=wordless), False, 70, quick=True)
    return f"data:image/png;base64,{base64.b64encode(image).decode('ascii')}"


@cache
def lessons() -> dict[str, str]:
    """The title of each workbook that this server can open, by its file's name."""
    found, folder = {}, os.environ.get("SPRINGKIT_WORKBOOKS")
    for path in sorted(Path(folder).glob("[0-9]*.ipynb")) if folder else []:
        with suppress(OSError, ValueError, LookupError):
            heading = "".join(json.loads(path.read_bytes())["cells"][0]["source"])
            found[path.name] = heading.splitlines()[0].lstrip("# ")
    return found
