"""Bytes to and from the disk: any usual encoding in, and never half a file or a lost one out."""

import codecs
import os
import secrets
from pathlib import Path

from ..sheet.errors import InputError

LARGEST_FILE = 1_000_000
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_bytes(path: Path) -> bytes:
    """The file's content, cut off one byte past the largest size that `decode` accepts."""
    try:
        with path.open("rb") as stream:
            return stream.read(LARGEST_FILE + 1)
    except OSError as error:
        cause = "It is a folder" if path.is_dir() else error.strerror
        raise InputError(str(path), f"Cannot be read: {cause}. Check the file's name and folder.") from None


def decode(data: bytes, name: str) -> str:
    """The text of a file as any Windows, Mac or Unix editor saves it, with plain line ends."""
    if len(data) > LARGEST_FILE:
        raise InputError(
            name, "The file is larger than 1 MB, so it is no case file or record. Choose another."
        )
    if marked := [encoding for mark, encoding in _MARKS.items() if data.startswith(mark)]:
        encodings = marked[:1]
    elif b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    else:
        encodings = ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(name, "The file is not plain text. Choose a case file or a record, or save it as UTF-8.")


def write(path: Path, text: str, overwrite: bool) -> Path:
    """Write the whole text or nothing. A different file at the path stays, unless `overwrite` is set."""
    data = text.encode("utf-8")
    draft = path.parent / f".springkit-{secrets.token_hex(8)}.tmp"
    try:
        if path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data:
            return path
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if overwrite:
                draft.replace(path)
            elif not _publish(draft, path):
                raise InputError(
                    str(path),
                    "A different file has this name, and was left as it is. Choose another name, "
                    "or replace it with --overwrite (in Python, overwrite=True).",
                )
        finally:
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
