"""A project: an ordinary folder of case files. Nothing here destroys a file; it is only ever put aside."""

import os
import re
import tempfile
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

import tomli_w

from springkit import disk
from springkit.forms import drafts
from springkit.records import toml
from springkit.records.case import FORMAT, title_block
from springkit.sheet.errors import InputError, quoted

SETTINGS = "springkit-project.toml"
SUPERSEDED = "superseded"
_LONGEST_NAME = 100
_DRAWN = re.compile(r"(.+?)(?:\.(?:pdf|svg|dxf)|-(?:free|at-point-[12]|under-load)\.(?:csv|dxf|step))")
_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\..*)?", re.IGNORECASE)


def default_folder() -> Path:
    """The folder that the server was started for, or else one in the user's home."""
    return Path(os.environ.get("SPRINGKIT_PROJECT") or Path.home() / "springkit-projects" / "My springs")


def checked_name(typed: str, field: str = "Name") -> str:
    """The name of a file or a folder, if it is one on every system and leads nowhere else."""
    name = unicodedata.normalize("NFC", " ".join(typed.split()))
    if sign := _FORBIDDEN.search(name):
        raise InputError(
            field, f"A file’s name cannot hold {ascii(sign[0])[1:-1][-4:]}. Take a dash instead."
        )
    if not name or name[0] == "." or name[-1] == ".":
        raise InputError(field, "Give a name that neither begins nor ends with a point.")
    if _DEVICE.fullmatch(name):
        raise InputError(field, f"Windows keeps the name {quoted(name)} for itself. Choose another.")
    if len(name.encode("utf-8")) > _LONGEST_NAME:
        raise InputError(
            field, f"It is too long. Shorten it to {_LONGEST_NAME} letters; the title may be longer."
        )
    return name


def tidy(wish: str) -> str:
    """The nearest such name to any text."""
    name = " ".join(_FORBIDDEN.sub("-", wish).encode()[:_LONGEST_NAME].decode(errors="ignore").split())
    name = name.strip(". ") or "Spring"
    return f"_{name}" if _DEVICE.fullmatch(name) else name


class Project:
    """A spring is known by its file's name. The folder is made when the first file is written."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.expanduser().resolve()
        self.store, self._bin = (self.folder / drafts.HIDDEN / name for name in ("uploads", "deleted"))

    def names(self) -> list[str]:
        """The case files, with numbers in their natural order."""
        found = [n for n in self._all() if n.lower().endswith(".toml") and n[0] != "." and n != SETTINGS]
        return sorted(found, key=lambda n: re.sub(r"\d+", lambda m: m[0].zfill(9), n[:-5].casefold()))

    def neighbours(self) -> list[str]:
        """The folders beside this one that may be projects."""
        with suppress(OSError):
            return sorted({file.parent.name for file in self.folder.parent.glob("[!.]*/*.toml")})
        return []

    def drawings(self) -> dict[str, list[Path]]:
        """The sheets and the CAD files in the folder, by the stem of the spring that they are named after."""
        found: dict[str, list[Path]] = {}
        for match in filter(None, map(_DRAWN.fullmatch, sorted(self._all()))):
            found.setdefault(match[1], []).append(self.folder / match[0])
        return found

    def path(self, name: str) -> Path:
        """The file of a spring that is there."""
        if name not in self.names():
            raise InputError(name, "It is no longer in the folder.")
        return self.folder / name

    def free(self, wish: str) -> Path:
        """A case file that does not exist, nor its record, named as nearly like this as can be."""
        stem, taken = tidy(wish), self._taken()
        stems = (f"{stem} {n}" if n > 1 else stem for n in count(1))
        return self.folder / f"{next(s for s in stems if _folded(s) not in taken)}.toml"

    def add(self, wish: str, text: str) -> str:
        """Write a new case file, and return its name."""
        return self.write(self.free(wish), text, overwrite=False).name

    def write(self, path: Path, text: str | bytes, overwrite: bool) -> Path:
        """Write a file, and keep what came with it out of git."""
        if self.store.exists():
            drafts.hide(self.store.parent)
        return disk.write(path, text, overwrite)

    def rename(self, name: str, typed: str) -> str:
        """Rename a spring, with its record and sheets, and in the saved comparisons."""
        old, stem = self.path(name), checked_name(re.sub(r"(?i)\.toml\s*$", "", typed))
        if _folded(stem) in self._taken() - {_folded(old.stem)}:
            raise InputError("Name", f"{quoted(stem)} is taken. Choose another.")
        new = old.with_name(f"{stem}.toml")
        if new.exists() and not new.samefile(old):
            raise InputError("Name", f"{quoted(stem)} is taken. Choose another.")
        with _moving(name):
            old.rename(new)
        with suppress(OSError, InputError):  # the spring has its name, whatever becomes of the rest
            if any(name in names for names in self.comparisons()):
                self.set(
                    "comparisons", [[new.name if n == name else n for n in c] for c in self.comparisons()]
                )
        for ending in (".html", ".pdf", ".svg"):  # a DXF may be some spring's contour
            with suppress(OSError):
                if not new.with_suffix(ending).exists():
                    old.with_suffix(ending).rename(new.with_suffix(ending))
        return new.name

    def delete(self, name: str) -> str:
        """Put a spring and its record into the bin, and return its place there."""
        path, place = self.path(name), self.place_in_bin()
        with _moving(name):
            path.rename(place / name)
        with suppress(OSError):
            record_of(path).rename(record_of(place / name))
        return place.name

    def place_in_bin(self) -> Path:
        """A new folder there, for one spring."""
        with _moving(self._bin.name, "written"):
            drafts.hide(self._bin.parent)
            self._bin.mkdir(exist_ok=True)
            return Path(tempfile.mkdtemp(prefix="", dir=self._bin))

    def deleted(self) -> dict[str, Path]:
        """The springs in the bin by their places, the latest first."""
        files = [file for file in self._bin.glob("*/*") if file.suffix.lower() == ".toml"]
        return {file.parent.name: file for file in sorted(files, key=lambda f: -f.parent.stat().st_mtime_ns)}

    def restore(self, place: str) -> str:
        """Bring a spring back from the bin, beside any that has taken its name."""
        if not (file := self.deleted().get(place)):
            raise InputError("Restore", "It has been restored already.")
        path = self.free(file.stem)
        with _moving(file.name):
            file.rename(path)
        with suppress(OSError):
            if record_of(file).exists():
                record_of(file).rename(record_of(path))
            file.parent.rmdir()
        return path.name

    def publish(self, name: str, content: str | bytes) -> str:
        """Write a record or a drawing, and say so. An earlier one may have been signed, so it is kept."""
        path, data, words = self.folder / name, disk.encoded(content, name), f"Saved {name} in the project."
        if path.exists() and (before := disk.read_bytes(path)) != data:
            places = (path.parent / SUPERSEDED / f"{path.stem} ({n}){path.suffix}" for n in count(1))
            disk.write(
                next(p for p in places if not p.exists() or disk.read_bytes(p) == before), before, False
            )
            words += f" The one before is in its folder “{SUPERSEDED}”."
        disk.write(path, data, overwrite=True)
        with suppress(OSError):
            path.touch()  # even if unchanged, it is now as new as its case
        return words

    def block(self) -> dict[str, str]:
        """What the project enters in every title block, and the `title` of its dossier."""
        record = self._settings().get("record", {})
        if not isinstance(record, Mapping):
            raise InputError(SETTINGS, "record must be a heading, [record]. Mend the file, or delete it.")
        try:
            return title_block(record, self.folder)
        except InputError as error:
            raise InputError(SETTINGS, str(error)) from None

    def shared(self) -> dict[str, str]:
        """The same without the dossier's title."""
        return {name: text for name, text in self.block().items() if name != "title"}

    def comparisons(self) -> list[list[str]]:
        """The springs of each saved comparison."""
        saved = self._settings().get("comparisons")
        return (
            [list(map(str, names)) for names in saved if isinstance(names, list)]
            if isinstance(saved, list)
            else []
        )

    def set(self, key: str, value: Mapping[str, str] | Sequence[Sequence[str]]) -> None:
        """Change `record` or `comparisons` in the settings."""
        settings = {"format": FORMAT, **self._settings(), key: value}
        disk.write(self.folder / SETTINGS, tomli_w.dumps(settings), overwrite=True)

    def _settings(self) -> dict[str, Any]:
        path = self.folder / SETTINGS
        return toml.read(disk.read_text(path), SETTINGS) if path.exists() else {}

    def _all(self) -> list[str]:
        with _moving(str(self.folder), "read"), suppress(FileNotFoundError):
            return [file.name for file in self.folder.iterdir()]
        return []

    def _taken(self) -> frozenset[str]:
        files = (Path(name) for name in (*self._all(), SETTINGS))
        return frozenset(_folded(file.stem) for file in files if file.suffix.lower() in (".toml", ".html"))


def record_of(case: Path) -> Path:
    """A spring's record lies beside its case, where `springkit export` puts it too."""
    return case.with_name(f"{case.stem}.html")


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


@contextmanager
def _moving(name: str, verb: str = "moved") -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            name, f"It cannot be {verb}: {error.strerror}. Close it in other programs."
        ) from None
