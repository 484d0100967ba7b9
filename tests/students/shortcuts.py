"""Students who leave things out, guess, or copy a row."""

from dataclasses import replace

from .student import work
from .task import Rule

VALUES = ("fx", "dfx", "f1", "f2", "f3", "fm", "fu", "fB", "fG", "fW", "fR", "fT", "fP")
VALUES += ("gx", "ggx", "slope", "k1", "k2", "k3", "k4", "F1", "F2")
CHOOSES = ("golden", "fibonacci", "dichotomous", "bisection")
"""The methods whose points follow from the choices alone, and that choose between two sides."""


def without(table, places):
    rows = [
        {column: text for column, text in row.items() if (k, column) not in places}
        for k, row in enumerate(table.rows, 1)
    ]
    return replace(table, rows=rows)


def without_values(table):
    return without(table, [place for place in table.asked() if place[1] in VALUES])


def without_unchanged_ends(table):
    """None where no end stays."""
    same = [
        (k + 1, end)
        for k in range(1, len(table.rows))
        for end, other in ("ab", "ba")
        if end in table.columns
        and table.rows[k][end] == table.rows[k - 1][end]
        and table.rows[k][other] != table.rows[k - 1][other]
    ]
    return without(table, same) if same else None


def with_final_interval(problem, habit, rng):
    """No values, and the interval that the last cut leaves on a line of its own."""
    if problem["method"] not in (*CHOOSES, "interval-halving") or problem["method"] == "fibonacci":
        return None
    longer = work(problem, habit, rng, rule=Rule("stopped-late", pick=1))
    if longer.stuck or len(longer.rows) < 3:
        return None
    table = without_values(longer)
    table.rows[-1] = {end: table.rows[-1][end] for end in "ab"}
    return table


def with_errors(table, places, rng):
    """These cells are far off, and the rest of the table is as it should be."""
    rows = [dict(row) for row in table.rows]
    for k, column in places:
        text = rows[k - 1][column]
        if column == "kind":
            rows[k - 1][column] = "maximum" if text == "minimum" else "minimum"
        else:
            value, decimals = float(text), len(text.partition(".")[2]) or 4 * (column != "kept")
            error = abs(value) * rng.uniform(0.1, 0.9) + rng.uniform(3, 9)
            rows[k - 1][column] = f"{value + rng.choice([-1, 1]) * error:.{decimals}f}"
    return replace(table, rows=rows)


def with_bad_values(table, rng):
    return with_errors(table, [place for place in table.asked() if place[1] in VALUES], rng)


def guessed_sides(problem, habit, rng):
    """The table, with no values, and the share of its sides that the student guessed wrongly."""
    if problem["method"] not in CHOOSES:
        return None, 0
    table = work(problem, habit, rng, rule=Rule("wrong-side", "guesses", rng.getrandbits(60)))
    shown = [is_wrong for row, is_wrong in table.guesses if row < len(table.rows)]
    if table.stuck or table.meaningless or not shown:
        return None, 0
    return without_values(table), sum(shown) / len(shown)


def with_first_row_copied(problem, habit, rng):
    table = work(problem, habit, rng)
    if table.stuck or len(table.rows) < 2 or table.rows[0].keys() != table.rows[1].keys():
        return None
    copied = replace(table, rows=[table.rows[0], dict(table.rows[0]), *table.rows[2:]])
    is_plain = len(table.rows[0]) > 1 and len(copied.departures(table, problem)) > 1
    return copied if is_plain and (2, "x") not in table.given else None


def invented_iterates(problem, rng):
    """Newton's table with made-up points on the way to the root, and the true values there."""
    table = work(problem, "rounds")
    start, root, decimals = float(problem["x0"]), table.result, problem["decimals"]
    shares = sorted(rng.uniform(0.05, 0.6) for _ in table.rows[1:])
    rows = [table.rows[0]]
    for share, row in zip(shares, table.rows[1:], strict=True):
        x = round(start + share * (root - start), decimals)
        there = work(problem | {"x0": x}, "rounds").rows[0]
        rows.append({column: there.get(column, "0") for column in row})
    return replace(table, rows=rows)
