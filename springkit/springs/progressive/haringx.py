"""Buckling of a spring whose coils differ: Haringx's column, in elements.

For uniform coils this is the equation of `buckling.py`. Closed coils count as flexible, which is safe.
"""

from itertools import pairwise
from typing import Any

import numpy as np

from .coils import Coils

ELEMENTS, LEVELS, HALVINGS = 96, 24, 20
# For each seating coefficient, the cases that it covers: first end clamped, last end clamped, no sway.
SEATINGS = {
    0.5: [(True, True, True)],
    0.7: [(True, False, True), (False, True, True)],
    1.0: [(False, False, True), (True, True, False)],
    2.0: [(True, False, False), (False, True, False)],
}


def buckling_force(coils: Coils, G: float, E: float, nu: float) -> float | None:
    """The least force at which the spring buckles, or None if it is solid first."""
    turns = np.append(0, np.cumsum(coils.turns))
    edges = np.linspace(0, turns[-1], ELEMENTS + 1)

    def elements(per_turn: Any) -> Any:
        return np.diff(np.interp(edges, turns, np.append(0, np.cumsum(coils.turns * per_turn))))

    bending = elements(32 * coils.D / coils.d**4 * (1 / E + 1 / (2 * G)))
    shear = elements(8 * coils.D**3 / (E * coils.d**4))
    differences = np.diff(np.eye(ELEMENTS + 1), axis=0)
    stiffness = differences.T @ (differences / bending[:, None])
    ends = (coils.d[0] + coils.d[-1]) / ELEMENTS  # the closed end coils, spread over the length

    def is_stable(force: float) -> bool:
        """Whether every small tilt of the coils takes more energy than the force gives."""
        lever = np.convolve(elements(coils.pitches(force)) + ends + force * shear, [0.5, 0.5])
        for first, last, held in SEATINGS[nu]:
            energy = stiffness - np.diag(force * lever) + held * np.outer(lever, lever) / shear.sum()
            free = slice(first, ELEMENTS + 1 - last)
            try:
                np.linalg.cholesky(energy[free, free])
            except np.linalg.LinAlgError:
                return False
        return True

    # Even steps of the travel, since the last coils may close only under a far greater force.
    for low, high in pairwise(coils.force(np.linspace(0, coils.sc, LEVELS + 1)).tolist()):
        if not is_stable(high):
            for _ in range(HALVINGS):
                middle = (low + high) / 2
                low, high = (middle, high) if is_stable(middle) else (low, middle)
            return float(low)
    return None
