"""`itergrade check`"""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option, echo

from ..files.errors import InputError
from .options import Format, Sandbox


def command(
    problem: Annotated[Path, Argument(metavar="PROBLEM", help="A problem file, in YAML.")],
    files: Annotated[list[str], Argument(metavar="FILE...", help="Tables, or programs to run.")],
    form: Annotated[
        Format, Option("--format", case_sensitive=False, help="JSON is one line a file.")
    ] = Format.text,
    sheet: Annotated[
        str | None, Option(metavar="NAME", help="Which sheet of a workbook to mark.")
    ] = None,
    require_sandbox: Sandbox = False,
) -> None:
    """Mark files against one problem. The exit status is 1 unless all get full marks."""
    from ..exercises.specs.fixed import fixed_problem
    from ..graders import check
    from ..graders.pages import feedback_text

    loaded = fixed_problem(problem, sheet)
    if require_sandbox:
        from ..graders.programs import announce_sandbox

        announce_sandbox(require_sandbox=True)
    scores = []
    for file in files:
        marks = check(loaded, file, sheet)
        if form == Format.json:
            echo(json.dumps(marks.to_dict()))
        else:
            echo("\n" * bool(scores) + feedback_text(loaded, marks))
        scores.append(marks.score)
    if absent := [file for file in files if not Path(file).exists()]:
        raise InputError("there is no such file", "Check its name and folder.", ", ".join(absent))
    if any(score != 1 for score in scores):
        raise Exit(1)
