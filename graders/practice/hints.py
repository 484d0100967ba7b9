"""Help at the first place where a table is not yet right: in symbols, and then with its numbers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...exercises.documents.solution import key_of
from ...exercises.documents.symbols import Symbols, powers_of_ten
from ...exercises.documents.working import Section, working
from ...reference import Problem, Step, Trace, stopping
from ...reference.analysis.statement import choosing
from ...reference.expressions import label_tex, tidy, to_tex
from ..judging import exact_for
from ..judging.choice import INVALID_START, as_chosen
from ..marks import Cell, Marks
from ..work import Place

_ASTRAY = 50
"""In units. Rounding does not take a right table so far from the exact one, but a tie does."""
_ALL_RIGHT = Section("", ["Everything is right."])
_TABLE_RIGHT = "Your table is right, and complete."
_COPY = "The value is one that you have already."
_BY_THE_RULE = "Then go by the rule in the task."
_PLAIN = ("min", "max", "largest")
"""Any other function of a formula is the method's own, and the task has words for it."""


def run_of(problem: Problem, marks: Marks) -> Trace:
    """The exact run: from the student's own start, where they chose one that will do."""
    return exact_for(problem if _needs_a_start(problem, marks) else as_chosen(problem, marks)).trace


def hint(problem: Problem, marks: Marks) -> list[Section]:
    """What comes next and by which formula, with no value of the table."""
    if _needs_a_start(problem, marks):
        lines = [choosing(problem), "Tabulate or sketch the function, to see where to start."]
        return [Section("", lines)]
    trace = run_of(problem, marks)
    place = _stuck_at(trace, marks)
    if place is None:
        if not (question := _question(trace, marks)):
            return [_ALL_RIGHT]
        return [Section("", [_TABLE_RIGHT, question[0], *_for_question(trace, marks)])]
    if place[0] > len(trace.rows):
        return [Section("", ["Look at where your table ends.", stopping(problem)])]
    row, column = place
    where = f"${problem.notation.tex['k']} = {row - 1 + problem.first_index}$"
    steps = [] if _is_astray(trace, marks, place) else _leading_to(trace, place, place)
    worked = problem.worked
    lines = _in_symbols(trace.problem.worked, steps) or worked.method.statement(worked)
    return [Section("", [f"The next value is ${problem.tex[column]}$ at {where}.", *lines])]


def next_step(problem: Problem, marks: Marks) -> list[Section]:
    """The working from there to the end of that row."""
    trace = run_of(problem, marks)
    if _needs_a_start(problem, marks):
        rows = {row for row, _ in trace.given}
        starts = [step for step in trace.steps if step.kind == "given" and step.row in rows]
        return [Section("", ["Here is one valid choice."]), *_working(trace, starts)]
    place = _stuck_at(trace, marks)
    if place is None or place[0] > len(trace.rows):
        question = _question(trace, marks) if place is None else None
        if place is None and not question:
            return [_ALL_RIGHT]
        ending = _working(trace, trace.steps[_position(trace, trace.asked[-1]) + 1 :])
        return [*ending, Section("", question or key_of(trace).conclusion[:1])]
    if _is_astray(trace, marks, place):
        return [Section("", ["From your own values:", *_expected(problem, marks, place[0])])]
    last = [each for each in trace.asked if each[0] == place[0]][-1]
    return _working(trace, _leading_to(trace, place, last))


def _needs_a_start(problem: Problem, marks: Marks) -> bool:
    is_invalid = any(mistake.id == INVALID_START for mistake in marks.mistakes)
    return bool(problem.chosen) and (is_invalid or as_chosen(problem, marks) is problem)


def _stuck_at(trace: Trace, marks: Marks) -> Place | None:
    """In the order of the work, which need not be that of the columns. All before it is right."""
    if not marks.cells:
        return next(iter(trace.asked), None)
    order = {place: n for n, place in enumerate(trace.asked)}
    places = ((cell.row, cell.column) for cell in marks.cells if cell.verdict != "correct")
    return min(places, key=lambda place: (place[0], order.get(place, len(order))), default=None)


def _is_astray(trace: Trace, marks: Marks, place: Place) -> bool:
    """Whether the table has rightly taken another way than the exact run."""
    exact = exact_for(trace.problem)

    def is_off(cell: Cell) -> bool:
        right = exact.values.get((cell.row, cell.column))
        if cell.value is None or right is None:
            return False
        return abs(cell.value - right) > _ASTRAY * exact.tolerance(cell.column, right)

    before = (c for c in marks.cells if c.row <= place[0] and c.verdict == "correct")
    return place not in trace.asked or any(map(is_off, before))


def _expected(problem: Problem, marks: Marks, row: int) -> Iterator[str]:
    for cell in marks.cells:
        if cell.row == row and cell.expected and cell.verdict != "correct":
            yield f"${problem.tex[cell.column]} = {powers_of_ten(cell.expected)}$"


def _question(trace: Trace, marks: Marks) -> tuple[str, str] | None:
    """The first that is not yet answered rightly, with its answer."""
    right = {answer.question for answer in marks.answers if answer.verdict == "correct"}
    pairs = zip(trace.problem.ask, key_of(trace).answers, strict=True)
    return next((pair for question, pair in pairs if question.name not in right), None)


def _for_question(trace: Trace, marks: Marks) -> list[str]:
    name = next((each.question for each in marks.answers if each.verdict != "correct"), "")
    if name == "derivative":
        return ["Differentiate term by term, and mind the chain rule."]
    is_of_the_end = name in ("answer", "reduction") and not trace.problem.method.questions
    return ["Start from your last row." if is_of_the_end else "Go through your table row by row."]


def _position(trace: Trace, place: Place) -> int:
    steps = enumerate(trace.steps)
    return max(n for n, s in steps if (s.row, s.name) == place and s.kind in ("cell", "word"))


def _leading_to(trace: Trace, first: Place, last: Place) -> Sequence[Step]:
    """The steps after the asked cell before `first`, up to `last`: side work and choices too."""
    before = trace.asked.index(first)
    opening = [place for place in trace.asked[: before + 1] if place[0] == first[0]]
    # Which values a row takes over is chosen before the first of them.
    if all(_is_copy(trace.steps[_position(trace, place)]) for place in opening):
        before -= len(opening) - 1
    start = _position(trace, trace.asked[before - 1]) + 1 if before else 0
    return trace.steps[start : _position(trace, last) + 1]


def _is_copy(step: Step) -> bool:
    return bool(step.formula and step.formula.is_copy)


def _working(trace: Trace, steps: Sequence[Step]) -> list[Section]:
    if not steps:
        return []
    # The working tells of a failure after its last step, and of only so many rows but the last.
    stopped = trace.stopped if steps[-1] is trace.steps[-1] else "iterations"
    sections = working(
        replace(trace, steps=tuple(steps), rows=trace.rows[: steps[-1].row or 1], stopped=stopped)
    )
    return [each for each in sections if not each.heading.startswith("Rows")]


def _in_symbols(problem: Problem, steps: Sequence[Step]) -> list[str]:
    """Nothing past a choice, which the next formula would give away. Empty if words do better."""
    symbols, lines = Symbols(problem), []
    needed = {value for step in steps for value in step.inputs.values()}
    for step in steps:
        used, value, is_last = step.formula, step.value, step is steps[-1]
        if step.kind == "word":
            return []
        if step.kind not in ("cell", "constant", "decision") or not used or not value:
            continue
        if not all(problem.functions.order(name) or name in _PLAIN for name in used.calls):
            return []
        formula = problem.notation.formula_tex(used.text, symbols.named(step))
        if step.kind == "decision":
            where = " in the row above" * (0 < step.row < steps[-1].row)
            test = f"First test whether ${formula}${where}."
            return [*lines, test, _COPY if _is_copy(steps[-1]) else _BY_THE_RULE]
        is_at_a_point = used.is_evaluation and all(a.kind == "name" for a in used.tree.args)
        if used.is_copy:
            lines += [_COPY] * is_last
        elif is_at_a_point and is_last:
            lines.append(f"Put your point into ${_function(problem, used.tree.text)}$.")
        elif (is_last or value in needed) and symbols.of(value) != formula:
            lines.append(f"Use ${symbols.of(value)} = {formula}$.")
    return lines


def _function(problem: Problem, name: str) -> str:
    name = problem.functions.order(name) if name in ("g", "dg") else name
    arguments, tree = ", ".join(map(label_tex, problem.variables)), problem.functions.tree(name)
    return f"{problem.notation.tex[name]}({arguments}) = {to_tex(tidy(tree))}"
