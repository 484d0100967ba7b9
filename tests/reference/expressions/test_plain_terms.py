import subprocess
import sys
from itertools import product

import pytest

from itergrade.reference.expressions import derivative, derivatives, parse

CONSTANTS = ("1", "3", "(-1.5)", "(2/7)", "pi", "sqrt(3)", "(1 + e)")


@pytest.mark.parametrize("term", ["2/x", *derivatives.PLAIN_TERMS])
def test_the_slope_of_a_plain_term_is_written_as_sympy_writes_it(term, monkeypatch):
    inner = {term.replace("2*", f"{c}*").replace("2/", f"{c}/") for c in CONSTANTS}
    texts = [*inner, *(f"{c}*{each}" for c, each in product(CONSTANTS, inner))]
    trees = [parse(f"5 - {text}") for text in texts]
    by_rule = list(map(derivative, trees))
    monkeypatch.setattr(derivatives, "_plain_shapes", lambda _: ())
    assert by_rule == list(map(derivative, trees))


def test_plain_terms_need_no_sympy():
    program = (
        "import sys; from itergrade.reference.expressions import derivative, parse, to_text\n"
        "slope = derivative(parse('t^4 - 1.5 exp(-2t) + cos(t)', ['t']), 't')\n"
        "print(to_text(slope), 'sympy' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == "4*t^3 + 3*exp(-2*t) - sin(t) False\n"
