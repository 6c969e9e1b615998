import base64
import io
import random

import pytest
from PIL import Image, PngImagePlugin

import springkit
from springkit import InputError
from springkit.records.case import Case, holds, parse, title_block
from springkit.records.logo import checked
from springkit.results.result import inside
from tests.samples import BAR, bar, example, page


def file(image=None, kind="PNG", **options):
    stream = io.BytesIO()
    (image or Image.new("RGB", (120, 40), "navy")).save(stream, kind, **options)
    return stream.getvalue()


def opened(uri):
    return Image.open(io.BytesIO(base64.b64decode(uri.partition(",")[2])))


LOGO = checked(file(), "logo.png")


@pytest.mark.parametrize(
    ("mode", "kind"),
    [(mode, "PNG") for mode in ("1", "L", "LA", "P", "RGB", "RGBA")] + [("L", "JPEG"), ("CMYK", "JPEG")],
)
def test_any_png_or_jpeg_keeps_its_look(mode, kind):
    image = Image.new("RGB", (60, 20), "white")
    image.paste("black", (0, 0, 30, 20))
    grey = opened(checked(file(image.convert(mode), kind), "a")).convert("L")
    assert [grey.getpixel((x, 10)) for x in (5, 55)] == pytest.approx([0, 255], abs=5)


def test_deep_grey_and_transparency_survive():
    assert opened(checked(file(Image.new("I;16", (9, 9), 32896)), "a")).getpixel((1, 1)) == (128, 128, 128)
    assert opened(checked(file(Image.new("RGBA", (9, 9))), "a")).getpixel((1, 1))[3] == 0


def test_a_photo_is_turned_upright_and_made_small():
    exif = Image.Exif()
    exif[0x0112] = 6
    noise = Image.frombytes("RGB", (400, 1200), random.Random(1).randbytes(1_440_000))
    for kind in ("JPEG", "PNG"):
        uri = checked(file(noise, kind, exif=exif), "a")
        assert len(uri) < 81_000
        assert opened(uri).width / opened(uri).height == pytest.approx(3, rel=0.02)


def test_only_pixels_are_kept():
    notes = PngImagePlugin.PngInfo()
    notes.add_text("Author", "private")
    assert checked(file(pnginfo=notes) + b"<script>", "a.png") == LOGO


@pytest.mark.parametrize("data", [b"", b"<svg/>", file(kind="GIF"), file()[:60]], ids=range(4))
def test_anything_else_is_refused(data):
    with pytest.raises(InputError, match=r'logo: "a\.png" is no whole PNG or JPEG'):
        checked(data, "a.png")


def test_a_vast_image_is_refused():
    with pytest.raises(InputError, match="too many pixels"):
        checked(file(Image.new("1", (8000, 8000))), "a.png")


@pytest.mark.parametrize(
    "uri",
    [LOGO[:-30], LOGO + '"', LOGO.replace("png", "jpeg"), "data:image/svg+xml;base64,AAAA"],
    ids=range(4),
)
def test_an_edited_image_is_refused(uri):
    with pytest.raises(InputError, match="damaged"):
        title_block({"logo": uri})


def test_a_path_counts_from_the_case_file_and_from_nowhere_else(tmp_path):
    (tmp_path / "logo.png").write_bytes(file())
    text = Case("torsion_bar", BAR, {"logo": "logo.png", "units": "Inch"}).text()
    (tmp_path / "a.toml").write_text(text, encoding="utf-8")
    assert springkit.load(tmp_path / "a.toml").record == {"units": "inch", "logo": LOGO}
    with pytest.raises(InputError, match="not here"):
        parse(text.encode(), "a.toml")
    saved = springkit.save_case(bar(), tmp_path / "b.toml", logo=tmp_path / "logo.png", units="metric")
    assert springkit.load(saved).record == {"logo": LOGO}


def test_a_record_is_known_to_hold_its_case():
    text = page(bar())
    assert holds(text, Case("torsion_bar", BAR | {"d": "20,0"}, {"title": " "}))
    assert not holds(text, Case("torsion_bar", BAR | {"d": 21}, {}))
    assert not holds(text, Case("torsion_bar", BAR | {"d": "x"}, {}))
    assert not holds(text, Case("torsion_bar", BAR, {"revision": "B"}))
    assert not holds(text[:5000], Case("torsion_bar", BAR, {}))
    curve = example("measured_curve")
    assert holds(page(curve), Case.of(inside(curve)))
