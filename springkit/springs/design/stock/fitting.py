"""Tries the springs of a shelf for the job, by replaying the single calculation on arrays."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np

from springkit.sheet.errors import InputError
from springkit.sheet.replay import Replay
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import NOISE
from springkit.springs.design.search import Batch, as_drawn
from springkit.springs.helical.extension.line import body_length

from .shelf import Shelf

PASSES, UNASSESSED = "Does the job", "Fails no check, but one cannot be assessed"
MISSES = (
    "Misses a force by more than the leeway",
    "Misses a force, once pitch and ends are allowed for",
    "Misses a force at the catalogue’s own rate",
)
_MOST_REJECTED = 200
_BY_FORCE = ("stress", "loop_stress", "fatigue", "loop_fatigue")
_OWN_LOADS = {
    "force": MISSES[1],
    "stated": MISSES[2],
    "maker": "Beyond the maker’s own limit of force or travel",
    "size": "Too long to be computed",
}


class Fitting:
    """Where each spring would be fitted, and by what share it would then miss the forces.

    Where the length is free, it is that at which the spring gives the smaller force.
    """

    def __init__(self, shelf: Shelf) -> None:
        self.shelf, self.search = shelf, shelf.search
        v, demand = shelf.v, shelf.search.demand
        self.sign = 1 if shelf.search.kind.stretches else -1
        with np.errstate(all="ignore"):
            if np.isnan(demand.L1):
                first = np.maximum(demand.F1 - v["F0"], 0) / v["rate"]
                self.L1 = as_drawn(v["L0"] + self.sign * first, 0.005 * first)
                self.L1 = np.where(first > 1e-4, self.L1, v["L0"])
            else:
                self.L1 = np.full(len(shelf.rows), demand.L1)
            first = self.sign * (self.L1 - v["L0"])
            self.travel = first + demand.stroke
            self.F1, self.F2 = v["F0"] + v["rate"] * first, v["F0"] + v["rate"] * self.travel
            self.missed = np.where(first < -NOISE, np.inf, self._missed(self.F1, self.F2, v["F0"]))
        self.batches: list[Batch] = []
        self.columns = {name: np.full(len(shelf.rows), np.nan) for name in ("mass", "utilisation", "missed")}

    def _missed(self, F1: Any, F2: Any, F0: Any) -> Any:
        """Where no smaller force is asked for, what the first travel adds counts against the larger one."""
        demand = self.search.demand
        first = F1 / demand.F1 - 1 if demand.F1 else (F1 - F0) / demand.F2
        return np.maximum(abs(first), abs(F2 / demand.F2 - 1))

    def judge(self, leeway: float) -> None:
        """Give every row its outcome."""
        shelf, demand = self.shelf, self.search.demand
        shelf.rule_out(~(self.missed <= leeway + NOISE), MISSES[0])
        if "R_leeway" in self.search.wishes:
            off = abs(shelf.v["rate"] * demand.stroke / (demand.F2 - demand.F1) - 1)
            shelf.rule_out(
                100 * off > self.search.wishes["R_leeway"] + NOISE, "Misses the rate by more than its leeway"
            )
        for rows, batch, outcomes in self.tried(np.flatnonzero(shelf.open), leeway):
            shelf.outcomes[rows] = outcomes
            self.batches += [batch] if batch else []

    def tried(self, rows: Any, leeway: float) -> Iterator[tuple[Any, Batch | None, Any]]:
        """These rows wire by wire, with their outcomes."""
        shelf = self.shelf
        for (material, ends, d), members in shelf.groups(rows, shelf.v["d"]).items():
            search = shelf.search_for(ends)
            if not (probe := search.probe(material, d)):
                shelf.doubts.add(reason := f"The table of {material} does not cover the wire’s size")
                yield members, None, reason
                continue
            with np.errstate(all="ignore"):
                batch = search.judged(probe, *self._loads(probe, members, leeway))
            outcomes = np.full(len(members), PASSES if batch.assessed else UNASSESSED, object)
            # Of several faults, the last one here is named.
            for name in sorted(batch.loads, key=lambda n: (not n.endswith("_risk"), n in search.limits)):
                if (over := np.asarray(batch.loads[name] > 1 + NOISE)).any():
                    outcomes[np.broadcast_to(over, len(members))] = self._fault(probe, name)
            self.columns["mass"][members] = batch.values["mass"]
            self.columns["utilisation"][members] = batch.utilisation
            yield members, batch, outcomes

    def _loads(
        self, probe: Worked, rows: Any, leeway: float
    ) -> tuple[dict[str, Any], Replay, dict[str, Any]]:
        v = {name: column[rows] for name, column in self.shelf.v.items()}
        F1, F2, travel = self.F1[rows], self.F2[rows], self.travel[rows]
        inputs = {"D": v["D"], "n": v["n"], "F1": F1, "F2": F2}
        if self.search.kind.stretches:
            inputs |= {"F0": v["F0"], "end_length": v["L0"] - body_length(v["n"], probe.d)}
        else:
            inputs["L0"] = v["L0"]
        values = Replay(probe, inputs | {"D_loop": v["D"]})
        steep = np.nan_to_num(values["F2_deviation"]) / 100
        soft = np.nan_to_num(values["rate_change"]) / 100 if "rate_change" in probe.quantities else 0
        real = self._missed(F1 + soft * (F1 - v["F0"]), F2 * (1 + steep) + soft * (F2 - v["F0"]), v["F0"])
        first, second = (v["F0"] + v["stated"] * (F - v["F0"]) for F in (F1, F2))
        stated = self._missed(first, second, v["F0"])
        self.columns["missed"][rows] = np.maximum.reduce([real, stated, self.missed[rows]])
        limits = [F2 / v["Fn"], travel / v["sn"]]
        if (
            self.sign < 0
        ):  # where the maker allows no travel of their own, the gaps count from their solid length
            shortest = v["Lc"] + np.isnan(v["sn"]) * values["Sa"]
            limits.append(shortest / np.maximum(v["L0"] - travel, 1e-9))
        loads = {"stated": stated / leeway, "force": real / leeway, "maker": np.fmax.reduce(limits)}
        if self.search.kind.stretches:  # the doubts that the probe has not met
            loads["tension_risk"] = 2 * ((v["F0"] > 0) & ~(np.asarray(values["F0_allow"]) > 1e-9))
            loads["exact_risk"] = (steep >= 0.01) * (1 + steep) * values.utilisation(probe.checks["stress"])
            # With estimated coils, it must do the job at either end of the estimate.
            spread = v["spread"]
            rates = (1 / (1 + spread), 1 / (1 - spread))
            ends = [[v["F0"] + share * (F - v["F0"]) for F in (F1, F2)] for share in rates]
            missed = np.maximum(*(self._missed(first, second, v["F0"]) for first, second in ends))
            used = [values.utilisation(c) for name, c in probe.checks.items() if name in _BY_FORCE]
            most = rates[1] * reduce(np.maximum, used)
            loads["estimate_risk"] = (spread > 0) * np.maximum(missed / leeway, most)
        return inputs, values, {name: np.fmax(load, 0) for name, load in loads.items()}

    def _fault(self, probe: Worked, name: str) -> str:
        if name.endswith("_risk"):
            return UNASSESSED
        if name in self.search.limits:
            return f"Fails: {self.search.limits[name].label.lower()}"
        return _OWN_LOADS.get(name) or f"Fails: {probe.checks[name].label.lower()}"

    def best(self, outcome: str) -> list[tuple[int, Worked]]:
        """The first few rows with this outcome. Each is worked by the single calculation, which decides."""
        shelf, wishes, v = self.shelf, self.search.wishes, self.shelf.v
        longest = v["L0"] if self.search.demand.L1 > 0 else self.L1
        keys = {"mass": self.columns["mass"], "diameter": v["D"] + v["d"], "length": longest}
        keys |= {"margin": self.columns["utilisation"], "price": v["price"]}
        rows = np.flatnonzero(shelf.outcomes == outcome)
        volume = v["d"][rows] ** 2 * v["D"][rows] * v["n"][rows]  # for ties, and a material without density
        rows = rows[np.lexsort([volume, keys[wishes["rank_by"]][rows].round(10)])]
        found: list[tuple[int, Worked]] = []
        for row in rows[: int(wishes["listed"]) + _MOST_REJECTED].tolist():
            if (
                len(found) < wishes["listed"]
                and (result := self.worked(row))
                and shelf.outcomes[row] == outcome
            ):
                found.append((row, result))
        return found

    def worked(self, row: int) -> Worked | None:
        """The row's own calculation. Where it is stricter than the arrays were, the outcome follows it."""
        shelf, search = self.shelf, self.search
        v = {name: float(column[row]) for name, column in shelf.v.items()}
        L1 = float(self.L1[row])
        inputs = {
            **shelf.search_for(shelf.ends[row]).settings,
            **{name: search.wishes[name] for name in search.limits},
            "material": shelf.materials[row],
            **{name: v[name] for name in ("d", "n", "L0", *["F0"] * search.kind.stretches)},
            "De": round(v["D"] + v["d"], 9),
            "L1": L1,
            "L2": round(L1 + self.sign * search.demand.stroke, 9),
        }
        try:
            result = search.kind.calculation.run(inputs)
        except InputError as error:
            shelf.doubts.add(reason := f"The calculation refuses its {error.name}")
            shelf.outcomes[row] = reason
            return None
        if result.verdict == "incomplete":
            shelf.outcomes[row] = UNASSESSED
        for check in (check for check in result.checks.values() if check.status == "fail"):
            shelf.outcomes[row] = f"Fails: {check.label.lower()}"
        return result
