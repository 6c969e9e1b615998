"""The search for a compression spring."""

from typing import Any

import numpy as np

from springkit.materials import wire
from springkit.sheet.calculation import Calculation
from springkit.sheet.inputs import Group, Number
from springkit.sheet.replay import Replay
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import Sheet
from springkit.springs.helical import fatigue, helix
from springkit.springs.helical.compression import compression

from . import design
from .search import FEWEST_COILS, MOST_COILS, Arrays, Demand, Kind, Limit, Search, figures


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
        inputs["L0"] = figures(coils["Ln"] + coils["s2"], 4, np.ceil)
    else:
        inputs["L0"] = figures(demand.L1 + coils["s1"], 5)
    return {}


KIND = Kind(
    compression.CALCULATION,
    _probe,
    _coils,
    _complete,
    {
        "De_max": Limit("De_c", "outer_diameter", "Outer diameter at solid"),
        "Di_min": Limit("Di", "inner_diameter", "Inner diameter", least=True),
        "L1_max": Limit("L1", "length", "Length at point 1"),
        "L0_max": Limit("L0", "free_length", "Free length"),
    },
    length="L1",
    stretches=False,
)


def work(s: Sheet) -> None:
    """Find the springs, and work the best."""
    best = design.work(s, KIND)
    if best and s.setting("ends") == "ground" and (best.d < 1 or best.w > 15):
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
                Number(
                    "L1_max",
                    "Greatest length at point 1",
                    "The room along the axis (Einbaulänge).",
                    "mm",
                    helix.LENGTH_SPAN,
                    symbol="L_1_max",
                ),
                Number(
                    "De_max",
                    "Greatest outer diameter",
                    "The bore less the play that you want. The spring must keep to it when pressed solid.",
                    "mm",
                    (0.02, 1500),
                    symbol="D_e_max",
                ),
                design.DI_MIN,
                helix.LOADING,
                *fatigue.LIFE,
                *design.shared(KIND, "nu"),
            ),
        ),
        Group("Search", (design.MATERIALS, design.RANK_BY, design.UTILISATION_MAX)),
        design.OPTIONS,
        Group(
            "Ends, guide, method and temperature",
            (
                Number(
                    "L0_max",
                    "Greatest free length",
                    "If assembly limits it.",
                    "mm",
                    helix.LENGTH_SPAN,
                    symbol="L_0_max",
                ),
                *design.shared(KIND, "ends", "guided", "standard", "k_method"),
                *wire.TEMPERATURE,
            ),
            folded=True,
        ),
        Group("Own material values", (wire.G, wire.E, wire.RM, wire.RHO), folded=True),
        Group(
            "Own limits", (*design.shared(KIND, "tau_allow", "tau_c_allow"), *fatigue.OWN_LINE), folded=True
        ),
    ),
    work,
    key_results=design.KEY_RESULTS,
    example={"material": ["DH"], "F1": 300, "F2": 500, "stroke": 20, "De_max": 40, "L1_max": 110, "nu": 0.5},
    symbols={**compression.CALCULATION.symbols, **design.SYMBOLS},
)
