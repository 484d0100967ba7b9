"""Several downloads as one. Canvas's holds only each student's latest attempt."""

import zipfile
from collections.abc import Collection, Sequence
from contextlib import closing, suppress
from pathlib import Path

from ....exercises.rosters.directory import Directory
from ....files.archives import Archive, File
from ....files.errors import UnreadableError
from ...lms.downloads import read_origins

KEPT = "canvas-attempts.zip"
"""In the results folder: every file that a run has seen in a download from Canvas."""


def gather(
    downloads: Sequence[Path], kept: Path | None, leave_out: Collection[Path], directory: Directory
) -> list[File]:
    """The files of all downloads. One that comes again counts once, as the later one has it."""
    sources = [*([kept] if kept and kept.is_file() else []), *downloads]
    found: dict[object, list[File]] = {}
    for source in sources:
        with closing(Archive(source)) as archive:
            files = archive.files(leave_out)
        if len(sources) == 1:
            return files
        its: dict[object, list[File]] = {}
        origins = read_origins([file.path for file in files], directory)
        for file, origin in zip(files, origins, strict=True):
            # Canvas drops LATE from a name once an extension is granted there.
            key = origin.account, origin.order, origin.file
            its.setdefault(key if origin.system == "Canvas" else file.path, []).append(file)
        found |= its
    files = [file for same in found.values() for file in same]
    return sorted(files, key=lambda file: (file.path, file.members))


def keep(path: Path, archive: Archive, files: Sequence[File], directory: Directory) -> None:
    """Copy the files that came from Canvas into a zip, if there are any."""
    origins = zip(files, read_origins([file.path for file in files], directory), strict=True)
    if not (wanted := {file.path: file for file, origin in origins if origin.system == "Canvas"}):
        return
    with zipfile.ZipFile(path, "w") as copy:
        for name, file in wanted.items():
            with suppress(UnreadableError):
                copy.writestr(zipfile.ZipInfo(name), archive.read(file))
