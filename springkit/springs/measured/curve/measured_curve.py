"""A force–travel curve from a test machine: rate, preload, linearity and hysteresis."""

import numpy as np

from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import InputError
from springkit.sheet.formula import Reference
from springkit.sheet.inputs import Group, Number, Text
from springkit.sheet.worksheet import NOISE, Sheet
from springkit.springs import arithmetic
from springkit.springs.measured import readings
from springkit.springs.measured.tables.source import PLACE, File

from . import design, reader
from .curve import enter_curve
from .hysteresis import enter_hysteresis
from .landmarks import enter_landmarks, is_staged
from .line import WINDOW, enter_line, is_given, no_line


def work(s: Sheet) -> None:
    """Work from the file to the checks."""
    if s.given.keys() & {"window_low", "window_high"} and s.setting("window_low") >= s.setting("window_high"):
        raise InputError("window_low", f"{s.show('window_low')} must be below {s.show('window_high')}.")
    c = s.kept["curve"] = enter_curve(s, readings.enter_file(s, reader.read, (*_COLUMNS, *PLACE)))
    s.section("Rate and preload")
    bent = ""
    if c.cycle and c.parts:
        bent = enter_line(s, c, c.cycle, c.parts)
        if c.window is not None:
            enter_landmarks(s, c, c.parts)
            if is_staged(s) and not is_given(s):
                bent = bent or "The curve has more than one rate."
    else:
        s.setting("window_low")
        s.setting("window_high")
        if c.s is None:
            no_line(s, "The file has no column of travel.", "travel_column")
        else:
            reason = "The force never rises in size, so there is no loading. Check the machine's zero."
            no_line(s, reason, "force_column")
    s.section("Hysteresis")
    enter_hysteresis(s, c)
    design.enter_design(s, c)

    s.section("Against the drawing" if "design" not in s.given else "Against the design")
    if "design" not in s.given or s.given.keys() & {"R_nominal", "R_tolerance"}:
        _check_rate(s, bent)
    for name in ("linearity", "hysteresis"):
        if f"{name}_max" in s.given:
            s.check(name, name.capitalize(), name, f"{name}_max")
    s.assume(
        "The machine is taken as rigid and calibrated. If it yields, the spring is stiffer than it appears."
    )


def _check_rate(s: Sheet, bent: str) -> None:
    if "R_nominal" not in s.given and "design" in s.given and (rate := s.given["design"].held.get("R")):
        s.datum("R_nominal", rate, Reference(place="from the design"))
    elif "R_tolerance" in s.given:
        s.require("R_nominal")
    absent = [name for name in ("R_nominal", "R_tolerance") if name not in s]
    for name in absent:
        s.unknown(name, "There is nothing to compare the rate with.", needs=" ".join(absent))
    s.step(
        "R_deviation", arithmetic.relative_deviation, "Rate above nominal", actual="R", expected="R_nominal"
    )
    label = "Departure from the nominal rate"
    if bent and not absent and abs(s["R_deviation"]) > s["R_tolerance"] * (1 + NOISE / 2):
        # An average over a bend fails no more than it passes.
        s.unknown("R_departure", bent, label, "N/mm", "window_low window_high")
    else:
        s.step("R_departure", arithmetic.distance, label, unit="N/mm", actual="R", expected="R_nominal")
    label = "Tolerance of the rate"
    s.step("R_allow", arithmetic.share, label, unit="N/mm", percent="R_tolerance", whole="R_nominal")
    doubt = bent and f"{bent} Move `window_low` and `window_high`."
    if not doubt and (s.get("R_ci") or 0) > (s.get("R_allow") or np.inf):
        doubt = f"The rate is less certain, {s.show('R_ci')}, than its tolerance is wide. Record more points."
    s.check("rate", "Rate", "R_departure", "R_allow", doubt)


FILE = File(
    "file", "Export of the machine", "A table of force and travel, as text or as a workbook.", "curve.csv"
)
_COLUMNS = (
    Text("force_column", "Column of force", "Its heading, or its letter as in a spreadsheet."),
    Text(
        "travel_column", "Column of travel", "Its heading, or its letter. It may be a length or a position."
    ),
    Number(
        "specimen",
        "Specimen",
        "If several stand side by side: 1 for the first.",
        "",
        (1, 1000),
        whole=True,
        symbol="i",
    ),
)
_WINDOW = "Of the first loading's peak force. Left empty, the window moves to the spring's line if it must."

CALCULATION = Calculation(
    "measured_curve",
    "Measured spring curve",
    "A straight line by least squares, through a window on the spring's line in the first loading.",
    (
        Group("Data", (FILE,)),
        Group(
            "Window for the rate",
            (
                Number(
                    "window_low", "Window from", _WINDOW, "%", (0, 100), symbol="p_low", default=WINDOW[0]
                ),
                Number(
                    "window_high", "Window to", _WINDOW, "%", (0, 100), symbol="p_high", default=WINDOW[1]
                ),
            ),
        ),
        Group(
            "Drawing",
            (
                readings.R_NOMINAL,
                readings.R_TOLERANCE,
                Number(
                    "linearity_max",
                    "Permissible non-linearity",
                    "Of the peak force, or of that at solid. Unchecked if empty.",
                    "%",
                    (0.001, 100),
                    symbol="e_max",
                ),
                Number(
                    "hysteresis_max",
                    "Permissible hysteresis",
                    "Of the work of loading. Unchecked if empty.",
                    "%",
                    (0.001, 100),
                    symbol="h_max",
                ),
            ),
        ),
        design.GROUP,
        Group(
            "How the file is read",
            (
                *_COLUMNS,
                readings.FORCE_UNIT,
                readings.unit_choice("travel_unit", "Unit of travel", "mm cm m µm in", "mm"),
                *PLACE,
            ),
            folded=True,
        ),
    ),
    work,
    key_results=(
        "R",
        "R_ci",
        "R_initial",
        "R_final",
        "F0",
        "s_idle",
        "s_contact",
        "F_preload",
        "s_solid",
        "F_solid",
        "F1",
        "F2",
        "linearity",
        "hysteresis",
        "F_max",
        "s_max",
        "F_low",
        "F_high",
        "points",
        "window_points",
    ),
    example={"file": FILE.example(), "R_nominal": 5, "R_tolerance": 5},
    symbols={
        "points": "N",
        "window_points": "N_window",
        "linearity": "e",
        "hysteresis": "h",
        "F_off": "Delta_F",
        "R_deviation": "delta_R",
        "R_departure": "Delta_R",
        "R_allow": "T_R",
        "F0_initial": "F_0initial",
        "F0_line": "F_0line",
        **design.SYMBOLS,
    },
)
