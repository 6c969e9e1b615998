"""Production tolerances against catalogue figures, and where no source has one."""

import pytest
from pytest import approx

import springkit
from springkit import InputError
from tests.samples import flap, looped, valve


@pytest.mark.parametrize(
    ("d", "Di", "n", "M", "published"),
    [(0.8, 7.2, 6.5, 61.92, 12.09), (0.7, 5.3, 7, 41.48, 8.59), (0.63, 5.37, 7, 30.87, 5.94)],
)
def test_the_moment_of_gutekunsts_torsion_springs(d, Di, n, M, published):
    result = springkit.torsion(material="1.4310", d=d, Di=Di, n=n, M2=M, leg="fixed", grade=2)
    assert result.M2_tolerance == approx(published, abs=0.005)


@pytest.mark.parametrize(
    ("d", "D", "n", "F", "published"), [(2, 14, 49.5, 166.7, 9.21), (2.5, 12.5, 39.7, 324.5, 24.98)]
)
def test_the_force_of_gutekunsts_extension_springs(d, D, n, F, published):
    result = looped(d=d, D=D, n=n, F2=F, L0=130, grade=2)
    assert result.F2_tolerance == approx(published, rel=0.022)
    assert any("Confirm them" in warning for warning in result.warnings)


@pytest.mark.parametrize(("grade", "published"), [(1, (0.297, 0.324)), (2, (0.471, 0.515))])
def test_the_forces_of_schnoerings_extension_spring(grade, published):
    result = looped(d=0.43, D=3.27, n=110.714, L0=59.577, F0=1.44, F1=5, F2=7.9, grade=grade)
    assert (result.F1_tolerance, result.F2_tolerance) == approx(published, rel=0.08)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 0.9),
        ({"D": 8}, 0.8),
        ({"L0": 40}, 0.9),
        ({"L0": 40.1}, 1.3),
        ({"L0": 500}, 7.5),
        ({"grade": "US"}, 0.04 * 25.4),
    ],
)
def test_the_free_length_of_an_extension_spring(changes, expected):
    assert looped(**{"grade": 2} | changes).L0_tolerance == approx(expected)


@pytest.mark.parametrize(("grade", "e1", "e2"), [(1, 3.6, 0.54), (2, 6, 1.08), (3, 9.6, 2.16)])
def test_squareness_and_parallelism(grade, e1, e2):
    result = valve(grade=grade)
    assert (result.e1, result.e2) == approx((e1, e2))


def test_the_legs_of_a_torsion_spring():
    result = flap(grade=3, leg_length=45, leg2_length=20, r=2)
    assert (result.leg_length_tolerance, result.leg2_length_tolerance) == approx((2 * 1.3, 2 * 0.8))
    assert (result.r_tolerance, result.bend_tolerance) == approx((1.6, 6.4))


def test_what_has_no_source_is_left_to_the_user():
    assert valve(grade=1, L0=170).e1 is None
    assert "e1" not in valve(grade=2, ends="unground").results
    fine = looped(grade=1, F2_tolerance=1)
    assert (fine.D_tolerance, fine.L0_tolerance, fine.F2_tolerance) == (0.15, None, 1)
    assert looped(grade="US").loop_angle_tolerance is None
    assert flap(grade=2, material=None, E=200000).M2_tolerance is None
    assert flap(grade=2, D=50).D_tolerance is None


def test_a_tolerance_above_its_load_is_pointed_out():
    assert any("Agree a closer one" in warning for warning in flap(grade=2, F1=2).warnings)


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"leg_length": 39}, "leg_length"),
        ({"leg2": "radial", "leg2_length": 12}, "leg2_length"),
        ({"leg_length_tolerance": 1}, "leg_length"),
        ({"standard": "US", "r": 0}, "r"),
    ],
)
def test_legs_that_cannot_be_made(changes, name):
    with pytest.raises(InputError) as caught:
        flap(**changes)
    assert caught.value.name == name
