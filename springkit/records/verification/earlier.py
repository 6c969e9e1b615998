"""Verifies a page of an earlier release: its markup, what surrounds the numbers, and then each record."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from html import escape, unescape

from springkit.records import layout
from springkit.records.case import Contents, fingerprint
from springkit.records.diff import alike
from springkit.records.logo import URI
from springkit.records.page import reference
from springkit.sheet.worked import Worked

from . import layouts, markup, variants
from .history import Release
from .markup import Shown
from .named import Comparison
from .report import EARLIER, Report
from .words import TAG, brief, squeezed, text

_LONGEST_WORD = 70  # a longer one could push a table's last columns off the paper


def compare(page: str, held: Contents, results: Sequence[Worked], release: Release) -> Report:
    """What differs between a page and what its cases give today."""
    report, dossier = Report(drawn_by="the earlier release"), held.cover is not None
    labels = [f"C{number}" for number in range(1, len(held.comparisons) + 1)]
    labels += [str(number) for number in range(1, len(results) + 1) if dossier]
    try:
        frame, parts = layouts.read(page, release.version, labels)
    except markup.Foreign as error:
        report.differ(
            "markup", f'springkit {release.version} did not write this, and it can hide text: "{error}"'
        )
        return report
    if frame != release.frame:
        report.differ("head of the page", f"its head, style sheet or font is not that of {release.version}")
    report.notes.append(
        f"{EARLIER} {release.version} wrote it. Its inputs, numbers and statuses were compared by "
        "name. Its wording was not compared."
    )
    typed = " ".join(words for case in held.texts for words in case) + str(held.cover)
    typed += " ".join(
        words for block in (held.cover or {}, *(r.record for r in results)) for words in block.values()
    )
    typed, records = re.sub(URI, "", typed), parts[-len(results) :]
    for number, (shown, result, case) in enumerate(zip(records, results, held.texts, strict=True), 1):
        lead = f"record {number}, " * dossier
        Comparison(report, lead, result, release).compare(shown)
        foot = f"case {fingerprint(*case)} · verdict: {shown.verdict}"
        _check_surroundings(report, lead, shown, layout.block(result.record, shown.short), foot, typed)
        if fingerprint(*case) not in shown.fingerprint:
            report.differ(f"{lead}case", "does not have the SHA-256 that the page gives")
    if held.cover is not None:
        _check_surroundings(report, "cover, ", parts[0], held.cover, "", typed)
        _check_cover(report, parts[0], records, results, labels)
    for number, (shown, places) in enumerate(zip(parts[1:], held.comparisons, strict=False), 1):
        _check_signs(report, lead := f"comparison {number}, ", shown, typed)
        members = alike([results[place] for place in places])
        variants.compare(report, lead, shown, {place + 1: records[place] for place in places}, members)
    return report


def _check_surroundings(
    report: Report, lead: str, shown: Shown, block: Mapping[str, str], foot: str, typed: str
) -> None:
    """The title block, the margins of the printed pages, and the signs."""
    fields = dict(shown.fields)
    cells = (cell for row in layout.revisions(block.get("revisions", "")) for cell in row)
    block = {**block, "revisions": ";".join(cells), "units": ""}  # as they are printed
    for name in {**block, **fields}:
        seen, right = (
            text(fields.get(name, "")),
            text(escape(block.get(name, ""))),
        )
        if seen != right and (right or name != "title"):  # without a title, the release put in its own words
            report.differ(
                f"{lead}title block, {name}", f'shows "{brief(seen)}", the case has "{brief(right)}"'
            )
    margins = {name: _css_text(string) for name, string in shown.margins.groupdict().items()}
    for name, right in (("title", unescape(fields.get("title", ""))), ("reference", reference(block))):
        seen, right = margins[name], "".join(right.split())
        if seen != right and not (seen.endswith("…") and right.startswith(seen[:-1])):
            report.differ(f"{lead}head of the page", f"its printed margin has another {name}")
    if not margins["footer"].endswith("".join(foot.split())):
        report.differ(f"{lead}head of the page", "its printed foot has another case or verdict")
    _check_signs(report, lead, shown, typed)


def _check_signs(report: Report, lead: str, shown: Shown, typed: str) -> None:
    """Signs that could cover or turn other text."""
    marks = r'(?:data-verdict|class="status")>.' if shown.fields else "(?<=>)[✓✗](?= (?:pass|fail))"
    free = re.sub(f"<pre id.*?</pre>|{marks}", "", shown.html)
    words = squeezed(unescape(re.sub(TAG, " ", free)))
    odd = {c for c in set(words) - {"\u2060"} if c >= "\u2300" or unicodedata.category(c)[0] in "CM"} - set(
        typed
    )
    if odd or max(map(len, words.split(" "))) > _LONGEST_WORD + max(map(len, typed.split(" "))):
        report.differ(
            f"{lead}wording", "has signs or unbroken text that can cover or move what the page shows"
        )


def _css_text(string: str) -> str:
    letters = re.sub(r"\\([0-9a-f]{6})", lambda m: chr(min(int(m[1], 16), 0x10FFFF)), string[1:-1])
    return "".join(letters.split())


def _check_cover(
    report: Report, cover: Shown, records: list[Shown], results: Sequence[Worked], labels: list[str]
) -> None:
    """The cover repeats its records, which are verified in their turn."""
    counts = Counter(shown.verdict for shown in records)
    if (
        Counter({word: int(count) for count, word in re.findall(r"([0-9]{1,9}) (\w+)", cover.tally)})
        != counts
    ):
        report.differ("cover", f'"{brief(text(cover.tally))}" is not the count of its verdicts')
    last = slice(-len(records), None)
    if [[row["name"] for row in rows] for rows in (cover.summaries, cover.contents)] != [
        labels[last],
        labels,
    ]:
        report.differ("cover", "does not list each record once")
        return
    for row, entry, shown, result in zip(
        cover.summaries, cover.contents[last], records, results, strict=True
    ):
        # Release 1.0.0 counted a temperature that does not fail, and later ones do not.
        counted = [c for c in shown.checks if c["status"] == "fail" or "temperature" not in c["label"]]
        worst = [*_worst(shown.checks), *_worst(counted)]
        named = all(
            line["title"] == dict(shown.fields)["title"]
            and "".join(text(line["reference"]).split()).endswith("".join(reference(result.record).split()))
            for line in (row, entry)
        )
        utilised = row.group("class", "bar", "percent", "label") in worst
        if not (named and utilised and row["verdict"] == shown.verdict):
            report.differ(f"summary of record {row['name']}", "is not what that record shows")


def _worst(checks: Sequence[re.Match[str]]) -> list[object]:
    """What a summary may show of these checks: any that is nearest its limit."""
    ranks = [(check["status"] == "fail", int(check["percent"] or 0)) for check in checks]
    return [
        check.group("class", "bar", "percent", "label") if check["percent"] else (None,) * 4
        for check, rank in zip(checks, ranks, strict=True)
        if rank == max(ranks)
    ] or [(None,) * 4]
