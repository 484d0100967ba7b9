import json
import math
import subprocess
import sys
from decimal import Decimal

import pytest

from itergrade.reference.expressions import derivative, evaluator, parse, to_text
from itergrade.reference.expressions.elementary import FUNCTIONS
from itergrade.reference.expressions.prepared import by_rule, noting

FORMULAS = [f"{name}(x/2 + {1 if name == 'acosh' else 0.1})" for name in FUNCTIONS]
FORMULAS += ["x^x", "2^(-x)", "(x - 3)^3", "(x - 3)^(1/3)", "x*sin(x)/(1 + x^2) - 4/x", "pi*y"]


@pytest.mark.parametrize("text", FORMULAS)
def test_the_rules_give_the_slope_that_a_difference_does(text):
    tree, x, h = parse(text, ("x", "y")), Decimal("0.7"), Decimal("1e-9")
    above, below = (evaluator(tree)({"x": x + step, "y": x}) for step in (h, -h))
    slope = evaluator(by_rule(tree, "x"))({"x": x, "y": x})
    assert math.isclose(slope, (above - below) / (2 * h), rel_tol=1e-8, abs_tol=1e-12)


def test_a_process_that_adopts_the_notes_derives_and_surveys_without_sympy():
    with noting() as notes:
        here = to_text(derivative(parse("3*x*exp(-2*x)", ("x",))))
    script = """
import json, sys
sys.modules["sympy"] = None
from itergrade.reference.analysis.critical import survey
from itergrade.reference.expressions import derivative, parse, prepared, to_text
prepared.adopt(json.load(sys.stdin))
print(to_text(derivative(parse("3*x*exp(-2*x)", ("x",)))))
print(*(round(float(point.x), 9) for point in survey(parse("3x^4 - 4x^3 + 7", ("x",))).points))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], input=json.dumps(notes), capture_output=True, text=True
    )
    assert (done.stderr, done.stdout.splitlines()) == ("", [here, "0.0 1.0"])
