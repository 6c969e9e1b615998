"""Writes what later releases must know of this one, to verify its records.

    uv run python -m tools.release

For each calculation: the labels and options of its `inputs`, and the names of its `checks`, `key_results`
and `figures`; the `symbols` of its quantities; and the columns of its `tables`. Whatever of these a later
release finds must be on the page, so that nothing can be deleted unseen. They are gathered from the samples.
"""

import json
from collections import defaultdict
from contextlib import suppress
from typing import Any

import springkit
from springkit import springs
from springkit.records import record
from springkit.records.verification import history, layouts
from springkit.records.verification.statements import every_quantity, flat
from springkit.sheet.calculation import Calculation
from springkit.sheet.inputs import Choice, Number
from tests.samples import samples

FILE = history.FOLDER / f"{springkit.__version__}.json"
# Each is tried on the example, to bring out the checks that only these inputs add.
_SWITCHES: list[dict[str, Any]] = [
    {"temperature": 80},
    {"temperature": -10},
    {"loading": "dynamic", "frequency": 1},
    {"loading": "dynamic"},
    {"Di_min": 1, "De_max": 99, "L0_max": 999, "L1_max": 999, "L2_max": 999, "utilisation_max": 99},
    {"De_max": 0.1},
    {"scatter": True, "samples": 1000, "F2_tolerance": 1, "rejects_max": 50},
    {"R_nominal": 1, "R_tolerance": 10, "linearity_max": 1, "hysteresis_max": 1},
]


def _described(calculation: Calculation) -> dict[str, Any]:
    results, symbols = samples(calculation.name), defaultdict(set)
    tables: dict[str, dict[str, str]] = defaultdict(dict)
    for switch in _SWITCHES:
        with suppress(springkit.InputError):
            if known := {name: value for name, value in switch.items() if name in calculation.inputs}:
                results.append(calculation.run({**calculation.example, **known}))
    for result in results:
        for q in every_quantity(result):
            if q.label:
                symbols[q.name].add(flat(q.symbol))
        for name, table in result.tables.items():
            tables[name] |= {
                k: flat(c.symbol) if c.symbol else k.capitalize() for k, c in table.columns.items()
            }
    inputs: dict[str, dict[str, Any]] = {name: {} for name in calculation.inputs}
    for name, spec in calculation.inputs.items():
        if isinstance(spec, Number):
            symbols[name].add(flat(spec.symbol or name))
        else:
            inputs[name] = {"label": spec.label} | (
                {"options": spec.options} if isinstance(spec, Choice) else {}
            )
    checks = {name for result in results for name in result.checks}
    if "Cpk_min" in inputs:  # each dimension of the drawing has its checks, and no one file has them all
        checks |= {
            name.replace("_nominal", tail) for name in inputs if "_nominal" in name for tail in ("", "_Cpk")
        }
    return {
        "inputs": inputs,
        "checks": sorted(checks),
        "key_results": calculation.key_results,
        "symbols": {name: sorted(found) for name, found in symbols.items()},
        "tables": tables,
        "figures": sorted({n for r in results for n, p in springs.pictures(r).items() if not p.lesson}),
    }


def text() -> str:
    """The file, with one line for each kind of name."""
    frame, _ = layouts.read(record.page(samples("torsion_bar")[0]), springkit.__version__, [])
    calculations = ",\n".join(
        f'"{name}": {{\n'
        + ",\n".join(
            f' "{k}": {json.dumps(v, ensure_ascii=False)}' for k, v in _described(calculation).items()
        )
        + "}"
        for name, calculation in springs.CALCULATIONS.items()
    )
    return f'{{"frame": "{frame}", "calculations": {{\n{calculations}}}}}\n'


if __name__ == "__main__":
    FILE.write_text(text(), encoding="utf-8", newline="\n")
