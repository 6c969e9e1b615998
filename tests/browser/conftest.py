"""Real Chromium, and a real JupyterLab started by `springkit lab`."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.forms import menu, try_every_form

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
LAPTOP = {"width": 1366, "height": 768}
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "notebook-extension/tracker": {"windowingMode": "none"},  # so that tests find cells that are off screen
}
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
    """The address and the token of a server that has its own copy of the workbooks and its own settings."""
    home = tmp_path_factory.mktemp("lab")
    for plugin, settings in SETTINGS.items():
        file = home / "config/lab/user-settings/@jupyterlab" / f"{plugin}.jupyterlab-settings"
        file.parent.mkdir(parents=True)
        file.write_text(json.dumps(settings), encoding="utf-8")
    offline = {"LabApp": {"extension_manager": "readonly"}}
    (home / "config/jupyter_lab_config.json").write_text(json.dumps(offline), encoding="utf-8")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    address, token = f"http://127.0.0.1:{port}", secrets.token_hex()
    environment = os.environ | {"JUPYTER_PORT": str(port), "JUPYTER_TOKEN": token}
    environment |= {f"JUPYTER_{kind}_DIR": str(home / kind.lower()) for kind in ("CONFIG", "DATA", "RUNTIME")}
    command = [sys.executable, "-m", "springkit", "lab", str(home / "workbooks"), "--no-browser"]
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with (home / "log.txt").open("wb") as log:
        server = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
    for _ in range(240):
        try:
            direct.open(f"{address}/api/status?token={token}").close()
            break
        except OSError:
            assert server.poll() is None, (home / "log.txt").read_text(encoding="utf-8")
            time.sleep(0.25)
    yield address, token
    direct.open(f"{address}/api/shutdown?token={token}", data=b"").close()
    server.wait(60)


@pytest.fixture
def run(lab, page):
    address, token = lab

    def run_all(workbook, edits=True):
        page.goto(f"{address}/lab/tree/{workbook}?token={token}&reset")
        expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()
        expect(page.get_by_text("and the form appears here").first).to_be_attached()
        menu(page, "Run", "Run All Cells")
        expect(page.get_by_label("Your answer").nth(2)).to_be_attached()
        expect(page.get_by_text("Run All Cells to answer")).to_have_count(0)
        expect(page.get_by_text("Python 3 (ipykernel) | Idle")).to_be_visible()
        expect(page.locator('[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror')).to_have_count(0)
        expect(page.locator(".sk-stale")).to_have_count(0)
        expect(page.get_by_text("No figure.")).to_have_count(0)
        if edits:
            try_every_form(page, workbook)
        return page.locator(".sk-form").first

    yield run_all
    for session in page.request.get(f"{address}/api/sessions?token={token}").json():
        page.request.delete(f"{address}/api/sessions/{session['id']}?token={token}")
