"""Verifies a comparison that an earlier release bound into a dossier. It repeats what its records show."""

import re
from collections.abc import Mapping, Sequence

from springkit.drawing import render
from springkit.records import comparison
from springkit.sheet.worked import Worked

from . import drawings
from .markup import Shown
from .report import Report
from .words import brief, text


def compare(
    report: Report, lead: str, page: Shown, records: Mapping[int, Shown], results: Sequence[Worked]
) -> None:
    """Each cell must be that of its record, which is verified in its turn, or else today's."""
    own, today = list(map(_rows, records.values())), comparison.rows(results)
    heads = [text(head).replace(" ", "") for head in re.findall("<br>(.*?)</th>", page.contents[0][0])]
    names = [
        f"Record{n}:{text(dict(shown.fields)['title']).replace(' ', '')}" for n, shown in records.items()
    ]
    if len(heads) != len(names) or not all(map(str.startswith, heads, names)):
        report.differ(f"{lead}heading", "does not name its records")
    keys = [(row["kind"], row["name"]) for row in page.results]
    for key in sorted({key for rows in own for key in rows if key[0] != "input" or key in today} - {*keys}):
        report.differ(f"{lead}row {key[1]}", "is missing from the page")
    for key, row in zip(keys, page.results, strict=True):
        if key == ("verdict", "calculation"):  # it is wording
            continue
        cells = list(map(_cell, re.findall("<td>(.*?)</td>", row["cells"])))
        absent = comparison.ABSENT.get(key[0], "")
        due = [_cell(cell)[1] for cell in today[key].cells] if key in today else [absent] * len(own)
        good = len(cells) == len(own)
        for (label, cell), rows, right in zip(cells, own, due, strict=False):
            unlisted = ("", absent if key[0] in ("check", "input") else right)
            named, value = rows.get(key, unlisted)
            good &= cell in (right, value) and not (label and not named and key[0] in ("verdict", "check"))
            good &= named.replace(" ", "") in ("", (label or text(row["label"])).replace(" ", ""))
        if not good:
            report.differ(f"{lead}row {key[1]}", f'shows "{brief(text(row[0]))}", which its records do not')
    for figure in page.figures:
        picture = comparison.overlays(results).get(figure["name"])
        prefix = f"{figure['name']}-C{re.sub('[^0-9]', '', lead)}"
        if not (picture and drawings.same(figure["svg"], render.svg(results[0], picture, prefix))):
            report.redrawn.append(f"{lead}figure {figure['name']}")


def _cell(html: str) -> tuple[str, str]:
    """The cell's own label, if that of its row does not fit it, and its value."""
    label, _, value = html.partition("</small><br>") if html.startswith("<small>") else ("", "", html)
    return text(label), text(value)


def _rows(shown: Shown) -> dict[tuple[str, str], tuple[str, str]]:
    """The label and the cell that a record gives for each row."""
    verdict = re.search("data-verdict>(.*?)<", shown.html)
    assert verdict
    found = {
        ("verdict", "verdict"): ("", verdict[1].lower()),
        ("verdict", "warnings"): ("", str(len(shown.warnings))),
    }
    for kind, rows in (("input", shown.inputs), ("result", shown.results)):
        found |= {(kind, row["name"]): (row["label"] + row["symbol"], row["value"]) for row in rows}
    for row in shown.checks:
        status, used = row[0].rpartition('"status">')[2], f", {row['percent']} %" * bool(row["percent"])
        cell = f"{text(status)}{used} {row['value']}, limit {row['limit']}"
        found["check", row["name"]] = (row["label"], cell)
    return {key: (text(label), text(cell)) for key, (label, cell) in found.items()}
