"""Long columns as compact text, without the loss of a single bit.

Each column becomes 64-bit integers: its values times a power of ten, or else their IEEE 754 bits. Of these,
the differences are taken and zigzag-coded. Their lowest bytes come first, then the second lowest and so on.
That is deflated (zlib), and written in Base64.
"""

import base64
import zlib
from typing import Any

import numpy as np

from springkit import disk

_BITS = -1  # in place of the number of decimals
_MOST_ROWS = disk.LARGEST_FILE // 2  # no file holds more


def pack(values: Any) -> tuple[int, str]:
    """The number of decimals, and the text."""
    values = np.asarray(values, float)
    decimals = next((d for d in range(16) if _has(values[:1000], d) and _has(values, d)), _BITS)
    whole = values.view(np.int64) if decimals == _BITS else np.rint(values * 10.0**decimals).astype(np.int64)
    steps = np.diff(whole, prepend=0)
    planes = ((steps << 1) ^ (steps >> 63)).astype("<i8").view(np.uint8).reshape(-1, 8).T
    return decimals, base64.encodebytes(zlib.compress(planes.tobytes(), 4)).decode("ascii")


def unpack(decimals: int, text: str, count: int) -> Any:
    """The values. Raises ValueError if the text is not that of so many."""
    if not (0 < count <= _MOST_ROWS and decimals in range(_BITS, 16)):
        raise ValueError
    try:
        stream = zlib.decompressobj()
        planes = np.frombuffer(stream.decompress(base64.b64decode(text), 8 * count + 1), np.uint8)
    except zlib.error:
        raise ValueError from None
    if not stream.eof:
        raise ValueError
    coded = planes.reshape(8, count).T.copy().view("<u8").ravel()
    whole = np.cumsum((coded >> 1).astype(np.int64) ^ -(coded & 1).astype(np.int64))
    return whole.view(np.float64) if decimals == _BITS else whole / 10.0**decimals


def _has(values: Any, decimals: int) -> bool:
    """Whether so many decimals give the very same values."""
    if not (abs(values) < 2.0**53 / 10.0**decimals).all():
        return False
    return bool((np.rint(values * 10.0**decimals) / 10.0**decimals == values).all())
