"""A small release with one of everything, the runtime, and a web space that knows few types."""

import hashlib
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from itergrade.exercises import generate
from itergrade.graders.practice import runtime
from itergrade.reference import InputError
from tests.conftest import lacking
from tests.graders.practice.course import PLUGIN, ROSTER, SEED, SPEC


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    for name, text in {"spec.yaml": SPEC, "halley.py": PLUGIN, "roster.csv": ROSTER}.items():
        (folder / name).write_text(text, "utf-8")
    generate(folder / "spec.yaml", folder / "roster.csv", folder / "release", SEED, ["csv"])
    return folder / "release"


@pytest.fixture(scope="session")
def pyodide():
    """From the user's cache, or else through npm."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runtime, "DOWNLOAD", "file:///not-downloaded-in-tests")
        try:
            return runtime.load_runtime()
        except InputError as error:
            lacking(f"Pyodide ({error.cause})")


@pytest.fixture
def stand_in(monkeypatch, tmp_path):
    """Small files that pass for the runtime, as a folder. No test then needs the real one."""
    folder = tmp_path / "pyodide"
    folder.mkdir()
    for name in runtime.DIGESTS:
        (folder / name).write_text(name)
    digests = {name: hashlib.sha256(name.encode()).hexdigest() for name in runtime.DIGESTS}
    monkeypatch.setattr(runtime, "DIGESTS", digests)
    monkeypatch.setattr(runtime, "DOWNLOAD", "file:///not-downloaded-in-tests")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setattr(shutil, "which", lambda *_, **__: None)
    return folder


class Plain(SimpleHTTPRequestHandler):
    def guess_type(self, path):
        known = {"html": "text/html", "js": "text/javascript"}
        return known.get(path.rpartition(".")[2], "application/octet-stream")

    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def web_space(tmp_path_factory):
    """Its folder and its address."""
    folder = tmp_path_factory.mktemp("www")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Plain, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield folder, f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()
