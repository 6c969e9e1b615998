"""The command line."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from . import __version__, disk
from .files.case import load
from .sheet.errors import InputError, plain
from .sheet.result import Result
from .sheet.summary import as_text, remarks

START = "00-start-here.ipynb"


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows code page lacks some signs
    arguments = _parser().parse_args(argv)
    try:
        return int(arguments.command(arguments))
    except InputError as error:
        print(f"springkit: {error}", file=sys.stderr)
        return 2


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="springkit", description="Spring calculations that can be signed.")
    parser.add_argument("--version", action="version", version=f"springkit {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser("lab", help="open the workbooks in JupyterLab")
    lab.add_argument(
        "folder", nargs="?", type=Path, metavar="FOLDER", help="for your own copy of the workbooks"
    )
    lab.add_argument("--no-browser", action="store_true", help="print the address instead of opening it")
    lab.set_defaults(command=_lab)

    run = commands.add_parser("run", help="print results and checks; exit 0 only for a pass")
    run.add_argument("case", type=Path, metavar="CASE", help="a case file or a record")
    run.add_argument("--json", action="store_true", help="print JSON")
    run.set_defaults(command=_run)

    export = commands.add_parser("export", help="write an HTML record of each case")
    export.add_argument("cases", nargs="+", type=Path, metavar="CASE", help="a case file or a record")
    export.add_argument("-o", "--output", type=Path, metavar="PATH", help="an .html file, or a folder")
    export.add_argument("--overwrite", action="store_true", help="replace a different file of the same name")
    export.set_defaults(command=_export)
    return parser


def _run(arguments: argparse.Namespace) -> int:
    result = load(arguments.case)
    print(_as_json(result) if arguments.json else as_text(result, everything=True))
    return 0 if result.verdict == "pass" else 1


def _as_json(result: Result) -> str:
    checks = {
        name: {"status": check.status, "value": check.value, "limit": check.limit}
        | ({"note": plain(" ".join(notes))} if (notes := remarks(check)) else {})
        for name, check in result.checks.items()
    }
    content = {
        "calculation": result.calculation,
        "verdict": result.verdict,
        "results": result.results,
        "units": result.units,
        "checks": checks,
        "warnings": result.warnings,
    }
    return json.dumps(content, indent=1, allow_nan=False)


def _export(arguments: argparse.Namespace) -> int:
    from .views.record import save_record

    output: Path | None = arguments.output
    one_file = output and output.suffix.lower() in (".html", ".htm") and not output.is_dir()
    records: dict[Path, Result] = {}
    for case in _expanded(arguments.cases):  # every case is computed before any record is written
        try:
            result = load(case)
        except InputError as error:
            raise error if str(case) in str(error) else InputError(str(case), str(error)) from None
        target = output if output and one_file else (output or case.parent) / f"{case.stem}.html"
        if target in records:
            raise InputError(
                str(target), "Two cases would share this record. Give -o a folder, or rename one."
            )
        records[target] = result
    for target, result in records.items():
        print(f"{save_record(result, target, overwrite=arguments.overwrite)}: {result.verdict}")
    return 0


def _expanded(paths: list[Path]) -> list[Path]:
    """Windows shells hand *.toml over as it is."""
    matches = (sorted(path.parent.glob(path.name)) if path.stem == "*" else [] for path in paths)
    return [match for path, found in zip(paths, matches, strict=True) for match in found or [path]]


def _lab(arguments: argparse.Namespace) -> int:
    package = Path(__file__).parent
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
