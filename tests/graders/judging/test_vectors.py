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


def test_a_coordinate_that_is_wrongly_zero_costs_itself_alone():
    # R is (2, -1), and the work goes on from (0, -1).
    problem = {"method": "nelder-mead", "f": "x^2 + 2y^2", "variables": ["x", "y"]}
    problem |= {"simplex": [[3, 0], [2, 2], [3, 3]], "stop": {"iterations": 1}}
    table = "k,B1,B2,fB,G1,G2,fG,W1,W2,fW,R1,R2,fR,T1,T2,fT\n"
    table += "0,3,0,9,2,2,12,3,3,27,0,-1,2,-2.5,-3,24.25\n1,0,-1,2,3,0,9,2,2,12,,,,,,\n"
    assert charged(mark(problem, table)) == {(1, "R1")}


def test_one_entry_of_a_gradient_that_is_wrongly_zero_costs_itself_alone():
    # Along (0, -4) from (3, 1) the best step is 1/4.
    problem = {"method": "steepest-descent", "f": "x^2 + 2y^2", "variables": ["x", "y"]}
    table = "k,x,y,g1,g2,step,fx\n0,3,1,0,4,0.25,11\n1,3,0,,,,\n"
    assert charged(mark(problem, table, x0=[3, 1], stop={"iterations": 1})) == {(1, "g1")}


def test_a_step_of_the_wrong_sign_does_not_meet_the_stop_rule_sooner():
    problem = {"method": "hooke-jeeves", "f": "x^2 + y^2", "variables": ["x", "y"], "x0": [0, 0]}
    steps = enumerate((1, -4, -2, -1, -0.5), 1)
    table = "k,delta,P1,P2,fP,x,y,fx\n" + "".join(f"{k},{d},0,0,0,0,0,0\n" for k, d in steps)
    assert charged(mark(problem, table, delta=1, stop={"step": 0.3})) == {(2, "delta")}


def test_a_best_step_that_was_found_in_degrees_is_named():
    # Along the line, 2x + cos(x degrees) is zero at x = -0.49998, which a step of 0.50006 reaches.
    problem = {"method": "steepest-descent", "f": "x^2 + sin(x) + y^2", "variables": ["x", "y"]}
    table = "k,x,y,g1,g2,step,fx\n0,2,0,4.9994,0,0.5001,4.0349\n1,-0.5,0,,,,\n"
    assert named(mark(problem, table, x0=[2, 0], stop={"iterations": 1})) == [("degrees", 1)]


def test_every_cell_of_a_column_that_is_a_row_late_is_named_so():
    # At k = 2 the cells give g2 = 2.6350, and hidden digits 2.6348.
    problem = {"method": "steepest-descent", "f": "(x - 0.8)^2 + 4.5*(y + 1)^2 + x*y"}
    problem |= {"variables": ["x", "y"], "x0": [-0.8, 1.5], "stop": {"iterations": 4}}
    table = """k,x,y,g1,g2,step,fx
0,-0.8,1.5,-1.7,21.7,0.1136,29.4850
1,-0.6068,-0.9654,-3.7791,-0.2960,0.4548,2.5704
2,1.1122,-0.8308,-0.2063,-0.2960,0.1136,-0.6977
3,1.1356,-1.1301,-0.4588,2.6348,0.4549,-1.0945
4,1.3444,-1.1138,,,,
"""
    assert named(mark(problem, table)) == [("shifted-row", 3), ("shifted-row", 4)]


def test_a_derivative_that_loses_its_only_term_is_named():
    # The entry J12 is x, and is taken as 0.
    problem = {"method": "newton-system", "equations": ["x*y - 2", "y^2 - 1"], "x0": [1, 3]}
    table = "k,x,y,F1,F2,J11,J12,J21,J22,d1,d2\n0,1,3,1,8,3,0,0,6,-0.3333,-1.3333\n"
    table += "1,0.6667,1.6667,-0.8889,1.7778,1.6667,0,0,3.3333,0.5333,-0.5333\n2,1.2,1.1333\n"
    marks = mark(problem, table, variables=["x", "y"], stop={"iterations": 2})
    assert named(marks) == [("wrong-derivative", 1)]


def test_a_second_derivative_along_a_line_may_lack_the_chain_rule():
    # Along (1, 1), the slope is 2exp(2x) + 2y. Without the inner 2, the next is 2exp(2x) + 2.
    search = {"method": "newton", "x0": 0, "stop": {"iterations": 2}}
    problem = {"method": "line-search", "f": "exp(2x) + y^2", "variables": ["x", "y"]}
    table = "k,x,dfx,d2fx\n0,0,2,4\n1,-0.5,-0.2642,2.7358\n2,-0.4034,,\n"
    marks = mark(problem, table, x0=[0, 0], direction=[1, 1], search=search)
    assert named(marks) == [("wrong-derivative", 1)]
