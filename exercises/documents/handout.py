"""What a handout shows of one exercise. It holds no answer, so no template can give one away."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import partial

from ...files.translation import ENGLISH, Locale
from ...files.writing import safe_name
from ...reference import Problem, Trace, solve, wording
from ...reference.analysis.questions import OUTCOMES
from ...reference.analysis.ranking import COMPARISONS, LEVEL, parts_of
from ..languages import languages_of
from ..plots.task_graph import task_graph
from ..releases.release import Variant
from ..starter_files import starter
from .answer_sheet import Stamps, stamps
from .printed_table import PrintedTable, blank_table
from .statement import instructions

_CHOICES = {"kind": ("minimum", "maximum", "neither"), "outcome": ("converges", *OUTCOMES.values())}
_NUMBERS = ("iterations", "evaluations", "reduction", "order")


@dataclass(frozen=True)
class Blank:
    """A question beside the table."""

    name: str
    text: str
    is_number: bool


@dataclass(frozen=True)
class Task:
    id: str
    title: str
    points: str
    variant: str
    text: str
    """Markdown with TeX."""
    file: str
    """The name of the file to hand in."""
    stamps: Stamps
    table: PrintedTable | None = None
    decimals: int = 0
    """The most that a cell needs."""
    questions: Sequence[Blank] = ()
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The words to pick from, by a column's title or a question's name."""
    starter: str = ""
    """The starter file, where a program is handed in and there is no table."""
    graph: str = ""
    """Of the function, as SVG, if the problem asks for it."""
    locale: Locale = ENGLISH


def _most_decimals(trace: Trace) -> int:
    digits, cells = trace.problem.digits, (trace.rows[row - 1][key] for row, key in trace.asked)
    if not digits.are_significant:
        return digits.count
    places = (digits.places(cell) for cell in cells if isinstance(cell, Decimal))
    # Smaller values are written with a power of ten.
    return min(max([0, *places]), digits.count + 3)


def task_of(student: str, variant: Variant) -> Task:
    """For a variant that has not been solved yet."""
    return task_for(student, variant, solve(variant.problem, quick=True))


def task_for(student: str, variant: Variant, trace: Trace) -> Task:
    problem, locale, stamped = trace.problem, variant.locale, stamps(student, variant)
    text, name = instructions(problem, variant.prompt, locale), safe_name(variant.exercise)
    points = locale.say(f"{variant.points:g} point{'s' * (variant.points != 1)}")
    heading = variant.exercise, variant.own_title, points, variant.code, text
    task = partial(Task, *heading, graph=task_graph(problem, locale), locale=locale)
    if problem.submit == "code":
        file = name + languages_of(problem)[0].suffixes[0]
        return task(file, stamped, starter=_starter(problem, stamped))
    titles = {**problem.titles, **{question.name: question.name for question in problem.ask}}
    parts = (*parts_of(problem), LEVEL) if problem.rivals else ()
    offered = _CHOICES | dict.fromkeys(COMPARISONS.values(), parts)
    choices = {titles[key]: words for key, words in offered.items() if key in titles}
    table, blanks = blank_table(trace), _blanks(problem, locale)
    return task(f"{name}.csv", stamped, table, _most_decimals(trace), blanks, choices)


def how_to_hand_in(tasks: Sequence[Task], formats: Sequence[str]) -> str:
    """For a handout that cannot be typed into. Empty if the tables are for paper alone."""
    names = [task.file.removesuffix("csv") for task in tasks if task.table]
    endings = [form for form in formats if form in ("csv", "xlsx")]
    if not (names and endings):
        return ""
    example = " or ".join(f"`{names[0]}{ending}`" for ending in endings)
    words = f"Enter each table in its answer sheet, such as {example}, and hand that in."
    return tasks[0].locale.say(words)


def _blanks(problem: Problem, locale: Locale) -> list[Blank]:
    method = problem.worked.method
    is_a_point = method.several_variables and method.answer == "x"
    numbers = _NUMBERS if is_a_point else (*_NUMBERS, "answer")
    return [
        Blank(each.name, locale.say(wording(problem, each)), each.name in numbers)
        for each in problem.ask
    ]


def _starter(problem: Problem, stamped: Stamps) -> str:
    # Python reads "coding:" on the first two lines as an encoding, so no ID may stand there.
    lines = ["Leave the lines below as they are: they say whose file this is.", ""]
    lines += [f"{label}: {' '.join(text.split())}" for label, text in stamped]
    mark = languages_of(problem)[0].comment
    if mark == "//":
        # A backslash would join the next line to a comment in C, or start an escape in Java.
        lines = [line.replace("\\", "/") for line in lines]
    return "".join(f"{mark} {line}".rstrip() + "\n" for line in lines) + "\n" + starter(problem)
