"""The stress in a bend, against plane sections and equilibrium summed over thin fibres."""

import math
import random

import numpy as np
import pytest
from pytest import approx

import springkit
from springkit import InputError
from tests.samples import CLIP

RIGID = {"E": 6e5, "sigma_allow": 800}  # so that a small force leaves the shape as it is


def fibres(M, N, r, h, width):
    """The greatest stress, where strain is (a + b·y)/(r − y) and the fibres carry N and an opening M."""
    y = (np.arange(20_000) + 0.5) / 20_000 * h - h / 2
    areas = width(y) * h / 20_000
    a, b = np.linalg.solve([[np.sum(areas * y ** (i + j) / (r - y)) for j in (0, 1)] for i in (0, 1)], [N, M])
    return max(abs((a + b * edge) / (r - edge)) for edge in (-h / 2, h / 2))


@pytest.mark.parametrize("seed", range(12))
def test_the_crown_of_a_clip(seed):
    draw = random.Random(seed)
    h, arm, turn, sign = 0.5, draw.uniform(1, 20), draw.choice([180, -180]), draw.choice([1, -1])
    r, wire = h * draw.uniform(0.7, 8), seed % 2
    size = {"d": h} if wire else {"b": 2, "h": h}
    segments = [{"length": arm}, {"r": r, "angle": turn}, {"length": arm}]
    spring = springkit.form_spring(**RIGID, **size, segments=segments, F=1e-4, direction=sign * turn / 2)
    width = (lambda y: 2 * np.sqrt(h**2 / 4 - y**2)) if wire else (lambda y: 2 + 0 * y)
    assert spring.sigma_peak == approx(fibres(1e-4 * (arm + r), 1e-4, r, h, width), rel=2e-4)


def test_the_sizing_keeps_to_the_stress_in_the_bend():
    tight = CLIP | {"segments": [{"length": 5}, {"r": 0.75, "angle": 180}, {"length": 20}]}
    spring = springkit.form_spring(**tight)
    at_limit = springkit.form_spring(**tight | {"F": spring.F_allow})
    assert (at_limit.verdict, at_limit.sigma_peak) == ("pass", approx(840))
    assert at_limit.sigma_max < 0.8 * 840
    assert springkit.form_spring(**tight | {"h": spring.h_required}).sigma_peak == approx(840)


def test_no_thickness_is_given_that_the_bend_has_no_room_for():
    segments = [{"length": 5}, {"r": 0.4, "angle": 180}, {"length": 20}]
    assert springkit.form_spring(**CLIP | {"segments": segments, "F": 60}).h_required is None


def test_a_given_travel_allows_for_the_plate():
    """A straight cantilever has 1.5·E·h·s/L² as a beam, and a tenth more as a plate."""
    leaf = {
        "material": "C67S",
        "h": 0.5,
        "segments": [{"length": 10}],
        "travel": 0.95 * 840 * 100 / (1.5 * 103000),
    }
    assert [springkit.form_spring(**leaf, b=b).checks["stress"].status for b in (1, 10)] == [
        "pass",
        "not assessed",
    ]


@pytest.mark.parametrize(
    "lower", [{"F1": 0.004}, {"travel1": 0.004 * 30**3 / (3 * 6e5 * 2 * 0.5**3 / 12)}, {}]
)
def test_the_stress_range(lower):
    leaf = {"b": 2, "h": 0.5, "segments": [{"length": 30}], "F": 0.01, "loading": "dynamic", **RIGID, **lower}
    spring = springkit.form_spring(**leaf)
    assert spring.sigma_h == approx(6 * (0.006 if lower else 0.01) * 30 / (2 * 0.5**2), rel=1e-4)
    assert spring.checks["fatigue"].status == "not assessed"
    assert springkit.form_spring(**leaf, sigma_h_allow=10).verdict == "pass"


def test_the_range_under_a_moment_alone():
    spring = springkit.form_spring(**RIGID, d=1, segments=[{"length": 30}], M=-20, M1=-5, loading="dynamic")
    assert spring.sigma_h == approx(32 * 15 / math.pi)


def test_the_lower_load_is_the_lower():
    with pytest.raises(InputError, match="F1"):
        springkit.form_spring(**CLIP, loading="dynamic", F1=10)


@pytest.mark.parametrize(("E", "doubted"), [(100_000, True), (200_000, False)])
def test_an_own_modulus_far_from_that_of_the_strip_gets_a_warning(E, doubted):
    blade = springkit.form_spring(material="C67S", b=10, h=0.5, E=E, segments=[{"length": 60}], F=1)
    assert any("far from the modulus" in warning for warning in blade.warnings) == doubted
