"""The commands that open a page in the browser."""

import argparse
import os
from pathlib import Path

from springkit import disk

START = "00-start-here.ipynb"


def add_to(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    """Offer these commands."""
    lab = commands.add_parser("lab", help="open the workbooks in JupyterLab")
    lab.add_argument(
        "folder", nargs="?", type=Path, metavar="FOLDER", help="for your own copy of the workbooks"
    )
    lab.add_argument("--no-browser", action="store_true", help="print the address instead of opening it")
    lab.set_defaults(command=_lab)


def _lab(arguments: argparse.Namespace) -> int:
    package = Path(__file__).parent.parent
    installed = (package / "workbooks").is_dir()
    source = (package if installed else package.parent) / "workbooks"
    folder: Path = arguments.folder or (Path("springkit-workbooks") if installed else source)
    for file in sorted(source.rglob("*")):
        copy = folder / file.relative_to(source)
        if file.is_file() and ".ipynb_checkpoints" not in file.parts and not copy.exists():
            disk.write(copy, file.read_text(encoding="utf-8"), overwrite=False)
    options = ["--ip=127.0.0.1", f"--LabApp.default_url=/lab/tree/{START}"]
    if arguments.no_browser:
        options.append("--no-browser")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")  # in containers, where there is no other user
    os.chdir(folder)
    from jupyterlab.labapp import LabApp

    LabApp.launch_instance(options)  # type: ignore[no-untyped-call]
    return 0
