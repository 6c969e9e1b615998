"""Real Chromium, and real servers."""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.forms import menu, try_every_form
from tests.browser.server import Server

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
LAPTOP = {"width": 1366, "height": 768}
expect.set_options(timeout=60_000)


@pytest.fixture(scope="package")
def browser():
    names = [os.environ.get("SPRINGKIT_CHROMIUM"), "chromium", "chromium-browser", "google-chrome", "chrome"]
    program = next(filter(None, map(shutil.which, filter(None, names))), None)
    if not program:
        pytest.skip("needs Chromium: put it on PATH, or name Chrome or Edge in SPRINGKIT_CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def page(browser):
    with browser.new_context(viewport=LAPTOP) as context:
        yield context.new_page()


@pytest.fixture(scope="package")
def lab(browser, tmp_path_factory):
    with Server("lab", tmp_path_factory.mktemp("lab")) as server:
        yield server


@pytest.fixture
def desk(browser, tmp_path):
    with Server("desk", tmp_path) as server:
        yield server


@pytest.fixture
def run(lab, page):
    def run_all(workbook, edits=True):
        page.goto(lab.url(f"lab/tree/{workbook}") + "&reset")
        expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()
        expect(page.get_by_text("and the form appears here").first).to_be_attached()
        menu(page, "Run", "Run All Cells")
        expect(page.get_by_label("Your answer").nth(2)).to_be_attached()
        expect(page.get_by_text("Run All Cells to answer")).to_have_count(0)
        expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()
        expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror')).to_have_count(0)
        if edits:
            try_every_form(page, workbook)
        return page.locator(".sk-form").first

    yield run_all
    for session in lab.ask("api/sessions"):
        lab.ask(f"api/sessions/{session['id']}", "DELETE")
    shutil.rmtree(lab.drafts, ignore_errors=True)
