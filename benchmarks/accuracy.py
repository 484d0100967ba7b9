"""How fairly simulated students are marked, method by method.

Run it from the repository's root: python -m benchmarks.accuracy [--problems N] [METHOD...]
With --time it gives the processor time of the slowest tables instead.
"""

import argparse
import time
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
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


Outcomes = Iterator[tuple[simulation.Trial, dict[str, bool]]]
"""Each table, with whether it passes each figure that it counts in."""


def honest(method: str, problems: int, seed: int) -> Outcomes:
    for trial in simulation.honest_trials(method, problems, 10, seed):
        passes = simulation.has_full_marks(trial)
        if trial.table.stuck:
            yield trial, {"honest apart": passes}
        else:
            issued = {} if passes else {"issued": is_fair(trial.problem)}
            yield trial, {"honest": passes, **issued, **flags(trial, "honest tables and slips")}


def slips(method: str, problems: int, seed: int) -> Outcomes:
    for trial in simulation.slip_trials(method, problems, 6, seed):
        passes = simulation.is_charged_once(trial)
        if simulation.is_finished(trial):
            figures = {"slip": passes, "unnamed": simulation.names_no_rule(trial)}
            yield trial, figures | flags(trial, "honest tables and slips")
        else:
            yield trial, {"slip apart": passes}


def rules(method: str, problems: int, seed: int) -> Outcomes:
    for trial in simulation.rule_trials(method, problems, seed):
        figures = dict.fromkeys(("rule", f"rule {trial.rule}"), simulation.is_named_rightly(trial))
        yield trial, figures | flags(trial, "wrong rules")


def junk(method: str, problems: int, seed: int) -> Outcomes:
    for trial in simulation.junk_trials(method, problems, seed):
        passes = simulation.earns_little_or_is_flagged(trial)
        figures = dict.fromkeys(("junk", f"junk {trial.student}"), passes)
        yield trial, figures | {"junk at most 25%, flagged or not": simulation.earns_little(trial)}


def other_kinds(method: str, problems: int, seed: int) -> Outcomes:
    for trial, passes in kinds.kind_trials(method, problems, seed):
        figures = dict.fromkeys(("kind", f"kind {trial.student}"), passes)
        if trial.student in kinds.MISCOPIES:
            figures[f"named {trial.student}"] = trial.student in trial.named
        yield trial, figures


COLUMNS = {"honest": honest, "slip": slips, "rule": rules, "junk": junk, "kind": other_kinds}


def measure(method: str, problems: Mapping[str, int], seed: int, lists: bool = False) -> Tally:
    """`problems` has their number for each column."""
    tally: Tally = Counter()
    for column, count in problems.items():
        for trial, figures in COLUMNS[column](method, count, seed):
            tally.update(figures.items())
            if lists and (missed := [name for name in TITLES if figures.get(name) is False]):
                print(f"Missed: {', '.join(missed)}", trial, sep="\n", flush=True)
    return tally


def flags(trial: simulation.Trial, among: str) -> dict[str, bool]:
    if not trial.marks.attention:
        return {f"flagged {among}": False}
    return {f"flagged {among}": True, f"flagged {among}, on a fair problem": is_fair(trial.problem)}


def is_fair(definition: dict) -> bool:
    return all(flaw.minor for flaw in examine(solve(load_problem(definition), quick=True)))


def slowest(method: str, problems: int, seed: int) -> list[str]:
    """The seconds for the longest exact trace, then for judging (and reading) each size."""
    longest, start = extremes.longest_problem(method, problems, seed), time.process_time()
    exact_for(longest)
    found = [f"{time.process_time() - start:.2f}"]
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
    parser.add_argument("--slip-problems", type=int, help="more of them for the single slips")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", choices=COLUMNS, default=COLUMNS, help="columns")
    parser.add_argument("--list", action="store_true", help="print each table that is missed")
    parser.add_argument("--time", action="store_true", help="time the slowest tables")
    parser.add_argument("--jobs", type=int, default=None)
    options = parser.parse_args()
    if unknown := set(options.methods) - set(METHODS):
        parser.error(f"unknown method {min(unknown)}: use any of {', '.join(METHODS)}")
    methods, seed = options.methods, options.seed
    counts: dict[str, int] = dict.fromkeys(options.only, options.problems)
    if options.slip_problems and "slip" in counts:
        counts["slip"] = options.slip_problems
    with ProcessPoolExecutor(options.jobs) as pool:
        if options.time:
            times = pool.map(partial(slowest, problems=options.problems, seed=seed), methods)
            print_table(
                ("the longest exact trace", *extremes.SIZES), zip(methods, times, strict=True)
            )
        else:
            each = partial(measure, problems=counts, seed=seed, lists=options.list)
            tallies = pool.map(each, methods)
            report(dict(zip(methods, tallies, strict=True)))


if __name__ == "__main__":
    main()
