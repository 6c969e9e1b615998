"""The server extension that puts the desk at /desk, and the server that runs it with Voila alone."""

import os
import secrets
import threading
import time

from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.serverapp import ServerApp
from tornado.web import authenticated


class DeskServer(ServerApp):
    """Other extensions, JupyterLab among them, would only delay the start."""

    def find_server_extensions(self) -> None:
        self.jpserver_extensions = {"voila.server_extension": True, __name__: True}


class _Entrance(JupyterHandler):
    @authenticated
    def get(self) -> None:
        _ = self.xsrf_token  # sets the cookie without which a closing page cannot end its kernel
        self.redirect("/voila/render/desk.ipynb")


def _end_with_the_server() -> None:
    """Stopped while a page loads, Voila leaves a thread for which Python would wait for ever."""
    threading.main_thread().join()
    time.sleep(3)
    os._exit(0)


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: ServerApp) -> None:
    if not server.identity_provider.auth_enabled or not server.identity_provider.login_available:
        server.identity_provider.token = secrets.token_hex(24)  # whatever the user's configuration says
        server.identity_provider.token_generated = True
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    server.web_app.add_handlers(".*$", [("/desk", _Entrance)])  # type: ignore[no-untyped-call]
