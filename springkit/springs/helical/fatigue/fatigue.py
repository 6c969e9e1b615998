"""Picks the method for a fatigue check, and makes the check."""

from typing import Any, NamedTuple

import numpy as np

from springkit.materials import Material, Row, heat, wire
from springkit.sheet.errors import InputError
from springkit.sheet.formula import parameters
from springkit.sheet.inputs import Choice, Flag, Number
from springkit.sheet.worksheet import NOISE, Sheet
from springkit.springs.helical.helix import stress_range

from . import charts, handbook, zimmerli
from .places import UNLIMITED_LIFE, Place, permissible_upper_stress

DYNAMIC = {"loading": ("dynamic",)}
OWN_LINE = (
    Number(
        "goodman_H0",
        "Goodman line: start",
        "Permissible upper stress at zero lower stress. A line of your own needs start, slope and top.",
        "MPa",
        wire.STRESS_SPAN,
        symbol="tau_H0",
        when=DYNAMIC,
        override=True,
    ),
    Number(
        "goodman_slope",
        "Goodman line: slope",
        "Rise of the permissible upper stress with the lower stress.",
        "",
        (0, 1),
        symbol="m_G",
        when=DYNAMIC,
        override=True,
    ),
    Number(
        "goodman_max",
        "Goodman line: top",
        "The permissible upper stress never exceeds this.",
        "MPa",
        wire.STRESS_SPAN,
        symbol="tau_max",
        when=DYNAMIC,
        override=True,
    ),
)
PEENED = Flag(
    "peened",
    "Shot peened",
    "Whether the finished spring is shot peened (kugelgestrahlt).",
    when=DYNAMIC,
    default=False,
)
LIFE = (
    Number(
        "cycles",
        "Number of cycles",
        "The life required (Lastspielzahl). If empty: 1e7, which the EN charts count as unlimited; hot "
        "formed, 2e6.",
        "",
        (1, 1e12),
        symbol="N",
        binding=True,
        when=DYNAMIC,
    ),
    Choice(
        "fatigue_method",
        "Fatigue method",
        "The US methods permit more than the EN charts. Where the handbook is borrowed for an EN wire, only "
        "the safe part of its line passes.",
        {
            "auto": "EN chart, or else handbook",
            "chart": "EN chart",
            "handbook": "US handbook",
            "zimmerli": "Zimmerli",
        },
        when=DYNAMIC,
        default="auto",
    ),
    Choice(
        "criterion",
        "Criterion",
        "How the mean stress counts: on a line, on a parabola, or not at all.",
        {name: name.capitalize() for name in zimmerli.CRITERIA},
        when={**DYNAMIC, "fatigue_method": ("zimmerli",)},
        default="goodman",
    ),
)
_LINE = [spec.name for spec in OWN_LINE]
_ADOPT = ("fatigue_method", "handbook", "Adopt the US handbook’s method")
_BETWEEN = (
    "It is inside the US handbook's line, but that permits more than the EN charts do, and there is none for "
    "this case. Lower the stresses, or choose the handbook as the `fatigue_method`."
)


class Method(NamedTuple):
    """How a place is checked: by a `line`, by `zimmerli`, or by a `range` that is the user's or unknown.

    The handbook's line has its `row`. It is `borrowed` where nobody chose it and the wire is no US grade.
    """

    place: Place
    kind: str
    basis: str = ""
    row: Row | None = None
    borrowed: bool = False


def check(s: Sheet, material: Material | None, place: Place, hot: bool = False) -> None:
    """Under dynamic load, check the stresses of this place."""
    if s.setting("loading") == "dynamic":
        judge(s, enter_method(s, material, place, hot))


def enter_method(s: Sheet, material: Material | None, place: Place, hot: bool) -> Method:
    """Enter the data that do not depend on the stresses."""
    s.section("Fatigue" if place.check == "fatigue" else place.label)
    peened = s.takes("peened") and s.setting("peened")
    cycles, wanted = s.setting("cycles", 2e6 if hot else UNLIMITED_LIFE), s.setting("fatigue_method")
    chart = charts.rows(material, hot, peened, cycles, s["d"]) if place.part == "compression" else []
    row = handbook.row(material, place, peened, s["d"], hot) if s.get("Rm") else None
    if own := _has_own_limit(s, place):
        if wanted in ("handbook", "zimmerli"):
            s.warn(f"Your own limit replaces `fatigue_method` in the check “{place.label.lower()}”.")
        wanted = "chart"
    if material and chart and wanted in ("auto", "chart"):
        return Method(place, "line", charts.enter_line(s, material, chart, hot))
    applies = row if place.part == "torsion" else zimmerli.covers(material, s["d"], s.get("Rm"))
    if material and wanted == "zimmerli" and applies:
        basis = zimmerli.enter_endurance(s, material, place, peened)
        return Method(place, "zimmerli", basis, row if place.part == "torsion" else None)
    if material and row and wanted in ("auto", "handbook"):
        basis = handbook.enter_line(s, material, place, row)
        borrowed = wanted == "auto" and not material.is_us
        return Method(
            place, "line", basis + " For an EN wire only its safe part passes." * borrowed, row, borrowed
        )
    case = f"{material.name} at {s.show('d')}" if material else "a material of your own"
    reason = f"There are no fatigue data for {case}."
    if wanted == "chart" and material:
        surface = "shot peened" if peened else "not shot peened"
        case = f"{case}, {surface}, and {s.show('cycles')}" if place.part == "compression" else "this part"
        reason = f"There is no EN chart for {case}." + " Another `fatigue_method` has data." * bool(
            row and not own
        )
    elif wanted == "zimmerli" and material and row:
        reason = (
            "Zimmerli's data hold for spring steel under 10 mm and above 1000 MPa, not stainless. Choose the "
            "US handbook as the `fatigue_method`, or a limit of your own."
        )
    elif place.part == "compression" and charts.rows(material, hot, True, cycles, s["d"]):
        reason = f"For {case} there are fatigue data only if it is `peened`."
    if place.line != "goodman":
        s.unknown(place.range_allow, reason)
        return Method(place, "range")
    for name in _LINE:
        s.unknown(name, reason, needs=" ".join(_LINE))
    return Method(place, "line")


def _has_own_limit(s: Sheet, place: Place) -> bool:
    if place.line != "goodman" or not s.given.keys() & _LINE:
        return place.range_allow in s.given
    for name in _LINE:
        s.require(name)
    if s["goodman_max"] < s["goodman_H0"]:
        raise InputError("goodman_max", f"{s.show('goodman_max')} must be at least {s.show('goodman_H0')}.")
    return True


def usage(s: Sheet, method: Method, lower: Any, upper: Any, safe: bool = False) -> Any:
    """The utilisation of several pairs of stresses, or with `safe` that of a borrowed line's safe part.

    Without a limit it is None.
    """
    place = method.place
    with np.errstate(all="ignore"):
        if method.kind == "zimmerli":
            factor = zimmerli.CRITERIA[s.setting("criterion")][1]
            known = {"lower": lower, "upper": upper, "Se": s[place.name("Se")], "U": s[place.name("U")]}
            return np.nan_to_num(1 / factor(*(known[name] for name in parameters(factor))))
        if s.get(place.range_allow if method.kind == "range" else place.line_names[0]) is None:
            return None
        if method.kind == "range":
            return (upper - lower) / s[place.range_allow]
        start, slope, top = (s[name] for name in place.line_names)
        permitted = permissible_upper_stress(top, start, slope, lower) - lower
        used = (upper - lower) / np.maximum(permitted, 1e-200)
        if safe and method.borrowed:
            used = handbook.safe_part(upper - lower, permitted, upper, s["Rm"], handbook.safe_stress(place))
        return np.where(permitted < 0, np.inf, used)


def worst(s: Sheet, method: Method, lower: Any, upper: Any) -> int:
    """Of several pairs of stresses, the index of the one that decides the check."""
    used = usage(s, method, lower, upper)
    if used is None:
        used = upper - lower
    elif used.max() <= 1:
        used = usage(s, method, lower, upper, safe=True)
    return int(used.argmax())


def judge(s: Sheet, method: Method) -> None:
    """Compare the stress range with what the method permits."""
    place, risk, doubt = method.place, "", heat.too_cold(s)
    s.kept.setdefault("fatigue", []).append(method)
    if method.kind == "zimmerli":
        zimmerli.enter_limit(s, place)
    elif method.kind == "line":
        start, slope, top = place.line_names
        s.step(
            place.upper_allow,
            permissible_upper_stress,
            "Permissible upper stress",
            reference=handbook.SOURCE if method.row else None,
            goodman_H0=start,
            goodman_slope=slope,
            goodman_max=top,
            tau_k1=place.lower,
        )
        s.step(
            place.range_allow,
            stress_range,
            "Permissible stress range",
            upper=place.upper_allow,
            lower=place.lower,
        )
        if method.row and s.get(top):
            handbook.enter_life(s, place, method.row)
    if method.row and s["cycles"] > UNLIMITED_LIFE and not doubt:
        doubt = "The handbook's table ends at 10⁷ cycles. Ask for no more, or give a limit of your own."
        doubt += " For steel, Zimmerli's data hold for unlimited life." * (place.part != "torsion")
    if method.borrowed and not doubt and 0 < s[place.range_allow] * (1 + NOISE) >= s[place.range]:
        doubt, risk = _BETWEEN, place.name("safe")
        s.step(
            risk,
            handbook.safe_part,
            "Use of the line's safe part",
            note="Up to 1, every EN chart for cold-formed wire would allow it too.",
            stress_range=place.range,
            permitted=place.range_allow,
            upper=place.upper,
            c=handbook.safe_stress(place),
        )
    s.check(
        place.check,
        place.label,
        place.range,
        place.range_allow,
        doubt,
        basis=method.basis,
        risk=risk,
        offer=_ADOPT if risk else None,
    )
