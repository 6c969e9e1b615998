"""The note "Die Beanspruchung der Zugfederöse", against Winkler's beam and against quadrature."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.samples import loop


@pytest.mark.parametrize("D_loop", [1.5, 3, 8, 15])
def test_stress_from_plane_sections_and_equilibrium(D_loop):
    """Plane sections make the stress a + b/radius. The force and the moment fix a and b."""
    angle = np.linspace(-math.pi / 2, math.pi / 2, 2001)
    radius, width = D_loop / 2 + np.sin(angle) / 2, np.cos(angle) ** 2 / 2
    area, inverse, first = (np.trapezoid(width * radius**power, angle) for power in (0, -1, 1))
    a, b = np.linalg.solve([[area, inverse], [first, area]], [20, 0])  # the force passes through the centre
    spring = loop(D_loop=D_loop)
    assert (spring.sigma_inner2, spring.sigma_outer2) == approx(a + b / radius[[0, -1]])


def test_a_wide_loop_is_a_straight_beam():
    spring = loop(D_loop=1000)
    assert spring.sigma_straight2 == approx(20 / (math.pi / 4) + 20 * 500 / (math.pi / 32))
    assert spring.sigma_inner2 == approx(spring.sigma_straight2, rel=1e-3)


@pytest.mark.parametrize("D_loop", [5, 8])
@pytest.mark.parametrize(("form", "arc"), [("half", math.pi / 2), ("full", math.pi), ("hook", math.pi)])
def test_compliance_by_quadrature(form, arc, D_loop):
    angle, radius = np.linspace(0, arc, 2001), D_loop / 2
    compliance = np.trapezoid((radius * np.sin(angle)) ** 2 * radius, angle) / (206000 * math.pi / 64)
    assert 1 / loop(loop=form, D_loop=D_loop).R_total == approx(8 * 8**3 * 20 / 81500 + 2 * compliance)


def test_its_closing_remark_under_one_per_cent_from_20_and_40_coils():
    assert [math.ceil(loop(loop=form).n_negligible) for form in ("half", "full")] == [20, 40]


def test_the_handbook_rule_that_full_loops_count_as_g_over_e_coils():
    assert loop().R_total == approx(81500 / (8 * 8**3 * (20 + 81500 / 206000)))
