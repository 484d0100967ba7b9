"""The sheet on which a method works. Every cell and every decision passes through it.

A method never sees a number. It gets a token for each value and hands tokens back, so the sheet
alone settles what the method goes on with: the exact value, a rounded one, or what a student wrote.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from .arrays import Array, entries, mapped, names_like, shape_of, spelt_out
from .formula import Formula, formula
from .functions import Functions
from .outcome import Ended
from .problem import Problem

Token = Any
Inputs = Mapping[str, Token]
Vector = tuple[Token, ...]
Matrix = tuple[Vector, ...]

SAME = "same"
"""The formula of a value that is copied."""


@dataclass(frozen=True)
class WrongRule:
    """A way of running a method wrongly. On any sheet it gives the table of that mistake."""

    id: str
    message: str
    """What was done and what to do instead. Formulas stand between backticks."""
    formulas: Mapping[str, str] = field(default_factory=dict)
    """The wrong formula to use for each right one."""
    run: Callable[["Sheet"], None] | None = None
    """In place of the method's own."""
    functions: Functions | None = None
    turned: bool = False
    """Whether every choice of a side goes the other way."""


RIGHT_RULE = WrongRule("", "")


class Sheet(ABC):
    """Formulas are given as text, with a token for each name in them.

    A name without a token is one of the problem's given numbers, such as `epsilon`. Texts after
    the first are other honest routes to the same value, which marking accepts as well.
    A tuple of tokens is a vector, and a tuple of those a matrix: see `arrays`.
    """

    def __init__(self, problem: Problem, rule: WrongRule = RIGHT_RULE) -> None:
        self.problem = problem.worked
        self.rule = rule
        self.functions = rule.functions or self.problem.functions
        self.row = 0
        """Counted from 1. Work before the first row belongs to row 0."""
        self.row_limit = self.problem.row_limit
        self.found: dict[str, Any] = {}

    def work(self) -> str:
        """Run the method to its end, and give the reason why it stopped."""
        try:
            (self.rule.run or self.problem.method.run)(self)
        except Ended as end:
            return end.reason
        return "exact"

    def next_row(self) -> None:
        if self.row >= self.row_limit:
            raise Ended("limit")
        self.row += 1

    def cell(self, column: str, text: str, /, *routes: str, **inputs: Token) -> Token:
        """Work out a cell of this row. If the table has no such column, it is side work."""
        return self.compute(column, self._formulas((text, *routes), inputs), inputs)

    def copy(self, column: str, value: Token, /, *routes: str, **inputs: Token) -> Token:
        inputs[SAME] = value
        return self.compute(column, self._formulas((SAME, *routes), inputs), inputs)

    def measure(self, column: str, text: str, /, **inputs: Token) -> None:
        """A cell that nothing goes on from, such as an error. Without a value it stays blank."""
        try:
            self.cell(column, text, **inputs)
        except Ended as end:
            if end.reason not in ("zero-denominator", "undefined"):
                raise

    def vector(self, columns: Sequence[str], text: str, /, *routes: str, **inputs: Token) -> Vector:
        """Work out a vector, with a cell for each entry."""
        texts = self._spelt_out((text, *routes), inputs)
        return tuple(
            self._entry(*each, inputs=inputs) for each in zip(columns, *texts, strict=True)
        )

    def matrix(self, columns: Sequence[Sequence[str]], text: str, /, **inputs: Token) -> Matrix:
        """Work out a matrix. A column that is named twice, by symmetry, is worked out once."""
        (texts,), found = self._spelt_out((text,), inputs), {}
        for row in zip(columns, texts, strict=True):
            for column, own in zip(*row, strict=True):
                if column not in found:
                    found[column] = self._entry(column, own, inputs=inputs)
        return tuple(tuple(found[column] for column in row) for row in columns)

    def given_array(self, key: str, columns: Sequence[str] = ()) -> Array:
        """One of the problem's vectors or matrices. A vector may stand in `columns`."""
        if columns:
            return tuple(self.given(f"{key}_{n}", column) for n, column in enumerate(columns, 1))
        return mapped(self.given, names_like(key, shape_of(self.problem.inputs[key])))

    def decide(
        self, test: str, /, *routes: str, yes: str = "", no: str = "", side: bool = True,
        **inputs: Token,
    ) -> bool:  # fmt: skip
        """Make a comparison. `yes` and `no` say what follows; `side` that it chooses a side."""
        tests = self._formulas((test, *routes), inputs)
        return self.compare(tests, inputs, (no, yes), side) != (side and self.rule.turned)

    def decide_each(
        self, column: str, test: str, cases: Sequence[Inputs], yes: str = "", no: str = ""
    ) -> list[bool]:
        """Make a comparison in each case. This row's `column` is to show how many hold."""
        return [self.decide(test, yes=yes, no=no, side=True, **case) for case in cases]

    def stop(self, reason: str, test: str = "", /, **inputs: Token) -> None:
        """End the run for `reason`, if the test holds or there is none."""
        if self.ends(reason, self._formulas((test,), inputs)[0] if test else None, inputs):
            raise Ended(reason)

    def result(self, **values: Token | tuple[Token, ...] | str) -> None:
        """Note what the method has found so far. The last note stands when the run ends."""
        self.found = values

    @abstractmethod
    def given(self, name: str, column: str = "") -> Token:
        """One of the problem's numbers, which stands in `column` of this row if one is named."""

    @abstractmethod
    def constant(self, name: str, text: str, *routes: str) -> Token:
        """A number that belongs to the method, such as a ratio. People round these."""

    @abstractmethod
    def compute(self, column: str, formulas: list[Formula], inputs: Inputs) -> Token: ...

    @abstractmethod
    def compare(
        self, tests: list[Formula], inputs: Inputs, words: tuple[str, str], side: bool
    ) -> bool: ...

    @abstractmethod
    def ends(self, reason: str, test: Formula | None, inputs: Inputs) -> bool: ...

    def whole(self, value: int) -> Token:
        """A whole number, which nobody rounds."""
        return self.constant("", str(value))

    def word(self, column: str, text: str, why: str = "") -> None:  # noqa: B027
        """A cell that holds a word."""

    def aside(self, column: str, text: str, /, **inputs: Token) -> None:  # noqa: B027
        """A cell that the trace shows and nobody is asked for."""

    def shows(self, column: str, yes: Token, no: Token) -> None:  # noqa: B027
        """State what this row's `column` may come to hold, by the outcome of the next choice."""

    def bracket(self, low: Token, high: Token, *inner: Token) -> None:  # noqa: B027
        """State that `low` lies below `high`, and the inner points between them."""

    def iterate(self, *state: Token, size: int = 1) -> None:  # noqa: B027
        """State all that the next step depends on. The first `size` values are the iterate."""

    def _formulas(self, texts: tuple[str, ...], inputs: dict[str, Token]) -> list[Formula]:
        if self.problem.method.several_variables:
            return self._supplied(self._spelt_out(texts, inputs), inputs)
        wrong = self.rule.formulas
        return self._supplied(tuple(map(wrong.get, texts, texts)) if wrong else texts, inputs)

    def _spelt_out(self, texts: Sequence[str], inputs: dict[str, Token]) -> list[Array]:
        """Each formula entry by entry. In `inputs` too, every array gives way to its entries."""
        texts = [self.rule.formulas.get(text, text) for text in texts]
        for name in (name for text in texts for name in formula(text).names):
            if name not in inputs and type(self.problem.inputs.get(name)) is tuple:
                inputs[name] = self.given_array(name)
        shapes = tuple((key, shape_of(each)) for key, each in inputs.items() if type(each) is tuple)
        for key, _ in shapes:
            inputs.update(entries(key, inputs.pop(key)))
        return [spelt_out(text, shapes) for text in texts] if shapes else texts

    def _entry(self, column: str, *texts: str, inputs: dict[str, Token]) -> Token:
        formulas = self._supplied(texts, inputs)
        own = {name: inputs[name] for each in formulas for name in each.names}
        return self.compute(column, formulas, own)

    def _supplied(self, texts: Sequence[str], inputs: dict[str, Token]) -> list[Formula]:
        formulas, names = _with_names(*texts)
        for name in names:
            if name not in inputs:
                inputs[name] = self.given(name)
        return list(formulas)


@cache
def _with_names(*texts: str) -> tuple[tuple[Formula, ...], tuple[str, ...]]:
    formulas = tuple(map(formula, texts))
    return formulas, tuple(dict.fromkeys(name for each in formulas for name in each.names))
