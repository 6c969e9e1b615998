"""Puts the springs that a search has found in order, and picks the first few."""

from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np

from springkit.sheet.errors import InputError
from springkit.sheet.worked import Worked

from .search import Batch, Search

_MOST_REJECTED = 200  # a few lie within round-off of a limit; more would mean that none will do


class Ranking:
    """The springs of some batches that meet everything, as columns, in the order of the ranking."""

    def __init__(self, search: Search, batches: list[Batch]) -> None:
        self._search, self.batches = search, batches
        rows = [np.flatnonzero(batch.fits()) for batch in batches]

        def column(of: Callable[[Batch], Any]) -> Any:
            parts = (
                np.broadcast_to(of(b), b.inputs["D"].shape)[r] for b, r in zip(batches, rows, strict=True)
            )
            return np.concatenate([[], *parts])

        names = ("d", "D", "De", "L0", "mass", search.kind.length)
        self.columns = {name: column(lambda batch, name=name: batch.values[name]) for name in names}  # type: ignore[misc]
        self.columns["utilisation"] = column(lambda batch: batch.utilisation)
        self.columns["wire"] = np.repeat(np.arange(len(rows)), list(map(len, rows)))
        self.columns["row"] = np.concatenate([np.zeros(0, int), *rows])
        length = "L0" if search.demand.L1 > 0 else search.kind.length
        ranked = {"mass": "mass", "diameter": "De", "length": length, "margin": "utilisation"}
        key = self.columns[ranked[search.wishes["rank_by"]]]
        volume = self.columns["d"] ** 2 * self.columns["D"] * column(lambda batch: batch.values["nt"])
        key = volume if np.isnan(key).any() else key  # a material of the user's may lack a density
        order = np.lexsort([volume, key.round(10)])
        self.columns = {name: values[order] for name, values in self.columns.items()}
        self.count, self.first = len(order), key.min(initial=np.inf)

    def best(self, verdict: str) -> list[tuple[Worked, float]]:
        """The first few with their utilisations. Each is worked by the single calculation, and must agree."""
        search, found = self._search, list[tuple[Worked, float]]()
        taken, seen, worked = Counter[int](), set(), 0
        for wire, row, used in zip(
            *(self.columns[name].tolist() for name in ("wire", "row", "utilisation")), strict=True
        ):
            if len(found) == search.wishes["listed"] or worked - len(found) > _MOST_REJECTED:
                break
            batch = self.batches[wire]
            if taken[wire] == search.wishes["per_wire"] or (coils := (wire, batch.inputs["n"][row])) in seen:
                continue
            inputs: dict[str, Any] = {name: float(values[row]) for name, values in batch.inputs.items()}
            inputs = {
                "material": batch.probe.inputs["material"],
                "d": batch.probe.d,
                **inputs,
                **search.settings,
                **{name: search.wishes[name] for name in search.limits},
            }
            worked += 1
            try:
                result = search.kind.calculation.run(inputs)
            except InputError:  # it is beyond what the calculation takes for plausible
                continue
            if result.verdict == verdict:
                found.append((result, 100 * used))
                taken[wire] += 1
                seen.add(coils)
        return found
