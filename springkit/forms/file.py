"""The field for a data file: an upload button, a template, and a preview of what was understood."""

from typing import Any

import traitlets

from springkit.records.templates import fill_preview
from springkit.sheet.errors import InputError
from springkit.sheet.worked import Worked
from springkit.springs.measured.tables.source import DataFile, File

from .browser import Uploader, script
from .fields import Field, html


class _Picker(Uploader):
    """`value` counts the uploads; `file` is the latest."""

    _esm = script("file.js")
    value = traitlets.Int(0).tag(sync=True)
    status = traitlets.Unicode().tag(sync=True)
    template: Any = traitlets.List().tag(sync=True)
    file: DataFile | InputError | None = None

    def received(self, name: str, content: bytes | InputError) -> None:
        self.file = (
            DataFile(name, content) if isinstance(content, bytes) else InputError("file", content.message)
        )
        self.status = DataFile(name)
        self.value += 1


class FileField(Field):
    """A path that Python code sets is read once, so that the form holds the data as an upload does."""

    spec: File

    def report(self, error: InputError | None, result: Worked | None) -> None:
        """Also show the preview. It stays while other inputs are bad."""
        super().report(error, result)
        if self._preview not in self.widget.children:
            self.widget.children += (self._preview,)
        measurement = self.value.latest if isinstance(self.value, DataFile) else None
        self._preview.value = fill_preview(measurement, result, self._names) if measurement else ""

    def error(self) -> InputError | None:
        return self._refusal

    def _control(self, **_: object) -> Any:
        self._refusal: InputError | None = None
        self._preview = html("preview")
        example = self.spec.example()
        # With this mark, Excel takes the template for UTF-8.
        return _Picker(template=[str(example), "\ufeff" + (example.content or b"").decode("utf-8")])

    def _entered(self, content: Any) -> object:
        file = self.control.file
        self._refusal = file if isinstance(file, InputError) else None
        return None if self._refusal else file

    def _show(self) -> None:
        self._refusal = None
        try:
            self.value = None if self.value is None else self.spec.read(self.value)
        except InputError as error:
            self._refusal = error
        self.control.status = "No file yet" if self.value is None else DataFile(str(self.value))
