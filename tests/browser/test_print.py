"""Records in Chromium, without scripts and without a network."""

import io

import pytest
from pypdf import PdfReader

import springkit
from tests.samples import MARKUP, every_branch

RESULTS = every_branch()
STICKING_OUT = """() => {
    const right = document.body.getBoundingClientRect().right;
    return [...document.querySelectorAll("math, math *, td, svg, pre, h1")]
        .filter(e => e.getBoundingClientRect().right > right + 1).map(e => e.textContent);
}"""


@pytest.mark.parametrize(
    "name", ["warm", "hot", "looped", "flap", "lever", "study", "search", "tolerances", "cone"]
)
def test_it_prints_on_a4_with_nothing_cut_off(browser, tmp_path, name):
    title = f"Türfeder {MARKUP}"
    path = springkit.save_record(
        RESULTS[name], tmp_path / "a.html", title=title, number="Z-17", part="W" * 200
    )
    with browser.new_context(java_script_enabled=False, offline=True) as context:
        page, requests = context.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        page.emulate_media(media="print")
        assert page.evaluate(STICKING_OUT) == []
        assert page.title() == title
        sheets = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert [url for url in requests if not url.startswith("data:")] == [path.as_uri()]
    for number, sheet in enumerate(sheets, 1):
        assert (sheet.mediabox.width, sheet.mediabox.height) == pytest.approx((595, 842), abs=1.5)
        text = "".join(sheet.extract_text().split())
        assert all(part in text for part in (f"page{number}of{len(sheets)}", "Türfeder</style>", "Z-17"))
