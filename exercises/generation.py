"""From a spec and a roster to a release folder."""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ..files.staging import settle, staged
from ..files.writing import safe_name, write_whole
from ..reference import InputError, suggest
from .dealing.issuing import issue, unissued
from .documents import FORMATS, write_class, write_student
from .parallel import Progress, spread
from .releases.changes import changes
from .releases.plugin_files import plugin_files
from .releases.release import Release, peek_release
from .releases.release_file import FILE_NAME, write_release
from .releases.revision import unedited
from .rosters.enrolment import enrol
from .rosters.roster import MAX_STUDENTS, Student, read_roster
from .specs.spec import Spec, load_spec

DEFAULT_FORMATS = ("html", "csv")


@dataclass(frozen=True)
class Generated:
    """What a run of `generate` did."""

    release: Release
    added: tuple[str, ...]
    redrawn: tuple[str, ...]
    changes: tuple[str, ...]
    """Edits of the spec that were taken up."""
    warnings: tuple[str, ...]


def generate(
    spec: str | Path,
    roster: str | Path | Sequence[Student] | None,
    out: str | Path,
    seed: str | None = None,
    formats: Sequence[str] | None = None,
    *,
    count: int | None = None,
    redraw: Sequence[str] = (),
    reissue: Sequence[str] = (),
    templates: str | Path | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Generated:
    """Issue a fair variant of each exercise to every student who has none yet.

    `count` makes anonymous versions in the place of a roster. With neither, the students are
    those already in the release. `formats` adds to the release's own; a new one has HTML and CSV.
    `redraw` names students who get new variants, and `reissue` exercises in which everyone does.
    """
    out, loaded = Path(out), load_spec(spec)
    overrides = _templates(templates or loaded.templates)
    warnings = list(loaded.warnings)
    listed = _listed(roster, count, warnings.append)
    record = settle(out)
    earlier = _earlier(out, seed) if record is not None else _new(out, loaded, seed, listed)
    # The seed would deal an unedited exercise as before, so there everyone gets a redraw.
    same = sorted(unedited(earlier.exercises, loaded).intersection(reissue))
    redraw = [*redraw, *(f"{id}:{name}" for name in same for id in earlier.students)]
    edited = earlier.revised(loaded, [name for name in reissue if name not in same])
    edited = replace(edited, formats=_formats(earlier.formats, formats))
    students = enrol(earlier.students, listed, warnings.append) if listed else earlier.students
    release, crowding = issue(edited, loaded, students, redraw, jobs)
    if repeats := _repeats(earlier, release, set(reissue).difference(same)):
        release, crowding = issue(release, loaded, students, repeats, jobs)
    warnings += crowding
    with staged(out, record) as draft:
        stale = _stale(earlier, release, out, everything=overrides is not None)
        work = partial(_write_student, draft, release, overrides)
        for found in spread(work, stale, jobs, progress):
            warnings += found
        warnings += write_class(draft, release, release.formats, overrides)
        for name, source in plugin_files(release.plugins).items():
            write_whole(draft / name, source)
        write_release(draft / FILE_NAME, release.to_dict())
    added = tuple(id for id in release.students if id not in earlier.students)
    redrawn = tuple(
        id for id in earlier.students if release.withdrawn.get(id) != earlier.withdrawn.get(id)
    )
    edits = tuple(changes(earlier, edited, same))
    return Generated(release, added, redrawn, edits, tuple(dict.fromkeys(warnings)))


def _repeats(earlier: Release, release: Release, reissued: set[str]) -> list[str]:
    """As ID:EXERCISE, the variants that an edit left as they were."""
    return [
        f"{id}:{name}"
        for id, own in earlier.variants.items()
        for name in sorted(reissued.intersection(own))
        if release.variants[id][name].code == own[name].code
    ]


def _templates(folder: str | Path | None) -> Path | None:
    if folder is not None and not Path(folder).is_dir():
        remedy = "Give the folder that holds your templates."
        raise InputError("there is no such folder", remedy, str(folder))
    return None if folder is None else Path(folder)


def _listed(
    roster: str | Path | Sequence[Student] | None, count: int | None, warn: Callable[[str], None]
) -> Sequence[Student]:
    if count is None:
        return read_roster(roster, warn) if isinstance(roster, str | Path) else roster or ()
    if roster is not None:
        raise InputError("both --roster and --count are given", "Use one of them.")
    if not 1 <= count <= MAX_STUDENTS:
        raise InputError(f"--count is {count}", f"Give a number from 1 to {MAX_STUDENTS:,}.")
    return [Student(f"v{number:03}") for number in range(1, count + 1)]


def _new(out: Path, spec: Spec, seed: str | None, students: Sequence[Student]) -> Release:
    if not students:
        remedy = "Give --roster FILE, or --count N for anonymous versions."
        raise InputError("there is nobody to generate for", remedy)
    if out.exists() and not out.is_dir():
        raise InputError("this is a file, not a folder", "Give --out a folder.", str(out))
    if any((out / "students").glob("*")):
        cause = f"the folder has handouts in students/ but no {FILE_NAME}"
        raise InputError(cause, f"Restore {FILE_NAME}, or generate into a new folder.", str(out))
    if seed == "":
        raise InputError("the seed is empty", "Give some text, or leave --seed out.")
    return unissued(spec, seed or secrets.token_hex(16))


def _earlier(out: Path, seed: str | None) -> Release:
    release = peek_release(out)
    if not release.seed:
        remedy = "Generate into the instructor's own release, or into a new folder."
        raise InputError("this copy of the release has no seed", remedy, str(out / FILE_NAME))
    if seed not in (None, release.seed):
        remedy = "Leave --seed out to keep what was issued, or generate into a new folder."
        raise InputError("the release was drawn with another seed", remedy, str(out))
    return release


def _formats(earlier: Sequence[str], wanted: Sequence[str] | None) -> tuple[str, ...]:
    for name in wanted or ():
        if name not in FORMATS:
            raise InputError(f"unknown format '{name}'", suggest(name, FORMATS), place="--format")
    # The earlier formats stay, or a redraw would leave the old variant lying there in one of them.
    chosen = {*earlier, *(wanted or ())} or set(DEFAULT_FORMATS)
    return tuple(name for name in FORMATS if name in chosen)


def _stale(earlier: Release, release: Release, out: Path, everything: bool) -> list[str]:
    """The students whose documents are missing or out of date. The others' are not touched."""
    everything |= (earlier.title, earlier.formats) != (release.title, release.formats)
    return [
        id
        for id, student in release.students.items()
        if everything
        or list(earlier.variants.get(id, {}).values()) != list(release.variants[id].values())
        or earlier.students[id].name != student.name
        or not (out / "students" / safe_name(id)).is_dir()
    ]


def _write_student(folder: Path, release: Release, templates: Path | None, id: str) -> list[str]:
    student, variants = release.students[id], list(release.variants[id].values())
    return write_student(folder, release.title, student, variants, release.formats, templates)
