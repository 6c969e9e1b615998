"""What becomes of a title block when a spring is copied. No signature carries over to the copy."""

import re
from collections.abc import Mapping
from dataclasses import replace

from springkit.forms.keeping import State

_SIGNED = ("checker", "approver", "date", "review_notes")


def retitled(state: State, record: Mapping[str, str]) -> State:
    """The same entries under another title block."""
    return state._replace(case=replace(state.case, record=record))


def duplicate(state: State, title: str) -> State:
    """Another spring, which has neither the number nor the history of this one."""
    dropped = (*_SIGNED, "number", "revision", "revisions")
    return retitled(
        state, {k: v for k, v in state.case.record.items() if k not in dropped} | {"title": title}
    )


def revised(state: State) -> State:
    """The next revision, with a line in the table of revisions. A spring without one counts as A."""
    record = state.case.record
    revision = following(record.get("revision", "A"))
    lines = "\n".join(filter(None, [record.get("revisions"), revision]))
    kept = {name: text for name, text in record.items() if name not in _SIGNED}
    return retitled(state, kept | {"revision": revision, "revisions": lines})


def following(revision: str) -> str:
    """B after A, AA after Z, 10 after 09, 1.3 after 1.2. I and O are left out, for they look like digits."""
    if number := re.search(r"[0-9]+$", revision):
        return revision[: number.start()] + str(int(number[0]) + 1).zfill(len(number[0]))
    if not (letters := re.search(r"(?<![^\W\d_])([A-Z]{1,2}|[a-z]{1,2})$", revision)):
        return f"{revision} 2"
    start, last = revision[:-1], revision[-1]
    if last not in "Zz":
        return start + chr(ord(last) + 1 + (last in "HhNn"))
    first = chr(ord(last) - 25)
    return (following(start) if len(letters[0]) > 1 else start + first) + first
