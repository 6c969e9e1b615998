"""The leaf spring: a flat bar in bending, as a cantilever or on two supports, single or laminated."""

from dataclasses import replace

import numpy as np

from springkit.drawing import order
from springkit.materials import heat, wire
from springkit.sheet.calculation import Calculation
from springkit.sheet.errors import InputError
from springkit.sheet.formula import Reference
from springkit.sheet.inputs import Choice, Flag, Group, Number, Value, Ways
from springkit.sheet.notation import amount, number
from springkit.sheet.table import Column
from springkit.sheet.worksheet import NOISE, Sheet
from springkit.springs import bending
from springkit.springs.helical import helix

from . import beam, material, shapes

LINEAR = 0.2  # travel over arm; up to here the linear travel is at most 4 % (rectangle) to 7 % too large
WIDE = 5  # thicknesses; a cautious bound on the width from which a leaf may bend as a plate
SLENDER = 5  # thicknesses; in a shorter arm, shear adds more than 3 % to the travel


def work(s: Sheet) -> None:
    """Work the spring from material to checks."""
    for name in ("L", "b", "h"):
        s.require(name)
    material.enter_material(s)
    s.section("Shape and rate")
    two = s.setting("support") == "two supports"
    s.datum("arms", 1 + two, Reference(), "On two supports." if two else "A cantilever.", "Arms")
    s.step("arm", beam.arm_length, "Length of an arm")
    if s["arm"] <= s["h"]:
        raise InputError("L", f"An arm of {amount(s['arm'], 'mm')} must be longer than {s.show('h')}.")
    shapes.enter_shape(s)
    s.step("R", beam.rate, "Rate")
    imposed = _enter_points(s)
    _enter_stress(s)
    doubt = _doubt(s)
    _check(s, "stress", "Bending stress", "sigma2", "sigma_allow", doubt, imposed)
    heat.warn_of_cold_travel(s, "s2", "stress")
    _enter_permissible_force(s)
    _review_tip(s)
    s.section("Mass and use of the material")
    s.step("V", beam.volume, "Volume that bends")
    s.step("mass", beam.mass, "Mass", note="Without the clamped part and any eyes.")
    s.step("W2", beam.energy, "Energy at point 2")
    note = "1 for a bar in tension, and at most 1/3 for a rectangular section in bending."
    s.step("eta", beam.material_use, "Utilisation of the material", note=note)
    if s.setting("loading") == "dynamic":
        s.section("Fatigue")
        s.setting("notch")
        s.step("sigma_h", beam.notched_range, "Stress range")
        s.step("sigma_a", beam.amplitude, "Stress amplitude")
        s.unknown("sigma_h_allow", "There are no fatigue data for leaf springs.")
        _check(s, "fatigue", "Fatigue", "sigma_h", "sigma_h_allow", doubt, imposed)
    s.assume(
        "A slender leaf, straight or only slightly cambered, that bends as a beam. "
        + (
            "The force acts in the middle, and one end is free to follow, as on a shackle."
            if two
            else "The clamp is rigid, and the force acts at the tip."
        )
    )
    s.assume("Eyes, holes and the pressure of the clamp are not checked. Nor is a force along the leaf.")
    if _is_wide(s):
        s.assume("So wide a leaf may bend as a plate. It is then up to a tenth stiffer.")


def _enter_points(s: Sheet) -> bool:
    """Returns whether the travel is imposed, and not the force."""
    s.section("Working points")
    second, first = s.require("F2", "s2"), "s1" if "s1" in s.given and "F1" not in s.given else "F1"
    s.setting(first, 0)
    for i, name in (("1", first), ("2", second)):
        if name[0] == "F":
            s.step(f"s{i}", beam.travel, F=name)
        else:
            s.step(f"F{i}", beam.force, s=name)
    if s["s1"] > s["s2"] * (1 + NOISE):
        upper = first[0] + "2"
        raise InputError(
            first, f"{s.show(first)} must not be above {s.show(upper)}. Point 1 is the lighter load."
        )
    s.step("sh", helix.stroke, "Stroke")
    s.step("s_linear", beam.linear_travel, "Greatest travel for the linear formulas")
    return "s2" in s.given


def _enter_stress(s: Sheet) -> None:
    s.section("Stress")
    for i in "12":
        s.step(f"M{i}", beam.moment, f"Moment at the root, at point {i}", F=f"F{i}")
    nipped = "c_nipped" in s
    s.step("sigma2", beam.stress, "Greatest stress at point 2", c="c_nipped" if nipped else "c_sigma", M="M2")
    if nipped:
        s.step("sigma1", beam.stress_before, "Stress in the full leaves at point 1", c="c_sigma")
        label = "Stress in the graduated leaves at point 1"
        s.step("sigma_graduated1", beam.stress_before, label, c="c_graduated")
        s.step("nip", beam.nip, "Nip", note="For even stress at point 2.")
    else:
        s.step("sigma1", beam.stress, "Greatest stress at point 1", c="c_sigma", M="M1")
    x = np.linspace(0, 1, 11)
    columns = {"x": Column("x", "mm", x * s["arm"])}
    if "c_graduated" in s and not nipped:
        s.step("sigma_graduated2", beam.stress, "Stress in the graduated leaves", c="c_graduated", M="M2")
    columns |= {name: Column(name[:10], "MPa", sigma) for name, sigma in shapes.stress_along(s, x).items()}
    s.table("along", "Stress along an arm, at point 2", columns, "`x` runs from the root.", printed=False)


def _enter_permissible_force(s: Sheet) -> None:
    label = "Force at the permissible stress"
    if "nip" not in s:
        s.step("F_allow", beam.permissible_force, label)
    elif s["sigma2"] <= (s.get("sigma_allow") or np.inf):
        note = "Above point 2, the full leaves have the greater stress."
        s.step("F_allow", beam.permissible_nipped, label, note=note, c="c_sigma")
    else:
        note = "Below point 2, the graduated leaves have the greater stress."
        s.step("F_allow", beam.permissible_nipped, label, note=note, c="c_graduated")


def _doubt(s: Sheet) -> str:
    """Why the formulas cannot earn this spring a pass."""
    if s["s2"] > s["s_linear"] * (1 + NOISE):
        large = (
            f"The travel is {number(s['s2'] / s['arm'], 3)} of the arm’s length, too large for the linear "
            f"formulas, which hold up to {LINEAR}."
        )
        other = " Work it as a form spring, which follows large deflections."
        other *= s.kept["shape"] == "rectangular"
        s.warn(f"{large} The real leaf is stiffer, because its lever shortens as it bends.{other}")
        return f"{large}{other or ' Stiffen the leaf, lower the load, or have a sample measured.'}"
    if s["arm"] < SLENDER * s["h"]:
        return f"The arm is shorter than {SLENDER} thicknesses. Shear counts there, and the formulas lack it."
    if s["b"] < s["h"]:
        return "With `b` below `h` the leaf stands on edge, and may tip over sideways."
    return ""


def _is_wide(s: Sheet) -> bool:
    return max(s["b"], s.given.get("b_end", 0)) >= WIDE * s["h"]


def _check(s: Sheet, name: str, label: str, value: str, limit: str, doubt: str, imposed: bool) -> None:
    if imposed and not doubt:
        most = f"{value}_most"
        note = "The leaf stiffens as it bends." + " So wide a one may also bend as a plate." * _is_wide(s)
        mu = 0.3 if _is_wide(s) else 0
        k = 1.1 if name == "stress" else 3.3  # a range follows the slope of the stress, which grows faster
        s.step(
            most,
            beam.stress_at_travel,
            "At most, under an imposed travel",
            note=note,
            sigma=value,
            mu=mu,
            k=k,
        )
        if s[most] > (s.get(limit) or np.inf):
            doubt = (
                f"At this travel the real leaf may have up to {s.show(most)}. Lower the travel, or give the "
                "force `F2` that a sample takes."
            )
    s.check(name, label, value, limit, doubt)


def _review_tip(s: Sheet) -> None:
    """An ideal triangle or parabola ends in nothing, where a real one must carry the force in shear."""
    shape = s.kept["shape"]
    if shape in ("rectangular", "laminated"):
        return
    size, across, words = ("h", "b", "thickness") if shape == "parabolic" else ("b", "h", "width")
    least = f"{size}_end_min"
    s.step(least, beam.least_tip, f"Least {words} at the tip, for shear", across=across)
    tip = s.given.get(f"{size}_end", 0)
    if not tip:
        enough = f" It needs at least {s.show(least)}." if s.get(least) else ""
        s.warn(f"The ideal {shape} leaf has no {words} at its tip, where the force enters.{enough}")
    elif s.get(least):
        s.check("tip", "Shear at the tip", f"{size}_end", least, least=True)


_SIZE, _DYNAMIC, _LAMINATED = (0.01, 2000), {"loading": ("dynamic",)}, {"shape": ("laminated",)}
_ARM: dict[str, Value] = {"material": "55Cr3", "L": 400, "b": 50, "h": 8, "F2": 900}
PRESETS: dict[str, dict[str, Value]] = {
    "Trapezoid": _ARM | {"b_end": 20},
    "Rectangle": _ARM,
    "Parabolic leaf": _ARM | {"shape": "parabolic", "h_end": 4, "F2": 700},
    "Laminated spring": {
        **{"material": "55Cr3", "support": "two supports", "shape": "laminated", "L": 900, "b": 60, "h": 8},
        **{"n_full": 1, "n_graduated": 5, "F2": 8000},
    },
}
CALCULATION = Calculation(
    "leaf",
    "Leaf spring",
    "Bending of a slender beam, for small deflections.",
    (
        Group(
            "Leaf",
            (
                material.MATERIAL,
                Choice(
                    "support",
                    "Support",
                    "A cantilever is loaded at its tip, and a leaf on two supports in its middle (Lagerung).",
                    {"cantilever": "Cantilever", "two supports": "On two supports"},
                    aliases={"simply supported": "two supports"},
                    default="cantilever",
                ),
                Choice(
                    "shape",
                    "Shape",
                    "A trapezoid or triangle gets narrower towards its tip, and a parabolic leaf thinner.",
                    {"auto": "Rectangle, or by its tip"}
                    | {
                        name: name.capitalize()
                        for name in ("rectangular", "trapezoid", "triangular", "parabolic", "laminated")
                    },
                    default="auto",
                ),
                Number(
                    "L",
                    "Length",
                    "The free length of a cantilever, or the span less any rigid clamp (federnde Länge).",
                    "mm",
                    helix.LENGTH_SPAN,
                ),
                Number(
                    "b", "Width", "At the clamp, or in the middle; of one leaf (Blattbreite).", "mm", _SIZE
                ),
                Number("h", "Thickness", "There too (Blattdicke).", "mm", (0.01, 200)),
                Number(
                    "b_end",
                    "Width at the tip",
                    "If empty, the leaf is a rectangle. 0 makes it a triangle.",
                    "mm",
                    (0, 2000),
                    when={"shape": ("auto", "trapezoid")},
                    binding=True,
                ),
                Number(
                    "h_end",
                    "Thickness at the tip",
                    "The parabola runs out into a flat end of this thickness.",
                    "mm",
                    (0, 200),
                    when={"shape": ("parabolic",)},
                    binding=True,
                    default=0,
                ),
                *(
                    Number(
                        name,
                        label,
                        hint,
                        "",
                        (0, 40),
                        symbol=name[:3],
                        when=_LAMINATED,
                        whole=True,
                        binding=True,
                    )
                    for name, label, hint in (
                        (
                            "n_graduated",
                            "Graduated leaves",
                            "They shorten in equal steps. Count the main leaf here.",
                        ),
                        (
                            "n_full",
                            "Extra full leaves",
                            "Those of full length and width beside the main leaf.",
                        ),
                    )
                ),
                Flag(
                    "nipped",
                    "Nipped",
                    "The full leaves are curved less, so that all have the same stress at point 2.",
                    when=_LAMINATED,
                    default=False,
                ),
            ),
        ),
        Group(
            "Load",
            (
                Ways("Load given by", {"Forces": ("F1", "F2"), "Travels": ("s1", "s2")}),
                helix.F1,
                replace(
                    helix.F2, help="The largest in service. On two supports, the whole force.", slider=True
                ),
                Number("s1", "Smaller travel", "Usually the preload. Zero if left empty.", "mm", (0, 10_000)),
                Number("s2", "Larger travel", "The largest in service (Federweg).", "mm", (1e-6, 10_000)),
                helix.LOADING,
                bending.range_limit("Permissible stress range", {}),
                Number(
                    "notch",
                    "Notch factor",
                    "For a centre hole or the clamp’s edge (Kerbwirkungszahl). It raises the stress range.",
                    "",
                    (1, 10),
                    symbol="K_f",
                    when=_DYNAMIC,
                    default=1,
                ),
            ),
        ),
        Group("Temperature", heat.INPUTS, folded=True),
        order.inputs(
            *(
                order.tolerance(name, words, "mm", 50)
                for name, words in (("L", "Length"), ("b", "Width"), ("h", "Thickness"))
            ),
            order.tolerance("F2", "Larger force", "N", helix.LARGEST_FORCE),
        ),
        Group(
            "Own material values and limit",
            (
                wire.E,
                wire.RM,
                wire.RHO,
                replace(bending.limit("Permissible bending stress", {}), help="Replaces 0.7 `Rm`."),
            ),
            folded=True,
        ),
    ),
    work,
    key_results=("R", "F2", "s2", "s_linear", "sigma2", "sigma_h", "F_allow", "nip", "W2", "mass", "eta"),
    example=PRESETS["Trapezoid"],
    presets=PRESETS,
    symbols=wire.SYMBOLS
    | {"arm": "l", "arms": "z", "c_sigma": "c_σ", "nip": "c_nip", "c_graduated": "c_g", "c_nipped": "c_n"}
    | {"sigma_graduated1": "sigma_g1", "sigma_graduated2": "sigma_g2", "s_linear": "s_lin"},
)
