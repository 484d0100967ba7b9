"""From a release to the file or the folders that a platform takes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from ...files.writing import safe_name, write_whole
from ...reference import InputError, suggest
from ..parallel import Progress, spread
from ..releases.plugin_files import plugin_files
from ..releases.release import Release, load_release
from .class_page import class_page
from .exposure import without_solutions
from .gradescope import VISIBILITIES, autograder
from .installing import requirement_files
from .moodle_handouts import handouts_zip
from .quizzes.moodle import moodle_xml
from .quizzes.pools import pools_of
from .quizzes.qti import one_quiz, quiz_per_version
from .repository import Files, class_repository, own_repository, require_room

TARGETS = {
    "page": "handouts.html",
    "moodle-handouts": "moodle-handouts.zip",
    "repo": "repos",
    "gradescope": "autograder.zip",
    "moodle": "moodle.xml",
    "qti": "qti.zip",
}
"""The name that each gets in RELEASE/exports."""

_USED_BY = {
    "--student": ("repo",),
    "--template": ("repo",),
    "--package": ("repo", "gradescope"),
    "--with": ("repo", "gradescope"),
    "--visibility": ("gradescope",),
    "--count": ("moodle", "qti", "practice"),
    "--each-cell": ("qti",),
    "--gradebook": ("moodle-handouts",),
    "--scorm": ("practice",),
    "--runtime": ("practice",),
}


@dataclass
class Exported:
    """What a run of `export` wrote, and what it has to say about that."""

    path: Path
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def export(
    release: str | Path,
    to: str,
    out: str | Path | None = None,
    *,
    student: str | None = None,
    template: bool = False,
    package: str | None = None,
    requirements: Sequence[str] = (),
    visibility: str | None = None,
    count: int | None = None,
    each_cell: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
    gradebook: str | Path | None = None,
) -> Exported:
    """Write a release for the platform `to`. The keywords are the command's options."""
    options = {"student": student, "template": template, "package": package, "count": count}
    options |= {"requirements": requirements, "each_cell": each_cell, "gradebook": gradebook}
    check_options(to, visibility, **options)
    if to not in TARGETS:
        raise InputError(
            "this function writes no practice site", "Run `itergrade export --to practice`."
        )
    loaded, folder = issued_at(Path(release))
    chosen = None if student is None else _find(loaded, student)
    own = "template" if template else f"repos/{safe_name(chosen)}" if chosen else TARGETS[to]
    done = Exported(_destination(out, to) if out else folder / "exports" / own)
    if done.path.resolve().is_relative_to((folder / "students").resolve()):
        cause = "this folder is given to students, and an export can hold answers or others' work"
        raise InputError(cause, "Give --out another place, or leave it out.", str(done.path))
    warn, tell = done.warnings.append, done.notes.append
    if to == "page":
        write_whole(done.path, class_page(loaded, jobs, progress))
        tell("Post it as a file in your LMS. Each student opens it and types their ID.")
        return done
    if to == "moodle-handouts":
        worksheet = Path(gradebook) if gradebook else None
        write_whole(done.path, handouts_zip(loaded, folder, worksheet, warn))
        tell("In the assignment, choose Upload multiple feedback files in a zip.")
        tell("That outdates this worksheet: download a new one when you grade.")
        return done
    if to in ("moodle", "qti"):
        write = moodle_xml if to == "moodle" else quiz_per_version if each_cell else one_quiz
        pools = pools_of(loaded, count, jobs, warn, progress)
        write_whole(done.path, write(loaded.title, pools, warn, tell))
        return done
    # Feedback that waits for the due date may show the solution, as `grade`'s does.
    if visibility in (None, "visible"):
        loaded = without_solutions(loaded, warn)
    for needed in sorted({each.package for each in loaded.plugins if each.package}):
        if not any(needed.lower() in each.lower() for each in requirements):
            warn(f"The release needs the package {needed}. Add it to requirements.txt.")
    tools = ["pytest>=8"] * (to == "repo")
    files = {**requirement_files(package, [*tools, *requirements]), **plugin_files(loaded.plugins)}
    if to == "gradescope":
        write_whole(done.path, autograder(loaded, files, visibility or "visible", warn))
        tell(f"Set the autograder's points to {sum(each.points for each in loaded.exercises):g}.")
        return done
    if template:
        require_room(done.path)
        kept = class_repository(loaded, files).write(done.path)
        tell("Everyone who can read it sees every student's ID and problems, and no name or key.")
    else:
        each = {id: done.path / safe_name(id) for id in loaded.students}
        places = {chosen: done.path} if chosen else each
        for place in places.values():
            require_room(place)
        work = partial(_repository, loaded, folder, files)
        kept = [path for its in spread(work, [*places.items()], jobs, progress) for path in its]
        tell(f"It is the repository of {chosen}." if chosen else "It has a repository per student.")
    if kept:
        warn(
            f"Kept {len(kept):,} of the files to fill in, such as {kept[0]}, because they differ "
            "from the blank ones. Delete one to have it written anew."
        )
    return done


def issued_at(path: Path) -> tuple[Release, Path]:
    """A release that has something to export, and its folder."""
    release = load_release(path)
    if not release.students or not release.exercises:
        raise InputError("the release is empty", "Run `itergrade generate` first.", str(path))
    return release, path if path.is_dir() else path.parent


def check_options(to: str, visibility: str | None, **options: object) -> None:
    """`practice` is written by the graders, since it holds the marker, and is checked here too."""
    given = (name for name, value in {**options, "visibility": visibility}.items() if value)
    flags = ["--" + name.replace("requirements", "with").replace("_", "-") for name in given]
    if to not in (known := [*TARGETS, "practice"]):
        remedy = "Canvas takes 'qti'." if to.lower() == "canvas" else suggest(to, known)
        raise InputError(f"unknown platform '{to}'", remedy, place="--to")
    for flag in flags:
        if to not in _USED_BY[flag]:
            remedy = f"Leave it out, or use it with --to {' or '.join(_USED_BY[flag])}."
            raise InputError(f"{flag} has no meaning with --to {to}", remedy)
    if {"--student", "--template"} <= set(flags):
        raise InputError("both --student and --template are given", "Use one of them.")
    if visibility not in (None, *VISIBILITIES):
        remedy = suggest(visibility, VISIBILITIES)
        raise InputError(f"unknown visibility '{visibility}'", remedy, place="--visibility")


def _find(release: Release, student: str) -> str:
    found = [id for id in release.students if id.casefold() == student.strip().casefold()]
    if student not in release.students and len(found) != 1:
        remedy = "Give an ID from the roster, with any leading zeros."
        raise InputError(f"nothing was issued to '{student}'", remedy, place="--student")
    return student if student in release.students else found[0]


def _destination(out: str | Path, to: str) -> Path:
    """A file goes into `out` under its usual name, unless `out` has that file's suffix."""
    path, usual = Path(out), Path(TARGETS[to])
    if to == "repo" or (path.suffix.lower() == usual.suffix and not path.is_dir()):
        return path
    if path.is_file():
        remedy = f"Give --out a folder, or a name that ends in {usual.suffix}."
        raise InputError("this is another kind of file", remedy, str(path))
    return path / usual


def _repository(
    release: Release, issued: Path, package: Files, place: tuple[str, Path]
) -> list[Path]:
    student, folder = place
    return own_repository(release, student, issued, package).write(folder)
