"""The search for an extension spring."""

from typing import Any

import numpy as np

from springkit.materials import heat, wire
from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import InputError
from springkit.sheet.inputs import Group, Number
from springkit.sheet.replay import Replay
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import Sheet
from springkit.springs.helical import helix, space
from springkit.springs.helical.extension import extension
from springkit.springs.helical.extension.line import LOOP_HEIGHTS
from springkit.springs.helical.fatigue import fatigue
from springkit.springs.helical.loop import loop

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
    to_figures,
)
from .stock import report

_USUAL_SOFTENING = 5  # per cent


def _probe(d: float, hot: bool) -> dict[str, float]:
    """Open at both points. A hot-formed spring gets no initial tension, for which it has no rule."""
    return {"D": 8 * d, "n": 20, "end_length": 14 * d, "F0": 0 if hot else 1e-6, "F1": 2e-6, "F2": 3e-6}


def _has_loops(probe: Worked) -> bool:
    return "rate_change" in probe.quantities and bool(probe.rate_change)


def _coils(probe: Worked) -> Any:
    """Quarter coils, so that the ends are parallel or at right angles."""
    return np.arange(FEWEST_COILS, MOST_COILS, 0.25)


def _complete(search: Search, probe: Worked, inputs: Arrays, demand: Demand) -> Arrays:
    """Much initial tension and short ends make the shortest spring. A given length fixes both."""
    coils = Replay(probe, inputs)
    most = np.fmax(coils["F0_allow"], 0) * search.wishes["utilisation_max"] / 100
    most = to_figures(np.minimum(most, demand.F1), 3, np.floor)
    if "end_length" in search.wishes:
        shortest = longest = np.full_like(most, search.wishes["end_length"])
    else:
        low, high = (2 * share * coils["Di"] for share in LOOP_HEIGHTS[search.wishes["loop"]])
        per_mm = np.where(low < 2, 100, 10)
        shortest, longest = np.ceil(low * per_mm - 1e-7) / per_mm, np.floor(high * per_mm + 1e-7) / per_mm
    inputs |= {"end_length": shortest, "F0": most}
    loads = {}
    if _has_loops(probe):
        change = Replay(probe, inputs | {"D_loop": inputs["D"]})["rate_change"]
        loads["softening"] = -change / search.wishes["softening_max"]
    if np.isnan(demand.L1).all():
        return loads
    spare = demand.L1 - Replay(probe, inputs)["L1"]
    tenths = np.floor(10 * (shortest + spare) + 1e-7) / 10
    ends = np.clip(np.where(shortest > 2, tenths, as_drawn(shortest + spare, 1e-3)), shortest, longest)
    spare -= ends - shortest
    inputs |= {"end_length": ends, "F0": to_figures(np.clip(most - spare * coils["R"], 0, most), 3)}
    L1, leeway = Replay(probe, inputs)["L1"], ROUNDING / 2 * np.minimum(demand.stroke, demand.L1)
    return loads | {"too_long": L1 / (demand.L1 + leeway), "too_short": (demand.L1 - leeway) / L1}


def _review(search: Search, probe: Worked, values: Replay, inputs: Arrays, demand: Demand) -> Arrays:
    """The forces at the lengths asked for, with the loops, unless more softening was allowed on purpose."""
    first = values["L1"] if np.isnan(demand.L1).all() else demand.L1
    excess = (values["L1"] - first, values["L2"] - first - demand.stroke)
    shortfall = [
        values["R"] * e / np.maximum(inputs[F], 1e-3 * inputs["F2"])
        for e, F in zip(excess, ("F1", "F2"), strict=True)
    ]
    if _has_loops(probe) and search.wishes["softening_max"] <= _USUAL_SOFTENING:
        lost = (
            -values["rate_change"] / 100 * (1 - inputs["F0"] / np.maximum(inputs[F], 1e-9)).clip(0)
            for F in ("F1", "F2")
        )
        shortfall += [share + more for share, more in zip(shortfall, lost, strict=True)]
        shortfall.append(shortfall[2] + values["F2_deviation"] / 100)  # point 1 is far less steep
    return {"force": force_load(values, shortfall)}


KIND = Kind(
    extension.CALCULATION,
    _probe,
    _coils,
    _complete,
    _review,
    space.EXTENSION,
    length="L2",
    stretches=True,
)


def work(s: Sheet) -> None:
    """Find the springs, and work the best."""
    if "catalogue" in s.given:
        design.work(s, KIND)
        return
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
    default=_USUAL_SOFTENING,
)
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
                *design.shared(KIND, "L1_max", "L2_max", "De_max", "Di_min", "loop"),
                Number(
                    "end_length",
                    "Length of both ends",
                    "If empty, full and half loops take a length within their usual range.",
                    "mm",
                    (0, 10_000),
                    symbol="L_ends",
                ),
                helix.LOADING,
                *fatigue.LIFE,
                *design.shared(KIND, "frequency"),
            ),
        ),
        Group("Search", (design.MATERIALS, design.RANK_BY, design.UTILISATION_MAX)),
        report.group("extension"),
        design.OPTIONS,
        Group(
            "Method and temperature",
            (*design.shared(KIND, "standard", "k_method", "coiling", "hand"), *heat.INPUTS),
            folded=True,
        ),
        wire.OWN_VALUES,
        Group(
            "Own limits",
            (
                *design.shared(KIND, "tau_allow", "tau0_allow", "surge_ratio"),
                *loop.LIMITS[:2],
                _SOFTENING,
                *fatigue.OWN_LINE,
            ),
            folded=True,
        ),
    ),
    work,
    key_results=design.KEY_RESULTS,
    example={"material": ["DH"], "F1": 30, "F2": 75, "stroke": 45, "L2_max": 150, "De_max": 16},
    symbols={**extension.CALCULATION.symbols, **design.SYMBOLS},
)
