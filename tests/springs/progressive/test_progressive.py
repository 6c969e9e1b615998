"""Progressive springs, against closed forms and against the cylindrical spring."""

import math
import random

import numpy as np
import pytest
from pytest import approx

import springkit
from springkit import InputError
from springkit.springs.progressive.progressive import PRESETS
from tests.samples import progressive

G = 81500
NARROW, WIDE = ({"n": 4, "d": 3, "D": 24, "pitch": pitch} for pitch in (6, 10))


@pytest.mark.parametrize("s", [5, 24, 30, 39.9])
def test_two_pitches(s):
    coil = G * 3**4 / (8 * 24**3)
    beyond = max(s - 24, 0)
    r = progressive(NARROW, WIDE, s2=s)
    assert (r.F2, r.W2) == approx((coil / 8 * (s + beyond), coil / 16 * (s**2 + beyond**2)), rel=1e-12)
    assert (r.R2, r.tau2) == approx((coil / (4 if beyond else 8), 8 * r.F2 * 24 / (math.pi * 27)))
    assert [(row["s"], row["F"]) for row in r.contacts] == [approx((24, 3 * coil)), approx((40, 7 * coil))]
    assert progressive(NARROW, WIDE, F2=r.F2).s2 == approx(s)


@pytest.mark.parametrize(
    ("n", "small", "large"), [(5, 15, 30), (4, 20, 40), (8, 18, 20)], ids=["touches", "telescopes", "steep"]
)
@pytest.mark.parametrize("share", [0.01, 0.3, 0.6, 0.95])
def test_the_cone(n, small, large, share):
    """The closed form: coils above the diameter `open_` have closed, and the rest is a smaller cone."""
    d, pitch = 2, 8
    gap = pitch - math.sqrt(max(d**2 - ((large - small) / (2 * n)) ** 2, 0))
    F = share * G * d**4 * gap / (8 * small**3)
    open_ = min((G * d**4 * gap / (8 * F)) ** (1 / 3), large)
    give = 2 * n * (open_**4 - small**4) / (G * d**4 * (large - small))
    r = progressive({"n": n, "d": d, "D": large, "D_end": small, "pitch": pitch}, F2=F)
    assert r.s2 == approx(F * give + gap * n * (large - open_) / (large - small), rel=1e-7)
    assert r.R2 == approx(1 / give, rel=1e-4 * (large - small) / (open_ - small) * 2.5)
    assert r.R_initial == approx(G * d**4 / (2 * n * (small + large) * (small**2 + large**2)), rel=1e-7)
    assert (r.sc, r.tau2) == (approx(n * gap), approx(8 * F * open_ / (math.pi * d**3), rel=2e-4))


def test_a_pitch_that_grows_evenly():
    """With gaps from a to b, the open coils fall linearly with the force, and the travel is a parabola."""
    coil, a, b, F = G * 81 / (8 * 24**3), 1, 7, 250
    r = progressive({"n": 8, "d": 3, "D": 24, "pitch": 3 + a, "pitch_end": 3 + b}, F2=F)
    assert r.s2 == approx(8 * (F / coil - (F / coil - a) ** 2 / (2 * (b - a))), rel=1e-7)


def test_tapered_wire_before_contact():
    r = progressive({"n": 7, "d": 3, "d_end": 4, "D": 36, "pitch": 12}, s2=10)
    assert 1 / r.R_initial == approx(8 * 36**3 * 7 / (3 * G) * (3**-3 - 4**-3), rel=1e-7)
    assert (r.tau2, r.checks["stress"].limit) == approx((8 * r.F2 * 36 / (math.pi * 27), 0.56 * 1740))


def test_nested_springs_add_after_the_gap():
    outer, inner = G * 4**4 / (8 * 36**3 * 6), G * 2.5**4 / (8 * 22**3 * 8)
    r = springkit.progressive(**PRESETS["Nested"])
    assert (r.R_initial, r.R2, r.F1, r.F2, r.sc) == approx(
        (outer, outer + inner, 5 * outer, 25 * outer + 15 * inner, 42)
    )
    assert r.checks["nesting"].limit == 32


def test_springs_that_do_not_fit_into_each_other():
    twins = {"springs": [{"sections": [WIDE]}] * 2, "s2": 5}
    assert progressive(**twins).checks["nesting"].status == "fail"
    assert "nesting" not in progressive(**twins, arrangement="side by side").checks
    cones = [{"sections": [WIDE | {"D": D, "D_end": D - 20}]} for D in (40, 50)]
    assert progressive(springs=cones, s2=5).checks["nesting"].status == "not assessed"
    assert progressive(springs=twins["springs"] + cones, s2=5).checks["nesting"].status == "fail"


def test_the_worse_spring_decides_a_check():
    r = progressive(springs=[{"sections": [WIDE | {"D": 40}]}, {"sections": [WIDE | {"D": 17}]}], s2=20)
    assert (r.checks["stress"].status, r.checks["stress"].value) == (
        "fail",
        approx(G * 3 * 5 / (math.pi * 17**2)),
    )
    assert "spring 2" in r.checks["stress"].label


@pytest.mark.parametrize(("nu", "n"), [(0.5, 20), (0.7, 14), (1, 10), (2, 5)])
def test_uniform_coils_are_the_cylindrical_spring(nu, n):
    load = {"F1": 40, "F2": 120, "nu": nu, "loading": "dynamic"}
    r = progressive({"n": n, "d": 3, "D": 24, "pitch": 9}, **load)
    plain = springkit.compression(material="DH", d=3, D=24, n=n, L0=9 * n + 6, **load)
    for name in ("stress", "fatigue"):
        assert (r.checks[name].value, r.checks[name].limit) == approx(
            (plain.checks[name].value, plain.checks[name].limit)
        )
    assert r.checks["clearance"].value == approx(plain.Sa)
    # A clamped and pinned spring has no closed form: 0.7 is the factor of a column without shear.
    assert r.checks["buckling"].limit == approx(plain.sK, rel=0.06 if nu == 0.7 else 1e-3)


def test_a_soft_middle_buckles_as_a_hinge_between_rigid_bars():
    bar, hinge = {"n": 10, "d": 20, "D": 100, "pitch": 40}, {"n": 0.25, "d": 2, "D": 20, "pitch": 8}
    r = progressive(bar, hinge, bar, nu=1, F2=1)
    stiffness = 2**4 / (32 * 20 * 0.25 * (1 / 206000 + 1 / (2 * G)))
    assert r.checks["buckling"].limit * r.R_initial == approx(4 * stiffness / (802 + 40), rel=0.04)


def test_a_set_that_does_not_bear_yet():
    assert "No spring bears" in progressive(springs=[{"gap": 5, "sections": [WIDE]}], s2=1).warnings[-1]


def test_past_solid():
    for load in ({"s2": 50}, {"F2": 900}):
        r = progressive(NARROW, WIDE, **load)
        assert (r.s2, r.R2, r.checks["clearance"].status) == (approx(40), None, "fail")
        assert "solid" in r.warnings[0]


@pytest.mark.parametrize("seed", range(10))
def test_laws_of_any_set(seed):
    draw = random.Random(seed).uniform

    def section():
        ranges = {"d": (1, 2), "D": (12, 30), "pitch": (2.5, 9)}
        return {"n": draw(1, 5)} | {
            k + end: draw(*v)
            for k, v in ranges.items()
            for end in ("", "_end")
            if not end or draw(0, 1) < 0.5
        }

    springs = [{"gap": gap, "sections": [section(), section()]} for gap in (0, draw(0, 4))]
    r = progressive(springs=springs, s2=1, guided=True)
    s, F, R, W, tau = (np.array([row[key] for row in r.curve[:45]]) for key in ("s", "F", "R", "W", "tau"))
    assert min(np.diff(F).min(), np.diff(R).min()) > -1e-9
    assert (
        np.diff(tau).min() > -0.01 * tau.max() * ("meets" in str(r.contacts)) - 1e-9
    )  # a contact may relieve it
    assert W[-1] == approx(np.trapezoid(F, s), rel=2e-3)
    assert (R[:-1] * (1 - 1e-9) <= np.diff(F) / np.diff(s)).all()
    assert (np.diff(F) / np.diff(s) <= R[1:] * (1 + 1e-9)).all()


@pytest.mark.parametrize(
    ("springs", "words"),
    [
        ([{"sections": [WIDE, WIDE | {"pitch": 2}]}], "Spring 1, section 2, pitch: The coils overlap"),
        ([{"sections": [WIDE | {"pitch": 3}]}], "All its coils are closed"),
        ([{"sections": [WIDE | {"D_end": 2}]}], "no bore"),
        ([{"sections": [WIDE]}, {"sections": [WIDE | {"d": "x"}]}], "Spring 2, section 1, d:"),
        ([{"sections": [WIDE | {"Dend": 20}]}], "Did you mean d_end or D_end"),
        ([{"sections": [{"n": 4, "d": 3, "De": 27, "pitch": 9}]}], "takes the mean diameter"),
        ([{"section": [WIDE]}], "Did you mean sections"),
        ([{"sections": [WIDE | {"d": 25, "D": 200, "pitch": 60}]}], "Spring 1: d = 25"),
    ],
)
def test_refusals(springs, words):
    with pytest.raises(InputError, match=words) as caught:
        progressive(springs=springs, s2=1)
    assert caught.value.name == "springs"
