"""The one definition of a calculation, from which the function, the form and the record are made."""

import inspect
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from .errors import InputError, did_you_mean, plain
from .inputs import Choice, Group, Input, Number, Value
from .notation import symbol_html
from .result import Result
from .rows import Listed
from .worksheet import Sheet


@dataclass(frozen=True, repr=False, eq=False)
class Calculation:
    """Inputs and the function that works them. `example` is what a new form shows; it offers `presets`.

    A name is its own symbol (tau_k2 prints as τ with k2), unless its input or `symbols` gives another.
    `mixups` pairs a quantity with one that learners take for it; exercises recognise these.
    """

    name: str
    title: str
    method: str
    groups: tuple[Group, ...]
    work: Callable[[Sheet], None]
    key_results: tuple[str, ...]
    example: Mapping[str, Value]
    symbols: Mapping[str, str] = field(default_factory=dict)
    mixups: tuple[tuple[str, str], ...] = ()
    presets: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)

    @cached_property
    def inputs(self) -> dict[str, Input]:
        """Every input by name, in the order of the form."""
        return {item.name: item for group in self.groups for item in group.items if isinstance(item, Input)}

    @cached_property
    def mentions(self) -> dict[str, str]:
        """The HTML for each `name` in a text that is not its own symbol."""
        return {name: symbol_html(symbol) for name, symbol in self.symbols.items()} | {
            name: symbol_html(spec.symbol or name) if isinstance(spec, Number) else f"“{spec.label}”"
            for name, spec in self.inputs.items()
        }

    def input(self, name: str) -> Input:
        """The input of this name."""
        if name in self.inputs:
            return self.inputs[name]
        by_label = [spec.name for spec in self.inputs.values() if name.casefold() == spec.label.casefold()]
        guess = f" Did you mean {by_label[0]}?" if by_label else did_you_mean(name, self.inputs)
        raise InputError(
            name[:60], f"{self.name} has no such input.{guess or ' It has ' + ', '.join(self.inputs) + '.'}"
        )

    def ruled_out(self, spec: Input, values: Mapping[str, object]) -> str | None:
        """The name of a choice under which this input does not apply, if there is one."""
        for choice, options in spec.when.items():
            if values.get(choice, self.inputs[choice].default) not in options:
                return choice
        return None

    def run(self, typed: Mapping[str, object]) -> Result:
        """Read the inputs and work the calculation. An input that is None counts as not given."""
        for name in typed:
            self.input(name)
        specs = [spec for name, spec in self.inputs.items() if typed.get(name) is not None]
        values = {spec.name: spec.read(typed[spec.name]) for spec in specs}
        sheet = Sheet(
            self, {spec.name: values[spec.name] for spec in specs if not self.ruled_out(spec, values)}
        )
        doubts = []
        for spec in specs:
            if choice := self.ruled_out(spec, values):
                only = f"applies only where `{choice}` is {' or '.join(map(str, spec.when[choice])).lower()}"
                # A choice left at its default was most likely forgotten.
                if isinstance(spec, Number) and (spec.binding or choice not in values):
                    raise InputError(spec.name, f"`{spec.name}` {only}. Choose that, or leave it out.")
                sheet.warn(f"`{spec.name}` was ignored: it {only}.")
            elif doubt := spec.doubt(typed[spec.name]):
                sheet.warn(doubt)
                doubts.append(doubt)
        try:
            self.work(sheet)
        except InputError as error:  # a number that was misread may be the true cause
            raise InputError(error.name, " ".join([error.message, *doubts])) from None
        stored = {spec.name: spec.as_stored(typed[spec.name], values[spec.name]) for spec in specs}
        return sheet.finish(stored)

    def function(self) -> Callable[..., Result]:
        """The public function, with a signature and a docstring for help() and tab completion."""

        def calculate(**inputs: Value | None) -> Result:
            return self.run(inputs)

        annotations = {name: spec.annotation | None for name, spec in self.inputs.items()}
        parameters = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
            for name, annotation in annotations.items()
        ]
        calculate.__name__ = calculate.__qualname__ = self.name
        calculate.__module__ = "springkit"
        calculate.__annotations__ = {**annotations, "return": Result}
        vars(calculate)["__signature__"] = inspect.Signature(parameters, return_annotation=Result)
        calculate.__doc__ = "\n".join(
            [
                f"{self.title}. {self.method}",
                "",
                'Give a number in the unit shown, or text with its own unit ("0,43 mm").',
                "Bad input raises InputError.",
                "",
                *(
                    textwrap.fill(_described(spec), 100, subsequent_indent="    ")
                    for spec in self.inputs.values()
                ),
            ]
        )
        return calculate


def _described(spec: Input) -> str:
    unit = f" in {spec.unit}" if isinstance(spec, Number) and spec.unit else ""
    options = f" One of: {', '.join(spec.options)}." if isinstance(spec, Choice) else ""
    options += f" A list, each as {spec.usage}." if isinstance(spec, Listed) else ""
    default = "" if spec.default is None else f" Default: {spec.default}."
    return f"{spec.name}: {spec.label}{unit}. {plain(spec.help)}{options}{default}"
