from dataclasses import replace
from itertools import pairwise

import pytest

import springkit
from tests.samples import LEVER, MARKUP, bar, every_branch, lever, looped, study, valve


def changes(old, new):
    return {
        c[:2]: tuple(t and t.replace("\u00a0", " ") for t in c[2:]) for c in springkit.diff(old, new).changes
    }


def test_inputs_results_utilisations_and_the_verdict():
    found = changes(valve(), valve(F2=680))
    assert found["verdict", "verdict"] == ("pass", "fail")
    assert found["input", "F2"] == ("500 N", "680 N")
    assert found["result", "tau2"] == ("636.62 MPa", "865.80 MPa")  # 8 · 680 · 32 / (π · 4³)
    assert [text[:10] for text in found["check", "stress"]] == ["pass, 66 %", "pass, 89 %"]
    assert not {("result", "R"), ("result", "F2"), ("check", "solid_stress")} & found.keys()
    assert "500 N  ->  680 N  (+36 %)" in repr(springkit.diff(valve(), valve(F2=680)))


def test_another_spelling_is_no_change_but_an_override_is():
    assert "Nothing changed" in repr(springkit.diff(valve(), valve(d="0,4 cm", ends="GROUND")))
    assert changes(valve(), valve(Rm=1740))["input", "Rm"] == (None, "1740 MPa (override)")


def test_a_check_or_a_warning_that_went_away_is_listed():
    assert changes(looped(), looped(loop="none"))["check", "loop_stress"][1] is None
    assert "gone: peened was ignored" in repr(springkit.diff(valve(peened=True), valve()))


def test_a_segment_and_a_series_are_named():
    segments = [LEVER["segments"][0], {"length": 46}]
    found = changes(lever(), lever(segments=segments))
    assert [key for key in found if key[0] == "input"] == [("input", "segments 2, length")]
    assert ("table", "curve") in found
    assert any("Series 4" in name for _, name in changes(study(), study(leave_out=[22])))


def test_any_two_results_compare_and_the_reverse_mirrors_it():
    results = list(every_branch().values())
    for old, new in pairwise(results):
        assert springkit.diff(old, old).changes == []
        there, back = changes(old, new), changes(new, old)
        assert there.keys() == back.keys() != set()
        assert all(back[key] == texts[::-1] for key, texts in there.items() if key[0] != "table")
        assert "Verdict" in springkit.diff(old, new)._repr_html_()


def test_users_text_stays_text():
    html = springkit.diff(bar(), replace(bar(), record={"title": MARKUP, "notes": MARKUP}))._repr_html_()
    assert ("<img" in html, "$" in html, "&lt;img" in html) == (False, False, True)


def test_a_file_name_is_no_result():
    with pytest.raises(springkit.InputError, match=r"springkit\.load"):
        springkit.diff("a.html", bar())


def test_a_result_that_does_not_repeat_its_input_is_listed():
    solid = [valve(n=n, F2=None, L2=30) for n in (8.5, 10.5)]  # the length stops at (n + 2) · 4.03
    assert ("result", "L2", "42.315\u00a0mm", "50.375\u00a0mm") in springkit.diff(*solid).changes
