"""`itergrade grade`."""

import gc
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .options import Jobs, Release, Sandbox
from .progress import progress, warn


def command(
    release: Release,
    submissions: Annotated[
        list[Path],
        Argument(
            help="An LMS's zip, or a folder of ID/EXERCISE.csv. Give several from oldest to newest."
        ),
    ],
    out: Annotated[Path, Option(metavar="RESULTS", help="The folder for the results.")],
    gradebook: Annotated[
        Path | None, Option(metavar="EXPORT", help="An LMS's gradebook export to fill in.")
    ] = None,
    column: Annotated[str, Option(metavar="TITLE", help="Which of its columns to fill.")] = "",
    due: Annotated[
        str | None, Option(metavar="TIME", help="The due date, such as '2026-10-05 23:59'.")
    ] = None,
    timezone: Annotated[
        str | None, Option(metavar="ZONE", help="Of the due date and the LMS: Europe/Berlin.")
    ] = None,
    late_penalty: Annotated[
        str | None, Option(metavar="SHARE", help="Such as 20%, 10%/day or 1%/hour.")
    ] = None,
    attempt: Annotated[
        str | None, Option(metavar="RULE", help="Which counts: last (the default), first or best.")
    ] = None,
    spec: Annotated[
        Path | None, Option(metavar="FILE", help="Take points, tolerance and rubric from a spec.")
    ] = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="Show whose marks would move, and write nothing.")
    ] = False,
    require_sandbox: Sandbox = False,
    jobs: Jobs = None,
    accept_provisional: Annotated[
        bool, Option("--accept-provisional", help="Put provisional totals in the upload too.")
    ] = False,
) -> None:
    """Grade a class into grades.csv, a feedback page for each student and a report.

    The due date, time zone, late penalty and attempt rule stay in force for later runs into the
    same RESULTS. Give 'none' to lift one. Overrides, extensions and matches are read from there.
    """
    from ..graders.course import grade
    from ..graders.course.recording.summary import printable, summary

    # What the imports made lasts to the end, so the collector need not look through it.
    gc.freeze()
    with progress("Grading") as show:
        result = grade(
            release,
            submissions,
            out,
            gradebook=gradebook,
            column=column,
            spec=spec,
            due=due,
            timezone=timezone,
            late_penalty=late_penalty,
            attempt=attempt,
            dry_run=dry_run,
            require_sandbox=require_sandbox,
            jobs=jobs,
            progress=show,
            accept_provisional=accept_provisional,
        )
    warn(map(printable, result.warnings))
    print(summary(result, out, dry_run))
