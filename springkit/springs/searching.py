"""What every search puts on the sheet, be it for coils, for stock springs or for discs."""

from typing import Any

import numpy as np

from springkit.sheet.errors import InputError
from springkit.sheet.formula import Reference
from springkit.sheet.table import Column
from springkit.sheet.worked import Worked
from springkit.sheet.worksheet import Sheet

FOUND = Reference(place="found by the search")
RANKINGS = {
    "mass": "Least mass",
    "diameter": "Smallest outer diameter",
    "length": "Shortest",
    "margin": "Greatest margin",
}
SYMBOLS = {"tried": "N_tried", "fitting": "N_fit", "wanted": "N_req", "utilisation": "u"}


def refuse_swapped_forces(s: Sheet) -> None:
    """F1, which is 0 unless given, must be below F2."""
    if s.setting("F1", 0) >= s["F2"]:
        raise InputError("F2", f"{s.show('F2')} must be above {s.show('F1')}. Point 1 is the lighter load.")


def utilisation_column(percent: Any) -> Column:
    """The candidates' utilisations, rounded up like those of the checks."""
    return Column("u", "%", np.ceil(np.round(percent, 7)))


def enter_choice(s: Sheet, best: Worked, name: str, note: str, source: Reference = FOUND) -> None:
    """Enter a value that the search chose, with the label and symbol that it has in the best spring."""
    chosen = best.quantities[name]
    s.symbols[name] = chosen.symbol
    s.datum(name, chosen.value or 0, source, note, chosen.label, chosen.unit)


def check_margin(s: Sheet, utilisation: float, note: str) -> None:
    """Enter the best spring's highest utilisation in per cent, and check it if the user wants a margin."""
    s.datum("utilisation", utilisation, FOUND, note, "Highest utilisation", "%")
    if s["utilisation_max"] < 100:
        s.check("margin", "Margin", "utilisation", "utilisation_max")
