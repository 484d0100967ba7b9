"""Marking one file against one problem."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ..files.errors import UnreadableError
from ..files.packing import pack
from ..reference import InputError, Problem
from .bundles import in_folder
from .disclosure import disclosed
from .marks import Marks
from .reading import mark_table

# Each kind of file has its own limit, below this one.
_MOST_MEGABYTES = 25


def check(problem: Problem, path: str | os.PathLike[str], exercise: str | None = None) -> Marks:
    """The marks for a table, or for a program in a file, a folder or a zip, as `reveal` allows.

    A bad submission gives marks with the status `unreadable`. `exercise` chooses among the
    sheets of a workbook.
    """
    file = Path(path)
    try:
        if problem.submit == "code" and file.is_dir():
            marks = check_bytes(problem, f"{file.name}.zip", pack(in_folder(file)))
        else:
            marks = check_bytes(problem, file.name, _read(file), exercise)
    except UnreadableError as error:
        marks = Marks(status="unreadable", message=str(error))
    return disclosed(problem, replace(marks, file=os.fspath(path)))


def check_bytes(
    problem: Problem,
    name: str,
    data: bytes,
    exercise: str | None = None,
    parts: Mapping[str, bytes] | None = None,
) -> Marks:
    """As `check`, for a file that has been read already, and with nothing withheld.

    `parts` are the other files that a program draws on.
    """
    try:
        marks = _marked(problem, name, data, exercise, parts)
    except UnreadableError as error:
        marks = Marks(status="unreadable", message=str(error))
    except InputError:
        # The problem is at fault, and not this file.
        raise
    except Exception as error:
        marks = our_fault(error)
    return replace(marks, file=name)


def our_fault(error: Exception) -> Marks:
    message = "itergrade failed on this file. That is our fault, and a person has to mark it."
    detail = f"itergrade's own error was {type(error).__name__}: {str(error)[:200]}"
    return Marks(status="unreadable", message=message, attention=(detail,))


def _marked(
    problem: Problem,
    name: str,
    data: bytes,
    exercise: str | None,
    parts: Mapping[str, bytes] | None,
) -> Marks:
    if problem.submit == "table" and name.lower().endswith(".ipynb"):
        return _notebook(problem, name, data, exercise)
    if problem.submit == "code" or name.lower().endswith(".py"):
        from .programs import check_program

        return check_program(problem, name, data, parts=parts)
    return mark_table(problem, name, data, exercise)


def _notebook(problem: Problem, name: str, data: bytes, exercise: str | None) -> Marks:
    """The marks for its saved table, or for its code if that earns more."""
    try:
        table = mark_table(problem, name, data, exercise)
    except UnreadableError as error:
        table = Marks(status="unreadable", message=str(error))
    if table.score == 1:
        return table
    from .programs import check_program

    try:
        code = check_program(problem, name, data)
    except UnreadableError:
        return table
    if not code.score or code.score <= (table.score or 0):
        return table
    if code.score == 1 or not (table.attention or table.message):
        return code
    doubt = "The notebook's code was marked, since its table is in doubt or was not found."
    return replace(code, attention=(*code.attention, doubt, *table.attention))


def _read(file: Path) -> bytes:
    try:
        if not file.exists():
            raise UnreadableError("There is no such file. Check its name and folder.")
        if not file.is_file():
            raise UnreadableError("This is not a plain file. Name the file that holds the work.")
        if file.stat().st_size > _MOST_MEGABYTES * 10**6:
            raise UnreadableError(
                f"The file is larger than {_MOST_MEGABYTES} MB, which is over every size limit. "
                "Copy just the table or the program into a new file."
            )
        return file.read_bytes()
    except OSError as error:
        raise UnreadableError(
            f"The file cannot be opened: {error.strerror}. Check its permissions."
        ) from None
