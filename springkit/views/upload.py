"""A widget that takes files from the browser, and hands files to it."""

from collections.abc import Sequence
from typing import Any

import anywidget
import traitlets

from .. import disk
from ..sheet.errors import InputError
from .templates import asset


def script(name: str) -> str:
    """The module for an Uploader, with the functions of upload.js before it."""
    return asset("upload.js") + asset(name)


class Uploader(anywidget.AnyWidget):
    """Joins a file's pieces, and hands it to `received`."""

    largest_file = traitlets.Int(disk.LARGEST_FILE).tag(sync=True)

    def __init__(self, **traits: object) -> None:
        super().__init__(**traits)
        self._pieces = bytearray()
        self.on_msg(self._join)

    def download(self, name: str, text: str) -> None:
        """Hand a file to the browser, which saves it without replacing another."""
        self.send({"name": name}, [text.encode("utf-8")])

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
                if len(self._pieces) == size:
                    content, self._pieces = bytes(self._pieces), bytearray()
                    self.received(name, content)
