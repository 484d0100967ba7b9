"""One exercise's outcome, as a test reports it."""

from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

import pytest

from ...reference import Problem
from ..checking import check
from ..disclosure import disclosed
from ..marks import Marks
from ..pages.terminal import feedback_text
from ..results import rounded
from .escaping import for_log
from .summary import Summary
from .tally import RESULTS

_PROBLEMS = (".yaml", ".yml")


@dataclass(frozen=True)
class Result:
    """It starts as an error, so that a test that breaks off still counts among the points."""

    exercise: str
    possible: float
    student: str | None = None
    status: str = "error"
    marks: Marks | None = None
    feedback: str = "The exercise could not be marked."

    def absent(self, cause: str) -> "Result":
        return replace(self, status="absent", feedback=f"Nothing submitted: {cause}")

    def marked(self, problem: Problem, marks: Marks) -> "Result":
        # Whoever runs pytest may be the student.
        marks = disclosed(problem, marks)
        feedback = feedback_text(problem, marks)
        return replace(self, status=marks.status, marks=marks, feedback=feedback)

    def of_file(self, problem: Problem, folder: Path, name: str | Path) -> "Result":
        """The outcome for the file `name`, which is shown as it was given."""
        if not (folder / name).exists():
            return self.absent(f"there is no file {name}.{_near_miss(folder / name)}")
        marks = check(problem, folder / name, self.exercise)
        return self.marked(problem, replace(marks, file=str(name)))

    @property
    def score(self) -> float | None:
        return self.marks.score if self.marks else None

    @property
    def is_provisional(self) -> bool:
        return self.score is not None and bool(self.marks and self.marks.attention)

    @property
    def earned(self) -> float | None:
        if self.score is None:
            return None
        points = float(rounded(Decimal(str(self.score)) * Decimal(str(self.possible))))
        return self.possible if self.score == 1 else min(points, self.possible)

    def failure(self) -> str:
        """The points come first, because GitLab shows a test's text and not its properties."""
        earned, doubt = self.earned, ", provisional" * self.is_provisional
        points = self.status if earned is None else f"{earned:.10g} of {self.possible:.10g} points"
        return for_log(f"{self.exercise}: {points}{doubt}\n{self.feedback}")

    def record(self, item: pytest.Item) -> None:
        """Attach this to a test, in place of an earlier result of the same name."""
        earlier = [r for r in item.stash.get(RESULTS, []) if r["exercise"] != self.exercise]
        results = item.stash[RESULTS] = [*earlier, self._to_dict(item.nodeid)]
        summary = Summary(results, ())
        totals = {"points": summary.earned, "max_points": summary.possible}
        others = [pair for pair in item.user_properties if pair[0] not in totals]
        item.user_properties[:] = [*others, *((name, f"{n:.10g}") for name, n in totals.items())]

    def _to_dict(self, test: str) -> dict[str, Any]:
        return {
            "test": test,
            "exercise": self.exercise,
            "student": self.student,
            "status": self.status,
            "score": self.score,
            "earned": self.earned,
            "possible": self.possible,
            "feedback": for_log(self.feedback),
            "marks": self.marks.to_dict() if self.marks else None,
        } | ({"provisional": True} if self.is_provisional else {})


def _near_miss(missing: Path) -> str:
    """Names Q1.csv or q1.xlsx where q1.csv is wanted. CI tells capitals apart, unlike a laptop."""
    stem = missing.stem.casefold()
    beside = (path.name for path in missing.parent.glob("*") if not path.name.endswith(_PROBLEMS))
    near = sorted(name for name in beside if name.casefold().startswith(f"{stem}."))
    return f" {near[0]} is there, but the name must match exactly." if near else ""
