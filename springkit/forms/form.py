"""The form: any calculation's inputs, with its verdict, results and figures kept up to date."""

import threading
from collections.abc import Callable
from dataclasses import replace
from html import escape
from typing import Any

import ipywidgets as widgets

from springkit import springs
from springkit.records import record
from springkit.records.case import Case, parse, title_block
from springkit.records.page import file_name
from springkit.records.templates import fill
from springkit.results.html import as_html, mentions, text_html
from springkit.results.result import Result, inside, public
from springkit.results.text import as_text
from springkit.sheet import progress
from springkit.sheet.errors import InputError, explained
from springkit.sheet.worked import Worked

from .browser import Keys
from .entries import Entries
from .fields import box, html, mark
from .gallery import Gallery
from .toolbar import Toolbar

_CHANGED = "Given this way, it is no longer the same spring and load. Check the fields, or switch back."


def form(start: str | Result) -> "Form":
    """A form for the calculation of this name, filled with an example, or for a result, with its inputs."""
    if isinstance(start, Result):
        return Form(Case.of(inside(start)))
    definition = springs.calculation(start)
    return Form(Case(definition.name, definition.example, {}))


class Form:
    """What `springkit.form` returns. End a cell with it to show it."""

    def __init__(self, case: Case) -> None:
        self._definition = springs.calculation(case.calculation)
        self._result: Worked | None = None
        self._errors: list[InputError] = []
        self._watchers: list[Callable[[], None]] = []
        self._lock = threading.RLock()  # JupyterLab delivers edits on another thread than cells
        self._entries = Entries(self._definition, self._compute)
        self._toolbar = Toolbar(self._settled, self._draw, self._load, self._open, self._adopt)
        self._opened: Form | None = None
        self._units = widgets.ToggleButtons(options={"Metric": False, "Inch": True}).add_class("sk-ways")
        self._help = widgets.Checkbox(description="Explain the fields", indent=False)
        self._checks, self._keys, self._all = html("summary"), html("summary"), html("all")
        self._gallery = Gallery()
        options = [("Start from…", ""), *((name, name) for name in self._definition.presets)]
        self._presets = widgets.Dropdown(options=options, tooltip="Replaces the inputs by an example")
        self._presets.observe(self._take_preset, "value")
        mark(self._presets, "hidden", not self._definition.presets)
        self._widget = box(
            "form",
            [
                box("top", [self._toolbar, self._presets, self._help, self._units]),
                box(
                    "columns",
                    [self._entries.widget, box("panel", [self._checks, self._gallery.live, self._keys])],
                ),
                self._gallery.widget,
                widgets.Accordion([self._all], titles=["All results"]),
                Keys(),
            ],
        )
        self._stack = box("stack", [self._widget])  # a row of a table opens in a second form, below this one
        self._units.observe(self._change_units, "value")
        self._help.observe(lambda change: mark(self._widget, "explained", change.new), "value")
        self._entries.load(case)
        self.set()

    @property
    def result(self) -> Result | None:
        """The result of what the form holds now, or None while an input is bad."""
        return public(self._result) if self._result else None

    @property
    def message(self) -> str:
        """What is wrong with the inputs; empty while there is a result."""
        return "\n".join(map(str, self._errors))

    def set(self, **values: object) -> None:
        """Fill fields, those of the title block too. None empties one. A bad value shows at its field."""
        with self._lock:
            self._entries.put(values)
            self._compute()

    def watch(self, callback: Callable[[], None]) -> None:
        """Have this called each time that the form has computed, with a result or without."""
        self._watchers.append(callback)

    def __repr__(self) -> str:
        return as_text(self._result) if self._result else f"No result. {self.message}"

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        """The widget, and for a notebook that is not running, and its tests, the same results as text."""
        still = as_html(self._result) if self._result else f"<p>{escape(repr(self))}</p>"
        invitation = "<p><i>An example. Choose Run ▸ Run All Cells, and the form appears here.</i></p>"
        return {**self._stack._repr_mimebundle_(), "text/plain": repr(self), "text/html": invitation + still}

    def _compute(self) -> None:
        """Show the numbers at once. The figures take longer, and the browser asks for them in turn."""
        with self._lock:
            self._result, self._errors = None, self._entries.errors()
            try:
                if not self._errors:
                    case = self._entries.case()
                    with progress.heard_by(lambda stage: self._toolbar.set_trait("progress", stage)):
                        result = replace(case, record=title_block(case.record)).run()
                    for part, name in ((self._checks, "checks"), (self._keys, "keys"), (self._all, "all")):
                        part.value = fill(f"forms/assets/{name}.html", result, self._units.value)
                    self._gallery.begin(result, self._units.value)
                    self._result = result
            except Exception as error:  # one that escapes a callback shows nowhere, and the old numbers stay
                self._errors = [explained(error)]
            if not self._result:
                self._checks.value = self._blank_panel()
                self._keys.value = self._all.value = ""
                self._gallery.begin(None, False)
            self._entries.report(self._errors, self._result)
            changed = bool(self._result and self._entries.toggled_away(self._result))
            self._toolbar.say(_CHANGED if changed else "", trouble=changed)
            with self._toolbar.hold_sync():
                self._toolbar.revision += 1
                self._toolbar.undrawn += self._gallery.undrawn
            for callback in self._watchers:
                callback()

    def _blank_panel(self) -> str:
        labels = {name: f"{item.spec.label}: " for name, item in self._entries.fields.items()}
        causes = (
            f"<p><b>{escape(labels.get(self._entries.place(error), ''))}</b>"
            f"{text_html(error.message, mentions(self._definition))}</p>"
            for error in self._errors
        )
        return f'<div class="sk-verdict sk-blank"><b>No result</b>{"".join(causes)}</div>'

    def _draw(self) -> None:
        with self._lock:
            self._gallery.draw_next()
            self._toolbar.undrawn += self._gallery.undrawn

    def _open(self, row: int) -> None:
        with self._lock:
            cases = (
                [case for table in self._result.tables.values() for case in table.cases]
                if self._result
                else []
            )
            if not 0 < row <= len(cases):
                return
            case = replace(Case.of(cases[row - 1]), record=self._entries.case().record)
            if self._opened:
                self._opened._entries.load(case)
                self._opened._compute()
            else:
                self._opened = Form(case)
                title = html("opened", f"{self._opened._definition.title}, from the list above")
                self._stack.children += (title, self._opened._widget)
            self._opened._units.value = self._units.value
            self._opened._toolbar.say(f"This is spring {row} of the list.")
            self._opened._toolbar.come_into_view()

    def _adopt(self, name: str) -> None:
        with self._lock:
            if self._result and (check := self._result.checks.get(name)) and check.offer:
                self.set(**{check.offer[0]: check.offer[1]})

    def _take_preset(self, change: Any) -> None:
        if change.new:
            with self._lock:
                inputs = self._definition.presets[change.new]
                self._entries.load(replace(self._entries.case(), inputs=inputs))
                self._compute()
            change.owner.value = ""

    def _change_units(self, change: Any) -> None:
        with self._lock:
            for item in self._entries.fields.values():
                item.use_inch(change.new)
            self._compute()

    def _settled(self, pressed: list[str]) -> None:
        with self._lock:
            for what in pressed:
                try:
                    self._save(what)
                except Exception as error:
                    self._toolbar.say(f"Nothing was saved. {explained(error)}", trouble=True)

    def _save(self, what: str) -> None:
        """A record needs a result. A case is saved as it stands, so that unfinished work is not lost."""
        if self._result:
            case = Case.of(self._result)
        elif what == "record":
            raise self._errors[0]
        else:
            case = self._entries.case()
        stem = file_name(case.record, case.calculation)
        if self._result and what == "record":
            name, text = f"{stem}.html", record.page(self._result)
        else:
            name, text = f"{stem}.toml", case.text()
        self._toolbar.download(name, text)
        self._toolbar.say(f"{name} went to your browser’s downloads.")

    def _load(self, data: bytes, name: str) -> None:
        with self._lock:
            try:
                case = parse(data, name)
                if case.calculation != self._definition.name:
                    other = springs.calculation(case.calculation).title.lower()
                    raise InputError(name, f"It holds another calculation: {other}. Load it into that form.")
                self._entries.load(case)
                self._compute()
                self._toolbar.say(f"Loaded {name}.")
            except Exception as error:
                self._toolbar.say(f"Nothing was loaded. {explained(error)}", trouble=True)
