"""A calculation as a Python function."""

import inspect
import textwrap
from collections.abc import Callable

from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import plain
from springkit.sheet.inputs import Choice, Input, Number, Value
from springkit.sheet.rows import Listed

from .result import Result, public


def function(calculation: Calculation) -> Callable[..., Result]:
    """The public function, with a signature and a docstring for help() and tab completion."""

    def calculate(**inputs: Value | None) -> Result:
        return public(calculation.run(inputs))

    annotations = {name: spec.annotation | None for name, spec in calculation.inputs.items()}
    parameters = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
        for name, annotation in annotations.items()
    ]
    calculate.__name__ = calculate.__qualname__ = calculation.name
    calculate.__module__ = "springkit"
    calculate.__annotations__ = {**annotations, "return": Result}
    vars(calculate)["__signature__"] = inspect.Signature(parameters, return_annotation=Result)
    calculate.__doc__ = "\n".join(
        [
            f"{calculation.title}. {calculation.method}",
            "",
            'Give a number in the unit shown, or text with its own unit ("0,43 mm").',
            "Bad input raises InputError.",
            "",
            *(
                textwrap.fill(_described(spec), 100, subsequent_indent="    ")
                for spec in calculation.inputs.values()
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
