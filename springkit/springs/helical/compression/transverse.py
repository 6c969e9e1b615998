"""A compression spring whose parallel ends are shifted sideways, as Haringx's column."""

import numpy as np

from springkit.sheet.formula import Num, Reference, formula, tan
from springkit.sheet.inputs import Number
from springkit.sheet.worksheet import Sheet

_SOURCE = Reference("BM", "after Haringx", "B")


@formula("N·mm²", _SOURCE)
def bending_stiffness(R: Num, L2: Num, D: Num, G: Num, E: Num) -> Num:
    """That of the coils as a column, at their loaded length."""
    return R * L2 * D**2 / (2 * (1 + 2 * G / E))


@formula("N", _SOURCE)
def shear_stiffness(R: Num, L2: Num, E: Num, G: Num) -> Num:
    """The same in shear."""
    return R * L2 * E / G


@formula("1/mm", _SOURCE)
def wave_number(F: Num, S_Q: Num, B_Q: Num) -> Num:
    """The column bends as a sine of this."""
    return np.sqrt(F * (1 + F / S_Q) / B_Q)


@formula("mm", _SOURCE)
def lever(F: Num, S_Q: Num, q_Q: Num, L2: Num) -> Num:
    """Moment at an end over the sideways force."""
    return (1 + F / S_Q) * tan(90 / np.pi * q_Q * L2) / q_Q


@formula("N/mm", _SOURCE)
def rate(F: Num, a_Q: Num, L2: Num) -> Num:
    """Sideways force over sideways travel."""
    return F / (2 * a_Q - L2)


@formula("N")
def force(R_Q: Num, sQ: Num) -> Num:
    """Sideways force."""
    return R_Q * sQ


@formula("MPa", _SOURCE)
def stress(F_Q: Num, a_Q: Num, d: Num) -> Num:
    """What the moment at the ends adds to the wire's plain shear stress."""
    return 16 * F_Q * a_Q / (np.pi * d**3)


@formula("MPa")
def with_sideways(tau: Num, k_Q: Num, tau_Q: Num) -> Num:
    """A stress and the added one, with the same factor."""
    return tau + k_Q * tau_Q


TRAVEL = Number(
    "sQ",
    "Sideways travel",
    "Of one end against the other at point 2, both staying parallel (Querfederweg).",
    "mm",
    (1e-4, 10_000),
    symbol="s_Q",
)
SYMBOLS = {"tau2_Q": "tau_2,Q", "tau_k2_Q": "tau_k2,Q", "tau_kh_Q": "tau_kh,Q"}


def enter(s: Sheet, F: str) -> None:
    """Enter the rate and the added stress under the axial force `F`."""
    s.section("Sideways travel")
    s.step("B_Q", bending_stiffness, "Bending stiffness of the coils")
    s.step("S_Q", shear_stiffness, "Their shear stiffness")
    s.step("q_Q", wave_number, "Wave number", F=F)
    if (s.get("q_Q") or 0) * s["L2"] >= np.pi * (1 - 1e-9):
        s.unknown(
            "a_Q",
            "Free to sway, the spring would buckle at this force, and the formulas end there. Take a "
            "stockier spring, or test one.",
            "Lever",
            "mm",
        )
    else:
        s.step("a_Q", lever, "Lever of the sideways force", F=F)
    s.step("R_Q", rate, "Transverse rate", F=F)
    s.step("F_Q", force, "Sideways force")
    s.step("tau_Q", stress, "Stress that it adds")
    s.assume("Under the sideways travel both ends stay parallel, and neither lifts or slips on its seat.")
    if (s.get("F_Q") or 0) * s["L2"] > s[F] * (s["D"] - s["sQ"]):
        s.warn(f"{s.show('sQ')} tips the ends off their seats. Clamp them, or these figures do not hold.")
