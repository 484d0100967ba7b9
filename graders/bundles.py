"""A program in several files: which belong together, and how a folder or a zip gives them."""

import io
import re
import zipfile
import zlib
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path, PurePosixPath

from ..exercises.languages import HEADERS, SUFFIXES, language_of
from ..files.archives import MEGABYTE, Archive
from ..files.errors import UnreadableError

CODE_SUFFIXES = (*SUFFIXES, *HEADERS)
MOST_FILES = 60
_MOST_BYTES = 20 * MEGABYTE
_FOREIGN = {"__MACOSX", "__pycache__", "venv", "site-packages", "node_modules", "CMakeFiles"}


def in_folder(folder: Path) -> dict[str, bytes]:
    """The code in it, by path. Links are not followed."""
    with closing(Archive(folder)) as archive:
        files = [file for file in archive.files() if _is_code(file.path) and not file.refusal]
        found: dict[str, bytes] = {}
        for file in files:
            found[file.path] = archive.read(file)
            _refuse_excess(len(files), sum(map(len, found.values())))
        return found


def in_zip(data: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = [each for each in archive.infolist() if _is_code(each.filename)]
            _refuse_excess(len(members), sum(each.file_size for each in members))
            if any(each.compress_type > zipfile.ZIP_DEFLATED for each in members):
                raise NotImplementedError
            found = {}
            for member in members:
                with archive.open(member) as stream:
                    found[member.filename.replace("\\", "/")] = stream.read(member.file_size)
            return found
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        raise UnreadableError(
            "The zip is damaged, encrypted or packed by an unusual method. "
            "Make it again with the default settings."
        ) from None


def parts_of(name: str, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The other files that the program `name` draws on, directly or through each other."""
    found = {name: files[name]}
    waiting = [name]
    while waiting:
        user = waiting.pop()
        for other in files.keys() - found.keys():
            if _uses(user, files[user], other, files[other]):
                found[other] = files[other]
                waiting.append(other)
    return {other: found[other] for other in sorted(found) if other != name}


def has_main(data: bytes) -> bool:
    return bool(re.search(rb"\b(?:int|void)\s+main\s*\(|^main\s*\(", data, re.M))


def _uses(name: str, data: bytes, other: str, other_data: bytes) -> bool:
    language, path = language_of(name), PurePosixPath(other)
    stem, data = re.escape(path.stem).encode(), data.replace(b"\0", b"")
    include = rb'#\s*include\s*["<][^\n">]{0,200}\b%s' % re.escape(path.name).encode()
    if (language is None or language.headers) and re.search(include, data):
        return True
    if language is None or language is not language_of(other):
        return False
    if language.name == "python":
        pattern = rb"\b(?:from|import)\b[^\n#]{0,200}?[ .,(]%s\b" % stem
        return path.suffix == ".py" and bool(re.search(pattern, data))
    if language.name == "octave":
        code = re.sub(rb"(?m)^[ \t]*(?:[%#]|function\b).*", b"", data)
        is_own = re.search(
            rb"(?m)^[ \t]*(?:function\b[^\n(]{0,200}\b%s\b|%s *=)" % (stem, stem), data
        )
        calls = rb"(?m)\b%s *\(|[@']%s(?:'|\b *[,;)])|^[ \t]*%s *;?\s*$" % (stem, stem, stem)
        return not is_own and bool(re.search(calls, code))
    is_named = language.name != "java" or re.search(rb"\b%s\b" % stem, data)
    return bool(is_named) and not has_main(other_data)


def _is_code(path: str) -> bool:
    parts = path.replace("\\", "/").split("/")
    is_foreign = any(part in _FOREIGN or part.startswith(".") for part in parts)
    return path.lower().endswith(CODE_SUFFIXES) and not is_foreign


def _refuse_excess(count: int, size: int) -> None:
    if count > MOST_FILES or size > _MOST_BYTES:
        raise UnreadableError(
            f"A program may have {MOST_FILES} files of code and {_MOST_BYTES // MEGABYTE} MB. "
            "Hand in only those that this exercise needs."
        )
