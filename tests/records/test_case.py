import codecs
import random

import pytest

import springkit
from springkit import InputError
from springkit.records.case import parse
from tests.samples import MARKUP, every_branch, valve

TEXT = """\
format = 1
calculation = "compression"

[record]
title = "Rückholfeder, Größe 2 – 20 °C"
revision = 1.10
date = 2026-03-01

[inputs]
material = 1.4310
d = "4,0 mm"
D = 32
n = 8.50
L0 = 120
F2 = 400
G = "81 500 N/mm²"
"""


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *[(b"", name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")],
        (codecs.BOM_UTF16_BE, "utf-16-be"),
    ],
)
def test_files_from_any_editor_read_alike(mark, encoding, newline):
    result = parse(mark + TEXT.replace("\n", newline).encode(encoding), "case.toml").run()
    assert result.R == pytest.approx(9.36351)
    assert result.inputs["material"] == "1.4310"
    assert result.record == {
        "title": "Rückholfeder, Größe 2 – 20 °C",
        "revision": "1.10",
        "date": "2026-03-01",
    }


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('d = "4,0 mm"', "d = 0,43", 'line 11: .*Write d = "0,43" or d = 0.43'),
        ('d = "4,0 mm"', "d = 4 mm", 'Write d = "4 mm"'),
        ('d = "4,0 mm"', 'd = 1/8"', 'Write d = "1/8 in"'),
        ('d = "4,0 mm"', "d = „4 mm“", 'Write d = "4 mm"'),
        ('d = "4,0 mm"', "d =", "d has no value"),
        ('d = "4,0 mm"', "d = nan", "d: .*not a finite"),
        ("D = 32", "D = 32\nD = 33", "repeats an earlier entry"),
        ("D = 32", "D\u00a0= 32", "special space"),
        ("format = 1", 'format = "1"', "without quotes"),
        pytest.param(TEXT, " ", "empty", id="empty"),
        ("L0", "Lo", "Lo: .*Did you mean L0"),
        ("format = 1", "format = 2", "newer format 2.*Update springkit"),
        ("format = 1", "", "format = 1"),
        ('"compression"', '"compresion"', "Did you mean compression"),
        ("[inputs]", "[input]", "Did you mean inputs"),
        ("title", "titel", "Did you mean title"),
        pytest.param("32", "[" * 5000 + "]" * 5000, "nested", id="deep"),
        ("format", "\0\0format", "not plain text|cannot be read"),
        ("format", "<html>format", "no complete springkit record"),
        pytest.param("format", f"<p>&#{'1' * 5000};<p>", "no complete springkit record", id="entity"),
    ],
)
def test_a_bad_file_gets_its_cause(old, new, words):
    with pytest.raises(InputError, match=words):
        parse(TEXT.replace(old, new, 1).encode(), "case.toml").run()


def test_an_unquoted_thousands_point_is_pointed_out():
    assert "1200 N" in parse(TEXT.replace("400", "1.200").encode(), "case.toml").run().warnings[0]


def test_damaged_files_give_a_result_or_an_input_error():
    draw, refused = random.Random(5), 0
    for _ in range(1500):
        data = bytearray(TEXT.encode())
        place = draw.randrange(len(data))
        data[place : place + draw.randrange(4)] = draw.choices(b'"=[]{}\n\0\xff,.#\\ 1e', k=draw.randrange(3))
        try:
            assert parse(bytes(data), "case.toml").run().R > 0
        except InputError:
            refused += 1
    assert 500 < refused < 1500


def test_a_saved_case_comes_back_whole(tmp_path):
    for name, result in every_branch().items():
        path = springkit.save_case(result, tmp_path / f"{name}.toml", title=MARKUP, notes=f"one\n\n{MARKUP}")
        again = springkit.load(path)
        assert (again.results, again.warnings) == (result.results, result.warnings)
        assert again.record == {"title": MARKUP, "notes": f"one\n\n{MARKUP}"}


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    for path in (tmp_path / "none.toml", tmp_path):
        with pytest.raises(InputError, match="Cannot be read"):
            springkit.load(path)


def test_a_title_that_is_too_long_is_refused_not_cut(tmp_path):
    with pytest.raises(InputError, match=r"^title: .*Shorten"):
        springkit.save_case(valve(), tmp_path / "a.toml", title="x" * 201)
