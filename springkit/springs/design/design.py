"""From a requirement to a spring: what the designs of compression and extension springs share."""

from collections.abc import Iterable

import numpy as np

from springkit.materials import wire
from springkit.sheet.errors import InputError
from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.inputs import Choice, Group, Input, Names, Number, Ways
from springkit.sheet.notation import amount, number
from springkit.sheet.progress import progress
from springkit.sheet.table import Column
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import Sheet
from springkit.springs import searching
from springkit.springs.arithmetic import relative_deviation
from springkit.springs.helical import helix
from springkit.springs.searching import FOUND

from .advice import advise
from .ranking import Ranking
from .search import FEWEST_COILS, MOST_COILS, Demand, Kind, Search, is_assessed
from .stock import report


@formula("mm")
def stroke_between(longer: Num, shorter: Num) -> Num:
    """Stroke between two lengths."""
    return longer - shorter


@formula("N/mm")
def required_rate(F2: Num, F1: Num, stroke: Num) -> Num:
    """The rate that the two working points ask for."""
    return (F2 - F1) / stroke


@formula("g", Reference("HS", "from (7.67) and (7.68)"))
def least_mass(rho: Num, G: Num, F2: Num, R: Num, tau_allow: Num) -> Num:
    """Mass of active coils that have just the permissible stress at point 2, whatever their shape."""
    return 2 * G * F2**2 / (R * tau_allow**2) * (rho / 1000)


MATERIALS = Names(
    "material",
    "Materials",
    "One or more (Werkstoffe). In the form, hold Ctrl. With a catalogue, none means any.",
    item=wire.MATERIAL,
    explain=True,
)
STROKE = Number(
    "stroke", "Stroke", "The travel from point 1 to point 2 (Hub).", "mm", helix.LENGTH_SPAN, symbol="s_h"
)
POINTS = (helix.F1, helix.F2)
LENGTHS = (STROKE, helix.L1, helix.L2)
RANKINGS = searching.RANKINGS | {"price": "Lowest price in the catalogue"}
RANK_BY = Choice(
    "rank_by",
    "Rank by",
    "What makes a spring the best. The margin is that of the most utilised check of stress, fatigue or "
    "buckling.",
    RANKINGS,
    aliases={"De": "diameter", "outer diameter": "diameter", "L0": "length"},
    default="mass",
)
UTILISATION_MAX = Number(
    "utilisation_max",
    "Highest utilisation",
    "Of stress, fatigue, buckling and clearance. The lightest spring goes right up to it, so leave some "
    "room.",
    "%",
    (5, 100),
    symbol="u_max",
    default=100,
)
_INDEX = "The spring index is usually 4 to 20."
OPTIONS = Group(
    "What to try",
    (
        Names(
            "wire_sizes",
            "Wire sizes in mm",
            "Those in stock, such as 2; 2,5; 3. If empty: the nominal sizes of EN 10270-1.",
            item=Number("wire_sizes", "Wire size", "", "mm", (0.01, 60)),
        ),
        Number("w_min", "Least spring index", _INDEX, "", (2.5, 25), default=4),
        Number("w_max", "Greatest spring index", _INDEX, "", (2.5, 25), default=20),
        Number(
            "R_leeway",
            "Leeway of the rate, ±",
            "Lets the search try other rates. `F1` and the stroke stay, and `F2` follows.",
            "%",
            (0, 30),
            symbol="p_R",
        ),
        Number(
            "listed", "Springs to list", "At most.", "", (1, 200), symbol="N_list", default=10, whole=True
        ),
        Number("per_wire", "Of one wire", "At most.", "", (1, 200), symbol="N_wire", default=3, whole=True),
    ),
    folded=True,
)
SYMBOLS = {"R_required": "R_req", "R_deviation": "e_R", "mass_min": "m_min", "mass_above_min": "e_m"}
SYMBOLS |= searching.SYMBOLS | report.SYMBOLS
KEY_RESULTS = (
    "candidates",
    "unassessed",
    "outcomes",
    "R",
    "F1",
    "L1",
    "F2",
    "L2",
    "mass",
    "mass_min",
    "tried",
    "fitting",
)
_OWN_MATERIAL = ("G", "E", "Rm", "rho")
_CHOSEN = ("material", "F1", "F2", "L1", "L2", "end_length")  # inputs of the single calculation that vary


def lengths_as(*free: str) -> Ways:
    """The toggle between a stroke, with these limits of the length, and two lengths."""
    return Ways("Lengths", {"Free, for a stroke": ("stroke", *free), "Both given": ("L1", "L2")})


def shared(kind: Kind, *names: str) -> Iterable[Input]:
    """Inputs of the single calculation that every candidate gets unchanged."""
    return (kind.calculation.inputs[name] for name in names)


def work(s: Sheet, kind: Kind) -> Worked | None:
    """Search, list the candidates, and enter the whole calculation of the best. Returns that."""
    search = _requirement(s, kind)
    if "catalogue" in s.given:
        if first := report.enter(s, search):
            _compare(s, *first)
            report.check_forces(s)
        return first[0] if first else None
    report.without_catalogue(s)
    _review_wires(s, search)
    with progress() as tell:
        batches = [batch for batch, _ in search.batches(tell)]
        passing, doubtful = (
            Ranking(search, [batch for batch in batches if batch.assessed == assessed])
            for assessed in (True, False)
        )
        s.kept |= {"search": search, "fitting": passing if passing.count else doubtful}
        s.section("Search")
        tried = sum(len(batch.inputs["D"]) for batch in batches)
        note = (
            f"Every wire size that can bear `F2`, with each count from {FEWEST_COILS} to {MOST_COILS} "
            "active coils whose `D`, taken from the rate, suits the space and the spring index."
        )
        s.datum("tried", tried, FOUND, note, "Springs tried")
        found, others = passing.best("pass"), doubtful.best("incomplete")
        s.datum("fitting", passing.count if found else 0, FOUND, label="Springs that pass")
        _enter_list(s, "candidates", "Springs that pass, best first", found, search)
        if not found:
            if others:
                _enter_list(s, "unassessed", "Springs that fail no check, but do not pass", others, search)
            else:
                s.datum("wanted", 1, Reference(), label="Springs wanted")
                s.check("search", "A spring that meets the requirement", "wanted", "fitting")
            covered = any(is_assessed(p) for m in search.materials for p in search.probes(m))
            if covered or not others:
                advise(s, search, covered, tell)
    if found and others and doubtful.first < passing.first:
        unknown = [c.label.lower() for c in others[0][0].checks.values() if c.status == "not assessed"]
        s.warn(
            f"{_named(others[0][0])} would rank higher, but is left out: there are no data for its check of "
            f"{' and '.join(unknown)}."
        )
    if not (found or others):
        return None
    _enter_best(s, search, *(found or others)[0])
    return (found or others)[0][0]


def _named(result: Worked) -> str:
    return f"A spring of {result.inputs['material']} with `d` = {amount(result.d, 'mm')}"


def _requirement(s: Sheet, kind: Kind) -> Search:
    s.section("Requirement")
    s.require("F2")
    searching.refuse_swapped_forces(s)
    shorter, longer = ("L1", "L2") if kind.stretches else ("L2", "L1")
    if "stroke" not in s.given and not {"L1", "L2"} <= s.given.keys():
        missing = next((b for a, b in (("L1", "L2"), ("L2", "L1")) if a in s.given), "stroke")
        raise InputError(
            missing, "A value is missing. Give the stroke `stroke`, or both lengths `L1` and `L2`."
        )
    if {"L1", "L2"} <= s.given.keys():
        if s[longer] - s[shorter] < helix.LENGTH_SPAN[0]:
            raise InputError(
                longer, f"{s.show(longer)} must be above {s.show(shorter)}. Point 1 is the lighter load."
            )
        s.step("stroke", stroke_between, longer=longer, shorter=shorter)
    elif longer in s.given and s[longer] <= s["stroke"]:
        raise InputError(longer, f"{s.show(longer)} must be above the stroke {s.show('stroke')}.")
    stock = "catalogue" in s.given
    forces = report.required_forces(s) if stock else {}
    s.step("R_required", required_rate, "Required rate", **forces)
    to_point_1 = -s["stroke"] if kind.stretches else s["stroke"]
    L1 = s.given.get("L1", s.given.get("L2", np.nan) + to_point_1)

    any_material = stock and not s.given.keys() & {"material", *_OWN_MATERIAL}
    materials = [] if any_material else s.setting("material", ["own"])
    if len(materials) > 1 and (own := [name for name in _OWN_MATERIAL if name in s.given]):
        raise InputError(
            own[0], f"Your own `{own[0]}` cannot hold for several materials. Choose one `material`."
        )
    for name in ("utilisation_max", "rank_by", "listed", *(() if stock else ("w_min", "w_max", "per_wire"))):
        s.setting(name)
    if not stock and s["w_min"] >= s["w_max"]:
        raise InputError("w_min", f"{s.show('w_min')} must be below {s.show('w_max')}.")
    settings = {
        name: v
        for name, v in s.given.items()
        if name in kind.calculation.inputs and name not in (*_CHOSEN, *kind.limits)
    }
    demand = Demand(s["F1"], s["F2"], s["stroke"], L1)
    return Search(kind, demand, materials, settings, s.entered())


def _review_wires(s: Sheet, search: Search) -> None:
    for material in search.materials:
        if not any(search.probes(material)):
            raise InputError(
                "wire_sizes", f"The table of {material} covers none of these sizes. Give others."
            )
        asked = s.given.get("wire_sizes", ())  # a probe costs a whole calculation, so only these are tried
        if others := [amount(d, "mm") for d in asked if not any(search.probes(material, d, d))]:
            s.warn(f"Not tried, because the table of {material} does not cover them: {', '.join(others)}.")
    lives = {next(search.probes(material)).results.get("cycles") for material in search.materials}
    if len(lives) > 1:
        raise InputError(
            "cycles", "Hot-formed and cold-formed springs have different default lives. Give `cycles`."
        )


def _enter_list(s: Sheet, name: str, label: str, found: list[tuple[Worked, float]], search: Search) -> None:
    names = (
        "d",
        "De",
        "n",
        "L0",
        "F0" if search.kind.stretches else "L1",
        *["F2"] * ("R_leeway" in s.given),
    )
    units = {key: getattr(search.kind.calculation.inputs[key], "unit", "") for key in names} | {"mass": "g"}
    columns = {
        key: Column(
            s.symbols.get(key, key), unit, np.array([getattr(result, key) for result, _ in found], float)
        )
        for key, unit in units.items()
    }
    columns["utilisation"] = searching.utilisation_column([used for _, used in found])
    s.table(
        name,
        label,
        columns,
        "`utilisation` is the highest utilisation of stress, fatigue and buckling.",
        printed=False,
        heading="Material",
        names=[str(result.inputs["material"]) for result, _ in found],
        cases=[result for result, _ in found],
    )


def _enter_best(s: Sheet, search: Search, best: Worked, utilisation: float) -> None:
    s.section("The best spring")
    notes = {"d": f"Of {best.inputs['material']}.", "D": "From the rate, rounded as on a drawing."}
    for name in ("d", "D", "n", *(("end_length", "F0") if search.kind.stretches else ("L0",))):
        if name not in s.given:
            searching.enter_choice(s, best, name, notes.get(name, ""))
    if best.F2 != s["F2"]:
        s.warn(
            f"With the leeway of its rate, this spring gives `F2` = {amount(best.F2, 'N')} after the stroke."
        )
    _compare(s, best, utilisation)
    s.assume(
        f"The search ranks by “{RANKINGS[s.setting('rank_by')].lower()}”, and lists at most "
        f"{number(s['per_wire'])} springs of one wire. Ask the supplier whether the size is in stock."
    )


def _compare(s: Sheet, best: Worked, utilisation: float) -> None:
    s.kept["best"] = best
    s.include(best)
    s.section("Against the requirement")
    s.step(
        "R_deviation", relative_deviation, "Rate above the required one", actual="R", expected="R_required"
    )
    searching.check_margin(s, utilisation, "Of stress, fatigue and buckling.")
    note = "For this wire's `tau_allow`. End coils, other checks and the steps between sizes all add to it."
    s.step("mass_min", least_mass, "Least possible mass", note=note, G="G_warm" if "G_warm" in s else "G")
    s.step("mass_above_min", relative_deviation, "Mass above the least", actual="mass", expected="mass_min")
    for name in s.given.keys() & {"Rm"} or s.given.keys() & {"tau_allow"}:
        if len(s.given.get("wire_sizes", ())) != 1:
            s.warn(
                f"Your own `{name}` was taken for every size, but thicker wire is weaker. Confirm it for "
                f"{s.show('d')}."
            )
