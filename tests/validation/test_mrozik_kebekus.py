"""The sheet of the spring maker Schnöring, in section 7.1 of the study by Mrozik and Kebekus."""

import pytest

from tests.samples import OWN_LINE, trumpet

SHEET = {
    **{"n": 110.714, "R": 0.078, "F0": 1.440, "F0_allow": 1.446, "Fn": 8.851, "Ln": 154.135},
    **{"w": 7.605, "k": 1.182, "tau0": 150.796, "tau1": 523.664, "tau2": 827.389, "tau_h": 303.725},
    **{"tau_k1": 619.158, "tau_k2": 978.270, "tau_kh": 359.112},
}


@pytest.mark.parametrize("name", SHEET)
def test_to_the_last_printed_digit(name):
    assert trumpet().results[name] == pytest.approx(SHEET[name], abs=0.0005)


def test_bending_factor():
    assert trumpet(loop="full").q == pytest.approx(1.120, abs=0.0005)


def test_the_body_is_half_a_wire_longer_than_the_makers():
    assert (trumpet().LK, trumpet().end_length) == pytest.approx((47.822 + 0.215, 11.755 - 0.215), abs=0.0005)


def test_the_makers_wire_weighs_what_the_sheet_says():
    assert trumpet().mass / trumpet().wire_length * 1410 == pytest.approx(1.617, abs=0.001)


def test_sound_at_rest_but_not_under_its_own_fatigue_limits():
    cycling = trumpet(**OWN_LINE)
    assert (cycling.tau_ko_allow, cycling.tau_kh_allow) == pytest.approx((883.613, 264.455), abs=0.0005)
    assert (trumpet().verdict, cycling.verdict) == ("pass", "fail")
