"""Tries every wire size and coil count for a requirement.

It holds no physics. For each wire, the single calculation is worked once for a probe spring, and its
formulas and checks are then replayed on arrays.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np

from springkit.materials import MATERIALS, WIRE_SIZES
from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import InputError
from springkit.sheet.replay import Replay
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import NOISE
from springkit.springs.helical import exact, helix
from springkit.springs.helical.space import Limit

FEWEST_COILS, MOST_COILS = 2, 1000
ROUNDING = 0.01  # the share by which a rounded dimension may shift the rate or a force
_STEPS = (0.1, 0.05, 0.01, 0.005, 0.001, 0.0001)  # mm
# The search takes these checks to their limits on purpose, or cannot change them. They count for no margin.
_NO_MARGIN = ("clearance", "initial_tension", "temperature", "surge")
_TENS = 10.0 ** np.arange(16)
Arrays = dict[str, Any]


class Demand(NamedTuple):
    """The working points, as numbers or as arrays. `L1` is NaN where the length is free."""

    F1: Any
    F2: Any
    stroke: Any
    L1: Any


@dataclass(frozen=True, eq=False)
class Kind:
    """What the search must know of a kind of spring.

    `probe` gives, for a wire diameter, the inputs of a spring that takes the calculation's general branches.
    `complete` adds the lengths to the coils and forces, and returns any loads of its own. `review` gives
    those of the finished springs.
    `length` names the longest length in service.
    """

    calculation: Calculation
    probe: Callable[[float, bool], dict[str, float]]
    coils: Callable[[Worked], Any]
    complete: Callable[["Search", Worked, Arrays, Demand], Arrays]
    review: Callable[["Search", Worked, Replay, Arrays, Demand], Arrays]
    limits: Mapping[str, Limit]
    length: str
    stretches: bool


class Batch(NamedTuple):
    """Springs of one wire. `loads` holds the utilisation of each check and limit; above 1 it is not met."""

    probe: Worked
    inputs: Arrays
    values: Replay
    loads: Arrays
    utilisation: Any

    @property
    def assessed(self) -> bool:
        """Whether there are data for every check of this wire."""
        return is_assessed(self.probe)

    def fits(self, *ignored: str) -> Any:
        """Which springs meet everything but the `ignored`."""
        met = (load <= 1 + NOISE for name, load in self.loads.items() if name not in ignored)
        return reduce(np.logical_and, met, np.ones(np.shape(self.inputs["D"]), bool))


def is_assessed(result: Worked) -> bool:
    """Whether there are data for every check."""
    return all(check.status != "not assessed" for check in result.checks.values())


def to_figures(values: Any, count: int, toward: Callable[[Any], Any] = np.rint) -> Any:
    """Round to significant figures, so that a number can stand on a drawing."""
    scale = _TENS.take(count - 1 - np.floor(np.log10(np.fmax(np.abs(values), 1e-9))).astype(int), mode="clip")
    return toward(np.round(values * scale, 7)) / scale + 0.0


def as_drawn(values: Any, slack: Any) -> Any:
    """Round lengths to 0.1 mm, or to the first finer step that shifts them by `slack` at most."""
    found = np.round(values, 5)
    for step in reversed(_STEPS):
        rounded = np.rint(values / step) * step
        found = np.where(abs(rounded - values) <= slack, rounded, found)
    return np.round(found, 5)


@dataclass(frozen=True)
class Search:
    """A requirement. `settings` go to the single calculation unchanged; `wishes` are the other inputs."""

    kind: Kind
    demand: Demand
    materials: Sequence[str]
    settings: Mapping[str, Any]
    wishes: Mapping[str, Any]

    @property
    def limits(self) -> dict[str, Limit]:
        """The limits of the space that were given."""
        return {name: limit for name, limit in self.kind.limits.items() if name in self.wishes}

    def probe(self, material: str, d: float) -> Worked | None:
        """That of one wire, if the material's table covers its size."""
        return _probe(self.kind, material, d, tuple(self.settings.items()))

    def probes(self, material: str, least: float = 0, most: float = np.inf) -> Iterator[Worked]:
        """The probe of each size that this material comes in, from the thickest down."""
        for d in sorted(self.wishes.get("wire_sizes") or _standard_sizes(material), reverse=True):
            if least <= d <= most and (probe := self.probe(material, d)):
                yield probe

    def batches(
        self, tell: Callable[[str], None], beyond: bool = False, rough: bool = False
    ) -> Iterator[tuple[Batch, Any]]:
        """Every spring that has the rate, each with its place in the demand's arrays.

        Those that are too wide or too narrow are left out at once, unless the search is to look `beyond`.
        A `rough` search tries high coil counts in steps of about 3 %.
        """
        demand = Demand(*np.broadcast_arrays(*map(np.atleast_1d, self.demand)))
        spare = max(self.wishes.get("R_leeway", 0) / 100 - ROUNDING, 0)
        shares = np.linspace(1 - spare, 1 + spare, 11) if spare else np.ones(1)
        least = (demand.F1 + (demand.F2 - demand.F1) * shares[0]).min()
        rates = np.outer((demand.F2 - demand.F1) / demand.stroke, shares).ravel()
        for place, material in enumerate(self.materials, 1):
            tell(f"Searching {material}, material {place} of {len(self.materials)}…")
            thickest = np.inf if beyond else self.wishes.get("De_max", np.inf) / (1 + self.wishes["w_min"])
            for probe in self.probes(material, most=thickest * (1 + NOISE)):
                d, n = probe.d, self.kind.coils(probe)
                n = n[np.arange(len(n)) % (1 + n // 30) == 0] if rough else n
                low, high = self.wishes["w_min"] * d, self.wishes["w_max"] * d
                tightest = Replay(probe, {"D": low, "F2": least})
                if tightest.utilisation(probe.checks["stress"]) > 1 + NOISE:
                    break  # and thinner wire is overstressed all the more
                if not beyond:
                    low = max(low, self.wishes.get("Di_min", 0) + d)
                    high = min(high, self.wishes.get("De_max", np.inf) - d)
                unit = _rate(probe, 1, 1)
                n = n[(n * rates.max() * high**3 > 0.98 * unit) & (n * rates.min() * low**3 < 1.02 * unit)]
                D = np.cbrt(unit / np.outer(rates, n))
                D = as_drawn(D, D * ROUNDING / 3.1)
                rows, columns = np.nonzero((low * (1 - NOISE) <= D) & (high * (1 + NOISE) >= D))
                if len(rows):
                    variant = rows // len(shares)
                    each = Demand(*(values[variant] for values in demand))
                    yield self.evaluate(probe, D[rows, columns], n[columns], each), variant

    def evaluate(self, probe: Worked, D: Any, n: Any, demand: Demand) -> Batch:
        """Every check and limit, for these coils of the probe's wire."""
        inputs = {"D": D, "n": n, "F1": demand.F1, "F2": demand.F2}
        if self.wishes.get("R_leeway"):  # the stroke is given, so another rate means another force
            inputs["F2"] = to_figures(demand.F1 + _rate(probe, D, n) * demand.stroke, 5)
        loads = self.kind.complete(self, probe, inputs, demand)
        values = Replay(probe, inputs | {"D_loop": D})
        loads |= self.kind.review(self, probe, values, inputs, demand)
        return self.judged(probe, inputs, values, loads)

    def judged(self, probe: Worked, inputs: Arrays, values: Replay, loads: Arrays) -> Batch:
        """The springs, with the checks and the limits of the space added to their own `loads`."""
        loads |= {name: values.utilisation(check) for name, check in probe.checks.items()}
        loads |= {f"{name}_risk": values.risk(check) for name, check in probe.checks.items() if check.risk}
        margins = [name for name in probe.checks if name not in _NO_MARGIN]
        utilisation = reduce(np.maximum, (loads[name] for name in margins))
        if (most := self.wishes["utilisation_max"] / 100) < 1:
            loads |= {name: loads[name] / most for name in loads.keys() & {*margins, "clearance"}}
        if "L0" in inputs:
            loads["size"] = inputs["L0"] / helix.LENGTH_SPAN[1]
        for name, limit in self.limits.items():
            share = values[limit.result] / self.wishes[name]
            loads[name] = 1 / share if limit.least else share
        return Batch(probe, inputs, values, loads, utilisation)

    def field(self, probe: Worked, D: Any) -> Arrays:
        """The utilisations over these diameters, with any number of coils that gives the rate."""
        n = _rate(probe, D, 1) * self.demand.stroke / (self.demand.F2 - self.demand.F1)
        w = D / probe.d
        own = {"w_min": self.wishes["w_min"] / w, "w_max": w / self.wishes["w_max"], "n": FEWEST_COILS / n}
        return self.evaluate(probe, D, n, self.demand).loads | own


def force_load(values: Replay, shortfall: Any) -> Any:
    """Above 1, the exact helix misses a force by too much: by itself, or with a `shortfall` of rounding.

    Without `E`, the twisting alone stands in for it.
    """
    steep = values["F2_deviation"]
    steep = np.where(np.isnan(steep), 100 * (np.cos(np.radians(values["alpha_free"])) ** 3 - 1), steep)
    worst = reduce(np.maximum, (abs(steep - 100 * share) for share in shortfall), abs(steep))
    return worst / (0.99 * exact.NOTABLE)


def _rate(probe: Worked, D: Any, n: Any) -> Any:
    return Replay(probe, {"D": D, "n": n})["R"]


def _is_hot(material: str) -> bool:
    return material in MATERIALS and bool(MATERIALS[material].hot_stress())


def _standard_sizes(material: str) -> list[float]:
    low, high = helix.HOT_FORMED_SIZES if _is_hot(material) else (0, helix.THICKEST_COLD_FORMED)
    first, last = (material in MATERIALS and MATERIALS[material].sizes()) or (low, high)
    return [d for d in WIRE_SIZES if max(low, first) <= d <= min(high, last)]


@lru_cache(400)
def _probe(kind: Kind, material: str, d: float, settings: tuple[tuple[str, Any], ...]) -> Worked | None:
    try:
        inputs = {"material": material, "d": d, **kind.probe(d, _is_hot(material)), **dict(settings)}
        probe = kind.calculation.run(inputs)
        if inputs.get("F0") and probe.F0_allow is None:  # with no limit for it, the springs get none
            return kind.calculation.run(inputs | {"F0": 0})
        return probe
    except InputError as error:
        if error.name != "d":
            raise
        return None  # a size of the user's that the material's table does not cover
