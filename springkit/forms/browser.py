"""What the forms bring to the browser: scripts and styles, keyboard manners, and files in both directions."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from springkit import disk
from springkit.sheet.errors import InputError


def asset(name: str) -> str:
    """The text of a file in `assets`."""
    return (Path(__file__).with_name("assets") / name).read_text(encoding="utf-8")


def script(*names: str) -> str:
    """The module for an Uploader, with the functions of upload.js before it."""
    return "".join(map(asset, ("upload.js", *names)))


class Keys(anywidget.AnyWidget):
    """An invisible widget that brings `keys.js` to the page."""

    _esm = asset("keys.js")


class Uploader(anywidget.AnyWidget):
    """Joins a file's pieces, and hands it to `received`."""

    largest_file = traitlets.Int(disk.LARGEST_FILE).tag(sync=True)
    arrived = traitlets.Float(0).tag(sync=True)  # the share of the file that is on its way

    def __init__(self, **traits: object) -> None:
        super().__init__(**traits)
        self._pieces = bytearray()
        self.on_msg(self._join)

    def download(self, name: str, text: str | bytes) -> None:
        """Hand a file to the browser, which saves it without replacing another."""
        self.send({"name": name}, [disk.encoded(text, name)])

    def received(self, name: str, content: bytes | InputError) -> None:
        """Take a whole file, or the reason why it was refused."""
        raise NotImplementedError

    def _join(self, _: object, message: dict[str, Any], buffers: Sequence[memoryview]) -> None:
        match message:
            case {"name": str(name), "size": int(size), "start": int(start)}:
                try:
                    disk.refuse_large(size, name)
                except InputError as error:
                    self.received(name, error)
                    return
                self._pieces[start:] = b"".join(buffers)
                self.arrived = len(self._pieces) / max(size, 1)
                if len(self._pieces) == size:
                    content, self._pieces = bytes(self._pieces), bytearray()
                    self.received(name, content)
