"""The formulas in which methods are written, such as `a + r*(b - a)` or `f1 < f2`.

One text serves for computing, for marking, for the handout and for the worked solution.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, cached_property

from ..expressions import Evaluator, Node, evaluator, parse, walk
from ..expressions.elementary import FUNCTIONS
from .functions import ARITHMETIC

_RELATION = re.compile(r" (<=|>=|==|<|>) ")
_WORD = re.compile(r"(?<![\w.])([A-Za-z]\w*)(\()?")


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    tree: Node
    """For a comparison, the left side minus the right."""
    relation: str
    """One of < <= > >= ==, or empty."""
    evaluate: Evaluator
    names: tuple[str, ...]
    calls: tuple[str, ...]
    """The problem's functions that it uses: f, df, d2f, g, dg and a method's own."""
    denominators: tuple[Evaluator, ...]

    @cached_property
    def is_copy(self) -> bool:
        return self.tree.kind == "name"

    @cached_property
    def is_evaluation(self) -> bool:
        return self.tree.kind == "call" and self.tree.text in self.calls and self.needs_f

    @cached_property
    def needs_f(self) -> bool:
        """Whether it calls more than plain arithmetic."""
        return any(name not in ARITHMETIC for name in self.calls)

    def holds(self, difference: Decimal) -> bool:
        """Whether the comparison is true when its left side exceeds its right by this much."""
        if difference:
            return self.relation[0] == ("<" if difference < 0 else ">")
        return "=" in self.relation

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return formula, (self.text,)


@cache
def formula(text: str) -> Formula:
    words = [(w, bool(opens)) for w, opens in _WORD.findall(text) if w not in FUNCTIONS]
    names = tuple(dict.fromkeys(word for word, is_call in words if not is_call))
    calls = tuple(dict.fromkeys(word for word, is_call in words if is_call))
    left, *rest = _RELATION.split(text)
    tree = parse(left, names, calls)
    if rest:
        tree = Node("-", (tree, parse(rest[1], names, calls)))
    divisors = [node.args[1] for node in walk(tree) if node.kind == "/"]
    denominators = tuple(evaluator(d) for d in divisors if d.kind != "number")
    return Formula(text, tree, rest[0] if rest else "", evaluator(tree), names, calls, denominators)
