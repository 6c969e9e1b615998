import random

import numpy as np
import pytest

import springkit
from springkit.springs.measured.curve.figures import thinned
from tests.samples import upload
from tests.springs.measured.synthetic import curve

UP = np.linspace(0, 20, 81)
CYCLE = np.r_[UP, UP[::-1]]


def test_the_line_and_its_error_are_those_of_a_polynomial_fit():
    F = 4 + 5 * UP + np.random.default_rng(1).normal(0, 0.3, len(UP))
    inside = (F >= 0.3 * F.max()) & (F <= 0.7 * F.max())
    line, covariance = np.polyfit(UP[inside], F[inside], 1, cov=True)
    r = curve(UP, F)
    assert (r.R, r.F0, r.R_se) == pytest.approx((*line, covariance[0, 0] ** 0.5))


def test_constant_friction_gives_its_known_loop():
    r = curve(CYCLE, 10 + 5 * CYCLE + np.repeat([2, -2], 81), hysteresis_max=6)
    assert (r.R, r.F0, r.W_load, r.W_lost) == pytest.approx((5, 12, 12 * 20 + 5 * 200, 4 * 20))
    assert r.checks["hysteresis"].status == "fail"  # 80 of 1240 is 6.45 %


def test_an_unloading_that_stops_early_is_compared_over_its_own_travel():
    s = np.r_[UP, np.linspace(20, 6.1, 30)]
    assert curve(s, 5 * s).hysteresis == pytest.approx(0, abs=1e-7)


def test_signs_origin_and_later_cycles_change_nothing():
    draw = random.Random(5)
    for _ in range(20):
        R, s = draw.uniform(0.1, 500), np.r_[CYCLE, 1.5 * CYCLE]
        force, travel, origin = draw.choice([1, -1]), draw.choice([1, -1]), draw.uniform(-200, 200)
        r = curve(origin + travel * s, force * R * s * np.repeat([1, 0.8], 162))
        assert (r.R, r.F_peak, r.F_max) == pytest.approx((R, 20 * R, 24 * R))
        assert "more than once" in r.warnings[0]


def test_linearity_and_idle_travel():
    r = curve(UP, 5 * np.maximum(UP - 2, 0) + 5 * np.maximum(UP - 18, 0), linearity_max=9)
    assert (r.R, r.s_idle, r.linearity) == pytest.approx((5, 2, 10))
    assert r.checks["linearity"].status == "fail"


@pytest.mark.parametrize(("nominal", "status"), [(5.2, "pass"), (4.8, "pass"), (5.3, "fail"), (4.7, "fail")])
def test_the_rate_against_the_drawing(nominal, status):
    assert curve(UP, 5 * UP, R_nominal=nominal, R_tolerance="5 %").verdict == status


def test_a_window_across_the_initial_tension_can_neither_pass_nor_fail():
    s, F = np.r_[np.zeros(50), UP], np.r_[np.linspace(0, 50, 50), 50 + 2.5 * UP]
    for tolerance in (60, 0.01):
        across = curve(s, F, R_nominal=3.5, R_tolerance=tolerance, window_low=30)
        assert across.checks["rate"].status == "not assessed"
    moved = curve(s, F, R_nominal=2.5, R_tolerance=1, window_low=55, window_high=95)
    assert (moved.verdict, moved.F0) == ("pass", pytest.approx(50))


@pytest.mark.parametrize(
    ("s", "F"),
    [([0, 2], [0, 10]), ([1], [5]), (UP, 0 * UP), (0 * UP, UP), (UP[::-1], UP[::-1])],
    ids=["coarse", "one point", "no force", "no travel", "unloading"],
)
def test_what_the_data_cannot_give_is_not_assessed(s, F):
    r = curve(s, F, R_nominal=1, R_tolerance=5, linearity_max=5, hysteresis_max=5)
    assert (r.R, r.hysteresis, r.F_max) == (None, None, max(F))
    assert {check.status for check in r.checks.values()} == {"not assessed"}
    assert springkit.figure(r, "curve")


def test_force_over_time_gives_the_peak_alone():
    r = springkit.measured_curve(file=upload("Time [s],Load [kgf],Strain [%]\n0,1,0\n1,2,1\n"))
    assert (r.F_max, r.R) == (pytest.approx(19.6133), None)


def test_thinning_keeps_every_spike():
    F = np.zeros(300_001)
    spikes = np.arange(777, len(F), 5003)
    F[spikes] = (-1.0) ** spikes
    kept = thinned(np.arange(len(F)), F)
    assert len(kept) < 4000
    assert set(spikes) | {0, len(F) - 1} <= set(kept)


def test_a_spring_that_breaks_is_pointed_out():
    rows = "".join(f"{s},{10 * s * (s <= 30)}\n" for s in range(51))
    found = springkit.measured_curve(file=upload("s [mm],F [N]\n" + rows))
    assert (found.R, "In row 33" in found.warnings[0]) == (pytest.approx(10), True)
