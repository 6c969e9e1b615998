"""A sign of life from a calculation that takes long."""

import os
import secrets
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial

_QUIET, _PAUSE = 0.7, 0.2  # seconds before the first word, and between two
_LISTENER: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


@contextmanager
def heard_by(listener: Callable[[str], None]) -> Iterator[None]:
    """Meanwhile the stages go to this listener, and not to the notebook or the terminal."""
    token = _LISTENER.set(listener)
    try:
        yield
    finally:
        _LISTENER.reset(token)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Gives a function to call with each stage. If the listener has heard any, it gets "" at the end."""
    due, heard = time.monotonic() + _QUIET, False
    listener = _LISTENER.get() or partial(_show, secrets.token_hex(8))

    def tell(stage: str) -> None:
        nonlocal due, heard
        if time.monotonic() >= due:
            listener(stage)
            due, heard = time.monotonic() + _PAUSE, True

    try:
        yield tell
    finally:
        if heard:
            listener("")


_SHOWN: set[str] = set()


def _show(line: str, text: str) -> None:
    """Rewrite one line below a notebook's cell, or in a terminal."""
    if os.environ.get("SPRINGKIT_PROGRESS") == "0":
        return
    if "ipykernel" in sys.modules:
        display = sys.modules["IPython.display"].display
        display({"text/plain": text}, raw=True, display_id=line, update=line in _SHOWN)
        _SHOWN.add(line)
    elif sys.stderr and sys.stderr.isatty():
        print(f"\r{text:70}", end="" if text else "\r", file=sys.stderr, flush=True)
