from pytest import approx

from tests.samples import bar


def test_a_bar_worked_separately():
    # 900 000 / 1570.8; 900 000 · 800 / (78 500 · 15 708) = 0.58391 rad; 251.33 cm³ · 7.85
    result = bar()
    assert (result.tau, result.phi, result.W, result.mass) == approx(
        (572.96, 33.455, 262758, 1972.9), rel=2e-5
    )


def test_it_is_assessed_only_against_a_limit_of_the_users():
    assert [bar(tau_allow=limit).verdict for limit in (None, 570, 575)] == ["incomplete", "fail", "pass"]
