"""What to relax when no spring fits. Every suggestion is one for which the search has found a spring."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from springkit.sheet.notation import amount, number
from springkit.sheet.worksheet import NOISE, Sheet
from springkit.springs.searching import FOUND

from .search import Batch, Demand, Search, to_figures

_LOWER = 1 - np.array([1, 2, 3, 5, 7, 10, 13, 16, 20, 25, 30, 35, 40, 50, 60, 70, 80, 90, 95]) / 100
_FACTORS = np.column_stack([_LOWER, 1 / _LOWER]).ravel()  # the nearest to 1 first
Tell = Callable[[str], None]


def advise(s: Sheet, search: Search, assessed: bool, tell: Tell) -> None:
    """Enter each single change that lets a spring fit, or else a joint one. `assessed` demands a pass."""
    s.section("What to relax")
    heat = next(search.probes(search.materials[0])).checks.get("temperature")
    if heat and heat.status == "fail":
        s.warn(
            "No spring can pass while `temperature` is outside its limits. Change it, the "
            "`material`, or `temperature_max`."
        )
        return

    def trial(changed: Search, beyond: bool = False, rough: bool = False) -> list[tuple[Batch, Any]]:
        found = changed.batches(lambda stage: tell(f"Looking for what to relax. {stage}"), beyond, rough)
        return [(batch, variant) for batch, variant in found if batch.assessed or not assessed]

    batches = [batch for batch, _ in trial(search, beyond=True)]
    singles = [text for name in search.limits for text in widened(s, search, batches, [name])]
    joint = [] if singles else widened(s, search, batches, list(search.limits))
    for ignored, words in (
        (("buckling", "buckling_tolerance"), "guide the spring: `guided`"),
        (
            ("fatigue_risk", "loop_fatigue_risk"),
            "adopt the US handbook, which permits more, as the `fatigue_method`",
        ),
    ):
        singles += [words] * any(
            batch.loads.keys() & ignored and batch.fits(*ignored).any() for batch in batches
        )
    for name, wish in (
        ("utilisation_max", 100),
        ("R_leeway", 3),
        ("R_leeway", 10),
        ("softening_max", 20),
    ):
        if name not in search.wishes and name != "R_leeway":
            continue
        changed = replace(search, wishes={**search.wishes, name: wish})
        untried = search.wishes.get(name, 0) < wish and f"{name}_needed" not in s
        if untried and any(batch.fits().any() for batch, _ in trial(changed, rough=True)):
            singles.append(needed(s, name, wish, "%"))
    exact = {**search.wishes, "R_leeway": 0}
    for name, unit, words, demand in _variations(search):
        found = trial(replace(search, demand=demand, wishes=exact), rough=True)
        if fitting := [variant[fits].min() for batch, variant in found if (fits := batch.fits()).any()]:
            nearest = Demand(*(float(values[min(fitting)]) for values in demand))
            text = needed(s, name, getattr(nearest, name), unit, getattr(search.demand, name))
            if name == "F2" and nearest.F1:
                s.symbols["F1_with_F2"] = "F_1_with"
                s.datum("F1_with_F2", nearest.F1, FOUND, label="Smaller force that goes with it", unit="N")
            singles.append(text + words.format(F1=amount(nearest.F1, "N")))

    texts = [f"Any one of these changes lets a spring fit: {'; or '.join(singles)}."] if singles else []
    if joint:
        texts.append(
            f"{'So do these' if singles else 'These changes let a spring fit'} together: "
            f"{' and '.join(joint)}."
        )
    s.warn(
        " ".join(texts)
        or "Neither more space nor another force or stroke alone lets a spring fit. "
        "Leave the lengths free, or try another `material`, more wire sizes or several springs."
    )


def widened(s: Sheet, search: Search, batches: list[Batch], names: list[str]) -> list[str]:
    """The least widening of these limits, measured by the one that must give the most."""
    nearest: list[tuple[float, Batch, int]] = []
    for batch in batches if names else ():
        excess = np.where(batch.fits(*names), np.max([batch.loads[name] for name in names], axis=0), np.inf)
        nearest.append((excess.min(), batch, int(excess.argmin())))
    if all(found[0] == np.inf for found in nearest):
        return []
    _, batch, row = min(nearest, key=lambda found: found[0])
    s.kept.setdefault("nearest", (batch.probe, batch.inputs["D"][row]))
    texts = []
    for name in names:
        if batch.loads[name][row] > 1 + NOISE:
            limit = search.limits[name]
            value = to_figures(batch.values[limit.result][row], 3, np.floor if limit.least else np.ceil)
            texts.append(needed(s, name, float(value), "mm", s[name]))
    return texts


def _variations(search: Search) -> Iterator[tuple[str, str, str, Demand]]:
    """The demand with one figure changed in steps: its name and unit, what goes with it, and the steps."""
    now = search.demand
    for name, unit, words in (
        ("F2", "N", ", with `F1` = {F1}" * bool(now.F1)),
        ("F1", "N", ""),
        ("stroke", "mm", ", from the same `L1`" * bool(now.L1 > 0)),
        ("L1", "mm", ", with the same stroke"),
    ):
        if (value := getattr(now, name)) > 0:
            changes = {name: to_figures(value * _FACTORS, 3)}
            if name == "F2":
                changes["F1"] = to_figures(now.F1 * _FACTORS, 3)
            steps = Demand(*np.broadcast_arrays(*now._replace(**changes)))
            sound = (steps.F1 < steps.F2) & (search.kind.stretches | ~(steps.L1 <= steps.stroke))
            if sound.any():
                yield name, unit, words, Demand(*(values[sound] for values in steps))


def needed(s: Sheet, name: str, value: float, unit: str, now: float = 0) -> str:
    """Enter the value of an input with which a spring fits. Returns that change in words."""
    spec = s.spec(name)
    s.symbols[f"{name}_needed"] = f"{spec.symbol or name}_fit"
    s.datum(f"{name}_needed", value, FOUND, label=f"{spec.label}, for a spring to fit", unit=unit)
    change = 100 * (value / now - 1) if now else 0
    share = f" ({number(abs(change), 2)}\u00a0% {'more' if change > 0 else 'less'})" if now else ""
    words = f"{spec.label.lower().removesuffix(', ±')} " if unit == "%" else ""  # their symbols say little
    return f"{words}`{name}` = {amount(value, unit)}{share}"
