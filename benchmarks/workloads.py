"""The classes on which speed is measured. Their students are simulated."""

import json
from pathlib import Path

from itergrade.exercises import load_release
from itergrade.exercises.documents.answer_sheet import key_sheet
from itergrade.exercises.documents.markup.pdf import joined
from itergrade.files.writing import write_whole
from itergrade.graders.demo.reports import as_pdf, section
from itergrade.graders.demo.students import write_submissions
from itergrade.reference import load_problem, solve

GOLDEN = {
    "id": "q1",
    "method": "golden",
    "params": {
        "p": {"from": 55, "to": 66, "step": 0.1},
        "q": {"from": 60, "to": 80, "step": 0.1},
    },
    "f": "x^4 - 14x^3 + p*x^2 - q*x",
    "interval": [0, 2],
    "stop": {"iterations": 5},
}
_OTHERS = ("fibonacci/exp-square", "bisection/cubic", "newton/exp-linear", "false-position/tank")
FIVE = [GOLDEN, *({"id": f"q{n}", "use": family} for n, family in enumerate(_OTHERS, 2))]
CODE = [GOLDEN | {"submit": "code", "stop": {"width": "1e-5"}}]

PROGRAM = """
def golden(f, a, b, tol):
    r = (3 - 5**0.5) / 2
    x1, x2 = a + r * (b - a), b - r * (b - a)
    f1, f2 = f(x1), f(x2)
    while b - a > tol:
        if f1 < f2:
            b, x2, f2 = x2, x1, f1
            x1 = a + r * (b - a)
            f1 = f(x1)
        else:
            a, x1, f1 = x1, x2, f2
            x2 = b - r * (b - a)
            f2 = f(x2)
    return (a + b) / 2
"""


def write_class(folder: Path, exercises: list[dict], students: int) -> Path:
    write_whole(folder / "spec.yaml", json.dumps({"title": "Benchmark", "exercises": exercises}))
    lines = (f"s{n:05},Simulated student {n}\n" for n in range(students))
    write_whole(folder / "roster.csv", "id,name\n" + "".join(lines))
    return folder


def hand_in_tables(folder: Path) -> None:
    """As in the demo: about half of the tables hold a slip or follow a wrong rule."""
    write_submissions(load_release(folder / "release"), folder / "submissions", "benchmark")


def hand_in_programs(folder: Path) -> None:
    """Each file differs, so that no verdict can be reused."""
    for student in load_release(folder / "release").students:
        write_whole(folder / "submissions" / student / "q1.py", f"# {student}{PROGRAM}")


def override(folder: Path, student: str) -> None:
    with (folder / "results" / "overrides.csv").open("a", encoding="utf-8") as overrides:
        overrides.write(f"{student},q1,7,Handed in on paper\n")


def hand_in_again(folder: Path, student: str) -> None:
    own = folder / "submissions" / student
    write_whole(own / "q1 corrected.csv", (own / "q1.csv").read_bytes() + b"\n")


def write_report(folder: Path) -> Path:
    """A problem, and a PDF of ten pages with a table on each. The sixth is the answer."""
    problems = [
        {"method": "golden", "f": f"x^4 - 14x^3 + {55 + n}x^2 - 70x", "interval": [0, 2]}
        if n % 2
        else {"method": "bisection", "goal": "root", "f": f"x^3 - x - {3 + n}", "interval": [1, 3]}
        for n in range(10)
    ]
    problems = [problem | {"stop": {"iterations": 10}} for problem in problems]
    prose = "The bracket shrinks at each step, as section 3.1 says, and 4 decimals are kept. " * 24
    pages = [
        as_pdf([section(problem["f"], solve(load_problem(problem)))._replace(prose=prose)])
        for problem in problems
    ]
    write_whole(folder / "problem.yaml", json.dumps(problems[5]))
    write_whole(folder / "report.pdf", joined(pages, two_sided=False))
    return folder


def write_repository(release: Path, folder: Path) -> Path:
    """One student's problems with their tables, for pytest to collect."""
    for exercise, variant in next(iter(load_release(release).variants.values())).items():
        keys = {**variant.definition, "submission": f"{exercise}.csv"}
        write_whole(folder / f"{exercise}.itergrade.yaml", json.dumps(keys))
        write_whole(folder / f"{exercise}.csv", key_sheet(solve(variant.problem)))
    return folder
