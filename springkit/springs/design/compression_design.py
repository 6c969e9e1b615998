"""The search for a compression spring."""

from typing import Any

import numpy as np

from springkit.materials import heat, wire
from springkit.sheet.calculation import Calculation
from springkit.sheet.inputs import Group
from springkit.sheet.replay import Replay
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import Sheet
from springkit.springs.helical import helix, space
from springkit.springs.helical.compression import compression, grades
from springkit.springs.helical.fatigue import fatigue

from . import design
from .search import (
    FEWEST_COILS,
    MOST_COILS,
    ROUNDING,
    Arrays,
    Demand,
    Kind,
    Search,
    as_drawn,
    force_load,
)
from .stock import report


def _probe(d: float, hot: bool) -> dict[str, float]:
    """Slender enough to have a buckling travel in any seating, and far from solid."""
    return {"D": 8 * d, "n": 20, "L0": 80 * d, "F1": 0, "F2": 1e-6}


def _coils(probe: Worked) -> Any:
    """The total ends on a half coil."""
    return np.arange(FEWEST_COILS + (0.5 - (probe.nt - probe.n)) % 1, MOST_COILS)


def _complete(search: Search, probe: Worked, inputs: Arrays, demand: Demand) -> Arrays:
    """Where the length is free, the shortest spring that keeps its gaps is the best for every other check."""
    coils = Replay(probe, inputs)
    if np.isnan(demand.L1).all():
        travel = np.maximum(coils["s2"], coils["s1"] + demand.stroke)
        shortest = coils["Ln"] + travel * 100 / search.wishes["utilisation_max"]
        step = np.select([shortest < 2, shortest < 20, shortest < 200], [0.05, 0.1, 0.5], 1)
        inputs["L0"] = np.round(np.ceil(shortest / step - 1e-7) * step, 2)
    else:
        slack = np.where(coils["s1"] > 0, ROUNDING * coils["s1"], 0)
        inputs["L0"] = as_drawn(demand.L1 + coils["s1"], slack)
    return {}


def _review(search: Search, probe: Worked, values: Replay, inputs: Arrays, demand: Demand) -> Arrays:
    """The forces at the lengths asked for, and buckling where the spring is as long as grade 2 allows."""
    first = values["s1"] if np.isnan(demand.L1).all() else inputs["L0"] - demand.L1
    second = first + demand.stroke
    shortfall = [1 - second / values["s2"], (values["s1"] - first) / np.maximum(values["s1"], 1e-4)]
    loads = {"force": force_load(values, shortfall), "gaps": second / np.maximum(values["sn"], 1e-200)}
    if "u_buckling" in probe.quantities:
        shape = grades.force_scatter(probe.d, inputs["D"], grades.index_term(np.clip(values["w"], 4, 20)))
        extra = grades.length_tolerance(shape, grades.coil_factor(inputs["n"]), 1, values["R"])
        longest = {
            "D": inputs["D"],
            "L0": inputs["L0"] + extra,
            "s2": np.maximum(second, values["s2"]) + extra,
        }
        loads["buckling_tolerance"] = np.fmax(Replay(probe, longest)["u_buckling"], 0)
    return loads


KIND = Kind(
    compression.CALCULATION,
    _probe,
    _coils,
    _complete,
    _review,
    space.COMPRESSION,
    length="L1",
    stretches=False,
)


def work(s: Sheet) -> None:
    """Find the springs, and work the best."""
    best = design.work(s, KIND)
    if not best or "catalogue" in s.given:
        return
    if s.setting("ends") in ("ground", "open ground") and (best.d < 1 or best.w > 15):
        s.warn("Wire under 1 mm, or with an index over 15, is seldom ground. Try `ends` that are not ground.")


CALCULATION = Calculation(
    "compression_design",
    "Compression spring design",
    f"A search over wire sizes and coil counts. {compression.CALCULATION.method}",
    (
        Group(
            "Requirement",
            (
                *design.POINTS,
                design.lengths_as("L1_max"),
                *design.LENGTHS,
                *design.shared(KIND, "L1_max", "De_max", "Di_min"),
                helix.LOADING,
                fatigue.PEENED,
                *fatigue.LIFE,
                *design.shared(KIND, "frequency", "nu"),
            ),
        ),
        Group("Search", (design.MATERIALS, design.RANK_BY, design.UTILISATION_MAX)),
        report.group("compression"),
        design.OPTIONS,
        Group(
            "Ends, guide, method and temperature",
            (
                *design.shared(KIND, "L0_max", "ends", "preset", "hand", "guided", "standard", "k_method"),
                *heat.INPUTS,
            ),
            folded=True,
        ),
        wire.OWN_VALUES,
        Group(
            "Own limits",
            (*design.shared(KIND, "tau_allow", "tau_c_allow", "surge_ratio"), *fatigue.OWN_LINE),
            folded=True,
        ),
    ),
    work,
    key_results=design.KEY_RESULTS,
    example={"material": ["DH"], "F1": 300, "F2": 500, "stroke": 20, "De_max": 40, "L1_max": 110, "nu": 0.5},
    symbols={**compression.CALCULATION.symbols, **design.SYMBOLS},
)
