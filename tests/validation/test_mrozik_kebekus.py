"""The sheet of the spring maker Schnöring, in section 7.1 of the study by Mrozik and Kebekus."""

import pytest

from tests.samples import OWN_LINE, study, trumpet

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


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("R", "0.086 0.094 0.077 0.079 0.093"),
        ("F0", "0.73 0.79 0.75 0.81 0.65"),
        ("n", "109.36 109.98 108.39 119.07 99.54"),
        ("L0", "57.06 57.33 56.64 61.23 52.84"),
        ("F1", "4.83 5.27 4.49 4.264 5.49"),
        ("F2", "7.99 8.74 7.35 7.19 8.92"),
        ("k_D", "2.94"),
        ("k_D_se", "0.03"),
        ("k_n", "9.32"),
        ("k_n_se", "0.05"),
        ("mass_per_D", "0.282"),
        ("d_fit_1", "0.435"),
    ],
)
def test_the_study_to_one_unit_of_its_last_digit(name, printed):
    values = getattr(study(), name)
    for value, text in zip(values if isinstance(values, list) else [values], printed.split(), strict=True):
        assert value == pytest.approx(float(text), abs=10.0 ** -len(text.partition(".")[2]))


def test_its_standard_deviations_divide_by_the_count():
    assert [s * (4 / 5) ** 0.5 for s in study().F1_std] == pytest.approx(
        [0.021, 0.03, 0.02, 0.0241, 0.012], abs=5e-4
    )


def test_its_table_2():
    r = study(
        inspected_series="1", F0_nominal=1.44, F1_nominal=5, F2_nominal=7.9, De_nominal=3.7, L0_nominal=58
    )
    offs = [r.F0_off, r.F1_off, r.F2_off, r.De_off, r.L0_off]
    assert offs == pytest.approx([-0.71, -0.17, 0.1, -0.02, -0.94], abs=0.006)
