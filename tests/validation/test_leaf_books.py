"""Leaf springs: Juvinall's example 12.4, and the taper of Machinery's Handbook."""

from pytest import approx

import springkit
from tests.branches.discs_and_leaves import leaf


def test_juvinall_12_4():
    r = springkit.leaf(
        **{"E": 200000, "support": "two supports", "shape": "laminated", "n_graduated": 5},
        **{"L": 1364, "b": 83.2, "h": 7, "F1": 2000, "F2": 10000, "loading": "dynamic", "notch": 1.3},
    )
    assert r.R == approx(30, abs=0.02)
    assert r.sigma_a == approx(525, rel=0.006)
    assert "too large for the linear formulas" in r.warnings[0]


def test_the_handbooks_factor_for_a_taper_to_a_quarter_is_2_per_cent_high():
    assert 5.22 / leaf(F2=100, b_end=12.5).cs == approx(1.017, abs=0.001)
