"""Whether a report gets the marks of its clean table, once a real program has written it.

Run it from the repository's root: python -m benchmarks.writers [--size N] [--seed N] [--keep DIR]
It needs LibreOffice Writer, pdfLaTeX and Chromium, unless it only marks a folder --again.
"""

import argparse
import shutil
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

import yaml

from itergrade.graders.checking import check_bytes
from itergrade.graders.marks import FAULTS, Marks
from itergrade.reference import load_problem
from tests.conftest import find_chromium
from tests.graders import simulation
from tests.students import METHODS

from ..accuracy import is_fair
from .samples import CLEAN, draw, write_samples

_PROGRAMS = ("soffice", "pdflatex", find_chromium() or "chromium")
_GROUPS = ("problem", "writer", "student", "features", "method")


class Outcome(NamedTuple):
    name: str
    expect: dict
    is_same: bool
    is_flagged: bool
    """A file that is refused goes to a person too."""
    is_clean_flagged: bool
    remark: str


def mark(folder: Path) -> Outcome:
    """The clean table is marked anew, so that a kept folder outlasts a change to the marking."""
    expect = yaml.safe_load((folder / "expect.yaml").read_bytes())
    problem = load_problem(folder / "problem.yaml")
    expect["problem"] = "fair problem" if is_fair(problem.to_dict()) else "unfair problem"
    clean, marks = (
        check_bytes(problem, name, (folder / name).read_bytes()) for name in (CLEAN, expect["work"])
    )
    is_flagged = bool(marks.attention) or marks.score is None
    remark = " ".join([f"{marks.score} for {clean.score}.", marks.message, *marks.attention])
    is_same = _essence(marks) == _essence(clean)
    return Outcome(folder.name, expect, is_same, is_flagged, bool(clean.attention), remark)


def _essence(marks: Marks) -> tuple[float | None, set[tuple[int, str]]]:
    return marks.score, {(cell.row, cell.column) for cell in marks.cells if cell.verdict in FAULTS}


def flagged_sheets(method: str, problems: int, seed: int) -> list[tuple[bool, bool]]:
    """For honest tables and single slips: whether finished on a fair problem, and flagged."""
    trials = [
        *simulation.honest_trials(method, problems, 5, seed),
        *simulation.slip_trials(method, problems, 5, seed),
    ]
    return [
        (simulation.is_finished(trial) and is_fair(trial.problem), bool(trial.marks.attention))
        for trial in trials
    ]


def share(cases: Sequence[bool]) -> str:
    return f"{sum(cases) / len(cases):.2%} ({sum(cases):,} of {len(cases):,})" if cases else "none"


def figures(outcomes: Sequence[Outcome]) -> list[str]:
    return [
        share([each.is_same for each in outcomes]),
        share([not each.is_same and not each.is_flagged for each in outcomes]),
        share([each.is_flagged for each in outcomes if each.is_same]),
    ]


def table(outcomes: Sequence[Outcome]) -> Iterator[str]:
    yield "| Reports | Marks of the clean table | Another mark, unflagged | Right, but flagged |"
    yield "|---|---|---|---|"
    yield "| goal | at least 99% | at most 0.1% | at most 2% |"
    yield f"| all | {' | '.join(figures(outcomes))} |"
    for key in _GROUPS:
        groups: dict[str, list[Outcome]] = defaultdict(list)
        for each in outcomes:
            for name in each.expect[key] if key == "features" else [each.expect[key]]:
                groups[name].append(each)
        yield from (f"| {name} | {' | '.join(figures(groups[name]))} |" for name in sorted(groups))
    also = share([each.is_clean_flagged for each in outcomes if each.is_same and each.is_flagged])
    yield f"\nOf those that are right but flagged, the clean table is flagged too in {also}."


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=2000, help="how many reports to write")
    parser.add_argument("--seed", type=int, default=1)
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--keep", type=Path, metavar="DIR", help="a new folder for the reports")
    where.add_argument("--again", type=Path, metavar="DIR", help="mark the reports kept there")
    parser.add_argument("--sheets", type=int, default=20, help="problems a method, issued sheets")
    parser.add_argument("--list", action="store_true", help="name each miss, and each flag")
    parser.add_argument("--jobs", type=int, default=None)
    options = parser.parse_args()
    if options.keep and options.keep.exists():
        parser.error(f"{options.keep} exists already: name a new folder, or mark it --again")
    if options.again and not any(options.again.glob("*/expect.yaml")):
        parser.error(f"{options.again} holds no reports: write them with --keep")
    if not options.again and (missing := [name for name in _PROGRAMS if not shutil.which(name)]):
        parser.error(f"install {', '.join(missing)} first")

    with tempfile.TemporaryDirectory() as scratch:
        folder = options.again or options.keep or Path(scratch)
        if not options.again:
            write_samples([draw(number, options.seed) for number in range(options.size)], folder)
        with ProcessPoolExecutor(options.jobs) as pool:
            folders = sorted(path.parent for path in folder.glob("*/expect.yaml"))
            outcomes = list(pool.map(mark, folders))
            on_sheets = partial(flagged_sheets, problems=options.sheets, seed=options.seed)
            sheets = [each for its in pool.map(on_sheets, METHODS) for each in its]
    for each in outcomes if options.list else ():
        if each.is_flagged or not each.is_same:
            verdict = "flagged" if each.is_same else "asked" if each.is_flagged else "WRONG"
            print(f"{verdict:8}{each.name}: {each.remark}")
    print(*table(outcomes), sep="\n")
    issued, apart = ([flag for counts, flag in sheets if counts == kind] for kind in (True, False))
    print(f"\nHonest tables and single slips flagged on the issued sheet: {share(issued)}.")
    print(f"The goal is at most 0.5%. On unfair problems, or in broken runs: {share(apart)}.")


if __name__ == "__main__":
    main()
