"""Pyodide, the Python that runs in a browser: fetched once from its makers, and kept per user."""

import hashlib
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zlib
from collections.abc import Mapping
from contextlib import suppress
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from urllib.request import urlopen

from ...files.errors import InputError
from ...files.writing import write_whole

VERSION = "314.0.8"
DIGESTS = {
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "python_stdlib.zip": "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
}
"""SHA-256 of each file that is used, so that it does not matter in which archive they came."""
BUILD = {
    "abi_version": "2026_0",
    "arch": "wasm32",
    "platform": "emscripten_5_0_3",
    "python": "3.14.2",
}
"""The head of its pyodide-lock.json. The rest lists packages, and the site loads none."""
HOME = "https://github.com/pyodide/pyodide"
DOWNLOAD = f"{HOME}/releases/download/{VERSION}/pyodide-core-{VERSION}.tar.bz2"

Runtime = Mapping[str, bytes]

_MOST_BYTES = 50_000_000
_SECONDS = 120
_BY_HAND = (
    f"Get {DOWNLOAD}, or run `npm pack pyodide@{VERSION}`, on any machine. "
    "Then name that file with --runtime."
)


class _UnusableError(Exception):
    """Why one source does not give the runtime."""


def load_runtime(given: Path | None = None) -> Runtime:
    """The files by name. `given` is the makers' archive, or the folder that it unpacks to."""
    folder = cache_folder()
    if not given:
        with suppress(_UnusableError, OSError):
            return _checked(_in_folder(folder))
    files = _given(given) if given else _fetched()
    try:
        for name, content in files.items():
            write_whole(folder / name, content)
    except OSError as error:
        print(f"It cannot be kept in {folder} ({error.strerror}), and will be needed again.")
    return files


def cache_folder() -> Path:
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    home = os.environ.get("XDG_CACHE_HOME") or Path.home() / usual
    return Path(home) / "itergrade" / f"pyodide-{VERSION}"


def _given(path: Path) -> Runtime:
    try:
        return _checked(_in_folder(path) if path.is_dir() else _in_archive(path))
    except (_UnusableError, OSError) as error:
        cause = f"this is not Pyodide {VERSION} ({_reason(error)})"
        raise InputError(cause, _BY_HAND, str(path)) from None


def _fetched() -> Runtime:
    sources = [("npm", _from_npm)] * bool(shutil.which("npm")) + [(DOWNLOAD, _from_download)]
    failures = []
    for name, fetch in sources:
        print(f"Fetching Pyodide {VERSION} from {name}. This is done once.")
        with tempfile.TemporaryDirectory() as folder:
            try:
                return _checked(_in_archive(fetch(Path(folder))))
            except (_UnusableError, OSError, HTTPException, subprocess.TimeoutExpired) as error:
                failures.append(f"{'npm' if name == 'npm' else 'download'}: {_reason(error)}")
    cause = f"Pyodide, which runs the marker in a browser, cannot be had ({'; '.join(failures)})"
    raise InputError(cause, _BY_HAND)


def _from_npm(folder: Path) -> Path:
    command = [shutil.which("npm") or "npm", "pack", f"pyodide@{VERSION}", "--ignore-scripts"]
    command += ["--fetch-retries=0", "--loglevel=error"]
    done = subprocess.run(
        command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS
    )
    for archive in folder.glob("*.tgz"):
        return archive
    raise _UnusableError(done.stderr.decode(errors="replace").strip().partition("\n")[0][:200])


def _from_download(folder: Path) -> Path:
    with urlopen(DOWNLOAD, timeout=_SECONDS) as response:
        (archive := folder / "archive").write_bytes(response.read(_MOST_BYTES))
    return archive


def _in_folder(folder: Path) -> Runtime:
    # The makers' two archives unpack to package/ and to pyodide/.
    places = (
        each / name for each in (folder / "package", folder / "pyodide", folder) for name in DIGESTS
    )
    return {path.name: path.read_bytes() for path in places if path.is_file()}


def _in_archive(path: Path) -> Runtime:
    files = {}
    try:
        with tarfile.open(path) as archive:
            for member in archive:
                name = PurePosixPath(member.name).name
                if name in DIGESTS and member.isfile() and (file := archive.extractfile(member)):
                    files[name] = file.read(_MOST_BYTES)
    except (tarfile.TarError, EOFError, zlib.error):
        raise _UnusableError("it is no whole tar archive") from None
    return files


def _checked(files: Runtime) -> Runtime:
    for name, digest in DIGESTS.items():
        if name not in files:
            raise _UnusableError(f"it has no {name}")
        if hashlib.sha256(files[name]).hexdigest() != digest:
            raise _UnusableError(f"its {name} has another checksum")
    return files


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or getattr(error, "reason", None) or error)
