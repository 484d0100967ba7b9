"""What a method declares. Handouts, marking and plots all follow from it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, ClassVar

from ..expressions import Node
from .asking import Key
from .errors import Errors
from .notation import Convention
from .problem import Problem
from .sheet import Sheet, WrongRule
from .trace import Trace


@dataclass(frozen=True)
class Input:
    """A key that a problem gives for this method."""

    key: str
    kind: str
    """interval, number, positive, share, nonzero, count, vector, triple, matrix, simplex, choice
    or problem. A share lies between 0 and 1."""
    meaning: str
    required: bool = True
    choices: tuple[str, ...] = ()
    default: str = ""
    """The number that stands in for it where it is left out."""


INTERVAL = Input("interval", "interval", "the interval to search, [a, b]")
START = Input("x0", "number", "the starting point")


class Method(ABC):
    name: ClassVar[str]
    title: ClassVar[str]
    """As it stands in a sentence: "golden section search"."""
    inputs: ClassVar[tuple[Input, ...]]
    one_of: ClassVar[tuple[str, ...]] = ()
    """Inputs of which a problem gives exactly one."""
    example: ClassVar[Mapping[str, Any]]
    """A typical problem. The tests that every method must pass run on it."""
    picture: ClassVar[str]
    """brackets, tangents, secants, chords, parabolas, cubics, cobweb, samples or curve. In several
    variables: contours, simplices, crossings, components, trials or slopes."""
    stops: ClassVar[tuple[str, ...]] = ()
    """The stop rules that it takes besides `iterations`."""
    needs_stop: ClassVar[bool] = True
    goals: ClassVar[tuple[str, ...]] = ("minimize", "maximize", "root")
    compares: ClassVar[bool] = False
    """Whether it uses values of f alone, and so finds a root by minimising f squared."""
    function_key: ClassVar[str] = "f"
    """`f`, `g`, `equations`, or nothing where the inputs are all that there is."""
    several_variables: ClassVar[bool] = False
    variables: ClassVar[tuple[str, ...]] = ()
    """If it takes a fixed number of several variables: their usual names."""
    most_variables: ClassVar[int] = 8
    answer: ClassVar[str] = "x"
    """The part of the result that the question `answer` asks for, and that a program returns."""
    sought: ClassVar[str] = ""
    """What that is, where the usual words do not fit: "the last step length"."""
    last_row: ClassVar[str] = "the new point"
    """All that is asked for in the last row, if there are starting rows. Empty for all of it."""
    first_index: ClassVar[int] = 1
    start_rows: ClassVar[int] = 0
    """The rows that hold starting points, which `iterations` does not count."""
    counts: ClassVar[tuple[str, ...]] = ()
    """The columns that hold whole numbers."""
    questions: ClassVar[Mapping[str, str]] = {}
    """The wording of each question that only this method can be asked."""
    aliases: ClassVar[tuple[str, ...]] = ()
    """Other names by which a problem may ask for it."""
    books: ClassVar[Mapping[str, Convention]] = {}
    """How its table looks under each `preset`."""
    slides: ClassVar[bool] = False
    """Whether each row is the last one moved on by a point, so that a list of points will do."""
    rounded_ratio: ClassVar[tuple[str, str] | None] = None
    """If each cut shrinks by an irrational factor: as people round it, and what it comes from."""
    keywords: ClassVar[str] = ""
    """Parts of the names that students give to its function or its table, in several languages."""
    stated: ClassVar[Mapping[str, float | None]] = {}
    """Inputs that a program takes from the handout and not as arguments, with any default."""
    meanings: ClassVar[Mapping[str, str]] = {}
    """What a program's arguments mean, where the usual words do not fit."""

    @abstractmethod
    def columns(self, problem: Problem) -> tuple[str, ...]: ...

    @abstractmethod
    def run(self, sheet: Sheet) -> None:
        """Do the method's work on the sheet, until the sheet ends it."""

    @abstractmethod
    def rule(self, problem: Problem) -> list[str]:
        """The rule as a handout states it, a paragraph each, in `Notation`'s markup."""

    def statement(self, problem: Problem) -> list[str]:
        """The rule in Markdown with TeX, under the problem's own labels."""
        return [problem.notation.markdown(text) for text in self.rule(problem)]

    def task(self, problem: Problem) -> str:
        """What to find, in Markdown with TeX, where that is no extreme and no root of f."""
        return ""

    def heading(self, problem: Problem) -> str:
        """What such a task is about, in plain text."""
        return ""

    def symbols(self, problem: Problem) -> dict[str, str]:
        """Plain text for the columns and given numbers whose keys do not read well."""
        return {}

    def point(self, problem: Problem) -> tuple[str, ...]:
        """The columns of the new point that a row arrives at. None if it may arrive at none."""
        return problem.variables if self.several_variables else ("x",)

    def errors(self, problem: Problem) -> Errors | None:
        """What the columns of errors measure. None if the table can have none."""
        has_errors = "percent" in self.stops and not self.several_variables
        return Errors() if has_errors and "x" in self.columns(problem) else None

    def vectors(self, problem: Problem) -> dict[str, tuple[str, ...]]:
        """The columns that a book may put into one cell, under a pattern for that cell's title."""
        return {}

    def planned_rows(self, problem: Problem) -> int | None:
        """The table's length, if the handout tells it before any work is done."""
        is_fixed = self.needs_stop and list(problem.stop) == ["iterations"]
        return problem.stop["iterations"] + self.start_rows if is_fixed else None

    def rows_to_reach(self, problem: Problem, width: Node) -> int | None:
        """The rows that would narrow the interval to `width`. None leaves it to a trial run."""
        return None

    def stop_words(self, problem: Problem) -> dict[str, str]:
        """When to stop, for the stop rules that this method words in a way of its own."""
        return {}

    def instead(self, key: str, value: Decimal) -> str:
        """What to write for a number that books give under a key which this method lacks."""
        if key == "n" and self.needs_stop:
            return f"For {value} iterations, write `stop: {{iterations: {value}}}`."
        return ""

    def check(self, problem: Problem) -> None:  # noqa: B027
        """Raise an InputError, with the key as its place, if the problem has no trace."""

    def warnings(self, trace: Trace) -> Iterable[str]:
        """Name each precondition that the problem does not meet."""
        return ()

    def fragile(self, trace: Trace, unit: Decimal) -> Iterable[tuple[str, int, str]]:
        """What rounding by `unit` would spoil, though no formula shows it: kind, row and value.

        The kind is `close` for a sign that may turn, and `denominator` for a size that is lost.
        """
        return ()

    def has_own_last_row(self, problem: Problem) -> bool:
        """Whether the last row follows another rule than the others."""
        return False

    def conclude(self, trace: Trace, found: Mapping[str, Any]) -> dict[str, Any]:
        """What the result says beyond the values that `run` noted."""
        return {}

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        """The mistakes that belong to this method. Those common to all are added in marking."""
        return ()

    def key(self, trace: Trace, question: str) -> Key:
        """The answer to one of this method's own `questions`."""
        raise KeyError(question)

    def worked(self, problem: Problem) -> Problem:
        """The problem whose table is filled in: another one, if this method only poses it."""
        return problem

    def refined(self, problem: Problem) -> Problem:
        """A problem whose result may stand for the exact solution that this one approaches."""
        return replace(problem, stop={"iterations": 100 + 2 * (problem.iterations or 0)})

    def own_functions(self, problem: Problem) -> dict[str, Any]:
        """Further functions that this method's formulas call."""
        return {}

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), ()
