"""The bend that leads from the last coil into a loop. It carries the coils' torque round a tighter curve."""

import numpy as np

from springkit.materials import Material, us_limits, wire
from springkit.sheet.errors import InputError
from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.inputs import Number
from springkit.sheet.notation import amount
from springkit.sheet.worksheet import Sheet
from springkit.springs.helical import helix
from springkit.springs.helical.fatigue import fatigue, places

_SOURCE = Reference("SH", confidence="B")


@formula("", _SOURCE)
def torsion_factor(r_hook: Num, d: Num) -> Num:
    """The factor for the inside of the bend."""
    return (8 * r_hook - d) / (8 * r_hook - 4 * d)


@formula("MPa", _SOURCE)
def stress(k_hook: Num, F: Num, D: Num, d: Num) -> Num:
    """Shear stress at the inside of the bend."""
    return k_hook * (8 * F * D / (np.pi * d**3))


@formula("N")
def permissible_force(F2: Num, limit: Num, stress: Num) -> Num:
    """The force at which the stress of point 2, in the bend or in the loop, reaches its limit."""
    return F2 * (limit / stress)


@formula("", _SOURCE)
def greatest_factor(tau_hook_allow: Num, F2: Num, D: Num, d: Num) -> Num:
    """The factor at which that stress is at its limit."""
    return tau_hook_allow / (8 * F2 * D / (np.pi * d**3))


@formula("mm", _SOURCE)
def least_radius(d: Num, k_hook_max: Num) -> Num:
    """The radius that has this factor."""
    return d * (4 * k_hook_max - 1) / (8 * (k_hook_max - 1))


BENT = {"loop": ("full", "half", "hook")}
RADIUS = Number(
    "r_hook",
    "Radius of the bend into the loop",
    "To the wire’s centre (Übergangsradius). If empty, the least that holds is reported.",
    "mm",
    (0.005, 1000),
    when=BENT,
)
LIMITS = (
    Number(
        "tau_hook_allow",
        "Permissible stress in that bend",
        "Replaces the US table’s share of `Rm`.",
        "MPa",
        wire.STRESS_SPAN,
        when=BENT,
        override=True,
    ),
    Number(
        "tau_hook_h_allow",
        "Permissible range in that bend",
        "The range that the wire bears in torsion, at this upper stress and for the life required.",
        "MPa",
        wire.STRESS_SPAN,
        when={**BENT, **fatigue.DYNAMIC},
    ),
)


def check(s: Sheet, material: Material | None, hot: bool) -> None:
    """Check the bend if its radius is known, and else enter the least radius that holds."""
    s.section("The bend into the loop")
    basis = us_limits.enter(s, material, "tau_hook_allow", "hook_torsion")
    if "r_hook" not in s.given:
        _enter_least_radius(s, material, hot)
        return
    if s["r_hook"] <= s["d"] / 2 * (1 + 1e-6):
        least = amount(s["d"] / 2, "mm")
        raise InputError(
            "r_hook", f"It runs to the wire's centre, so {s.show('r_hook')} must be above {least}."
        )
    if s["r_hook"] > s["D"] / 2:
        s.warn(
            f"{s.show('r_hook')} is wider than the coils' own radius. Check that the maker can bend it so."
        )
    s.step("k_hook", torsion_factor, "Stress factor of the bend")
    for i in "12":
        s.step(f"tau_hook{i}", stress, f"Shear stress in the bend at point {i}", F=f"F{i}")
    s.step("tau_hook_h", helix.stress_range, "Its range", upper="tau_hook2", lower="tau_hook1")
    s.step(
        "Fn_hook",
        permissible_force,
        "Largest force for the bends",
        limit="tau_hook_allow",
        stress="tau_hook2",
    )
    label, doubt = "Torsion in the bend into the loop", exact_doubt(s, "Fn_hook")
    s.check("hook_torsion", label, "tau_hook2", "tau_hook_allow", doubt, basis=basis)
    fatigue.check(s, material, places.HOOK, hot)


def exact_doubt(s: Sheet, limit: str) -> str:
    """At a given length, steep coils pull harder than `F2`, and may pass the force `limit`."""
    steep = "F2" not in s.given and (s.get("F2_deviation") or 0) >= 1
    over = steep and s["F2_exact"] > (s.get(limit) or np.inf)
    return f"At this length the exact helix has the greater force `F2_exact`, which is over `{limit}`." * over


def _enter_least_radius(s: Sheet, material: Material | None, hot: bool) -> None:
    s.step("k_hook_max", greatest_factor, "Greatest stress factor of the bend")
    name, label = "k_hook_max", "Least radius of the bend into the loop"
    if s.setting("loading") == "dynamic" and s.get(name):
        factors = np.geomspace(1, max(s[name], 1), 2000)
        lower, upper = (stress(factors, s[f"F{i}"], s["D"], s["d"]) for i in "12")
        used = fatigue.usage(s, fatigue.enter_method(s, material, places.HOOK, hot), lower, upper, safe=True)
        if used is None:
            s.warn("`r_hook_min` is for static load: there are no data on the fatigue of that bend.")
        else:
            name, note = "k_hook_fatigue", "The greatest up to `k_hook_max` that passes the check of fatigue."
            s.datum(name, float(factors[used <= 1].max(initial=1)), _SOURCE, note, "The same under this load")
    if (factor := s.get(name)) is None or factor > 1 + 1e-9:
        s.step("r_hook_min", least_radius, label, note="To the wire's centre.", k_hook_max=name)
    else:
        s.unknown("r_hook_min", "Even straight wire is over the limit.", label, "mm")
    if factor is not None and (s.get("r_hook_min") or np.inf) > s["D"] / 2:
        s.warn(
            "No bend into the loop that fits the coils keeps to the US limits, so with any `r_hook` the "
            "spring would not pass. "
            + "EN 13906 does not check that bend. " * (not us_limits.chosen(s))
            + "Lower the load, or test a sample."
        )
    s.assume(
        "The bend from the last coil into the loop is free of tool marks. Without `r_hook` it is not checked."
    )
