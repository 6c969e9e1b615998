"""From two forces, a stroke and a space to the stacks of standard discs that pass."""

from bisect import insort
from dataclasses import replace
from functools import partial

import numpy as np

from springkit.materials import heat
from springkit.sheet.calculation import Calculation
from springkit.sheet.formula import Reference
from springkit.sheet.inputs import Choice, Group, Number
from springkit.sheet.notation import amount, number, rounded
from springkit.sheet.table import Column
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import NOISE, Sheet
from springkit.springs import searching
from springkit.springs.arithmetic import relative_deviation
from springkit.springs.disc import disc, fatigue, inputs, stack
from springkit.springs.helical import helix, space
from springkit.springs.searching import FOUND, RANKINGS

from . import sieve

_LOADS = ("travel", "stress", "fatigue")  # the checks that more packs in series relieve
_OFFER = "Widen `F2_leeway`, `parallel_max` or `slenderness_max`, or change the forces or the stroke."


def work(s: Sheet) -> None:
    """Try every size and pack, list the stacks, and enter the whole calculation of the best."""
    s.require("F2")
    s.require("stroke")
    searching.refuse_swapped_forces(s)
    for name in ("material", "rank_by", "utilisation_max", "F2_leeway", "parallel_max", "slenderness_max"):
        s.setting(name)
    s.setting("listed")
    tried = sieve.choices(s)
    found = _in_order(s, [one for one in tried if not one.excess])
    passing, doubtful = (found[verdict][: int(s["listed"])] for verdict in ("pass", "incomplete"))
    s.section("Search")
    note = (
        "Each standard size and pack that gives the forces within its travel until flat, with the count in "
        "series that passes and comes nearest to `F2`."
    )
    s.datum("tried", len(tried), FOUND, note, "Stacks tried")
    s.datum("fitting", len(passing), FOUND, label="Stacks listed that pass")
    s.kept |= {"tried": tried, "passing": passing, "doubtful": doubtful}
    _enter_list(s, "candidates", "Stacks that pass, best first", passing)
    if not passing and doubtful:
        _enter_list(s, "unassessed", "Stacks that fail no check, but do not pass", doubtful)
    elif doubtful and _rank(s, doubtful[0]) < _rank(s, passing[0]):
        reason = next(check.reason for check in doubtful[0].checks.values() if check.status != "pass")
        s.warn(f"{_named(doubtful[0])} would rank higher, but is not assessed. {reason}")
    if passing or doubtful:
        _enter_best(s, (passing or doubtful)[0])
    else:
        s.datum("wanted", 1, Reference(), label="Stacks wanted")
        s.check("search", "A stack that meets the requirement", "wanted", "fitting")
        near = sorted((one for one in tried if one.excess), key=lambda one: one.excess)[:6]
        _advise(s, found["fail"] + [_stack(s, one) for one in near])


def utilisation(result: Worked) -> float:
    """The highest of travel, stress and fatigue, in per cent."""
    return 100 * max(result.checks[name].utilisation or 0 for name in _LOADS if name in result.checks)


def _in_order(s: Sheet, choices: list[sieve.Choices]) -> dict[str, list[Worked]]:
    """The stacks by verdict, best first. They are worked only until no other can enter the list."""
    found: dict[str, list[Worked]] = {"pass": [], "incomplete": [], "fail": []}
    by, listed = s.setting("rank_by"), int(s["listed"])
    limited = s.given.get("loading") == "dynamic" and "goodman_H0" not in s.given

    def beyond_the_data(one: sieve.Choices) -> bool:
        return limited and (one.parallel > 1 or min(one.counts) > fatigue.MOST_IN_SERIES)

    for one in sorted(choices, key=lambda one: (beyond_the_data(one), one.bounds[by])):
        rivals = found["pass"][listed - 1 :]
        if beyond_the_data(one):  # it can be listed only if none passes, or else be mentioned as the best
            rivals = found["pass"][:1] + found["incomplete"][0 if found["pass"] else listed - 1 :]
        if not any(_rank(s, rival)[0] < one.bounds[by] for rival in rivals):
            result = _stack(s, one)
            insort(found["fail" if _faults(s, result) else result.verdict], result, key=partial(_rank, s))
    return found


def _stack(s: Sheet, choices: sieve.Choices) -> Worked:
    """The best of these counts in series."""
    given = {name: v for name, v in s.entered().items() if name in disc.CALCULATION.inputs and name != "F2"}
    given |= {"size": choices.size, "parallel": choices.parallel}
    counts, found = list(choices.counts), list[Worked]()
    while counts:
        series = counts.pop(0)
        s2 = float(rounded(series * choices.first + s["stroke"], 6))
        found.append(result := disc.CALCULATION.run(given | {"series": series, "s2": s2}))
        counts = [other for other in counts if _may_mend(s, result, other)]
    return min(found, key=lambda result: (_excess(s, result), result.verdict != "pass"))


def _faults(s: Sheet, result: Worked) -> list[str]:
    failed = [name for name, check in result.checks.items() if check.status == "fail"]
    return failed or ["margin"] * (utilisation(result) > s["utilisation_max"] * (1 + NOISE))


def _may_mend(s: Sheet, result: Worked, series: int) -> bool:
    """Whether this count in series may do better than the one that gave the result."""
    if faults := set(_faults(s, result)):
        return faults <= {*_LOADS, "margin"} and series > result.series
    return (
        result.verdict != "pass" and result.parallel == 1 and series <= fatigue.MOST_IN_SERIES < result.series
    )


def _excess(s: Sheet, result: Worked) -> float:
    """How far a stack is from passing; 0 if it fails nothing."""
    failed = [check for check in result.checks.values() if check.status == "fail"]
    misses = [
        abs((c.value or 0) - (c.limit or 0)) / max(abs(c.value or 0), abs(c.limit or 0)) for c in failed
    ]
    return sum(misses) + max(0, 1 - s["utilisation_max"] * (1 + NOISE) / utilisation(result))


def _rank(s: Sheet, result: Worked) -> tuple[float, float]:
    volume = result.series * result.parallel * (result.De**2 - result.Di**2) * result.kept["curve"].t
    by = s.setting("rank_by")
    return {"mass": volume, "diameter": result.De, "length": result.L1}.get(by) or utilisation(result), volume


def _named(result: Worked) -> str:
    packs = f"packs of {number(result.parallel)}" if result.parallel > 1 else "single discs"
    return f"{result.inputs['size']} ({packs}, {number(result.series)} in series)"


def _enter_list(s: Sheet, name: str, label: str, found: list[Worked]) -> None:
    symbols = {"series": "i", "parallel": "n", "mass": "m"}
    units = {"series": "", "parallel": "", "L0": "mm", "L1": "mm", "F2": "N", "mass": "g"}
    columns = {
        key: Column(symbols.get(key, key), unit, np.array([result.number(key) for result in found], float))
        for key, unit in units.items()
    }
    columns["utilisation"] = searching.utilisation_column(list(map(utilisation, found)))
    s.table(
        name,
        label,
        columns,
        "`series` packs of `parallel` discs. `utilisation` is the highest of travel, stress and fatigue.",
        printed=False,
        heading="Size",
        names=[str(result.inputs["size"]) for result in found],
        cases=found,
    )


def _enter_best(s: Sheet, best: Worked) -> None:
    s.section("The best stack")
    s.kept["best"] = best
    searching.enter_choice(s, best, "series", f"Of size {best.inputs['size']}.")
    searching.enter_choice(s, best, "parallel", "")
    searching.enter_choice(s, best, "s2", "The travel at `F1`, and the stroke.")
    s.set_aside("F2", "F2_required", "Force asked at point 2")
    s.include(best)
    s.section("Against the requirement")
    s.step("F2_deviation", relative_deviation, "Force above that asked", actual="F2", expected="F2_required")
    searching.check_margin(s, utilisation(best), "Of travel, stress and fatigue.")
    s.assume(
        f"The search ranks by “{RANKINGS[s.setting('rank_by')].lower()}”. Each stack has `F1` and the stroke "
        "as asked, and `F2` follows. Ask the supplier whether the size is in stock."
    )


def _advise(s: Sheet, tried: list[Worked]) -> None:
    """Name the stacks that come nearest, and what stops them."""
    if not tried:
        s.warn(f"No stack of standard discs gives these forces over this stroke. {_OFFER}")
    for result in sorted(tried, key=lambda result: _excess(s, result))[:3]:
        stops = [
            f"{c.label.lower().replace(', at iii', '').replace(', at ii', '')} "
            f"({amount(c.value or 0, c.demand.unit)} against {amount(c.limit or 0, c.capacity.unit)})"
            for c in result.checks.values()
            if c.status == "fail"
        ] or [f"the margin ({amount(utilisation(result), '%', figures=3)})"]
        s.warn(f"Near miss: {_named(result)} fails on {' and '.join(stops)}.")


CALCULATION = Calculation(
    "disc_design",
    "Disc spring design",
    f"A search over the sizes of EN 16983 and their stacks. {disc.CALCULATION.method}",
    (
        Group(
            "Requirement",
            (
                helix.F1,
                helix.F2,
                Number(
                    "stroke", "Stroke", "From point 1 to point 2 (Hub).", "mm", (0.01, 1000), symbol="s_req"
                ),
                *space.inputs(inputs.SPACE),
                helix.LOADING,
                inputs.LIFE,
            ),
        ),
        Group(
            "Search",
            (
                replace(inputs.MATERIAL, default="51CrV4"),
                Choice(
                    "rank_by",
                    "Rank by",
                    "What makes a stack the best. The margin is that of travel, stress or fatigue.",
                    RANKINGS,
                    default="mass",
                ),
                Number(
                    "F2_leeway",
                    "Leeway of the force, ±",
                    "Discs come in steps. `F1` and the stroke stay, and `F2` follows.",
                    "%",
                    (0.1, 50),
                    symbol="p_F",
                    default=5,
                ),
                Number(
                    "utilisation_max",
                    "Highest utilisation",
                    "Of travel, stress and fatigue. Leave some room for tolerances.",
                    "%",
                    (5, 100),
                    symbol="u_max",
                    default=100,
                ),
            ),
        ),
        Group(
            "What to try",
            (
                Number(
                    "parallel_max",
                    "Most discs in a pack",
                    "Each adds friction. The fatigue data hold for single discs only.",
                    "",
                    (1, 4),
                    symbol="n_max",
                    default=3,
                    whole=True,
                ),
                Number(
                    "slenderness_max",
                    "Greatest length, in diameters",
                    "The free length over the outer diameter. Longer stacks rub on their guide.",
                    "",
                    (0.1, 10),
                    symbol="k_L",
                    default=stack.LONGEST,
                ),
                Number(
                    "listed",
                    "Stacks to list",
                    "At most.",
                    "",
                    (1, 200),
                    symbol="N_list",
                    default=10,
                    whole=True,
                ),
            ),
            folded=True,
        ),
        Group(
            "Guide, friction and temperature", (*inputs.GUIDE, *inputs.FRICTION, *heat.INPUTS), folded=True
        ),
        inputs.OWN_MATERIAL,
        Group("Own limits", inputs.OWN_STRESSES, folded=True),
    ),
    work,
    key_results=(
        "candidates",
        "unassessed",
        "L0",
        "F1",
        "L1",
        "F2",
        "L2",
        "F2_deviation",
        "mass",
        "tried",
        "fitting",
    ),
    example={"F1": 2400, "F2": 4400, "stroke": 2, "De_max": 75, "L1_max": 50, "loading": "dynamic"},
    symbols={
        **disc.CALCULATION.symbols,
        **searching.SYMBOLS,
        "F2_deviation": "e_F",
        "series": "i",
        "parallel": "n",
    },
)
