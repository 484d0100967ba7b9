"""A practice site as a folder for any web space, or as a SCORM package for an LMS."""

import shutil
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from ...exercises.exports import Exported
from ...exercises.parallel import Progress
from ...exercises.specs.variant import variant_code
from ...files.errors import InputError
from ...files.packing import pack
from ...files.rendering import render
from ...files.writing import write_whole
from .course import Course, release_course
from .runtime import load_runtime
from .site import FOLDER, PAGE, Site, as_json

_PACKAGE = "practice-scorm.zip"
_OURS = b'<meta name="generator" content="itergrade practice">'
_FEW = 5


def prepare_export(
    release: Path,
    out: Path | None = None,
    *,
    scorm: bool = False,
    runtime: Path | None = None,
    count: int | None = None,
    jobs: int | None = None,
) -> Callable[..., Exported]:
    """Check the options of `export --to practice`, and get the runtime. What it gives, writes."""
    course = release_course(release)
    usual = (course.release or release) / "exports" / ("" if scorm else "practice")
    path = destination(course, out or usual, scorm)
    return partial(write_site, Site(course, load_runtime(runtime), count, jobs), path, scorm)


def destination(course: Course, out: Path, scorm: bool) -> Path:
    """Where the site goes, if that overwrites nothing but an earlier one."""
    elsewhere = "Give --out another place."
    if course.release and out.resolve().is_relative_to((course.release / "students").resolve()):
        raise InputError("this folder is for each student's own files", elsewhere, str(out))
    if scorm and out.suffix.lower() == ".zip" and not out.is_dir():
        return out
    if out.is_file():
        remedy = f"Give --out a folder{', or a name that ends in .zip' * scorm}."
        raise InputError("this is a file", remedy, str(out))
    if scorm:
        return out / _PACKAGE
    if course.release and course.release.resolve().is_relative_to(out.resolve()):
        cause = "this folder is to be published, and it holds the release with its keys"
        raise InputError(cause, elsewhere, str(out))
    page = out / PAGE
    is_ours = page.is_file() and _OURS in page.read_bytes()
    if not is_ours and (found := next((p for p in (page, out / FOLDER) if p.exists()), None)):
        cause = "this would be overwritten, and is no part of a practice site"
        raise InputError(cause, "Give --out a folder of its own.", str(found))
    return out


def write_site(site: Site, path: Path, scorm: bool, progress: Progress | None = None) -> Exported:
    exercises = site.exercises(progress)
    require_exercises(site)
    files = {**site.fixed, **{name: as_json(content) for name, content in exercises.items()}}
    done = Exported(path, warnings=left_out(site))
    for name, content in exercises.items():
        if (count := len(content["variants"])) < min(site.count, _FEW):
            id, remedy = site.topics[name].family.id, "Widen the ranges in its `params`."
            done.warnings.append(f"{id} has only {count} variant{'s' * (count > 1)}. {remedy}")
    if scorm:
        write_whole(path, _package(site.course, {PAGE: site.page(is_scorm=True), **files}))
        done.notes.append("Import it into your LMS as a SCORM 1.2 package.")
        done.notes.append(
            "Its score is self-reported: the student's own browser sends it, and a student can "
            "send any. Count it as participation, and not as a grade."
        )
    else:
        _write(path, site.page(), files)
        done.notes.append("Copy the folder to any web space. It does not work from a disk.")
    if site.course.release:
        done.notes.append(
            "Export it again if you issue more variants, since it may hold one of them."
        )
    elif not site.course.is_bank:
        done.warnings.append(
            "A spec does not say what was issued, so the site may solve a student's own variant. "
            "For homework, run `itergrade export RELEASE --to practice`."
        )
    return done


def left_out(site: Site) -> list[str]:
    return [f"{id} is left out: {reason}." for id, reason in site.left_out.items()]


def require_exercises(site: Site) -> None:
    if not site.topics:
        raise InputError("there is nothing to practise", " ".join(left_out(site)))


def _package(course: Course, files: Mapping[str, bytes]) -> bytes:
    # An LMS keeps the scores when a package is replaced by one with the same identifiers.
    name = f"itergrade-{variant_code(course.title)}"
    manifest = render("practice/imsmanifest.xml.j2", title=course.title, name=name, files=files)
    return pack({"imsmanifest.xml": manifest, **files})


def _write(folder: Path, page: bytes, files: Mapping[str, bytes]) -> None:
    """The page goes first, so that the next run knows a folder that was left half written."""
    write_whole(folder / PAGE, page)
    # An earlier site may hold a variant that has been issued since.
    if (folder / FOLDER).exists():
        shutil.rmtree(folder / FOLDER)
    for name, content in files.items():
        write_whole(folder / name, content)
