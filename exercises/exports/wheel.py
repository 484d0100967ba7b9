"""The running itergrade as a wheel, repacked with no network and no build tools."""

import base64
import hashlib
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from ...files.packing import pack
from ...reference import InputError

# The clone's root in an editable install, and site-packages/itergrade in any other.
ROOT = Path(__file__).parents[2]
FOLDERS = ("cli", "exercises", "files", "graders", "reference", "templates")

_CODE = (".py", "py.typed")
_DATA = (".j2", ".yaml", ".csv", ".json", ".po", ".pot", "LICENSE.txt")

_WHEEL = "Wheel-Version: 1.0\nGenerator: itergrade\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def build_wheel(root: Path = ROOT) -> tuple[str, bytes]:
    """The wheel's file name and content."""
    try:
        installed = metadata.distribution("itergrade")
    except metadata.PackageNotFoundError:
        remedy = "Install it with pip, or give a git URL with --package."
        raise InputError("itergrade is running without being installed", remedy) from None
    stem = f"itergrade-{installed.version}"
    files = {
        f"itergrade/{path.relative_to(root).as_posix()}": path.read_bytes()
        for folder in FOLDERS
        for path in sources(root / folder)
    }
    described = {
        # Run from the clone's root, Python finds the egg-info first, which has the older name.
        "METADATA": installed.read_text("METADATA") or installed.read_text("PKG-INFO") or "",
        "WHEEL": _WHEEL,
        "entry_points.txt": installed.read_text("entry_points.txt") or "",
    }
    files |= {f"{stem}.dist-info/{name}": text.encode() for name, text in described.items()}
    record = f"{stem}.dist-info/RECORD"
    lines = [f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items()]
    files[record] = "".join([*lines, f"{record},,\n"]).encode()
    return f"{stem}-py3-none-any.whl", pack(files)


def sources(folder: Path) -> Iterator[Path]:
    """An instructor may keep specs, keys and marks in the clone's exercises/, and those stay out.

    Data is ours only within a subpackage, or as a template.
    """
    for path in sorted(folder.glob("[!.]*"), key=Path.as_posix):
        if folder.name == "templates" or (path / "__init__.py").is_file():
            within = sorted(path.rglob("[!.]*"), key=Path.as_posix) if path.is_dir() else [path]
            yield from (each for each in within if each.name.endswith((*_CODE, *_DATA)))
        elif path.name.endswith(_CODE):
            yield path


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
