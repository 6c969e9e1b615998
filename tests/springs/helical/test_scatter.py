"""Production tolerances and scatter."""

import math
from itertools import product
from statistics import NormalDist

import pytest
from pytest import approx

import springkit
from springkit import InputError
from tests.samples import example, hot, looped, valve


@pytest.mark.parametrize(("grade", "Q", "diameter"), [(1, 0.63, 0.25), ("2", 1, 0.5), (3.0, 1.6, 1)])
def test_the_rule_of_the_grades(grade, Q, diameter):
    spring = valve(grade=grade)
    a_F = 65.92 * 4**3.3 / 32**1.6 * (-0.84 * 0.512 + 3.781 * 0.64 - 4.244 * 0.8 + 2.274)
    k_f = 0.803 + 8 / 42.5 - 1 / 216.75
    assert (spring.F1_tolerance, spring.F2_tolerance) == approx(
        [(a_F * k_f + 4.5) * Q, (a_F * k_f + 7.5) * Q]
    )
    assert (spring.L0_tolerance, spring.D_tolerance) == approx([a_F * k_f * Q / 9.363511, diameter])


@pytest.mark.parametrize(
    ("d", "D", "tolerance"), [(3.5, 31.5, 0.5), (3.5, 31.6, 0.6), (2, 32, 0.7), (10, 200, 3.3)]
)
def test_the_table_of_diameters(d, D, tolerance):
    assert valve(d=d, D=D, L0=200, F1=0, F2=10, grade=2).D_tolerance == tolerance


def test_outside_its_range_a_grade_gives_nothing():
    for spring in (hot(grade=2), valve(grade=2, L0=700), valve(grade=2, D=14), valve(grade=2, n=1.5)):
        assert (spring.F2_tolerance, spring.L0_tolerance, spring.D_tolerance) == (None, None, None)
        assert "The grades hold for" in " ".join(spring.warnings)


def test_the_worst_case_is_the_worst_of_the_springs_at_the_limits():
    r = example("tolerances")
    limits = {"d": 0.03, "D": 0.5, "n": 0.1, "L0": r.L0_tolerance, "G": 1630}
    springs = [
        valve(
            F1=None,
            F2=None,
            L1=r.L1,
            L2=r.L2,
            **{k: r.results[k] + s * t for (k, t), s in zip(limits.items(), signs, strict=True)},
        )
        for signs in product((-1, 1), repeat=5)
    ]
    for name in ("F1", "F2", "tau2"):
        values = [getattr(spring, name) for spring in springs]
        assert (r.results[f"{name}_min"], r.results[f"{name}_max"]) == approx((min(values), max(values)))


@pytest.mark.parametrize(("distribution", "divisor"), [("normal", 3), ("uniform", math.sqrt(3))])
def test_the_simulation_agrees_with_the_propagation_of_errors(distribution, divisor):
    r = example("tolerances", distribution=distribution)
    shares = [4 * 0.03 / 4, 3 * 0.5 / 32, 0.1 / 8.5, r.L0_tolerance / r.s2, 0.02]
    deviation = 500 * math.hypot(*shares) / divisor
    assert (r.F2_mean, r.F2_std) == (approx(500, rel=0.002), approx(deviation, rel=0.01))
    parts = [100 * share**2 / math.hypot(*shares) ** 2 for share in shares]
    assert [row["F2_part"] for row in r.contributions] == approx(parts, abs=0.1)
    if distribution == "normal":
        assert r.F2_share == approx(
            100 * (2 * NormalDist(0, deviation).cdf(r.F2_tolerance) - 1), abs=4 * r.share_se
        )
    assert r.share <= min(r.F1_share, r.F2_share)


def test_an_extension_spring_whose_initial_tension_alone_scatters():
    r = looped(
        scatter=True, d_tolerance=0, F0_tolerance=1, F2_tolerance=0.25, distribution="uniform", rejects_max=50
    )
    assert (r.F1_min, r.F2_max, r.tau2_max) == approx((7, 21, 8 * 21 * 10 / math.pi))
    assert r.share == approx(25, abs=4 * r.share_se)
    assert (r.checks["rejects"].status, r.verdict) == ("fail", "fail")
    assert "No tolerance is known for D, n, L0, G" in " ".join(r.warnings)


def test_the_seed_fixes_the_draw():
    assert (
        example("tolerances").inside == example("tolerances").inside != example("tolerances", seed=2).inside
    )


def test_the_worst_case_at_solid():
    r = example("tolerances")
    corners = [
        83130 * d * (120 + r.L0_tolerance - 10.4 * d) / (math.pi * 31.5**2 * 8.4) for d in (3.97, 4.03)
    ]
    assert r.tau_c_max == approx(max(corners))
    assert "stress at solid" in str(r.warnings)


def test_a_share_is_not_passed_without_a_basis():
    assert looped(scatter=True, rejects_max=1).checks["rejects"].status == "not assessed"
    drawing = {"scatter": True, "grade": 2, "F1_tolerance": 99, "F2_tolerance": 99, "rejects_max": 1}
    assert "`n_tolerance`, `G_tolerance`" in valve(**drawing).checks["rejects"].reason
    assert valve(**drawing, n_tolerance=0, G_tolerance=0).checks["rejects"].status == "pass"
    few = example("tolerances", F1_tolerance=99, F2_tolerance=99, samples=1000, rejects_max=0.1)
    assert few.checks["rejects"].status == "not assessed"


@pytest.mark.parametrize(
    ("changes", "name"),
    [({"n_tolerance": 8}, "n_tolerance"), ({"F2": 900}, "scatter"), ({"scatter": None}, "G_tolerance")],
)
def test_refusals(changes, name):
    with pytest.raises(InputError) as caught:
        example("tolerances", **changes)
    assert caught.value.name == name


def test_an_own_wire_tolerance_lengthens_the_solid_spring():
    assert springkit.compression(**valve().inputs, scatter=True, d_tolerance=0.1).Lc == approx(10.5 * 4.1)
