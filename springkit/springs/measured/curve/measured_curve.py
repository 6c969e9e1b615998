"""A force–travel curve from a test machine: rate, preload, linearity and hysteresis."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import InputError
from springkit.sheet.formula import Num, formula
from springkit.sheet.inputs import Group, Number, Text
from springkit.sheet.notation import amount
from springkit.sheet.table import Column
from springkit.sheet.worksheet import Sheet
from springkit.springs import arithmetic
from springkit.springs.arithmetic import difference, distance
from springkit.springs.measured import readings, statistics
from springkit.springs.measured.readings import MEASURED
from springkit.springs.measured.tables.measurement import Measurement, damaged
from springkit.springs.measured.tables.source import PLACE, File

from . import load_cycle, reader

LEAST_POINTS = 3
_MOST_LISTED = 40
_CURVED = 5  # per cent, of the window's span within it and of the peak above it


@formula("N", statistics.LEAST_SQUARES)
def intercept(F_mean: Num, R: Num, s_mean: Num) -> Num:
    """Force of the best line at zero travel."""
    return F_mean - R * s_mean


@formula("mm")
def idle_travel(F0: Num, R: Num) -> Num:
    """Travel at which that line has no force."""
    return -F0 / R


@formula("N")
def off_the_line(F: Num, F0: Num, R: Num, s: Num) -> Num:
    """How far a point's force is from the line."""
    return np.abs(F - (F0 + R * s))


@formula("N/mm", statistics.STUDENT)
def slope_confidence(t: Num, R_se: Num) -> Num:
    """Half the confidence interval of a slope."""
    return t * R_se


@dataclass
class Curve:
    """Force and travel, signed so that both rise on loading, with the parts that were evaluated."""

    F: Any
    s: Any
    rows: Any
    cycle: load_cycle.Cycle | None = None
    window: Any = None


def work(s: Sheet) -> None:
    """Work from the file to the checks."""
    if s.setting("window_low") >= s.setting("window_high"):
        raise InputError("window_low", f"{s.show('window_low')} must be below {s.show('window_high')}.")
    c = s.kept["curve"] = _enter_curve(s, readings.enter_file(s, reader.read, (*_COLUMNS, *PLACE)))
    s.section("Rate and preload")
    doubt = ""
    if c.s is None:
        _no_line(s, "The file has no column of travel.", "travel_column")
    elif not c.cycle:
        _no_line(s, "The force never rises, so there is no loading.", "force_column")
    else:
        doubt = _enter_line(s, c, c.cycle)
    s.section("Hysteresis")
    _enter_hysteresis(s, c)

    s.section("Against the drawing")
    if "R_tolerance" in s.given:
        s.require("R_nominal")
    for name in ("R_nominal", "R_tolerance"):
        if name not in s.given:
            s.unknown(
                name,
                "There is nothing to compare the rate with.",
                needs=" ".join(n for n in ("R_nominal", "R_tolerance") if n not in s.given),
            )
    s.step(
        "R_deviation", arithmetic.relative_deviation, "Rate above nominal", actual="R", expected="R_nominal"
    )
    s.step(
        "R_departure",
        distance,
        "Departure from the nominal rate",
        unit="N/mm",
        actual="R",
        expected="R_nominal",
    )
    s.step(
        "R_allow",
        arithmetic.share,
        "Tolerance of the rate",
        unit="N/mm",
        percent="R_tolerance",
        whole="R_nominal",
    )
    if not doubt and (s.get("R_ci") or 0) > (s.get("R_allow") or np.inf):
        doubt = f"The rate is less certain, {s.show('R_ci')}, than its tolerance is wide. Record more points."
    s.check("rate", "Rate", "R_departure", "R_allow", doubt)
    for name in ("linearity", "hysteresis"):
        if f"{name}_max" in s.given:
            s.check(name, name.capitalize(), name, f"{name}_max")
    s.assume(
        "The machine is taken as rigid and calibrated. If it yields, the spring is stiffer than it appears."
    )


def _enter_curve(s: Sheet, measurement: Measurement) -> Curve:
    if list(measurement.channels) not in (["F"], ["F", "s"]) or any(
        np.isnan(c.values).any() for c in measurement.channels.values()
    ):
        raise damaged()
    F = readings.in_base_units(s, ["F"], "N", "force_unit", (-1e9, 1e9))["F"].round(12)
    top = int(abs(F).argmax())
    if F[top] < 0:
        F = 0 - F
        s.assume("The largest force is negative in the file, so the signs of all forces are turned.")
    c = Curve(F, None, measurement.rows, load_cycle.first_cycle(F))
    if "s" in measurement.channels:
        c.s = readings.in_base_units(s, ["s"], "mm", "travel_unit", (-1e7, 1e7))["s"].round(12)
        start, peak = c.cycle[:2] if c.cycle else (0, top)
        sign = -1 if c.s[peak] < c.s[start] else 1
        is_place = re.search(reader.PLACES, measurement.channels["s"].heading.casefold())
        if is_place or sign * c.s[start] < -0.5 * abs(c.s[peak] - c.s[start]):
            s.assume(
                "The travel column is a length or a position. "
                f"Travel counts from its first value, {amount(c.s[0], 'mm')}."
            )
            c.s = (c.s - c.s[0]).round(12)
        c.s = sign * c.s + 0.0
        if sign < 0:
            s.assume("The travel column falls as the force rises, so its sign is turned.")
    s.section("The curve")
    s.datum("points", len(F), MEASURED, label="Number of points")
    s.datum("F_max", float(F[top]), MEASURED, f"In row {c.rows[top]}.", "Largest force", "N")
    if c.s is not None:
        s.datum("s_max", float(abs(c.s).max()), MEASURED, label="Largest travel", unit="mm")
    return c


def _no_line(s: Sheet, reason: str, needs: str) -> None:
    s.warn(f"There is no rate. {reason}")
    for name, label, unit in (
        ("R", "Rate", "N/mm"),
        ("R_ci", "Its 95 % confidence interval, ±", "N/mm"),
        ("F0", "Preload", "N"),
        ("linearity", "Departure from linearity", "%"),
    ):
        s.unknown(name, reason, label, unit, needs)


def _enter_line(s: Sheet, c: Curve, cycle: load_cycle.Cycle) -> str:
    """Returns a reason to doubt the rate, if there is one."""
    note = (
        f"The first loading runs from row {c.rows[cycle.start]} to row {c.rows[cycle.peak]}. "
        f"A loading ends where the force falls by {100 * load_cycle.TURN:.0f} % of its whole range."
    )
    s.datum("F_peak", float(c.F[cycle.peak]), MEASURED, note, "Peak of the first loading", "N")
    later = slice(cycle.peak, None)
    if (fallen := (c.F[later] < s["F_peak"] / 2) & (c.s[later] >= c.s[cycle.peak])).any():
        s.warn(
            f"In row {c.rows[later][fallen.argmax()]} the force is under half of that peak, although the "
            "travel has not gone back. The spring may have broken, buckled or slipped."
        )
    if cycle.more:
        s.warn("The force rises more than once. Only the first loading and unloading are evaluated.")
    for end, words in (("low", "Lower"), ("high", "Upper")):
        s.step(
            f"F_{end}",
            arithmetic.share,
            f"{words} end of the window",
            unit="N",
            percent=f"window_{end}",
            whole="F_peak",
        )
    rising = np.arange(cycle.start, cycle.peak + 1)
    rising = rising[c.F[rising] >= s["F_low"] * (1 - 1e-9)]
    inside = rising[c.F[rising] <= s["F_high"] * (1 + 1e-9)]
    s.datum("window_points", len(inside), MEASURED, label="Points in the window")
    x, y = c.s[inside], c.F[inside]
    if len(inside) < LEAST_POINTS:
        _no_line(
            s,
            f"The window holds {len(inside)} of the {LEAST_POINTS} points that it takes.",
            "window_low window_high",
        )
        return ""
    if np.ptp(x) < 1e-9 or (fit := statistics.sums(x, y)).xy <= 0:
        _no_line(s, "Force and travel do not rise together in the window.", "window_low window_high")
        return ""
    c.window = inside
    if len(inside) <= _MOST_LISTED:
        columns = {"s": Column("s", "mm", x), "F": Column("F", "N", y)}
        s.table(
            "window",
            "The points in the window",
            columns,
            heading="Row",
            names=[str(row) for row in c.rows[inside]],
        )
    s.datum("s_mean", float(x.mean()), MEASURED, label="Their mean travel", unit="mm")
    s.datum("F_mean", float(y.mean()), MEASURED, label="Their mean force", unit="N")
    note = "`S_xx` is the sum of (`s` − `s_mean`)², and `S_xy` that of (`s` − `s_mean`)·(`F` − `F_mean`)."
    s.step("R", statistics.slope, "Rate", unit="N/mm", note=note, S_xy=fit.xy, S_xx=fit.xx)
    note, freedom = (
        "`S_ee` is the sum of the squared residuals, and `f` the number of points less two.",
        len(inside) - 2,
    )
    s.step(
        "R_se",
        statistics.standard_error,
        "Its standard error",
        unit="N/mm",
        note=note,
        S_ee=fit.ee,
        f=freedom,
        S_xx=fit.xx,
    )
    note = "It covers the noise of this one test, not the machine's error or other springs."
    s.step(
        "R_ci", slope_confidence, "Its 95 % confidence interval, ±", note=note, t=statistics.student(freedom)
    )
    note = (
        "The line's force at zero travel. "
        "It is the initial tension only if travel counts from the free length."
    )
    s.step("F0", intercept, "Preload", note=note)
    if s["F0"] < -1e-9 * s["F_peak"]:
        s.step(
            "s_idle",
            idle_travel,
            "Idle travel",
            note="A negative preload means travel before the spring bears.",
        )

    s.section("Linearity")
    off = off_the_line(c.F[rising], s["F0"], s["R"], c.s[rising])
    worst = rising[np.argmax(off)]
    note = f"In row {c.rows[worst]}: the farthest point from the window's lower end up to the peak."
    s.step(
        "F_off",
        off_the_line,
        "Largest departure from the line",
        note=note,
        F=float(c.F[worst]),
        s=float(c.s[worst]),
    )
    s.step("linearity", arithmetic.percentage, "Departure from linearity", part="F_off", whole="F_peak")
    if s["linearity"] > _CURVED:
        s.warn(
            f"The first loading leaves the line by {amount(s['linearity'], '%', figures=2)} of its peak. "
            "The rate holds in the window only."
        )
    # Noise averages out in a parabola through the points; a bend does not.
    bow = np.polyfit((x - x.mean()) / np.ptp(x), y, 2)[0] / 4 if len(np.unique(x)) > 2 else 0
    if abs(bow) > _CURVED / 200 * np.ptp(y):
        s.warn(
            "The curve bends inside the window, so the rate is an average. "
            "Initial tension or closing coils do that. Move the window to a straight part."
        )
        return "The curve is not straight in the window. Move `window_low` and `window_high`."
    return ""


def _enter_hysteresis(s: Sheet, c: Curve) -> None:
    reason = "The file holds no unloading over at least half of the first loading's travel."
    if c.s is not None and (cycle := c.cycle):
        turn = cycle.peak + int(c.s[cycle.peak : cycle.end + 1].argmax())  # creep may go on after the peak
        up, down = slice(cycle.start, turn + 1), slice(turn, cycle.end + 1)
        low, stroke = max(c.s[up].min(), c.s[down].min()), c.s[turn] - c.s[cycle.start]
        dense = len(np.unique(c.s[down])) > LEAST_POINTS  # a jump back to zero is no unloading
        if (
            dense
            and c.s[turn] - low >= stroke / 2 > 0
            and (spent := load_cycle.work(c.s[up], c.F[up], low)) > 0
        ):
            note = (
                f"By trapezia from {amount(low, 'mm')} to {amount(c.s[turn], 'mm')}, the travel that both "
                "ways share."
            )
            s.datum("W_load", spent, MEASURED, note, "Work of the first loading", "N·mm")
            note = f"From row {c.rows[turn]} to row {c.rows[cycle.end]}."
            s.datum(
                "W_unload",
                -load_cycle.work(c.s[down], c.F[down], low),
                MEASURED,
                note,
                "Work given back",
                "N·mm",
            )
            s.step("W_lost", difference, "Work lost", unit="N·mm", actual="W_load", expected="W_unload")
            s.step("hysteresis", arithmetic.percentage, "Hysteresis", part="W_lost", whole="W_load")
            if s["hysteresis"] < -0.5:
                s.unknown(
                    "hysteresis",
                    "More work comes back than went in, so force and travel are out of step.",
                    "Hysteresis",
                    "%",
                )
                s.warn("More work comes back than went in. Check the columns, and whether one signal lags.")
            return
    s.unknown("hysteresis", reason, "Hysteresis", "%")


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
_WINDOW = "Of the first loading's peak force. The rate is fitted between the two."

CALCULATION = Calculation(
    "measured_curve",
    "Measured spring curve",
    "A straight line by least squares, through a window of the first loading.",
    (
        Group("Data", (FILE,)),
        Group(
            "Window for the rate",
            (
                Number("window_low", "Window from", _WINDOW, "%", (0, 100), symbol="p_low", default=30),
                Number("window_high", "Window to", _WINDOW, "%", (0, 100), symbol="p_high", default=70),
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
                    "Of the peak force. Unchecked if empty.",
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
        "F0",
        "s_idle",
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
    },
)
