"""`itergrade export`."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from .options import Jobs, Release, Runtime
from .progress import progress, warn


def command(
    release: Release,
    to: Annotated[
        str,
        Option(
            metavar="PLATFORM",
            help="page, moodle-handouts, repo, gradescope, moodle, qti or practice.",
        ),
    ],
    out: Annotated[
        Path | None, Option(metavar="PATH", help="Where to write; by default RELEASE/exports.")
    ] = None,
    student: Annotated[
        str | None, Option(metavar="ID", help="repo: only this student's repository.")
    ] = None,
    template: Annotated[
        bool, Option("--template", help="repo: one repository that the whole class copies.")
    ] = False,
    package: Annotated[
        str | None,
        Option(metavar="URL", help="repo, gradescope: itergrade's git URL or a wheel's path."),
    ] = None,
    requirements: Annotated[
        list[str] | None,
        Option("--with", metavar="NAME", help="repo, gradescope: also install this, as numpy."),
    ] = None,
    visibility: Annotated[
        str | None,
        Option(
            metavar="WHEN", help="gradescope: visible, after_due_date, after_published or hidden."
        ),
    ] = None,
    count: Annotated[
        int | None,
        Option(min=1, metavar="N", help="moodle, qti, practice: at most N variants each."),
    ] = None,
    each_cell: Annotated[
        bool, Option("--each-cell", help="qti: ask every cell, in a quiz for each version.")
    ] = False,
    gradebook: Annotated[
        Path | None,
        Option(
            "--gradebook",
            "--worksheet",
            metavar="FILE",
            help="moodle-handouts: the assignment's grading worksheet.",
        ),
    ] = None,
    scorm: Annotated[
        bool, Option("--scorm", help="practice: a SCORM 1.2 package, whose score is self-reported.")
    ] = False,
    runtime: Runtime = None,
    jobs: Jobs = None,
) -> None:
    """Write a release as handouts, repositories, an autograder, a quiz or a practice site."""
    from ..exercises.exports import export
    from ..exercises.exports.exporting import check_options

    options: dict[str, Any] = {
        "student": student,
        "template": template,
        "package": package,
        "requirements": requirements or (),
        "visibility": visibility,
        "count": count,
        "each_cell": each_cell,
        "gradebook": gradebook,
    }
    check_options(to, **options, scorm=scorm, runtime=runtime)
    if to == "practice":
        from ..graders.practice.exporting import prepare_export

        write = prepare_export(release, out, scorm=scorm, runtime=runtime, count=count, jobs=jobs)
    else:
        write = partial(export, release, to, out, **options, jobs=jobs)
    with progress("Exporting") as show:
        done = write(progress=show)
    warn(done.warnings)
    print(f"Wrote {done.path}", *done.notes, sep="\n")
