"""Students who copy the problem wrongly, and then work faultlessly."""

import re
from copy import deepcopy

from .student import work

_NUMBER = re.compile(r"(?<![\w.])(?<!\*\*)\d+(?:\.\d+)?")
_SIGN = re.compile(r" [+-] ")
_STARTS = ("interval", "x0", "x1", "points", "simplex", "y0")


def miscopied_function(problem, habit, rng):
    """The table for a formula with one slip of the pen in it."""
    copied = deepcopy(problem)
    if not (place := _place(copied, ("g", "f", "equations"), rng)):
        return None
    holder, key = place
    formula = holder[key]
    found = rng.choice([*_NUMBER.finditer(formula), *_SIGN.finditer(formula)] or [None])
    if not found:
        return None
    text = {" + ": " - ", " - ": " + "}.get(found[0]) or _misread(found[0], rng)
    holder[key] = formula[: found.start()] + text + formula[found.end() :]
    return _worked(problem, copied, habit, rng) if text.strip("0.") else None


def miscopied_start(problem, habit, rng):
    """The table for a start, an end of the interval or a system's number, with one slip in it."""
    copied = deepcopy(problem)
    inner = copied["search"] if problem["method"] == "line-search" else copied
    if not (place := _place(inner, (*_STARTS, "A", "b"), rng)):
        return None
    holder, key = place
    value = holder[key]
    size = float(_misread(f"{abs(value):g}", rng))
    holder[key] = -value if rng.random() < 0.15 else -size if value < 0 else size
    return _worked(problem, copied, habit, rng)


def _place(holder, keys, rng):
    """One formula or number under these keys, as what holds it and its key there."""
    if not (keys := [key for key in keys if key in holder]):
        return None
    key = rng.choice(keys)
    while isinstance(holder[key], list):
        holder, key = holder[key], rng.randrange(len(holder[key]))
    return holder, key


def _misread(digits, rng):
    """One digit changed, two swapped, or the point lost."""
    places = [n for n, letter in enumerate(digits) if letter != "."]
    n = rng.choice(places)
    options = [digits[:n] + rng.choice("0123456789".replace(digits[n], "")) + digits[n + 1 :]] * 3
    if len(places) > 1:
        letters, (i, j) = list(digits), places[-2:]
        letters[i], letters[j] = letters[j], letters[i]
        options += ["".join(letters), digits.replace(".", "")]
    return f"{float(rng.choice(options)):g}"


def _worked(problem, copied, habit, rng):
    """None unless the student finishes a table of the usual kind, which shows the miscopy."""
    if copied == problem:
        return None
    try:
        table, right = work(copied, habit, rng), work(problem, habit, rng)
    except (ArithmeticError, ValueError):
        return None
    if table.stuck or table.meaningless or not len(right.rows) <= 2 * len(table.rows) <= 60:
        return None
    # One value that is repeated, as a best one so far is, shows no more than a slip does.
    shown = {table.rows[k - 1][c] for k, c in table.departures(right, problem) if c != "bound"}
    return table if len(shown) > 1 else None
