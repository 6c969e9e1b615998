"""A real `springkit lab` or `springkit desk`, with a home of its own."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time
import urllib.request

DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
CONFIGURATION = {
    # So that tests find cells that are off screen.
    "lab/user-settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings": {"windowingMode": "none"},
    "jupyter_lab_config.json": {"LabApp": {"extension_manager": "readonly"}},
}


class Server:
    def __init__(self, command, home):
        self.home, self.token, self.project = home, secrets.token_hex(), home / "project"
        self.folder = self.project if command == "desk" else home / "workbooks"
        self.drafts = home / "drafts" if command == "desk" else self.folder / ".springkit"
        elsewhere = {"jupyter_server_config.json": {"ServerApp": {"root_dir": str(home / "config")}}}
        for name, settings in (CONFIGURATION | elsewhere).items():
            (home / "config" / name).parent.mkdir(parents=True, exist_ok=True)
            (home / "config" / name).write_text(json.dumps(settings), encoding="utf-8")
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.address = f"http://127.0.0.1:{port}"
        self._environment = os.environ | {"JUPYTER_PORT": str(port), "JUPYTER_TOKEN": self.token}
        self._environment |= {
            f"JUPYTER_{k}_DIR": str(home / k.lower()) for k in ("CONFIG", "DATA", "RUNTIME")
        }
        self._environment |= (
            {"SPRINGKIT_DRAFTS": str(self.drafts)}
            if command == "desk"
            else {"SPRINGKIT_PROJECT": str(self.project)}
        )
        self._command = [sys.executable, "-m", "springkit", command, str(self.folder), "--no-browser"]

    def url(self, path=""):
        return f"{self.address}/{path}?token={self.token}"

    def ask(self, path, method="GET"):
        with DIRECT.open(urllib.request.Request(self.url(path), method=method)) as answer:
            return json.loads(answer.read() or "null")

    def start(self):
        with (self.home / "log.txt").open("ab") as log:
            self._process = subprocess.Popen(self._command, env=self._environment, stdout=log, stderr=log)
        for _ in range(2400):
            try:
                self.ask("api/status")
                return self
            except OSError:
                assert self._process.poll() is None, (self.home / "log.txt").read_text(encoding="utf-8")
                time.sleep(0.05)
        raise TimeoutError

    def kill(self):
        self._process.kill()
        self._process.wait(60)

    def stop(self):
        """Ask it to end, by SIGTERM. Returns the exit code."""
        self._process.terminate()
        return self._process.wait(60)

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        if self._process.poll() is None:
            self.ask("api/shutdown", "POST")
            self._process.wait(60)
