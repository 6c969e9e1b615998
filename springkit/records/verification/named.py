"""Compares what a record of an earlier release shows with today's result, name by name."""

import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape, unescape
from typing import TypeVar

from springkit.drawing import render
from springkit.records import layout
from springkit.records.record import equation
from springkit.records.templates import EXTREMES, previewed
from springkit.results.html import mentions, text_html
from springkit.results.text import Entry, cells, entries, key_results, remarks, shown, shown_rows, worded
from springkit.sheet.errors import plain
from springkit.sheet.inputs import Choice, Flag, Number
from springkit.sheet.notation import percent
from springkit.sheet.rows import Listed
from springkit.sheet.table import Table
from springkit.sheet.units import shown_unit, shown_value
from springkit.sheet.worked import Condition, Quantity, Worked, verdict_of

from . import drawings
from .history import Release, stem, touches
from .markup import Found, Shown
from .report import Report
from .statements import every_quantity, false_labels, false_statements, flat
from .words import NUMBER, POWER, brief, digits_apart, is_number, same_number, text, words

_Item = TypeVar("_Item")
_KINDS = {"check": "checks", "result": "key_results", "input": "inputs", "step": "symbols"}
_KINDS |= {"table": "tables", "figure": "figures"}


class Comparison:
    """One record. `lead` goes before each place that is reported."""

    def __init__(self, report: Report, lead: str, result: Worked, release: Release) -> None:
        self._report, self._lead, self._result, self._version = report, lead, result, release.version
        self._known = release.calculations.get(result.calculation)
        self._changes = release.changes(result)
        self._cause = ""  # of the latest difference that the table of corrections explains

    def compare(self, page: Shown) -> None:
        """Enter all that differs, and all that today's release adds."""
        r = self._result
        if self._known is None:
            self._differ("case", f"springkit {self._version} did not have this calculation")
            return
        for name in r.inputs.keys() - self._known["inputs"].keys():
            self._differ("case", f"has the input {name}, which springkit {self._version} did not take")
        self._verdict(page)
        for row, check in self._paired("check", page.checks, r.checks.items()):
            self._check(row, check)
        for row, entry in self._paired("input", page.inputs, [(e.name, e) for e in entries(r)]):
            self._input(row, entry)
        keys = {q.name: q for q in key_results(r)}
        keys |= {
            row["name"]: r.quantities[row["name"]] for row in page.results if row["name"] in r.quantities
        }
        for row, q in self._paired("result", page.results, keys.items()):
            self._value(f"result {row['name']}", text(row["symbol"]), text(row["value"]), q, inch=r.inch)
        steps = [(q.name, q) for section in r.steps.values() for q in section if not page.short]
        for row, q in self._paired("step", page.steps, steps):
            self._step(row, q)
        printed = [*layout.tables(r, page.short).items()]
        printed += [(name, t) for name, t in r.tables.items() if t.section is not None and not page.short]
        for row, table in self._paired("table", page.tables, printed):
            self._table(row, table)
        self._data(page.data)
        self._sentences(page)
        self._figures(page.figures, page.short)

    def _differ(self, place: str, words: str, *names: str, gap: bool = False) -> None:
        """`names` are those that the place rests on. A `gap` is what the page lacks, or leaves unknown."""
        if gap and any(touches(change.adds, names) for change in self._changes):
            return
        found = [c for c in self._changes if names and touches(f"{c.corrects} {c.adds}", names)]
        self._report.corrections += [f"{c.what}: corrected in {c.release}. {c.why}" for c in found]
        cause = " and ".join(dict.fromkeys(f"corrected in {change.release}" for change in found))
        self._cause = cause or self._cause
        self._report.differ(self._lead + place, words, cause)

    def _basis(self, name: str, item: object = None) -> list[str]:
        """A name, with those of all that it rests on."""
        return [name, *(q.name for q in item.lineage())] if isinstance(item, Quantity | Condition) else [name]

    def _paired(
        self, kind: str, rows: Sequence[Found], today: Iterable[tuple[str, _Item]]
    ) -> Iterator[tuple[Found, _Item]]:
        """Each row with today's item of its name. What the release had a name for must be on the page."""
        assert self._known
        left = list(today)
        for row in rows:
            if (index := next((i for i, (name, _) in enumerate(left) if name == row["name"]), None)) is None:
                self._differ(f"{kind} {row['name']}", "is on the page, but is not found today", row["name"])
            else:
                yield row, left.pop(index)[1]
        for name, item in left:
            if stem(name) in self._known[_KINDS[kind]]:
                basis = [name] if kind == "check" else self._basis(name, item)
                entered = isinstance(item, Entry) and item.origin != "default"
                entered &= not any(touches(change.ignored, [name]) for change in self._changes)
                self._differ(f"{kind} {name}", "is missing from the page", *basis * (not entered), gap=True)
            if isinstance(item, Condition):
                self._add(name, item)

    def _add(self, name: str, check: Condition) -> None:
        used = "" if check.utilisation is None else f", {percent(check.utilisation)}"
        self._report.additions.append(f"{self._lead}check {name} ({check.label}): {check.status}{used}")

    def _verdict(self, page: Shown) -> None:
        assert self._known
        statuses = {row["name"]: row["status"] for row in page.checks}
        if page.verdict != verdict_of(statuses.values()):
            self._differ("verdict", f'shows "{page.verdict}", but the checks on the page do not give that')
        elif page.verdict != "fail" == self._result.verdict:
            failed = {name: check for name, check in self._result.checks.items() if check.status == "fail"}
            told = f'shows "{page.verdict}", but today it fails at {", ".join(failed)}'
            basis = [name for pair in failed.items() for name in self._basis(*pair)]
            listed = any(touches(f"{c.corrects} {c.adds}", basis) for c in self._changes)
            if listed or failed.keys() & {*self._known["checks"], *statuses}:
                self._differ("verdict", told, *basis)
            else:
                self._report.differ(f"{self._lead}verdict", told, f"not checked by {self._version}")

    def _check(self, row: Found, check: Condition) -> None:
        name, place, pair = row["name"], f"check {row['name']}", [check.demand, check.capacity]
        sides = [(text(row[a]), text(row[b])) for a, b in (("demand", "value"), ("capacity", "limit"))]
        used, inch = check.utilisation, self._result.inch
        for names in (change.compared[name] for change in self._changes if name in change.compared):
            before = [
                next(
                    (q for q in every_quantity(self._result) if q.name == old and self._is(*side, q, inch)),
                    None,
                )
                for old, side in zip(names, sides, strict=True)
            ]
            if before[0] and before[1]:
                pair = [before[0], before[1]]
                if (
                    used := Condition("", check.status, "", before[0], before[1]).utilisation
                ) != check.utilisation:
                    self._add(name, check)
        basis, count = self._basis(name, check), len(self._report.differences)
        if row["status"] != check.status or row["class"] != check.status.replace(" ", "-"):
            gap = (row["class"], row["status"], check.status) == ("not-assessed", "not assessed", "pass")
            self._differ(place, f'shows "{row["status"]}", recomputed "{check.status}"', *basis, gap=gap)
            self._add(name, check)
        for side, q in zip(sides, pair, strict=True):
            self._value(place, *side, q, name, inch=inch)
        if count == len(self._report.differences) and "unknown" not in (sides[0][1], sides[1][1]):
            right = None if used is None else percent(used).removesuffix("\u00a0%")
            if row["percent"] != right or (used and abs(int(row["bar"]) - min(80 * used, 100)) > 1):
                self._differ(place, f"its utilisation or its bar is not the recomputed {right} %", *basis)

    def _is(self, symbol: str, value: str, q: Quantity, inch: bool) -> bool:
        return self._has_symbol(q.name, q.symbol, symbol) and _off(value, q, inch) <= 1.501

    def _has_symbol(self, name: str, today: str, seen: str) -> bool:
        """The symbol ties a number to its meaning, so it must be today's or the release's."""
        assert self._known
        return seen.replace(" ", "") in (flat(today), *self._known["symbols"].get(name, ()))

    def _value(
        self, place: str, symbol: str, value: str, q: Quantity, *names: str, inch: bool = False
    ) -> bool:
        if not self._is(symbol, value, q, inch):
            told = f'shows "{brief(f"{symbol} = {value}")}", recomputed "{flat(q.symbol)} = {shown(q, inch)}"'
            self._differ(place, told, *names, *self._basis(q.name, q), gap=value == "unknown")
            return False
        if _off(value, q, inch) > 0.501:
            self._report.rounded.append(self._lead + place)
        return True

    def _input(self, row: Found, entry: Entry) -> None:
        assert self._known
        spec, seen = self._result.definition.inputs[entry.name], text(row["value"])
        value, right = self._result.entries[entry.name][0], text(escape(entry.value))
        wording = self._known["inputs"].get(entry.name, {})
        if isinstance(spec, Number):
            good = self._has_symbol(entry.name, entry.symbol, text(row["symbol"]))
            good &= seen == right
        else:  # with no symbol beside it, the label says what it is
            good = text(row["label"]) == wording.get("label") and not row["symbol"]
            if isinstance(spec, Choice):
                good &= seen == wording.get("options", {}).get(value)
            elif isinstance(spec, Flag):
                good &= seen == ("Yes" if value else "No")
            elif isinstance(spec, Listed) and self._version == "1.0.0":  # it gave only their count
                good &= isinstance(value, list) and re.findall("[0-9]+", seen)[-1:] == [str(len(value))]
            else:
                good &= seen == right
        if not good or (row["origin"], text(row["typed"] or "")) != (
            entry.origin,
            text(escape(entry.typed)),
        ):
            told = f'shows "{brief(text(row[0]))}", recomputed "{entry.label}: {right}" ({entry.origin})'
            self._differ(f"input {entry.name}", told, *[entry.name] * (good or entry.origin == "default"))

    def _step(self, row: Found, q: Quantity) -> None:
        place = f"step {q.name}"
        if row["equation"]:
            self._equation(place, row["equation"], q)
            if equal := row.groupdict().get("inch"):
                self._value(place, flat(q.symbol), text(equal), q, inch=True)
        else:
            self._value(place, text(row["symbol"]), text(row["value"]), q)
        replaced = q.replaces if q.replaces and q.replaces.value is not None else None
        if (row["origin"] == "override") != (q.origin == "override") or bool(row["replaced"]) != bool(
            replaced
        ):
            gap = bool(replaced) and row["origin"] == "override"
            self._differ(
                place, "does not show its override as it is", *self._basis(q.name, replaced), gap=gap
            )
        elif replaced:
            self._equation(place, row["replaced"], replaced)

    def _equation(self, place: str, html: str, q: Quantity) -> None:
        """Its result, and the numbers put into it. The formula itself may since have been rearranged."""
        first, *sides, last = re.findall("<math.*?</math>", html)
        value = text(last).removeprefix("= ").replace("− ", "-")
        if _is_obscured(html, last):
            self._differ(place, "its markup can hide a number")
        elif self._value(place, text(first), value, q) and q.value is not None:
            right = re.findall("<math.*?</math>", equation(q))[1:-1]
            seen, due = words("".join(sides)), words("".join(right))
            if [is_number(word) or word for word in seen] == [is_number(word) or word for word in due]:
                good = all(map(same_number, seen, due))
            else:
                lines = [*sides[:1], *(equation(step) for step in q.lineage() if step.value is not None)]
                known = {word for line in lines for word in words(line)}
                if not q.formula:  # it is solved for today, so anything on the sheet may have gone into it
                    known |= {f"{abs(x.value):.9f}" for x in every_quantity(self._result) if x.value}
                good = all(any(same_number(word, k) for k in known) for word in filter(is_number, seen))
            if not good:
                self._differ(place, "has other numbers in its formula", *self._basis(q.name, q))
            elif seen != due or _shape(sides) != _shape(right):
                self._report.redrawn.append(self._lead + place)

    def _table(self, row: Found, table: Table) -> None:
        assert self._known
        name, place = row["name"], f"table {row['name']}"
        left = {key: flat(c.symbol) if c.symbol else key.capitalize() for key, c in table.columns.items()}
        known, keys = self._known["tables"].get(name, {}), []
        inch = self._result.inch and '<p class="columns">' not in row[0]  # beside formulas, it stays metric
        for head, unit in re.findall("<th>(.*?)<br>(.*?)</th>", row["head"]):
            key = next((key for key, today in left.items() if text(head) in (today, known.get(key))), "")
            if not key or text(unit) != shown_unit(table.columns[key].unit, inch):
                self._differ(
                    place, f'has a column "{brief(text(head))} {brief(unit)}" that is not found today', name
                )
                return
            keys.append(key)
            del left[key]
        for key in left.keys() & known:
            self._differ(place, f"lacks its column {key}", name, key, gap=True)
        lines = [line.split("<td>") for line in row["rows"].split("<tr><td>")[1:]]
        if [len(line) for line in lines] != [1 + len(keys)] * len(table.rows()):
            self._differ(place, f"has {len(lines)} rows, recomputed {len(table.rows())}", name)
            return
        due = zip(shown_rows(table, inch), cells(table, inch), strict=True)
        for (title, *seen), ((_, values), (right, *printed)) in zip(lines, due, strict=True):
            title, right = text(title), text(escape(right))
            is_data = table.cases or table.heading == "Series" or (inch and table.row_units)
            # Any other row's name may be reworded.
            if title != right and (is_data or title in table.names or _digits(title) != _digits(right)):
                self._differ(place, f'has a row "{brief(title)}", recomputed "{right}"', name)
                return
            texts = dict(zip(table.columns, printed, strict=True))
            for key, cell in zip(keys, map(text, seen), strict=True):
                if (apart := _apart(cell, values[key], "", "")) > 1.501:
                    told = f'row {right}, {key} shows "{brief(cell)}", recomputed "{texts[key]}"'
                    self._differ(place, told, name, key, gap=not cell)
                    return
                self._report.rounded += [self._lead + place] * (apart > 0.501)

    def _data(self, row: Found | None) -> None:
        """Which file was read, and what it held."""
        measured = self._result.measurement
        if measured and row:
            seen = [line.split("</td><td>") for line in row["channels"].split("</tr>")[:-1]]
            right = previewed(measured, self._result, mentions(self._result.definition))
            due = list(map(_channel, right))
            if self._version == "1.0.0":
                due = [(*c[:3], c[3] if c[0] == "series" else c[3].partition(EXTREMES)[0]) for c in due]
            if (
                list(map(_channel, seen)) == due
                and row["sha256"] == measured.sha256
                and text(escape(measured.file)) in text(row["file"])
                and _digits(row["rows"])[:2] == [str(len(measured.rows)), str(measured.rows[-1])]
            ):
                return
        if row or measured:
            self._differ("measured data", "are not described as the case holds them")

    def _sentences(self, page: Shown) -> None:
        r = self._result

        def said(texts: Iterable[str]) -> list[str]:
            return [text(text_html(words, mentions(r.definition))) for words in texts]

        quantities = every_quantity(r)
        today = [*r.warnings, *r.assumptions, *(t.note for t in r.tables.values())]
        today += [words for c in r.checks.values() for words in (c.label, *remarks(c, r.inch))]
        today += [words for q in quantities for words in (q.label, q.note)]
        today += [worded(words, r) for words in today if r.inch]
        seen = [*page.warnings, *page.sentences, *(row["label"] for row in (*page.results, *page.steps))]
        seen += [row["words"] or "" for row in (*page.steps, *page.tables)]
        for lie in false_statements(map(text, seen), said(today), r):
            self._report.differ(f"{self._lead}wording", lie, self._cause)
        there, warnings = set(map(text, page.warnings)), [worded(warning, r) for warning in r.warnings]
        for warning, printed in zip(warnings, said(warnings), strict=True):
            self._report.additions += [f"{self._lead}warning: {plain(warning)}"] * (printed not in there)

    def _figures(self, rows: list[Found], short: bool) -> None:
        front, further = layout.pictures(self._result, short)
        pictures = front | further
        place = self._lead.removeprefix("record ").removesuffix(", ")
        rows_left = [row for row in rows if row["name"] in pictures]  # a later release may drop a figure
        due = {
            row: render.svg(self._result, picture, row["name"] + f"-{place}" * bool(place))
            for row, picture in self._paired("figure", rows_left, pictures.items())
        }
        for row in rows:
            if not drawings.same(row["svg"], due.get(row, "")):
                self._report.redrawn.append(where := f"{self._lead}figure {row['name']}")
                if lie := next(false_labels(row["svg"], due.get(row, ""), self._result), ""):
                    self._report.differ(where, lie, self._cause)


def _off(seen: str, q: Quantity, inch: bool) -> float:
    value = None if q.value is None else shown_value(q.value, q.unit, inch)
    return _apart(seen, value, shown_unit(q.unit, inch), "unknown" if q.needs else "none")


def _apart(seen: str, value: float | None, unit: str, absent: str) -> float:
    """How far a printed amount is from a value, in units of its last figure."""
    found = re.fullmatch(rf"(-?{NUMBER})(.*)", unescape(seen).replace("−", "-"))
    if value is None or not found:
        return 0 if value is None and seen == absent else float("inf")
    return digits_apart(float(found[1]), value) if found[2].replace(" ", "") == unit else float("inf")


def _is_obscured(equation: str, result: str) -> bool:
    """Whether it is set oddly, or its result as more than a plain number."""
    nested = re.search("<m(?:sub|sup|frac|root|sqrt)", re.sub(POWER, "", result))
    return bool(nested) or len(result) > 500 or not drawings.well_set(equation)


def _shape(sides: list[str]) -> list[str]:
    return re.findall(r"</?m(?:frac|sqrt|root|sub|sup|row)>", re.sub(POWER, "", "".join(sides)))


def _digits(words: str) -> list[str]:
    return re.findall("[0-9]+", text(words))


def _channel(row: Sequence[str]) -> tuple[str, ...]:
    """A column of measured data, without the remark after its unit."""
    meaning, column, unit, values = map(text, row)
    return meaning, column.replace(" ", ""), unit.partition(",")[0], values
