"""The form's buttons, and its line to the browser for files, and for the moments to save and to draw.

The browser holds back keystrokes while the kernel is busy, so a click can overtake the last edit. Hence
nothing is saved on the click itself. Every edit and every click raises `revision`; the browser echoes a
revision once it has stood still; and by the time that echo arrives, all keystrokes before it have too.
`caught_up` tells the browser so, which until then holds back a click on the units, a toggle or an offer.

Until then the browser notes those keystrokes in a journal of its own, under the form's `key`. `heard` tells
it that they are on the disk. If Python has died meanwhile, the next form with that key gets the journal,
with the `stamp` that the file had then.

The browser also asks for one figure each time `undrawn` rises, so that edits get in between two.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any

import traitlets

from springkit.sheet.errors import InputError

from . import drafts
from .browser import Uploader, asset, script


class Toolbar(Uploader):
    """`on_file` gets a file's bytes and name, `on_save` the file asked for. Other messages go to the
    handler of its name. All are called under the `lock`. `is_kept` tells whether the entries are on the disk.

    `exports` are the further files on offer, and `offers` the words on the buttons beside the status.
    """

    _esm = script("storage.js", "journal.js", "turns.js", "toolbar.js")
    _css = asset("form.css")
    revision = traitlets.Int(0).tag(sync=True)
    undrawn = traitlets.Int(0).tag(sync=True)
    calls = traitlets.Int(0).tag(sync=True)
    key = traitlets.Unicode().tag(sync=True)
    stamp = traitlets.Unicode().tag(sync=True)
    caught_up = traitlets.Int(0).tag(sync=True)
    heard = traitlets.Int(0).tag(sync=True)
    revival = traitlets.Unicode().tag(sync=True)
    progress = traitlets.Unicode().tag(sync=True)
    status = traitlets.Unicode().tag(sync=True)
    trouble = traitlets.Bool(False).tag(sync=True)
    exports: Any = traitlets.List().tag(sync=True)
    offers: Any = traitlets.List().tag(sync=True)

    def __init__(
        self,
        lock: AbstractContextManager[object],
        on_file: Callable[[bytes, str], None],
        on_save: Callable[[str], None],
        is_kept: Callable[[], bool],
        handlers: Mapping[str, Callable[[Any], None]],
    ) -> None:
        super().__init__(revival=drafts.revival())
        self._on_file, self._on_save, self._is_kept, self._handlers = on_file, on_save, is_kept, handlers
        self._lock = lock
        self._waiting: dict[object, Callable[[], None]] = {}
        self.on_msg(self._receive)

    def come_into_view(self) -> None:
        """Scroll to this form, now or when it appears."""
        self.calls += 1

    def after_typing(self, action: Callable[[], None]) -> None:
        """Do this once all that was typed so far has arrived."""
        self._waiting[action] = action
        self.revision += 1

    def say(self, text: str, trouble: bool = False) -> None:
        """Show plain text beside the buttons."""
        with self.hold_sync():
            self.status, self.trouble = text, trouble

    def received(self, name: str, content: bytes | InputError) -> None:
        if isinstance(content, bytes):
            with self._lock:
                self._on_file(content, name)
        else:
            self.say(f"Nothing was loaded. {content}", trouble=True)

    def _receive(self, _: object, message: dict[str, Any], buffers: Sequence[memoryview]) -> None:
        match message:
            case {"ping": _}:
                self.revision += 1
            case {"save": str(what)}:
                self._waiting[what] = lambda: self._on_save(what)  # a double click saves one file
                self.revision += 1
            case {"settled": self.revision}:
                with self._lock:
                    self.caught_up = message.get("last", 0)
                    if self._is_kept():
                        self.heard = message.get("typed", 0)
                    while self._waiting:
                        self._waiting.pop(next(iter(self._waiting)))()
            case _:
                for name in message.keys() & self._handlers.keys():
                    with self._lock:
                        self._handlers[name](message[name])
