import math
import random
import statistics

import numpy as np
import pytest

import springkit
from springkit import InputError
from springkit.springs.measured.statistics import grubbs_limit, student
from tests.samples import lot, study, upload


@pytest.mark.parametrize(
    ("freedom", "t"), [(1, 12.706), (2, 4.303), (4, 2.776), (29, 2.045), (120, 1.980), (10**6, 1.960)]
)
def test_students_t_is_that_of_the_tables(freedom, t):
    assert student(freedom) == pytest.approx(t, abs=5e-4)


@pytest.mark.parametrize(("count", "limit"), [(3, 1.15), (5, 1.71), (10, 2.29), (20, 2.71), (60, 3.20)])
def test_grubbs_limits_are_those_of_the_tables(count, limit):
    assert grubbs_limit(count) == pytest.approx(limit, abs=0.006)


def test_the_interval_is_that_of_the_specimens_own_rates():
    rates = [
        (b - a) / 37 for a, b in zip([4.8, 4.86, 4.83, 4.83, 4.85], [7.97, 8.02, 7.96, 8, 8.04], strict=True)
    ]
    assert study().R_ci[0] == pytest.approx(2.776445 * statistics.stdev(rates) / math.sqrt(5), rel=1e-6)


def test_the_intervals_cover_the_truth_95_times_in_100():
    draw, rows = random.Random(2).gauss, []
    for i in range(500):
        R, F0, L0 = draw(2, 0.05), draw(10, 1), draw(50, 0.5)
        rows.append(
            f"{i // 5},{L0},60,{F0 + R * (60 - L0)},70,{F0 + R * (70 - L0)},90,{F0 + R * (90 - L0)}\n"
        )
    r = springkit.measured_series(file=upload("series,L0,L1,F1,L2,F2,L3,F3\n" + "".join(rows)))
    for values, widths, truth in ((r.R, r.R_ci, 2), (r.F0, r.F0_ci, 10)):
        assert 89 <= sum(abs(np.array(values) - truth) <= widths) <= 99


def test_the_explanations_each_close_the_gap():
    r = study()
    for change in ({"d": r.d_fit[0]}, {"G": r.G_fit[0]}, {"end_length": r.end_length_fit[0]}):
        assert study(**change).R_deviation[0] == pytest.approx(0, abs=1e-7)
    assert (study(G=71007.1).d_fit[0] - r.d_fit[0]) * 100 == pytest.approx(r.d_per_G[0], rel=1e-3)
    assert (study(end_length=10.045).d_fit[0] - r.d_fit[0]) * 100 == pytest.approx(r.d_per_end[0], rel=1e-3)


@pytest.mark.parametrize(("column", "size"), [("De", 22.05), ("D", 20), ("Di", 17.95)])
@pytest.mark.parametrize("coils", ["n,8", "nt,10"])
def test_a_compression_spring_gives_its_wire_back(column, size, coils):
    R, (name, count) = 81500 * 2.05**4 / (8 * 20**3 * 8), coils.split(",")
    table = upload(f"{column},{name},L0,L1,F1,L2,F2\n{size},{count},60,50,{-10 * R},30,{-30 * R}\n")
    r = springkit.measured_series(file=table, material="DH", d=2)
    assert (r.R[0], r.F0[0], r.d_fit[0]) == pytest.approx((R, 0, 2.05), abs=1e-9)
    assert r.R_ci == [None]
    assert r.checks["wire_diameter"].status == "fail"  # the tolerance is 0.025 mm


def test_travels_need_the_kind():
    table = upload("L0,s1,F1,s2,F2\n60,10,25,30,65\n")
    with pytest.raises(InputError, match="kind"):
        springkit.measured_series(file=table)
    for kind, length in (("extension", 90), ("compression", 30)):
        r = springkit.measured_series(file=table, kind=kind)
        assert (r.R, r.F0, r.L2, r.verdict) == ([2], [5], [length], "incomplete")


def test_the_mass_is_that_of_the_wire_along_the_helix():
    r, turns = study(), np.linspace(0, 47.026667 / 0.43, 200_001)
    points = [
        3.2516667 / 2 * np.cos(2 * np.pi * turns),
        3.2516667 / 2 * np.sin(2 * np.pi * turns),
        0.43 * turns,
    ]
    length = np.linalg.norm(np.diff(points), axis=0).sum()
    assert r.mass_theory[0] == pytest.approx(length * math.pi * 0.215**2 * 7.9e-3, rel=1e-5)


def test_a_suspect_value_stays_until_the_user_leaves_it_out():
    kept, left = study(), study(leave_out="22")
    assert "De = 3.76\u00a0mm in row 22" in kept.warnings[1]
    assert "3.81" not in kept.warnings[1]  # one step of the calliper from four readings of 3.82
    assert (kept.De[3], left.De[3], left.count[3]) == pytest.approx((3.698, 3.6825, 4))
    assert "author's request: row 22" in left.warnings[0]
    with pytest.raises(InputError, match="no specimen in row 1"):
        study(leave_out=[1])


def test_the_series_of_the_fits_are_found_or_checked():
    assert study().k_D == study(diameter_series="1, 2, 3").k_D
    assert study().k_n == study(coil_series=[1, 4, 5]).k_n
    assert "n varies by" in " ".join(study(diameter_series="1;4").warnings)
    with pytest.raises(InputError, match='no series "6"'):
        study(coil_series="1, 6")


def test_one_specimen_outside_fails_though_the_mean_is_inside():
    assert study(inspected_series=1, F1_nominal=5, F1_tolerance=0.2).checks["F1"].status == "pass"
    assert study(inspected_series=1, F1_nominal=5, F1_tolerance=0.19).checks["F1"].status == "fail"
    assert study(F1_nominal=5, F1_tolerance=0.25).checks["F1"].status == "fail"  # all series, unless told


def test_what_was_not_measured_or_toleranced_is_not_assessed():
    checks = study(inspected_series=1, Di_nominal=2.8, Di_tolerance=1, F0_nominal=1.44, Cpk_min=1).checks
    assert {checks[name].status for name in ("Di", "F0", "F0_Cpk")} == {"not assessed"}
    assert study(end_length=None).checks["wire_diameter"].status == "not assessed"


def test_capability():
    r = lot(F2_nominal=101, F2_tolerance=6, Cpk_min=1.67)
    assert r.F2_Cpk == pytest.approx((100 - 95) / (3 * math.sqrt(30 / 29)))
    assert (r.checks["F2"].status, r.checks["F2_Cpk"].status) == ("pass", "fail")
    assert lot(F2_nominal=101, F2_tolerance=6, leave_out=2).inspection[0]["Cpk"] is None
    assert lot(L0_nominal=60, L0_tolerance=1, Cpk_min=1).checks["L0_Cpk"].status == "not assessed"


def inspected(first, *rows):
    table = f"{first};L1 [mm];F1 [N];L2 [mm];F2 [N]\n" + "\n".join(rows)
    return springkit.measured_series(file=upload(table), F2_nominal=500, F2_tolerance=20)


@pytest.mark.parametrize(("first", "names"), [("Nr", "123"), ("Serie", "AAA")])
def test_a_broken_specimen_is_no_footer(first, names):
    with pytest.raises(InputError, match="Row 4, column E"):
        inspected(first, *map("{};{}".format, names, ["88;300;66;501", "88;301;66;502", ";;;gebrochen"]))


def test_a_specimen_without_its_force_does_not_pass():
    good = ["1;88;300;66;501", "2;88;301;66;502"]
    assert inspected("Nr", *good).checks["F2"].status == "pass"
    assert "row 4" in inspected("Nr", *good, "3;88;300;66;").checks["F2"].reason
    assert "no values: row 4" in " ".join(inspected("Nr", *good, "3;;;;").warnings)


def test_an_inspector_called_max_is_no_maximum():
    rows = ["Anna;88;300;66;501", "Max;88;250;66;420", "Anna;88;299;66;499"]
    assert inspected("Prüfer", *rows).checks["F2"].status == "fail"
