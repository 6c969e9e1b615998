"""The lever in K. Futterknecht's article on form springs."""

import pytest
from pytest import approx

from tests.samples import lever

TABLE = {
    **{"U0": (22.721, 0), "V0": (50.646, 0), "r": (32.5, 45), "alpha": (300, None), "beta": (60, 30)},
    **{
        "A": (1.04720, 1),
        "B1": (0.86603, 0.43301),
        "B2": (-0.5, 0.25),
        "C": (0.74011, 0.25),
        "D": (-0.375, 0.14434),
    },
}
INTEGRALS = {"l": (34, 45), "p": (-1688, -877), "ph": (1196, 506), "q": (84544, 22781), "t": (-60619, -13153)}


@pytest.mark.parametrize("name", TABLE)
def test_factors_in_5_1_4(name):
    assert tuple(row[name] for row in lever().factors) == approx(
        TABLE[name], abs=5e-4 if "0" in name else 5e-6
    )


@pytest.mark.parametrize("name", INTEGRALS)
def test_integrals_in_5_1_4(name):
    assert tuple(row[name] for row in lever().integrals) == approx(INTEGRALS[name], abs=0.55)


def test_sums_and_small_deflections():
    s = lever(F=1)
    assert (s.L, s.P, s.Ph, s.Q, s.T) == approx((79, -2565, 1702, 107325, -73772), abs=0.55)
    assert (s.x_tip, s.y_tip, s.s_h_linear, s.phi_linear) == approx(
        (-55.2211, -50.6458, -38.952, -77.6), rel=1e-4
    )
    assert s.s_n_linear * s.I / 0.01024 == approx(56.653, abs=0.0015)  # the article rounds I


def test_the_printed_large_deflection_is_2_7_per_cent_short():
    s = lever()
    assert (s.dx, s.M_clamp) == approx((-10.9563, 33.0887), rel=0.005)
    assert 36.0896 / s.dy == approx(0.973, abs=0.0005)


def test_the_printed_sizing_overloads_the_strip():
    s = lever(h=1.5, F=20, sigma_allow=600)
    assert s.sigma_max == approx(20 * (55.2211 - s.dx) / (4.55 * 1.5**2 / 6), rel=1e-5)
    assert s.verdict == "fail"
    assert s.h_required > 1.53
