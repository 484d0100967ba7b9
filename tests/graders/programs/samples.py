"""A problem and a correct program for it, which the tests here vary."""

import json
import os
import textwrap
from pathlib import Path

import pytest

from itergrade.exercises.languages import LANGUAGES
from itergrade.graders.checking import check_bytes
from itergrade.graders.programs import check_program
from itergrade.reference import load_problem

GOLDEN = {
    "method": "golden",
    "f": "x^4 - 14x^3 + 60x^2 - 70x",
    "interval": [0, 2],
    "stop": {"width": 0.01},
    "submit": "code",
}

CORRECT = (Path(__file__).parents[2] / "compatibility" / "golden.txt").read_text()


def needs(language):
    lacking = LANGUAGES[language].lacking
    return pytest.mark.skipif(bool(lacking) and not os.environ.get("CI"), reason=lacking)


def starting_with(lines):
    """The correct program, with `lines` at the top of its function."""
    head, body = CORRECT.split("\n", 1)
    return f"{head}\n{textwrap.indent(textwrap.dedent(lines), '    ')}\n{body}"


def notebook(*cells):
    code = [{"cell_type": "code", "source": cell.splitlines(keepends=True)} for cell in cells]
    return json.dumps({"cells": [{"cell_type": "markdown", "source": "# Task 1"}, *code]})


def mark(source, name="q1.py", problem=GOLDEN, **options):
    data = source if isinstance(source, bytes) else source.encode()
    if options:
        return check_program(load_problem(problem), name, data, **options)
    return check_bytes(load_problem(problem), name, data)


def named(marks):
    return [mistake.id for mistake in marks.mistakes]
