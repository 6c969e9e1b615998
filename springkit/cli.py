"""The command line."""

import argparse
import io
import json
import os
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from . import __version__, disk
from .records.case import contents, load
from .records.diff import diff
from .results.result import Result, inside, public
from .results.text import as_text, remarks
from .sheet.errors import InputError, explained, plain
from .sheet.worked import Worked

START = "00-start-here.ipynb"


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows code page lacks some signs
    try:
        try:
            arguments = _parser().parse_args(argv)
            return int(arguments.command(arguments))
        finally:
            if sys.stdout:
                sys.stdout.flush()  # a full disk shows only now
    except KeyboardInterrupt:
        _say("Interrupted.")
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        _silence(sys.stdout)
        return 141
    except OSError as error:
        if error.filename:
            return _refuse(InputError(str(error.filename), f"{error.strerror}. Choose another place."))
        _silence(sys.stdout)
        return _refuse(InputError("output", f"Cannot be written: {error.strerror}. Send it elsewhere."))
    except MemoryError:
        return _refuse(InputError("memory", "There is too little. Close other programs, or use fewer rows."))
    except Exception as error:  # left to Python, it would exit with 1, which says that the spring fails
        return _refuse(explained(error))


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

    export = commands.add_parser("export", help="write an HTML record of each case, or one dossier of all")
    export.add_argument("cases", nargs="+", type=Path, metavar="CASE", help="a case file, record or dossier")
    export.add_argument("-o", "--output", type=Path, metavar="PATH", help="an .html file, or a folder")
    export.add_argument("--title", help="the title on a dossier's cover")
    export.add_argument("--overwrite", action="store_true", help="replace a different file of the same name")
    export.set_defaults(command=_export)

    verify = commands.add_parser("verify", help="recompute records; exit 1 if anything differs")
    verify.add_argument("records", nargs="+", type=Path, metavar="RECORD", help="a record or a dossier")
    verify.set_defaults(command=_verify)

    compare = commands.add_parser("diff", help="list what changed between two revisions")
    for side in ("old", "new"):
        compare.add_argument(side, type=Path, metavar=side.upper(), help="a case file or a record")
    compare.set_defaults(command=_diff)
    return parser


def _run(arguments: argparse.Namespace) -> int:
    result = inside(load(arguments.case))
    print(_as_json(result) if arguments.json else as_text(result, everything=True))
    return 0 if result.verdict == "pass" else 1


def _as_json(result: Worked) -> str:
    checks = {
        name: {key: getattr(check, key) for key in ("status", "value", "limit", "utilisation")}
        | ({"note": plain(" ".join(notes))} if (notes := remarks(check)) else {})
        for name, check in result.checks.items()
    }
    content = {
        "calculation": result.calculation,
        "verdict": result.verdict,
        "results": result.results,
        "units": result.units,
        "checks": checks,
        "warnings": list(map(plain, result.warnings)),
    }
    return json.dumps(content, indent=1, allow_nan=False)


def _export(arguments: argparse.Namespace) -> int:
    from .records.dossier import save_dossier
    from .records.record import save_record

    output: Path | None = arguments.output
    one_file = (
        output if output and output.suffix.lower() in (".html", ".htm") and not output.is_dir() else None
    )
    records: list[tuple[Path, Result]] = []
    paths, cover = _expanded(arguments.cases), None
    for path in paths:  # every case is computed before any record is written
        with _about(path):
            cases, cover, _ = contents(disk.read_text(path), str(path), path.parent)
            for number, case in enumerate(cases, 1):
                name = f"{path.stem}.html" if cover is None else f"{path.stem}-{number}.html"
                records.append((one_file or (output or path.parent) / name, public(case.run())))
    cover = cover if len(paths) == 1 else None  # a dossier that is written anew keeps its own
    if one_file and (len(records) > 1 or cover is not None):
        fields = {**(cover or {}), **({"title": arguments.title} if arguments.title else {})}
        results = [result for _, result in records]
        path = save_dossier(results, one_file, overwrite=arguments.overwrite, **fields)
        print(f"{path}: {', '.join(result.verdict for result in results)}")
        return 0
    if arguments.title:
        raise InputError("--title", "Only a dossier takes it. Give several cases and -o with an .html file.")
    for target, count in Counter(str(target).casefold() for target, _ in records).items():
        if count > 1:
            raise InputError(target, "Two cases would share this record. Rename one, or bind a dossier.")
    for path, result in records:
        print(f"{save_record(result, path, overwrite=arguments.overwrite)}: {result.verdict}")
    return 0


def _verify(arguments: argparse.Namespace) -> int:
    from .records.verification.verify import verified

    code = 0
    for path in _expanded(arguments.records):
        try:
            with _about(path):
                found, _ = verified(disk.read_text(path), str(path))
        except InputError as error:  # the others are still worth a look
            code = _refuse(error)
        else:
            print(found, flush=True)
            code = max(code, not found.ok)
    return code


def _diff(arguments: argparse.Namespace) -> int:
    results = []
    for path in (arguments.old, arguments.new):
        with _about(path):
            results.append(load(path))
    print(diff(*results))
    return 0


@contextmanager
def _about(path: Path) -> Iterator[None]:
    """Among several files, a message must name its own."""
    try:
        yield
    except InputError as error:
        raise error if str(path) in str(error) else InputError(str(path), str(error)) from None


def _refuse(error: InputError) -> int:
    _say(str(error).removeprefix("springkit: "))
    return 2


def _say(words: str) -> None:
    try:
        print(f"springkit: {words}", file=sys.stderr, flush=True)
    except OSError:
        _silence(sys.stderr)


def _silence(stream: TextIO) -> None:
    """Drop what a stream could not write, or Python tries again as it ends."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _expanded(paths: list[Path]) -> list[Path]:
    """Windows shells hand *.toml over as it is."""
    matches = (
        sorted(path.parent.glob(path.name)) if "*" in path.name and "**" not in path.name else []
        for path in paths
    )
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
