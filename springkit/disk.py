"""Bytes to and from the disk: any usual encoding in, and never half a file or a lost one out."""

import codecs
import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from .sheet.errors import InputError

LARGEST_FILE = 200_000_000
_PIECE = 1 << 20
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_bytes(path: Path) -> bytes:
    """The file's content. One that is too large is refused unread."""
    try:
        refuse_large(path.stat().st_size, str(path))
        if not path.is_file():  # a pipe or a device may never end
            raise OSError(0, "It is a folder" if path.is_dir() else "It is no ordinary file")
        return path.read_bytes()
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", "No file has such a name")
        mend = "Check the file's name and folder."
        if any(sign in str(path) for sign in "\a\b\f\n\r\t\v"):
            mend = "In double quotes a backslash is special: \\t is a tab. Write the path with / instead."
        raise InputError(str(path), f"Cannot be read: {cause}. {mend}") from None


def refuse_large(size: int, name: str, state: str = "") -> None:
    """Refuse a file of this many bytes, if they are too many."""
    if size > LARGEST_FILE:
        raise InputError(name, f"The file is larger than 200 MB{state}. Save fewer rows or columns.")


def encoded(text: str | bytes, name: str) -> bytes:
    """The bytes to save. What could not be read again is refused."""
    if len(data := text.encode("utf-8") if isinstance(text, str) else text) > LARGEST_FILE:
        raise InputError(
            name,
            "It would be larger than 200 MB, and could not be opened again. "
            "Use fewer rows of data, or bind fewer records.",
        )
    return data


def encoding(data: bytes, name: str) -> str:
    """The encoding of a text as any Windows, Mac or Unix program saves it."""
    if marked := [found for mark, found in _MARKS.items() if data.startswith(mark)]:
        candidates = marked[:1]
    elif b"\0" in data[:2]:
        candidates = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    else:
        candidates = ["utf-8", "cp1252", "latin-1"]
    for candidate in candidates:
        pieces = (data[start : start + _PIECE] for start in range(0, len(data), _PIECE))
        with suppress(UnicodeDecodeError):
            if not any("\0" in text for text in codecs.iterdecode(pieces, candidate)):
                return candidate
    raise InputError(name, "The file is not plain text. Choose another, or save it as UTF-8.")


def decode(data: bytes, name: str) -> str:
    """The text of a file, with plain line ends."""
    text = data.decode(encoding(data, name))
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path) -> str:
    """The text of the file at this path."""
    return decode(read_bytes(path), str(path))


def write(path: Path, text: str | bytes, overwrite: bool) -> Path:
    """Write the whole text or nothing. A different file at the path stays, unless `overwrite` is set.

    A file that is replaced keeps its permissions, and a link to it stays a link.
    """
    data = encoded(text, str(path))
    try:
        if path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data:
            return path
        target = Path(os.path.realpath(path)) if overwrite else path
        if overwrite and os.path.lexists(target) and not target.is_file():
            raise OSError(0, "It is a folder" if target.is_dir() else "It is no ordinary file")
        draft = target.parent / f".springkit-{secrets.token_hex(8)}.tmp"
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as stream:
                if overwrite:
                    with suppress(OSError):  # there is no file yet, or its drive knows no permissions
                        shutil.copymode(target, draft)
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if overwrite:
                draft.replace(target)
            elif not _publish(draft, path):
                raise InputError(
                    str(path),
                    "A different file has this name, and was left as it is. Choose another name, "
                    "or replace it with --overwrite (in Python, overwrite=True).",
                )
        finally:
            with suppress(OSError):
                if os.name == "nt":  # Windows deletes no read-only file
                    draft.chmod(0o600)
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(str(path), f"Cannot be written: {error.strerror}. Choose another place.") from None
    return path


def _publish(draft: Path, path: Path) -> bool:
    """Give the draft its name, unless that is taken."""
    try:
        path.hardlink_to(draft)  # fails if the name is taken, even by a file that has only just appeared
    except OSError:
        if path.exists() or path.is_symlink():
            return False
        draft.rename(path)  # memory sticks and some network drives have no hard links
    return True
