"""Run the workbooks again, store their outputs, and rewrite the example records.

    uv run python tools/refresh.py          # everything
    uv run python tools/refresh.py 01 12    # only the workbooks whose names begin like this

Do this after a change that is meant to alter a number, and read the difference before you commit it.
"""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

import springkit

ROOT = Path(__file__).parent.parent
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def refresh(path: Path) -> None:
    """Store a workbook without its widgets: unrun, they would read "model not found"."""
    notebook = nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    NotebookClient(notebook, record_timing=False, store_widget_state=False).execute(cwd=path.parent)
    notebook.metadata = METADATA | {key: text for key, text in notebook.metadata.items() if key == "title"}
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)
    text = nbformat.writes(notebook)  # type: ignore[no-untyped-call]
    path.write_text(text + "\n", encoding="utf-8", newline="\n")


def export() -> None:
    """Rewrite the example records."""
    for case in sorted((ROOT / "workbooks" / "cases").glob("*.toml")):
        springkit.save_record(springkit.load(case), ROOT / "exports" / f"{case.stem}.html", overwrite=True)
    revisions = [springkit.load(ROOT / "workbooks" / "cases" / f"review_{letter}.toml") for letter in "ab"]
    dossier = ROOT / "exports" / "dossier.html"
    springkit.save_dossier(revisions, dossier, overwrite=True, title="Design review of the trumpet spring")


if __name__ == "__main__":
    os.environ["SPRINGKIT_PROGRESS"] = "0"
    for start in sys.argv[1:] or [""]:
        named = sorted(p for p in (ROOT / "workbooks").glob("*.ipynb") if p.name.startswith(Path(start).name))
        if not named:
            sys.exit(f"No workbook's name begins with {start}.")
        for workbook in named:
            refresh(workbook)
    if not sys.argv[1:]:
        export()
