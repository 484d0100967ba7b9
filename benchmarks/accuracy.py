"""How fairly simulated students are marked, method by method.

Run it from the repository's root: python -m benchmarks.accuracy [--problems N] [METHOD...]
With --time it gives the processor time of the slowest tables instead.
"""

import argparse
import time
from collections import Counter
from collections.abc import Collection, Iterable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from itergrade.exercises.fairness import examine
from itergrade.graders.judging import exact_for, judge
from itergrade.graders.reading import read_work
from itergrade.reference import load_problem, solve
from tests import students
from tests.graders import extremes, kinds, simulation

METHODS = (*students.METHODS, *students.FURTHER_METHODS)
TITLES = {
    "honest": "honest, full marks",
    "slip": "slip charged once",
    "unnamed": "slip given no rule's name",
    "rule": "wrong rule named",
    "junk": "junk at most 25%, or flagged",
    "kind": "other kinds marked rightly",
}
Tally = Counter[tuple[str, bool]]
"""How many tables passed and failed each figure."""


def measure(method: str, problems: int, seed: int, brief: bool = False) -> Tally:
    tally: Tally = Counter()
    for trial in simulation.honest_trials(method, problems, 10, seed):
        figure = "honest apart" if trial.table.stuck else "honest"
        tally[figure, simulation.has_full_marks(trial)] += 1
        if not trial.table.stuck:
            note_flag(tally, trial)
        if not trial.table.stuck and not simulation.has_full_marks(trial):
            tally["issued", is_fair(trial.problem)] += 1
    for trial in simulation.slip_trials(method, problems, 6, seed):
        figure = "slip" if simulation.is_finished(trial) else "slip apart"
        tally[figure, simulation.is_charged_once(trial)] += 1
        if simulation.is_finished(trial):
            tally["unnamed", simulation.names_no_rule(trial)] += 1
            note_flag(tally, trial)
    for trial in simulation.rule_trials(method, problems, seed):
        for figure in ("rule", f"rule {trial.rule}"):
            tally[figure, simulation.is_named_rightly(trial)] += 1
    for trial in simulation.junk_trials(method, problems, seed):
        for figure in ("junk", f"junk {trial.student}"):
            tally[figure, simulation.earns_little_or_is_flagged(trial)] += 1
        tally["junk at most 25%, flagged or not", simulation.earns_little(trial)] += 1
    for trial, passes in () if brief else kinds.kind_trials(method, problems, seed):
        for figure in ("kind", f"kind {trial.student}"):
            tally[figure, passes] += 1
        if trial.student in kinds.MISCOPIES:
            tally[f"named {trial.student}", trial.student in trial.named] += 1
    return tally


def note_flag(tally: Tally, trial: simulation.Trial) -> None:
    tally["flagged, of honest tables and slips", bool(trial.marks.attention)] += 1
    if trial.marks.attention:
        tally["flagged on a fair problem, of those", is_fair(trial.problem)] += 1


def is_fair(definition: dict) -> bool:
    return all(flaw.minor for flaw in examine(solve(load_problem(definition), quick=True)))


def slowest(method: str, problems: int, seed: int) -> list[str]:
    """For each size of table, the most seconds for judging, and for reading as well."""
    found = []
    for tables in extremes.SIZES.values():
        judging, both = [], []
        for problem, table in tables(method, problems, seed):
            # The exact trace is the problem's cost, which a whole class shares.
            exact_for(problem)
            data, start = table.csv().encode(), time.process_time()
            work = read_work(problem, "table.csv", data)
            read = time.process_time()
            judge(problem, work)
            judging.append(time.process_time() - read)
            both.append(time.process_time() - start)
        found.append(f"{max(judging):.2f} ({max(both):.2f})")
    return found


def print_table(titles: Collection[str], rows: Iterable[tuple[str, Iterable[str]]]) -> None:
    print(f"| method | {' | '.join(titles)} |\n{'|---' * (len(titles) + 1)}|")
    for method, cells in rows:
        print(f"| {method} | {' | '.join(cells)} |", flush=True)


def size(tally: Tally, figure: str) -> int:
    return tally[figure, True] + tally[figure, False]


def share(tally: Tally, figure: str) -> str:
    count = size(tally, figure)
    return f"{tally[figure, True] / count:.2%} of {count:,}" if count else "none"


def report(tallies: dict[str, Tally]) -> None:
    total = sum(tallies.values(), Counter())
    rows = (tallies | {"all": total}).items()
    print_table(TITLES.values(), ((name, map(partial(share, row), TITLES)) for name, row in rows))
    print()
    details = ("rule ", "junk ", "kind ", "named ", "flagged")
    for figure in sorted({name for name, _ in total if name.startswith(details)}):
        print(f"- {figure}: {share(total, figure)}")
    print(
        f"\nHonest tables that lost marks: {size(total, 'issued'):,}. "
        f"On a problem that `generate` would issue: {total['issued', True]:,}."
    )
    print(
        f"\nCounted apart: {size(total, 'honest apart'):,} honest tables that rounding kept from "
        f"finishing, and {size(total, 'slip apart'):,} slips that left a meaningless state or "
        "made the run fail."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", default=METHODS, metavar="METHOD")
    parser.add_argument("--problems", type=int, default=200, help="random problems per method")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--brief", action="store_true", help="leave out the other kinds of table")
    parser.add_argument("--time", action="store_true", help="time the slowest tables")
    parser.add_argument("--jobs", type=int, default=None)
    options = parser.parse_args()
    if unknown := set(options.methods) - set(METHODS):
        parser.error(f"unknown method {min(unknown)}: use any of {', '.join(METHODS)}")
    methods, sample = options.methods, {"problems": options.problems, "seed": options.seed}
    with ProcessPoolExecutor(options.jobs) as pool:
        if options.time:
            times = pool.map(partial(slowest, **sample), methods)
            print_table(extremes.SIZES, zip(methods, times, strict=True))
        else:
            tallies = pool.map(partial(measure, **sample, brief=options.brief), methods)
            report(dict(zip(methods, tallies, strict=True)))


if __name__ == "__main__":
    main()
