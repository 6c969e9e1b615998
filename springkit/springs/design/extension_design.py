"""The search for an extension spring."""

from typing import Any

import numpy as np

from springkit.materials import wire
from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import InputError
from springkit.sheet.inputs import Group, Number
from springkit.sheet.replay import Replay
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import Sheet
from springkit.springs.helical import fatigue, helix
from springkit.springs.helical.extension import extension
from springkit.springs.helical.extension.line import LOOP_HEIGHTS
from springkit.springs.helical.loop import loop

from . import design
from .search import FEWEST_COILS, MOST_COILS, ROUNDING, Arrays, Demand, Kind, Limit, Search, figures


def _probe(d: float, hot: bool) -> dict[str, float]:
    """Open at both points. A hot-formed spring gets no initial tension, for which it has no rule."""
    return {"D": 8 * d, "n": 20, "end_length": 14 * d, "F0": 0 if hot else 1e-6, "F1": 2e-6, "F2": 3e-6}


def _coils(probe: Worked) -> Any:
    """Quarter coils, so that the ends are parallel or at right angles."""
    return np.arange(FEWEST_COILS, MOST_COILS, 0.25)


def _complete(search: Search, probe: Worked, inputs: Arrays, demand: Demand) -> Arrays:
    """Much initial tension and short ends make the shortest spring. A given length fixes both."""
    coils = Replay(probe, inputs)
    most = np.fmax(coils["F0_allow"], 0) * search.wishes["utilisation_max"] / 100
    most = figures(np.minimum(most, demand.F1), 3, np.floor)
    if "end_length" in search.wishes:
        shortest = longest = np.full_like(most, search.wishes["end_length"])
    else:
        low, high = (2 * share * coils["Di"] for share in LOOP_HEIGHTS[search.wishes["loop"]])
        shortest, longest = figures(low, 3, np.ceil), figures(high, 3, np.floor)
    inputs |= {"end_length": shortest, "F0": most}
    loads = {}
    if probe.results.get("rate_change"):
        change = Replay(probe, inputs | {"D_loop": inputs["D"]})["rate_change"]
        loads["softening"] = -change / search.wishes["softening_max"]
    if np.isnan(demand.L1).all():
        return loads
    spare = demand.L1 - Replay(probe, inputs)["L1"]
    ends = np.clip(figures(shortest + spare, 4, np.floor), shortest, longest)
    spare -= ends - shortest
    inputs |= {"end_length": ends, "F0": figures(np.clip(most - spare * coils["R"], 0, most), 4)}
    L1, leeway = Replay(probe, inputs)["L1"], ROUNDING * np.minimum(demand.stroke, demand.L1)
    return loads | {"too_long": L1 / (demand.L1 + leeway), "too_short": (demand.L1 - leeway) / L1}


KIND = Kind(
    extension.CALCULATION,
    _probe,
    _coils,
    _complete,
    {
        "De_max": Limit("De", "outer_diameter", "Outer diameter"),
        "Di_min": Limit("Di", "inner_diameter", "Inner diameter", least=True),
        "L1_max": Limit("L1", "length", "Length at point 1"),
        "L2_max": Limit("L2", "extended_length", "Length at point 2"),
    },
    length="L2",
    stretches=True,
)


def work(s: Sheet) -> None:
    """Find the springs, and work the best."""
    if s.setting("loop") not in LOOP_HEIGHTS and "end_length" not in s.given:
        raise InputError("end_length", "No usual length is known for these ends. Give `end_length`.")
    if s.setting("loop") in loop.FORMS:
        s.setting("softening_max")
    best = design.work(s, KIND)
    if best and (best.results.get("rate_change") or 0) < -2:
        s.warn(f"With so few coils the loops soften the spring: {s.show('R_total')}. Test a sample.")
    if best and best.F0 < (best.F0_allow or 0) / 10:
        s.warn(f"With {s.show('F0')} the coils barely touch. Ask whether the maker can wind in so little.")


_SOFTENING = Number(
    "softening_max",
    "Softening by the loops, at most",
    "The search gives the body the required rate. With few coils, the loops take much off it.",
    "%",
    (0.1, 50),
    symbol="e_R_max",
    when={"loop": tuple(loop.FORMS)},
    default=5,
)
_LENGTH = "The room along the axis, inside the loops."
CALCULATION = Calculation(
    "extension_design",
    "Extension spring design",
    f"A search over wire sizes and coil counts. {extension.CALCULATION.method}",
    (
        Group(
            "Requirement",
            (
                *design.POINTS,
                design.lengths_as("L1_max", "L2_max"),
                *design.LENGTHS,
                Number(
                    "L1_max", "Greatest length at point 1", _LENGTH, "mm", helix.LENGTH_SPAN, symbol="L_1_max"
                ),
                Number(
                    "L2_max", "Greatest length at point 2", _LENGTH, "mm", helix.LENGTH_SPAN, symbol="L_2_max"
                ),
                Number(
                    "De_max",
                    "Greatest outer diameter",
                    "The room less the play that you want.",
                    "mm",
                    (0.02, 1500),
                    symbol="D_e_max",
                ),
                design.DI_MIN,
                *design.shared(KIND, "loop"),
                Number(
                    "end_length",
                    "Length of both ends",
                    "If empty, full and half loops take a length within their usual range.",
                    "mm",
                    (0, 10_000),
                    symbol="L_ends",
                ),
                helix.LOADING,
            ),
        ),
        Group("Search", (design.MATERIALS, design.RANK_BY, design.UTILISATION_MAX)),
        design.OPTIONS,
        Group(
            "Method and temperature",
            (*design.shared(KIND, "standard", "k_method", "coiling"), *wire.TEMPERATURE),
            folded=True,
        ),
        Group("Own material values", (wire.G, wire.E, wire.RM, wire.RHO), folded=True),
        Group(
            "Own limits",
            (*design.shared(KIND, "tau_allow", "tau0_allow"), *loop.LIMITS, _SOFTENING, *fatigue.OWN_LINE),
            folded=True,
        ),
    ),
    work,
    key_results=design.KEY_RESULTS,
    example={"material": ["DH"], "F1": 30, "F2": 75, "stroke": 45, "L2_max": 150, "De_max": 16},
    symbols={**extension.CALCULATION.symbols, **design.SYMBOLS},
)
