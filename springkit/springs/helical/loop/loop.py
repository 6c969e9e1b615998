"""The bent loop of an extension spring, as a strongly curved beam."""

import numpy as np

from springkit.materials import Material, heat, us_limits, wire
from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import InputError
from springkit.sheet.formula import Num, Reference, arcsin, formula, tan
from springkit.sheet.inputs import Choice, Group, Number
from springkit.sheet.worksheet import AGREEMENT, Sheet
from springkit.springs import bending
from springkit.springs.helical import helix
from springkit.springs.helical.fatigue import fatigue, places

from . import hook


@formula("")
def loop_index(D_loop: Num, d: Num) -> Num:
    """How tightly the loop is bent."""
    return D_loop / d


@formula("", Reference("ZO", "before [1.5]"))
def curvature_coefficient(d: Num, D_loop: Num) -> Num:
    """Winkler's section coefficient λ of a round wire bent to a circle."""
    return tan(0.5 * arcsin(d / D_loop)) ** 2


@formula("MPa", Reference("ZO", "[1.4]"))
def inner_stress(F: Num, lambda_loop: Num, d: Num, D_loop: Num) -> Num:
    """Tension at the inside of the loop, where it is farthest from the force's line."""
    return 4 * F / (lambda_loop * np.pi * d * (D_loop - d))


@formula("MPa", Reference("ZO", "[1.3]"))
def outer_stress(F: Num, lambda_loop: Num, d: Num, D_loop: Num) -> Num:
    """Compression at the outside of the same section."""
    return -(4 * F / (lambda_loop * np.pi * d * (D_loop + d)))


@formula("MPa", Reference("ZO", "[1.7]"))
def straight_stress(F: Num, d: Num, D_loop: Num) -> Num:
    """Tension and bending in straight wire that runs beside the force's line, as a hook's shank does."""
    return 4 * F / (np.pi * d**2) * (1 + 4 * (D_loop / d))


@formula("MPa", Reference("MS"))
def makers_stress(q: Num, F: Num, D_loop: Num, d: Num) -> Num:
    """The tension at the inside of the loop as spring makers compute it."""
    return q * (16 * F * D_loop / (np.pi * d**3)) + 4 * F / (np.pi * d**2)


@formula("N/mm", Reference("ZO", "[2.4], corrected"))
def loop_rate(E: Num, d: Num, c: Num, D_loop: Num) -> Num:
    """Rate of one loop in bending, with c from COMPLIANCE."""
    return E * d**4 / (c * D_loop**3)


@formula("N/mm", Reference("ZO", "[2.5]"))
def total_rate(R: Num, R_loop: Num) -> Num:
    """Rate of the body and two loops in series."""
    return R * R_loop / (2 * R + R_loop)


@formula("%", Reference("ZO", "before [2.6]"))
def rate_change(R: Num, R_loop: Num) -> Num:
    """How much two loops change the rate of the body."""
    return 100 * (1 / (2 * R / R_loop + 1) - 1)


@formula("", Reference("ZO", "[2.6], [2.7], corrected"))
def coils_for_one_per_cent(c: Num, G: Num, E: Num, D_loop: Num, D: Num) -> Num:
    """The coil count at which that change is 1 %."""
    return 99 * c * G / (4 * E) * (D_loop / D) ** 3


FORMS = {"full": "Full loop", "half": "Half loop", "hook": "Hook"}
COMPLIANCE = {"full": 4, "half": 2, "hook": 4}  # the force bends a half circle or a quarter circle of wire
SYMBOLS = places.SYMBOLS | {"lambda_loop": "lambda", "rate_change": "e_R", "n_negligible": "n_lim"}
DIAMETER = Number(
    "D_loop",
    "Mean loop diameter",
    "If it differs from the coils' (Ösendurchmesser).",
    "mm",
    (0.01, 1500),
    when=hook.BENT,
)
LIMITS = (
    bending.limit("Permissible loop stress", hook.BENT),
    bending.range_limit("Permissible range in the loop", hook.BENT),
    *hook.LIMITS,
)


def check_stress(s: Sheet, material: Material | None, hot: bool = False) -> None:
    """Enter the stresses in a loop at both working points, and check the larger of the two methods."""
    s.section("Stress in the loops")
    if s.setting("D_loop", s["D"]) <= s["d"] * (1 + 1e-6):
        raise InputError(
            "D_loop", f"{s.show('D_loop')} leaves no hole in the loop. It must be above {s.show('d')}."
        )
    s.step("w_loop", loop_index, "Index of the loop")
    s.step("lambda_loop", curvature_coefficient, "Section coefficient of the curved wire")
    s.step("q", bending.factor(s), "Stress factor for bending", w="w_loop")
    for i in "12":
        inner, makers = f"sigma_inner{i}", f"sigma_q{i}"
        s.step(inner, inner_stress, f"Inside, curved beam, at point {i}", F=f"F{i}")
        s.step(f"sigma_outer{i}", outer_stress, f"Outside, curved beam, at point {i}", F=f"F{i}")
        s.step(makers, makers_stress, f"Inside, makers’ rule, at point {i}", F=f"F{i}")
        s.step(
            f"sigma_loop{i}", bending.larger_stress, f"Loop stress at point {i}", first=inner, second=makers
        )
    label = "Straight shank at point 2" if s.setting("loop") == "hook" else "As a straight beam, at point 2"
    s.step("sigma_straight2", straight_stress, label, F="F2", note="Always below the stress in the curve.")
    s.step(
        "sigma_h", bending.stress_range, "Stress range in the loop", upper="sigma_loop2", lower="sigma_loop1"
    )
    basis = bending.enter_limit(s, material, "loop")
    s.step(
        "Fn_loop",
        hook.permissible_force,
        "Largest force for the loops",
        limit="sigma_allow",
        stress="sigma_loop2",
    )
    doubt = ""
    if s["D_loop"] < s["D"] * (1 - AGREEMENT):
        s.step("sigma_lead2", straight_stress, "In wire led straight in from the coil", F="F2", D_loop="D")
        s.warn(
            f"The loop is smaller than the coils. Wire that leads straight in to it bears about "
            f"{s.show('sigma_lead2')}. Taper the last coils, or test a sample."
        )
        if s["sigma_lead2"] > (s.get("sigma_allow") or np.inf):
            doubt = (
                "The loop holds, but the wire that leads in to it may not: `sigma_lead2` is over the limit."
            )
    doubt = hook.exact_doubt(s, "Fn_loop") or doubt
    s.check("loop_stress", "Stress in the loops", "sigma_loop2", "sigma_allow", doubt, basis=basis)
    us_limits.warn_if_stricter(s, material, "loop_stress", "loop", s["sigma_loop2"])
    fatigue.check(s, material, places.LOOP, hot)
    hook.check(s, material, hot)
    s.assume("Each loop is a circular arc, pulled at its crown along a line through its centre.")


def enter_compliance(s: Sheet, body: str | None) -> None:
    """Enter the rate of a loop, and what two of them do to the rate `body`, if that is known."""
    s.section("Compliance of the loops")
    c = COMPLIANCE[s.setting("loop")]
    note = "`c` is 2 for a half loop, and 4 for a full loop or a hook."
    s.step("R_loop", loop_rate, "Rate of one loop", c=c, note=note)
    if body:
        s.step("R_total", total_rate, "Rate with both loops", R=body)
        s.step("rate_change", rate_change, "Change against the body alone", R=body)
    s.step("n_negligible", coils_for_one_per_cent, "Coils from which it is under 1 %", c=c)
    if s.setting("loop") == "hook":
        s.assume("A hook gives as much as a full loop. A long straight shank gives more, which is left out.")


def work(s: Sheet) -> None:
    """Work the loops alone."""
    s.require("d")
    material = wire.enter_material(s, ("E", "G"))
    wire.enter_strength(s, material, False, "sigma_allow")
    helix.enter_diameters(s)
    if "n" in s.given:
        s.step("R_body", helix.rate, "Rate of the body")
    s.require("F2")
    s.setting("F1", 0)
    helix.refuse_swapped_points(s, ("F",))
    check_stress(s, material)
    enter_compliance(s, "R_body" if "n" in s.given else None)
    s.assume("Only the loops are checked. The calculation of an extension spring checks the coils as well.")


CALCULATION = Calculation(
    "loop",
    "Extension spring loop",
    "Winkler's curved beam, beside the spring makers' rule.",
    (
        Group(
            "Spring",
            (
                wire.MATERIAL,
                helix.WIRE_DIAMETER,
                *helix.COIL_DIAMETER,
                helix.ACTIVE_COILS,
                Choice("loop", "Ends", "The form of both ends (Ösenform).", FORMS, default="full"),
                DIAMETER,
                hook.RADIUS,
            ),
        ),
        Group("Load", (helix.F1, helix.F2, helix.LOADING, *fatigue.LIFE)),
        Group("Method and temperature", (us_limits.STANDARD, *heat.INPUTS), folded=True),
        wire.OWN_VALUES,
        Group("Own limits", LIMITS, folded=True),
    ),
    work,
    key_results=(
        *("sigma_inner2", "sigma_q2", "sigma_outer2", "sigma_straight2", "sigma_h", "Fn_loop", "Fn_hook"),
        *("R_body", "R_loop", "R_total", "rate_change", "n_negligible", "r_hook_min", "loop_fatigue_life"),
    ),
    example={"material": "DH", "d": 1, "D": 8, "n": 20, "F1": 8, "F2": 20},
    symbols=wire.SYMBOLS | SYMBOLS,
    mixups=(("D", "De"), ("D", "Di"), ("D_loop", "De"), ("D_loop", "Di")),
)
