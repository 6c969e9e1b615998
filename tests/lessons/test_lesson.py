import pytest

import springkit
from tests.samples import ROOT, valve


@pytest.mark.parametrize(
    ("published", "verdict"),
    [
        ("9.36", "same"),
        ("9.360", "differs by +0.038 %"),
        ("9,4", "same"),
        ("53.5 lbf/in", "same"),
        ("9", "same"),
    ],
)
def test_compare_counts_the_printed_digits(published, verdict):
    assert verdict in repr(springkit.compare(valve(), R=published))


def test_steps_give_the_reason_for_a_missing_value():
    assert "Too stocky" in springkit.steps(valve(), "sK")._repr_mimebundle_()["text/markdown"]


def test_unknown_names_are_refused():
    with pytest.raises(springkit.InputError, match="Did you mean tau2"):
        springkit.steps(valve(), "tau_2")
    with pytest.raises(springkit.InputError, match="Choose from: drawing"):
        springkit.figure(valve(), "goodman")


def test_a_table_comes_with_the_formulas_of_its_columns():
    lever = springkit.load(ROOT / "workbooks" / "cases" / "form_spring.toml")
    assert r"C = \frac{" in springkit.steps(lever, "factors")._repr_mimebundle_()["text/markdown"]
