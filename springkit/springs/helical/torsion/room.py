"""The room that a torsion spring's body takes, and the mandrel or sleeve that it needs."""

import numpy as np

from springkit.materials import Material, wire
from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.notation import amount, number
from springkit.sheet.worksheet import NOISE, Sheet
from springkit.springs.arithmetic import relative_deviation
from springkit.springs.helical import exact, helix

from . import leg, line

MANDREL_SHARE = 0.9  # of the loaded bore; most sources stop there
GUIDING = 2 / 3  # the smaller diameter over the larger, from which a mandrel or a sleeve is taken for a guide


@formula("mm", Reference(confidence="C"))
def close_wound_length(n: Num, d_max: Num) -> Num:
    """Length of a close-wound body. One source has 1 for 1.5."""
    return (n + 1.5) * d_max


@formula("mm", Reference("SO", confidence="B"))
def open_wound_length(n: Num, a: Num, d_max: Num) -> Num:
    """Length of a body with a gap between its coils, but no less than the close-wound rule gives."""
    return np.maximum(n * (a + d_max) + d_max, (n + 1.5) * d_max)


@formula("mm", Reference(confidence="C"))
def loaded_length(n: Num, c: Num, alpha2: Num, d_max: Num) -> Num:
    """Length of a close-wound body that has gained (c = 1) or lost (c = −1) coils."""
    return (n + 1.5 + c * (alpha2 / 360)) * d_max


@formula("mm", Reference(confidence="C"))
def loaded_open_length(LK0: Num, n: Num, c: Num, alpha2: Num, d_max: Num) -> Num:
    """An open-wound body keeps its length until its coils touch."""
    return np.maximum(LK0, (n + 1.5 + c * (alpha2 / 360)) * d_max)


@formula("mm")
def clearance(outer: Num, inner: Num) -> Num:
    """Play between two diameters; negative where they overlap."""
    return outer - inner


@formula("mm")
def pitch(a: Num, d: Num) -> Num:
    """From wire centre to wire centre."""
    return a + d


@formula("°", Reference(place="Greenhill's shaft, with the coils' bending stiffness", confidence="C"))
def buckling_angle(mu: Num) -> Num:
    """A shaft buckles when its torque times its bending compliance reaches 2π, however many coils it has."""
    return 720 / (2 + mu)


def check(s: Sheet, material: Material | None) -> None:
    """Enter diameters and lengths, and check the mandrel and the sleeve, or whether it stands without."""
    s.section("Room")
    closing = s.setting("direction") == "closing"
    s.step("Di2", helix.inner_diameter, "Inner diameter at point 2", D="D_alpha2")
    s.step("De2", helix.outer_diameter, "Outer diameter at point 2", D="D_alpha2")
    narrowest, widest = ("Di2", "De") if closing else ("Di", "De2")
    for part, inner, outer in (("mandrel", "D_mandrel", narrowest), ("sleeve", widest, "D_sleeve")):
        if f"D_{part}" in s.given:
            s.step(f"{part}_clearance", clearance, f"Least play on the {part}", outer=outer, inner=inner)
            s.check(part, f"Clearance to the {part}", inner, outer)
            s.assume(
                f"The {part} is checked for any play at all, on the diameter. Leave room for tolerances."
            )
    if MANDREL_SHARE * s[narrowest] * (1 + NOISE) < s.given.get("D_mandrel", 0) <= s[narrowest]:
        s.warn(
            f"The mandrel is above 0.9 of the bore {s.show(narrowest)}, and may bind. Most makers advise "
            f"{amount(MANDREL_SHARE * s[narrowest], 'mm', figures=3)} at most."
        )
    fit = max(s.given.get("D_mandrel", 0) / s[narrowest], s[widest] / s.given.get("D_sleeve", np.inf))
    if fit < GUIDING:
        note = "`mu` is Poisson's ratio. The ends are taken as free to tilt."
        s.step("alpha_K", buckling_angle, "Angle at which the unguided body buckles", mu=0.3, note=note)
        basis = "Wound so far, the body needs a close guide. Give such a `D_mandrel` or `D_sleeve`." * (
            s["alpha2"] > s["alpha_K"]
        )
        s.check("buckling", "Buckling without a close guide", "alpha2", "alpha_K", basis=basis)
        _warn_of_unsupported_force(s)
    wire.enter_thickest_wire(s, material)
    gap = s.setting("a")
    s.step("LK0", open_wound_length if gap else close_wound_length, "Length of the body, unloaded")
    s.step(
        "LK2",
        loaded_open_length if gap else loaded_length,
        "Length of the body at point 2",
        c=line.SIGNS[s.setting("direction")],
    )


def _warn_of_unsupported_force(s: Sheet) -> None:
    """If no guide takes a free leg's force, the far side of the coils has it at a longer arm."""
    arms = [s[each.arm] for each in leg.legs(s) if each.kind != "fixed"]
    if not arms or s.status("stress") != "pass":
        return
    stress = s[s.demand("stress")] * (1 + s["D_alpha2"] / 2 / min(arms))
    if stress > s["sigma_allow"]:
        s.warn(
            "The spring needs a close mandrel or sleeve to take the leg's force. Without one, the far side "
            f"of the coils bears about {amount(stress, 'MPa', figures=3)}, above {s.show('sigma_allow')}. "
            "Give `D_mandrel` or `D_sleeve`."
        )


def enter_mass(s: Sheet) -> None:
    """Enter the wire's length and mass, and what a wide gap adds to them."""
    s.section("Mass")
    s.step("wire_length", helix.wire_length, "Length of wire in the coils", nt="n")
    s.step("mass", helix.mass, "Mass of the body", length="wire_length", note="Without the legs.")
    if s["a"]:
        s.step("pitch", pitch, "Pitch")
        s.step("l_active", exact.active_wire, "True length of the wire")
        s.step(
            "l_excess", relative_deviation, "Against flat coils", actual="l_active", expected="wire_length"
        )
        if s["l_excess"] >= exact.NOTABLE:
            s.warn(
                f"The pitch is steep. The wire is {number(s['l_excess'], 2)} % longer than the formulas "
                "take it, "
                f"{s.show('l_active')}. The spring is that much heavier, and its angles are at least that "
                "much larger. Test a sample."
            )
