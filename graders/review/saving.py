"""Writing a decision into the files that `grade` reads. The caller holds the folder's lock."""

import shutil
import tempfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from ...exercises.documents.answer_sheet import csv_file, csv_text
from ...exercises.releases.release import Release
from ...exercises.rosters.directory import Directory
from ...files.grids import read_grids
from ...files.writing import inert, write_whole
from ...reference import InputError
from ..course.deciding.decisions import BLANKS, COLUMNS, path_key, read_decisions
from ..course.deciding.lists import is_list, place_of, read_list, title_of

Row = Sequence[str]
"""A cell for each of a file's COLUMNS."""


class Ledger:
    """The instructor's own rows, comments and columns are kept."""

    def __init__(self, folder: Path, release: Release, directory: Directory) -> None:
        self.folder, self.release, self.directory = folder, release, directory

    def set_marks(self, marks: Mapping[tuple[str, str], Row | None]) -> None:
        """Replace what overrides.csv says of some students' exercises. None says nothing."""
        keys = {(student, exercise.casefold()) for student, exercise in marks}
        only = self.release.exercises[0].id if len(self.release.exercises) == 1 else ""

        def is_replaced(row: Row) -> bool:
            students = self.directory.identified(row[0]) or self.directory.named(row[0])
            return any((id, (row[1] or only).casefold()) in keys for id in students)

        self._rewrite("overrides", is_replaced, [row for row in marks.values() if row])

    def set_match(self, file: str, row: Row | None) -> None:
        self._rewrite(
            "matches", lambda old: path_key(old[0]) == path_key(file), [row] if row else []
        )

    def _rewrite(self, stem: str, is_replaced: Callable[[Row], bool], new: Sequence[Row]) -> None:
        path, columns = self.folder / f"{stem}.csv", COLUMNS[stem]
        lines = (
            line for line in read_list(self.folder, stem, columns, 1) if is_replaced(line.cells)
        )
        replaced = set()
        for line in lines:
            if line.path != path:
                cause = "this is decided in a file that a review does not write"
                raise InputError(cause, "Change it there.", str(line.path), f"line {line.number}")
            replaced.add(line.number)
        if not (replaced or new):
            return
        data = path.read_bytes() if path.is_file() else b""
        grid = read_grids(path.name, data if data.strip() else BLANKS[path.name].encode())[0]
        rows = [_trimmed(row) for n, row in enumerate(grid.rows, 1) if n not in replaced]
        header = next((r for r in rows if set(map(title_of, r)) & set(columns[0])), None)
        if header is None:
            rows.append(header := [])
        places = [_place(header, names) for names in columns]
        for cells in new:
            by_place = dict(zip(places, map(_as_text, cells), strict=True))
            rows.append([by_place.get(place, "") for place in range(len(header))])
        content = csv_file(csv_text(rows))
        self._try(path.name, content)
        write_whole(path, content)

    def _try(self, name: str, content: bytes) -> None:
        """Raise what `grade` would, so that a faulty decision never reaches the file."""
        with tempfile.TemporaryDirectory() as trial:
            for path in self.folder.iterdir():
                if any(is_list(path, stem) for stem in COLUMNS):
                    shutil.copyfile(path, Path(trial, path.name))
            Path(trial, name).write_bytes(content)
            try:
                read_decisions(Path(trial), self.release, self.directory)
            except InputError as error:
                raise InputError(error.cause, error.remedy) from None


def _trimmed(row: Row) -> list[str]:
    return list(row[: max((n + 1 for n, cell in enumerate(row) if cell), default=0)])


def _place(header: list[str], names: Sequence[str]) -> int:
    """The column with one of these titles, which is added if there is none."""
    if (place := place_of(list(map(title_of, header)), names)) is not None:
        return place
    header.append(names[0])
    return len(header) - 1


def _as_text(cell: str) -> str:
    """Neither a formula for a spreadsheet, nor a comment for us."""
    cell = " ".join(cell.split())
    return f"'{cell}" if cell.startswith("# ") else inert(cell)
