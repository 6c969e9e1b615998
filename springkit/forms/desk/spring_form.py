"""A form on the desk. Its edits go straight to a case file, but never over another's change."""

from collections.abc import Callable

from springkit import disk
from springkit.forms import exports, keeping
from springkit.forms.form import Form
from springkit.forms.keeping import Keeper, State
from springkit.records.case import Case
from springkit.records.embedded import is_page
from springkit.sheet.errors import InputError

from .project import Project
from .variants import retitled

PROJECTS_OWN = ("company", "project", "author", "logo")


class CaseFile(Keeper):
    """An open spring. If its file was changed elsewhere, edits go to a new one; `theirs` names the old."""

    def __init__(self, project: Project, name: str) -> None:
        super().__init__(project.path(name), project.store)
        self._project, self._seen, self.theirs = project, disk.read_bytes(self.path), ""
        self.state = keeping.from_bytes(self._seen, self.path, self.store)
        text = disk.decode(self._seen, name)
        self._comments = "" if is_page(text) else keeping.comments(text)

    def changed(self) -> bool:
        """Whether the file is no longer what this page last read or wrote."""
        return self.path.exists() and disk.read_bytes(self.path) != self._seen

    def branch(self) -> bool:
        self._seen = b""
        return True

    def set_aside(self, state: State) -> None:
        disk.write(self._project.place_in_bin() / f"{self.path.stem} (earlier).toml", self.text(state), False)

    def text(self, state: State) -> str:
        """The file for these entries."""
        return self._comments + keeping.as_text(state, self.store)

    def write(self, state: State) -> None:
        text = self.text(state)
        if self.changed():
            mine = self._project.add(f"{self.path.stem} (mine)", text)
            self.theirs, self.path = self.path.name, self.path.with_name(mine)
        else:
            self._project.write(self.path, text, overwrite=True)
        self._seen, self.state = text.encode("utf-8"), state


class SpringForm(Form):
    """One serves all the springs of its kind in turn. `on_take` gets a search's candidate."""

    _ORIGIN, _VERB = "Undo all since opening", "Take"

    def __init__(self, case: Case, on_kept: Callable[[], None], on_take: Callable[[Case], None]) -> None:
        super().__init__(case)
        self._example, self._on_kept, self._on_take = Case(case.calculation, {}, {}), on_kept, on_take
        self.widget, self.after_typing = self._widget, self._toolbar.after_typing

    @property
    def kept(self) -> bool:
        """Whether the last edit is on the disk."""
        return self._kept

    def open(self, project: Project, file: CaseFile) -> None:
        """Turn to this spring."""
        with self._lock:
            self._project, self._file = project, file
            try:
                self._shared = project.shared()
            except InputError:  # the desk says so
                self._shared = {}
            self._ways_back = {}
            self._gallery.begin(None, False)
            self._show(file.state)
            self._ways_back = {self._ORIGIN: self._entries.state()}
            for name in set(PROJECTS_OWN) - {"logo"}:
                self._entries.fields[name].control.placeholder = self._shared.get(name, "")
            self._keep_in(file)

    def renamed(self, title: str | None) -> None:
        """Go on under the file's new name, and with this title if there is one."""
        with self._lock:
            self._keep_in(self._file)
            if title:
                origin = self._ways_back[self._ORIGIN]
                self._ways_back[self._ORIGIN] = retitled(origin, {**origin.case.record, "title": title})
                self._entries.put({"title": title})
                self._edited()

    def close(self) -> None:
        """From now on no edit reaches the file."""
        self._keeper, self._kept, self._toolbar.key = None, True, ""

    def _keep(self) -> None:
        super()._keep()
        if self._keeper:
            self._on_kept()

    def _take(self, case: Case, row: int) -> None:
        self._on_take(case)

    def _save(self, what: str) -> None:
        if what == "case":
            self._keep()
            if self._kept:
                self._toolbar.say("Saved, as every edit is.")
            else:
                super()._save(what)
        elif self._result:
            if self._file.changed():  # or the record would stand beside a case that is not its own
                self._keep()
            name, content = exports.file(self._result, what, self._file.path.stem)
            self._toolbar.say(f"{self._project.publish(name, content)} A copy went to your downloads.")
            self._toolbar.download(name, content)
