import pytest

from springkit.results.html import symbol_html, text_html
from springkit.sheet.notation import number, percent


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.078378378, "0.078378"),
        (150.7962, "150.80"),
        (8.5, "8.5"),
        (81500, "81\u202f500"),
        (1234567, "1\u202f234\u202f600"),
        (1.00005, "1.0001"),
        (0.1 + 0.2, "0.3"),
        (-0.0, "0"),
        (3e-12, "3e-12"),
    ],
)
def test_five_significant_figures(value, text):
    assert number(value) == text


def test_a_failed_check_never_reads_100_per_cent():
    assert [percent(u) for u in (0.07, 1.0, 1.00001)] == ["7\u00a0%", "100\u00a0%", "101\u00a0%"]


def test_symbols_and_text():
    assert symbol_html("tau_k2") == "<i>τ</i><sub>k2</sub>"
    assert text_html("<b> `De`", {}) == "&lt;b&gt; <i>D</i><sub>e</sub>"
