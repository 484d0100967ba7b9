"""What runs in the browser: the typed table becomes an answer sheet, and `check` marks it.

The page sends a request as JSON and gets JSON back. It knows no mathematics.
"""

import json
import sysconfig
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import invalidate_caches
from pathlib import Path
from typing import Any

from markupsafe import Markup

from ...exercises.documents.answer_sheet import sheet_csv
from ...exercises.documents.markup.markdown import to_inline_html
from ...exercises.documents.printed_table import PrintedTable
from ...exercises.documents.solution import solution_of
from ...exercises.specs.variant import Variant
from ...files.rendering import render
from ...files.translation import Locale
from ...reference import METHODS, Problem, fixed, load_problem, solve
from ...reference.expressions.prepared import adopt
from ...reference.problems.plugins import Plugin
from ..checking import check_bytes
from ..marks import FAULTS, Marks
from ..pages.marked_table import k_of
from ..pages.marked_work import marked_work
from ..pages.quoting import printable_lines
from .hints import hint, next_step, run_of

Request = Mapping[str, Any]


@dataclass(frozen=True)
class _Spoken(Locale):
    """A locale that has all its messages with it, and so needs neither babel nor a catalogue."""

    commas: bool = False

    @property
    def has_commas(self) -> bool:  # pyright: ignore[reportIncompatibleVariableOverride]
        return self.commas


class Tutor:
    def __init__(self, locale: str = "{}") -> None:
        given = json.loads(locale)
        self.locale = _Spoken(**given | {"own": tuple(given.get("own", {}).items())})

    def answer(self, text: str) -> str:
        request = json.loads(text)
        if request["do"] == "adopt":
            return json.dumps(_adopt(request))
        problem = _problem(request)
        marks = check_bytes(problem, "practice.csv", answer_sheet(problem, request))
        if request["do"] == "mark":
            return json.dumps(self._marked(problem, marks, request))
        if request["do"] == "solution":
            solution = solution_of(run_of(problem, marks), locale=self.locale)
            return json.dumps({"html": self._html("solution", solution=solution)})
        sections = {"hint": hint, "step": next_step}[request["do"]](problem, marks)
        return json.dumps({"html": self._html("help", sections=sections)})

    def _marked(self, problem: Problem, marks: Marks, request: Request) -> dict[str, Any]:
        """The marks of the whole sheet, but no word of the rows that have not been reached."""
        is_whole = request["isFinal"] or (marks.score == 1 and not request["isOpen"])
        shown = marks if is_whole else _so_far(marks)
        work = marked_work(problem, shown, self.locale) if marks.score is not None else None
        last = k_of(problem, max((cell.row for cell in shown.cells), default=1))
        faults = [each for each in (*shown.cells, *shown.answers) if each.verdict in FAULTS]
        html = self._html(
            "feedback",
            marks=shown,
            work=work,
            is_whole=is_whole,
            is_clean=not faults,
            last=f"{problem.notation.symbol('k')} = {last}",
            printable_lines=printable_lines,
        )
        return {
            # A rising score would tell how long an open table is.
            "score": (marks.score or 0) if is_whole or not request["isOpen"] else 0,
            "isSolved": is_whole and marks.score == 1,
            "cells": [[c.row - 1, problem.columns.index(c.column), c.verdict] for c in shown.cells],
            "answers": {answer.question: answer.verdict for answer in shown.answers},
            "html": html,
            "plot": work.plot if work else "",
        }

    def _html(self, name: str, **context: Any) -> str:
        tools = {"locale": self.locale, "line": to_inline_html, "picture": Markup}
        return render(f"practice/{name}.html.j2", **tools, **context)


def answer_sheet(problem: Problem, request: Request) -> bytes:
    rows = [[str(k), *row] for k, row in enumerate(request["rows"], problem.first_index)]
    table = PrintedTable(["k", *problem.titles.values()], [], rows)
    return sheet_csv(table, request["answers"], [("exercise", "practice")], None).encode()


def rehearse() -> None:
    """Do everything once, so that what is imported and compiled late is ready for the student."""
    adopt([])
    tutor = Tutor()
    # One that compares values and one that takes derivatives, between them, load nearly all.
    for method in (m for m in METHODS.values() if m.rounded_ratio or m.picture == "tangents"):
        definition = {**method.example, "method": method.name, "f": "x^2 + exp(-x)"}
        trace = solve(problem := load_problem(definition))
        rows = [[fixed(row[key], 4) for key in problem.columns] for row in trace.rows[:2]]
        rows[0][-1] = "17"
        request = {"definition": problem.to_dict(), "plugins": [], "rows": rows, "answers": {}}
        for action in ("mark", "hint", "step"):
            tutor.answer(json.dumps(request | {"do": action, "isFinal": False, "isOpen": False}))


def _adopt(request: Request) -> None:
    """Take on an exercise's derivatives, and the package that its plugin is from."""
    adopt(request["derivatives"])
    for name, text in request["files"].items():
        path = Path(sysconfig.get_path("purelib"), name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
        invalidate_caches()


def _problem(request: Request) -> Problem:
    plugins: Sequence[Plugin] = [Plugin(name, source) for name, source in request["plugins"]]
    # What an assignment withholds is no secret here, where the solution is a button away.
    definition = {**request["definition"], "reveal": "solution"}
    return Variant("", "", 0, "", definition, plugins=tuple(plugins)).problem


def _so_far(marks: Marks) -> Marks:
    last = max((cell.row for cell in marks.cells if cell.given), default=0)
    is_unread = any(cell.verdict == "unreadable" for cell in marks.cells)
    return replace(
        marks,
        cells=tuple(cell for cell in marks.cells if cell.row <= last),
        answers=tuple(answer for answer in marks.answers if answer.given),
        mistakes=tuple(each for each in marks.mistakes if each.id != "stopped-early"),
        # The others speak of the mark of a whole table.
        notes=marks.notes if is_unread and not marks.cap else (),
        attention=(),
    )
