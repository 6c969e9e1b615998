"""Turns of different sections that meet, against the least energy of a chain of points."""

import numpy as np
import pytest
from pytest import approx

from tests.samples import progressive, valve


def halves(ends, middle, d=4, pitch=8, n=3):
    return [{"n": n, "d": d, "D": a, "D_end": b, "pitch": pitch} for a, b in ((ends, middle), (middle, ends))]


def least_energy(sections, travel, per_turn=20):
    """The force, from heights that Newton's method settles against stiff penalties for every overlap."""
    D = np.concatenate(
        [
            np.linspace(s["D"], s.get("D_end", s["D"]), s["n"] * per_turn + 1)[i > 0 :]
            for i, s in enumerate(sections)
        ]
    )
    d, free = sections[0]["d"], sections[0]["pitch"] / per_turn * np.arange(len(D))
    rates, eye = 81500 * d**4 / (D[1:] + D[:-1]) ** 3 * per_turn, np.eye(len(D))
    rows = [*(eye - eye[0])[1:-1], *(eye[-1] - eye)[1:-1]]  # no point passes a seat
    least = [0.0] * len(rows)
    for low in range(len(D)):
        for high in range(low + per_turn, len(D), per_turn):
            if (across := abs(D[high] - D[low]) / 2) < d:
                rows.append(eye[high] - eye[low])
                least.append(np.sqrt(d**2 - across**2))
    rows, least, steps = np.array(rows), np.array(least), np.diff(eye, axis=0)
    elastic, z = steps.T @ (rates[:, None] * steps), free * (1 - travel / free[-1])
    for penalty in np.repeat(np.geomspace(10, 1e8, 15), 8):
        active = rows @ z < least
        matrix = elastic + penalty * rows[active].T @ rows[active]
        load = elastic @ free + penalty * rows[active].T @ least[active]
        z[1:-1] = np.linalg.solve(matrix[1:-1, 1:-1], (load - matrix[:, -1] * z[-1])[1:-1])
    return (load - matrix @ z)[-1]


@pytest.mark.parametrize(
    ("sections", "travel"),
    [
        (halves(30, 60), 30),
        (halves(30, 60), 40),
        (halves(60, 30), 42),
        (halves(30, 48), 27),
        (
            [
                *halves(22, 40, 3, 6, 2)[:1],
                {"n": 2, "d": 3, "D": 40, "pitch": 6},
                *halves(22, 40, 3, 6, 2)[1:],
            ],
            26,
        ),
        ([{"n": 2, "d": 4, "D": 50, "pitch": 9}, {"n": 3, "d": 4, "D": 50, "D_end": 22, "pitch": 9}], 28),
    ],
)
def test_the_force(sections, travel):
    assert progressive(*sections, s2=travel).F2 == approx(least_energy(sections, travel), rel=0.015)


@pytest.mark.parametrize("ends", [30, 60])
def test_halves_that_telescope_end_one_wire_apart(ends):
    spring = progressive(*halves(ends, 90 - ends), s2=46)
    assert (spring.sc, spring.checks["clearance"].status) == (approx(48 - 4, rel=5e-3), "fail")
    assert any("meets turn" in row["event"] for row in spring.contacts)


def test_the_energy_is_the_work_of_the_force():
    curve = progressive(*halves(30, 60), s2=10).curve[:41]
    assert curve[-1]["W"] == approx(
        np.trapezoid([row["F"] for row in curve], [row["s"] for row in curve]), rel=2e-3
    )


def test_a_cone_is_the_same_in_two_sections():
    cone = {"n": 4, "d": 2, "D": 40, "D_end": 30, "pitch": 8}
    parts = [cone | {"n": 2, "D_end": 35}, cone | {"n": 2, "D": 35}]
    assert progressive(*parts, s2=24).F2 == approx(progressive(cone, s2=24).F2, rel=1e-6)


@pytest.mark.parametrize("preset", [True, False])
def test_uniform_coils_are_judged_as_the_cylindrical_spring(preset):
    one = valve(preset=preset)
    same = progressive({"n": 8.5, "d": 4, "D": 32, "pitch": 112 / 8.5}, F2=500, preset=preset)
    assert same.F2_exact == approx(one.F2_exact)
    for name in ("stress", "solid_stress", "buckling"):
        assert same.checks[name].utilisation == approx(one.checks[name].utilisation, rel=2e-3)
