"""Closed solutions of the elastica, in elliptic integrals."""

import math

import numpy as np
import pytest
from pytest import approx

from tests.samples import STIFFNESS, blade


def integrals(k, start):
    """The elliptic integrals of the first and second kind, from `start` to a right angle."""
    x, weights = np.polynomial.legendre.leggauss(200)
    half = (math.pi / 2 - start) / 2
    root = np.sqrt(1 - (k * np.sin(start + half * (x + 1))) ** 2)
    return half * weights @ (1 / root), half * weights @ root


@pytest.mark.parametrize(
    ("direction", "rotation"),
    [(90, 5), (90, 45), (90, 88), (30, 25), (150, 120), (179, 10), (179, 124), (179.99, 90)],
)
def test_cantilever_and_buckled_column(direction, rotation):
    # The pendulum's angle is counted from the line on which the force pushes.
    at_clamp = math.radians(180 - direction)
    k = math.sin((at_clamp + math.radians(rotation)) / 2)
    start = math.asin(math.sin(at_clamp / 2) / k)
    first, second = integrals(k, start)
    tip = 100 * complex(1 - 2 * second / first, -2 * k * math.cos(start) / first)
    spring = blade(first**2, direction)
    assert complex(100 + spring.dx, spring.dy) == approx(tip * np.exp(1j * math.radians(direction)), rel=1e-8)
    assert spring.phi == approx(rotation, rel=1e-8)
    assert spring.error <= 1e-8


def test_mattiassons_table_at_a_load_of_10():
    assert (blade(10, 90).dx, blade(10, 90).dy) == approx((-55.500, 81.061), abs=0.0005)


@pytest.mark.parametrize("turns", [0.5, 1, -3])
def test_a_moment_rolls_a_circle(turns):
    spring = blade(0, 90, M=2 * math.pi * turns * STIFFNESS / 100)
    assert (spring.dx, spring.dy, spring.phi) == approx(
        (-100, 200 / math.pi if turns == 0.5 else 0, 360 * turns), rel=1e-9
    )
