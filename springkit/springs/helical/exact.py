"""The exact helix with its ends held. The standard's rate takes the coils for flat."""

import numpy as np

from springkit.sheet.formula import Num, Reference, arcsin, arctan, cos, formula, sin, tan
from springkit.sheet.notation import number
from springkit.sheet.worksheet import Sheet
from springkit.springs.arithmetic import relative_deviation

NOTABLE = 3  # per cent
THEORY = Reference(place="theory of thin rods")
SYMBOLS = {"pitch": "p", "l_active": "l_a", "F2_deviation": "e_F", "alpha_free": "alpha_0"}
SYMBOLS |= {"alpha_loaded": "alpha_2", "alpha_solid": "alpha_c"}


@formula("mm", THEORY)
def active_wire(n: Num, D: Num, pitch: Num) -> Num:
    """True length of the wire in the active coils."""
    return n * np.sqrt((np.pi * D) ** 2 + pitch**2)


@formula("°", THEORY)
def free_slope(pitch: Num, D: Num) -> Num:
    """Slope of the wire in the free spring."""
    return arctan(pitch / (np.pi * D))


@formula("°", THEORY)
def pressed_slope(n: Num, pitch: Num, s: Num, l_active: Num) -> Num:
    """Slope after a travel. The wire keeps its length."""
    return arcsin((n * pitch - s) / l_active)


@formula("°", THEORY)
def pulled_slope(n: Num, pitch: Num, s: Num, l_active: Num) -> Num:
    """The same for an extension spring."""
    return arcsin((n * pitch + s) / l_active)


@formula("N", THEORY)
def push(n: Num, l_active: Num, d: Num, G: Num, E: Num, alpha_free: Num, alpha: Num) -> Num:
    """Force from the twisting and the bending of the wire, whose Ip is twice its I."""
    return (
        (2 * np.pi * n / l_active) ** 2
        * (np.pi * d**4 / 64)
        * (2 * G * (sin(alpha_free) - sin(alpha)) + E * (cos(alpha) - cos(alpha_free)) * tan(alpha))
    )


@formula("N", THEORY)
def pull(F0: Num, n: Num, l_active: Num, d: Num, G: Num, E: Num, alpha_free: Num, alpha: Num) -> Num:
    """The same for an extension spring."""
    return F0 + (2 * np.pi * n / l_active) ** 2 * (np.pi * d**4 / 64) * (
        2 * G * (sin(alpha) - sin(alpha_free)) + E * (cos(alpha_free) - cos(alpha)) * tan(alpha)
    )


def force(n: Num, d: Num, D: Num, pitch: Num, G: Num, E: Num, s: Num) -> Num:
    """The force that pushes after a travel, all at once. Both are negative where the coils are pulled."""
    length = active_wire(n, D, pitch)
    return push(n, length, d, G, E, free_slope(pitch, D), pressed_slope(n, pitch, s, length))


def enter_helix(s: Sheet) -> None:
    """Enter the free helix of the `pitch` on the sheet."""
    s.step("l_active", active_wire, "True length of the active wire")
    s.step("alpha_free", free_slope, "Its slope, unloaded")


def compare(s: Sheet) -> bool:
    """Enter how far `F2_exact` is from `F2`. Returns whether that got a warning."""
    s.step(
        "F2_deviation", relative_deviation, "Against the standard's force", actual="F2_exact", expected="F2"
    )
    deviation = s.get("F2_deviation") or 0
    if notable := abs(deviation) >= NOTABLE and s["F2"] > 1e-4:  # a probe's force is lost in round-off
        s.warn(
            f"The pitch is steep. At point 2 the exact helix gives {s.show('F2_exact')}, which is "
            f"{number(abs(deviation), 2)} % {'more' if deviation > 0 else 'less'} than the standard's "
            f"{s.show('F2')}. A smaller spring index flattens the coils."
        )
    return notable
