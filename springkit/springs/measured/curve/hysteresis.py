"""The work that a spring does not give back."""

import numpy as np

from springkit.sheet.notation import amount
from springkit.sheet.worksheet import Sheet
from springkit.springs import arithmetic
from springkit.springs.arithmetic import difference
from springkit.springs.measured.readings import MEASURED

from . import load_cycle
from .curve import Curve
from .line import LEAST_POINTS


def enter_hysteresis(s: Sheet, c: Curve) -> None:
    """Compare the first unloading with the first loading."""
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
