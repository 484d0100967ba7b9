"""Tables typed out as books and programs print them. We worked the numbers ourselves."""

import pytest

from itergrade.graders.checking import check_bytes
from itergrade.reference import load_problem
from tests.graders.reading.samples import GOLDEN, NEWTON, marked, refusal, values_read

BISECTION = load_problem(
    {
        "method": "bisection",
        "goal": "root",
        "f": "x^2 - 3",
        "interval": [1, 2],
        "stop": {"iterations": 3},
    }
)
SECANT = load_problem(
    {
        "method": "secant",
        "goal": "root",
        "f": "x^2 - 2",
        "x0": 1,
        "x1": 2,
        "stop": {"iterations": 2},
    }
)
CRITICAL = load_problem({"method": "stationary-points", "f": "x^3 - 3x"})
SCAN = load_problem({"method": "exhaustive", "f": "(x - 0.45)^2", "interval": [0, 1], "n": 5})
PROBING = load_problem(
    {"method": "quasi-newton", "f": "x^3 - 3x", "x0": 2, "h": 1, "stop": {"iterations": 1}}
)
PRINTED = {
    "pasted from a page": (
        BISECTION,
        "Table 2.1\nn a n b n Pn f (Pn)\n1 1.0 2.0 1.5 −0.75\n2 1.5 2.0 1.75 0.0625\n"
        "3 1.5 1.75 1.625 −0.35938\n50 CHAPTER 2 Equations in One Variable",
    ),
    "fractions and the new interval": (
        BISECTION,
        "n,a,b,m,f(m),new interval\n1,1,2,3/2,-3/4,[3/2, 2]\n2,3/2,2,7/4,1/16,[3/2, 7/4]\n"
        "3,3/2,7/4,13/8,-23/64,[13/8, 7/4]",
    ),
    "ditto marks": (
        BISECTION,
        "k,a,b,x,fx\n1,1,2,1.5,-0.75\n2,1.5,〃,1.75,0.0625\n3,same,1.75,1.625,-0.3594",
    ),
    "a start row, then each interval after its cut": (
        BISECTION,
        "n,a,b,c,f(c)\n0,1,2,,\n1,1.5,2,1.5,-0.75\n2,1.5,1.75,1.75,0.0625\n"
        "3,1.625,1.75,1.625,-0.3594",
    ),
    "a line for each end, and the working": (
        BISECTION,
        "x    f(x)    Interval\n1    −2    −\n2    1    (1, 2)\n"
        "(1 + 2)/2 = 1.5    −0.75    (1.5, 2)\n(1.5 + 2)/2 = 1.75    0.0625    (1.5, 1.75)\n"
        "(1.5 + 1.75)/2 = 1.625    −0.3594    (1.625, 1.75)",
    ),
    "a C program's dialogue": (
        BISECTION,
        "Enter a: 1\nEnter b: 2\nStep\t\ta\t\tb\t\tc\t\tf(c)\n"
        "1\t\t1.0000\t2.0000\t1.5000\t-0.7500\n"
        "2\t\t1.5000\t2.0000\t1.7500\t0.0625\n3\t\t1.5000\t1.7500\t1.6250\t-0.3594\nRoot is: 1.625",
    ),
    "named values with working": (
        BISECTION,
        "Step 1: [1, 2] -> c = (1 + 2)/2 = 1.5, f(c) = 2.25 - 3 = -0.75\n"
        "Step 2: [1.5, 2] -> c = 1.5 + 0.25 = 1.75, f(c) = 0.0625\n"
        "Step 3: [1.5, 1.75] -> c = 1.625, f(c) ≈ -0.3594",
    ),
    "MATLAB's common factor": (
        BISECTION,
        "ans =\n\n   1.0e+01 *\n\n   0.10000   0.20000   0.15000  -0.07500\n"
        "   0.15000   0.20000   0.17500   0.00625\n   0.15000   0.17500   0.16250  -0.03594",
    ),
    "Russian": (
        BISECTION,
        "№;Левая граница;Правая граница;Середина;Значение функции;Длина\n1;1;2;1,5;-0,75;1\n"
        "2;1,5;2;1,75;0,0625;0,5\n3;1,5;1,75;1,625;-0,3594;0,25",
    ),
    "words that are not known": (
        BISECTION,
        "Lần lặp,Sai số,Cận trái,Cận phải,Điểm giữa,Giá trị\n1,0.5,1,2,1.5,-0.75\n"
        "2,0.25,1.5,2,1.75,0.0625\n3,0.125,1.5,1.75,1.625,-0.3594",
    ),
    "rows from -1": (SECANT, "i,x_i,f(x_i)\n-1,1,-1\n0,2,2\n1,4/3,-2/9\n2,7/5,"),
    "start rows without numbers": (SECANT, "iter,x,f(x)\n,1,-1\n,2,2\n1,1.3333,-0.2222\n2,1.4,"),
    "initial and final": (
        NEWTON,
        "Step,x,f(x),f'(x)\ninitial,3,16,25\n1,2.36,3.42426,14.7088\n2,2.1272,0.3711,11.5749\n"
        "3,2.09514,6.53 × 10⁻³,11.168 79\nfinal,2.09455,,",
    ),
    "each value in brackets after its point": (
        GOLDEN,
        "No.,a,x1,x2,b\n1,0,0.7639 [-24.3607],1.2361 [-18.9582],2\n"
        "2,0,0.4721 [-21.0985],0.7639 [-24.3607],1.2361\n"
        "3,0.4721,0.7639 [-24.3607],0.9443 [-23.5925],1.2361\n"
        "4,0.4721,0.6525 [-23.8374],0.7639 [-24.3607],0.9443",
    ),
    "titles on two lines, and the last interval": (
        GOLDEN,
        "k,Interval,,Test points,,Values,\n,a,b,λ,μ,θ(λ),θ(μ)\n"
        "1,0,2,0.7639,1.2361,-24.3607*,-18.9582*\n2,0,1.2361,0.4721,0.7639,-21.0985*,-24.3607\n"
        "3,0.4721,1.2361,0.7639,0.9443,-24.3607,-23.5925*\n"
        "4,0.4721,0.9443,0.6525,0.7639,-23.8374*,-24.3607\n5,0.6525,0.9443",
    ),
    "a scan as a plain list": (
        SCAN,
        "i 0 1 2 3\nxi 0 0.2 0.4 0.6\nfi=f(xi) 0.2025 0.0625 0.0025 0.0225",
    ),
    "values on either side": (PROBING, "i,x,f(x-h),f(x),f(x+h)\n1,2,-2,2,18\n2,7/6,,,"),
    "critical points from the right": (
        CRITICAL,
        "critical point,f(x),f''(x),type\n1,-2,6,local min\n-1,2,-6,local max",
    ),
    "cells that wrap in a drawn box": (
        BISECTION,
        "+--+\n|n|section|x|f(x)|\n+--+\n|1|Pair(a=1,|1.5|-0.7|\n| |b=2)| |5|\n+--+\n"
        "|2|Pair(a=1.|1.7|0.06|\n| |5, b=2)|5|25|\n+--+\n"
        "|3|Pair(a=1.|1.6|-0.3|\n| |5, b=1.75)|25|594|\n+--+",
    ),
    "a printed list amid text": (
        BISECTION,
        "My 3 steps\nrows = [[1, 2, 1.5, -0.75], [1.5, 2, 1.75, 0.0625], "
        "[1.5, 1.75, 1.625, -0.3594]]\nIt took 0.002 s.",
    ),
    "titles that change after a page break": (
        BISECTION,
        "n,a,b,c,f(c)\n1,1,2,1.5,-0.75\n\nContinued\nn,a,b,c,fc\n2,1.5,2,1.75,0.0625\n"
        "3,1.5,1.75,1.625,-0.3594",
    ),
    "line ends that were lost": (
        NEWTON,
        "k x fx dfx 0 3 16 25 1 2.36 3.42426 14.7088 2 2.1272 0.3711 11.5749 3 2.09514 0.00653 "
        "11.16879 4 2.09455",
    ),
    "critical points across": (CRITICAL, "x,-1,1\nf(x),2,-2\nf''(x),-6,6\nkind,maximum,minimum"),
}
REFUSED = {
    "commas part both cells and decimals": (
        BISECTION,
        "k,a,b,x,fx\n1,1,2,1,5,-0,75\n2,1,5,2,1,75,0,0625",
    ),
    "may or may not mean a minus sign": (
        BISECTION,
        "k,a,b,x,fx\n1,1,2,1.5,(0.75)\n2,1.5,2,1.75,0.0625\n3,1.5,1.75,1.625,(0.3594)",
    ),
    "formulas such as =B2-C2/D2": (NEWTON, "k,x,fx,dfx\n0,3,16,25\n1,=B2-C2/D2,=B3^3-2*B3-5,"),
    "No table of this exercise was": (GOLDEN, "7.1,3.3\n5.2,9.9\n4.4,8.1"),
    "No table of this exercise": (GOLDEN, "Sorry, I was ill.\nI will hand it in on Monday."),
}
DOUBTED = {
    "Two columns have the title 'p_n'": (
        SECANT,
        ",False position,Secant\nn,p_n,p_n\n0,1,1\n1,2,2\n2,1.3333,1.3333\n3,1.4118,1.4",
    ),
    "no columns for a, b": (
        GOLDEN,
        "count,x,f(x)\n1,0.7639,-24.3607\n2,1.2361,-18.9582\n3,0.4721,-21.0985\n4,0.9443,-23.5925",
    ),
    "Dots stand for rows": (NEWTON, "x,fx,dfx\n3,16,25\n2.36,3.42426,14.7088\n...\n2.09455,,"),
}


@pytest.mark.parametrize("name", PRINTED)
def test_a_right_table_gets_full_marks_in_any_dress(name):
    problem, text = PRINTED[name]
    marks = check_bytes(problem, "table.txt", text.encode())
    assert (marks.score, marks.attention) == (1, ()), marks


@pytest.mark.parametrize("cause", REFUSED)
def test_a_table_that_cannot_be_told_is_refused_with_the_cause(cause):
    assert cause in refusal(*REFUSED[cause])


@pytest.mark.parametrize("reason", DOUBTED)
def test_a_table_that_may_be_misread_is_passed_to_a_person_with_the_reason(reason):
    assert reason in " ".join(marked(*DOUBTED[reason]).attention)


def test_intervals_after_the_cut_with_their_own_middles_are_the_next_rows():
    text = "k,a,b,x,fx\n1,1.5,2,1.75,0.0625\n2,1.5,1.75,1.625,-0.3594\n3,1.625,1.75,1.6875,-0.15"
    values = values_read(BISECTION, text)
    assert (values[2, "a"], values[2, "x"]) == (1.5, 1.75)


def test_a_full_table_with_the_handouts_numbers_is_not_renumbered():
    text = "k,x,fx\n0,2,2\n1,1.3333,-0.2222\n2,1.4,-0.04\n3,1.4146,"
    assert values_read(SECANT, text)[1, "x"] == 2


def test_a_mistyped_row_number_moves_no_row():
    text = "k,x,fx\n0,1,-1\n111,2,2\n2,1.3333,-0.2222\n3,1.4,"
    assert check_bytes(SECANT, "table.csv", text.encode()).score == 1


def test_a_slip_in_a_critical_point_does_not_reorder_the_rows():
    text = "k,x,fx,d2fx,kind\n1,3,2,-6,maximum\n2,1,-2,6,minimum"
    assert values_read(CRITICAL, text)[1, "x"] == 3


def test_a_number_that_stands_twice_is_wrong_if_either_copy_is():
    text = (
        "n,x_n,f(x_n),f'(x_n),x_{n+1}\n0,3,16,25,2.63\n1,2.36,3.42426,14.7088,2.1272\n"
        "2,2.1272,0.3711,11.5749,2.09514\n3,2.09514,0.00653,11.16879,2.09455"
    )
    cells = check_bytes(NEWTON, "table.csv", text.encode()).cells
    assert [(c.row, c.column) for c in cells if c.verdict == "wrong"] == [(2, "x")]


def test_thousands_are_told_from_decimals_by_the_rest_of_the_table():
    problem = NEWTON.changed(f="x^3 - 2", x0=12, stop={"iterations": 1})
    assert values_read(problem, 'k,x,fx,dfx\n0,12,"1,726",432\n1,8.00463,,')[1, "fx"] == 1726
    assert values_read(problem, "k;x;fx;dfx\n0;12;1.726;432\n1;8,00463;;")[1, "fx"] == 1726
    assert "two ways" in refusal(problem, "k;x;fx;dfx\n0;12.0;1,726;432\n1;8,00463;;")


def test_titles_of_two_words_stay_whole_beside_untitled_row_numbers():
    text = """\
        a        b        p     ABSOLUTE ERROR
 1.  1.0000   2.0000   1.5000       0.5000
 2.  1.5000   2.0000   1.7500       0.2500
 3.  1.5000   1.7500   1.6250       0.1250
"""
    keys = {"method": "bisection", "goal": "root", "f": "x^2 - 3", "interval": [1, 2]}
    problem = load_problem(keys | {"stop": {"iterations": 3}, "columns": ["a", "b", "x"]})
    marks = marked(problem, text)
    assert (marks.score, marks.attention) == (1, ())


@pytest.mark.parametrize("line", [" [{}.  {}]", "## {} {}", "#> {}.0000   {}"])
def test_midpoints_as_numpy_and_r_markdown_print_them_are_read(line):
    middles = ["1.5", "1.75", "1.625", "1.6875", "1.71875"]
    keys = {"stop": {"iterations": 5}, "columns": ["x"]}
    text = "\n".join(line.format(k, x) for k, x in enumerate(middles))
    marks = marked(load_problem({**BISECTION.definition, **keys}), text)
    assert (marks.score, marks.attention) == (1, ())


def test_unnumbered_runs_are_parted_where_the_start_comes_again():
    thirds = "[(1, 2),\n (1.3333, 2),\n (1.5556, 2),\n (1.5556, 1.8519)]\n"
    halves = "[(1, 2),\n (1.5, 2),\n (1.5, 1.75),\n (1.625, 1.75)]\n"
    keys = {"stop": {"iterations": 3}, "columns": ["a", "b"]}
    marks = marked(load_problem({**BISECTION.definition, **keys}), thirds + halves + thirds)
    assert (marks.score, marks.attention) == (1, ())
