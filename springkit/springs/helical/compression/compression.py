"""The cylindrical helical compression spring of round wire."""

import numpy as np

from springkit.materials import Material, neighbours, wire
from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import InputError
from springkit.sheet.formula import Num, Reference, arctan, cos, formula, sin
from springkit.sheet.inputs import Choice, Group, Number, Ways
from springkit.sheet.worksheet import Sheet
from springkit.springs.helical import fatigue, helix
from springkit.springs.helical.scatter import scatter

from . import buckling, grades, solid

STEEP_PITCH = 12  # degrees; from here the neglected bending moment is over a fifth of the torque


@formula("N", Reference("HS", "(7.66)"))
def force(R: Num, s: Num) -> Num:
    """Force after a travel, up to solid."""
    return R * s


@formula("mm", Reference("HS", "(7.65), (7.66)"))
def travel(F: Num, R: Num) -> Num:
    """Travel under a force, up to solid."""
    return F / R


@formula("mm", Reference("HS", "(7.65), ending at solid"))
def travel_to_solid(F: Num, R: Num, sc: Num) -> Num:
    """Travel under any force."""
    return np.minimum(F / R, sc)


@formula("mm")
def length(L0: Num, s: Num) -> Num:
    """Length after a travel."""
    return L0 - s


@formula("mm")
def length_at_solid(Lc: Num) -> Num:
    """Length under a force that the spring cannot give before it is solid."""
    return Lc


@formula("mm")
def length_reached(L: Num, Lc: Num) -> Num:
    """The nearest that the spring comes to a length asked of it."""
    return np.maximum(L, Lc)


@formula("mm")
def gap(sc: Num, n: Num) -> Num:
    """Clear gap between the active coils of the free spring."""
    return sc / n


@formula("°", Reference("HS", "(7.53)"))
def helix_angle(a: Num, d: Num, D: Num) -> Num:
    """Slope of the wire on the mean cylinder. This angle resolves the force."""
    return arctan((a + d) / (np.pi * D))


@formula("°", Reference("HS", "(7.54)"))
def side_view_angle(a: Num, d: Num, D: Num) -> Num:
    """Slope of half a coil, drawn as a straight line in the side view."""
    return arctan((a + d) / (2 * D))


@formula("N·mm", Reference("HS", "(7.55)"))
def torque(F2: Num, D: Num, alpha_w: Num) -> Num:
    """Torque in the wire."""
    return F2 * (D / 2) * cos(alpha_w)


@formula("N·mm", Reference("HS", "(7.56)"))
def bending_moment(F2: Num, D: Num, alpha_w: Num) -> Num:
    """Bending moment in the wire."""
    return F2 * (D / 2) * sin(alpha_w)


@formula("N", Reference("HS", "(7.57)"))
def shear_force(F2: Num, alpha_w: Num) -> Num:
    """Force across the wire."""
    return F2 * cos(alpha_w)


@formula("N", Reference("HS", "(7.58)"))
def normal_force(F2: Num, alpha_w: Num) -> Num:
    """Force along the wire."""
    return F2 * sin(alpha_w)


@formula("MPa", Reference("HS", "(7.83)"))
def permissible_stress(Rm: Num) -> Num:
    """Permissible plain stress of a cold-formed steel spring under static load."""
    return 0.56 * Rm


@formula("MPa", Reference("HS", "figures 7.27 and 7.28"))
def permissible_solid_stress(tau_allow: Num) -> Num:
    """The same limit holds at solid, so that assembly and testing leave no set."""
    return tau_allow


@formula("N·mm", Reference("HS", "(7.67)"))
def energy(R: Num, s: Num) -> Num:
    """Energy stored after a travel."""
    return R * s**2 / 2


@formula("mm³", Reference("HS", "(7.69)"))
def active_volume(d: Num, D: Num, n: Num) -> Num:
    """Volume of the active coils."""
    return np.pi * d**2 / 4 * np.pi * D * n


@formula("", Reference("HS", "(7.67), (7.68), (7.70)"))
def material_utilisation(G: Num, Wc: Num, tau_c: Num, V: Num) -> Num:
    """Stored energy, as a share of what the wire would store if all of it were at the surface stress."""
    return 2 * G * Wc / (tau_c**2 * V)


@formula("Hz", Reference(place="method of EN 13906-1", confidence="A"))
def natural_frequency(d: Num, n: Num, D: Num, G: Num, rho: Num) -> Num:
    """First natural frequency with both ends held, for mm, MPa and kg/dm³."""
    return d / (2 * np.pi * n * D**2) * np.sqrt(G / (2 * rho * 1e-9))


def work(s: Sheet) -> None:
    """Work the spring from material to checks."""
    material, hot = helix.enter_wire(s)
    helix.enter_coil(s)
    solid.enter_coil_counts(s, hot)
    s.require("L0")
    solid.enter_solid_length(s, material, hot)
    solid.enter_diameter_growth(s)

    s.section("Rate and working points")
    helix.enter_rate(s)
    s.step("Fn", force, "Largest force that keeps the gaps", s="sn")
    s.step("Fc", force, "Force at solid", s="sc")
    s.require("F2", "L2")
    if "L1" not in s.given:
        s.setting("F1", 0)
    for point in "12":
        _enter_working_point(s, point)
    helix.refuse_swapped_points(s)
    s.step("sh", helix.stroke, "Stroke")

    _enter_loads_on_the_wire(s)
    _check_static_stress(s, material, hot)
    s.check("clearance", "Clearance between the coils", "F2", "Fn")
    buckling.check_buckling(s)
    if s.setting("loading") == "dynamic":
        fatigue.enter_table_line(s, material, hot)
        fatigue.check_fatigue(s)
        s.assume(
            "The load changes slowly against the natural frequency `fe`. Surge and impact are not checked."
        )

    s.section("Energy, mass and natural frequency")
    s.step("W2", energy, "Energy stored at point 2", s="s2")
    s.step("Wc", energy, "Energy stored at solid", s="sc")
    s.step("V", active_volume, "Volume of the active coils")
    s.step("eta_A", material_utilisation, "Utilisation of the material")
    helix.enter_mass(s, "Mass", "Before the ends are ground.")
    s.step("fe", natural_frequency, "Natural frequency", note="Both ends held; 10⁻⁹ turns kg/dm³ into t/mm³.")
    helix.enter_required_wire(s)
    grades.enter_grade(s, hot)
    scatter.enter_scatter(s, material, scatter.Line(solid.shortening, force))


def _enter_working_point(s: Sheet, i: str) -> None:
    F, L, moved = f"F{i}", f"L{i}", f"s{i}"
    label = f"Travel to point {i}"
    if L in s.given and F not in s.given:
        if s[L] > s["L0"] or (i == "2" and s[L] == s["L0"]):
            raise InputError(L, f"{s.show(L)} must be below the free length {s.show('L0')}.")
        if s[L] < s["Lc"]:
            s.warn(
                f"{s.show(L)} cannot be reached: the spring is solid at {s.show('Lc')}, and is shown there."
            )
            s.set_aside(L, f"{L}_asked", f"Length asked at point {i}")
            s.step(L, length_reached, L=f"{L}_asked")
        s.step(moved, solid.shortening, label, L=L)
        s.step(F, force, s=moved)
        return
    if s[F] > s["Fc"]:
        s.warn(
            f"The spring is solid at {s.show('Fc')}, before it reaches {s.show(F)}. Travel and length stop "
            f"there. The stresses at point {i} are those that the wire would have if it had the room."
        )
    solid_first = s[F] >= s["Fc"]
    if solid_first and L in s.given and s[L] < s["Lc"]:
        s.set_aside(L, f"{L}_asked", f"Length asked at point {i}")
    s.step(moved, travel_to_solid if solid_first else travel, label, F=F)
    if solid_first:
        s.step(L, length_at_solid)
    else:
        s.step(L, length, s=moved, agreement=helix.length_tolerance(s, L))


def _enter_loads_on_the_wire(s: Sheet) -> None:
    s.section("Pitch angles and loads on the wire")
    s.step("a", gap, "Gap between the free coils")
    s.step("alpha_w", helix_angle, "Pitch angle of the free spring")
    s.step("alpha", side_view_angle, "Angle in the side view", note="For the drawing only.")
    note = "With the free spring's angle `alpha_w`; under load it is smaller."
    s.step("T2", torque, "Torque at point 2", note=note)
    s.step("M_b2", bending_moment, "Bending moment at point 2")
    s.step("F_Q2", shear_force, "Shear force at point 2")
    s.step("F_L2", normal_force, "Normal force at point 2")
    if s["alpha_w"] > STEEP_PITCH:
        s.warn(f"The pitch angle {s.show('alpha_w')} is steep, and bending is neglected. Test a sample.")


def _check_static_stress(s: Sheet, material: Material | None, hot: bool) -> None:
    s.section("Stresses")
    for i in "12":
        s.step(f"tau{i}", helix.shear_stress, f"Shear stress at point {i}", F=f"F{i}")
    s.step("tau_c", helix.shear_stress, "Shear stress at solid", F="Fc")
    helix.enter_corrected_stresses(s)
    check_stresses(s, material, hot)


def check_stresses(s: Sheet, material: Material | None, hot: bool) -> None:
    """Enter the permissible stresses, and check `tau2` and `tau_c`."""
    if not hot:
        s.step("tau_allow", permissible_stress)
    elif not (material and (curve := material.hot_stress())):
        s.unknown("tau_allow", "There are no strength data for this material when hot formed.")
    elif rows := neighbours(curve, s["d"]):
        wire.read_curve(s, "tau_allow", rows, "tau", "Chart reading for hot-formed springs.")
    else:
        wire.outside_table(s, "tau_allow", "table for hot-formed springs", curve[0]["d"], curve[-1]["d"])
    s.step("tau_c_allow", permissible_solid_stress)
    if "tau_c_allow" in s.given:
        wire.warn_above_strength(s, "tau_c_allow")
    helix.check_stress(s, material)
    s.check("solid_stress", "Shear stress at solid", "tau_c", "tau_c_allow")


CALCULATION = Calculation(
    "compression",
    "Compression spring",
    "Method of EN 13906-1 or DIN 2089-1, from secondary sources.",
    (
        Group(
            "Spring",
            (
                wire.MATERIAL,
                helix.WIRE_DIAMETER,
                *helix.COIL_DIAMETER,
                Ways("Count coils as", {"Active": ("n",), "Total": ("nt",)}),
                helix.ACTIVE_COILS,
                Number(
                    "nt",
                    "Total coils",
                    "With the closed end coils (Gesamtwindungszahl).",
                    "",
                    helix.COIL_SPAN,
                ),
                Number(
                    "L0",
                    "Free length",
                    "Over the ends, unloaded (ungespannte Länge).",
                    "mm",
                    helix.LENGTH_SPAN,
                ),
                Choice(
                    "ends",
                    "Ends",
                    "The end coils are closed (angelegt) in each case. Only hot-formed springs are forged.",
                    {
                        "ground": "Closed and ground",
                        "unground": "Closed, not ground",
                        "forged": "Forged and ground",
                    },
                    default="ground",
                ),
            ),
        ),
        Group(
            "Load",
            (
                Ways("Point 1 given by", {"Force": ("F1",), "Length": ("L1",)}),
                helix.F1,
                helix.L1,
                Ways("Point 2 given by", {"Force": ("F2",), "Length": ("L2",)}),
                helix.F2,
                helix.L2,
                helix.LOADING,
                *fatigue.LIFE,
                buckling.SEATING,
            ),
        ),
        Group(
            "Method, guide and temperature", (*helix.METHOD, buckling.GUIDED, *wire.TEMPERATURE), folded=True
        ),
        Group("Tolerances", (grades.GRADE, *scatter.inputs(graded=True)), folded=True),
        Group(
            "Own material values",
            (
                wire.G,
                wire.E,
                wire.RM,
                wire.RHO,
                wire.D_MAX,
            ),
            folded=True,
        ),
        Group(
            "Own limits",
            (
                Number(
                    "tau_allow",
                    "Permissible shear stress",
                    "Replaces 0.56 `Rm`, or the chart for hot-formed springs.",
                    "MPa",
                    wire.STRESS_SPAN,
                    override=True,
                ),
                Number(
                    "tau_c_allow",
                    "Permissible stress at solid",
                    "If it differs from `tau_allow`, for instance because the spring is preset.",
                    "MPa",
                    wire.STRESS_SPAN,
                    override=True,
                ),
                Number(
                    "Sa",
                    "Sum of the least gaps",
                    "What must remain between all coils at point 2 (Summe der Mindestabstände).",
                    "mm",
                    (0.001, 10_000),
                    override=True,
                ),
                buckling.LIMIT,
                *fatigue.OWN_LINE,
            ),
            folded=True,
        ),
    ),
    work,
    key_results=(
        "R",
        "w",
        "F1",
        "L1",
        "F2",
        "L2",
        "Fn",
        "Ln",
        "Fc",
        "Lc",
        "sh",
        "tau_k2",
        "mass",
        "fe",
        *scatter.KEY_RESULTS,
    ),
    example={"material": "DH", "d": 4, "D": 32, "n": 8.5, "L0": 120, "F1": 300, "F2": 500, "nu": 0.5},
    symbols=helix.SYMBOLS | scatter.SYMBOLS | {"growth_pitch": "p", "d_tolerance": "Delta_d"},
    mixups=helix.MIXUPS,
)
