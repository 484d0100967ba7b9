"""`itergrade generate`"""

from pathlib import Path
from typing import Annotated

from typer import Option, echo

from .options import Jobs, Spec
from .progress import progress, warn


def command(
    spec: Spec,
    out: Annotated[Path, Option(metavar="RELEASE", help="A new folder, or a release to add to.")],
    roster: Annotated[
        Path | None, Option(metavar="FILE", help="A class list, or your LMS's export.")
    ] = None,
    count: Annotated[
        int | None, Option(metavar="N", help="Make N anonymous versions, with no roster.")
    ] = None,
    seed: Annotated[
        str | None,
        Option(metavar="TEXT", help="Random by default, and kept in release.json."),
    ] = None,
    formats: Annotated[
        list[str] | None,
        Option(
            "--format",
            metavar="LIST",
            help="Any of html, csv, xlsx, pdf, markdown and latex. The default is html,csv.",
        ),
    ] = None,
    redraw: Annotated[
        list[str] | None,
        Option(metavar="ID", help="Give this student new variants. ID:EXERCISE redraws one."),
    ] = None,
    reissue: Annotated[
        list[str] | None,
        Option(metavar="EXERCISE", help="Draw an edited exercise anew for everyone."),
    ] = None,
    templates: Annotated[
        Path | None, Option(metavar="DIR", help="Templates that replace the built-in ones.")
    ] = None,
    jobs: Jobs = None,
) -> None:
    """Issue a fair variant of each exercise to each student."""
    from ..exercises import generate

    wanted = ",".join(formats or ()).lower().replace(",", " ").split()
    with progress("Generating") as show:
        done = generate(
            spec,
            roster,
            out,
            seed,
            wanted,
            count=count,
            redraw=redraw or (),
            reissue=reissue or (),
            templates=templates,
            jobs=jobs,
            progress=show,
        )
    warn(done.warnings)
    for change in done.changes:
        echo(change)
    release = done.release
    kept = len(release.students) - len(done.added) - len(done.redrawn)
    counts = {"new": len(done.added), "redrawn": len(done.redrawn), "kept": kept}
    summary = ", ".join(f"{number:,} {word}" for word, number in counts.items() if number)
    names = ", ".join(exercise.id for exercise in release.exercises)
    echo(f"{release.title} ({names}). Students: {summary}.")
    echo(f"Give each student their own folder in {out / 'students'}.")
    echo(f"Keep {out / 'release.json'} and {out / 'instructor'} to yourself.")
