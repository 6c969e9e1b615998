"""A company's logo. A case holds it as a data URI, so that a record needs no other file."""

import base64
import io
import re
import warnings
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from springkit import disk
from springkit.sheet.errors import InputError, quoted

if TYPE_CHECKING:
    from PIL.Image import Image

URI = r"data:image/(?:png|jpeg);base64,[A-Za-z0-9+/]++={0,2}"
_BOX = (900, 300)  # pixels: 500 to the inch in the title block
_MOST_BYTES = 60_000
_MOST_PIXELS = 50_000_000


def checked(data: bytes, name: str) -> str:
    """The data URI of a PNG or JPEG file of this name. Only its pixels are kept, and no more than print."""
    image, kind = _pixels(data, name, _MOST_PIXELS)
    image.thumbnail(_BOX)
    while True:
        if len(packed := _packed(image, kind)) > _MOST_BYTES and kind == "PNG":
            packed = _packed(image.quantize(), kind)
        if len(packed) <= _MOST_BYTES:
            return f"data:image/{kind.lower()};base64,{base64.b64encode(packed).decode('ascii')}"
        image.thumbnail((0.8 * image.width + 1, 0.8 * image.height + 1))


def given(value: object, folder: Path | None) -> str:
    """The data URI for an entry of a title block. A path counts from `folder`, and is refused without one."""
    if not isinstance(value, str | PathLike):
        raise InputError("logo", f"{quoted(value)} is no file. Give the path of a PNG or JPEG file.")
    if not (text := str(value).strip()) or text.startswith("data:"):
        return text and _held(text)
    if folder is None:
        raise InputError("logo", f"The file {quoted(text)} is not here. Upload it, or delete the line logo.")
    path = folder / text.replace("\\", "/")
    try:
        data = disk.read_bytes(path)
    except InputError as error:
        raise InputError("logo", str(error)) from None
    return checked(data, path.name)


@lru_cache(8)
def _held(uri: str) -> str:
    """It stays as it is: packed anew by another version of Pillow, it would change the case's hash."""
    try:
        if not re.fullmatch(URI, uri) or len(data := base64.b64decode(uri.partition(",")[2])) > _MOST_BYTES:
            raise ValueError
        if not uri.startswith(f"data:image/{_pixels(data, '', _BOX[0] * _BOX[1])[1].lower()};"):
            raise ValueError
    except ValueError:
        raise InputError(
            "logo", "The embedded image is damaged or too large. Give its PNG or JPEG file again."
        ) from None
    return uri


def _pixels(data: bytes, name: str, most: int) -> tuple["Image", str]:
    """The upright image without its metadata, and its format."""
    from PIL import Image, ImageOps

    large = InputError("logo", f"{quoted(name)} has too many pixels. Save it at most 5000 wide and high.")
    try:
        with warnings.catch_warnings(action="ignore"):
            file = Image.open(io.BytesIO(data), formats=["PNG", "JPEG"])
            if file.width * file.height > most:
                raise large
            kind, image = "PNG" if file.format == "PNG" else "JPEG", ImageOps.exif_transpose(file)
            if image.mode.startswith("I"):  # 16 bits of grey, which a plain conversion would clip to white
                image = image.point(lambda grey: grey / 257)
            image = image.convert("RGBA" if image.has_transparency_data else "RGB")
    except (InputError, Image.DecompressionBombError):
        raise large from None
    except Exception:  # Pillow's decoders raise all kinds
        raise InputError(
            "logo", f"{quoted(name)} is no whole PNG or JPEG image. Save the logo in one of these formats."
        ) from None
    image.info = {}
    return image, kind


def _packed(image: "Image", kind: str) -> bytes:
    stream = io.BytesIO()
    image.save(stream, kind, optimize=True, quality=90)
    return stream.getvalue()
