"""The end coils, which come on top of the sections, and the lengths that a maker measures over them."""

from springkit.sheet.formula import Num, formula
from springkit.sheet.worksheet import Sheet
from springkit.springs.helical.compression import compression, solid

from .parallel import Parallel


@formula("mm")
def length_over_ends(H0: Num, c: Num, d_a: Num, d_b: Num) -> Num:
    """The active coils, from wire centre to wire centre, and c wires at each end."""
    return H0 + c * (d_a + d_b)


WIRES = {"ground": 1, "unground": 1.5, "open": 0.5}


def enter_lengths(s: Sheet, whole: Parallel) -> None:
    """Enter each spring's total coils, and its length over the ends: free, at both points and solid."""
    s.section("Lengths over the ends")
    ends = s.setting("ends")
    note = "`H0` is the height of its active coils. Each end adds `c` times its wire."
    for place, (gap, coils) in enumerate(whole.members, 1):
        which, free = f", spring {place}" * (len(whole.members) > 1), f"L_free_{place}"
        s.symbols |= {
            f"{name}_{place}": symbol + f"_{place}" * bool(which) for name, symbol in _SYMBOLS.items()
        }
        s.step(
            f"n_total_{place}",
            solid.total_coils,
            f"Total coils{which}",
            n=round(float(coils.turns.sum()), 9),
            n_e=2 * (ends != "open"),
        )
        s.step(
            free,
            length_over_ends,
            f"Free length{which}",
            note=note,
            H0=float(coils.turns @ coils.pitch),
            c=WIRES[ends],
            d_a=float(coils.d[0]),
            d_b=float(coils.d[-1]),
        )
        for i in "12":
            travel = min(max(s[f"s{i}"] - gap, 0), coils.sc)
            s.step(
                f"L_point{i}_{place}", compression.length, f"Length at point {i}{which}", L0=free, s=travel
            )
        s.step(f"L_solid_{place}", compression.length, f"Solid length{which}", L0=free, s=coils.sc)


_SYMBOLS = {"n_total": "nt", "L_free": "L0", "L_point1": "L1", "L_point2": "L2", "L_solid": "Lc"}
