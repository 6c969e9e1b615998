"""What an order says beyond the calculation: its inputs, and their lines on the drawing."""

from springkit.sheet.inputs import Choice, Group, Input, Number, Text
from springkit.sheet.worked import Worked

from .numbers import Numbers
from .part import Row

OPEN = "To be agreed"
_ADJUSTABLE = {  # the words on the drawing, and the quantities that they set free
    "length": ("free length", "L0"),
    "coils": ("coils", "n", "nt"),
    "wire": ("wire", "d"),
    "diameter": ("diameter", "D", "De", "Di"),
    "tension": ("initial tension", "F0"),
    "position": ("position of the legs", "leg_angle"),
    "shape": ("free shape",),
    "width": ("width", "b"),
}
_SURFACE = Text("surface", "Surface", "Such as “zinc flake, 8 µm” or “oiled” (Oberflächenschutz).")
_QUANTITY = Number(
    "quantity", "Quantity", "Pieces to quote for (Stückzahl).", "", (1, 1e9), symbol="N_order", whole=True
)
_REMARK = Text("remark", "Remark for the maker", "It stands among the drawing’s notes.")


def inputs(*own: Input) -> Group:
    """The folded group of a form, with the inputs that only this kind of spring has."""
    return Group("Drawing and order", (*own, _SURFACE, _QUANTITY, _REMARK), folded=True)


def adjust(*options: str) -> Choice:
    """What the maker may change. Each option is one or more words of `_ADJUSTABLE`, parted by commas."""
    labels = {}
    for option in options:
        *others, last = (_ADJUSTABLE[word][0] for word in option.split(", "))
        labels[option] = " and ".join(filter(None, [", ".join(others), last])).capitalize()
    return Choice(
        "adjust",
        "The maker may adjust",
        "To meet the loads (Fertigungsausgleich). On the drawing these stand in brackets, without tolerance.",
        labels | {"nothing": "Nothing"},
        automatic=OPEN,
    )


def tolerance(name: str, words: str, unit: str, most: float, hint: str = "As on the drawing.") -> Number:
    """The user's own tolerance of the quantity `name`. It replaces any that a rule gives."""
    label = f"{words}, tolerance\u00a0±"
    return Number(f"{name}_tolerance", label, hint, unit, (0, most), symbol=f"T_{name}", override=True)


def numbers(result: Worked) -> Numbers:
    """The result's numbers, with those in brackets that the maker may adjust."""
    words = str(result.inputs.get("adjust", "")).split(", ")
    return Numbers(result, [name for word in words if word in _ADJUSTABLE for name in _ADJUSTABLE[word][1:]])


def chosen(result: Worked, name: str, otherwise: str = OPEN) -> str:
    """An input in words: the label of the option that was taken, yes or no, or the user's text."""
    if name not in result.entries:
        return otherwise
    value, spec = result.entries[name][0], result.definition.inputs[name]
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return spec.options[str(value)] if isinstance(spec, Choice) else str(value)


def making(n: Numbers, *own: Row, tail: str = "") -> list[Row]:
    """Material, the kind's `own` lines, and the order. `tail` follows the names of one of several springs."""
    r = n.result
    material = chosen(r, "material") if r.choice("material") != "own" else "Not named: to be agreed"
    values = [
        f"{name} {sign} {n.with_unit(n.plain(value, 'MPa'), 'MPa')}"
        for name, sign in (("Rm", "≥"), ("G" if n.get(f"G{tail}") else "E", "="))
        if (value := n.get(name + tail))
    ]
    temperature, quantity = n.get(f"temperature{tail}"), n.get("quantity")
    return [
        Row("Material", material),
        Row("Calculated with", ", ".join(values)),
        *own,
        Row("Surface", chosen(r, "surface")),
        *([] if temperature is None else [Row("Temperature", n.with_unit(n.plain(temperature, "°C"), "°C"))]),
        *([Row("Maker may adjust", chosen(r, "adjust"))] if "adjust" in r.definition.inputs else []),
        Row("Quantity", _count(quantity) if quantity else OPEN),
    ]


def service(result: Worked) -> Row:
    """The kind of load, with the life that is asked for."""
    if result.entries.get("loading", ("static",))[0] == "static":
        return Row("Loading", "Static")
    cycles = result.entries.get("cycles")
    return Row("Loading", f"Dynamic, {_count(cycles[0])} cycles" if cycles else "Dynamic")


def _count(value: object) -> str:
    return f"{value:,.0f}".replace(",", " ")


def notes(n: Numbers, *own: str, tail: str = "") -> list[str]:
    """How to read the sheet, the kind's `own` notes, and the user's remark."""
    warm: list[str] = []
    for name in "GE":
        if not warm and (modulus := n.get(f"{name}_warm{tail}")):
            more = 100 * (n.result.number(name + tail) / modulus - 1)
            room = n.with_unit(n.plain(20, "°C"), "°C")
            warm.append(
                f"Loads and rate hold at the working temperature. Tested at {room}, they are "
                f"{abs(more):.1f} % {'higher' if more > 0 else 'lower'}."
            )
    reading = "Values in brackets are for information. Where no tolerance is given, it is to be agreed."
    return list(filter(None, [reading, *warm, *own, chosen(n.result, "remark", "")]))
