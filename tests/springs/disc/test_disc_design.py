import re

import numpy as np
import pytest
from pytest import approx

import springkit
from springkit import InputError
from springkit.springs.disc.tables import SIZES
from tests.branches.discs_and_leaves import DYNAMIC, standard

NEEDS = [
    {"F1": 2000, "F2": 4000, "stroke": 3, "De_max": 65, "L1_max": 60, **DYNAMIC},
    {"F1": 300, "F2": 900, "stroke": 4, "De_max": 32, "L1_max": 30, "Di_min": 10},
]


def plain_loop(F1, F2, stroke, **rest):
    """Every size and pack for which some count in series passes."""
    for size, row in SIZES.items():
        for parallel in (1, 2, 3) if row["De"] <= rest["De_max"] else ():
            first = standard(size, parallel=parallel, F2=F1)
            if first.checks["travel"].status != "pass":
                continue
            fewest = int(stroke / (first.s_allow - first.s2))
            for series in range(
                max(fewest, 1), int(min(3 * row["De"] / first.L0, rest["L1_max"] / first.L2)) + 1
            ):
                r = standard(
                    size, parallel=parallel, series=series, F1=F1, s2=series * first.s2 + stroke, **rest
                )
                if r.verdict == "pass" and abs(r.F2 / F2 - 1) <= 0.05:
                    yield size, parallel
                if r.F2 < F2 * 0.95:
                    break


@pytest.mark.parametrize("need", NEEDS)
def test_it_lists_what_a_plain_loop_finds_and_each_row_opens_as_a_case(need):
    found = springkit.disc_design(**need, listed=200)
    assert found.verdict == "pass"
    assert {(row["size"], row["parallel"]) for row in found.candidates} == set(plain_loop(**need))
    for row in found.candidates:
        r = springkit.disc(**row["inputs"])
        assert (r.verdict, r.F1, r.sh) == ("pass", approx(need["F1"]), approx(need["stroke"], rel=1e-4))
        assert r.F2 == row["F2"] == approx(need["F2"], rel=0.0501)
    assert found.mass == found.candidates[0]["mass"]


@pytest.mark.parametrize(("rank_by", "name"), [("mass", "mass"), ("length", "L1"), ("margin", "utilisation")])
def test_the_best_comes_first(rank_by, name):
    found = springkit.disc_design(F1=300, F2=900, stroke=2, rank_by=rank_by, utilisation_max=80)
    values = [row[name] for row in found.candidates]
    assert found.candidates == springkit.disc_design(**found.inputs, listed=200).candidates[:10]
    assert len(values) > 3
    assert np.all(np.diff(values) >= 0)
    assert max(row["utilisation"] for row in found.candidates) <= 80


def test_with_no_fit_it_names_the_near_misses():
    found = springkit.disc_design(F1=500, F2=1500, stroke=10, De_max=20)
    assert (found.verdict, found.candidates) == ("fail", [])
    assert any(
        re.search(r"B 25 .* fails on outer diameter \(25.mm against 20.mm\)\.", w) for w in found.warnings
    )
    assert springkit.disc_design(F1=500, F2=1500, stroke=10, De_max=25).verdict == "pass"
    assert "No stack" in springkit.disc_design(F2=5e6, stroke=10).warnings[0]


def test_without_limits_for_the_material_it_lists_what_fails_nothing():
    found = springkit.disc_design(material="1.4310", F1=300, F2=900, stroke=2, parallel_max=1)
    assert (found.verdict, found.candidates) == ("incomplete", [])
    assert all(SIZES[row["size"]]["t"] <= 2 for row in found.unassessed)


def test_no_standard_size_has_a_peak():
    assert not any("s_peak" in standard(size, s2=0.1).results for size in SIZES)


def test_the_forces_must_rise():
    with pytest.raises(InputError, match=r"^F2"):
        springkit.disc_design(F1=900, F2=300, stroke=2)


def test_it_lists_only_discs_that_the_rod_guides():
    found = springkit.disc_design(F1=1000, F2=2000, stroke=2, D_mandrel=20)
    assert {SIZES[row["size"]]["Di"] for row in found.candidates} == {20.4}
