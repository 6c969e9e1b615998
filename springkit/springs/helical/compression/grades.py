"""Production tolerances of cold-formed compression springs, by the method of EN 15800."""

from dataclasses import replace

from springkit import materials
from springkit.sheet.formula import Num, Reference, formula
from springkit.sheet.inputs import Choice
from springkit.sheet.notation import number
from springkit.sheet.worksheet import NOISE, Sheet

_RULE = Reference("SO", "method of EN 15800", "B")


@formula("", _RULE)
def index_term(w: Num) -> Num:
    """How the scatter of the force depends on the spring index."""
    return 2.274 - 4.244 * (w / 10) + 3.781 * (w / 10) ** 2 - 0.84 * (w / 10) ** 3


@formula("N", _RULE)
def force_scatter(d: Num, D: Num, c_w: Num) -> Num:
    """The part of a force's tolerance that comes from the spring's shape, for d and D in mm."""
    return 65.92 * (d**3.3 / D**1.6) * c_w


@formula("", _RULE)
def coil_factor(n: Num) -> Num:
    """Few coils scatter more. The sign of the last term is unverified; it matters little above 5 coils."""
    return 0.803 + 8 / (5 * n) - 1 / (3 * n**2)


@formula("N", _RULE)
def force_tolerance(a_F: Num, k_f: Num, F: Num, Q: Num) -> Num:
    """Plus or minus, on the force at a given length."""
    return (a_F * k_f + 0.015 * F) * Q


@formula("mm", _RULE)
def length_tolerance(a_F: Num, k_f: Num, Q: Num, R: Num) -> Num:
    """Plus or minus, on the free length."""
    return a_F * k_f * Q / R


_FACTORS = {"1": 0.63, "2": 1, "3": 1.6}
_RANGE = {"d": (0.07, 16), "D": (0.63, 200), "L0": (0, 630), "n": (2, 10_000), "w": (4, 20)}
GRADE = Choice(
    "grade",
    "Grade",
    "Gives the production tolerances of a cold-formed spring (Gütegrad).",
    {"1": "1: fine", "2": "2: usual", "3": "3: coarse"},
    aliases={f"{grade}.0000": grade for grade in _FACTORS},
    automatic="None",
)


def enter_grade(s: Sheet, hot: bool) -> None:
    """Enter the tolerances of diameter, free length and forces, if a grade is asked for."""
    if not (grade := s.given.get("grade")):
        return
    s.section(f"Production tolerances of grade {grade}")
    outside = [
        f"`{name}` from {number(low)} to {number(high)}"
        for name, (low, high) in _RANGE.items()
        if not low * (1 - NOISE) <= s[name] <= high * (1 + NOISE)
    ]
    if hot or outside:
        reason = f"The grades hold for {'cold-formed springs' if hot else ' and '.join(outside)} only."
        s.warn(f"{reason} Agree the tolerances with the spring's maker.")
        for name in ("D", "L0", "F1", "F2"):
            s.unknown(f"{name}_tolerance", reason)
        return
    row = materials.diameter_tolerance(grade, s["D"])
    column, band = next(
        c for c in ((8, "4 to 8"), (14, "8 to 14"), (20, "14 to 20")) if s["w"] <= c[0] * (1 + NOISE)
    )
    note = (
        f"Row for `D` from {number(row['d_from'])} to {number(row['d_to'])} mm, column for `w` from {band}."
    )
    s.datum("D_tolerance", row[f"w{column}"], row.reference, note)
    s.datum("Q", _FACTORS[grade], _RULE, label="Factor of the grade")
    s.step("c_w", index_term, "Influence of the spring index")
    s.step("a_F", force_scatter, "Influence of the shape", note="With `d` and `D` in mm.")
    few = s["n"] <= 5
    s.step(
        "k_f", coil_factor, "Influence of the coils", reference=replace(_RULE, confidence="C" if few else "B")
    )
    if few:
        s.warn(
            "With 5 coils or fewer, the tolerances of force and length rest on an unverified term in `k_f`."
        )
    s.step("L0_tolerance", length_tolerance)
    for i in "12":
        s.step(f"F{i}_tolerance", force_tolerance, F=f"F{i}")
    s.assume(
        "Not all tolerances of a grade can be demanded at once: to hit the forces, the maker must be free "
        "to adjust the free length, and the coils or the diameter."
    )
