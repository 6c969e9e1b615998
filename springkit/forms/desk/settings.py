"""The fields for what a project enters in every title block."""

from collections.abc import Callable
from dataclasses import replace

from springkit.forms.fields import Field, box
from springkit.forms.title_block import LINES, LogoField
from springkit.sheet.definition import Definition
from springkit.sheet.errors import InputError

from .project import Project
from .spring_form import PROJECTS_OWN

_LINES = [*(LINES[name] for name in PROJECTS_OWN), replace(LINES["title"], label="Title of the dossier")]
_NONE = Definition("project", "Project", "", (), key_results=(), example={})


class Settings:
    """An edit changes its own entry alone, so two pages do not undo each other."""

    def __init__(self, project: Callable[[], Project]) -> None:
        self._project = project
        self.fields = {
            spec.name: (LogoField if spec.name == "logo" else Field)(spec, _NONE, self._edited)
            for spec in _LINES
        }
        self.widget = box("form", [box("group", [field.widget for field in self.fields.values()])])
        self.widget.add_class("sk-settings")

    def load(self) -> None:
        """Show the project's entries."""
        block = self._project().block()
        for name, field in self.fields.items():
            field.put(block.get(name))
            field.report(None, None)

    def _edited(self, field: Field) -> None:
        try:
            block = self._project().block() | {field.spec.name: str(field.spec.read(field.value or ""))}
            self._project().set("record", {name: text for name, text in block.items() if text})
            field.report(None, None)
        except InputError as error:
            field.report(InputError(field.spec.name, f"Not saved. {error}"), None)
