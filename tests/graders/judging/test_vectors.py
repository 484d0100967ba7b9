"""What the methods in several variables bring: repeated givens, selections, and cycles."""

from tests.graders.judging.worked import charged, edited, mark, named

POWER = {"method": "power", "A": [[4, 1], [2, 5]], "x0": [1, 1], "stop": {"iterations": 2}}
TITLES = "k,y1,y2,eigenvalue,x1,x2\n"


def test_a_miscopied_start_is_named_where_other_given_numbers_have_its_value():
    marks = mark(POWER, TITLES + "0,,,,7,1\n1,29,19,29,1,0.6552\n2,4.6552,5.276,5.276,0.8823,1\n")
    assert (marks.score, named(marks)) == (0.85, [("miscopied-start", 2)])


def test_one_scale_by_the_first_entry_is_named_and_costs_its_cell():
    problem = POWER | {"A": [[4, 1], [6, 1]], "x0": [0, 1], "stop": {"iterations": 2}}
    marks = mark(problem, TITLES + "0,,,,0,1\n1,1,1,1,1,1\n2,5,7,5,1,1.4\n")
    assert (marks.score, named(marks)) == (0.9, [("wrong-scale", 3)])


def test_the_rows_that_are_asked_for_after_a_cycle_are_marked():
    problem = POWER | {"A": [[0, 2], [1, 0]], "x0": [1, 1], "stop": {"iterations": 4}}
    table = TITLES + "0,,,,1,1\n1,2,1,2,1,0.5\n2,1,1,1,1,1\n3,2,1,2,1,0.5\n4,1,1,1,1,1\n"
    assert mark(problem, table).score == 1
    assert charged(mark(problem, edited(table, (5, "x2", "0.3")))) == {(5, "x2")}
