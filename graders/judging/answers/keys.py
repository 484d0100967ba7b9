"""Whether the text of an answer says what a key says."""

import re
from collections.abc import Sequence
from decimal import Decimal

from ....reference import InputError, Key
from ....reference.expressions import Node, evaluator, parse, substitute
from ...entries import read_entry, split_tuple
from ...marks import Verdict
from ...work import Entry
from ..replay.exact import Exact
from ..replay.following import is_near
from ..replay.words import outcome, says_none
from .phrases import as_intervals, count_in, point_in

_WORST_FIRST: tuple[Verdict, ...] = ("unreadable", "wrong", "imprecise", "correct")
_INFINITY = re.compile(r"([-+−–]?) ?(?:\\?inf(?:ty|inity)?|∞|oo)", re.I)
_INTERVAL = re.compile(r"[(\[\]]((?:[^()\[\]]|\([^()]*\))*[,;](?:[^()\[\]]|\([^()]*\))*)[)\]\[]")
_UNION = re.compile(r"(?:[\s,;.Uu∪]|and|or|\\cup)*")
_EVERYWHERE = re.compile(r"r|ℝ|everywhere|always|all (?:x|real\w*(?: numbers)?)", re.I)
_SAMPLES = tuple(Decimal(n) / 1000 for n in (137, 731, 1293, 2417, 5113, 11710, -419, -1871, -3307))
_AGREEMENT = Decimal("1e-9")
_ENDLESS = Decimal("inf")
_LONGEST = 500


def verdict_on(exact: Exact, question: str, key: Key, text: str) -> Verdict:
    if len(text) > _LONGEST:
        return "unreadable"
    if key.kind == "expression":
        return _expression(exact, key.value, text)
    if key.kind == "intervals":
        return _intervals(exact, question, key.value, text)
    if key.kind == "word":
        return _word(key.value, text)
    if says_none(text):
        return "wrong"
    if key.kind == "count":
        value = _entries(count_in(text))[0].value
        return "unreadable" if value is None else "correct" if value == key.value else "wrong"
    text = point_in(text, len(key.value) if key.kind == "numbers" else 1)
    entries = _entries(text, several=key.kind == "numbers")
    if key.kind == "range" and len(entries) == 1:
        return _number(exact, question, entries[0], *key.value)
    values = [key.value] if key.kind == "number" else key.value
    return _numbers(exact, question, entries, values)


def _word(right: str, text: str) -> Verdict:
    if right == "none":
        return "correct" if says_none(text) else "wrong"
    said = outcome(text)
    if said == right or (right == "does not settle" and said in ("fails", "diverges")):
        return "correct"
    if said == "fails" and right != "converges":
        # It says that the run fails, and not how.
        return "imprecise"
    return "wrong" if said else "unreadable"


def _entries(text: str, several: bool = False) -> list[Entry]:
    text = re.sub(r"^[^=≈∈]{1,20}[=≈∈] *(?=[(\[])", "", text.rstrip(". "))
    parts = split_tuple(text) or (several and split_tuple(f"({text})")) or [text]
    return [read_entry(part) for part in parts]


def _numbers(
    exact: Exact, question: str, entries: Sequence[Entry], values: Sequence[Decimal]
) -> Verdict:
    if len(entries) != len(values):
        return "wrong" if all(entry.value is not None for entry in entries) else "unreadable"
    verdicts = {_number(exact, question, e, v, v) for e, v in zip(entries, values, strict=True)}
    worst: list[Verdict] = [verdict for verdict in _WORST_FIRST if verdict in verdicts]
    return worst[0] if worst else "correct"


def _number(exact: Exact, question: str, entry: Entry, low: Decimal, high: Decimal) -> Verdict:
    if (value := entry.value) is None:
        return "unreadable"
    if not value.is_finite() or not low.is_finite():
        return "correct" if value == low else "wrong"
    nearest = min(max(value, low), high)
    tolerance = exact.tolerance("x" if question == "answer" else question, nearest)
    if is_near(value, nearest, tolerance):
        return "correct"
    has_decimals = entry.unit <= Decimal("0.01") and not exact.problem.significant
    has_digits = has_decimals or abs(value) >= 10 * entry.unit
    return "imprecise" if has_digits and is_near(value, nearest, entry.unit) else "wrong"


def _intervals(
    exact: Exact, question: str, right: Sequence[Sequence[Decimal]], text: str
) -> Verdict:
    if says_none(text):
        return "wrong" if right else "correct"
    text = "(-inf, inf)" if _EVERYWHERE.fullmatch(text) else text
    text = as_intervals(text, exact.problem.worked.variables[0])
    if not _UNION.fullmatch(_INTERVAL.sub("", text)):
        return "unreadable"
    pairs = [re.split(";" if ";" in inside else ",", inside) for inside in _INTERVAL.findall(text)]
    ends = [[_end(part.strip()) for part in pair] for pair in pairs]
    if not ends or any(len(pair) != 2 or None in (e.value for e in pair) for pair in ends):
        return "unreadable"
    ends.sort(key=lambda pair: pair[0].value or 0)
    entries = [end for pair in ends for end in pair]
    values = [entry.value or Decimal(0) for entry in entries]
    if len(ends) == 2 and values[2] < values[1] and -values[0] == values[3] == _ENDLESS:
        # "x > -1 and x < 1" gives one interval, end by end.
        entries = [entries[2], entries[1]]
    verdict = _numbers(exact, question, entries, [end for pair in right for end in pair])
    if verdict == "wrong" and (joined := _joined(exact, entries)) != entries:
        # A rise may be given in two pieces that meet at a flat point.
        return _numbers(exact, question, joined, [end for pair in right for end in pair])
    return verdict


def _joined(exact: Exact, ends: list[Entry]) -> list[Entry]:
    joined = ends[:1]
    for high, low in zip(ends[1:-1:2], ends[2::2], strict=True):
        flat = (
            abs(row["x"] - (low.value or 0)) <= exact.rounding(row["x"]) for row in exact.trace.rows
        )
        if high.value != low.value or not any(flat):
            joined += [high, low]
    return [*joined, ends[-1]]


def _end(text: str) -> Entry:
    if found := _INFINITY.fullmatch(text):
        return Entry(text, Decimal("inf" if found[1] in ("", "+") else "-inf"))
    return _entries(text)[0]


def _expression(exact: Exact, right: Node, text: str) -> Verdict:
    """Equivalence, judged by values round the table's own points and further out."""
    variable = exact.problem.worked.variables[0]
    try:
        constants = {name: each.value for name, each in exact.problem.constants.items()}
        tree = parse(text.rpartition("=")[2].rstrip(". "), (variable, *constants))
        given = evaluator(substitute(tree, constants))
    except InputError:
        return "unreadable"
    expected, function = evaluator(right), evaluator(exact.problem.worked.f)
    points = [v for (_, column), v in exact.values.items() if column[0] in "abx"][:6]
    compared = 0
    for x in (*(point + _SAMPLES[0] / 100 for point in points), *_SAMPLES):
        try:
            function({variable: x})
            value = expected({variable: x})
        except ArithmeticError:
            continue
        try:
            if abs(given({variable: x}) - value) > _AGREEMENT * (1 + abs(value)):
                return "wrong"
            compared += 1
        except ArithmeticError:
            continue
    return "correct" if compared >= 3 else "wrong"
