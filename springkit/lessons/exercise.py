"""An exercise: a question, a field for the answer, a hint, and a worked solution on request."""

from collections.abc import Mapping
from html import escape
from itertools import chain, combinations
from typing import Any

import ipywidgets as widgets

from springkit.forms.browser import Keys
from springkit.results.html import mentions, text_html
from springkit.results.result import Result, inside
from springkit.sheet.errors import InputError, plain
from springkit.sheet.notation import amount
from springkit.sheet.parsing import read_number
from springkit.sheet.replay import Replay
from springkit.sheet.units import to_base
from springkit.sheet.worked import Quantity, Worked

from .lesson import equation, quantity

TOLERANCE = 0.005  # three significant figures always suffice
_CLOSE = 0.02


def exercise(
    question: str,
    result: Result,
    name: str,
    *,
    hint: str,
    mistakes: Mapping[str, float] | None = None,
    solution: str = "",
) -> "Exercise":
    """Ask for the number `name` of a result. In the texts, a name in backticks prints as its symbol.

    `mistakes` maps an explanation to the value that this mistake gives. Taking one diameter or coil count for
    another, and slips of the decimal mark, are recognised without it. The worked solution shows the steps
    that lead to the number, after the words in `solution`.
    """
    worked = inside(result)
    return Exercise(question, worked, quantity(worked, name), hint, mistakes or {}, solution)


class Exercise:
    """What `springkit.exercise` returns. End a cell with it to show it."""

    def __init__(
        self,
        question: str,
        result: Worked,
        asked: Quantity,
        hint: str,
        mistakes: Mapping[str, float],
        solution: str,
    ) -> None:
        if asked.value is None:
            raise InputError(asked.name, "This result has no value for it. Ask for another number.")
        self._question, self._asked, self._right = question, asked, asked.value
        self._names = mentions(result.definition)
        for text, value in mistakes.items():
            if _near(value, self._right, 1.5 * TOLERANCE):
                raise InputError("mistakes", f'"{text}" gives the right answer too. Choose other numbers.')
        self._mistakes = {**mistakes, **_mixups(result, asked)}

        self._field = widgets.Text(
            description="Your answer", continuous_update=False, layout={"width": "240px"}
        )
        check, show_hint, show_solution = (
            widgets.Button(description=text, layout={"width": "auto"})
            for text in ("Check", "Hint", "Solution")
        )
        self._reply, self._help = widgets.HTML(), widgets.HTMLMath()
        row = widgets.HBox([self._field, widgets.Label(asked.unit), check, show_hint, show_solution])
        self._widget = widgets.VBox(
            [widgets.HTML(self._text(question)), row, self._reply, self._help, Keys()]
        )
        self._widget.add_class("sk-exercise")
        self._field.observe(lambda _: self._check(), "value")
        check.on_click(lambda _: self._check())
        show_hint.on_click(lambda _: self._help.set_trait("value", self._text(hint, "Hint: ")))
        show_solution.on_click(
            lambda _: self._help.set_trait("value", self._text(solution) + self._solution())
        )

    def answer(self, typed: str | float) -> str:
        """Type an answer into the field. Returns the reply."""
        self._field.value = str(typed)
        return plain(self._judge(self._field.value))

    def __repr__(self) -> str:
        return plain(self._question)

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        invitation = "<p><i>Choose Run ▸ Run All Cells to answer.</i></p>"
        still = f"<p>{text_html(self._question, self._names)}</p>{invitation}"
        return {**self._widget._repr_mimebundle_(), "text/plain": repr(self), "text/html": still}

    def _text(self, text: str, lead: str = "") -> str:
        style = "line-height:1.5;font-size:var(--jp-content-font-size1);max-width:55em"
        return f'<div style="{style}"><b>{lead}</b>{text_html(text, self._names)}</div>'

    def _check(self) -> None:
        self._reply.value = self._text(self._judge(self._field.value))

    def _judge(self, typed: str) -> str:
        asked = self._asked
        if not typed.strip():
            return "Type a number first."
        try:
            reading = read_number(asked.name, typed, asked.unit)
        except InputError as error:
            return error.message
        value = to_base(reading.number, reading.unit or asked.unit, asked.unit)
        if _near(value, self._right):
            return f"✓ Right: `{asked.name}` = {amount(self._right, asked.unit)}."
        if usual := [text for text, wrong in self._mistakes.items() if _near(value, wrong)]:
            return f"✗ Not yet. {usual[0]}"
        if any(_near(value, self._right * 10.0**power) for power in range(-9, 10)):
            return "✗ The digits are right, but not the power of ten. Check the units."
        if _near(value, self._right, _CLOSE):
            return "✗ Close. Keep more figures along the way."
        return "✗ Not yet. Try the hint."

    def _solution(self) -> str:
        rows = (
            f'<tr><td style="padding:5px 16px 5px 0;line-height:1.3">{escape(step.label)}</td>'
            f'<td style="padding:5px 0">{escape(equation(step))}</td></tr>'
            for step in self._asked.lineage()
            if step.label and (step.origin not in ("given", "default") or step is self._asked)
        )
        return f"<table>{''.join(rows)}</table>"


def _near(value: float, target: float, tolerance: float = TOLERANCE) -> bool:
    return abs(value - target) <= tolerance * abs(target)


def _mixups(result: Worked, asked: Quantity) -> dict[str, float]:
    """The answers that come from putting the wrong one of two similar quantities in, once or twice over."""
    known, basis = result.quantities, set(asked.lineage()) - {asked}
    pairs = [
        (known[right], known[wrong]) for right, wrong in result.definition.mixups if known[right] in basis
    ]
    found = {}
    for swaps in map(dict, chain(combinations(pairs, 1), combinations(pairs, 2))):
        used, needed = (
            " and ".join(f"the {q.label.lower()} `{q.name}`" for q in side)
            for side in (swaps.values(), swaps)
        )
        mistaken = Replay(result, {right.name: wrong.value for right, wrong in swaps.items()})
        found[f"That comes from {used}. The formula needs {needed}."] = float(mistaken[asked.name])
    return found
