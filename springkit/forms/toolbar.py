"""The form's buttons, and its line to the browser for files, and for the moments to save and to draw.

The browser holds back keystrokes while the kernel is busy, so a click can overtake the last edit. Hence
nothing is saved on the click itself. Every edit and every click raises `revision`; the browser echoes a
revision once it has stood still; and by the time that echo arrives, all keystrokes before it have too.

Likewise the browser asks for one figure each time `undrawn` rises, so that edits get in between two.
"""

from collections.abc import Callable, Sequence
from typing import Any

import traitlets

from springkit.sheet.errors import InputError

from .browser import Uploader, asset, script


class Toolbar(Uploader):
    """`on_settled` gets the buttons pressed since its last call; `on_file` gets a file's bytes and name.

    `on_draw` is to draw one figure. `on_open` gets the number of a table's row whose button was pressed, and
    `on_adopt` the name of a check whose offer was taken.
    """

    _esm = script("toolbar.js")
    _css = asset("form.css")
    revision = traitlets.Int(0).tag(sync=True)
    undrawn = traitlets.Int(0).tag(sync=True)
    calls = traitlets.Int(0).tag(sync=True)
    progress = traitlets.Unicode().tag(sync=True)
    status = traitlets.Unicode().tag(sync=True)
    trouble = traitlets.Bool(False).tag(sync=True)

    def __init__(
        self,
        on_settled: Callable[[list[str]], None],
        on_draw: Callable[[], None],
        on_file: Callable[[bytes, str], None],
        on_open: Callable[[int], None],
        on_adopt: Callable[[str], None],
    ) -> None:
        super().__init__()
        self._on_settled, self._on_draw, self._on_file, self._on_open = on_settled, on_draw, on_file, on_open
        self._on_adopt = on_adopt
        self._pressed: list[str] = []
        self.on_msg(self._receive)

    def come_into_view(self) -> None:
        """Scroll to this form, now or when it appears."""
        self.calls += 1

    def say(self, text: str, trouble: bool = False) -> None:
        """Show plain text below the buttons."""
        with self.hold_sync():
            self.status, self.trouble = text, trouble

    def received(self, name: str, content: bytes | InputError) -> None:
        if isinstance(content, bytes):
            self._on_file(content, name)
        else:
            self.say(f"Nothing was loaded. {content}", trouble=True)

    def _receive(self, _: object, message: dict[str, Any], buffers: Sequence[memoryview]) -> None:
        match message:
            case {"ping": _}:
                self.revision += 1
            case {"save": str(what)}:
                self._pressed.append(what)
                self.revision += 1
            case {"draw": _}:
                self._on_draw()
            case {"open": int(row)}:
                self._on_open(row)
            case {"adopt": str(check)}:
                self._on_adopt(check)
            case {"settled": self.revision} if self._pressed:
                pressed, self._pressed = list(dict.fromkeys(self._pressed)), []
                self._on_settled(pressed)
