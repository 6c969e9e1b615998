"""Round wire in bending: what loops and torsion springs share."""

import numpy as np

from springkit.materials import Material, wire
from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.inputs import Number
from springkit.sheet.worksheet import Sheet


@formula("", Reference("SO", confidence="B"))
def bending_factor(w: Num) -> Num:
    """The makers' factor q for the stress at the inside of a bend; from w = 2 on it is on the safe side."""
    return (w + 0.07) / (w - 0.75)


@formula("MPa", Reference("SO MS", confidence="B"))
def permissible_stress(Rm: Num) -> Num:
    """Permissible bending stress under static load."""
    return 0.7 * Rm


@formula("MPa")
def larger_stress(first: Num, second: Num) -> Num:
    """The larger of two stresses."""
    return np.maximum(first, second)


@formula("MPa")
def stress_range(upper: Num, lower: Num) -> Num:
    """Range between two stresses."""
    return upper - lower


def limit(label: str, when: dict[str, tuple[str, ...]]) -> Number:
    """The input for the user's own permissible stress."""
    return Number(
        "sigma_allow", label, "Replaces 0.7 `Rm`.", "MPa", wire.STRESS_SPAN, when=when, override=True
    )


def range_limit(label: str, when: dict[str, tuple[str, ...]]) -> Number:
    """The input for the permissible stress range, of which the tables know nothing."""
    return Number(
        "sigma_h_allow",
        label,
        "The range that the wire bears in bending, at this upper stress and for the life required.",
        "MPa",
        wire.STRESS_SPAN,
        when={**when, "loading": ("dynamic",)},
    )


def enter_limit(s: Sheet, material: Material | None, reference: Reference | None = None) -> None:
    """Enter the permissible stress."""
    s.step("sigma_allow", permissible_stress, reference=reference)
    wire.review_limit(s, material, "sigma_allow")


def check_fatigue(s: Sheet, name: str, label: str) -> None:
    """Under dynamic load, compare the range `sigma_h` with the user's limit."""
    if s.setting("loading") == "dynamic":
        s.unknown("sigma_h_allow", "There are no fatigue data for wire in bending.")
        s.check(name, label, "sigma_h", "sigma_h_allow")
