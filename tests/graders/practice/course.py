"""The course that the tests practise on."""

SEED = "a-seed-that-must-not-leak"
ROSTER = "id,name\n" + "".join(f"s9071{n},Simulated Student {n}\n" for n in range(4))
SPEC = """\
title: Homework <b>2</b>
plugins: [halley.py]
reveal: none
exercises:
  - id: section
    title: A valley </script>
    points: 30
    prompt: |
      It is {{ day }}.

      - The first point.
      - The second has $p = {{ p }}$.
    method: golden
    params: {p: {from: 2, to: 9}, day: ["a cold, dry day"]}
    f: x^2 + p*exp(-x)
    interval: [0, 3]
    stop: {iterations: 3}
    ask: [answer]
  - id: slope
    method: newton
    params: {p: {from: 3, to: 30}}
    f: x^4 + p*exp(-2x)
    x0: 2
    stop: {iterations: 2}
  - id: own
    method: bisection
    goal: root
    params: {p: {from: 30, to: 60}}
    f: x^3 - p
    interval: any
    stop: {iterations: 3}
  - id: q4
    goal: root
    params: {p: {from: 20, to: 90}}
    f: x^3 - p
    x0: 8
    stop: {step: 0.05}
    parts:
      - {method: halley}
      - {method: newton}
      - {compare: iterations}
  - id: turns
    method: stationary-points
    params: {p: {from: 2, to: 30}}
    f: x^3 - 2x^2 - p*x
  - id: code
    use: newton/program
  - id: fixed
    method: fixed-point
    g: cos(x)
    x0: 1
    stop: {iterations: 3}
"""
PLUGIN = """\
from itergrade.reference import Moving

NEXT = "x - 2*fx*dfx/(2*dfx^2 - fx*d2fx)"


class Halley(Moving):
    name = "halley"
    title = "Halley's method"
    goals = ("root",)
    picture = "tangents"

    def values(self, problem):
        return {"fx": "f(x)", "dfx": "df(x)", "d2fx": "d2f(x)"}

    def advance(self, sheet, rows):
        return sheet.cell("x", NEXT, **rows[-1])

    def rule(self, problem):
        return [f"Start from `x_first = @x0` and take `x_next = {NEXT}`."]


METHOD = Halley()
"""
