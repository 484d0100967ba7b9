"""The Python that the browser runs: this package's marker, the libraries it needs, and plugins."""

import ast
import sys
from collections.abc import Iterator
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

from ...exercises.exports.wheel import FOLDERS, ROOT, sources
from ...files.errors import InputError
from ...reference.problems.plugins import GROUP, Plugin

LIBRARIES = {
    "jinja2": "jinja2",
    "latex2mathml": "latex2mathml",
    "markdown_it": "markdown-it-py",
    "markupsafe": "markupsafe",
    "mdit_py_plugins": "mdit-py-plugins",
    "mdurl": "mdurl",
    "mpmath": "mpmath",
    "yaml": "pyyaml",
}
"""Each works without compiled code. By its module, the name of its distribution."""

_NOT_NEEDED = (
    *("cli/", "exercises/bank/", "exercises/dealing/", "exercises/exports/", "exercises/starter/"),
    *("graders/course/", "graders/demo/", "graders/lms/", "graders/plugin/", "graders/programs/"),
    *("graders/review/", "templates/exports/", "templates/locales/", "templates/review/"),
)


def marker_files() -> dict[str, str]:
    """Text by its path within site-packages."""
    ours = (path for folder in FOLDERS for path in sources(ROOT / folder))
    named = {path.relative_to(ROOT).as_posix(): path for path in ours}
    files = {
        f"itergrade/{name}": path.read_text("utf-8")
        for name, path in named.items()
        if not name.startswith(_NOT_NEEDED)
    }
    for module, distribution in LIBRARIES.items():
        files |= _package(module)
        # Some libraries look up their own version.
        version = metadata.version(distribution)
        about = f"Metadata-Version: 2.1\nName: {distribution}\nVersion: {version}\n"
        files[f"{module}-{version}.dist-info/METADATA"] = about
    return files


def licences() -> Iterator[tuple[str, str]]:
    """Each library's name and version, with the text under which it may be passed on."""
    for name in LIBRARIES.values():
        found = metadata.distribution(name)
        files = (file for file in found.files or () if file.name.upper().startswith("LICEN"))
        texts = [file.read_text("utf-8") for file in files if file.suffix not in (".py", ".pyc")]
        yield f"{name} {found.version}", "\n".join(texts) or found.metadata["License"] or ""


def portable(plugin: Plugin) -> tuple[Plugin, dict[str, str]]:
    """The plugin as a file, and the files of the package that it is from, if any."""
    files: dict[str, str] = {}
    if plugin.package:
        entry = metadata.entry_points(group=GROUP)[plugin.name]
        files = _package(entry.module.partition(".")[0])
        given = ".".join(filter(None, [entry.module, entry.attr]))
        source = f"import {entry.module}\nMETHOD = getattr({given}, 'METHOD', {given})\n"
        plugin = Plugin(f"{plugin.name}.py", source)
    own = {name.partition("/")[0].removesuffix(".py") for name in files}
    texts = (plugin.source, *(text for name, text in files.items() if name.endswith(".py")))
    imported = {name.partition(".")[0] for text in texts for name in _imports(text)}
    if lacking := imported - {"itergrade", *own, *LIBRARIES, *sys.stdlib_module_names}:
        cause = f"its plugin imports {min(lacking)}, which the practice page lacks"
        raise InputError(cause, "Use the standard library in its place.")
    return Plugin(plugin.name, plugin.source), files


def _imports(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield node.module


def _package(module: str) -> dict[str, str]:
    spec = find_spec(module)
    assert spec, module
    place = Path(next(iter(spec.submodule_search_locations or ()), spec.origin or ""))
    within = sorted(place.rglob("*"), key=Path.as_posix) if place.is_dir() else [place]
    named = {path.relative_to(place.parent).as_posix(): path for path in within}
    return {
        name: path.read_text("utf-8")
        for name, path in named.items()
        if path.suffix in (".py", ".txt") and "/tests/" not in name
    }
