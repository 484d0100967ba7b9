"""The code in a submitted file. It is only decoded here; parsing it is left to its own process."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from ...exercises.languages import Language, language_of, languages_of
from ...files.errors import UnreadableError
from ...files.text import wide_encoding
from ...reference import Problem
from ..bundles import in_zip, parts_of
from .limits import MEGABYTE, NOTEBOOK_SIZE, SOURCE_SIZE

_EMPTY = "The file is empty. Save your program and hand it in again."
_HEAVY = ("numpy", "mpmath", "sympy", "pandas")
_DECLARED = re.compile(rb"^[ \t]*#.*?coding[:=][ \t]*([-\w.]+)", re.M)


@dataclass(frozen=True)
class File:
    name: str
    cells: list[str]
    """A notebook's code cells, or the whole of a file."""
    notebook: bool


@dataclass(frozen=True)
class Source:
    language: Language
    files: list[File]
    mains: list[str]
    """The files that may be the program, and are not only a part of it."""

    @property
    def text(self) -> str:
        return "\n".join(cell for file in self.files for cell in file.cells)

    @property
    def libraries(self) -> list[str]:
        """Those worth importing once, for every program that is to come."""
        imports = " ".join(re.findall(r"^[ \t]*(?:import|from) .*", self.text, re.M))
        return [name for name in _HEAVY if name in imports.replace("pylab", "numpy")]


def read_source(problem: Problem, name: str, data: bytes, parts: Mapping[str, bytes]) -> Source:
    """One file with the `parts` that it draws on, or a zip. Their type chooses the language."""
    accepted = languages_of(problem)
    is_zip = name.lower().endswith(".zip")
    contents = in_zip(data) if is_zip else {**parts, name: data}
    found = [language for each in contents if (language := language_of(each))]
    if not is_zip:
        found = [language_of(name) or accepted[0]]
    language = max(accepted, key=found.count)
    if language not in found:
        kinds = " or ".join(f"{each.title} ({each.suffixes[0]})" for each in accepted)
        has = f"This is {found[0].title}" if found else "There is no program in it"
        raise UnreadableError(f"{has}. The exercise asks for a program in {kinds}.")
    suffixes = (*language.suffixes, *language.headers)
    own = {n: c for n, c in contents.items() if n == name or n.lower().endswith(suffixes)}
    own = {n: c for n, c in own.items() if c.strip() or n == name}
    if not own:
        raise UnreadableError(_EMPTY)
    files = [_read_file(n, content) for n, content in own.items()]
    source = Source(language, files, _mains(own) if is_zip else [name])
    _refuse_over(SOURCE_SIZE, len(source.text), "The code")
    return source


def _mains(files: Mapping[str, bytes]) -> list[str]:
    used = {part for name in files for part in parts_of(name, files)}
    return sorted(files.keys() - used) or sorted(files)


def _read_file(name: str, data: bytes) -> File:
    """A notebook is known by its content, since browsers save them as .txt, .json and .py."""
    _refuse_over(NOTEBOOK_SIZE, len(data), "The file")
    text = _decode(data)
    if not text.strip():
        raise UnreadableError(_EMPTY)
    if text.lstrip().startswith("{") and ('"cells"' in text or name.lower().endswith(".ipynb")):
        return File(name, _code_cells(text), notebook=True)
    return File(name, [_unix_lines(text)], notebook=False)


def _refuse_over(limit: int, size: int, what: str) -> None:
    if size > limit:
        raise UnreadableError(
            f"{what} is larger than the limit of {limit // MEGABYTE} MB. "
            "Hand in the function alone, without saved output or data."
        )


def _decode(data: bytes) -> str:
    """Outside UTF-8, a wrong guess changes only comments and strings, so none is refused."""
    if wide := wide_encoding(data):
        return data.decode(wide, "replace")
    if b"\0" in data.rstrip(b"\0")[:4096] or data.startswith((b"%PDF", b"{\\rtf")):
        raise UnreadableError("This is not plain text. Hand in the file with the code itself.")
    declared = _DECLARED.search(data[:200])
    for encoding in ("utf-8-sig", *([declared[1].decode()] if declared else ())):
        with suppress(ValueError, LookupError):
            return data.decode(encoding)
    return data.decode("cp1252", "replace")


def _unix_lines(text: str) -> str:
    return re.sub(r"\r+\n|\r", "\n", text).rstrip("\0\x1a")


def _code_cells(text: str) -> list[str]:
    try:
        notebook = json.loads(text, strict=False)
        # Notebooks from before 2015 keep their cells in worksheets, with the code as `input`.
        cells = notebook["cells"] if "cells" in notebook else notebook["worksheets"][0]["cells"]
        code = [cell for cell in cells if cell["cell_type"] == "code"]
        return [_unix_lines("".join(cell.get("source", cell.get("input", "")))) for cell in code]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise UnreadableError(
            "The notebook is damaged. Open it in Jupyter, save it, and hand it in again."
        ) from None
