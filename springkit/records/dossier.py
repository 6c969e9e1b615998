"""The dossier: several records in one HTML file, behind a cover with their verdicts."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from springkit import disk
from springkit.results.result import Result, inside
from springkit.sheet.errors import InputError
from springkit.sheet.progress import progress
from springkit.sheet.worked import Condition, Worked

from . import record
from .case import TITLE_BLOCK, cover_text, title_block
from .embedded import COVER_ID
from .page import OWN, Part, Stamp, bound, reference
from .templates import render


def save_dossier(
    results: Iterable[Result], path: str | PathLike[str], *, overwrite: bool = False, **cover: str
) -> Path:
    """Bind the records of these results into one HTML file. Further keywords fill the cover's title block.

    A different file at `path` is replaced only with `overwrite`.
    """
    listed = list(results) if isinstance(results, Iterable) else []
    if not listed or not all(isinstance(result, Result) for result in listed):
        raise InputError("results", "Give a list of one or more results, such as [first, second].")
    worked = list(map(inside, listed))
    return disk.write(Path(path), page(worked, cover_for(worked, cover)), overwrite)


def cover_for(results: Sequence[Worked], fields: Mapping[str, object]) -> dict[str, str]:
    """The cover's title block. It takes over a project that all the records share."""
    projects = {result.record.get("project", "") for result in results}
    return title_block({"project": projects.pop() if len(projects) == 1 else "", **fields}, Path())


def page(results: Sequence[Worked], cover: Mapping[str, str], stamp: Stamp = OWN) -> str:
    """The dossier."""
    parts = []
    with progress() as tell:
        for number, result in enumerate(results, 1):
            tell(f"Working on record {number} of {len(results)}…")
            parts.append(record.part(result, stamp, number))
    counts, title = Counter(result.verdict for result in results), cover.get("title", "Spring calculations")
    html = render(
        "cover.html",
        block=dict.fromkeys(TITLE_BLOCK, "") | dict(cover),
        title=title,
        tally=", ".join(f"{counts[v]} {v}" for v in ("pass", "incomplete", "fail")),
        records=list(zip(results, parts, map(_most_utilised, results), strict=True)),
        sections=record.SECTIONS,
        cover=cover_text(cover, len(results)),
        cover_id=COVER_ID,
    )
    return bound([Part(html, title, reference(cover), "cover of the dossier"), *parts], stamp)


def _most_utilised(result: Worked) -> Condition | None:
    """The check nearest its limit. One that fails comes first, even if it has no utilisation."""
    worst = max(result.checks.values(), key=lambda c: (c.status == "fail", c.utilisation or 0), default=None)
    return worst if worst and worst.utilisation is not None else None
