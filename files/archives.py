"""The files of a download, be they in folders, zips or zips within zips. Nothing is unpacked."""

import io
import os
import re
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from .errors import InputError, UnreadableError

MEGABYTE = 1 << 20
MOST_FILE_BYTES = 20 * MEGABYTE
MOST_FILES = 500_000
MOST_UNPACKED_BYTES = 8_000 * MEGABYTE
MOST_INNER_FILES = 2_000
MOST_INNER_BYTES = 200 * MEGABYTE
MOST_DEPTH = 3

_LITTER = {"__macosx", "__pycache__", "thumbs.db", "desktop.ini", "node_modules", "site-packages"}
_WORK = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".py", ".ipynb", ".pdf", ".docx", ".odt")
_CHECKS = (".itergrade.yaml", ".itergrade.yml")
_SCAFFOLDING = {"README.md", "handout.html", "handout.pdf", "pytest.ini", "requirements.txt"}
_SCAFFOLDING |= {"release.json", "marks.json", "report.xml", "vendor", "venv"}
# zipfile lets all of these out of a damaged archive.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)
_UTF8_NAME, _ENCRYPTED, _UNICODE_PATH = 0x800, 0x1, b"up"


@dataclass(frozen=True, slots=True)
class File:
    """One file of a download."""

    path: str
    """From the top of the download, with `/` after each folder or zip."""
    disk: str
    members: tuple[int, ...] = ()
    """Its position in each zip that encloses it. Names would not do: a zip may repeat one."""
    refusal: str = ""
    """Why it is not read."""


class Archive:
    """A folder or a zip of submissions."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._open: dict[int, tuple[object, zipfile.ZipFile]] = {}

    def __reduce__(self) -> tuple[type, tuple[Path]]:
        return Archive, (self.root,)

    def close(self) -> None:
        for _, opened in self._open.values():
            opened.close()
        self._open.clear()

    def files(self, leave_out: Collection[Path] = ()) -> list[File]:
        """Every file in order of path, apart from system litter and the paths to leave out."""
        if self.root.is_dir():
            found = self._in_folder(self.root.resolve(), "", {p.resolve() for p in leave_out})
        else:
            found = self._in_download()
        files = []
        for file in found:
            files.append(file)
            if len(files) > MOST_FILES:
                raise self._error(f"It holds more than {MOST_FILES:,} files")
        return sorted(_without_scaffolding(files), key=lambda file: (file.path, file.members))

    def read(self, file: File) -> bytes:
        """The content of a file. Raises UnreadableError."""
        if file.refusal:
            raise UnreadableError(file.refusal)
        try:
            if not file.members:
                with Path(file.disk).open("rb") as stream:
                    # `read` would first take as much memory as the limit that it is given.
                    return stream.read(min(os.fstat(stream.fileno()).st_size, MOST_FILE_BYTES))
            enclosing = self._zip(file.disk, file.members[:-1])
            with enclosing.open(enclosing.infolist()[file.members[-1]]) as stream:
                # The bound keeps a member that lies about its size from filling the memory.
                return stream.read(MOST_FILE_BYTES + 1)
        except _DAMAGE as error:
            if file.members:
                cause = "The file is damaged within its zip"
            else:
                cause = f"The file cannot be opened ({getattr(error, 'strerror', error)})"
            raise UnreadableError(f"{cause}. Download it or hand it in again.") from error

    def _zip(self, disk: str, members: tuple[int, ...]) -> zipfile.ZipFile:
        # A forked worker would share its parent's position in the file, so it opens its own.
        key = (os.getpid(), disk, members)
        kept = self._open.get(len(members))
        if kept and kept[0] == key:
            return kept[1]
        source = io.BytesIO(self.read(File("", disk, members))) if members else disk
        opened = zipfile.ZipFile(source)
        if kept:
            kept[1].close()
        self._open[len(members)] = (key, opened)
        return opened

    def _error(self, cause: str) -> InputError:
        remedy = "Give the zip that the LMS made, or a folder of submissions."
        return InputError(cause, remedy, str(self.root))

    def _in_download(self) -> Iterator[File]:
        if not self.root.is_file():
            raise self._error("There is no such folder or file")
        try:
            members = self._zip(str(self.root), ()).infolist()
        except _DAMAGE as error:
            raise self._error("It is no zip, or its download was cut short") from error
        if excess := _excess(members, MOST_FILES, MOST_UNPACKED_BYTES):
            raise self._error(f"It {excess}")
        return self._in_zip(File("", str(self.root)), members)

    def _in_folder(self, folder: Path, prefix: str, leave_out: set[Path]) -> Iterator[File]:
        try:
            with os.scandir(folder) as listing:
                entries = list(listing)
        except OSError as error:
            refusal = f"The folder cannot be opened ({error.strerror}). Check its permissions."
            yield File(prefix, str(folder), refusal=refusal)
            return
        for entry in entries:
            path, name = Path(entry.path), _printable(entry.name)
            if _is_litter(name) or path in leave_out:
                continue
            if entry.is_dir(follow_symlinks=False):
                yield from self._in_folder(path, f"{prefix}{name}/", leave_out)
                continue
            facts = entry.stat(follow_symlinks=False)
            size = 0 if _is_zip(name) else facts.st_size
            yield from self._opened(File(prefix + name, entry.path, (), _refusal(facts[0], size)))

    def _in_zip(self, enclosing: File, members: list[zipfile.ZipInfo]) -> Iterator[File]:
        prefix = f"{enclosing.path}/" if enclosing.path else ""
        for position, member in enumerate(members):
            name = _member_name(member)
            parts = [part for part in name.split("/") if part not in ("", ".")]
            if name.endswith("/") or not parts or any(map(_is_litter, parts)):
                continue
            chain = (*enclosing.members, position)
            refusal = _member_refusal(member, name)
            yield from self._opened(File(prefix + "/".join(parts), enclosing.disk, chain, refusal))

    def _opened(self, file: File) -> Iterator[File]:
        """The file itself, or what it holds if it is a zip."""
        if file.refusal or not _is_zip(file.path):
            yield file
            return
        try:
            members = self._zip(file.disk, file.members).infolist()
        except (*_DAMAGE, UnreadableError):
            fault = "is damaged"
        else:
            fault = _excess(members, MOST_INNER_FILES, MOST_INNER_BYTES)
            if len(file.members) >= MOST_DEPTH:
                fault = f"lies within {MOST_DEPTH} others"
            if not fault and (inside := list(self._in_zip(file, members))):
                yield from inside
                return
        refusal = f"The zip {fault or 'is empty'}. Hand in the files themselves."
        yield File(file.path, file.disk, file.members, refusal)


def _without_scaffolding(files: list[File]) -> Iterator[File]:
    """Leave out what an exported repository holds besides the student's work."""
    checks = {file.path for file in files if file.path.lower().endswith(_CHECKS)}
    repositories = {path.rpartition("/")[0] for path in checks}
    for file in files:
        parts = file.path.split("/")
        issued = (depth for depth, part in enumerate(parts) if part in _SCAFFOLDING)
        if file.path not in checks and repositories.isdisjoint("/".join(parts[:d]) for d in issued):
            yield file


def _is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def _is_litter(name: str) -> bool:
    if name.lower().endswith(_WORK) and not name.startswith(("._", "~$")):
        return False
    return name != ".." and (name.startswith((".", "~$")) or name.lower() in _LITTER)


def _excess(members: list[zipfile.ZipInfo], most_files: int, most_bytes: int) -> str:
    if len(members) > most_files:
        return f"holds more than {most_files:,} files"
    # A member over the limit for one file is refused alone, and is never unpacked.
    if sum(m.file_size for m in members if m.file_size <= MOST_FILE_BYTES) > most_bytes:
        return f"unpacks to more than {most_bytes // MEGABYTE:,} MB"
    return ""


def _refusal(mode: int, size: int) -> str:
    if stat.S_IFMT(mode) not in (0, stat.S_IFREG):
        return "This is a link or a device, which is never followed. Hand in the file itself."
    if size > MOST_FILE_BYTES:
        limit = MOST_FILE_BYTES // MEGABYTE
        return f"The file is larger than {limit} MB. Hand in only the table or the program."
    return ""


def _member_refusal(member: zipfile.ZipInfo, name: str) -> str:
    if ".." in name.split("/") or re.match(r"/|[A-Za-z]:/", name):
        return "The file's path leads out of its zip. Make the zip again from the files alone."
    if member.flag_bits & _ENCRYPTED:
        return "The file is encrypted. Hand it in without a password."
    # zipfile sets no bound on what bzip2 and LZMA unpack in one step.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return "The file is packed by an unusual method. Make the zip with its default settings."
    return _refusal(member.external_attr >> 16, member.file_size)


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.orig_filename
    if not member.flag_bits & _UTF8_NAME and not name.isascii():
        name = _unicode_path(member.extra) or _legacy(name.encode("cp437"))
    return _printable(name).replace("\\", "/")


def _unicode_path(extra: bytes) -> str:
    """The UTF-8 name that some tools store beside a legacy one."""
    while len(extra) >= 4:
        end = 4 + int.from_bytes(extra[2:4], "little")
        if extra[:2] == _UNICODE_PATH:
            return extra[9:end].decode(errors="replace")
        extra = extra[end:]
    return ""


def _legacy(raw: bytes) -> str:
    """A name whose encoding is not stated: UTF-8, or the Western code page that spells words."""
    try:
        return raw.decode()
    except UnicodeDecodeError:
        readings = [raw.decode(page, "replace") for page in ("cp437", "cp1252", "cp850")]
        return max(readings, key=_likeness_to_words)


def _likeness_to_words(name: str) -> int:
    letters = len(re.findall("[À-ÖØ-öø-ÿ]", name))
    return 2 * letters - len(re.findall("[a-z][À-Þ]", name))


def _printable(name: str) -> str:
    try:
        name.encode()
    except UnicodeEncodeError:
        name = _legacy(name.encode(errors="surrogateescape" if os.name == "posix" else "replace"))
    return unicodedata.normalize("NFC", re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", name))
