"""Which marks are provisional, and which table of a report is marked."""

import json
import re
import signal
from itertools import pairwise

import pytest

from itergrade.graders import checking
from itergrade.graders.marks import ABSENT
from itergrade.graders.reading import reading
from itergrade.reference import load_problem
from tests.graders.reading.samples import (
    GOLDEN,
    GOLDEN_ROWS,
    NEWTON,
    NEWTON_ROWS,
    aligned,
    joined,
    marked,
)

BOOK = [["i", "lower", "upper", "c", "d", "f(c)", "f(d)"], *GOLDEN_ROWS[1:]]
THIRDS = [
    BOOK[0],
    ["1", "0", "2", "0.6667", "1.3333", "-23.9509", "-16.6922"],
    ["2", "0", "1.3333", "0.4444", "0.8889", "-20.4482", "-24.0231"],
    ["3", "0.4444", "1.3333", "0.7407", "1.0370", "-24.3191", "-22.5236"],
    ["4", "0.4444", "1.0370", "0.6419", "0.8395", "-23.7439", "-24.2657"],
    ["5", "0.6419", "1.0370", "0.7736", "0.9053", "-24.3680", "-23.9126"],
]
PLOT = "x,f(x)\n0,0\n0.5,-21.6875\n1,-23\n1.5,-12.1875\n2,4\n"


def changed(rows, *cells):
    rows = [list(row) for row in rows]
    for row, column, text in cells:
        rows[row][column] = text
    return rows


def ids(marks):
    return [mistake.id for mistake in marks.mistakes]


@pytest.mark.parametrize("rows", [GOLDEN_ROWS, BOOK])
def test_a_slip_or_a_blank_among_right_cells_is_marked_with_confidence(rows):
    slip, blank = (marked(GOLDEN, joined(changed(rows, (2, 5, t)))) for t in ("-12.0985", ""))
    assert (slip.attention, ids(slip), blank.attention) == ((), ["digit-swap"], ())
    assert slip.score == blank.score == pytest.approx(21 / 22)


def test_a_named_rule_is_marked_with_confidence():
    marks = marked(GOLDEN, f"{PLOT}\n{joined(THIRDS)}")
    assert (marks.attention, ids(marks)) == ((), ["wrong-ratio"])


def test_a_wrong_rule_is_not_named_where_a_picture_may_hold_the_answer():
    marks = marked(GOLDEN, f"{aligned(THIRDS)}\n![output](run.png)\n", "report.md")
    assert "line 8" in marks.attention[0]
    assert not marks.mistakes


def test_a_column_that_is_wrong_throughout_is_for_a_person_and_no_slip_is_named():
    marks = marked(GOLDEN, joined(changed(BOOK, *((n, 6, f"-1{n}.5") for n in range(1, 5)))))
    assert marks.attention
    assert not marks.mistakes


def test_lost_minus_signs_are_not_charged_with_confidence():
    assert marked(GOLDEN, aligned(BOOK).replace("-", " ")).attention


def test_right_numbers_that_were_not_used_are_a_reason_with_their_line():
    rest = "\nIt goes on with 0.9443 and -23.5925 (see 7 and 2);\nat last we saw -23.8374.\n"
    marks = marked(GOLDEN, joined(BOOK[:3]) + rest)
    assert "line 5" in marks.attention[0]
    assert "stopped-early" not in ids(marks)


def test_a_table_that_stops_early_is_marked_with_confidence():
    marks = marked(GOLDEN, joined(BOOK[:3]))
    assert (marks.attention, ids(marks)) == ((), ["stopped-early"])


def test_an_absent_column_keeps_its_mark_and_is_flagged_until_the_rubric_decides():
    text = joined([row[:3] for row in NEWTON_ROWS])
    marks = marked(NEWTON, text)
    assert marks.score == pytest.approx(8 / 12)
    assert marks.attention[0].startswith(f"{ABSENT} column for dfx")
    marks = marked(NEWTON.changed(rubric={"absent_columns": "implied"}), text)
    assert (marks.score, marks.attention) == (1, ())


def test_a_wrong_cell_among_a_few_that_imply_all_others_is_for_a_person():
    problem = NEWTON.changed(rubric={"absent_columns": "implied"})
    assert marked(problem, "k,x\n0,3\n1,2.1272\n2,2.09514\n3,2.09455\n4,2.09455").attention


def test_of_tables_for_several_tolerances_the_one_that_stops_rightly_is_marked():
    marks = marked(GOLDEN, "".join(f"Run {n}\n{joined(BOOK[:n])}\n" for n in (3, 5, 4) * 5))
    assert (marks.score, marks.attention) == (1, ())


def test_the_table_under_the_methods_name_is_marked_though_another_fits_better():
    own = changed(BOOK, (2, 5, "-12.0985"), (3, 6, "-22.5925"))
    other = changed(BOOK, (4, 3, "0.6667"), (4, 5, "-23.9509"))
    text = f"Fibonacci search\n{joined(other)}\nМетод золотого сечения\n{joined(own)}"
    marks = marked(GOLDEN, text)
    assert "The work at line 10 was marked." in marks.notes
    assert marks.score == pytest.approx(20 / 22)


def test_the_table_is_found_amid_a_long_log():
    log = "".join(f"epoch {n}: loss = {7 + n / 997:.5f}\n" for n in range(2000))
    marks = marked(GOLDEN, log + aligned(changed(BOOK, (2, 5, "-12.0985"))) + log)
    assert (marks.score, marks.attention) == (pytest.approx(21 / 22), ())
    assert "The work at line 2002 was marked." in marks.notes


def test_tables_side_by_side_are_told_apart():
    beside = [[*left, "", *right] for left, right in zip(THIRDS, [*BOOK, []], strict=True)]
    assert marked(GOLDEN, joined(beside)).score == 1


def test_each_table_of_a_report_has_the_answer_that_follows_it():
    text = f"{joined(BOOK)}answer: 0.7984\n\n{joined(NEWTON_ROWS)}answer: 2.09455\n"
    assert [marked(p.changed(ask=["answer"]), text).score for p in (GOLDEN, NEWTON)] == [1, 1]


def test_a_closing_sentence_may_give_the_answer_and_a_wrong_one_is_for_a_person():
    problem = GOLDEN.changed(ask=["answer"])
    assert marked(problem, f"{joined(BOOK)}\nSo the minimum is near 0.7984.").score == 1
    assert "'answer'" in marked(problem, f"{joined(BOOK)}\nSo it is near 0.65.").attention[0]


def notebook(source, output):
    outputs = [{"output_type": "stream", "name": "stdout", "text": output}]
    cell = {"cell_type": "code", "source": source, "outputs": outputs, "metadata": {}}
    return json.dumps({"cells": [cell], "nbformat": 4, "metadata": {}})


def test_a_notebook_earns_the_better_of_its_table_and_its_code():
    code = "def newton(f, df, x, n):\n  for _ in range(n):\n    x -= f(x)/df(x)\n  return x\n"
    slipped = aligned(changed(NEWTON_ROWS, (2, 2, "4.32426")))
    assert marked(NEWTON, notebook("import absent", aligned(NEWTON_ROWS)), "a.ipynb").score == 1
    assert 0.8 < marked(NEWTON, notebook("import absent", slipped), "a.ipynb").score < 1
    assert marked(NEWTON, notebook(code, slipped), "a.ipynb").score == 1


def test_a_closing_line_does_not_overrule_a_numbered_row():
    rows = [["n", "x_n", "f(x_n)", "f'(x_n)", "x_{n+1}"]]
    rows += [[*row, below[1]] for row, below in pairwise(NEWTON_ROWS[1:])]
    assert marked(NEWTON, joined(rows) + ",2.09,is the root roughly").score == 1


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="this system has no such timer")
def test_a_search_without_end_is_broken_off(monkeypatch):
    monkeypatch.setattr(reading, "_MOST_SECONDS", 0.05)
    monkeypatch.setattr(reading, "read_papers", lambda *_: re.match("(a|a)*b", "a" * 99))
    assert "no end after" in marked(GOLDEN, joined(GOLDEN_ROWS)).attention[0]


def test_an_error_of_ours_makes_one_file_unreadable_and_says_whose_fault_it_is(monkeypatch):
    monkeypatch.setattr(checking, "mark_table", lambda *_: min([]))
    marks = marked(GOLDEN, joined(GOLDEN_ROWS))
    assert (marks.status, marks.score) == ("unreadable", None)
    assert "our fault" in marks.message
    assert "ValueError" in marks.attention[0]


def test_a_value_copied_from_the_row_above_in_every_row_is_charged_with_confidence():
    stale = [(row, 5, BOOK[row - 1][5]) for row in (2, 3, 4)]
    marks = marked(GOLDEN, joined(changed(BOOK, *stale)))
    on_the_sheet = marked(GOLDEN, joined(changed(GOLDEN_ROWS, *stale)))
    assert (marks.attention, set(ids(marks))) == ((), {"shifted-row"})
    assert marks.score == on_the_sheet.score < 1


def test_a_numbered_step_past_the_stop_is_charged_with_confidence_under_unknown_titles():
    titles = ["pas", "kairys", "dešinys", "pirmas", "antras", "pirmo", "antro"]
    shorter = load_problem({**GOLDEN.definition, "stop": {"iterations": 3}})
    marks = marked(shorter, joined([titles, *GOLDEN_ROWS[1:]]))
    assert (marks.attention, ids(marks)) == ((), ["stopped-late"])


def test_a_start_line_above_intervals_after_their_cut_is_a_layout_and_no_slip():
    rows = [["i", "x1", "x2", "f(x1)", "f(x2)", "a", "b", "b-a"]]
    work = GOLDEN_ROWS[1:]
    ends = [row[1:3] for row in work] + [["0.6525", "0.9443"]]
    for k, (row, (a, b)) in enumerate(zip([work[0], *work], ends, strict=True)):
        rows.append([str(k), *row[3:], a, b, f"{float(b) - float(a):.4f}"])
    marks = marked(GOLDEN, joined(rows))
    assert (marks.score, marks.attention) == (1, ())


def test_a_plots_grid_is_no_other_answer_beside_a_wrong_rule():
    grid = "".join(
        f"{x / 5},{(x / 5) ** 4 - 14 * (x / 5) ** 3 + 60 * (x / 5) ** 2 - 14 * x:.4f}\n"
        for x in range(11)
    )
    marks = marked(GOLDEN, f"x,f(x)\n{grid}\nThe search\n{joined(THIRDS[:5])}")
    assert (ids(marks)[0], marks.attention) == ("wrong-ratio", ())


def test_a_table_that_repeats_its_start_and_ends_a_step_short_is_provisional():
    problem = load_problem(
        {"method": "fixed-point", "g": "cos(x)", "x0": 1, "stop": {"iterations": 4}}
    )
    marks = marked(problem, "Step,estimate\n0,1\n1,1\n2,0.5403\n3,0.8576\n4,0.6543\n")
    assert marks.score < 1
    assert marks.attention


def test_a_right_number_in_a_column_that_was_left_idle_is_not_lost_unseen():
    keys = {"method": "secant", "goal": "root", "f": "exp(-1.5x) - x/7", "x0": 1.25, "x1": 2.39}
    rows = "1,1.2500,2.3900,-0.0252,-0.3137,1.1504\n2,2.3900,1.1504,-0.3137,0.0137,1.2023\n"
    marks = marked(load_problem(keys | {"stop": {"iterations": 2}}), rows)
    assert marks.score == 1 or marks.attention


def test_a_wrong_rule_beside_many_slips_is_provisional():
    keys = {"method": "dichotomous", "goal": "root", "f": "6.5/x - sqrt(x + 8)", "epsilon": 0.02}
    keys |= {"interval": [0.7, 4.1], "stop": {"iterations": 4}, "decimals": 3}
    # The points are numbered from the right, and a slip in the first row hides that.
    rows = """k,a,b,x1,x2,f1,f2
1,0.700,4.100,2.420,2.830,0.293,0.988
2,2.830,4.100,3.485,3.445,2.322,2.238
3,2.830,3.485,3.177,3.137,1.682,1.600
4,2.830,3.177,3.023,2.983,1.368,1.288
"""
    marks = marked(load_problem(keys), rows)
    assert marks.score > 0.9 or marks.attention


def test_a_column_that_slips_a_row_halfway_is_charged_with_confidence():
    problem = load_problem({"method": "bounding-phase", "f": "(x - 3)^2", "x0": 0, "delta": 0.1})
    points, values = "0 0.1 0.3 0.7 1.5 3.1 6.3", "9 8.41 5.29 2.25 0.01 10.89 10.89"
    marks = marked(
        problem, joined([("x_k", "f(x_k)"), *zip(points.split(), values.split(), strict=True)])
    )
    assert (marks.attention, ids(marks)) == ((), ["shifted-row"] * 4)


OTHER_RUN = "Another function\nk,x,g(x)\n1,5.2500,3.1250\n2,0.9443,7.0625\n3,6.5000,8.7500\n"


@pytest.mark.parametrize(
    "other",
    [OTHER_RUN, "x,f(x)\n" + "".join(f"{0.9443 + n / 4:.4f},{n}.5000\n" for n in range(6))],
)
def test_a_number_that_another_table_shares_by_chance_is_no_reason_to_look(other):
    marks = marked(GOLDEN, f"{joined(BOOK[:3])}\n{other}")
    assert (marks.attention, ids(marks)) == ((), ["stopped-early"])


def test_the_next_row_number_in_another_table_is_no_reason_to_look():
    marks = marked(GOLDEN, f"{aligned(BOOK[:3])}\n{OTHER_RUN.replace(',', '    ')}")
    assert (marks.attention, ids(marks)) == ((), ["stopped-early"])


def test_a_heading_right_below_a_table_without_titles_is_no_row():
    marks = marked(GOLDEN, joined([row[1:] for row in BOOK[1:4]], "  ") + "2.  Results\n")
    assert (marks.attention, ids(marks)) == ((), ["stopped-early"])


def test_steps_past_the_stop_that_are_charged_need_no_look():
    problem = load_problem(
        {"method": "fixed-point", "g": "x/2 + 1", "x0": 0, "stop": {"iterations": 2}}
    )
    marks = marked(problem, "i,x_i,x_(i+1)\n1,0,1\n2,1,1.5\n3,1.5,1.75\n4,1.75,1.875\n")
    assert (marks.attention, ids(marks)) == ((), ["stopped-late"])


def test_a_plots_grid_does_not_stand_in_for_a_titled_table_with_a_slip():
    problem = load_problem(
        {"method": "exhaustive", "f": "(x - 0.31)^2", "interval": [0, 1], "n": 10}
    )
    own = "k,x1,x2,x3,f(x1),f(x2),f(x3)\n1,0,0.1,0.2,0.0961,0.0441,0.0211\n"
    own += "2,0.1,0.2,0.3,0.0441,0.0211,0.0001\n3,0.2,0.3,0.4,0.0211,0.0001,0.0081\n"
    grid = "".join(f"{n / 10:.2f},{(n / 10 - 0.31) ** 2:.4f}\n" for n in range(11))
    marks = marked(problem, f"{own}\nx,f(x)\n{grid}".replace(",", "\t"))
    assert (marks.attention, marks.score) == ((), pytest.approx(16 / 17))


@pytest.mark.parametrize(
    "titles",
    [
        ["迭代次数", "左端点", "右端点", "试探点1", "试探点2", "函数值1", "函数值2"],
        ["Schritt", "linker Rand", "rechter Rand", "Punkt 1", "Punkt 2", "Wert 1", "Wert 2"],
    ],
)
def test_numbered_words_tell_the_columns_of_a_table_that_is_wrong_throughout(titles):
    # The inner points are taken as parts of the width, with no left end added.
    rows = [["1", "1", "3", "0.7639", "1.2361", "1.5279", "0.5835"]]
    rows += [["2", "0.7639", "3", "0.8541", "1.3820", "1.3131", "0.3819"]]
    problem = load_problem(
        {"method": "golden", "f": "(x - 2)^2", "interval": [1, 3], "stop": {"iterations": 2}}
    )
    marks, plain = (marked(problem, joined([top, *rows])) for top in (titles, GOLDEN_ROWS[0]))
    assert (marks.cells, marks.attention) == (plain.cells, plain.attention)


def test_runs_to_finer_tolerances_do_not_crowd_out_the_one_that_stops_rightly():
    a, b, rows = 0, 2, []
    for n in range(1, 20):
        x = (a + b) / 2
        a, b = (x, b) if x * x < 3 else (a, x)
        rows.append([str(n), f"{a:.6f}", f"{b:.6f}", f"{(a + b) / 2:.6f}"])
    keys = {"method": "bisection", "goal": "root", "f": "x^2 - 3", "interval": [0, 2]}
    problem = load_problem(keys | {"stop": {"iterations": 9}, "decimals": 2, "columns": ["a", "b"]})
    text = "".join(f"Run\nn,a,b,middle\n{joined(rows[:n])}\n" for n in (9, *range(11, 19)))
    marks = marked(problem, text)
    assert (marks.score, marks.attention) == (1, ())


def test_columns_that_only_repeat_the_given_ends_are_not_the_interval():
    titles = [*GOLDEN_ROWS[0], "left bound", "right bound"]
    ends = [row[1:3] for row in GOLDEN_ROWS[2:]] + [["0.6525", "0.9443"]]
    rows = [
        [k, *after, *inner, "0", "2"]
        for (k, _, _, *inner), after in zip(GOLDEN_ROWS[1:], ends, strict=True)
    ]
    marks = marked(GOLDEN, joined([titles, *rows]))
    assert (marks.score, marks.attention) == (1, ())
