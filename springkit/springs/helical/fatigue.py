"""The Goodman check of a helical spring's body, against the tables or the user's own line."""

import numpy as np

from springkit.materials import Material, neighbours, wire
from springkit.sheet.errors import InputError
from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.inputs import Flag, Number
from springkit.sheet.notation import number
from springkit.sheet.worksheet import Sheet

from .helix import stress_range


@formula("")
def goodman_slope(goodman_max: Num, goodman_H0: Num, tau_knee: Num) -> Num:
    """Slope of the Goodman line up to its knee."""
    return (goodman_max - goodman_H0) / tau_knee


@formula("MPa", Reference("HS", "figures 7.30 and 7.31"))
def permissible_upper_stress(goodman_max: Num, goodman_H0: Num, goodman_slope: Num, tau_k1: Num) -> Num:
    """The Goodman line: the upper stress that is permissible above a lower one."""
    return np.minimum(goodman_max, goodman_H0 + goodman_slope * tau_k1)


DYNAMIC = {"loading": ("dynamic",)}
OWN_LINE = (
    Number(
        "goodman_H0",
        "Goodman line: start",
        "Permissible upper stress at zero lower stress. A line of your own needs start, slope and top.",
        "MPa",
        wire.STRESS_SPAN,
        symbol="tau_H0",
        when=DYNAMIC,
        override=True,
    ),
    Number(
        "goodman_slope",
        "Goodman line: slope",
        "Rise of the permissible upper stress with the lower stress.",
        "",
        (0, 1),
        symbol="m_G",
        when=DYNAMIC,
        override=True,
    ),
    Number(
        "goodman_max",
        "Goodman line: top",
        "The permissible upper stress never exceeds this.",
        "MPa",
        wire.STRESS_SPAN,
        symbol="tau_max",
        when=DYNAMIC,
        override=True,
    ),
)
LIFE = (
    Flag(
        "peened",
        "Shot peened",
        "Whether the finished spring is shot peened (kugelgestrahlt).",
        when=DYNAMIC,
        default=False,
    ),
    Number(
        "cycles",
        "Number of cycles",
        "The life required (Lastspielzahl). If empty: 1e7, which counts as unlimited; hot formed, 2e6.",
        "",
        (1, 1e12),
        symbol="N",
        binding=True,
        when=DYNAMIC,
    ),
)
UNLIMITED_LIFE = 1e7
_LINE = [spec.name for spec in OWN_LINE]


def enter_table_line(s: Sheet, material: Material | None, hot: bool) -> None:
    """Enter the Goodman line of a compression spring: the table for the shortest life that is long enough."""
    s.section("Fatigue")
    own = _has_own_line(s)
    peened, cycles = s.setting("peened"), s.setting("cycles", 2e6 if hot else UNLIMITED_LIFE)
    lives = material.goodman(peened) if material and hot == bool(material.hot_stress()) else {}
    life = min((life for life in lives if life >= min(cycles, UNLIMITED_LIFE)), default=0)
    surface = "shot peened" if peened else "not shot peened"
    if not (rows := neighbours(lives.get(life, []), s["d"])):
        case = (
            f"{material.name}, {surface}, at {s.show('d')} and {s.show('cycles')}"
            if material
            else "this material"
        )
        enter_own_line(s, f"There is no Goodman diagram for {case}.")
        return
    assert material
    note = f"{material.name}, {surface}, {number(life)} cycles."
    wire.read_curve(s, "goodman_H0", rows, "H0", note)
    wire.read_curve(s, "goodman_max", rows, "top")
    if not own:
        wire.read_curve(s, "tau_knee", rows, "knee", label="Lower stress at the line's knee")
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


def enter_own_line(s: Sheet, reason: str) -> None:
    """Enter the user's line where the tables have none, or else the reason for its absence."""
    _has_own_line(s)
    for name in _LINE:
        s.unknown(name, reason, needs=" ".join(_LINE))


def _has_own_line(s: Sheet) -> bool:
    if not s.given.keys() & _LINE:
        return False
    for name in _LINE:
        s.require(name)
    if s["goodman_max"] < s["goodman_H0"]:
        raise InputError("goodman_max", f"{s.show('goodman_max')} must be at least {s.show('goodman_H0')}.")
    return True


def check_fatigue(s: Sheet) -> None:
    """Compare the stress range with what the entered line permits."""
    s.step("tau_ko_allow", permissible_upper_stress, "Permissible upper stress")
    s.step("tau_kh_allow", stress_range, "Permissible stress range", upper="tau_ko_allow", lower="tau_k1")
    s.check("fatigue", "Fatigue of the coils", "tau_kh", "tau_kh_allow")
