"""How much of the marking a student is shown, under the problem's `reveal`."""

from dataclasses import replace

from ..reference import Problem
from .marks import FAULTS, Marks


def disclosed(problem: Problem, marks: Marks) -> Marks:
    """The marks as a student may see them.

    `none` names no mistake. It keeps the message of one that the verdicts cannot show, such as a
    program's crash, since nothing else would say why marks were lost.
    """
    items = (*marks.cells, *marks.answers)
    shown = marks
    if problem.reveal != "solution" and any(item.expected is not None for item in items):
        cells = tuple(replace(cell, expected=None) for cell in marks.cells)
        answers = tuple(replace(answer, expected=None) for answer in marks.answers)
        shown = replace(shown, cells=cells, answers=answers)
    if problem.reveal == "none":
        shows_a_fault = any(item.verdict in FAULTS for item in items)
        kept = (each for each in marks.mistakes if each.row is None or not shows_a_fault)
        shown = replace(shown, mistakes=tuple(replace(each, id="withheld") for each in kept))
    return shown
