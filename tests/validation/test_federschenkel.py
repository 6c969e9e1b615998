"""The note "Der Drehwinkel β des radial abgebogenen Federschenkels": its figures, and quadrature."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from tests.samples import flap

STIFFNESS = 206000 * math.pi * 2**4 / 64


@pytest.mark.parametrize("seed", range(12))
def test_radial_leg_by_quadrature_along_its_centre_line(seed):
    draw = random.Random(seed)
    s = flap(
        D=draw.uniform(10, 40),
        r=draw.uniform(1, 8),
        arm=draw.uniform(32, 90),
        F2=5,
        direction=draw.choice(["closing", "opening"]),
    )
    # The bend is the circle that touches the loaded coil from outside, and the leg's line from below.
    radius = s.r + 1
    centre = complex(math.sqrt((s.D_alpha2 / 2 + radius) ** 2 - radius**2), -radius)
    root = centre / abs(centre) * s.D_alpha2 / 2
    turn = np.linspace(np.angle(root - centre), math.pi / 2, 4000)
    line = np.append(centre + radius * np.exp(1j * turn), np.linspace(centre.real, s.arm, 4000))
    along = np.append(0, np.cumsum(np.abs(np.diff(line))))

    def angle(integral):
        return math.degrees(s.F2 * integral / STIFFNESS / s.arm)

    assert s.beta2 == approx(angle(np.trapezoid((s.arm - line.real) ** 2, along)))
    assert s.beta_approx2 == approx(angle(along[-1] ** 3 / 3))
    assert s.beta_din2 == approx(angle((s.arm - abs(root)) ** 3 / 3))
    assert s.M_bend2 == approx(s.F2 * (s.arm - root.real))


def test_the_tangential_leg_is_a_cantilever():
    length = math.sqrt(40**2 - 10**2)
    x = np.linspace(0, length, 2001)
    deflection = np.trapezoid(20 * x**2, x) / STIFFNESS
    assert flap(leg="tangential", r=None).beta2 == approx(math.degrees(deflection / length), rel=5e-5)


@pytest.mark.parametrize(("ratio", "least", "most"), [(15, 6, 10), (5, 16, 24), (1, 49, 58)])
def test_how_far_the_standard_is_low(ratio, least, most):
    """The note says: over 5 % at 15, 15 to 25 % at 5, and up to over 50 % at 1."""
    diameters = [8 / math.cos(math.radians(psi)) - 8 for psi in (60, 70, 80, 85, 89)]
    low = [-flap(D=D, arm=D / 2 + 4 * ratio, F2=1e-5).deviation_din2 for D in diameters]
    assert (round(min(low)), round(max(low))) == (least, most)
