"""The server extension that puts the desk at /desk, and the server that runs it with Voila alone."""

import secrets

from jupyter_server.serverapp import ServerApp
from tornado.web import RedirectHandler


class DeskServer(ServerApp):
    """Other extensions, JupyterLab among them, would only delay the start."""

    def find_server_extensions(self) -> None:
        self.jpserver_extensions = {"voila.server_extension": True, __name__: True}


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: ServerApp) -> None:
    if not server.identity_provider.auth_enabled or not server.identity_provider.login_available:
        server.identity_provider.token = secrets.token_hex(24)  # whatever the user's configuration says
        server.identity_provider.token_generated = True
    target = {"url": "/voila/render/desk.ipynb", "permanent": False}
    server.web_app.add_handlers(".*$", [("/desk", RedirectHandler, target)])  # type: ignore[no-untyped-call]
