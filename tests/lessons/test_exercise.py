import json
import re

import pytest

import springkit
from springkit.forms import drafts
from springkit.lessons import pages
from tests.samples import valve


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("9,36", "Right"),
        ("9,364", "Right"),
        ("1,200", "Write 1,2 for the first or 1200"),
        ("53.5 lbf/in", "Right"),
        ("9360", "power of ten"),
        ("9.5", "Close"),
        ("-9.36", "Not yet"),
        ("9 mm", "unit of length"),
        ("", "Type a number"),
    ],
)
def test_replies(answer, words):
    assert words in springkit.exercise("Rate?", valve(), "R", hint="").answer(answer)


def test_hint_and_solution_come_only_on_request():
    exercise = springkit.exercise("Rate?", valve(), "R", hint="Think <b>", solution="So <i>")
    assert "9.36" not in str(exercise._repr_mimebundle_()) + exercise._help.value
    hint, solution = exercise._buttons["Hint"], exercise._buttons["Solution"]
    hint.click()
    assert "Think &lt;b&gt;" in exercise._help.value
    solution.click()
    assert "9.3635" in exercise._help.value
    assert "So &lt;i&gt;" in exercise._help.value


def test_a_mistake_that_gives_the_right_answer_is_refused():
    with pytest.raises(springkit.InputError, match="right answer too"):
        springkit.exercise("Rate?", valve(), "R", hint="", mistakes={"Luck": 9.37})


def test_braces_in_a_single_exercise_stay():
    exercise = springkit.exercise("{R}?", valve(), "R", hint="", mistakes={"{a}": 5})
    assert (repr(exercise), exercise.answer(5)) == ("{R}?", "✗ Not yet. {a}")
    assert "{0}" in exercise.answer("{0}")


SIZES = {
    "material": "DH",
    "d": (4, 3, 3.6, 5),
    "D": (32, 20, 28, 40),
    "n": 8.5,
    "L0": (120, 80, 100),
    "nu": 0.5,
}


def rate(spring):
    return 81500 * spring.d**4 / (8 * spring.D**3 * 8.5)


def workbook():
    course = springkit.workbook(20, "Springs <b>")
    springs = course.springs("{d}, {D}, {L0}", springkit.compression, **SIZES, F2=300)
    return course, springs, course.calculate(1, springs, "Rate?", "R", hint="Think")


def press(exercise, button):
    exercise._buttons[button].click()
    return exercise._problem.spring


@pytest.fixture
def kept(tmp_path, monkeypatch):
    monkeypatch.setattr(drafts, "folder", lambda: tmp_path)
    return tmp_path / "progress"


def test_new_numbers_are_always_other_and_sound():
    exercise = workbook()[2]
    exercise._repr_mimebundle_()
    before = exercise._problem.spring
    for _ in range(30):
        spring = press(exercise, "New numbers")
        assert spring.values != before.values
        assert springkit.compression(**spring.values).verdict == "pass"
        assert exercise.answer(f"{rate(spring):.3g}").startswith("✓")
        before = spring


def test_sums_are_refused_for_a_spring_that_fails():
    course = workbook()[0]
    with pytest.raises(springkit.InputError, match="sound spring"):
        course.calculate(2, course.springs("", springkit.compression, **SIZES, F2=900), "", "R", hint="")


def test_every_planted_fault_is_found_in_its_own_line_alone():
    course, springs, _ = workbook()
    faults = {"Outer": ("R", "D", "De"), "Half": ("tau2", "F2", lambda s: s.F2 / 2)}
    exercise, met = course.find_fault(2, springs, "R s2 tau2", faults), set()
    for _ in range(8):
        press(exercise, "New numbers")
        replies = [exercise.answer(line) for line in (1, 2, 3)]
        met.add(tuple(re.search("Outer|Half|inherits|sound", reply)[0] for reply in replies))
    assert met == {("Outer", "inherits", "sound"), ("sound", "sound", "Half")}
    with pytest.raises(springkit.InputError, match="changes nothing"):
        course.find_fault(3, springs, "R", {"None": ("R", "L0", "De")})


def test_a_mended_spring_is_scored_by_its_mass():
    course = workbook()[0]
    weak = course.springs("", springkit.compression, material="DH", d=2, D=20, n=5, L0=45, F2=200, nu=0.5)
    exercise = course.mend(2, weak, "", {"d": (2, 2.5, 3)}, hint="", solution="")
    assert "does not meet" in exercise.answer({"d": 2})
    assert "Score: 69 %" in exercise.answer({"d": 3})  # (2.5/3)²
    assert "Score: 100 %" in exercise.answer({"d": 2.5})
    free = course.mend(3, weak, "", {"n": ()}, hint="", solution="")
    assert "Give a value" in free.answer({"n": " "})
    assert "many" in free.answer({"n": "many"})


def test_progress_is_kept_and_changes_nothing_that_a_notebook_stores(kept):
    exercise = workbook()[2]
    stored = exercise._repr_mimebundle_()
    spring = press(exercise, "New numbers")
    for answer in ("", "1", "1", f"{rate(spring):.3g}", f"{rate(spring):.4g}"):
        exercise.answer(answer)
    again = workbook()[2]
    shown = again._repr_mimebundle_()
    assert all(shown[kind] == stored[kind] for kind in ("text/plain", "text/html"))
    assert again._problem.spring.values == spring.values
    assert "Right" in again._reply.value
    assert (again._state.solved, again._state.tries) == (1, 3)


def test_an_answer_copied_from_the_solution_does_not_count(kept):
    exercise = workbook()[2]
    exercise._repr_mimebundle_()
    exercise.answer(rate(press(exercise, "Solution")))
    assert exercise._state.status == "solution seen"
    exercise.answer(rate(press(exercise, "New numbers")))
    assert exercise._state.status == "✓ solved"


@pytest.mark.parametrize(
    "damage", ["", "[]", "{", "\0", json.dumps({"variant": "2", "tries": None, "answers": '{"x": [1]}'})]
)
def test_damaged_progress_is_begun_afresh(kept, damage):
    kept.mkdir()
    (kept / "20-01.json").write_text(damage, encoding="utf-8")
    exercise = workbook()[2]
    exercise._repr_mimebundle_()
    assert not exercise._reply.value
    assert exercise.answer("9,36").startswith("✓")
    assert exercise._state.solved == 1


def test_progress_that_cannot_be_kept_says_so(kept):
    kept.write_text("in the way", encoding="utf-8")
    course, _, exercise = workbook()
    exercise._repr_mimebundle_()
    (panel := course.progress())._repr_mimebundle_()
    exercise.answer("9,36")
    assert "solved 1 of 1" in panel._summary.value
    assert "only while this page is open" in panel._summary.value


def test_the_progress_page_has_every_workbook_and_keeps_text_as_text(kept):
    course, springs, exercise = workbook()
    other = springkit.workbook(3, "Loops").calculate(1, springs, "Stress?", "tau2", hint="")
    for one in (exercise, other):
        one._repr_mimebundle_()
    exercise.answer("9,36")
    page = pages.progress("<script>", course._progress.everything())
    assert re.findall("<h2>(.*)</h2>", page) == ["3 Loops: 0 of 1", "20 Springs &lt;b&gt;: 1 of 1"]
    assert "<script>" not in page


def test_a_worksheet_is_its_number_and_its_solutions_are_apart():
    sheets = [workbook()[0].worksheet(variant) for variant in (1, 1, 2, 3)]
    assert sheets[0] == sheets[1]
    asked = [re.search(r"<p>([\d.]+)\smm, ([\d.]+)\smm.*?</p>", sheet) for sheet in sheets]
    assert len({found[0] for found in asked}) > 1
    answer = f"{81500 * float(asked[0][1]) ** 4 / (8 * float(asked[0][2]) ** 3 * 8.5):.5g}"
    solutions = workbook()[0].worksheet(1, solutions=True)
    assert asked[0][0] in solutions
    assert answer in solutions
    assert answer not in sheets[0]


@pytest.mark.parametrize("typed", ["", "0", "1000", "1,5", "x", "²", "9" * 5000])
def test_a_bad_worksheet_number_is_told(typed):
    panel = workbook()[0].progress()
    panel._receive(None, {"save": "worksheet", "text": typed}, [])
    assert "from 1 to 999" in panel._status.value


def test_a_guess_is_answered_behind_a_fold():
    shown = workbook()[0].reveal("So <i>", valve())._repr_mimebundle_()
    assert re.fullmatch("<details>.*So &lt;i&gt;.*PASS.*</details>", shown["text/markdown"], re.DOTALL)
    assert "9.3635" in shown["text/plain"]


def test_a_fault_does_not_give_away_the_sums():
    course, springs, sums = workbook()
    fault = course.find_fault(2, springs, "R s2", {"Half": ("s2", "F2", lambda s: s.F2 / 2)})
    assert fault._problem.spring.values != sums._problem.spring.values
    for seed in map(str, range(30)):
        summed, faulty = (pose(seed).spring.values for _, pose in course._posers.values())
        assert summed != faulty


def test_a_solution_begins_at_the_numbers_that_the_question_gives():
    course, springs, _ = workbook()
    for question, derived in (("Travel?", True), ("Travel, at {R}?", False), ("{{R}}?", True)):
        exercise = course.calculate(2, springs, question, "s2", hint="")
        press(exercise, "Solution")
        assert ("Spring rate" in exercise._help.value) == derived


def test_a_chart_to_read_has_a_finer_grid():
    course, springs, _ = workbook()
    course.read_chart(2, springs, "diagram", "", "s2", hint="", solution="")
    assert course.worksheet(1).count("stroke: #dddddd") > 20


def test_a_spring_to_mend_has_its_sizes_and_data_on_paper():
    course = springkit.workbook(20, "")
    weak = course.springs("", springkit.compression, material="DH", d=2, D=20, n=5, L0=45, F2=200, nu=0.5)
    course.mend(1, weak, "", {"d": (2.5, 3)}, hint="", solution="", data="d Rm")
    sheet = course.worksheet(1)
    assert "As it is now: Wire diameter <i>d</i> = 2\u00a0mm" in sheet
    strengths = re.findall(r">([\d.]+)\smm</td><td[^>]*>(\d+)\sMPa<", sheet)
    assert strengths == [("2", "1980"), ("2.5", "1900"), ("3", "1840")]  # EN 10270-1, DH
