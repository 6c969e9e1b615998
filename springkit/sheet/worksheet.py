"""The sheet on which a calculation is worked, line by line."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .definition import Definition
from .errors import InputError
from .formula import Formula, Reference, parameters
from .inputs import Number, Value
from .notation import amount, and_list
from .table import Column, Table
from .worked import NO_REFERENCE, Condition, Origin, Quantity, Status, Worked

AGREEMENT = 1e-3  # share by which a redundant input may differ, so that rounded figures are accepted
NOISE = 1e-9  # share by which floating point may lift a value above a limit that it equals


class Sheet:
    """Collects the steps, checks and remarks of one calculation.

    An unknown value makes every step that uses it unknown, and every such check `not assessed`.
    """

    def __init__(self, definition: Definition, given: Mapping[str, Any]) -> None:
        self.given = given
        self._definition = definition
        self._entries: dict[str, tuple[Value, Origin]] = {n: (v, "given") for n, v in given.items()}
        self._quantities: dict[str, Quantity] = {}
        self._sections: dict[str, list[Quantity]] = {}
        self._section = ""
        self._tables: dict[str, Table] = {}
        self.kept: dict[str, Any] = {}  # what the figures need, and is no number
        self.symbols = dict(definition.symbols)
        self._stand_ins: dict[str, str] = {}
        self._checks: dict[str, Condition] = {}
        self._assumptions: list[str] = []
        self._warnings: list[str] = []
        for name, value in given.items():
            if isinstance(definition.inputs[name], Number):
                self._quantities[name] = self._quantity(name, float(value), "given")

    def __getitem__(self, name: str) -> float:
        value = self.get(name)
        assert value is not None, f"{name} is not known here"
        return value

    def __contains__(self, name: str) -> bool:
        return name in self._quantities

    def get(self, name: str) -> float | None:
        """A value, or None if it is unknown."""
        return self._quantities[name].value

    def used(self, name: str) -> float:
        """The value that a formula gets when it asks for `name`: that of its stand-in, if it has one."""
        return self[self._stand_ins.get(name, name)]

    def unit(self, name: str) -> str:
        """A quantity's unit."""
        return self._quantities[name].unit

    def spec(self, name: str) -> Number:
        """The description of an input that is a number."""
        spec = self._definition.inputs[name]
        assert isinstance(spec, Number)
        return spec

    def takes(self, name: str) -> bool:
        """Whether the calculation has such an input."""
        return name in self._definition.inputs

    def entered(self) -> dict[str, Any]:
        """The inputs that were given, and the defaults taken so far."""
        return {name: value for name, (value, _) in self._entries.items()}

    def show(self, name: str) -> str:
        """`name` = value with unit, for a message."""
        return f"`{name}` = {amount(self[name], self._quantities[name].unit)}"

    def setting(self, name: str, default: Value | None = None) -> Any:
        """An input that has a default: its own, or the one passed here. The record marks it."""
        spec = self._definition.inputs[name]
        if name not in self._entries:
            value: Any = spec.default if default is None else default
            assert value is not None, f"{name} has no default"
            self._entries[name] = (value, "default")
            if isinstance(spec, Number):
                self._quantities[name] = self._quantity(name, float(value), "default")
        return self._entries[name][0]

    def require(self, *names: str) -> str:
        """The first of these alternative inputs that was given."""
        for name in names:
            if name in self.given:
                return name
        wanted = (f"the {self._definition.inputs[name].label.lower()} `{name}`" for name in names)
        raise InputError(names[0], f"A value is missing. Give {' or '.join(wanted)}.")

    def section(self, title: str) -> None:
        """Put the following lines under this heading."""
        self._section = title

    def datum(
        self, name: str, value: float, reference: Reference, note: str = "", label: str = "", unit: str = ""
    ) -> None:
        """A value from a table."""
        self._enter(self._quantity(name, value, "data", label, unit, reference=reference, note=note))

    def unknown(self, name: str, reason: str, label: str = "", unit: str = "", needs: str = "") -> None:
        """A value for which there are no data. The inputs in `needs`, or else `name`, would supply it."""
        missing = tuple((needs or name).split())
        self._enter(self._quantity(name, None, "data", label, unit, note=reason, needs=missing))

    def unlimited(self, name: str, reason: str, label: str = "", unit: str = "") -> None:
        """A limit that this spring never reaches, so that its check passes."""
        self._enter(self._quantity(name, None, "computed", label, unit, note=reason))

    def table(
        self,
        name: str,
        label: str,
        columns: Mapping[str, Column],
        note: str = "",
        formulas: Mapping[str, Mapping[str, Formula]] | None = None,
        printed: bool = True,
        **naming: Any,
    ) -> None:
        """A result that has rows. `naming` is for the further fields of a Table."""
        section = self._section if printed else None
        self._tables[name] = Table(label, columns, section, note, formulas or {}, **naming)
        self._sections.setdefault(self._section, [])

    def step(
        self,
        name: str,
        formula: Formula,
        label: str = "",
        /,
        *,
        note: str = "",
        reference: Reference | None = None,
        agreement: float | None = None,
        unit: str = "",
        **bound: str | float,
    ) -> None:
        """Compute `name`. A parameter takes the quantity of its own name, or what `bound` says.

        If the user gave `name` too, it overrides the formula or must agree within `agreement`.
        `unit` is for a formula that serves any kind of quantity.
        """
        arguments, values = {}, {}
        for p in parameters(formula):
            arguments[p] = argument = self._argument(p, bound.get(p, p))
            values[p] = argument.value
        declared = vars(formula)
        quantity = self._quantity(
            name, None, "computed", label, unit or declared["unit"], note, reference or declared["reference"]
        )
        quantity.formula, quantity.arguments = formula, arguments
        if None in values.values():
            absent = [q for q in arguments.values() if q.value is None]
            quantity.note = " ".join(dict.fromkeys(q.note for q in absent))
            quantity.needs = tuple(dict.fromkeys(need for q in absent for need in q.needs))
        else:
            quantity.value = float(formula(**values))
        self._enter(quantity, agreement)

    def provisional(self, name: str, value: float, unit: str) -> None:
        """A value for steps to use, such as the outcome of an iteration. By itself it is no result."""
        self._quantities[name] = self._quantity(name, value, "computed", unit=unit)

    def stand_in(self, name: str, substitute: str) -> None:
        """From here on, formulas that ask for `name` get `substitute`."""
        self._stand_ins[name] = substitute

    def set_aside(self, name: str, new_name: str, label: str) -> None:
        """Keep an input that the spring cannot reach under another name, and free its own for the truth."""
        given = self._quantities.pop(name)
        self._quantities[new_name] = replace(given, name=new_name, symbol=new_name, label=label)

    def check(
        self,
        name: str,
        label: str,
        value: str,
        limit: str,
        doubt: str = "",
        failed: bool = False,
        *,
        basis: str = "",
        least: bool = False,
        ratio: str = "",
        risk: str = "",
        offer: tuple[str, str, str] | None = None,
    ) -> None:
        """Demand that the quantity `value` is at most the quantity `limit`. `Condition` has the keywords.

        With a `doubt` it cannot pass, unless a `risk` is named and is at most 1. `failed` decides it where
        the two may be equal to the last digit, or where the doubt is a certainty.
        """
        demand, capacity = self._quantities[value], self._quantities[limit]
        doubt = doubt if not risk or (self.get(risk) or 0) > 1 + NOISE else ""
        status: Status
        if absent := next((q for q in (demand, capacity) if q.needs), None):
            wanted = and_list([f"`{need}`" for need in absent.needs if need in self._definition.inputs])
            status, reason = "not assessed", absent.note + (f" Give {wanted} to settle it." if wanted else "")
        elif failed:
            status, reason = "fail", doubt
        elif capacity.value is None:
            status, reason = "pass", capacity.note
        else:
            excess = (self[value] - capacity.value) * (-1 if least else 1)
            status, reason = "pass" if excess <= abs(capacity.value) * NOISE else "fail", ""
        if doubt and status == "pass":
            status, reason = "not assessed", doubt
        self._checks[name] = Condition(
            label,
            status,
            reason,
            demand,
            capacity,
            "" if absent else basis,
            least,
            self._quantities.get(ratio),
            self._quantities.get(risk),
            offer if status == "not assessed" else None,
        )

    def status(self, name: str) -> Status | None:
        """That of a check, if it has been made."""
        return self._checks[name].status if name in self._checks else None

    def utilisation(self, name: str) -> float:
        """That of a check that passes, and else 0."""
        return (self._checks[name].utilisation or 0) if self.status(name) == "pass" else 0

    def demand(self, name: str) -> str:
        """The name of the quantity that a check has compared with its limit."""
        return self._checks[name].demand.name

    def assume(self, text: str) -> None:
        """State what the calculation takes for granted."""
        if text not in self._assumptions:
            self._assumptions.append(text)

    def warn(self, text: str) -> None:
        """Tell the checker something that no check covers."""
        if text not in self._warnings:
            self._warnings.append(text)

    def part(self, *without: str) -> "Sheet":
        """A fresh sheet with the same inputs but these, for one of several springs."""
        return Sheet(self._definition, {name: v for name, v in self.given.items() if name not in without})

    def include(self, result: Worked, suffix: str = "", title: str = "") -> None:
        """Take over a whole calculation. `suffix` goes after its names, and `title` before its headings.

        Its checks join this sheet's. Of two with the same name, the worse stays.
        """
        lead = f"{title}: " if title else ""
        self._quantities |= {name + suffix: q for name, q in result.quantities.items()}
        self._sections |= {lead + heading: steps for heading, steps in result.steps.items()}
        for name, (value, origin) in result.entries.items():
            if name in self._definition.inputs and origin != "given":
                self._entries[name] = (value, origin)
        for name, check in result.checks.items():
            check = replace(check, label=f"{check.label}, {title.lower()}") if title else check
            self._checks[name] = max(self._checks.get(name, check), check, key=_severity)
        self._assumptions += [text for text in result.assumptions if text not in self._assumptions]
        self._warnings += [lead + text for text in result.warnings]

    def finish(self, inputs: Mapping[str, Value]) -> Worked:
        """The result, with the inputs as a case file keeps them."""
        return Worked(
            self._definition,
            inputs,
            {name: self._entries[name] for name in self._definition.inputs if name in self._entries},
            {name: q for name, q in self._quantities.items() if q.label},
            self._sections,
            self._tables,
            self._checks,
            tuple(self._assumptions),
            tuple(self._warnings),
            self.kept,
        )

    def _argument(self, parameter: str, bound: str | float) -> Quantity:
        if isinstance(bound, str):
            return self._quantities[self._stand_ins.get(bound, bound)]
        return Quantity(parameter, "", parameter, "", bound, "data")

    def _quantity(
        self,
        name: str,
        value: float | None,
        origin: Origin,
        label: str = "",
        unit: str = "",
        note: str = "",
        reference: Reference = NO_REFERENCE,
        needs: tuple[str, ...] = (),
    ) -> Quantity:
        spec = self._definition.inputs.get(name)
        if isinstance(spec, Number):
            label, symbol, unit = spec.label, spec.symbol or name, spec.unit
        else:
            symbol = self.symbols.get(name, name)
        return Quantity(name, label, symbol, unit, value, origin, reference, None, {}, note, needs)

    def _enter(self, found: Quantity, tolerance: float | None = None) -> None:
        given, spec = self._quantities.get(found.name), self._definition.inputs.get(found.name)
        if given and given.origin == "given":
            if found.needs:
                found = given
            elif isinstance(spec, Number) and spec.override:
                found = replace(given, origin="override", replaces=found)
                self._entries[found.name] = (self[found.name], "override")
            else:
                found = self._agreeing(found, tolerance)
        self._quantities[found.name] = found
        self._sections.setdefault(self._section, []).append(found)

    def _agreeing(self, found: Quantity, tolerance: float | None) -> Quantity:
        assert found.value is not None
        name = found.name
        if abs(self[name] - found.value) <= max(NOISE, tolerance or AGREEMENT * abs(found.value)):
            return replace(found, note=f"{found.note} Agrees with the entered {self.show(name)}.".strip())
        causes = ", ".join(f"`{q.name}`" for q in found.lineage() if q.origin == "given")
        raise InputError(
            name,
            f"{self.show(name)} disagrees with the {amount(found.value, found.unit)} that follows from "
            f"{causes or 'the other inputs'}. Correct one of them, or leave out `{name}`.",
        )


def _severity(check: Condition) -> tuple[int, float]:
    return ("pass", "not assessed", "fail").index(check.status), check.utilisation or 0
