"""The figures of a form. They are drawn one at a time, so that an edit never waits for more than one."""

import base64
from html import escape
from typing import Any

from springkit import springs
from springkit.drawing import render
from springkit.drawing.canvas import Picture
from springkit.sheet.errors import explained
from springkit.sheet.worked import Worked

from .fields import box, html, mark

_DPI = 150


class Gallery:
    """`live` holds the figure beside the fields, and `widget` the others. Old ones fade until redrawn."""

    def __init__(self) -> None:
        self.live, self.widget = html("live"), box("figures", [])
        self._slots: list[Any] = []
        self._undrawn: list[tuple[Any, Worked, Picture, bool]] = []

    @property
    def undrawn(self) -> bool:
        """Whether a figure is still to be drawn."""
        return bool(self._undrawn)

    def begin(self, result: Worked | None, inch: bool) -> None:
        """Turn to another result, or to none."""
        pictures = [p for p in springs.pictures(result).values() if not p.lesson] if result else []
        live, others = ([p for p in pictures if p.live == wanted] for wanted in (True, False))
        self._slots += [html("figure") for _ in others[len(self._slots) :]]
        self.widget.children = self._slots[: len(others)]
        pairs = [*zip([self.live], live, strict=False), *zip(self._slots, others, strict=False)]
        self._undrawn = [(slot, result, picture, inch) for slot, picture in pairs if result]
        for slot in (self.live, *self._slots):
            if any(slot is used for used, _ in pairs):
                mark(slot, "stale", True)
            else:
                slot.value = ""

    def draw_next(self) -> None:
        """Draw the first figure that is out of date."""
        if not self._undrawn:
            return
        slot, result, picture, inch = self._undrawn.pop(0)
        caption = escape(picture.caption)
        try:
            image = base64.b64encode(render.png(result, picture, inch, _DPI, quick=True)).decode("ascii")
            content = f'<img alt="{caption}" src="data:image/png;base64,{image}">'
        except Exception as error:
            content = f"<p>No figure. {escape(explained(error).message)}</p>"
        content += f"<figcaption>{caption}</figcaption>"
        with slot.hold_sync():
            slot.value = f'<figure class="sk-columns-{picture.columns}">{content}</figure>'
            mark(slot, "stale", False)
