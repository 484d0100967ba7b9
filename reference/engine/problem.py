"""The checked form of a problem."""

from collections.abc import Callable, Mapping
from copy import deepcopy
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from ..expressions import Node, constant, precision, tidy
from .arrays import entries
from .asking import Question
from .digits import Digits
from .errors import SOLUTION, Errors
from .formula import formula
from .functions import Functions
from .notation import EVALUATIONS, Notation, symbols_for
from .outcome import ROW_LIMIT
from .rubric import Program, Rubric, Tolerance

if TYPE_CHECKING:
    from .method import Method


class Constant(NamedTuple):
    value: Node
    unit: str = ""


class Rival(NamedTuple):
    part: str
    exercise: str
    problem: "Problem"


class Rivals(NamedTuple):
    """The earlier parts that a comparison sets beside a problem."""

    part: str
    """The comparison's own letter."""
    own: str
    """The problem's letter."""
    others: tuple[Rival, ...]


@dataclass(frozen=True, eq=False)
class Problem:
    """Make one with `load_problem`."""

    method: "Method"
    goal: str
    f: Node
    """The function as written: g for a fixed point, and lhs - rhs for an equation."""
    variables: tuple[str, ...]
    inputs: Mapping[str, Any]
    """The method's inputs. A number is a Node, and a list of numbers a tuple of them."""
    stop: Mapping[str, Any]
    """A whole number for `iterations`, and a Node for each tolerance."""
    definition: Mapping[str, Any]
    decimals: int = 4
    labels: Mapping[str, str] = field(default_factory=dict)
    first_index: int = 1
    ask: tuple[Question, ...] = ()
    expect: str | None = None
    """The failure that this problem is meant to show, or `tie`."""
    reveal: str = "hints"
    tolerance: Tolerance = field(default_factory=Tolerance)
    rubric: Rubric = field(default_factory=Rubric)
    submit: str = "table"
    program: Program = field(default_factory=Program)
    along_a_line: bool = False
    """Whether this is the inner problem of a line search."""
    reload: Callable[[Mapping[str, Any]], "Problem"] | None = field(default=None, repr=False)
    """Reads a definition as this one was read, and so with the same plugins."""
    significant: int | None = None
    """The figures asked for in place of decimals. `decimals` then holds the same count."""
    constants: Mapping[str, Constant] = field(default_factory=dict)
    symbolic: Node | None = None
    """f with its constants as symbols, if it has any."""
    allow: tuple[str, ...] = ()
    """The kinds of flaw that are waived."""
    asked_columns: tuple[str, ...] = ()
    """Empty for the method's own."""
    true_value: Node | None = None
    solution: Node | None = None
    """In place of `true_value`, where that is a formula in the first variable."""
    chosen: tuple[str, ...] = ()
    """The given numbers that the student chooses. `inputs` then holds one valid choice."""
    within: tuple[Decimal, Decimal] | None = None
    graph: tuple[Decimal, ...] | None = None
    """The range of the handout's graph, which is empty if it is left to us."""
    rivals: Rivals | None = None

    @cached_property
    def digits(self) -> Digits:
        return Digits(self.significant or self.decimals, bool(self.significant))

    @cached_property
    def stated_f(self) -> Node:
        """f as the task gives it."""
        return tidy(self.symbolic or self.f)

    @property
    def worked(self) -> "Problem":
        """The problem whose table is filled in. It is this one, except in a line search."""
        return self._inner or self

    @cached_property
    def _inner(self) -> "Problem | None":
        # One that held itself would outlive its use, until the collector's rare full round.
        worked = self.method.worked(self)
        return None if worked is self else worked

    @cached_property
    def columns(self) -> tuple[str, ...]:
        """Those of the table that is asked for."""
        return self.asked_columns or self.worked.method.columns(self.worked)

    @cached_property
    def all_columns(self) -> tuple[str, ...]:
        """Those of a trace's rows: the method's own, asked for or not, and any errors."""
        return tuple(dict.fromkeys((*self.worked.method.columns(self.worked), *self.columns)))

    @cached_property
    def errors(self) -> Errors:
        """What its errors measure, with the formulas of those alone that are asked for."""
        errors = self.worked.method.errors(self.worked) if self.asked_columns else None
        asked = {c: errors.formulas[c] for c in self.columns if errors and c in errors.formulas}
        return replace(errors, formulas=asked) if errors and asked else Errors(formulas={})

    @cached_property
    def functions(self) -> Functions:
        is_root = self.goal == "root" or self.method.function_key == "g"
        own = self.method.own_functions(self) | ({SOLUTION: self.solution} if self.solution else {})
        return Functions(self.f, self.variables, is_root, is_root and self.method.compares, own)

    @cached_property
    def notation(self) -> Notation:
        if self.worked is not self:
            return self.worked.notation
        letter = "φ" if self.along_a_line else self.method.function_key
        letter = letter if len(letter) == 1 else "f"
        labels = self.method.symbols(self) | dict(self.labels)
        kind = self.functions.is_root, self.functions.is_squared
        symbols = symbols_for(letter, self.variables, *kind, self.first_index, *labels.items())
        return Notation({**symbols, **self.errors.symbols}, self.givens, self.chosen)

    @cached_property
    def titles(self) -> dict[str, str]:
        """Each column's title in a file: its key, unless it or its point has a label."""
        points = {c: EVALUATIONS[c][1].split(" ")[0] for c in self.columns if c in EVALUATIONS}
        labelled = {c for c in self.columns if c in self.labels or points.get(c) in self.labels}
        return {c: self.notation.symbols[c] if c in labelled else c for c in self.columns}

    @cached_property
    def tex(self) -> dict[str, str]:
        """Each column's title in a document."""
        return {column: self.notation.formula_tex(column) for column in self.all_columns}

    @cached_property
    def givens(self) -> dict[str, Node]:
        """Each given number by its name in formulas: `a`, `b`, `x0`, `points_1`, `width`."""
        givens = {"true_value": self.true_value} if self.true_value else {}
        for key, value in (*self.inputs.items(), *self.stop.items()):
            if isinstance(value, Node):
                givens[key] = value
            elif isinstance(value, int):
                givens[key] = Node("number", text=str(value))
            elif key == "interval":
                givens["a"], givens["b"] = value
            elif isinstance(value, tuple):
                givens.update(entries(key, value))
        return givens

    @property
    def iterations(self) -> int | None:
        return self.stop.get("iterations")

    @cached_property
    def row_limit(self) -> int:
        asked = (self.iterations or 0) + self.method.start_rows
        return max(ROW_LIMIT, asked, self.inputs.get("n", 0))

    def number(self, name: str) -> Decimal:
        """The value of a given number."""
        return constant(self.givens[name])

    def value(self, text: str, **inputs: Decimal) -> Decimal:
        """The value of a formula in the given numbers, such as `g(a)`. It may raise `Ended`."""
        used = formula(text)
        values: dict[str, Any] = {n: self.number(n) for n in used.names if n not in inputs}
        with precision(50):
            return used.evaluate(values | inputs | {n: self.functions[n] for n in used.calls})

    def holds(self, test: str, **inputs: Decimal | int) -> bool:
        """Whether a comparison of the given numbers is true."""
        return formula(test).holds(self.value(test, **{k: Decimal(v) for k, v in inputs.items()}))

    def places(self, column: str) -> int:
        """The decimals to print in a column."""
        return 0 if column in self.worked.method.counts else self.decimals

    def digits_in(self, column: str) -> Digits:
        return Digits(0) if column in self.worked.method.counts else self.digits

    def to_dict(self) -> dict[str, Any]:
        """Plain data that `load_problem` reads back, with the function in Python syntax."""
        return deepcopy(dict(self.definition))

    def changed(self, **keys: Any) -> "Problem":
        """This problem with other values for some keys. None removes a key."""
        assert self.reload
        return self.reload({**self.definition, **keys})

    def __reduce__(self) -> tuple[Any, ...]:
        return self.reload, (dict(self.definition),)
