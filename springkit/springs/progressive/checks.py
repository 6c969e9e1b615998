"""The checks of one spring in a progressive set. Each is made where along the wire it is worst."""

from typing import Any

import numpy as np

from springkit.materials import Material, wire
from springkit.sheet.errors import InputError
from springkit.sheet.formula import Formula, Num, Reference, formula
from springkit.sheet.notation import amount, number
from springkit.sheet.worksheet import Sheet
from springkit.springs.helical import fatigue, helix
from springkit.springs.helical.compression import buckling, compression, solid

from . import haringx
from .coils import Coils

SUMMED = Reference(place="summed over the coils")


@formula("mm")
def travel_left(sc: Num, s2: Num, n_open: Num, d_max: Num, d: Num) -> Num:
    """Travel from point 2 to solid, if the coils that are still open are of the thickest wire."""
    return sc - s2 - n_open * (d_max - d)


def enter_wire(s: Sheet, thickest: float) -> tuple[Material | None, bool]:
    """Enter the material. A tapered wire is ground from its thickest size, and has that size's data."""
    s.section("Material")
    s.datum("d", thickest, Reference(), "The tables are read for this size.", "Largest wire diameter", "mm")
    material = wire.enter_material(s)
    hot = bool(material and material.hot_stress())
    wire.enter_strength(s, material, hot)
    return material, hot


def check(s: Sheet, coils: Coils, material: Material | None, hot: bool, travels: dict[str, float]) -> None:
    """Enter one spring's share of both working points, and check it."""
    s.section("Working points")
    s.datum("sc", coils.sc, SUMMED, label="Its travel to solid", unit="mm")
    s.datum("Fc", coils.Fc, SUMMED, "Where its last coil closes.", "Its force at solid", "N")
    for i, travel in travels.items():
        s.datum(f"s{i}", travel, Reference(), "Its own travel.")
        s.datum(f"F{i}", float(coils.force(travel)), SUMMED, "Its own force.")
    s.section("Stresses")
    for i, force, words in (("2", s["F2"], "at point 2"), ("_c", coils.Fc, "at solid")):
        place = int(coils.stresses(force).argmax())
        _enter_stress(s, coils, place, f"tau{i}", force, f"Peak shear stress {words}")
    compression.check_stresses(s, material, hot)
    _check_clearance(s, coils, material, hot)
    _check_buckling(s, coils)
    if s.setting("loading") == "dynamic":
        _check_fatigue(s, coils, material, hot)
    w, angle = coils.D / coils.d, compression.helix_angle(coils.pitch - coils.d, coils.d, coils.D)
    if not 4 - 1e-9 <= w.min() <= w.max() <= 20 + 1e-9:
        span = " to ".join(dict.fromkeys(number(float(x), 3) for x in (w.min(), w.max())))
        s.warn(f"The spring index, {span}, leaves the usual 4 to 20. Ask the spring's maker.")
    if (steepest := float(np.max(angle))) > compression.STEEP_PITCH:
        s.warn(
            f"The pitch angle reaches {amount(steepest, '°', figures=3)}, and bending is neglected. Test "
            "a sample."
        )


def _enter_stress(s: Sheet, coils: Coils, place: int, name: str, force: float, label: str) -> None:
    local = {"F": (coils.borne(force), "N"), "D": (coils.D, "mm"), "d": (coils.d, "mm")}
    for key, (values, unit) in local.items():
        s.symbols[f"{key}_{name}"] = f"{key}_x"
        s.provisional(f"{key}_{name}", float(values[place]), unit)
    turn = round(float(coils.turns[: place + 1].sum() - coils.turns[place] / 2), 3)
    same = np.ptp(coils.stresses(force)[coils.section == coils.section[place]]) == 0
    note = f"In section {coils.section[place] + 1}" + (
        "." if same else f", {number(turn)} coils from the start."
    )
    note += " The coil is closed there, and keeps its closing force." * bool(
        coils.closing[place] < force * (1 - 1e-9)
    )
    bound: dict[str, Any] = {key: f"{key}_{name}" for key in local}
    s.step(name, helix.shear_stress, label, note=note, **bound)


def _check_clearance(s: Sheet, coils: Coils, material: Material | None, hot: bool) -> None:
    s.section("Least gaps")
    wire.enter_thickest_wire(s, material)
    still = coils.turns * coils.is_open(s["F2"])
    s.datum("n_open", float(still.sum()), SUMMED, label="Coils open at point 2")
    f = solid.gap_factor(s, hot)
    rule: Formula = solid.least_gaps_hot if hot else solid.least_gaps_cold
    sizes = (coils.D + coils.d,) if hot else (coils.D, coils.d)
    gaps = rule(f, still, *sizes)
    per_coil = "0.02·(`D` + `d`)" if hot else "(0.0015·`D`²/`d` + 0.1·`d`)"
    note = f"Over the open coils, each with {f}·{per_coil}."
    s.datum("Sa", float(np.sum(gaps)), vars(rule)["reference"], note, "Sum of their least gaps", "mm")
    s.step("s_left", travel_left, "Travel left to solid")
    s.check("clearance", "Clearance of the open coils", "Sa", "s_left", failed=s["F2"] >= coils.Fc)


def _check_buckling(s: Sheet, coils: Coils) -> None:
    if not buckling.begin_check(s):
        return
    if s["nu"] not in haringx.SEATINGS:
        raise InputError("nu", "A progressive spring is worked for the four seatings. Give 0.5, 0.7, 1 or 2.")
    if s.get("E") is None:
        s.unknown("sK", "No `E` was given for this material.", needs="E")
    elif (force := haringx.buckling_force(coils, s.used("G"), s.used("E"), s["nu"])) is None:
        s.unlimited("sK", "It does not buckle before it is solid.")
    else:
        note = (
            "Where (ψ′/b)′ + `F`·(p + `F`·q)·ψ = 0, with any side force, first has a solution for the "
            "coils' tilt ψ. Per coil, p is the loaded pitch, b = 32·`D`·(1/`E` + 0.5/`G`)/`d`⁴ and q = "
            f"8·`D`³/(`E`·`d`⁴). Solved in {haringx.ELEMENTS} elements and by bisection, to a "
            "millionth of the step in force."
        )
        travel = float(np.interp(force, coils.forces, coils.travels))
        s.datum("sK", travel, Reference("HS", "(7.79), for coils that differ"), note)
    s.assume(
        "For buckling, the closed end coils add two wire diameters to the length, and closed coils can "
        "still tilt."
    )
    buckling.end_check(s)


def _check_fatigue(s: Sheet, coils: Coils, material: Material | None, hot: bool) -> None:
    fatigue.enter_table_line(s, material, hot)
    factors = helix.STRESS_FACTORS[helix.factor_method(s)](coils.D / coils.d)
    lower, upper = (factors * coils.stresses(s[f"F{i}"]) for i in "12")
    used = upper - lower
    if s.get("goodman_H0") is not None:
        top = fatigue.permissible_upper_stress(s["goodman_max"], s["goodman_H0"], s["goodman_slope"], lower)
        permitted = top - lower
        used = np.where(permitted < 0, np.inf, used / np.maximum(permitted, 1e-200))
    place = int(used.argmax())
    for i in "12":
        _enter_stress(s, coils, place, f"tau_x{i}", s[f"F{i}"], f"Stress at the worst place, point {i}")
    s.step("w", helix.spring_index, "Spring index there", D="D_tau_x2", d="d_tau_x2")
    helix.enter_stress_factor(s)
    for i in "12":
        s.step(f"tau_k{i}", helix.corrected_stress, f"Corrected stress at point {i}", tau=f"tau_x{i}")
    s.step("tau_kh", helix.stress_range, "Corrected stress range", upper="tau_k2", lower="tau_k1")
    fatigue.check_fatigue(s)
    s.assume("The load changes slowly against the natural frequency. Surge and impact are not checked.")
    if ((coils.closing > s["F1"]) & (coils.closing < s["F2"])).any():
        s.warn(
            "Coils strike each other in every cycle. The Goodman line does not cover that wear. Test the "
            "spring."
        )
