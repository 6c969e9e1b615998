"""Sizing a form spring. Its shape depends only on the load over E·I, so one path serves every thickness."""

import math
from collections.abc import Callable

import numpy as np

from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.worksheet import Sheet

from .deflection import SOLVED, Model
from .elastica import path
from .elastica.beam import Array, Problem
from .section import thickness

NOTABLE_DIRECT_STRESS = 0.05  # of the permissible stress


@formula("N")
def permissible_force(F: Num, k_allow: Num) -> Num:
    """The force at the permissible multiple of the load."""
    return k_allow * F


@formula("N·mm")
def permissible_moment(M: Num, k_allow: Num) -> Num:
    """The moment at the permissible multiple of the load."""
    return k_allow * M


@formula("mm", Reference("FU", "(3.04)"))
def strip_for_load(h: Num, k_I: Num) -> Num:
    """The thickness that has the second moment of area k_I times as large."""
    return h * np.cbrt(k_I)


@formula("mm")
def wire_for_load(d: Num, k_I: Num) -> Num:
    """The diameter that has the second moment of area k_I times as large."""
    return d * np.sqrt(np.sqrt(k_I))


@formula("mm", Reference("FU", "(3.03)"))
def thickest_for_shape(h: Num, sigma_allow: Num, sigma_max: Num) -> Num:
    """At a given shape the stress is proportional to the thickness."""
    return h * (sigma_allow / sigma_max)


def power(size: str) -> int:
    """The power of the thickness `size` in the second moment of area."""
    return 3 if size == "h" else 4


def enter_sizing(s: Sheet, model: Model) -> None:
    """Enter the permissible load, the least thickness for this load, and the greatest for this shape."""
    s.section("Sizing")
    size, used = thickness(s), (s.get("sigma_max") or 0) / (s.get("sigma_allow") or 1)
    problem, limit = model.loaded(s.get("F") or 0, s["M"]), (s.get("sigma_allow") or 0) / model.stress
    strip, possible = size == "h", bool(limit) and s.get("F") is not None

    def search(
        name: str, label: str, exponent: float, value: Callable[[float], float]
    ) -> path.Crossing | None:
        found = _crossing(problem, limit, exponent, used) if possible else None
        if found is None:
            reason = (
                "Bending sets no limit within the solver's range."
                if possible
                else "A limit or a load is unknown."
            )
            s.unknown(name, reason, label)
        else:
            s.kept[name] = found
            end = "the spring loses its stability" if found.critical else "the stress reaches `sigma_allow`"
            s.datum(name, value(found.factor), SOLVED, f"Here {end}. Solved to a residual under 1e-8.", label)
        return found

    allowed = search("k_allow", "Permissible multiple of the load", 0, float)
    s.step("F_allow", permissible_force, "Permissible force")
    if s["M"]:
        s.step("M_allow", permissible_moment, "Permissible moment")
    if allowed:
        s.datum("s_allow", model.L * allowed.travel, SOLVED, label="Permissible travel", unit="mm")
        if model.touches_itself(allowed.beam, allowed.state):
            s.warn("The contour meets itself before the permissible load, so `F_allow` does not hold.")
        if s["F_allow"] / s["area"] > NOTABLE_DIRECT_STRESS * s["sigma_allow"]:
            s.warn("At `F_allow` the direct stress is not small. The sizing leaves it out.")
    search("k_I", "Least multiple of the stiffness", 1 / power(size), lambda factor: 1 / factor)
    note = "For the same `sigma_allow`. Check the size that you pick again."
    s.step(
        f"{size}_required",
        strip_for_load if strip else wire_for_load,
        "Least thickness for this load",
        note=note,
    )
    if not (strip or s.given.keys() & {"Rm", "sigma_allow"}) and (s.get("d_required") or 0) > s["d"]:
        s.warn("Thicker wire is weaker, so it takes more than `d_required`. Enter a size and check again.")
    if s.get("sigma_max") != 0:
        s.step(f"{size}_allow", thickest_for_shape, "Greatest thickness for this travel", h=size)
    s.assume("For sizing, force and moment keep their ratio.")


def _crossing(problem: Problem, limit: float, exponent: float, used: float) -> path.Crossing | None:
    """A multiple k of the load gives the shape of a section 1/k as stiff, whose thickness is k^−exponent."""

    def utilisation(peak: Array, multiples: Array) -> Array:
        return np.asarray(peak / limit / np.maximum(multiples, 1e-300) ** exponent * (multiples > 0))

    try:
        return path.first_crossing(
            problem,
            lambda beam, states, multiples: utilisation(beam.peak(states), multiples),
            used ** (1 / (exponent - 1)) if used else math.inf,
        )
    except path.OutOfRange:
        return None
