"""Looking over a function for what a method takes for granted. Each finding is one sentence."""

from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from itertools import groupby, pairwise

from ..engine import Problem, Trace
from ..expressions import Evaluator, Node, call, evaluator, names, rational, walk

_SAMPLES = 64
_FAILURES = {
    "diverged": "The iterates diverge from this start.",
    "cycle": "The iterates cycle and never converge.",
    "zero-denominator": "A denominator is zero in the last step.",
    "undefined": "The last step is undefined.",
    "limit": "The run ends without meeting its stop rule.",
}


def failure(trace: Trace) -> Iterator[str]:
    if not trace.failed or trace.stopped == trace.problem.expect:
        return
    if trace.stopped != "undefined" or not trace.gap:
        yield _FAILURES[trace.stopped]
        return
    (order, point), problem = trace.gap, trace.problem.worked
    order = "f" if problem.functions.at("f", *point) is None else order
    where = ", ".join(f"{v} = {_near(x)}" for v, x in zip(problem.variables, point, strict=True))
    yield f"{problem.notation.symbols[order]} is undefined at {where}, so the run ends there."


def defined(problem: Problem, smooth: bool = False) -> Iterator[str]:
    """f has a value all through the interval, and so has f' if the method needs it `smooth`."""
    points = grid(problem)
    variable = problem.variables[0]
    for node in walk(problem.f):
        for part, is_pole in _critical_parts(node):
            if (is_pole or smooth) and (x := _zero_of(part, variable, points)) is not None:
                what = "f has a pole or a gap" if is_pole else "f' is undefined"
                yield f"{what} inside the interval, near {variable} = {_near(x)}."
                return
    if any(node.kind == "call" or node.kind == "^" for node in walk(problem.f)):
        gaps = (x for x in points[1:-1:4] + points[-2:-1] if problem.functions.at("f", x) is None)
        if (x := next(gaps, None)) is not None:
            yield f"f is undefined inside the interval, near {variable} = {_near(x)}."


def _near(x: Decimal) -> str:
    return f"{round(float(x), 8) + 0:.4g}"


def unimodal(problem: Problem) -> Iterator[str]:
    """f has one extreme of the kind sought, inside the interval."""
    if gaps := list(defined(problem)):
        yield from gaps
        return
    values = [v for x in grid(problem) if (v := problem.functions.at("f", x)) is not None]
    sign = -1 if problem.goal == "maximize" else 1
    slopes = [sign * (after - before) for before, after in pairwise(values)]
    turns = [rising for rising, _ in groupby(slope > 0 for slope in slopes if slope)]
    sought = "maximum" if sign < 0 else "minimum"
    if problem.goal == "root":
        if _zero_of(problem.f, problem.variables[0], grid(problem)) is None:
            yield "f has no root inside the interval: the least value of f squared is not zero."
        elif turns != [False, True]:
            yield "f squared is not unimodal on the interval, so the search may miss the root."
    elif len(turns) == 1:
        yield f"f has no {sought} inside the interval: the best point is at an end."
    elif turns != [False, True]:
        yield f"f is not unimodal on the interval, so the search may miss the {sought}."


def one_sign_change(problem: Problem) -> Iterator[str]:
    if gaps := list(defined(problem, smooth=problem.goal != "root")):
        yield from gaps
        return
    values = [problem.functions.at("g", x) for x in grid(problem)]
    signs = [positive for positive, _ in groupby(value > 0 for value in values if value)]
    if len(signs) > 2:
        kind = "roots" if problem.goal == "root" else "stationary points, so f is not unimodal"
        yield f"The interval holds at least {len(signs) - 1} {kind}."
    elif problem.goal != "root" and signs[:1] == [problem.goal == "minimize"]:
        yield _wrong_kind(problem)


def right_kind(trace: Trace) -> Iterator[str]:
    """The point found is the kind of extreme that was sought."""
    opposite = {"minimize": "maximum", "maximize": "minimum"}.get(trace.problem.goal)
    if opposite and not trace.failed and trace.result.get("kind") == opposite:
        yield _wrong_kind(trace.problem)


def ends_in_domain(trace: Trace) -> Iterator[str]:
    """A run that is cut short may end on a point that no further step could start from."""
    functions = trace.problem.worked.functions
    if not trace.failed and functions.at("f", trace.found["x"].number) is None:
        yield "The last point is outside the domain of f."


def smooth_at_iterates(trace: Trace) -> Iterator[str]:
    """At a corner the formula for f' has a value, although f' has none."""
    problem = trace.problem.worked
    if not trace.evaluations["df"]:
        return
    corners = [evaluator(n.args[0]) for n in walk(problem.f) if n.text in ("abs", "sign")]
    variable = problem.variables[0]
    for x in (row["x"] for row in trace.rows if row["x"] is not None):
        if any(_value(each, {variable: x}) == 0 for each in corners) and _slope_jumps(problem, x):
            yield f"f' is undefined at {variable} = {_near(x)}, where f has a corner."
            return


def _slope_jumps(problem: Problem, x: Decimal) -> bool:
    def jump(distance: Decimal) -> Decimal:
        left, right = (problem.functions.at("df", x + side * distance) for side in (-1, 1))
        return abs((right or Decimal(0)) - (left or Decimal(0)))

    return 2 * jump(Decimal("1e-9")) > jump(Decimal("1e-6"))


def _wrong_kind(problem: Problem) -> str:
    found, sought = ("maximum", "minimum")[:: 1 if problem.goal == "minimize" else -1]
    return f"The method ends at a {found}, not a {sought}."


def grid(problem: Problem) -> list[Decimal]:
    low, high = problem.number("a"), problem.number("b")
    inner = [low + (high - low) * n / _SAMPLES for n in range(_SAMPLES + 1)]
    # Points close to the ends show an extreme that lies within the first or the last division.
    edge = (high - low) / 10_000
    return [low, low + edge, *inner[1:-1], high - edge, high]


def sides_of_poles(f: Node) -> Callable[[Mapping[str, Decimal]], list[bool | None]]:
    """A function that tells two points apart if a pole or an edge of f's domain parts them."""
    parts = [part for node in walk(f) for part, is_pole in _critical_parts(node) if is_pole]
    guards = [evaluator(part) for part in parts if names(part)]

    def sides(point: Mapping[str, Decimal]) -> list[bool | None]:
        values = (_value(guard, point) for guard in guards)
        return [None if value is None else value > 0 for value in values]

    return sides


def _critical_parts(node: Node) -> Iterator[tuple[Node, bool]]:
    """The parts whose zeros break `node`, and whether they break f itself or only f'."""
    if node.kind == "/":
        yield node.args[1], True
    elif node.kind == "^" and (power := rational(node.args[1])) is not None and power < 1:
        yield node.args[0], power < 0
    elif node.kind == "call" and node.text == "tan":
        yield call("cos", node.args[0]), True
    elif node.kind == "call" and node.text in ("log", "log10", "abs", "sqrt", "sign"):
        yield node.args[0], node.text.startswith("log")


def _zero_of(part: Node, variable: str, points: list[Decimal]) -> Decimal | None:
    """An inner point where `part` crosses or touches zero."""
    if not names(part):
        return None
    evaluate = evaluator(part)

    def size(x: Decimal) -> Decimal:
        return abs(_value(evaluate, {variable: x}) or Decimal(0))

    known = [(x, v) for x in points if (v := _value(evaluate, {variable: x})) is not None]
    scale = max((abs(value) for _, value in known), default=Decimal(0))
    for (left, before), (x, value), (right, after) in zip(
        known, known[1:], known[2:], strict=False
    ):
        if not value:
            return x
        if before * value < 0:
            return _least(size, left, x)
        if value * after < 0:
            return _least(size, x, right)
        if abs(value) < abs(before) and abs(value) <= abs(after):
            x = _least(size, left, right)
            if size(x) <= scale * Decimal("1e-12"):
                return x
    return None


def _value(evaluate: Evaluator, point: Mapping[str, Decimal]) -> Decimal | None:
    try:
        return evaluate(point)
    except ArithmeticError:
        return None


def _least(size: Callable[[Decimal], Decimal], low: Decimal, high: Decimal) -> Decimal:
    for _ in range(70):
        left, right = low + (high - low) / 3, high - (high - low) / 3
        low, high = (low, right) if size(left) < size(right) else (left, high)
    return low
