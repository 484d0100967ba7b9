"""Cubic interpolation: fit f and f' at both ends. One value of each a row; order up to 2."""

from collections.abc import Iterable

from ....files.errors import InputError
from ...engine import Convention, Problem, Sheet, Token, WrongRule
from ..bases.settling import stop_if_settled
from ..bases.shrinking import better, open_row, rows_show
from ..bases.sign_change import SignChange, end_values

Z = "3*(fa - fb)/(b - a) + dfa + dfb"
W = "sqrt(z^2 - dfa*dfb)"
_STEP = "(b - a)*(dfb + w - z)/(dfb - dfa + 2*w)"
VERTEX = f"b - {_STEP}"


class Cubic(SignChange):
    name = "cubic"
    title = "cubic interpolation"
    books = {"rao": Convention({"a": "A", "b": "B", "x": "λ"})}
    goals = ("minimize", "maximize")
    picture = "cubics"
    example = {"f": "x^5 - 5x^3 - 20x + 5", "interval": [0, 3.2], "stop": {"iterations": 3}}

    def columns(self, problem: Problem) -> tuple[str, ...]:
        return ("a", "b", "fa", "fb", "dfa", "dfb", "x", "dfx")

    def run(self, sheet: Sheet) -> None:
        a = b = previous = None
        known: dict[str, Token] = {}
        while True:
            a, b = open_row(sheet, a, b)
            row = {"a": a, "b": b}
            for column in ("fa", "fb", "dfa", "dfb"):
                text = f"{column[:-1]}({column[-1]})"
                if column in known:
                    row[column] = sheet.copy(column, known[column], text, **row)
                else:
                    row[column] = sheet.cell(column, text, **row)
            z = sheet.cell("z", Z, **row)
            w = sheet.cell("w", _w(sheet.problem), z=z, **row)
            x = sheet.cell("x", VERTEX, z=z, w=w, **row)
            sheet.bracket(a, b, x)
            sheet.result(x=x)
            dfx = sheet.cell("dfx", "df(x)", x=x)
            stop_if_settled(sheet, x, previous, "dfx", dfx=dfx)
            test = f"dfx {better(sheet.problem)} 0"
            if sheet.decide(test, dfx=dfx, yes="keep `[x, b]`", no="keep `[a, x]`"):
                a, known = x, {"dfa": dfx, "fb": row["fb"], "dfb": row["dfb"]}
            else:
                b, known = x, {"dfb": dfx, "fa": row["fa"], "dfa": row["dfa"]}
            previous = x

    def rule(self, problem: Problem) -> list[str]:
        return [
            f"Work out `z = {Z}` and `w = {_w(problem)}`, then `x = {VERTEX}`.",
            f"If `dfx {better(problem)} 0`, keep `[x, b]`; otherwise keep `[a, x]`."
            + rows_show(problem),
        ]

    def check(self, problem: Problem) -> None:
        if (end_values(problem)[0] < 0) != (problem.goal == "minimize"):
            cause = "the slopes at the ends bracket the opposite kind of extreme"
            raise InputError(cause, "Change the goal or the interval.", place="interval")

    def wrong_rules(self, problem: Problem) -> Iterable[WrongRule]:
        advice = f"Take `x = {VERTEX}`."
        yield WrongRule("step-sign", f"You added the step. {advice}", {VERTEX: f"b + {_STEP}"})
        inverted = "b - (b - a)*(dfb - dfa + 2*w)/(dfb + w - z)"
        yield WrongRule(
            "step-inverted", f"Your fraction is upside down. {advice}", {VERTEX: inverted}
        )
        for wrong in (_STEP, f"(b - a) - {_STEP}"):
            yield WrongRule("missing-offset", f"You left out the end. {advice}", {VERTEX: wrong})


def _w(problem: Problem) -> str:
    return f"-{W}" if problem.goal == "maximize" else W


METHOD = Cubic()
