"""The material of a leaf: flat spring steel from `data`, or one of the strips."""

import csv
from pathlib import Path

from springkit.materials import MATERIALS, STRIPS, Material, heat, wire
from springkit.sheet.formula import Reference
from springkit.sheet.inputs import Choice
from springkit.sheet.worksheet import Sheet
from springkit.springs import bending

_LINES = (Path(__file__).with_name("data") / "materials.csv").read_text(encoding="utf-8").splitlines()
FLATS = {cells["name"]: Material(cells) for cells in csv.DictReader(_LINES)} | STRIPS
MATERIAL = Choice(
    "material",
    "Material",
    "The flat bar or strip (Werkstoff). For your own material, give its values and name it in the notes.",
    {name: flat.cells["label"] for name, flat in FLATS.items()} | {"own": "Own material"},
    aliases={alias: name for name, m in FLATS.items() for alias in (*m.aliases, name.removesuffix(" strip"))},
    default="own",
)


def enter_material(s: Sheet) -> None:
    """Enter the modulus at the working temperature, the density and the permissible stress."""
    flat = FLATS.get(s.setting("material"))
    if flat is None:
        wire.enter_material(s, ("E",))
        wire.enter_strength(s, None, False)
    else:
        s.section("Material")
        s.datum("E", flat["E"], Reference(flat.cells["E_source"], confidence=flat.cells["E_confidence"]))
        if not 0.8 <= s["E"] / flat["E"] <= 1.25:
            s.warn(f"{s.show('E')} is far from the modulus of {flat.name}. Check its unit.")
        alike = MATERIALS.get(flat.name.removesuffix(" strip"), MATERIALS["EN 10089"])
        s.datum("rho", alike["rho"], alike.reference)
        heat.enter_temperature(s, flat, ("E",))
        span = flat["h_from"], flat["h_to"]
        if span[0] <= s["h"] <= span[1]:
            s.datum(
                "Rm",
                flat["Rm"],
                flat.reference,
                "The least value. If you order a harder class, give its own.",
            )
        else:
            wire.outside_table(s, "Rm", f"data of {flat.name}", *span, "sigma_allow", "h")
    s.step("sigma_allow", bending.permissible_stress, reference=Reference(confidence="C"))
    wire.warn_above_strength(s, "sigma_allow")
