"""The Goodman line of a compression spring's coils, as read from the charts of EN 13906-1."""

from springkit.materials import Material, Row, neighbours, wire
from springkit.sheet.formula import Num, formula
from springkit.sheet.notation import number
from springkit.sheet.worksheet import Sheet

from .places import UNLIMITED_LIFE


@formula("")
def goodman_slope(goodman_max: Num, goodman_H0: Num, tau_knee: Num) -> Num:
    """Slope of the Goodman line up to its knee."""
    return (goodman_max - goodman_H0) / tau_knee


def rows(material: Material | None, hot: bool, peened: bool, cycles: float, d: float) -> list[Row]:
    """Of the chart for the shortest life that is long enough: the row for this wire, or the two around it."""
    lives = material.goodman(peened) if material and hot == bool(material.hot_stress()) else {}
    life = min((life for life in lives if life >= min(cycles, UNLIMITED_LIFE)), default=0)
    return neighbours(lives.get(life, []), d)


def line(found: list[Row], d: float) -> tuple[float, float, float]:
    """Start, slope and top."""
    a, b = found[0], found[-1]
    H0, top, knee = (
        a[key] if a is b else float(wire.between_sizes(d, a["d"], b["d"], a[key], b[key]))
        for key in ("H0", "top", "knee")
    )
    return H0, float(goodman_slope(top, H0, knee)), top


def enter_line(s: Sheet, material: Material, found: list[Row], hot: bool) -> str:
    """Enter the line. Returns words for where it comes from; a line of the user's replaces it."""
    surface = "shot peened" if s.setting("peened") else "not shot peened"
    note = f"{material.name}, {surface}, {number(found[0]['cycles'])} cycles"
    wire.read_curve(s, "goodman_H0", found, "H0", f"{note}.")
    wire.read_curve(s, "goodman_max", found, "top")
    if "goodman_slope" in s.given:
        return ""
    wire.read_curve(s, "tau_knee", found, "knee", label="Lower stress at the line's knee")
    s.step("goodman_slope", goodman_slope)
    s.assume(
        "The Goodman line is a reading from the standard's charts, for room temperature and no corrosion."
    )
    if hot:
        s.assume("The Goodman line holds for bars with a ground surface.")
    if hot and "cycles" not in s.given:
        s.warn(f"Fatigue is checked for {s.show('cycles')} only. The data hold no unlimited life.")
    if "Rm" in s.given:
        s.warn(f"The Goodman line is that of standard {material.name}. It does not follow your `Rm`.")
    return f"EN chart for {note}: {found[0].reference}."
