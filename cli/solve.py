"""`itergrade solve`"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option, echo

from ..files.errors import InputError, located, suggest
from .progress import warn

FORMATS = ("table", "json", "csv", "markdown", "latex", "html", "pdf")
_SUFFIXES = {".md": "markdown", ".tex": "latex", ".htm": "html", ".txt": "table"}


def command(
    words: Annotated[list[str], Argument(metavar="PROBLEM", help="A problem file, in YAML.")],
    form: Annotated[
        str | None,
        Option(
            "--format",
            metavar="FORMAT",
            help="table (the default), json or csv; or markdown, latex, html or pdf, which "
            "show the working too.",
        ),
    ] = None,
    exact: Annotated[
        bool, Option("--exact", help="Show closed forms, such as 3/4, where they are short.")
    ] = False,
    methods: Annotated[
        list[str] | None,
        Option("--compare", metavar="METHOD...", help="Set these methods beside its own."),
    ] = None,
    out: Annotated[
        Path | None,
        Option(metavar="FILE", help="Write to a file, whose ending may give the format."),
    ] = None,
    templates: Annotated[
        Path | None,
        Option(
            metavar="DIR",
            exists=True,
            file_okay=False,
            help="Templates that replace the built-in ones.",
        ),
    ] = None,
    exercise: Annotated[
        str | None, Option(metavar="ID", help="The exercise or part, if the file has several.")
    ] = None,
) -> None:
    """Solve a problem: its iteration table, or a worked solution."""
    from ..exercises.documents.comparison import comparison_document
    from ..exercises.documents.solved import solution_document
    from ..exercises.specs.fixed import fixed_problem
    from ..files.writing import write_whole
    from ..reference import compare, solve
    from ..reference.engine.goal import goal_doubts

    form = _format(form, out)
    path, names = _problem_and_methods(words, methods or [])
    if names and exact:
        raise InputError("a comparison has no closed forms", "Use --exact or --compare, not both.")
    problem = fixed_problem(path, exercise)
    if out and out.exists() and (out.is_dir() or out.samefile(path)):
        cause = "this is a folder" if out.is_dir() else "this is the problem file itself"
        raise InputError(cause, "Give --out the name of a new file.", str(out))
    with located(path):
        trace = solve(problem)
        comparisons = compare(problem, names) if names else []
    if comparisons:
        document = comparison_document(comparisons, form, templates, alone=not out)
    else:
        document = solution_document(trace, form, exact, templates, alone=not out)
    if out:
        for name, content in {**document.attachments, out.name: document.content}.items():
            write_whole(out.parent / name, content)
    else:
        echo(document.content, nl=False)
    warn((*goal_doubts(problem), *trace.warnings, *document.warnings))


def _format(form: str | None, out: Path | None) -> str:
    if out and out.suffix and not form:
        ending = out.suffix.lower()
        if ending not in _SUFFIXES and ending[1:] not in FORMATS:
            remedy = f"Add --format with one of: {', '.join(FORMATS)}."
            raise InputError(f"the ending {ending} names no format", remedy, place="--out")
        form = ending
    form = (form or "table").lower()
    form = _SUFFIXES.get(f".{form.lstrip('.')}", form.lstrip("."))
    if form not in FORMATS:
        raise InputError(f"unknown format '{form}'", suggest(form, FORMATS), place="--format")
    if form == "pdf" and not out:
        raise InputError("a PDF cannot be shown here", "Add --out FILE.pdf.", place="--format")
    return form


def _problem_and_methods(words: list[str], first: list[str]) -> tuple[Path, list[str]]:
    """An option takes one value, so the further methods after --compare arrive as arguments."""
    from ..reference import METHODS

    if words[1:] and not first:
        remedy = "Give one problem file. Methods to compare go after --compare."
        raise InputError(f"'{words[1]}' is one argument too many", remedy)
    path = min(words, key=lambda word: (word in METHODS, not Path(word).is_file()))
    rest = (word for word in words if word is not path)
    return Path(path), " ".join([*first, *rest]).lower().replace(",", " ").split()
