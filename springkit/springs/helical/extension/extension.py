"""The cylindrical helical extension spring of round wire, close wound."""

import numpy as np

from springkit.materials import Material, wire
from springkit.sheet.calculation import Calculation
from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.inputs import Choice, Group, Number, Ways
from springkit.sheet.worksheet import Sheet
from springkit.springs.helical import fatigue, helix
from springkit.springs.helical.loop import loop
from springkit.springs.helical.scatter import scatter

from . import line


@formula("N·mm", Reference("MK", "(6), corrected"))
def work_done(F2: Num, F0: Num, s2: Num) -> Num:
    """Work from the free length to point 2."""
    return (F2 + F0) / 2 * s2


@formula("MPa", Reference("HS", "(7.84)"))
def permissible_stress(Rm: Num) -> Num:
    """Permissible plain stress of a cold-formed steel spring under static load."""
    return 0.45 * Rm


@formula("MPa", Reference(confidence="C"))
def initial_stress_automatic(w: Num, Rm: Num) -> Num:
    """Initial stress that an automatic coiler can wind in, for w below 20."""
    return (0.075 - 0.00375 * w) * Rm


@formula("MPa", Reference(confidence="C"))
def initial_stress_bench(w: Num, Rm: Num) -> Num:
    """Initial stress that a coiling bench can wind in, for w below 21.6."""
    return (0.135 - 0.00625 * w) * Rm


@formula("N", Reference("HS", "(7.59)"))
def force_at_stress(tau: Num, d: Num, D: Num) -> Num:
    """The force that causes a plain stress."""
    return tau * np.pi * d**3 / (8 * D)


HOT_FORMED_STRESS = 600


def work(s: Sheet) -> None:
    """Work the spring from material to checks."""
    material, hot = helix.enter_wire(s)
    helix.enter_coil(s)
    line.enter_line(s)
    _check_static_stress(s, material, hot)
    _check_initial_tension(s, hot)
    if s.setting("loading") == "dynamic":
        s.section("Fatigue")
        fatigue.enter_own_line(s, "There are no Goodman diagrams for extension springs.")
        fatigue.check_fatigue(s)
        s.warn(
            "Avoid extension springs under dynamic load. Their life depends on the ends, which the Goodman "
            "check of the coils does not cover. Test the finished spring."
        )
    if s.setting("loop") == "none":
        s.assume("The ends have no bent loop. They are taken as rigid, and their strength is not checked.")
    else:
        loop.check_stress(s, material)
        s.step("sn_loop", line.travel, "Largest travel for the loops", F="Fn_loop")
        s.step("Ln_loop", line.length, "Largest length for the loops", s="sn_loop")
        line.warn_of_short_ends(s)
        loop.enter_compliance(s, "R")
        s.assume("Lengths follow from the body's rate `R`. The loops stretch too; `R_total` includes them.")

    s.section("Work and mass")
    s.step("W2", work_done, "Work to reach point 2")
    helix.enter_mass(s, "Mass of the body", "Without the ends.")
    helix.enter_required_wire(s)
    scatter.enter_scatter(s, material, scatter.Line(line.lengthening, line.force))


def _check_static_stress(s: Sheet, material: Material | None, hot: bool) -> None:
    s.section("Stresses")
    s.step("tau0", helix.shear_stress, "Initial stress", F="F0")
    for i in "12":
        closed = s[f"F{i}"] < s["F0"]
        note = (
            "The closed coils keep their initial stress."
            if closed
            else "From the whole force, `F0` included."
        )
        s.step(
            f"tau{i}",
            helix.shear_stress,
            f"Shear stress at point {i}",
            F="F0" if closed else f"F{i}",
            note=note,
        )
    helix.enter_corrected_stresses(s)
    if not hot:
        s.step("tau_allow", permissible_stress)
    elif material and material.hot_stress():
        s.datum(
            "tau_allow", HOT_FORMED_STRESS, Reference("HS", "after (7.84)", "B"), "For hot-formed springs."
        )
    else:
        s.unknown("tau_allow", "There are no strength data for this material when hot formed.")
    helix.check_stress(s, material)
    s.step("Fn", force_at_stress, "Largest force for the coils", tau="tau_allow")
    s.step("sn", line.travel, "Largest travel for the coils", F="Fn")
    s.step("Ln", line.length, "Largest length for the coils", s="sn")


def _check_initial_tension(s: Sheet, hot: bool) -> None:
    rule = initial_stress_bench if s.setting("coiling") == "bench" else initial_stress_automatic
    if hot:
        s.unknown("tau0_allow", "There is no rule for initial tension in a hot-formed spring.")
    elif rule(s["w"], 1) < 1e-9:
        s.unknown("tau0_allow", f"The rule for the initial stress does not reach to {s.show('w')}.")
    else:
        s.step("tau0_allow", rule)
    s.step("F0_allow", force_at_stress, "Permissible initial tension", tau="tau0_allow")
    if s["F0"] > 0:
        s.check("initial_tension", "Initial tension", "tau0", "tau0_allow")
    elif not (s.given.keys() & {"F0", "F2"} or s.given.keys() >= {"F1", "L1"}):
        doubt = (
            "At a given length, any initial tension adds to force and stress. Give `F0`, even if it is zero."
        )
        s.check("initial_tension", "Initial tension", "tau0", "tau0_allow", doubt)


CALCULATION = Calculation(
    "extension",
    "Extension spring",
    "Method of EN 13906-2 or DIN 2089-2, from secondary sources.",
    (
        Group(
            "Spring",
            (
                wire.MATERIAL,
                helix.WIRE_DIAMETER,
                *helix.COIL_DIAMETER,
                Choice(
                    "loop",
                    "Ends",
                    "The form of both ends (Ösenform). Trumpet ends and threaded plugs have no bent loop.",
                    loop.FORMS | {"none": "No bent loop (trumpet, plug)"},
                    default="full",
                ),
                Ways("Length as", {"Free length": ("L0",), "Both ends": ("end_length",)}),
                Number(
                    "L0",
                    "Free length",
                    "Inside the loops, unloaded (ungespannte Länge).",
                    "mm",
                    helix.LENGTH_SPAN,
                ),
                Number(
                    "end_length",
                    "Length of both ends",
                    "From the body to the inside of the loop, both ends together (Ösenhöhen).",
                    "mm",
                    (0, 10_000),
                    symbol="L_ends",
                ),
            ),
        ),
        Group(
            "Coils and load",
            (
                Ways(
                    "Start from",
                    {
                        "Coils and forces": ("n", "F0", "F1", "F2"),
                        "Coils and lengths": ("n", "F0", "L1", "L2"),
                        "Two working points": ("F1", "L1", "F2", "L2"),
                    },
                ),
                helix.ACTIVE_COILS,
                Number(
                    "F0",
                    "Initial tension",
                    "The force that holds the coils together (innere Vorspannkraft).",
                    "N",
                    (0, helix.LARGEST_FORCE),
                ),
                helix.F1,
                helix.L1,
                helix.F2,
                helix.L2,
                helix.LOADING,
            ),
        ),
        Group(
            "Method, ends and temperature",
            (
                *helix.METHOD,
                Choice(
                    "coiling",
                    "Coiled on",
                    "A coiling bench (Wickelbank) winds in more initial tension than an automatic coiler.",
                    {"automatic": "Automatic coiler", "bench": "Coiling bench"},
                    default="automatic",
                ),
                Number(
                    "nt", "Total coils", "If screwed-in plugs hold some coils still.", "", helix.COIL_SPAN
                ),
                loop.DIAMETER,
                *wire.TEMPERATURE,
            ),
            folded=True,
        ),
        Group("Tolerances", scatter.inputs(graded=False), folded=True),
        Group("Own material values", (wire.G, wire.E, wire.RM, wire.RHO), folded=True),
        Group(
            "Own limits",
            (
                Number(
                    "tau_allow",
                    "Permissible shear stress",
                    "Replaces 0.45 `Rm`, or 600 MPa for hot-formed springs.",
                    "MPa",
                    wire.STRESS_SPAN,
                    override=True,
                ),
                Number(
                    "tau0_allow",
                    "Permissible initial stress",
                    "What your spring maker can wind in. Replaces a rule of thumb.",
                    "MPa",
                    (0, 5000),
                    override=True,
                ),
                *loop.LIMITS,
                *fatigue.OWN_LINE,
            ),
            folded=True,
        ),
    ),
    work,
    key_results=(
        "R",
        "n",
        "F0",
        "L0",
        "F1",
        "L1",
        "F2",
        "L2",
        "Fn",
        "Ln",
        "Fn_loop",
        "Ln_loop",
        "R_total",
        "LK",
        "w",
        "tau_k2",
        "mass",
        *scatter.KEY_RESULTS[4:],
    ),
    example={
        "material": "DH",
        "d": 1.6,
        "De": 14,
        "loop": "full",
        "L0": 62,
        "n": 24,
        "F0": 10,
        "F1": 30,
        "F2": 75,
    },
    symbols=helix.SYMBOLS | loop.SYMBOLS | scatter.SYMBOLS,
    mixups=helix.MIXUPS,
)
