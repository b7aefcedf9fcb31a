"""Serve one page, and no file, to this computer only."""

from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from gepoc_warehouse.errors import GepocError

HOST = "127.0.0.1"
DEFAULT_PORT = 8080


class PageServer(ThreadingHTTPServer):
    page = b""

    @property
    def address(self) -> str:
        return f"http://{HOST}:{self.server_port}/"


class _Handler(BaseHTTPRequestHandler):
    server: PageServer

    def do_GET(self) -> None:
        with suppress(ConnectionError):  # a tab that was closed while it loaded
            if self.path.partition("?")[0] not in ("/", "/index.html"):
                self.send_error(HTTPStatus.NOT_FOUND)
                return
            self.send_response(HTTPStatus.OK)
            self.send_header("Content-Type", "text/html; charset=utf-8")
            self.send_header("Content-Length", str(len(self.server.page)))
            self.end_headers()
            self.wfile.write(self.server.page)

    def log_message(self, format: str, *args: object) -> None:
        pass


def open_server(port: int | None) -> PageServer:
    """Without a port: the default one, or any free one if that is taken."""
    try:
        return PageServer((HOST, DEFAULT_PORT if port is None else port), _Handler)
    except OSError as error:
        if port is None:
            return open_server(0)
        raise GepocError(f"Port {port} cannot be used: {error.strerror}. Name another with --port.") from error
