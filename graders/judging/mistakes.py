"""Putting each mistake into words, with the student's own numbers and no expected ones."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...reference import Problem, full, rounded
from ...reference.engine.digits import Digits
from ...reference.engine.functions import equations_in
from ...reference.expressions import tidy, to_text
from ..marks import Mistake
from ..work import Place
from .ending import is_early, is_late
from .explaining.account import Account
from .explaining.early_rounding import EARLY_ROUNDING
from .explaining.miscopies import Miscopy
from .explaining.slips import slip_in
from .replay.cells import Judged, in_row
from .replay.comparisons import Decision
from .replay.meanings import Meaning, Number
from .replay.student_sheet import StudentSheet

_MOST_SLIPS = 12
_LONGEST_QUOTE = 24
_LONGEST_FORMULA = 60
_LONGEST_FUNCTION = 120
_SLIPS = {
    "sign": "has the wrong sign.",
    "digit-swap": "has two digits the wrong way round.",
    "shifted-row": "is the value for a neighbouring row.",
}
_REPEAT = "only repeats the row above, so it earns nothing. Each row takes a new step."
_WHOLE_COLUMN = " Nor is any later value in its column right. Check the formula that you use."
_SLIPS_IN_A_COLUMN = 3
_PARTS = {"interval": ("the left end", "the right end")}


def mistakes(account: Account, cells: Sequence[Judged]) -> tuple[Mistake, ...]:
    found: list[Mistake] = []
    for mistake in _of_cells(account, cells):
        if len(found) == _MOST_SLIPS:
            break
        found.append(mistake)
    return (*found, *_of_ending(account))


def _of_cells(account: Account, cells: Sequence[Judged]) -> Iterator[Mistake]:
    sheet, problem = account.marked, account.plain.table.exact.problem
    named, settled = _explanation(account), set()
    if whole := account.other_function or (not account.miscopy and account.rule):
        # Cells past the end of the student's own run tell nothing more.
        settled = {cell.place for cell in cells} - {cell.place for cell in whole.run.cells}
        settled |= {cell.place for cell in whole.explained}
    repeats = {cell.place[0] for cell in cells if cell.cause == "repeat"}
    for n, cell in enumerate(cells):
        row, column = cell.place
        if named and cell.place == (named.row, named.column):
            yield named
            named = None
        elif cell.verdict != "wrong" or cell.place in settled or cell.cause in ("void", "late"):
            continue
        elif row in repeats:
            settled |= {other.place for other in in_row(cells, row)}
            name = "wrong-side" if any(c.side for c in in_row(cells, row)) else "shifted-row"
            yield Mistake(name, row, f"Your row {_k(problem, row)} {_REPEAT}", column)
        elif cell.side:
            yield Mistake("wrong-side", row, _wrong_side(problem, cell.side), column)
        else:
            slip = slip_in(sheet, cell)
            words = _SLIPS.get(slip) or _how_to_get(problem, cell)
            if side_work := _spoilt_by(cell, cells[n + 1 :]):
                slip, words = "arithmetic", _wrong_side_work(problem, side_work)
            if others := _rest_of_column(sheet, cell):
                settled |= others
                words = words.removesuffix(" Work it out again.") + _WHOLE_COLUMN
            words += _why_void(cell, cells[n + 1 : n + 9])
            yield Mistake(slip, row, f"{_subject(problem, cell)} {words}", column)
    if named:
        yield named


def _explanation(account: Account) -> Mistake | None:
    """The one mistake that accounts for many cells."""
    problem = account.plain.table.exact.problem
    if found := account.rule:
        name, words = found.rule.id, problem.notation.plain(found.rule.message)
        words += " Check too that you copied the function rightly." * bool(account.miscopy)
    elif found := account.rounding:
        name = EARLY_ROUNDING
        words = f"You rounded {found.what}, which is too early. Keep more digits as you work."
    elif found := account.miscopy or account.other_function:
        name = found.id
        words = _other_start(problem, found) if found.changes else _other_function(problem, found)
    else:
        return None
    first = found.explained[0]
    where = _subject(problem, first).replace("Your", "your", 1)
    where = f"your row {_k(problem, first.place[0])}" if first.side else where
    message = f"{words} It first shows in {where}."
    return Mistake(name, first.place[0], message, first.place[1])


def _other_function(problem: Problem, miscopy: Miscopy) -> str:
    trees = tidy(miscopy.run.table.exact.problem.f), problem.f
    taken, given = (", ".join(map(to_text, equations_in(tree) or [tree])) for tree in trees)
    if len(given) > _LONGEST_FUNCTION:
        return "Your values are those of another function. Compare yours with the task's."
    return f"Your values are those of {taken}, but the task gives {given}."


def _other_start(problem: Problem, miscopy: Miscopy) -> str:
    if len(miscopy.changes) > 1:
        return "You took the starting numbers in the wrong order."
    [(key, given, taken)] = miscopy.changes
    name, *part = key[1:] if key[0] == "search" else key
    what = problem.notation.symbol(str(name))
    if part[1:]:
        what = f"number {int(part[1]) + 1} in row {int(part[0]) + 1} of {what}"
    elif part:
        index = int(part[0])
        what = _PARTS[name][index] if name in _PARTS else f"number {index + 1} of {what}"
    return f"You took {_short(taken)} for {what}, but the task gives {_short(given)}."


def _of_ending(account: Account) -> Iterator[Mistake]:
    """The student's own rule may explain where they stopped."""
    sheet, other = account.marked, account.other_function
    own = other.run if other else account.own
    problem, length = account.plain.table.exact.problem, sheet.table.length
    iterates = "kind" not in problem.columns
    if is_early(sheet) and is_early(own) and length < account.plain.table.exact.length:
        message = f"Your table ends at {_k(problem, length)}, before the stop rule is met. Go on."
        if sheet.meets_stop:
            message = f"The stop rule is met at {_k(problem, length)} only through a mistake."
        message = message if iterates else "There are more critical points than you list."
        yield Mistake("stopped-early", length + 1, message)
    elif is_late(sheet) and (own is sheet or is_late(own)):
        message = f"The stop rule is met at {_k(problem, sheet.row)}, but your table goes on."
        message = message if iterates else "There are fewer critical points than you list."
        yield Mistake("stopped-late", sheet.row + 1, message)


def _rest_of_column(sheet: StudentSheet, first: Judged) -> set[Place]:
    """The later cells, if a long column of values is wrong throughout and no slip explains it."""
    column = [cell for cell in sheet.cells if cell.entry and cell.place[1] == first.place[1]]
    is_spoilt = len(column) > _SLIPS_IN_A_COLUMN and all(
        cell.holds_a_value and cell.is_evaluation and cell.verdict == "wrong" and not cell.cause
        for cell in column
    )
    if is_spoilt and all(slip_in(sheet, cell) == "arithmetic" for cell in column[:_MOST_SLIPS]):
        return {cell.place for cell in column}
    return set()


def _why_void(cell: Judged, later: Sequence[Judged]) -> str:
    """Why nothing is carried from a cell, if that costs the cells after it."""
    used = (x for c in later if c.cause == "void" and c.computation for x in c.computation.used)
    number = next((x for x in used if x.place == cell.place and x.first.void), None)
    if not number:
        return ""
    why = "It leaves the method no real work to do"
    if not number.first.trivial:
        why = "It lies outside your interval"
    elif cell.place[1] in ("a", "b"):
        why = "It leaves no interval to search"
    return f" {why}, so the cells that you worked out from it earn nothing."


def _spoilt_by(cell: Judged, later: Sequence[Judged]) -> Meaning | None:
    """The wrong side work behind a cell, if the next cell that is at fault confirms it."""
    following = next((other for other in later if other.is_fault), None)
    return following.echoes if following and following.place[1] == cell.place[1] else None


def _wrong_side_work(problem: Problem, reading: Meaning) -> str:
    assert reading.stands_for
    name = problem.notation.symbol(reading.stands_for[1])
    places = max(-(3 * reading.unit).adjusted() - 1, 0) if reading.unit else 4
    value = full(rounded(reading.face, places))
    return f"and later rows follow from {name} ≈ {value}, which is wrong. Work {name} out again."


def _short(value: Decimal) -> str:
    return full(rounded(value, Digits(8, are_significant=True)))


def _how_to_get(problem: Problem, cell: Judged) -> str:
    if not cell.computation:
        return "does not fit the way in which the function bends there."
    if cell.place[1] in problem.worked.method.counts:
        return "is not the number that the rule gives. Count again."
    formulas, inputs = cell.computation.formulas, cell.computation.inputs
    formula = formulas[0]
    if formula.is_copy:
        # The number itself stays unsaid, since it is the expected value.
        source = inputs[formula.names[0]]
        if source.place and source.place[1] in problem.columns:
            whose = "repeat your" if source.entry or source.is_given else "be the"
            where = f"{problem.notation.symbol(source.place[1])} at {_k(problem, source.place[0])}"
            return f"should {whose} {where}."
        formula = next((other for other in formulas if other.is_evaluation), None)
        if not formula:
            return "is not the point that the rule selects."
    own = _own_numbers(problem, [inputs[name] for name in formula.names], cell.place[0])
    if formula.is_evaluation and not problem.worked.functions.order(formula.tree.text):
        return f"is not what the rule gives {f'for {own}' if own else 'in this row'}."
    if formula.is_evaluation:
        name = f" of {problem.notation.symbol(formula.tree.text)}" * (cell.place[1] == "x")
        return f"is not the value{name} at {own or 'the point of this row'}. Work it out again."
    words = f"does not follow from {own}." if own else "does not follow from the rule."
    text = problem.notation.plain(f"`{formula.text}`")
    # The entries of a vector have names of our own, which no handout shows.
    is_ours = any("_" in name and name not in problem.notation.symbols for name in formula.names)
    is_plain = len(text) <= _LONGEST_FORMULA and formula.names and "_prev" not in formula.text
    is_plain = is_plain and not is_ours
    return f"{words} Work out {text} again." if is_plain else f"{words} Work it out again."


def _wrong_side(problem: Problem, decision: Decision) -> str:
    numbers = [decision.inputs[name] for name in decision.tests[0].names]
    own = _own_numbers(problem, numbers, decision.row)
    right = problem.notation.plain(decision.words[not decision.outcome])
    values = f"With {own}" if own else "With the function's values there"
    chose = f"You made the wrong choice at {_k(problem, decision.row)}."
    right = right if ": " in right else right and f"the rule says: {right}"
    return f"{chose} {values}, {right}." if right else chose


def _own_numbers(problem: Problem, numbers: Sequence[Number], row: int) -> str:
    quotes = []
    for number in numbers:
        if number.place and (number.entry or number.is_given):
            entry = number.entry
            text = _clipped(entry.text) if entry else f"{number.first.face.normalize():f}"
            quotes.append((f"{problem.notation.symbol(number.place[1])} = {text}", number.place[0]))
    rows = {at for _, at in quotes}
    texts = [text + f" ({_k(problem, at)})" * (len(rows) > 1) for text, at in quotes]
    if not texts:
        return ""
    listed = " and ".join(filter(None, [", ".join(texts[:-1]), texts[-1]]))
    return f"your {listed}" + f" at {_k(problem, min(rows))}" * (len(rows) == 1 and row not in rows)


def _subject(problem: Problem, cell: Judged) -> str:
    row, column = cell.place
    text = _clipped(cell.entry.text) if cell.entry else ""
    return f"Your {problem.notation.symbol(column)} = {text} at {_k(problem, row)}"


def _k(problem: Problem, row: int) -> str:
    return f"{problem.notation.symbol('k')} = {row - 1 + problem.first_index}"


def _clipped(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else f"{text[: _LONGEST_QUOTE - 1]}…"
