"""Disc springs: the examples of Schnorr's and of Machinery's Handbook, and the sizes of EN 16983.

`en_16983.csv` has the standard's force and tensile stress at 0.75 h0, and its stress at OM when flat.
"""

import csv
from pathlib import Path

import pytest
from pytest import approx

from springkit.springs.disc.tables import SIZES
from tests.branches.discs_and_leaves import DYNAMIC, disc, standard

LINES = Path(__file__).with_name("en_16983.csv").read_text(encoding="utf-8").splitlines()
PUBLISHED = {row.pop("size"): [float(cell) for cell in row.values()] for row in csv.DictReader(LINES)}
FLATS = {"De": 200, "Di": 82, "t": 12, "t_reduced": 11.5, "l0": 16.6}


def at_test_travel(size):
    return standard(size, s2=0.75 * (SIZES[size]["l0"] - SIZES[size]["t"]))


def test_schnorr_1():
    r = disc(s2=0.65)
    assert (r.F2, r.sigma_III2, r.Fc) == approx((2701, 814, 4475), abs=0.5)
    r = disc(s1=0.34, s2=0.64)
    assert (r.sigma_III1, r.sigma_III2) == approx((450, 804), rel=0.005)


def test_schnorr_3_with_contact_flats():
    quarter, usual, flat = (disc(**FLATS, s2=s) for s in (1.15, 3.45, 4.6))
    assert quarter.K4 == approx(1.0537, abs=5e-5)
    assert (quarter.F2, usual.F2, flat.F2) == approx((66924, 182737, 235503), rel=2e-5)
    assert (quarter.sigma_II2, usual.sigma_II2, flat.sigma_II2) == approx((416, 1421, 2011), abs=0.5)
    assert (usual.sigma_III2, flat.sigma_OM2, usual.sigma_OM_c) == approx((1072, -1595, -1595), abs=0.5)


def test_machinerys_handbook_with_its_smaller_diameter():
    r = disc(De=80, Di=41, t=4, l0=6.2, s1=0.9, s2=1.32, **DYNAMIC)
    assert 80 / r.k_fatigue**0.5 == approx(77.78, abs=0.005)
    assert [r.k_fatigue * v for v in (r.F1, r.F2, r.sigma_OM2)] == approx([14390, 20050, -1103], rel=5e-4)
    assert (r.sigma_u_II, r.sigma_o_II, r.sigma_u_III, r.sigma_o_III) == approx(
        (654, 1032, 815, 1149), abs=0.5
    )
    assert r.life == approx(1_321_000, rel=0.006)
    verdicts = [disc(**r.inputs, cycles=cycles).checks["fatigue"].status for cycles in (1.3e6, 1.4e6)]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(("size", "starts"), [("B 20", (976, 847, 736)), ("A 22.5", (950, 820, 708))])
def test_its_lines_for_groups_1_and_2(size, starts):
    found = [standard(size, s2=0.2, cycles=cycles, **DYNAMIC).goodman_H0 for cycles in (1e5, 5e5, 2e6)]
    assert found == approx(starts, abs=0.51)


@pytest.mark.parametrize(("parallel", "wM", "band"), [(1, 0, (3.09, -2.91)), (5, 0.02, (12.36, -9.91))])
def test_friction(parallel, wM, band):
    r = disc(s2=0.5, parallel=parallel, wM=wM, wR=0.03)
    assert [100 * (F / r.F2 - 1) for F in (r.F2_loading, r.F2_unloading)] == approx(band, abs=0.005)


@pytest.mark.parametrize("size", PUBLISHED)
def test_every_size_with_published_figures(size):
    r, (force, tension, flat) = at_test_travel(size), PUBLISHED[size]
    assert r.F2 == r.F_test == approx(force, rel=0.008)
    assert r.sigma_OM_c == approx(flat, rel=5e-4)
    if size == "A 25":  # the table has the smaller of the two
        assert (r.sigma_III2, r.sigma_II2) == approx((tension, 1419.4), abs=0.51)
    else:
        assert max(r.sigma_II2, r.sigma_III2) == approx(tension, rel=0.0025)


def test_every_size_passes_and_eleven_say_that_they_exceed_the_usual_limit():
    results = {size: at_test_travel(size) for size in SIZES}
    assert (len(results), len(PUBLISHED)) == (87, 58)
    assert {r.verdict for r in results.values()} == {"pass"}
    warned = {size for size, r in results.items() if any("above the usual" in text for text in r.warnings)}
    assert warned == {size for size, (_, _, flat) in PUBLISHED.items() if flat < -1600}
    assert len(warned) == 11
