import json
import math

import pytest

import springkit
from tests.samples import ROOT, valve

# For each exercise: the answer worked separately, and wrong answers with a word from their reply.
WORKED = {
    "00-start-here": [
        ("5,31", {"3,73": "outer diameter", "4,19": "total coils", "2,94": "outer diameter"}),
        ("95,5", {"170": "travel"}),
        ("486", {"547": "outer diameter"}),
    ],
    "01-compression-springs": [
        ("7,65", {"5,37": "outer diameter", "5,85": "total coils", "11,4": "inner diameter"}),
        ("587", {"660": "outer diameter", "688": "stress factor"}),
        ("21,5", {"16,4": "active coils", "25,25": "unground", "21,25": "tolerance"}),
        ("459", {"391": "stress factor", "229": "amplitude"}),
    ],
    "02-extension-springs": [
        ("33,5", {"24,4": "outer diameter", "28,7": "initial tension"}),
        ("5", {"30": "the rest"}),
        ("557", {"477": "initial tension", "619": "outer diameter"}),
        ("173", {"183": "does not move", "113": "free length"}),
    ],
    "03-extension-spring-loops": [
        ("802", {"764": "bending alone", "955": "outer diameter"}),
        ("936", {"624": "outside", "1086": "outer diameter"}),
        ("25,5", {"27,2": "body alone", "24,0": "twice"}),
    ],
    "04-torsion-springs": [
        ("38,0", {"0,663": "radians", "42,7": "outer diameter"}),
        ("10,1", {"10,5": "unloaded", "11,6": "mean diameter"}),
        ("1,55", {"1,27": "standard"}),
    ],
    "05-form-springs": [
        ("4,10", {"0,0410": "power of ten", "12,3": "third"}),
        ("4,54", {"2,37": "half circle", "3,36": "clamped leg"}),
        ("0,360", {"0,422": "least thickness"}),
    ],
    "06-measured-springs": [
        ("4,50", {"-20,5": "length", "14,5": "the rest"}),
        ("0,00650", {"0,00400": "1.96", "0,0130": "root", "0,00563": "count less one"}),
        ("3,07", {"2,98": "Refer it to theory"}),
    ],
    "07-design-and-tolerances": [
        ("11,8", {"4,24": "whole force", "7,06": "rise of the force"}),
        ("7,45", {"11,8": "grade 2"}),
        ("167", {"152,6": "softer", "160,6": "free length"}),
    ],
    "08-progressive-springs": [
        ("4,97", {"21,2": "side by side"}),
        ("151", {"124": "never closed", "199": "from the start"}),
        ("3,38", {"3,83": "cylinder"}),
    ],
    "09-design-review": [
        ("707", {"786": "outer diameter", "814": "stress factor"}),
        ("1594", {"1414": "straight"}),
        ("71,5", {"103,5": "limit of the coils"}),
    ],
}


def exercises(workbook):
    cells = json.loads((ROOT / "workbooks" / f"{workbook}.ipynb").read_text(encoding="utf-8"))["cells"]
    names = {"springkit": springkit, "math": math}
    for source in ("".join(cell["source"]) for cell in cells):
        if source.startswith("# Exercise"):
            exec(source.replace("springkit.exercise(", "made = springkit.exercise("), names)
            yield names["made"]


@pytest.mark.parametrize("workbook", WORKED)
def test_the_workbooks_exercises(workbook, monkeypatch):
    monkeypatch.chdir(ROOT / "workbooks")
    for exercise, (right, wrong) in zip(exercises(workbook), WORKED[workbook], strict=True):
        assert exercise.answer(right).startswith("✓")
        for answer, words in wrong.items():
            assert words in exercise.answer(answer), answer


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("9,36", "Right"),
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
