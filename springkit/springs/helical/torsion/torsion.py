"""The helical torsion spring of round wire, with one end held and one leg that bears the load."""

import numpy as np

from springkit.materials import Material, wire
from springkit.sheet.calculation import Calculation
from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.inputs import Choice, Group, Number, Ways
from springkit.sheet.worksheet import Sheet
from springkit.springs import bending
from springkit.springs.helical import helix

from . import leg, line


@formula("MPa", Reference("SO", confidence="B"))
def bending_stress(M: Num, d: Num) -> Num:
    """Bending stress as if the wire were straight."""
    return 32 * M / (np.pi * d**3)


@formula("MPa", Reference("SO", confidence="B"))
def corrected_stress(q: Num, M: Num, d: Num) -> Num:
    """Bending stress at the inside of a curve."""
    return q * (32 * M / (np.pi * d**3))


@formula("", Reference("SO", confidence="B"))
def bend_index(r: Num, d: Num) -> Num:
    """How tightly the leg is bent."""
    return 2 * r / d + 1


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


def work(s: Sheet) -> None:
    """Work the spring from material to checks."""
    s.require("d")
    material = wire.enter_material(s, ("E",))
    wire.enter_strength(s, material, False, "sigma_allow")
    helix.enter_diameters(s)
    line.enter_line(s)
    if s.setting("leg") == "radial":
        leg.compare_methods(s)
    _check_stress(s, material)
    _check_room(s, material)
    s.section("Mass")
    s.step("wire_length", helix.wire_length, "Length of wire in the coils", nt="n")
    s.step("mass", helix.mass, "Mass of the body", length="wire_length", note="Without the legs.")


def _check_stress(s: Sheet, material: Material | None) -> None:
    s.section("Stresses")
    s.step("q", bending.bending_factor, "Stress factor of the coils")
    for i in "12":
        s.step(f"sigma{i}", bending_stress, f"Bending stress at point {i}", M=f"M{i}")
        s.step(f"sigma_q{i}", corrected_stress, f"Corrected stress at point {i}", M=f"M{i}")
    radial = s.setting("leg") == "radial"
    in_coils = "sigma_h_coils" if radial else "sigma_h"
    s.step(in_coils, bending.stress_range, "Stress range in the coils", upper="sigma_q2", lower="sigma_q1")
    if radial:
        _enter_stress_in_the_bend(s)
        s.step("sigma_h", bending.larger_stress, "Larger stress range", first=in_coils, second="sigma_h_bend")
    bending.enter_limit(s, material)
    if s.setting("direction") == "closing" and s.setting("loading") == "static":
        s.check("stress", "Stress in the coils", "sigma2", "sigma_allow")
        s.assume("Under a static closing load the coils are checked without the factor `q`.")
    else:
        s.check("stress", "Stress in the coils", "sigma_q2", "sigma_allow")
    if radial:
        s.check("bend_stress", "Stress in the leg's bend", "sigma_bend2", "sigma_allow")
    bending.check_fatigue(s, "fatigue", "Fatigue")


def _enter_stress_in_the_bend(s: Sheet) -> None:
    s.step("w_bend", bend_index, "Index of the bend")
    s.step("q_bend", bending.bending_factor, "Stress factor of the bend", w="w_bend")
    for i in "12":
        moment = f"M_bend{i}"
        s.step(
            moment,
            leg.moment_in_bend,
            f"Moment in the bend at point {i}",
            F=f"F{i}",
            straight=f"l{i}",
            psi=f"psi{i}",
        )
        s.step(f"sigma_bend{i}", corrected_stress, f"Stress in the bend at point {i}", q="q_bend", M=moment)
    s.step(
        "sigma_h_bend",
        bending.stress_range,
        "Stress range in the bend",
        upper="sigma_bend2",
        lower="sigma_bend1",
    )
    s.assume(
        "The bend is always checked with its factor. It curves against the coils, and opens as they close."
    )
    if s["w_bend"] < 2:
        s.warn(
            f"The bend is sharp: {s.show('r')} is under half of `d`. Its factor may understate the stress."
        )


def _check_room(s: Sheet, material: Material | None) -> None:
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
    wire.enter_thickest_wire(s, material)
    gap = s.setting("a")
    s.step("LK0", open_wound_length if gap else close_wound_length, "Length of the body, unloaded")
    s.step(
        "LK2",
        loaded_open_length if gap else loaded_length,
        "Length of the body at point 2",
        c=line.SIGNS[s.setting("direction")],
    )


_ANGLE = "Turn of the leg at the force, from the unloaded spring (Drehwinkel)."
CALCULATION = Calculation(
    "torsion",
    "Torsion spring",
    "Method of EN 13906-3, from secondary sources, with the bend of a radial leg taken into account.",
    (
        Group(
            "Spring",
            (
                wire.MATERIAL,
                helix.WIRE_DIAMETER,
                *helix.COIL_DIAMETER,
                helix.ACTIVE_COILS,
                Choice(
                    "leg",
                    "Loaded leg",
                    "The leg that bears the load (Schenkel). The other is held where it leaves the coils.",
                    {
                        "radial": "Free, bent out radially",
                        "tangential": "Free, tangential",
                        "fixed": "Clamped",
                    },
                    default="radial",
                ),
                Number(
                    "arm",
                    "Lever arm",
                    "From the spring's axis to the force, which acts square to it (Hebelarm).",
                    "mm",
                    helix.LENGTH_SPAN,
                    symbol="H",
                ),
                Number(
                    "r",
                    "Inner bend radius",
                    "Of the bend from the coils into the leg (Abbiegeradius).",
                    "mm",
                    (0, 1000),
                    when={"leg": ("radial",)},
                ),
            ),
        ),
        Group(
            "Load",
            (
                Ways(
                    "Load given by",
                    {
                        "Force": ("F1", "F2"),
                        "Moment": ("M1", "M2"),
                        "Total angle": ("alpha_total1", "alpha_total2"),
                    },
                ),
                helix.F1,
                helix.F2,
                Number("M1", "Smaller moment", "Usually the preload. Zero if left empty.", "N·mm", (0, 1e9)),
                Number("M2", "Larger moment", "The largest moment in service.", "N·mm", (1e-6, 1e9)),
                Number("alpha_total1", "Total angle at point 1", _ANGLE, "°", (0, 1e5)),
                Number("alpha_total2", "Total angle at point 2", _ANGLE, "°", (1e-3, 1e5)),
                Choice(
                    "direction",
                    "Direction",
                    "A closing load winds the coils tighter (schließend); an opening one unwinds them.",
                    {"closing": "Closing", "opening": "Opening"},
                    default="closing",
                ),
                helix.LOADING,
            ),
        ),
        Group(
            "Mandrel, sleeve, gap, heat",
            (
                Number(
                    "D_mandrel",
                    "Mandrel diameter",
                    "The pin inside the coils (Dorn).",
                    "mm",
                    (0.01, 1500),
                    symbol="D_d",
                ),
                Number(
                    "D_sleeve",
                    "Sleeve bore",
                    "The tube around the coils (Hülse).",
                    "mm",
                    (0.01, 2000),
                    symbol="D_h",
                ),
                Number(
                    "a",
                    "Gap between coils",
                    "Zero if close wound (Windungsabstand).",
                    "mm",
                    (0, 1000),
                    default=0,
                ),
                *wire.TEMPERATURE,
            ),
            folded=True,
        ),
        Group("Own material values", (wire.E, wire.RM, wire.RHO, wire.D_MAX), folded=True),
        Group(
            "Own limits",
            (
                bending.limit("Permissible bending stress", {}),
                bending.range_limit("Permissible stress range", {}),
            ),
            folded=True,
        ),
    ),
    work,
    key_results=(
        *("R", "R_total", "F2", "M2", "alpha2", "beta2", "beta_din2", "alpha_total1", "alpha_total2"),
        *("Di2", "De2", "LK0", "LK2", "sigma_q2"),
    ),
    example={"material": "DH", "d": 2, "D": 20, "n": 5.25, "arm": 40, "r": 3, "F1": 5, "F2": 20},
    symbols=wire.SYMBOLS
    | {"D_alpha1": "D_α1", "D_alpha2": "D_α2", "leg_ratio2": "x2", "wire_length": "l_w"}
    | {"deviation_din2": "e_din", "deviation_approx2": "e_approx", "deviation_din_approx2": "e_din_approx"}
    | {"mandrel_clearance": "c_d", "sleeve_clearance": "c_h", "d_tolerance": "Delta_d"},
    mixups=(("D", "De"), ("D", "Di")),
)
