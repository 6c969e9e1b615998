"""The search in a catalogue, on the sheet: its inputs, what became of each row, and the best spring."""

from collections import Counter
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from springkit.sheet.errors import InputError, plain, quoted
from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.inputs import Choice, Group, Number
from springkit.sheet.notation import amount
from springkit.sheet.progress import progress
from springkit.sheet.table import Column
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import Sheet
from springkit.springs import searching
from springkit.springs.design.advice import needed, widened
from springkit.springs.design.search import Search
from springkit.springs.measured.tables.measurement import Measurement, listed
from springkit.springs.measured.tables.source import PLACE, File
from springkit.springs.searching import FOUND

from . import reader
from .fitting import MISSES, PASSES, UNASSESSED, Fitting
from .shelf import Shelf


@formula("%")
def force_missed(F: Num, F_req: Num, F_ref: Num) -> Num:
    """By how much a force misses the required one, as a share of F_ref."""
    return 100 * (np.abs(F - F_req) / F_ref)


@formula("%")
def larger_miss(first: Num, second: Num) -> Num:
    """The larger of the two."""
    return np.maximum(first, second)


_WIDEST = 50  # per cent
_LEEWAY = Number(
    "F_leeway",
    "Leeway of the forces, ±",
    "By how much a stock spring may miss `F1` and `F2`. If empty: 10 %, or `R_leeway` if that is more.",
    "%",
    (0.1, _WIDEST),
    symbol="p_F",
)
_UNITS = Choice(
    "catalogue_units",
    "Units",
    "Of the columns that name none.",
    {"metric": "mm, N, N/mm", "inch": "in, lbf, lbf/in"},
    aliases={"mm": "metric", "in": "inch", "Zoll": "inch"},
    automatic="As the catalogue has them",
)
_OPTIONS = (_LEEWAY, _UNITS, *PLACE)
SYMBOLS = {"F1_required": "F_1,req", "F2_required": "F_2,req", "unjudged": "N_open"}
SYMBOLS |= {"F1_missed": "e_F1", "F2_missed": "e_F2", "F_missed": "e_F"}
_CATALOGUE = Reference(place="from the catalogue")
_FOR_CUSTOM = ("wire_sizes", "w_min", "w_max", "per_wire", "softening_max", "end_length")


def group(kind: str) -> Group:
    """The inputs, for this kind of spring."""
    catalogue = File(
        "catalogue",
        "Catalogue",
        "Your table of stock springs (Lagerfedern), one on each row. Only these are then tried.",
        f"{kind}-springs.csv",
        explain=True,
    )
    return Group("Stock springs from a catalogue", (catalogue, *_OPTIONS), folded=True)


def without_catalogue(s: Sheet) -> None:
    """Say what has no effect then."""
    if s.given.get("rank_by") == "price":
        raise InputError("rank_by", "Only a `catalogue` has prices. Give one, or rank by something else.")
    for spec in (spec for spec in _OPTIONS if spec.name in s.given):
        s.warn(f"`{spec.name}` was ignored: it applies only to a `catalogue`.")


def required_forces(s: Sheet) -> dict[str, Any]:
    """Enter them under names of their own, since `F1` and `F2` become those of the stock spring."""
    for i in "12":
        s.datum(f"F{i}_required", s[f"F{i}"], Reference(), label=f"Required force at point {i}", unit="N")
    return {"F1": "F1_required", "F2": "F2_required"}


def enter(s: Sheet, search: Search) -> tuple[Worked, float] | None:
    """List the stock springs that do the job. Returns the best, and its utilisation."""
    for name in (name for name in _FOR_CUSTOM if name in s.given):
        s.warn(f"`{name}` was ignored: it does not apply to a `catalogue`.")
    search = replace(search, wishes={n: v for n, v in search.wishes.items() if n not in _FOR_CUSTOM})
    with progress() as tell:
        tell("Reading the catalogue…")
        shelf = Shelf(s, search, _read(s, search.kind.calculation.name))
        if search.wishes["rank_by"] == "price" and np.isnan(shelf.v["price"]).all():
            raise InputError("rank_by", "The catalogue has no prices. Add a column Price, or rank otherwise.")
        tell("Trying the stock springs…")
        fitting = s.kept["stock"] = Fitting(shelf)
        fitting.judge(s.setting("F_leeway", max(10, s.given.get("R_leeway", 0))) / 100)
        found = fitting.best(PASSES)
        others = [] if found else fitting.best(UNASSESSED)
    s.section("Search in the catalogue")
    s.datum("tried", len(shelf.rows), _CATALOGUE, label="Stock springs")
    s.datum(
        "fitting", int((shelf.outcomes == PASSES).sum()) if found else 0, FOUND, label="Springs that pass"
    )
    _enter_list(s, "candidates", "Stock springs that do the job, best first", found, fitting)
    if others:
        _enter_list(s, "unassessed", "Stock springs that fail no check, but do not pass", others, fitting)
    _enter_outcomes(s, shelf)
    for guess, rows in shelf.guesses.items():
        s.assume(guess)
        if any(rows[row] for row, _ in found):
            s.warn(f"{guess} Confirm the `material` with the supplier.")
    if not (found or others):
        _enter_none(s, fitting)
        return None
    row, best = (found or others)[0]
    _enter_best(s, shelf, row, best)
    return best, 100 * float(fitting.columns["utilisation"][row])


def _read(s: Sheet, kind: str) -> Measurement:
    options = {spec.name: s.given[spec.name] for spec in PLACE if spec.name in s.given}
    try:
        data: Measurement = s.given["catalogue"].measurement(partial(reader.read, kind), options)
    except InputError as error:
        raise InputError("catalogue" if error.name == "file" else error.name, error.message) from None
    s.kept["measurement"], s.kept["units"] = data, {}
    for warning in data.warnings:
        s.warn(warning)
    return data


def _enter_list(s: Sheet, name: str, label: str, found: list[tuple[int, Worked]], fitting: Fitting) -> None:
    shelf, rows = fitting.shelf, [row for row, _ in found]
    units = dict.fromkeys(("d", "De", "L0", "L1", "L2"), "mm") | {"F1": "N", "F2": "N", "mass": "g"}
    columns = {
        key: Column(
            s.symbols.get(key, key), unit, np.array([result.number(key) for _, result in found], float)
        )
        for key, unit in units.items()
    }
    if not np.isnan(shelf.v["price"]).all():
        columns["price"] = Column("", "", shelf.v["price"][rows])
    columns["utilisation"] = searching.utilisation_column(100 * fitting.columns["utilisation"][rows])
    s.table(
        name,
        label,
        columns,
        "Fit each at `L1` and `L2`. `utilisation` is the highest of stress, fatigue and buckling.",
        printed=False,
        heading="Part",
        names=[shelf.parts[row] for row in rows],
        cases=[result for _, result in found],
        materials=shelf.materials[rows].tolist(),
    )


def _enter_outcomes(s: Sheet, shelf: Shelf) -> None:
    """Every row is counted once. Those that cannot be judged are named too."""
    counts = Counter(shelf.outcomes.tolist()).most_common()
    doubts = [(reason, count) for reason, count in counts if reason in shelf.doubts]
    unjudged = sum(count for _, count in doubts)
    s.datum("unjudged", unjudged, FOUND, label="Rows that cannot be judged")
    shown = sorted(
        (pair for pair in counts if pair[0] not in shelf.doubts), key=lambda pair: pair[0] != PASSES
    )
    shown += [("Cannot be judged", unjudged)] * bool(unjudged)
    s.table(
        "outcomes",
        "What became of the catalogue’s rows",
        {"count": Column("", "", np.array([count for _, count in shown], float))},
        "A spring with several faults is counted under one of them.",
        printed=False,
        heading="Outcome",
        names=[plain(reason) for reason, _ in shown],
    )
    if doubts:
        causes = (
            f"{listed(shelf.rows[shelf.outcomes == reason]).capitalize()}: {reason}."
            for reason, _ in doubts[:8]
        )
        more = f" The others have {len(doubts) - 8} further causes." * (len(doubts) > 8)
        s.warn(
            f"{unjudged} of the catalogue’s {len(shelf.rows)} rows cannot be judged. {' '.join(causes)}{more}"
        )


def _enter_none(s: Sheet, fitting: Fitting) -> None:
    """Every change that is suggested is one with which a spring was found."""
    shelf, search = fitting.shelf, fitting.search
    s.datum("wanted", 1, Reference(), label="Springs wanted")
    undecided = shelf.doubts.issuperset(shelf.outcomes.tolist())
    limit = "usable" if undecided else "fitting"
    if undecided:
        s.symbols[limit] = "N_use"
        s.unknown(limit, "No row of the catalogue can be judged.", "Springs that could pass")
    s.check("search", "A stock spring that does the job", "wanted", limit)
    if undecided:
        return
    s.section("What to relax")
    assessed = [batch for batch in fitting.batches if batch.assessed]
    changes = [text for name in search.limits for text in widened(s, search, assessed, [name])]
    near: Any = np.flatnonzero(np.isin(shelf.outcomes, MISSES) & (fitting.missed <= _WIDEST / 100))
    near = near[np.argsort(fitting.missed[near], kind="stable")][: 200 * ("R_leeway" not in s.given)]
    rows = [
        row
        for members, _, outcomes in fitting.tried(near, _WIDEST / 100)
        for row in members[np.asarray(outcomes == PASSES)].ravel()
    ]
    for row in sorted(rows, key=lambda row: fitting.columns["missed"][row])[:5]:
        if (result := fitting.worked(row)) and result.verdict == "pass":
            leeway = float(np.ceil(100 * fitting.columns["missed"][row]))
            changes.append(f"{needed(s, 'F_leeway', leeway, '%')}, for {quoted(shelf.parts[row])}")
            break
    s.warn(
        f"Any one of these changes lets a stock spring fit: {'; or '.join(changes)}. " * bool(changes)
        + "Without the `catalogue`, the search designs a spring to be made to order."
    )


def _enter_best(s: Sheet, shelf: Shelf, row: int, best: Worked) -> None:
    s.section("The best spring")
    s.kept["part"], stretches = shelf.parts[row], shelf.search.kind.stretches
    spec = best.definition.inputs[shelf.ends_input]
    assert isinstance(spec, Choice)
    ends = spec.options[shelf.ends[row]].lower()
    what = f"{quoted(shelf.parts[row])} in row {shelf.rows[row]}, of {shelf.materials[row]}"
    s.assume(f"The calculation is that of part {what}, with the ends “{ends}”.")
    treated = "" if stretches else ", and is preset and peened as the inputs have it"
    s.assume(
        "The catalogue is taken at its word, without its tolerances. Ask the supplier whether the part is "
        f"in stock{treated}."
    )
    notes = {"d": f"Part {what}.", "n": "As given, or from the rate.", "L1": "Where to fit it."}
    if spread := shelf.v["spread"][row]:
        notes["n"] = "Estimated from the free length, less two loops of the usual height."
    if shelf.outcomes[row] == UNASSESSED and best.verdict == "pass":
        s.kept["doubt"] = "It is too near a limit for what the catalogue tells of it. Ask for its rate."
    if shelf.v["spread"][shelf.outcomes == shelf.outcomes[row]].any():
        s.warn(
            "Where the catalogue gives neither coils nor rate, the coils are estimated from the free length"
            + f", for the best spring within {amount(100 * spread, '%', figures=2)}" * bool(spread)
            + ". Such a spring does the job only if it does so at both ends of the estimate."
        )
    for name in ("d", "De", "n", "L0", *["F0"] * stretches, "L1", "L2"):
        if name not in s.given:
            source = FOUND if name in ("L1", "L2") else _CATALOGUE
            searching.enter_choice(s, best, name, notes.get(name, ""), source)


def check_forces(s: Sheet) -> None:
    """Once the best spring's calculation is on the sheet."""
    asked = s["F1_required"] > 0
    rest = "F1_required" if asked or not s.takes("loop") else "F0"
    reference = "F1_required" if asked else "F2_required"
    s.step("F1_missed", force_missed, "Smaller force, off by", F="F1", F_req=rest, F_ref=reference)
    s.step(
        "F2_missed", force_missed, "Larger force, off by", F="F2", F_req="F2_required", F_ref="F2_required"
    )
    s.step("F_missed", larger_miss, "Forces off by, at most", first="F1_missed", second="F2_missed")
    s.check("forces", "Forces as required", "F_missed", "F_leeway", s.kept.get("doubt", ""))
