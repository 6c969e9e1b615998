"""Shigley's Mechanical Engineering Design: example 10-1, and the inch column of table 10-4."""

import pytest
from pytest import approx

import springkit
from tests.samples import valve

INCH, LBF = 25.4, 4.448222


def test_example_10_1():
    spring = springkit.compression(
        **{"material": "A228", "d": "0.037 in", "d_max": "0.037 in", "G": "11.85 Mpsi", "D": "0.4 in"},
        **{"nt": 12.5, "L0": "2.06 in", "F2": "6 lbf"},
        **{"ends": "unground", "standard": "DIN 2089", "k_method": "bergstraesser"},
    )
    assert spring.k == approx(1.124, abs=0.0005)
    assert spring.R * INCH / LBF == approx(4.13, abs=0.005)
    assert spring.Lc / INCH == approx(0.500, abs=0.00051)


@pytest.mark.parametrize(
    ("material", "kpsi", "m"),
    [
        ("A228", 201, 0.145),
        ("A227", 140, 0.19),
        ("A229", 147, 0.187),
        ("A232", 169, 0.168),
        ("A401", 202, 0.108),
    ],
)
def test_metric_strength_agrees_with_the_inch_column(material, kpsi, m):
    assert valve(material=material, d="0.15 in").Rm == approx(6.894757 * kpsi / 0.15**m, rel=0.005)


KSI = 6.894757
HOOKED = {"material": "A227", "standard": "US", "E": "28700 ksi", "G": "11600 ksi", "Rm": "264.7 ksi"}
HOOKED |= {"d": "0.035 in", "D": "0.213 in", "D_loop": "0.212 in", "r_hook": "0.089 in", "n": 12.17}
HOOKED |= {"L0": "0.817 in", "F0": "1.19 lbf"}
GERBER = {"loading": "dynamic", "fatigue_method": "zimmerli", "criterion": "gerber"}


def test_example_10_4():
    size = {"material": "A228", "d": "0.092 in", "De": "0.5625 in", "n": 21, "L0": "4.375 in", "guided": True}
    r = springkit.compression(**size, F1="5 lbf", F2="35 lbf", **GERBER)
    found = (r.k, r.tau_kh / 2 / KSI, r.fatigue_U / KSI, r.fatigue_Se / KSI, r.fatigue_factor)
    assert found == approx((1.287, 29.7, 190.3, 38.2, 1.21), rel=0.006)


def test_example_10_6():
    r = springkit.extension(**HOOKED, F2="5.25 lbf")
    assert (r.R_total * 25.4 / 4.448222, r.tau0 / KSI) == approx((17.91, 15.1), rel=0.004)
    checks = [r.checks[name] for name in ("stress", "loop_stress", "hook_torsion")]
    assert [check.value / KSI for check in checks] == approx([82.0, 156.9, 78.4], rel=0.005)
    assert [1 / check.utilisation for check in checks] == approx([1.45, 1.27, 1.35], rel=0.006)


def test_example_10_7():
    r = springkit.extension(**HOOKED, F1="1.5 lbf", F2="5 lbf", **GERBER)
    assert (r.fatigue_factor, r.loop_fatigue_factor, r.hook_fatigue_factor) == approx(
        (1.24, 1.08, 1.30), rel=0.008
    )


def test_example_10_8():
    """His rate has 10.8 for 64/2π, to allow for friction. Each leg is a cantilever of 1 inch."""
    arm = (1 + (19 / 32 - 0.072) ** 2 / 4) ** 0.5
    size = {
        "material": "A228",
        "standard": "US",
        "d": "0.072 in",
        "De": "19/32 in",
        "n": 4.25,
        "E": "28500 ksi",
    }
    size |= {
        "leg": "tangential",
        "arm": f"{arm} in",
        "arm2": f"{arm} in",
        "D_mandrel": "0.4 in",
        "Rm": "294.4 ksi",
    }
    r = springkit.torsion(**size, M2="7.55 lbf in")
    assert (r.q, r.checks["stress"].utilisation) == approx((1.115, 1), rel=1e-3)
    assert r.R_total * 360 / 112.9848 == approx(29.18 * 10.8 / 10.186, rel=0.005)
    assert (r.alpha2 / 360 * 10.8 / 10.186, r.D_alpha2 / 25.4) == approx((0.236, 0.494), rel=0.004)
    r = springkit.torsion(**size, M1="1 lbf in", M2="5 lbf in", cycles=1e6, **GERBER)
    assert (r.sigma_h / 2 / KSI, r.fatigue_Se / KSI, r.fatigue_factor) == approx(
        (60.86, 78.51, 1.13), rel=0.003
    )
