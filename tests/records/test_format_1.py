"""Files that release 1.0.0 saved. Every later release must open them whole: never rewrite them."""

import json
import tomllib

import pytest

import springkit
from springkit.springs import CALCULATIONS
from tests.samples import ROOT

FOLDER = ROOT / "tests" / "fixtures" / "format-1"
NAMES = json.loads((FOLDER / "names.json").read_text(encoding="utf-8"))
EVERY = sorted(NAMES)


@pytest.mark.parametrize("name", EVERY)
def test_case_and_record_open_whole(name):
    saved = tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))
    names = NAMES[name]
    assert set(names["inputs"].split()) <= set(CALCULATIONS[name].inputs)
    for ending in ("toml", "html"):
        result = springkit.load(FOLDER / f"{name}.{ending}")
        assert (result.calculation, result.record, result.inputs) == (name, saved["record"], saved["inputs"])
        assert set(names["results"].split()) <= set(result.results)
        assert set(names["checks"].split()) <= set(result.checks)


# The records that show a figure which has been corrected since, with the corrections that touch them.
CORRECTED = {
    "compression_design": "The search",
    "extension_design": "The search",
    "form_spring": "Stress in a bend",
    "dossier": "Stress at solid",
}


@pytest.mark.parametrize("name", [*EVERY, "dossier"])
def test_the_record_still_verifies_or_names_its_correction(name):
    found = springkit.verify(FOLDER / f"{name}.html")
    assert found.ok == (name not in CORRECTED), found
    assert all(text.endswith("(corrected in 1.1.0)") for text in found.differences)
    assert found.ok or f"{CORRECTED[name]}: corrected in 1.1.0." in str(found)
    assert "wording was not compared" in found.notes[0]
