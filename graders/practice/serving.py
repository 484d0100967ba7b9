"""A practice site on this machine alone. An exercise's variants are drawn when it is opened."""

import threading
from contextlib import suppress
from functools import cache
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import urlsplit

from ...files.errors import InputError
from .site import PAGE, Site, as_json

HOST = "127.0.0.1"
USUAL_PORT = 8642
"""A browser keeps progress by the port, so it stays the same where it can."""

_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".js": "text/javascript",
    ".json": "application/json",
    ".txt": "text/plain; charset=utf-8",
    ".wasm": "application/wasm",
    ".zip": "application/zip",
}


def listen(site: Site, port: int | None = None) -> ThreadingHTTPServer:
    """A server that is ready to serve. Port 0 is any free one."""
    handler = _handler(site)
    if port is None:
        with suppress(OSError):
            return ThreadingHTTPServer((HOST, USUAL_PORT), handler)
    try:
        return ThreadingHTTPServer((HOST, port or 0), handler)
    except OSError as error:
        cause = f"port {port} cannot be used ({error.strerror})"
        raise InputError(cause, "Give another, or leave it out.", place="--port") from None


def _handler(site: Site) -> type[BaseHTTPRequestHandler]:
    files = {PAGE: site.page(), **site.fixed}
    exercise = cache(lambda name: as_json(site.content_of(site.topics[name])))
    # Noting derivatives, and mpmath's precision, hold for the whole process.
    dealing = threading.Lock()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            name = urlsplit(self.path).path.removeprefix("/") or PAGE
            # Another site can point its own name at this machine.
            if self.headers.get("Host", "").rsplit(":", 1)[0] not in (HOST, "localhost"):
                self.send_error(HTTPStatus.FORBIDDEN, "Open the address that was printed.")
            elif name in site.topics:
                with dealing:
                    content = exercise(name)
                self._send(name, content, "no-store")
            elif name in files:
                self._send(name, files[name], "no-store" if name == PAGE else "max-age=31536000")
            else:
                self.send_error(HTTPStatus.NOT_FOUND)

        def _send(self, name: str, content: bytes, caching: str) -> None:
            with suppress(ConnectionError):
                self.send_response(HTTPStatus.OK)
                self.send_header("Content-Type", _TYPES[PurePosixPath(name).suffix])
                self.send_header("Content-Length", str(len(content)))
                self.send_header("Cache-Control", caching)
                self.end_headers()
                self.wfile.write(content)

        def log_message(self, format: str, *args: Any) -> None:
            """The terminal keeps the address in view."""

    return Handler
