"""Where a notebook keeps what a person types into it.

Only a person's notebook has such a place. JupyterLab, like other editors, tells the kernel which cell it
runs; nbval, nbclient and scripts do not, so they never see a draft.
"""

import hashlib
import json
import os
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython
from jupyter_core.paths import jupyter_data_dir

HIDDEN = ".springkit"
_PACKAGE = Path(__file__).resolve().parent.parent
_asked: Counter[tuple[str, str]] = Counter()


def folder() -> Path | None:
    """The folder for the running notebook's drafts, which may not exist yet. Ask while its cell runs."""
    if not _cell():
        return None
    if chosen := os.environ.get("SPRINGKIT_DRAFTS"):
        return Path(chosen)
    here = Path.cwd().resolve()
    if here.is_relative_to(_PACKAGE) or not os.access(here, os.W_OK):  # an upgrade replaces the package
        return Path(jupyter_data_dir()) / "springkit"
    return here / HIDDEN


def files(name: str) -> list[Path]:
    """The file for the running cell's next draft of this name, and after it the drafts to fall back on.

    Those are the same cell's under other names of the notebook, which may have been renamed or copied.
    """
    if not (place := folder()):
        return []
    run = (_request()["header"]["msg_id"], name)
    _asked[run] += 1
    stem = f"{name}-{_short(f'{_cell()} {_asked[run]}')}"
    own = place / f"{stem}-{_short(_notebook().name)}.toml"
    others = sorted(set(place.glob(f"{stem}-*.toml")) - {own}, key=lambda file: -file.stat().st_mtime)
    return [own, *others]


def on_a_page() -> bool:
    """Whether Voila shows the notebook, which then has no menu."""
    return os.environ.get("SERVER_SOFTWARE", "").startswith("voila")


def _short(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:10]


def _request() -> dict[str, Any]:
    kernel = getattr(get_ipython(), "kernel", None)  # type: ignore[no-untyped-call]
    return kernel.get_parent() if kernel else {}


def _notebook() -> Path:
    return Path(os.environ.get("SCRIPT_NAME" if on_a_page() else "JPY_SESSION_NAME", ""))


def _cell() -> str:
    """The id of the cell that runs. Voila sends only its text."""
    request = _request()
    code = request.get("content", {}).get("code")
    if code and on_a_page():
        with suppress(OSError, ValueError, KeyError, StopIteration):
            cells = json.loads(Path(_notebook().name).read_bytes())["cells"]
            return str(next(cell["id"] for cell in cells if "".join(cell["source"]) == code))
        return str(code)
    return str(request.get("metadata", {}).get("cellId", "")) if code else ""
