"""The five laws of docs/marking.md, on seeded random problems for every method."""

import random
from decimal import Decimal

import pytest

from itergrade.exercises.fairness import examine
from itergrade.graders.judging import judge
from itergrade.graders.work import Entry, Work
from itergrade.reference import load_problem, solve
from tests import students
from tests.graders.rescaling import scaled, shifted
from tests.students import FURTHER_METHODS, METHODS, shortcuts

PROBLEMS = dict.fromkeys(METHODS, 2) | dict.fromkeys(FURTHER_METHODS, 1)
SEED = 0

pytestmark = pytest.mark.parametrize("method", PROBLEMS)


def cases(method, law):
    """Problems that `generate` would issue, each with a student's habit and their chance."""
    rng, found = random.Random(f"{law} {method} {SEED}"), 0
    while found < PROBLEMS[method]:
        definition = students.random_problem(method, rng)
        if all(flaw.minor for flaw in examine(solve(load_problem(definition), quick=True))):
            found += 1
            yield definition, students.any_habit(rng), rng


def judged(definition, table):
    """The laws are about marking, so no reader stands in between."""
    cells = {
        (row, column): entry(text)
        for row, cells in enumerate(table.rows, 1)
        for column, text in cells.items()
    }
    return judge(load_problem(definition), Work(cells))


def entry(text):
    if text.isalpha():
        return Entry(text, None)
    return Entry(text, Decimal(text), Decimal(1).scaleb(Decimal(text).as_tuple().exponent))


def lost(marks):
    """In cells. A slip may move the stop, and with it the share that one cell is worth."""
    return round((1 - marks.score) * len(marks.cells), 6)


def is_sound(table):
    return table and not table.stuck and not table.meaningless


def shown(definition, *tables):
    return "\n".join([str(definition), *(f"{table.slips}\n{table.csv()}" for table in tables)])


def test_putting_a_wrong_cell_right_never_lowers_the_score(method):
    for definition, _, rng in cases(method, 1):
        for count in (1, 2, 3):
            if not (table := students.slip_often(definition, "rounds", rng, count)):
                continue
            before = judged(definition, table)
            for slip in table.slips:
                others = [other for other in table.slips if other is not slip]
                mended = students.work(definition, "rounds", rng, slips=others)
                if is_sound(mended):
                    after = judged(definition, mended)
                    is_no_lower = after.score >= before.score or lost(after) <= lost(before)
                    assert is_no_lower, shown(definition, table, mended)


def test_writing_in_a_blank_cell_never_lowers_the_score(method):
    for definition, habit, rng in cases(method, 2):
        table = students.work(definition, habit, rng)
        spoilt = shortcuts.with_errors(table, table.asked(), rng)
        column = rng.choice(table.asked())[1]
        for blanks in (
            [place for place in table.asked() if place[1] in shortcuts.VALUES],
            [place for place in table.asked() if place[1] == column],
            rng.sample(table.asked(), len(table.asked()) // 3),
        ):
            blank = judged(definition, shortcuts.without(table, blanks))
            # A blank that means "as above" is as good as written.
            blanks = [(c.row, c.column) for c in blank.cells if c.verdict == "missing"]
            for source in (table, spoilt):
                for filled in (blanks, blanks[:1], blanks[-1:]):
                    written = shortcuts.without(table, set(blanks) - set(filled))
                    for row, key in set(filled) & set(table.asked()):
                        written.rows[row - 1][key] = source.rows[row - 1][key]
                    assert judged(definition, written).score >= blank.score, shown(
                        definition, written
                    )


@pytest.mark.parametrize("count", [1, 2, 3, 4])
def test_independent_slips_cost_a_cell_each(method, count):
    for definition, habit, rng in cases(method, 3):
        table = students.work(definition, habit, rng)
        if len(table.asked()) >= 2 * count + 2:
            places = rng.sample([at for at in table.asked() if at[1] != "kind"], count)
            marks = judged(definition, slipped := shortcuts.with_errors(table, places, rng))
            assert lost(marks) == count, shown(definition, slipped)


def test_a_table_with_no_knowledge_of_f_earns_the_cap_at_most(method):
    for definition, habit, rng in cases(method, 4):
        tables = [students.junk(definition, kind, rng) for kind in ("zeros", "invented")]
        guessed, wrong = shortcuts.guessed_sides(definition, habit, rng)
        tables.append(guessed if wrong >= 0.5 else None)
        for table in filter(None, tables):
            assert judged(definition, table).score <= 0.25, shown(definition, table)


@pytest.mark.parametrize("power", [-7, 5])
def test_multiplying_f_by_a_power_of_ten_changes_no_verdict(method, power):
    for definition, habit, rng in cases(method, 5):
        figures = {key: value for key, value in definition.items() if key != "decimals"}
        figures["significant"] = 6
        table = students.slip_once(figures, habit, rng)
        if is_sound(table):
            before = judged(figures, table)
            after = judged(*scaled(figures, table, power))
            assert _verdicts(after) == _verdicts(before), shown(figures, table)


def test_shifting_x_changes_no_verdict(method):
    if method == "power":
        pytest.skip("a direction cannot be shifted")
    for definition, habit, rng in cases(method, 5):
        stop = definition.get("search", definition).get("stop", {})
        table = students.slip_once(definition, habit, rng, "arithmetic")
        if is_sound(table) and "relative_step" not in stop:
            before = judged(definition, table)
            after = judged(*shifted(definition, table, 100))
            assert _verdicts(after) == _verdicts(before), shown(definition, table)


def test_a_problem_that_cannot_tell_work_from_invention_is_refused_and_its_marks_flagged(method):
    for definition, _, _ in cases(method, 5):
        table = students.work(definition)
        if len(table.rows) > 2:
            loose = definition | {"tolerance": 10_000}
            flaws = examine(solve(load_problem(loose), quick=True))
            assert [flaw.kind for flaw in flaws if not flaw.minor] == ["blind"]
            assert judged(loose, table).attention


def _verdicts(marks):
    return marks.score, [(cell.row, cell.column, cell.verdict) for cell in marks.cells]
