"""Work that is not a row for each iteration. The numbers were worked apart from the product."""

import pytest

from itergrade.reference import load_problem
from tests.graders.reading.samples import GOLDEN, NEWTON, marked

ROOT = {"goal": "root", "f": "x^2 - 3", "stop": {"iterations": 3}}
BISECTION = load_problem(ROOT | {"method": "bisection", "interval": [1, 2]})
CHORDS = load_problem(ROOT | {"method": "false-position", "interval": [1, 2]})
TANGENTS = load_problem(ROOT | {"method": "newton", "x0": 1})
SECANT = load_problem(ROOT | {"method": "secant", "x0": 1, "x1": 2})
FIXED = load_problem({"method": "fixed-point", "g": "cos(x)", "x0": 1, "stop": {"iterations": 3}})


def implied(problem):
    return problem.changed(rubric={"absent_columns": "implied"})


WORKED = {
    "values that stand only in the working": (
        TANGENTS,
        "Take x0 = 1.\nIteration 1: x1 = 1 - (-2)/2 = 2\nIteration 2: x2 = 2 - 1/4 = 1.75\n"
        "Iteration 3: x3 = 1.75 - 0.0625/3.5 = 1.7321\n",
    ),
    "aligned equations in TeX": (
        TANGENTS,
        r"""\section{Newton} With $f(x) = x^2 - 3$, $f'(x) = 2x$ and $x_0 = 1$,
        \begin{align*}
        x_1 &= x_0 - \frac{f(x_0)}{f'(x_0)} = 1 - \frac{-2}{2} = 2 \\
        x_2 &= x_1 - \frac{f(x_1)}{f'(x_1)} \\
            &= 2 - \frac{1}{4} = \frac{7}{4} \\
        x_3 &= 1.75 - \frac{0.0625}{3.5} \approx 1.73214
        \end{align*} So $\sqrt{3} \approx 1.732$.""",
    ),
    "free sentences": (
        TANGENTS,
        "We start at x_0 = 1, where f(1) = -2 and f'(1) = 2. This gives x_1 = 2. There f(2) = 1,\n"
        "and the slope is f'(2) = 4, hence x_2 = 1.75. Finally, since f(1.75) = 0.0625 and\n"
        "f'(1.75) = 3.5, we get x_3 = 1.7321, which is good to 4 places.",
    ),
    "signs of the ends, repeated at every step": (
        BISECTION,
        """1st iteration :
        Here f(1)=-2<0 and f(2)=1>0
        Now, Root lies between 1 and 2
        x0=(1+2)/2=1.5
        f(x0)=f(1.5)=1.5^2-3=-0.75<0
        2nd iteration :
        Here f(1.5)=-0.75<0 and f(2)=1>0
        Now, Root lies between 1.5 and 2
        x1=(1.5+2)/2=1.75
        f(x1)=f(1.75)=1.75^2-3=0.0625>0
        3rd iteration :
        Here f(1.5)=-0.75<0 and f(1.75)=0.0625>0
        Now, Root lies between 1.5 and 1.75
        x2=(1.5+1.75)/2=1.625
        f(x2)=f(1.625)=1.625^2-3=-0.3594<0""",
    ),
    "each new interval in a sentence": (
        BISECTION,
        "As f(1) = -2 and f(2) = 1, a root lies in [1, 2]. Its middle is c1 = 1.5, and\n"
        "f(1.5) = -0.75. The root is thus in [1.5, 2], so c2 = (1.5 + 2)/2 = 1.75.\n"
        "Now f(c2) = 0.0625 is positive, which leaves [1.5, 1.75].\n\n"
        "Lastly c3 = 1.625 with f(c3) = -0.3594, and we end with [1.625, 1.75].",
    ),
    "subscripts that count the steps": (
        BISECTION,
        "a_1 = 1, b_1 = 2, p_1 = 1.5, f(p_1) = -0.75\nso a_2 = p_1 = 1.5, b_2 = b_1 = 2\n"
        "p_2 = 1.75, f(p_2) = 0.0625\nso a_3 = a_2 = 1.5, b_3 = p_2 = 1.75\n"
        "p_3 = 1.625, f(p_3) = -0.3594",
    ),
    "decimal commas": (
        BISECTION,
        "Шаг 1: a = 1; b = 2; c = 1,5; f(c) = -0,75\n"
        "Шаг 2: a = 1,5; b = 2; c = 1,75; f(c) = 0,0625\n"
        "Шаг 3: a = 1,5; b = 1,75; c = 1,625; f(c) = -0,3594",
    ),
    "the ends in the chord's formula": (
        CHORDS,
        "x1 = (1*1 - 2*(-2))/(1 + 2) = 1.6667, f(x1) = -0.2222\n"
        "x2 = (1.6667*1 - 2*(-0.2222))/(1 + 0.2222) = 1.7273, f(x2) = -0.0165\n"
        "x3 = (1.7273*1 - 2*(-0.0165))/(1 + 0.0165) = 1.7317, f(x3) = -0.0012",
    ),
    "a secant's window in blocks": (
        SECANT,
        "Step 1\nx0 = 1, x1 = 2\nf(x0) = -2, f(x1) = 1\nx2 = 1.6667\n\n"
        "Step 2\nx1 = 2, x2 = 1.6667\nf(x1) = 1, f(x2) = -0.2222\nx3 = 1.7273\n\n"
        "Step 3\nx2 = 1.6667, x3 = 1.7273\nf(x2) = -0.2222, f(x3) = -0.0165\nx4 = 1.7321",
    ),
    "each value below its name, as MATLAB prints": (
        FIXED,
        "x =\n\n    0.5403\n\n\nx =\n\n    0.8576\n\n\nx =\n\n    0.6543\n",
    ),
    "one line of equations": (
        FIXED,
        "x₁ = cos(1) ≈ 0.5403, x₂ = cos(0.5403) ≈ 0.8576, x₃ = cos(0.8576) ≈ 0.6543.",
    ),
    "points that have no names": (
        BISECTION,
        "The middle is 1.5, and f(1.5) = -0.75, so we go on with [1.5, 2].\nNext is 1.75. As\n"
        "f(1.75) = 0.0625, we keep [1.5, 1.75], where f(1.625) = -0.3594.",
    ),
    "a single step": (
        TANGENTS.changed(stop={"iterations": 1}, x0=1.5),
        "One step gives x_1 = 1.5 - (-0.75)/3 = 1.75",
    ),
    "values for the first steps only": (
        implied(TANGENTS),
        "x0 = 1, f(x0) = -2\nx1 = 2, f(x1) = 1\nLikewise x2 = 1.75\nand x3 = 1.7321",
    ),
    "a bare list": (FIXED, "The iterates are\n1, 0.5403, 0.8576, 0.6543\n"),
    "sentences with colons": (
        NEWTON,
        "".join(
            f"After {k} steps the guess is: {x}, value: {f}, slope: {d}\n"
            for k, x, f, d in [
                (0, 3, 16, 25), (1, 2.36, 3.42426, 14.7088), (2, 2.1272, 0.3711, 11.5749),
                (3, 2.09514, 0.00653, 11.16879), (4, 2.09455, 0.0, 11.16144),
            ]
        ),
    ),
    "golden section with the kept point named": (
        GOLDEN,
        """Iteration 1. The interval is [0, 2].
        x1 = 0 + 0.382(2 - 0) = 0.7639 and x2 = 2 - 0.382(2 - 0) = 1.2361
        f(x1) = -24.3607, f(x2) = -18.9582. As f(x1) < f(x2), we keep [0, 1.2361].
        Iteration 2. x2 = x1 = 0.7639, f(x2) = -24.3607, and
        x1 = 0 + 0.382(1.2361) = 0.4721, f(x1) = -21.0985. We keep [0.4721, 1.2361].
        Iteration 3. x1 = x2 = 0.7639, f(x1) = -24.3607, and
        x2 = 1.2361 - 0.382(0.764) = 0.9443, f(x2) = -23.5925. We keep [0.4721, 0.9443].
        Iteration 4. x2 = x1 = 0.7639, f(x2) = -24.3607, and
        x1 = 0.6525, f(x1) = -23.8374. We keep [0.6525, 0.9443].""",
    ),
    "points that are numbered on": (
        implied(GOLDEN),
        "x1 = 0.7639, f(x1) = -24.3607\nx2 = 1.2361, f(x2) = -18.9582\nDrop the right part.\n"
        "x3 = 0.4721, f(x3) = -21.0985\nDrop the left part.\nx4 = 0.9443, f(x4) = -23.5925\n"
        "Drop the right part.\nx5 = 0.6525, f(x5) = -23.8374",
    ),
    "a line for each evaluation": (
        GOLDEN,
        "n,left,right,x,f(x)\n1,0,2,0.7639,-24.3607\n2,0,2,1.2361,-18.9582\n"
        "3,0,1.2361,0.4721,-21.0985\n4,0.4721,1.2361,0.9443,-23.5925\n"
        "5,0.4721,0.9443,0.6525,-23.8374",
    ),
    "values, and then the next point": (
        TANGENTS,
        "f(x) = -2\nf'(x) = 2\nnext x = 2\n\nf(x) = 1\nf'(x) = 4\nnext x = 1.75\n\n"
        "f(x) = 0.0625\nf'(x) = 3.5\nnext x = 1.7321",
    ),
    "the interval after its cut, with its own middle": (
        implied(BISECTION),
        "n  a      b     mid\n1  1.5    2     1.75\n2  1.5    1.75  1.625\n3  1.625  1.75  1.6875",
    ),
    "the middle of the new interval beside the inner points": (
        GOLDEN,
        "k,x1,x2,f(x1),f(x2),a,b,x\n1,0.7639,1.2361,-24.3607,-18.9582,0,1.2361,0.6180\n"
        "2,0.4721,0.7639,-21.0985,-24.3607,0.4721,1.2361,0.8541\n"
        "3,0.7639,0.9443,-24.3607,-23.5925,0.4721,0.9443,0.7082\n"
        "4,0.6525,0.7639,-23.8374,-24.3607,0.6525,0.9443,0.7984",
    ),
    "the value that chose the cut beside the new interval": (
        implied(BISECTION),
        "k,f(c),a,b,(a+b)/2\n1,-0.75,1.5,2,1.75\n2,0.0625,1.5,1.75,1.625\n"
        "3,-0.3594,1.625,1.75,1.6875",
    ),
    "a state for the start and after each cut": (
        BISECTION,
        "it a b m f(m)\n0 1 2 1.5 -0.75\n1 1.5 2 1.75 0.0625\n2 1.5 1.75 1.625 -0.3594\n"
        "3 1.625 1.75 1.6875 -0.1523",
    ),
    "a number to a line": (
        TANGENTS,
        "k\nx\nf(x)\nf'(x)\n0\n1.0\n-2.0\n2.0\n1\n2.0\n1.0\n4.0\n2\n1.75\n0.0625\n3.5\n3\n1.7321",
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", WORKED)
def test_right_work_gets_full_marks_with_no_doubt(name):
    marks = marked(*WORKED[name])
    assert (marks.score, marks.attention) == (1, ()), marks


@pytest.mark.parametrize(
    ("name", "right", "slip", "place"),
    [
        ("free sentences", "= 1.7321", "= 1.7231", (4, "x")),
        ("signs of the ends, repeated at every step", "-0.3594", "-0.3954", (3, "fx")),
        ("each new interval in a sentence", "= 0.0625", "= 0.6025", (2, "fx")),
        ("subscripts that count the steps", "0.0625", "0.1625", (2, "fx")),
        ("golden section with the kept point named", "-21.0985", "-12.0985", (2, "f1")),
        ("a line for each evaluation", "-23.5925", "-22.5925", (3, "f2")),
    ],
)
def test_a_slip_costs_its_own_cell(name, right, slip, place):
    problem, text = WORKED[name]
    cells = marked(problem, text.replace(right, slip)).cells
    assert [(c.row, c.column) for c in cells if c.verdict not in ("correct", "carried")] == [place]


def test_a_right_number_nearby_does_not_replace_one_that_is_stated():
    problem, text = WORKED["free sentences"]
    marks = marked(problem, text.replace("= 0.0625 and", "= 0.5 (not 0.0625) and"))
    assert marks.score < 1


def test_right_numbers_in_no_order_are_for_a_person_to_judge():
    marks = marked(GOLDEN, "I got -24.3607 or -18.9582 from 0.7639, 1.2361;\nthen maybe 0.4721 "
                   "(-21.0985).\n\nAlso -23.5925 near 0.9443, and -23.8374 ~ 0.6525")  # fmt: skip
    assert marks.attention


def test_values_in_brackets_are_read_from_one_section_of_a_log():
    def section(name, rows):
        steps = (
            f"Iteration {k}:\n  Left: {a} (f={a * a - 3:.4f})\n  Right: {b} (f={b * b - 3:.4f})\n"
            f"  New point: {x} (f={x * x - 3:.4f})\n\n"
            for k, (a, b, x) in enumerate(rows)
        )
        return f"=== {name} ===\nStart range: (1, 2)\n\n{''.join(steps)}"

    halves = section("Bisection", [(1, 2, 1.5), (1.5, 2, 1.75), (1.5, 1.75, 1.625)])
    chords = section(
        "False position", [(1, 2, 1.66667), (1.66667, 2, 1.72727), (1.72727, 2, 1.73171)]
    )
    marks = marked(CHORDS, halves + chords + halves)
    assert (marks.score, marks.attention) == (1, ())


def log(*rows):
    line = "Iteration {}: lower end = {}, upper end = {}, x = {}, f(x) = {}\n"
    return "".join(line.format(n, *row) for n, row in enumerate(rows, 1))


def test_ends_with_names_of_two_words_are_read_as_written_after_a_wrong_cut():
    marks = marked(
        BISECTION, log((1, 2, 1.5, -0.75), (1, 1.5, 1.25, -1.4375), (1.25, 1.5, 1.375, -1.1094))
    )
    assert ([(m.id, m.row) for m in marks.mistakes], marks.attention) == ([("wrong-side", 2)], ())
    assert marks.score == pytest.approx(0.9)


@pytest.mark.parametrize(("rest", "is_flagged"), [("", False), ("and then 1.6100 or so", True)])
def test_a_log_that_stops_early_is_marked_with_confidence_if_no_numbers_follow(rest, is_flagged):
    marks = marked(BISECTION, log((1, 2, 1.5, -0.75), (1.5, 2, 1.75, 0.0625)) + rest)
    assert (marks.score, bool(marks.attention)) == (pytest.approx(0.6), is_flagged)


def test_a_short_log_from_the_right_start_is_work_though_it_is_wrong():
    marks = marked(FIXED, "Step 0: x = 1\nStep 1: x = 0.9998\nStep 2: x = 0.9998\n")
    assert [cell.given for cell in marks.cells][:2] == ["0.9998", "0.9998"]


def test_a_name_that_comes_again_in_a_remark_is_no_second_copy_of_the_cell():
    rows = [(1, 2, 1.5, -0.75, 1), (1.5, 2, 1.75, 0.0625, 1.5), (1.5, 1.75, 1.625, -0.3594, 1.5)]
    rows += [(1.625, 1.75, 1.6875, -0.1523, 1.625)]
    step = "a = {}\nb = {}\nx = {}\nf(x) = {}\nCompare this with x = {}\n\n"
    marks = marked(
        BISECTION.changed(stop={"iterations": 4}), "".join(step.format(*r) for r in rows)
    )
    assert (marks.score, marks.attention) == (1, ())
