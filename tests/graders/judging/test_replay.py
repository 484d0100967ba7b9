"""The search for the choices that a student made."""

from itertools import count

from itergrade.graders.judging.replay.student_sheet import StudentSheet
from tests.graders.judging.worked import charged, edited, mark

GRID = {
    "method": "refining-search",
    "decimals": 2,
    "f": "x^2 - 7.6log(x)",
    "lipschitz": 20,
    "interval": [0.4, 4],
    "n": 8,
    "stop": {"width": 0.08},
}
# The second h should be 0.23. The student halves 12.98 from there, and can drop few cells.
GRID_TABLE = """k,h,x,fx,bound,kept
1,0.45,1.75,-1.19,-5.69,8
2,12.98,1.98,-1.27,-131.07,16
3,6.49,1.98,-1.27,-66.17,32
4,3.25,1.98,-1.27,-33.77,64
5,1.63,1.95,-1.27,-17.57,128
6,0.82,1.95,-1.27,-9.47,256
7,0.41,1.95,-1.27,-5.37,396
8,0.21,1.95,-1.27,-3.37,575
9,0.11,1.95,-1.27,-2.37,838
10,0.06,1.95,-1.27,-1.87,1242
"""


def test_thousands_of_near_ties_are_not_each_tried_the_other_way(monkeypatch):
    runs, run = count(), StudentSheet.run

    def counted(sheet):
        assert next(runs) < 1000
        return run(sheet)

    monkeypatch.setattr(StudentSheet, "run", counted)
    assert charged(mark(GRID, GRID_TABLE)) == {(2, "h")}


def test_wrong_cells_among_more_ties_than_can_be_tried_are_provisional():
    table = edited(GRID_TABLE, (8, "x", "3.1"), (9, "kept", "8"), (10, "x", "2.7"))
    assert "near ties" in " ".join(mark(GRID, table).attention)


def test_the_cells_settle_near_ties_however_many_there_are():
    """One slip, in the second h, after which scores of samples tie at two decimals."""
    problem = {
        "method": "refining-search",
        "decimals": 2,
        "f": "x^2 + 7.6*exp(-1.8*x)",
        "lipschitz": 37,
        "interval": [-0.5, 3.0],
        "n": 5,
        "stop": {"width": 0.19},
    }
    table = (
        "k,h,x,fx,bound,kept\n1,0.70,0.90,2.31,-10.64,5\n2,5.95,0.90,2.31,-107.77,10\n"
        "3,2.98,1.08,2.25,-52.88,20\n4,1.49,1.08,2.25,-25.32,40\n5,0.75,1.03,2.25,-11.63,78\n"
        "6,0.38,1.01,2.25,-4.78,143\n7,0.19,1.01,2.25,-1.27,205\n"
    )
    marks = mark(problem, table)
    assert (charged(marks), marks.attention) == ({(2, "h")}, ())


def test_a_hopeless_table_is_not_followed_to_its_end_and_its_right_cells_still_count():
    problem = {"method": "euler", "f": "t", "t0": 0, "y0": 0, "h": 1, "stop": {"iterations": 900}}
    lines = [f"{k},{k},{k * (k - 1) // 2},{k if k > 800 else -7}" for k in range(900)]
    marks = mark(problem, "\n".join(["k,t,y,slope", *lines, "900,900,404550,"]))
    assert charged(marks) == {(k + 1, "slope") for k in range(801)}
    assert "too many wrong cells" in " ".join(marks.attention)


def test_the_blank_rest_of_a_very_long_table_is_missing_and_needs_no_look():
    problem = {"method": "euler", "f": "t", "t0": 0, "y0": 0, "h": 1, "stop": {"iterations": 900}}
    marks = mark(problem, "k,t,y,slope\n0,0,0,0\n1,1,0,1\n2,2,1,2\n")
    assert [cell.verdict for cell in marks.cells] == ["correct"] * 7 + ["missing"] * (2700 - 7)
    assert not marks.attention
