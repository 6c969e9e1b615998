import random
import re

import pytest

from springkit import InputError
from springkit.records.case import Case
from springkit.results.result import inside
from springkit.results.text import remarks, shown
from springkit.sheet.errors import quoted
from springkit.sheet.inches import in_inches
from springkit.sheet.notation import amount
from tests.samples import VALVE, every_branch, valve


def said(text):
    """A tilde stands for the no-break space of a computed amount."""
    return in_inches(text.replace("~", "\u00a0")).replace("\u00a0", "~")


@pytest.mark.parametrize(
    ("metric", "inch"),
    [
        ("`L2` = 50.8~mm (22~% more).", "`L2` = 2~in (22~% more)."),
        ("Give a value from 2.54 to 254~mm.", "Give a value from 0.1 to 10~in."),
        ("Between -40~°C and 100~°C,", "Between -40~°F and 212~°F,"),
        ("in row 425, at 4448.3~N.", "in row 425, at 1000.0~lbf."),
        ("68\u202f948~MPa; 175.13~N/mm", "10\u202f000~ksi; 1000.0~lbf/in"),
        ("from 25.4~mm to 50.8~mm", "from 1~in to 2~in"),
        ("112.98~N·mm/° at 30°", "0.99996~lbf·in/° at 30°"),
        ("bars of 8 to 60 mm; this", "bars of 8 to 60 mm (0.315 to 2.36~in); this"),
        ("those at 20 °C.", "those at 20 °C (68~°F)."),
    ],
)
def test_an_amount_is_converted_once(metric, inch):
    assert said(metric) == inch == said(inch)


@pytest.mark.parametrize(
    "text",
    [
        "Segment 2 of 12 has 8.5 coils, 56~% of `Rm` for 10\u202f000 cycles at 30° and 5~Hz.",
        "With `d` in mm.",
        "sizes 1, 2 and 3~mm",
        "a strip 20 × 3~mm",
        "10 ± 1~mm",
        "10-20~mm",
        "Raise segment 3 to 5~mm",
        "0,43 mm or 1 200 MPa",
        "5 N/mm² and 9.80665 m/s² and 3 Nm",
        'column "F at 105 mm" of spring 10 mm.csv',
        quoted('1" or 5\u00a0mm').replace(" mm", " mm/s"),
    ],
)
def test_what_could_be_misread_stays(text):
    assert said(text) == text


def test_any_amount_comes_out_within_its_rounding():
    draw = random.Random(3)
    for _ in range(300):
        unit, size = draw.choice([("mm", 25.4), ("N", 4.4482216), ("MPa", 6.8947573), ("g", 453.59237)])
        value = draw.choice([-1, 1]) * 10 ** draw.uniform(-9, 12)
        digits = in_inches(f"at {amount(value, unit)}.")[3:].partition("\u00a0")[0]
        assert float(digits.replace("\u202f", "")) == pytest.approx(value / size, rel=1.1e-4)


def test_a_message_agrees_with_the_tables_to_the_last_digit():
    for force in range(740, 760):
        result = inside(valve(F2=force, n=8.5 + force / 1e4))
        assert f"`Fc` = {shown(result.quantities['Fc'], True)}" in in_inches(
            " ".join(result.warnings), result
        )


def test_no_message_of_any_calculation_stays_metric():
    for result in map(inside, every_branch().values()):
        texts = [
            *result.warnings,
            *result.assumptions,
            *(t for c in result.checks.values() for t in remarks(c)),
        ]
        for text in texts:
            assert not re.search(r"[0-9]\u00a0(mm|N|MPa|°C|g)\b", in_inches(text, result)), text


def test_a_case_in_inches_is_refused_in_inches():
    with pytest.raises(InputError, match=r"`?De`? = 2\sin disagrees with the 1.4173\sin"):
        Case("compression", VALVE | {"De": "2 in"}, {"units": "inch"}).run()


@pytest.mark.parametrize(("typed", "meant"), [("11.5 ksi", "11.5 Mpsi"), ("81.5 MPa", "81.5 GPa")])
def test_a_slip_of_unit_is_explained_in_the_same_system(typed, meant):
    with pytest.raises(InputError, match=f"Did you mean {meant}"):
        valve(G=typed)
