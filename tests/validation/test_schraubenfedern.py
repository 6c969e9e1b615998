"""The few figures that the textbook section "Schraubenfedern" prints, and the list of its errata."""

import pytest

from tests.samples import valve


@pytest.mark.parametrize(("w", "k"), [(5, 1.3), (13, 1.1)])
def test_range_of_the_stress_factor(w, k):
    assert valve(D=4 * w, standard="DIN 2089").k == pytest.approx(k, abs=0.05)


@pytest.mark.parametrize(("method", "k"), [("goehner", 1.383), ("bergstraesser", 1.385), ("wahl", 1.404)])
def test_the_three_stress_factors_at_an_index_of_4(method, k):
    assert valve(D=16, k_method=method).k == pytest.approx(k, abs=0.0005)


def test_the_force_is_resolved_with_the_true_slope_of_the_wire():
    spring = valve()
    rise, circumference = 77.685 / 8.5 + 4, 100.531
    assert spring.M_b2 / spring.T2 == pytest.approx(rise / circumference, rel=1e-5)
