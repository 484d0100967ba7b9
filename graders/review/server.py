"""The review's web server: on loopback alone, for whoever has the address that it prints."""

import json
import secrets
import subprocess
import sys
import threading
from functools import lru_cache
from typing import Any
from urllib.parse import quote

from flask import Blueprint, Flask, Response, abort, request
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from ...files.errors import UnreadableError
from ...files.rendering import render
from ...reference import InputError
from ..reading.listing import list_tables
from .actions import Order, StaleError, decide, trial
from .desk import Desk
from .originals import Original, original
from .views import case_view, marks_view, overview

_HOST = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; "
    "form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_STATUSES = {InputError: 422, UnreadableError: 422, StaleError: 409, OSError: 500}
_MOST_BYTES = 2_000_000


class _Quiet(WSGIRequestHandler):
    def log(self, type: str, message: str, *args: Any) -> None:
        """A log would hold the token and students' file names."""


def listen(desk: Desk, port: int = 0) -> tuple[BaseWSGIServer, str]:
    """A server that is ready to serve, and its address. Port 0 is any free one."""
    # The token is part of the path, since a cookie would also go to other ports of this machine.
    token = secrets.token_urlsafe(24)
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = _MOST_BYTES
    app.register_blueprint(_routes(desk), url_prefix=f"/{token}")
    server = make_server(_HOST, port, app, threaded=True, request_handler=_Quiet)

    @app.before_request
    def admit() -> None:
        # Another site can point its own name at 127.0.0.1, or have the browser post here.
        is_ours = request.host in (f"{_HOST}:{server.port}", f"localhost:{server.port}")
        own = f"http://{request.host}"
        origin = request.headers.get("Origin", own if request.method == "GET" else "")
        given = request.path.split("/")[1].encode()
        if not (is_ours and origin == own and secrets.compare_digest(given, token.encode())):
            abort(403, "Open the whole address that `itergrade review` printed.")

    @app.after_request
    def harden(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    for kind, code in _STATUSES.items():
        app.register_error_handler(kind, lambda error, code=code: ({"error": str(error)}, code))
    return server, f"http://{_HOST}:{server.port}/{token}/"


def regrade(desk: Desk) -> tuple[bool, str]:
    """Run `grade` as it was last run. Gives whether it ended well, and what it printed.

    It has a process of its own, because one with threads cannot safely fork workers.
    """
    sources = desk.docket.sources
    options = {"gradebook": sources.gradebook, "spec": sources.spec, "column": sources.column}
    command = [sys.executable, "-P", "-X", "utf8", "-m", "itergrade.cli", "grade"]
    command += [sources.release, *sources.downloads, f"--out={desk.out}"]
    command += [f"--{name}={value}" for name, value in options.items() if value]
    command += ["--require-sandbox"] * sources.require_sandbox
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
    return done.returncode == 0, done.stderr + done.stdout


def _routes(desk: Desk) -> Blueprint:
    routes, turn = Blueprint("review", __name__), threading.Lock()
    drawn = lru_cache(maxsize=8)(original)

    def order() -> Order:
        try:
            return Order(**request.get_json())
        except TypeError:
            abort(400)

    def read() -> bytes:
        with turn:
            return desk.read(request.args["file"])

    @routes.get("/")
    def page() -> str:
        return render("review/page.html.j2", release=desk.release)

    @routes.get("/review.js")
    def script() -> Response:
        return Response(render("review/review.js.j2"), mimetype="text/javascript")

    @routes.get("/cases")
    def cases() -> dict[str, Any]:
        with turn:
            desk.refresh()
            return overview(desk)

    @routes.get("/case")
    def case() -> dict[str, str]:
        with turn:
            desk.refresh()
            return {"html": case_view(desk, desk.find(json.loads(request.args["id"])))}

    @routes.get("/original")
    def show() -> dict[str, str]:
        try:
            name, data = request.args["file"], read()
        except UnreadableError as error:
            shown = Original(note=str(error))
        else:
            shown = drawn(name, data)
        return {"html": render("review/original.html.j2", shown=shown)}

    @routes.get("/download")
    def download() -> Response:
        response = Response(read(), mimetype="application/octet-stream")
        name = quote(request.args["file"].rpartition("/")[2], safe="")
        response.headers["Content-Disposition"] = f"attachment; filename*=UTF-8''{name}"
        return response

    @routes.get("/tables")
    def tables() -> dict[str, Any]:
        name, data = request.args["file"], read()
        with turn:
            found, marked, _ = desk.reopen(desk.find(json.loads(request.args["id"])))
            return {"tables": list_tables(marked.variants[found.exercise].problem, name, data)}

    @routes.post("/try")
    def attempt() -> dict[str, str]:
        typed = order()
        with turn:
            return {"html": marks_view(trial(desk, typed), typed.case[1])}

    @routes.post("/decide")
    def save() -> dict[str, Any]:
        decision = order()
        with turn:
            decide(desk, decision)
            return overview(desk)

    @routes.post("/finish")
    def finish() -> dict[str, Any]:
        with turn:
            desk.archive.close()  # Windows replaces no file that is open.
        is_done, text = regrade(desk)
        return {"is_done": is_done, "text": text}

    return routes
