"""The rows of a catalogue as springs, in base units. Of a row that is none, it says why."""

from dataclasses import replace
from typing import Any

import numpy as np

from springkit.materials import MATERIALS
from springkit.sheet.errors import InputError, quoted
from springkit.sheet.inputs import Choice
from springkit.sheet.units import KINDS, POUND_FORCE
from springkit.sheet.worksheet import Sheet
from springkit.springs.design.search import Search
from springkit.springs.helical import helix
from springkit.springs.helical.extension.line import LOOP_HEIGHTS, body_length, coils_for_rate
from springkit.springs.measured.tables.measurement import TEXT, Measurement, damaged

from . import words

_OTHER_MATERIAL = "Another material than chosen"
_NUMBERS = ("d", "De", "D", "Di", "L0", "n", "nt", "R", "F0", "Fn", "Ln", "sn", "Lc", "price")
_RATE_AGREES = 0.05  # makers differ by so much in their shear modulus
_FORCE_AGREES = 0.15  # the largest force and its travel are often rounded to two figures, and downwards
# A loop's height over the inner diameter, and by how much that may be off. Budynas and Nisbett take 1.
_HEIGHTS = {"full": (1, 0.2), "hook": (1, 0.2), "half": (np.mean(LOOP_HEIGHTS["half"]), 0.125)}
_VAGUEST = 0.1  # the share by which coils that follow from the free length may be off


class Shelf:
    """`v` has a column for each number, with NaN where it is not known.

    Its `rate` is that at the working temperature, and `spread` the share by which estimated coils may be off.
    `stated` is the maker's rate over that of the sizes.
    `outcomes` is empty for a row that is still in the running. `doubts` are those that leave a row unjudged.
    """

    def __init__(self, s: Sheet, search: Search, data: Measurement) -> None:
        self.search, self.rows, self.v = search, data.rows, _in_base_units(s, data)
        self.outcomes = np.full(len(data.rows), "", object)
        self.doubts: set[str] = set()
        self.guesses: dict[str, Any] = {}  # what was taken for a material, and on which rows
        self.parts = [part or f"Row {row}" for part, row in zip(data.words("part"), data.rows, strict=True)]
        self.ends_input = "loop" if search.kind.stretches else "ends"
        self.v["spread"] = np.zeros(len(data.rows))
        own = "extension" if search.kind.stretches else "compression"
        others = ["other" in kinds or own not in (kinds or own) for kinds in data.words("kind")]
        self.rule_out(np.array(others), "Another kind of spring")
        if any(bad := data.words("unreadable")):
            self.doubt(np.array(bad) != "", f"A cell is no number, such as {quoted(next(filter(None, bad)))}")
        self.materials = self._materials(s, data.words("material"))
        self.ends = self._ends(s, data)
        with np.errstate(all="ignore"):
            self._diameters()
            self._coils()

    @property
    def open(self) -> Any:
        """Which rows are still in the running."""
        return self.outcomes == ""

    def rule_out(self, which: Any, reason: str) -> None:
        """Give these rows their outcome, unless they have one."""
        self.outcomes[which & self.open] = reason

    def doubt(self, which: Any, reason: str) -> None:
        """The same for rows that cannot be judged."""
        self.doubts.add(reason)
        self.rule_out(which, reason)

    def groups(self, rows: Any, *columns: Any) -> dict[Any, Any]:
        """These rows by their material, their ends and any further columns."""
        found: dict[Any, list[int]] = {}
        keys = (column[rows].tolist() for column in (self.materials, self.ends, *columns))
        for row, *key in zip(rows.tolist(), *keys, strict=True):
            found.setdefault(tuple(key), []).append(row)
        return {key: np.array(members) for key, members in found.items()}

    def search_for(self, ends: str) -> Search:
        """The search, for springs with these ends."""
        return replace(self.search, settings={**self.search.settings, self.ends_input: ends})

    def _materials(self, s: Sheet, cells: list[str]) -> Any:
        """Those that the user has chosen are the only ones wanted, and settle what a cell leaves open."""
        chosen, texts, found = (
            list(self.search.materials),
            np.array(cells, object),
            np.full(len(cells), "", object),
        )
        others = []
        for count, cell in enumerate(dict.fromkeys(cells)):
            meant = words.materials(cell) if cell else chosen
            meant = meant or [name for name in chosen if name == "own"]
            left = [name for name in meant if name in chosen] if chosen else meant
            here = texts == cell
            if count > 200:
                raise InputError(
                    "catalogue", "It names over 200 materials. Is that the column of the material?"
                )
            if len(left) == 1 and (left != ["own"] or chosen):
                found[here] = left[0]
                if len(meant) > 1 or not cell or left == ["own"]:
                    what = f"of {quoted(cell)}" if cell else "that name no material"
                    taken = left[0].replace("own", "your own material")
                    self.guesses[f"Springs {what} are taken to be of {taken}."] = here
            elif not cell:
                self.doubt(here, "No material is named. Choose one `material`")
            elif len(left) > 1:
                self.doubt(
                    here, f"{quoted(cell)} leaves the grade open. Choose one `material` that it stands for"
                )
            elif meant and chosen:
                self.rule_out(here, _OTHER_MATERIAL)
                others.append(quoted(cell))
            else:
                self.doubt(here, f"The material {quoted(cell)} is not known. Write a grade in its place")
        if count := int((self.outcomes == _OTHER_MATERIAL).sum()):
            s.warn(
                f"{count} of the catalogue’s {len(cells)} rows were not tried, being of another material "
                f"than {' or '.join(chosen)}, such as {', '.join(others[:3])}. Add theirs to `material`, or "
                "leave it empty to try all."
            )
        return found

    def _ends(self, s: Sheet, data: Measurement) -> Any:
        calculation, name = self.search.kind.calculation, self.ends_input
        spec, pairs = (
            calculation.inputs[name],
            list(zip(data.words("ends"), data.words("ground"), strict=True)),
        )
        assert isinstance(spec, Choice)
        usual = str(s.given.get(name, spec.default))
        forms = {
            pair: words.ends(*pair, calculation.name, spec) if any(pair) else usual for pair in set(pairs)
        }
        found = np.array([forms[pair] or "" for pair in pairs], object)
        if ("", "") in forms:
            s.assume(f"Where the catalogue names no ends, they are taken as “{spec.options[usual].lower()}”.")
        if unknown := next((" ".join(filter(None, pair)) for pair in pairs if not forms[pair]), ""):
            self.doubt(
                found == "",
                f"The ends are not known for this kind of spring, such as {quoted(unknown)}. "
                f"Known are: {', '.join(spec.options)}",
            )
        if name in s.given:
            self.rule_out(found != usual, "Other ends than chosen")
        return found

    def _diameters(self) -> None:
        v, d = self.v, self.v["d"]
        means = [v["De"] - d, v["D"], v["Di"] + d]
        v["D"] = D = np.select([~np.isnan(mean) for mean in means], means, np.nan)
        self.doubt(
            np.isnan(D + v["L0"]),
            "The wire diameter, the coil diameter or the free length is missing. Fill in every row, and "
            "merge no cells",
        )
        self.doubt(~((d >= 0.01) & (d * 1.001 < D) & (D <= 1500)), "The diameters are impossible")
        self.doubt(~((v["L0"] > d) & (v["L0"] <= helix.LENGTH_SPAN[1])), "The free length is impossible")
        apart = np.fmax.reduce([abs(mean - D) for mean in means])
        self.doubt(apart > np.minimum(0.02 * D + 0.05, d / 2), "The diameters contradict each other")

    def _coils(self) -> None:
        """From the count, or else from the rate, or else from the length of a close-wound body."""
        v, stretches = self.v, self.search.kind.stretches
        d, D, L0 = v["d"], v["D"], v["L0"]
        G, warm, idle = self._constants()
        travel = np.where(np.isnan(v["sn"]), abs(v["Ln"] - L0), v["sn"])
        if stretches:
            self.doubt(v["Ln"] < L0, "Its length under load is that of a compression spring")
            start = v["Fn"] - v["R"] * travel
            start = np.where(start > -0.02 * v["Fn"], np.maximum(start, 0), np.nan)
            v["F0"] = np.where(np.isnan(v["F0"]), start, v["F0"]).round(6)
            self.doubt(~(v["F0"] >= 0), "The initial tension is missing. Write 0 if there is none")
        else:
            self.doubt((v["F0"] > 0) | (v["Ln"] > L0), "Its figures are those of an extension spring")
            v["F0"] = np.zeros(len(d))
            self.doubt(abs(v["nt"] - v["n"] - idle) > 0.26, "Active and total coils do not suit the ends")
        stated = np.where(np.isnan(v["R"]), (v["Fn"] - v["F0"]) / travel, v["R"])
        n = np.where(np.isnan(v["n"]), v["nt"] - idle, v["n"])
        n = np.where(np.isnan(n), np.round(coils_for_rate(G, d, D, stated), 3), n)
        if stretches:
            height, spread = np.array([_HEIGHTS.get(form, (np.nan, 0)) for form in self.ends]).T
            guess = np.round((L0 - 2 * height * (D - d)) / d - 1, 2)
            v["spread"] = np.where(np.isnan(n), abs(2 * spread * (D - d) / d / guess), 0)
            n, vague = np.where(np.isnan(n), guess, n), v["spread"] > _VAGUEST
            self.doubt(vague, "Neither coils nor rate are given, and the free length tells too little")
        self.doubt(np.isnan(n), "Neither coils nor rate are given. Head their column n, nt or R")
        self.doubt(~((n >= helix.COIL_SPAN[0]) & (n <= helix.COIL_SPAN[1])), "The coils are impossible")
        rate = helix.rate(G, d, D, n)
        self.doubt(
            abs(stated / rate - 1) > _RATE_AGREES, "The rate is over 5 % off that of the sizes and material"
        )
        # Where coils and rate do not confirm each other, the largest force can show a misprint.
        self.doubt(
            np.isnan(v["R"] + v["nt"])
            & np.isnan(v["R"] + v["n"])
            & (abs((v["F0"] + rate * travel) / v["Fn"] - 1) > _FORCE_AGREES),
            "The largest force is over 15 % off that of the rate and the largest travel",
        )
        closed = body_length(n, d) if stretches else (n + idle - 0.3) * d
        self.doubt(closed > L0 * (1 + 1e-9), "The coils do not fit into the free length")
        v |= {"n": n.round(6), "rate": warm * rate, "sn": np.fmin(travel, abs(v["Ln"] - L0))}
        v["stated"] = np.nan_to_num(stated / rate, nan=1)

    def _constants(self) -> Any:
        """The shear modulus, its share that is left at the temperature, and the coils that do not deflect."""
        found = np.full((3, len(self.rows)), np.nan)
        for (material, ends), rows in self.groups(np.flatnonzero(self.open)).items():
            try:
                probe = next(self.search_for(ends).probes(material))
            except InputError as error:
                if error.name != "ends":
                    raise
                self.doubt(
                    np.isin(np.arange(len(self.rows)), rows), "Only hot-formed springs have forged ends"
                )
                continue
            if "G" in self.search.settings:
                found[0, rows] = probe.G
            else:
                sizes, places = np.unique(self.v["d"][rows], return_inverse=True)
                found[0, rows] = np.array([MATERIALS[material].moduli(d)["G"] for d in sizes.tolist()])[
                    places
                ]
            found[1, rows] = probe.G_warm / probe.G if "G_warm" in probe.quantities else 1
            found[2, rows] = probe.nt - probe.n
        return found


def _in_base_units(s: Sheet, data: Measurement) -> dict[str, Any]:
    """A column that names no unit is metric or in inches like the others, or as the user says."""
    channels = {name: c for name, c in data.channels.items() if c.unit != TEXT}
    if not {"d", "L0"} <= channels.keys() <= set(_NUMBERS):
        raise damaged()
    bases = {name: words.UNITS.get(name, "mm") for name in channels}
    sizes = {}
    for name, channel in channels.items():
        if channel.unit and channel.unit not in KINDS[bases[name]].sizes:
            raise InputError(
                "catalogue",
                f"Column {channel.column} has the unknown unit {quoted(channel.unit)}. Write one such as "
                f"{bases[name]} or {KINDS[bases[name]].inch}.",
            )
        sizes[name] = KINDS[bases[name]].sizes.get(channel.unit)
    system = s.given.get("catalogue_units")
    if (bare := [name for name in channels if bases[name] and not sizes[name]]) and not system:
        inch = {size in (25.4, POUND_FORCE, POUND_FORCE / 25.4) for size in filter(None, sizes.values())}
        lengths = data.known("L0")
        # Few springs are over 15 inches long, and few catalogues end below 15 mm.
        if len(inch) > 1 or (not inch and not (len(lengths) and np.median(lengths) > 15)):
            raise InputError(
                "catalogue_units",
                f"Column {channels[bare[0]].column} of the catalogue names no unit, and may be in inches. "
                "Choose the `catalogue_units`.",
            )
        system = "inch" if True in inch else "metric"
        s.warn(
            f"The catalogue names no unit for {', '.join(f'`{name}`' for name in bare)}. They were read as "
            f"{system} units. Confirm that with `catalogue_units`."
        )
    found = {name: np.full(len(data.rows), np.nan) for name in _NUMBERS}
    for name, channel in channels.items():
        kind = KINDS[bases[name]]
        unit = s.kept["units"][name] = channel.unit or (kind.inch if system == "inch" else bases[name])
        values = np.where(abs(channel.values) > 1e12, -1, channel.values)
        found[name] = np.round(values * kind.sizes.get(unit, 1), 9)
    for name in ("R", "Fn", "Ln", "sn", "Lc", "price"):  # a zero there stands for no value
        found[name][found[name] == 0] = np.nan
    return found
