"""The bent loop of an extension spring, as a strongly curved beam."""

import numpy as np

from ..sheet.errors import InputError
from ..sheet.formula import Num, Reference, arcsin, formula, tan
from ..sheet.inputs import Number
from ..sheet.worksheet import Sheet
from . import fatigue, wire


@formula("", Reference("ZO", "[1.5]"))
def curvature_coefficient(d: Num, D_loop: Num) -> Num:
    """Winkler's section coefficient λ of a round wire bent to a circle."""
    return tan(arcsin(d / D_loop) / 2) ** 2


@formula("MPa", Reference("ZO", "[1.4]"))
def inner_stress(F: Num, lam: Num, d: Num, D_loop: Num) -> Num:
    """Tension at the inside of the loop, where it is farthest from the force's line."""
    return 4 * F / (lam * np.pi * d * (D_loop - d))


@formula("", Reference("SO", confidence="B"))
def bending_factor(D_loop: Num, d: Num) -> Num:
    """The makers' factor q for bending stress at the inside of a bend."""
    return (D_loop / d + 0.07) / (D_loop / d - 0.75)


@formula("MPa", Reference("MS"))
def makers_stress(q: Num, F: Num, D_loop: Num, d: Num) -> Num:
    """The same tension as spring makers compute it."""
    return q * (16 * F * D_loop / (np.pi * d**3)) + 4 * F / (np.pi * d**2)


@formula("MPa")
def larger(first: Num, second: Num) -> Num:
    """The larger of two stresses."""
    return np.maximum(first, second)


@formula("MPa", Reference("MS", confidence="B"))
def permissible_bending(Rm: Num) -> Num:
    """Permissible stress in a loop under static load."""
    return 0.7 * Rm


@formula("N")
def permissible_force(F2: Num, sigma_allow: Num, sigma_loop2: Num) -> Num:
    """The force at which the loop reaches its permissible stress."""
    return F2 * (sigma_allow / sigma_loop2)


@formula("MPa")
def stress_range(sigma_loop2: Num, F2: Num, F1: Num) -> Num:
    """Range of the loop's stress, which is proportional to the force."""
    return sigma_loop2 * ((F2 - F1) / F2)


@formula("N/mm", Reference("ZO", "[2.4], corrected"))
def loop_rate(E: Num, d: Num, c: Num, D_loop: Num) -> Num:
    """Rate of one loop; c is 2 for a half loop and 4 for a full loop or hook."""
    return E * d**4 / (c * D_loop**3)


@formula("N/mm", Reference("ZO", "[2.5]"))
def total_rate(R: Num, R_loop: Num) -> Num:
    """Rate of the body and two loops in series."""
    return R * R_loop / (2 * R + R_loop)


_BENT = {"loop": ("full", "half", "hook")}
DIAMETER = Number(
    "D_loop",
    "Mean loop diameter",
    "If it differs from the coils' (Ösendurchmesser).",
    "mm",
    (0.01, 1500),
    when=_BENT,
)
LIMITS = (
    Number(
        "sigma_allow",
        "Permissible loop stress",
        "Bending and tension in the loop. Replaces 0.7 `Rm`.",
        "MPa",
        wire.STRESS_SPAN,
        when=_BENT,
        override=True,
    ),
    Number(
        "sigma_h_allow",
        "Permissible range in the loop",
        "The stress range that a bent loop bears for the life required, from your own tests.",
        "MPa",
        wire.STRESS_SPAN,
        when={**_BENT, **fatigue.DYNAMIC},
    ),
)


def check_loops(s: Sheet) -> None:
    """Enter the stress and the compliance of the bent loops."""
    s.section("Loops")
    if s.setting("D_loop", s["D"]) <= s["d"] * (1 + 1e-6):
        raise InputError(
            "D_loop", f"{s.show('D_loop')} leaves no hole in the loop. It must be above {s.show('d')}."
        )
    s.step("lambda_loop", curvature_coefficient, "Section coefficient of the curved wire")
    s.step(
        "sigma_inner2", inner_stress, "Stress inside the loop, as a curved beam", F="F2", lam="lambda_loop"
    )
    s.step("q", bending_factor, "Stress factor for bending")
    s.step("sigma_q2", makers_stress, "Stress inside the loop, by the makers’ rule", F="F2")
    s.step("sigma_loop2", larger, "Loop stress at point 2", first="sigma_inner2", second="sigma_q2")
    s.step("sigma_allow", permissible_bending)
    s.step("Fn_loop", permissible_force, "Largest force for the loops")
    s.check("loop_stress", "Stress in the loops", "sigma_loop2", "sigma_allow")
    if s.setting("loading") == "dynamic":
        s.step("sigma_h", stress_range, "Stress range in the loop")
        s.unknown("sigma_h_allow", "There are no fatigue data for loops.")
        s.check("loop_fatigue", "Fatigue of the loops", "sigma_h", "sigma_h_allow")
    note = "`c` is 2 for a half loop, and 4 for a full loop or a hook."
    s.step("R_loop", loop_rate, "Rate of one loop", c=2 if s.setting("loop") == "half" else 4, note=note)
    s.step("R_total", total_rate, "Rate with both loops")
    s.assume(
        "Lengths and travels follow from the body's rate `R`. The loops stretch too; `R_total` includes them."
    )
    s.assume(
        "The bend from the last coil into the loop is generous and free of tool marks. It is not checked."
    )
