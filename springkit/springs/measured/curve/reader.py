"""Finds force and travel in a test machine's export."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from springkit.sheet.errors import InputError, quoted
from springkit.sheet.units import KINDS
from springkit.springs.measured.tables.body import Body
from springkit.springs.measured.tables.cells import Numbers, is_number, plain
from springkit.springs.measured.tables.grid import grids, letter, position
from springkit.springs.measured.tables.headings import Heading, is_other_unit, is_unit, known_unit
from springkit.springs.measured.tables.layout import SEARCHED, Block, blocks
from springkit.springs.measured.tables.measurement import Channel, Measurement, listed

PLACES = r"\bpos(?:ition)?\b|length|l.{1,2}nge\b|height|h.{1,2}he\b|abstand|^l\b"
# Names in order of preference. A letter with an accent is a wildcard, because code pages garble it.
_NAMES = {
    "N": (
        r"force|(?<!un)(?<!pre)load|(?<!vor)kraft|\blast\b|belastung|fuerza|for[zç]a|carga|carico|charge|"
        r"kracht|\bs[ií][lł]a\b|力|荷|^f[zxy]?\s?[0-9]*$",
        r"^p$|\breading\b.*|messwert",
    ),
    "mm": (
        r"travel|weg\b|displ|\bdisp\b|deflec|stroke|\bhub\b|(?<![a-z])extension|de[fs]+orm|verformung|auslenkung|"
        r"desplaz|d.placement|spostamento|位移|変位|ストローク|^[sx]\s?[0-9]*$",
        r"crosshead|travers|elongation|verl.{1,2}ngerung|l.{1,2}ngen.{1,2}nderung|distan[cz]|compression|"
        r"stauchung|carrera|course|corsa|\blvdt|^(?:d|δ|delta ?)l$",
        PLACES,
    ),
}
_NOT_MEASURED = re.compile(
    r"rate\b|speed|veloc|geschw|command|\bcmd|set ?point|target|soll|error|fehler|limit|time|zeit|stress|"
    r"spannung|cycle|zykl|width|breite|thick|dicke|diameter|durchm|ga(?:u)?ge length"
)
_RESULT = re.compile(r"max|\bmin|peak|\bat\b|\bbei\b|break|bruch|yield|mean|average|mittel|h.{1,2}chst")
_BY_UNIT = 5  # the rank of a column that only its unit speaks for
_WORDS = {"N": "force", "mm": "travel"}


class _Find(NamedTuple):
    """A table, and the force and travel columns of each specimen in it."""

    block: Block
    specimens: list[tuple[Heading, Heading | None]]
    length: int

    @property
    def quality(self) -> tuple[bool, bool]:
        force, travel = self.specimens[0]
        return not _RESULT.search(_name(force)), travel is not None


def read(content: bytes, options: Mapping[str, Any]) -> Measurement:
    """One specimen's force and travel."""
    found, warnings = _find(content, options)
    block, count, wanted = found.block, len(found.specimens), int(options.get("specimen", 1))
    if wanted > count:
        raise InputError("specimen", f"The table has {count} side by side. Choose from 1 to {count}.")
    force, travel = found.specimens[wanted - 1]
    picked = {"F": (force, "N")} | ({"s": (travel, "mm")} if travel else {})
    if travel and travel.column == force.column:
        raise InputError("travel_column", "Force and travel cannot be the same column. Choose another.")
    columns = {
        h.column: Numbers(block.title(h.column), base, _unit(block, h, base, warnings))
        for h, base in picked.values()
    }
    body = Body(block, columns, options)
    missing = np.isnan(list(body.values.values()))
    complete = ~missing.any(axis=0)
    if not complete.any():
        raise InputError("file", f"No row has numbers in {' and '.join(c.title for c in columns.values())}.")
    # Beside a longer test, a specimen's columns just end.
    gaps = ~complete & (~missing.all(axis=0) | (body.rows < body.rows[complete][-1]))
    if gaps.any():
        warnings.append(f"Left out, because force or travel is missing: {listed(body.rows[gaps])}.")
    if count > 1:
        places = ", ".join(letter(f.column) for f, _ in found.specimens[:20])
        said = (
            f"There are {count} force columns ({places}), taken as specimens side by side. "
            f"This is specimen {wanted}{_label(block, force, travel)} alone."
        )
        if "specimen" in options:
            body.notes.append(said)
        else:
            warnings.append(f"{said} Choose another with `specimen`.")
    for heading, base in picked.values():
        if f"{_WORDS[base]}_column" not in options and _rank(heading, base) == _BY_UNIT:
            warnings.append(
                f"The {_WORDS[base]} is taken from {block.title(heading.column)}, by its unit alone. "
                f"If that is wrong, give `{_WORDS[base]}_column`."
            )
    if others := [h for h in _candidates(block, "mm", {}) if h != travel and count == 1]:
        body.notes.append(
            f"The travel could also be {' or '.join(block.title(h.column) for h in others[:4])}."
        )
    channels = {
        name: Channel(letter(h.column), h.text, columns[h.column].unit, body.values[h.column][complete])
        for name, (h, _) in picked.items()
    }
    notes = [block.described(), *body.notes]
    return Measurement("", "", options, body.rows[complete], channels, [], notes, warnings + body.warnings)


def _find(content: bytes, options: Mapping[str, Any]) -> tuple[_Find, list[str]]:
    finds: list[_Find] = []
    seen: list[Block] = []
    for grid in grids(content, options.get("sheet")):
        for block in blocks(grid, options, headless="force_column" in options):
            if specimens := _specimens(block, options):
                length = min(len(block.sample(h.column)) for h in specimens[0] if h)
                finds += [_Find(block, specimens, length)] * bool(length)
            elif len(seen) < 100:
                seen.append(block)
        if grid.separator and any(all(find.quality) for find in finds):
            break
    if not finds:
        raise _nothing(seen, options)
    best = max(find.quality for find in finds)
    finds = [find for find in finds if find.quality == best]
    longest = max(finds, key=lambda find: find.length)
    chosen = next(
        find
        for find in finds
        if find.length >= min(longest.length, 10) or find.block.headings == longest.block.headings
    )
    block, warnings = chosen.block, []
    if not best[0] and "force_column" not in options:
        warnings.append("The headings are those of results, such as a maximum. This may be no curve at all.")
    if above := [f.block.top + 1 for f in finds if f.block.grid is block.grid and f.block.start < block.top]:
        warnings.append(f"A short table in {listed(above)} was not read. `header_row` chooses it.")
    sheets = [
        quoted(name) for name in dict.fromkeys(f.block.grid.sheet for f in finds) if name != block.grid.sheet
    ]
    if sheets:
        warnings.append(f"Other sheets hold curves too: {', '.join(sheets[:12])}. Choose one with `sheet`.")
    return chosen, warnings


def _nothing(seen: list[Block], options: Mapping[str, Any]) -> InputError:
    given = [name for name in ("force_column", "travel_column", "header_row") if name in options]
    mend = "Give `force_column` and `travel_column`, each as a heading or a letter."
    if not seen:
        cause = f"There is no table of numbers with headings in the first {SEARCHED} rows."
        return InputError([*given, "file"][0], f"{cause} {mend} Or check `header_row`.")
    block = max(seen, key=Block.size)
    cause = (
        "No such column has numbers below it" if given else "No heading with numbers below it names a force"
    )
    name = given[-1] if given and len(_candidates(block, "N", options)) else [*given, "file"][0]
    return InputError(name, f"{cause}. Row {block.top + 1} has {block.listing()}. {mend}")


def _name(heading: Heading) -> str:
    return re.sub(r"[\s_.]+", " ", re.sub("(?<=[a-z])(?=[A-Z])", " ", heading.name)).casefold().strip()


def _rank(heading: Heading, base: str) -> int | None:
    """How well a heading fits a force or a travel: the lower, the better."""
    name, unit = _name(heading), known_unit(heading.unit, base)
    # A heading with a separator in it is several, split the wrong way.
    if is_other_unit(heading.unit, base) or _NOT_MEASURED.search(name) or re.search(r"[;|]|,\S", name):
        return None
    ranks = [rank for rank, names in enumerate(_NAMES[base]) if re.search(names, name)]
    if base == "N" and not unit and (ranks == [1] or re.search("|".join(_NAMES["mm"][:1]), name)):
        return None
    if base == "mm" and not unit and re.search(f"strain|dehnung|{_NAMES['N'][0]}", name):
        return None
    if ranks:
        return ranks[0]
    return _BY_UNIT if unit and heading.unit not in ("g", "kg", "n", "p", "m") else None


def _candidates(block: Block, base: str, options: Mapping[str, Any]) -> list[Heading]:
    """The columns that the user names, or else those that fit, the best first."""
    if wanted := options.get(f"{_WORDS[base]}_column"):
        for same in (str, str.casefold):
            if named := [h for h in block.headings if same(wanted) in (same(h.text), same(h.name))]:
                return named
        by_place = re.fullmatch("([1-9][0-9]{0,3})|[A-Za-z]{1,2}", wanted)
        index = (int(wanted) - 1 if by_place[1] else position(wanted)) if by_place else -1
        return [h for h in block.headings if h.column == index]
    ranks = {h: rank for h in block.headings if (rank := _rank(h, base)) is not None}
    filled = [h for h in ranks if any(is_number(block.cell(block.start + i, h.column)) for i in range(10))]
    return sorted(filled, key=lambda h: (bool(_RESULT.search(_name(h))), not h.unit, ranks[h]))


def _specimens(block: Block, options: Mapping[str, Any]) -> list[tuple[Heading, Heading | None]]:
    forces, travels = _candidates(block, "N", options), _candidates(block, "mm", options)
    if not forces or ("travel_column" in options and not travels):
        return []
    if not forces[0].name and "travel_column" not in options:  # a row of bare units, in which s is seconds
        travels.sort(key=lambda h: bool(h.name))
    if not travels and len(block.headings) < len(list(filter(None, block.head[block.start]))):
        return []  # a title, not headings
    best, distinct = forces[0], list[Heading]()
    for force in forces:
        alike = _rank(force, "N") == _rank(best, "N") or "force_column" in options
        if alike and (force is best or not _RESULT.search(_name(force))):
            distinct += [force] * (not any(_repeats(block, force, other) for other in distinct))
    distinct.sort()
    if not travels:
        return [(force, None) for force in distinct]
    ranked = [t for t in travels if _rank(t, "mm") == _rank(travels[0], "mm")]
    if len(ranked) == len(distinct):
        return list(zip(distinct, sorted(ranked), strict=True))
    first = min(_candidates(block, "N", {}) or distinct).column
    offset = travels[0].column - first

    def partner(force: Heading) -> Heading:
        """The travel that stands to this force as the first travel stands to the first force."""
        beside = [t for t in ranked if (t.column - force.column) * offset > 0] or ranked
        return min(beside, key=lambda t: abs(t.column - force.column - offset))

    return [(force, partner(force)) for force in distinct]


def _repeats(block: Block, one: Heading, other: Heading) -> bool:
    """Whether two columns are one force under two names, or with another sign or unit."""
    a, b = (plain(block.sample(h.column)) for h in (one, other))
    if re.sub(r"\W|[0-9]", "", one.text) == re.sub(r"\W|[0-9]", "", other.text) and one.unit == other.unit:
        return False
    if not a or not b or len(a[0]) != len(b[0]):
        return False
    x, y = (
        abs(v[0]) * KINDS["N"].sizes.get(known_unit(h.unit, "N") or "", 1) for v, h in ((a, one), (b, other))
    )
    return bool(np.allclose(x, y, rtol=1e-3, atol=1e-3 * x.max(initial=0)))


def _unit(block: Block, heading: Heading, base: str, warnings: list[str]) -> str:
    """The heading's unit, or else one from a column beside the numbers or from a line above the table."""
    if heading.unit:
        return known_unit(heading.unit, base) or heading.unit
    places = [(block.start, block.cell(block.start, heading.column + 1))]
    for row, cells in enumerate(block.head[: block.top]):
        if re.search(r"\bunits?\b|einheit", line := " ".join(cells), re.IGNORECASE):
            places += [(row, word) for word in re.split(r"[\s:=,;()\[\]]+", line) if word != "in"]
            places += [(row, "in")] * line.endswith(" in")
    for row, word in places:
        if is_unit(word) and (unit := known_unit(word, base)):
            warnings.append(f"The unit of the {_WORDS[base]}, {unit}, is taken from row {row + 1}. Check it.")
            return unit
    return ""


def _label(block: Block, force: Heading, travel: Heading | None) -> str:
    """The specimen's name, from the row above the headings."""
    start = min(force.column, travel.column if travel else force.column)
    above = [block.cell(block.top - 1, i) for i in range(max(start - 1, 0), force.column + 1)]
    name = next(filter(None, reversed(above)), "")
    return f", {quoted(name)}," if name and sum(map(bool, block.head[block.top - 1])) > 1 else ""
