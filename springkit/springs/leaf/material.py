"""The material of a leaf: flat spring steel from `data`, or one of the strips."""

from springkit.materials import MATERIALS, STRIPS, Material, heat, read_table, wire
from springkit.sheet.formula import Reference
from springkit.sheet.inputs import Choice
from springkit.sheet.worksheet import Sheet
from springkit.springs import bending

FLATS = {row.cells["name"]: Material(row.cells) for row in read_table("materials", __file__)} | STRIPS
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
        wire.enter_strip_modulus(s, flat)
        alike = MATERIALS.get(flat.name.removesuffix(" strip"), MATERIALS["EN 10089"])
        s.datum("rho", alike["rho"], alike.reference)
        heat.enter_temperature(s, flat, ("E",))
        wire.enter_strip_strength(s, flat)
    s.step("sigma_allow", bending.permissible_stress, reference=Reference(confidence="C"))
    wire.warn_above_strength(s, "sigma_allow")
