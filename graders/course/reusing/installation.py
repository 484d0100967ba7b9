"""What this installation brings to a mark: our code and templates, and what they run on."""

import hashlib
import os
import platform
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from ....exercises.languages import LANGUAGES
from ....files.rendering import TEMPLATES

_FOLDERS = ("exercises", "files", "graders", "reference", "templates")


def installation() -> str:
    """The same text exactly as long as nothing is edited, installed, upgraded or removed."""
    system = sys.version, platform.system(), platform.release(), platform.machine()
    lacking = [language.lacking for language in LANGUAGES.values()]
    return repr((_own_files(), _packages(), system, lacking))


@cache
def _own_files() -> str:
    """By content, since the version's number stays the same in a checkout that is edited."""
    digest = hashlib.sha256()
    for top in _FOLDERS:
        for folder, inner, names in os.walk(TEMPLATES.parent / top):
            inner[:] = sorted(set(inner) - {"__pycache__"})
            for name in sorted(names):
                with suppress(OSError):  # An editor's lock is a link to nothing.
                    content = Path(folder, name).read_bytes()
                    digest.update(f"{name!a} {len(content)}\n".encode() + content)
    return digest.hexdigest()


def _packages() -> list[str]:
    """Their names hold their versions, and importlib.metadata would open a file for each."""
    found = (each for folder in sys.path for each in Path(folder).glob("*.dist-info"))
    return sorted({each.name for each in found})
