"""Feedback as plain text, for `check` and for pytest."""

import math
import textwrap

from ...reference import Problem
from ..disclosure import disclosed
from ..marks import Answer, Cell, Marks
from .findings import carried, findings
from .marked_table import Given, MarkedTable, marked_table
from .provisional import NOTICE
from .quoting import printable, quoted
from .verdicts import LOOKS, correction, counts

_WIDTH = 88
_LONGEST_CELL, _LONGEST_ANSWER = 24, 60
_MOST_ROWS = 30


def feedback_text(problem: Problem, marks: Marks) -> str:
    """What the feedback page says, without the task and the plot. It has no final newline."""
    marks = disclosed(problem, marks)
    name = f"{printable(marks.file)}: " if marks.file else ""
    notes = [_wrap("Note:  ", note) for note in marks.notes]
    reasons = [_wrap("Check: ", reason) for reason in marks.attention]
    if marks.score is None:
        heading = f"{name}could not be read, so it has no mark"
        return "\n".join([heading, "", _wrap("Cause: ", marks.message), *reasons, *notes])
    heading = name + _score(marks.score) + ", provisional" * bool(reasons)
    notice = "\n".join([NOTICE, *reasons]) if reasons else ""
    try:
        tally, *details = _details(problem, marks, notes)
    except Exception as error:
        # Work that cannot be set out must cost neither its mark nor the files after it.
        tally, details = "", [f"The details cannot be shown ({type(error).__name__}): our fault."]
    return "\n\n".join(filter(None, [heading + tally, notice, *details]))


def _details(problem: Problem, marks: Marks, notes: list[str]) -> list[str]:
    """The count of verdicts for the heading, then each paragraph."""
    tally = ", ".join(f"{count} {verdict}" for verdict, count in counts(marks).items())
    found = findings(problem, marks)
    said = [_wrap("Also:  " if n else "First: ", text) for n, text in enumerate(found)]
    table = marked_table(problem, marks)
    return [
        # A program's score is not a count of its cells.
        f" ({tally})" if tally and not table.from_program else "",
        "\n".join([*said, *notes]),
        _table(problem, table),
        textwrap.fill(carried(problem, marks), _WIDTH),
        _expected(problem, table),
        _listing("Your answers:", [_answer(answer) for answer in marks.answers]),
    ]


def _score(score: float) -> str:
    """Rounded down, so that it is never 100% for less than full marks."""
    return "full marks" if score >= 1 else f"{min(999, math.floor(round(score * 1000, 6))) / 10:g}%"


def _table(problem: Problem, table: MarkedTable) -> str:
    columns, rows, from_program = table
    if not rows:
        return ""
    shown = table.near_first_fault(_MOST_ROWS)
    symbol = problem.notation.symbol
    lines = [[symbol("k"), *(f"{symbol(column)}  " for column in columns)]]
    lines += [[str(row.k), *map(_cell, row.cells)] for row in shown]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    text = ["  " + "  ".join(map(str.rjust, line, widths)).rstrip() for line in lines]
    if len(shown) < len(rows):
        text.append(f"  ({len(shown)} of {len(rows)} rows)")
    if from_program:
        text.insert(0, "The steps of your program:")
    used = {cell.verdict for row in shown for cell in row.cells if cell}
    key = [
        f"  {look.letter} {verdict}: {look.meaning}"
        for verdict, look in LOOKS.items()
        if verdict in used and verdict != "correct"
    ]
    return "\n".join([*text, "", *key] if key else text)


def _cell(cell: Cell | Given | None) -> str:
    if cell is None:
        return ""
    letter = LOOKS[cell.verdict].letter if isinstance(cell, Cell) else " "
    return f"{quoted(cell.given, _LONGEST_CELL)} {letter}"


def _answer(answer: Answer) -> str:
    given = f"{quoted(answer.given, _LONGEST_ANSWER)} " if answer.given else ""
    expected = f", expected {answer.expected}" if correction(answer) else ""
    return f"{answer.question.replace('_', ' ')}: {given}({answer.verdict}{expected})"


def _expected(problem: Problem, table: MarkedTable) -> str:
    symbol = problem.notation.symbol
    lines = [
        f"{symbol(column)} at {symbol('k')} = {row.k}: {cell.expected}"
        for row in table.near_first_fault(_MOST_ROWS)
        for column, cell in zip(table.columns, row.cells, strict=True)
        if isinstance(cell, Cell) and correction(cell)
    ]
    return _listing("Expected, going on from your own earlier values:", lines)


def _listing(heading: str, lines: list[str]) -> str:
    return "\n  ".join([heading, *lines]) if lines else ""


def _wrap(lead: str, text: str) -> str:
    """Later lines are indented, so that a student's text cannot pass for a line of ours."""
    wrapper = textwrap.TextWrapper(
        _WIDTH - len(lead), break_on_hyphens=False, break_long_words=False
    )
    lines = (part for line in text.split("\n") for part in wrapper.wrap(printable(line)))
    return lead + f"\n{' ' * len(lead)}".join(lines)
