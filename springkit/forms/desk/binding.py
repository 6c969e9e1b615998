"""What is made of several springs, each computed from its file: records, a comparison, the dossier."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from markupsafe import Markup

from springkit.records import comparison, dossier, record
from springkit.records.diff import title
from springkit.sheet.errors import InputError, plain
from springkit.sheet.progress import progress
from springkit.sheet.worked import Worked

from .listing import result_of
from .project import Project, record_of, tidy


def save_records(project: Project, names: Sequence[str]) -> tuple[str, bool]:
    """Say what was saved, and whether a spring was left out."""
    refusals = []
    with progress() as tell:
        for number, name in enumerate(names, 1):
            tell(f"Working on record {number} of {len(names)}…")
            try:
                project.publish(record_of(Path(name)).name, record.page(result_of(project, name)))
            except InputError as error:
                refusals.append(plain(str(error)))
    count = len(names) - len(refusals)
    return " ".join([f"Saved {count} record{'s' * (count != 1)} in the project.", *refusals]), bool(refusals)


def compared(project: Project, names: Sequence[str]) -> Markup:
    """The springs side by side."""
    if not 2 <= len(names) <= 4:
        raise InputError("Compare", "Tick two, three or four springs.")
    results = _results(project, names)
    if len(set(map(title, results))) < len(results):
        stems = (Path(name).stem for name in names)
        results = [replace(r, record={**r.record, "title": s}) for r, s in zip(results, stems, strict=True)]
    return Markup(comparison.view(results))


def comparison_file(project: Project, names: Sequence[str]) -> tuple[str, str]:
    """The name and the text of the same as a page, with the records behind it."""
    results = _results(project, names)
    words = "Comparison of " + ", ".join(Path(name).stem for name in names)
    cover = dossier.cover_for(results, project.shared() | {"title": words[:200]})
    return f"{tidy(words)}.html", comparison.page(results, cover)


def dossier_file(project: Project, names: Sequence[str]) -> tuple[str, str]:
    """The same of the dossier. It takes in each saved comparison whose springs it holds."""
    if not names:
        raise InputError("Dossier", "The project has no spring yet. Choose New spring.")
    results, block = _results(project, names), project.block()
    groups = [[names.index(n) for n in group] for group in saved(project) if set(group) <= set(names)]
    cover = dossier.cover_for(results, {"title": block.get("project", project.folder.name)} | block)
    return f"{tidy(cover['title'])} (dossier).html", dossier.page(results, cover, comparisons=groups)


def _results(project: Project, names: Sequence[str]) -> list[Worked]:
    """All of them, or one error that names each spring without a result."""
    results, errors = [], []
    for name in names:
        try:
            results.append(result_of(project, name))
        except InputError as error:
            errors.append(error)
    if errors:
        others = [f"{error.name} has none either." for error in errors[1:] if error.name != errors[0].name]
        raise InputError(errors[0].name, " ".join([errors[0].message, *others]))
    return results


def saved(project: Project) -> list[list[str]]:
    """The saved comparisons whose springs are all there."""
    with suppress(InputError):
        there = set(project.names())
        return [names for names in project.comparisons() if there.issuperset(names) and 2 <= len(names) <= 4]
    return []


def without(project: Project, names: Sequence[str]) -> list[list[str]]:
    """The saved comparisons but that of these springs."""
    return [group for group in project.comparisons() if set(group) != set(names)]
