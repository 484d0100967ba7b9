"""False position: the chord's zero replaces an end. One value of g a row; order 1."""

from collections.abc import Iterable

from ...engine import Convention, Problem, Sheet, WrongRule
from ..bases.settling import stop_if_settled
from ..bases.shrinking import MIDDLE, open_row, rows_show
from ..bases.sign_change import SignChange, g_column, keeps_left

CHORD = "a - ga*(b - a)/(gb - ga)"


class FalsePosition(SignChange):
    name = "false-position"
    title = "false position"
    keywords = "fals regula chord хорд 试位"
    aliases = ("regula-falsi",)
    books = {**SignChange.books, "rao": Convention({"a": "A", "b": "B", "x": "λ"})}
    picture = "chords"
    example = {"f": "x^2 + 54/x", "interval": [2, 5], "stop": {"iterations": 4}}

    def run(self, sheet: Sheet) -> None:
        ga, gb = (sheet.cell(f"g{end}", "g(x)", x=sheet.given(end)) for end in "ab")
        rising = sheet.decide("ga < 0", ga=ga, side=False)
        a = b = previous = None
        while True:
            a, b = open_row(sheet, a, b)
            if sheet.row > 1:
                ga, gb = sheet.copy("ga", ga, "g(a)", a=a), sheet.copy("gb", gb, "g(b)", b=b)
            x = sheet.cell("x", CHORD, a=a, b=b, ga=ga, gb=gb)
            sheet.bracket(a, b, x)
            sheet.result(x=x)
            gx = sheet.cell(g_column(sheet.problem), "g(x)", x=x)
            stop_if_settled(sheet, x, previous, "gx", gx=gx)
            if keeps_left(sheet, rising, gx, a, b):
                b, gb = x, gx
            else:
                a, ga = x, gx
            previous = x

    def rule(self, problem: Problem) -> list[str]:
        return [
            f"Take `x = {CHORD}` and work out `gx`.",
            f"Keep the part on which `g` changes sign, and stop if `gx = 0`.{rows_show(problem)}",
        ]

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        mistakes = (
            ("step-sign", "You added the step", "a + ga*(b - a)/(gb - ga)"),
            ("step-inverted", "Your fraction is upside down", "a - ga*(gb - ga)/(b - a)"),
            ("step-inverted", "Your fraction is upside down", "a - (gb - ga)/(ga*(b - a))"),
            ("missing-offset", "You took the step as the point", "-ga*(b - a)/(gb - ga)"),
            ("wrong-ratio", "You took the middle, as in bisection", MIDDLE),
        )
        for name, words, wrong in mistakes:
            yield WrongRule(name, f"{words}. Take `x = {CHORD}`.", {CHORD: wrong})


METHOD = FalsePosition()
