"""What is made of several springs, each computed from its file: records, a comparison, the dossier."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from markupsafe import Markup

from springkit.records import comparison, dossier, record
from springkit.sheet.errors import InputError, plain
from springkit.sheet.progress import progress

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
    return Markup(comparison.view([result_of(project, name) for name in names]))


def comparison_file(project: Project, names: Sequence[str]) -> tuple[str, str]:
    """The name and the text of the same as a page, with the records behind it."""
    results = [result_of(project, name) for name in names]
    title = "Comparison of " + ", ".join(Path(name).stem for name in names)
    cover = dossier.cover_for(results, project.shared() | {"title": title[:200]})
    return f"{tidy(title)}.html", comparison.page(results, cover)


def dossier_file(project: Project, names: Sequence[str]) -> tuple[str, str]:
    """The same of the dossier. It takes in each saved comparison whose springs it holds."""
    if not names:
        raise InputError("Dossier", "The project has no spring yet. Choose New spring.")
    results, block = [result_of(project, name) for name in names], project.block()
    groups = [[names.index(n) for n in group] for group in saved(project) if set(group) <= set(names)]
    cover = dossier.cover_for(results, {"title": block.get("project", project.folder.name)} | block)
    return f"{tidy(cover['title'])} (dossier).html", dossier.page(results, cover, comparisons=groups)


def saved(project: Project) -> list[list[str]]:
    """The saved comparisons whose springs are all there."""
    with suppress(InputError):
        there = set(project.names())
        return [names for names in project.comparisons() if there.issuperset(names) and 2 <= len(names) <= 4]
    return []


def without(project: Project, names: Sequence[str]) -> list[list[str]]:
    """The saved comparisons but that of these springs."""
    return [group for group in project.comparisons() if set(group) != set(names)]
