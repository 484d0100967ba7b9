"""Provisional marks, in groups of like cases that one decision can settle."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ...files.writing import inert
from ..marks import ABSENT
from ..results import ACCEPT, ACCEPT_ABSENT, StudentResult

NOTICE = "This mark is provisional: a person should check it, and it may change."

# Counts, places and a student's own text differ between cases that are alike.
_PARTICULARS = re.compile(r"(?<!\w)'[^']*'|\S+\.\w{2,5}\b|(?:line|page|cell|row|table) \d|[\W\d]")


class Group(NamedTuple):
    """The students whose marks for one exercise are provisional for the same reason."""

    exercise: str
    reason: str
    """As it was given for the first of them."""
    students: list[StudentResult]

    @property
    def lacks_columns(self) -> bool:
        return self.reason.startswith(ABSENT)

    @property
    def acceptance(self) -> str:
        """The lines of overrides.csv that let these marks stand."""
        from ...exercises.documents.answer_sheet import csv_text

        if self.lacks_columns:
            return csv_text([("all", self.exercise, ACCEPT_ABSENT)]).rstrip()
        return csv_text((inert(each.id), self.exercise, ACCEPT) for each in self.students).rstrip()


def likeness(reason: str) -> str:
    """What is left of a reason without the particulars of its case."""
    return reason if reason.startswith(ABSENT) else _PARTICULARS.sub("", reason)


def groups(students: Sequence[StudentResult]) -> list[Group]:
    """The largest first. A mark with several reasons stands in several."""
    cases: dict[tuple[str, str], dict[str, tuple[StudentResult, str]]] = defaultdict(dict)
    for student in students:
        for done in student.exercises:
            for reason in done.marks.attention if done.marks and done.is_provisional else ():
                cases[done.exercise, likeness(reason)][student.id] = student, reason
    found = []
    for (exercise, _), its in cases.items():
        who, reasons = zip(*its.values(), strict=True)
        found.append(Group(exercise, reasons[0], list(who)))
    return sorted(found, key=lambda group: -len(group.students))
