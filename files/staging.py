"""Changing a folder all at once, so that a run that is cut short leaves it whole."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import InputError
from .locking import locked

_RECORD = "release.json"
_DRAFT = ".itergrade-draft-"
_READY = ".itergrade-ready"
# A run that finishes clears away other drafts, and one of them may belong to a run that goes on.
_INTACT = "intact"


@contextmanager
def staged(out: Path, record: bytes | None) -> Iterator[Path]:
    """An empty folder whose files join `out` if the block ends well.

    `record` is the release.json that the work started from, as `settle` returned it.
    """
    out = out.resolve()
    home = _home(out)
    prefix = f"{_DRAFT}{out.name[:100]}."
    stale = [path for path in home.iterdir() if path.name.rpartition(".")[0] + "." == prefix]
    holder = Path(tempfile.mkdtemp(prefix=prefix, dir=home))
    # mkdtemp's own folder is private, and a release should have the user's usual permissions.
    draft = holder / "release"
    try:
        draft.mkdir()
        (holder / _INTACT).touch()
        try:
            yield draft
        except OSError:
            if (holder / _INTACT).exists():
                raise
            raise _overtaken(out) from None
        _commit(draft, out, record)
        for path in stale:
            (path / _INTACT).unlink(missing_ok=True)
            shutil.rmtree(path, ignore_errors=True)
    finally:
        shutil.rmtree(holder, ignore_errors=True)


def settle(out: Path) -> bytes | None:
    """Move a finished draft into place, which a killed run may have left half done.

    Returns the release.json that the folder then holds.
    """
    if (out / _READY).is_dir():
        with locked(out):
            _finish(out)
    return _record(out)


def _commit(draft: Path, out: Path, record: bytes | None) -> None:
    if not out.exists() and record is None:
        out.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.rename(out)
        except OSError:
            if not out.exists():
                raise
            raise _overtaken(out) from None
        return
    with locked(out):
        _finish(out)
        if _record(out) != record or not draft.with_name(_INTACT).exists():
            raise _overtaken(out)
        draft.rename(out / _READY)
        try:
            _finish(out)
        except (KeyboardInterrupt, SystemExit):
            # Ctrl-C and SIGTERM wait for the last few renames.
            _finish(out)
            raise


def _overtaken(out: Path) -> InputError:
    cause = "another run wrote to this folder while this one was working, and its files stand"
    return InputError(cause, "Run the command again.", str(out))


def _finish(out: Path) -> None:
    if (out / _READY).is_dir():
        _move(out / _READY, out)


def _move(source: Path, target: Path) -> None:
    # The record goes last: it never lists a student whose handout is not there.
    for path in sorted(source.iterdir(), key=lambda path: path.name == _RECORD):
        if path.is_dir() and (target / path.name).is_dir():
            _move(path, target / path.name)
        else:
            path.replace(target / path.name)
            # Renaming does nothing where both names are links to one file.
            path.unlink(missing_ok=True)
    source.rmdir()


def _record(out: Path) -> bytes | None:
    return (out / _RECORD).read_bytes() if (out / _RECORD).is_file() else None


def _home(out: Path) -> Path:
    """Where the draft is written: outside the release if it can be renamed from there."""
    above = next((folder for folder in out.parents if folder.exists()), out)
    if out.exists() and (os.path.ismount(out) or not os.access(above, os.W_OK)):
        return out
    return above
