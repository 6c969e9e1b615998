"""A sign of life from a calculation that takes long."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_QUIET, _PAUSE = 0.7, 0.2  # seconds before the first word, and between two


def _to_console(text: str) -> None:
    watched = "ipykernel" in sys.modules or (sys.stderr and sys.stderr.isatty())
    if watched and os.environ.get("SPRINGKIT_PROGRESS") != "0":
        print(f"\r{text:60}", end="" if text else "\r", file=sys.stderr, flush=True)


LISTENER: ContextVar[Callable[[str], None]] = ContextVar("listener", default=_to_console)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Gives a function to call with each stage. If the listener has heard any, it gets "" at the end."""
    due, heard = time.monotonic() + _QUIET, False

    def tell(stage: str) -> None:
        nonlocal due, heard
        if time.monotonic() >= due:
            due, heard = time.monotonic() + _PAUSE, True
            LISTENER.get()(stage)

    try:
        yield tell
    finally:
        if heard:
            LISTENER.get()("")
