"""What the calculation of a compression spring asks for."""

from springkit.drawing import order
from springkit.materials import heat, wire
from springkit.sheet.inputs import Choice, Group, Number, Ways
from springkit.springs.helical import helix, space, surge
from springkit.springs.helical.fatigue import fatigue
from springkit.springs.helical.scatter import scatter

from . import buckling, grades, static, transverse

GROUPS = (
    Group(
        "Spring",
        (
            wire.MATERIAL,
            helix.WIRE_DIAMETER,
            *helix.COIL_DIAMETER,
            Ways("Count coils as", {"Active": ("n",), "Total": ("nt",)}),
            helix.ACTIVE_COILS,
            Number(
                "nt",
                "Total coils",
                "With the end coils (Gesamtwindungszahl).",
                "",
                helix.COIL_SPAN,
            ),
            Number(
                "L0",
                "Free length",
                "Over the ends, unloaded (ungespannte Länge).",
                "mm",
                helix.LENGTH_SPAN,
            ),
            Choice(
                "ends",
                "Ends",
                "Closed end coils (angelegt) touch their neighbours. Only hot-formed springs are forged.",
                {
                    "ground": "Closed and ground",
                    "unground": "Closed, not ground",
                    "open": "Open, not ground",
                    "open ground": "Open and ground",
                    "forged": "Forged and ground",
                },
                aliases={"open unground": "open", "plain": "open", "plain ground": "open ground"},
                default="ground",
            ),
        ),
    ),
    Group(
        "Load",
        (
            Ways("Point 1 given by", {"Force": ("F1",), "Length": ("L1",)}),
            helix.F1,
            helix.L1,
            Ways("Point 2 given by", {"Force": ("F2",), "Length": ("L2",)}),
            helix.F2,
            helix.L2,
            helix.LOADING,
            fatigue.PEENED,
            *fatigue.LIFE,
            surge.FREQUENCY,
            buckling.SEATING,
        ),
    ),
    Group(
        "Method, guide and temperature",
        (*helix.METHOD, static.PRESET, helix.HAND, buckling.GUIDED, *heat.INPUTS),
        folded=True,
    ),
    Group(
        "Tolerances, space and sideways travel",
        (grades.GRADE, *scatter.inputs(pulled=False), *space.inputs(space.COMPRESSION), transverse.TRAVEL),
        folded=True,
    ),
    order.inputs(grades.ADJUST, *grades.FORM),
    Group(
        "Own material values",
        (
            wire.G,
            wire.E,
            wire.RM,
            wire.RHO,
            wire.D_MAX,
        ),
        folded=True,
    ),
    Group(
        "Own limits",
        (
            *static.LIMITS,
            Number(
                "Sa",
                "Sum of the least gaps",
                "What must remain between all coils at point 2 (Summe der Mindestabstände).",
                "mm",
                (0.001, 10_000),
                override=True,
            ),
            buckling.LIMIT,
            surge.LIMIT,
            *fatigue.OWN_LINE,
        ),
        folded=True,
    ),
)
