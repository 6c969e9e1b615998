"""Time and peak memory for a curve of a million rows, each file in a process of its own (Linux or macOS).

uv run python tests/benchmarks/large_file.py
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import openpyxl

RUN = """
import os, resource, sys, time
start = time.perf_counter()
import springkit
result = springkit.measured_curve(file=sys.argv[1])
read = time.perf_counter()
assert result.points == 1e6 and abs(result.R - 5) < 1e-3
springkit.save_record(result, sys.argv[1] + ".html")
saved = time.perf_counter()
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
size = os.path.getsize(sys.argv[1] + ".html") / 1e6
print(f"result {read - start:.1f} s, record of {size:.1f} MB {saved - read:.1f} s more, peak {peak:.0f} MB")
"""


def write(folder):
    s = 10 - 10 * np.cos(np.linspace(0, 20 * np.pi, 1_000_000))
    F = 5 * s + np.random.default_rng(1).normal(0, 0.05, len(s))
    rows = np.c_[np.arange(len(s)) / 500, s, F, s / 80, F / 12, s * 0].round(5)
    layouts = {
        "quoted.csv": ("Time,Extension,Load,Strain,Stress,Cycle\ns,mm,N,%,MPa,", '"%.5f"', ",", 6),
        "german.csv": ("Zeit [s];Weg [mm];Kraft [N]", "%20.12e", ";", 3),
        "aligned.txt": ("    Time [s]  Travel [mm]    Force [N]", "%12.5f", " ", 3),
    }
    for name, (head, number, separator, width) in layouts.items():
        np.savetxt(folder / name, rows[:, :width], number, separator, header=head, comments="")
    german = folder / "german.csv"
    german.write_bytes(german.read_bytes().replace(b".", b","))
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [["Travel [mm]", "Force [N]"], *rows[:, 1:3].tolist()]:
        sheet.append(row)
    book.save(folder / "book.xlsx")


if __name__ == "__main__":
    if sys.argv[1:]:
        write(Path(sys.argv[1]))
    else:
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run(
                [sys.executable, __file__, folder], check=True
            )  # a child inherits its parent's peak
            for path in sorted(Path(folder).iterdir()):
                print(f"{path.name:12} {path.stat().st_size / 1e6:3.0f} MB: ", end="", flush=True)
                subprocess.run([sys.executable, "-c", RUN, path], check=True)
