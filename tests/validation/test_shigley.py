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
