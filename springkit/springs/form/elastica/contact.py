"""Whether a strip touches itself."""

import numpy as np

from .beam import Array

_MOST_POINTS = 100_000


def touches_itself(along: Array, points: Array, thickness: float) -> bool:
    """Whether two places, well apart along the centre line, are closer than the thickness.

    The line is sampled evenly and sorted into square cells, so the work grows only with its length.
    """
    reach = max(thickness, 3 * along[-1] / _MOST_POINTS)
    places = np.arange(0, along[-1] + reach / 3, reach / 3)
    z = np.interp(places, along, points)
    width = 4 * _MOST_POINTS
    cells = np.floor(z.real / reach) * width + np.floor(z.imag / reach)
    order = cells.argsort()
    cells, z, places = cells[order], z[order], places[order]
    for first, last in ((0, 1), (width - 1, width + 1)):  # this cell and the next, and the three beside them
        start, end = cells.searchsorted(cells + first), cells.searchsorted(cells + last, side="right")
        for k in range((end - start).max()):
            other = np.minimum(start + k, len(z) - 1)
            if ((np.abs(z[other] - z) < reach) & (np.abs(places[other] - places) > np.pi / 2 * reach)).any():
                return True
    return False
