"""How fast classes are generated and graded, as ratios within one run.

Run it from the repository's root: python -m benchmarks.speed [PART...] [--nbgrader]
With no part named it runs the short ones, which take about two minutes.
"""

import argparse
import csv
import os
import platform
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import cached_property
from pathlib import Path

import psutil

from itergrade.files.writing import write_whole
from itergrade.graders.course.reusing.store import STORE

from . import workloads
from .beside_nbgrader import seconds_per_submission
from .timing import Usage, measure, middle

Row = tuple[str, Usage, str, str]
"""The work, what it took, the figure and the goal."""

_ITERGRADE = (sys.executable, "-m", "itergrade.cli")
_PYTEST = (sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider")
# Other plugins would lengthen the bare run, and flatter every ratio.
_NO_PLUGINS = {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
_PLUGIN = ("-p", "itergrade.graders.plugin")
_CLASS, _PROGRAMS, _REPEATS, _REGRADES = 1000, 200, 15, 5
_SHORT = ("starts", "report", "tables", "regrade", "programs")
_LONG = ("five", "large")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(_SHORT + _LONG)}; or all")
    parser.add_argument("--nbgrader", action="store_true", help="install it, and run it too")
    parser.add_argument("--largest", type=int, default=10_000, help="the size of the large class")
    options = parser.parse_args()
    parts = _SHORT + _LONG if options.parts == ["all"] else options.parts or _SHORT
    if unknown := set(parts).difference(_SHORT, _LONG):
        parser.error(f"there is no part '{min(unknown)}'")
    titles = "| Work | Time | Processor time | Figure | Goal |"
    print(_hardware(), "", titles, "|---|---|---|---|---|", sep="\n")
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(Path(folder), options.nbgrader, options.largest)
        for work, usage, *rest in (row for part in parts for row in getattr(benchmark, part)()):
            cells = work, f"{usage.seconds:.3g} s", f"{usage.processor:.3g} s", *rest
            print(f"| {' | '.join(cells)} |", flush=True)


class Benchmark:
    """A method for each part. What several parts need is measured once."""

    def __init__(self, folder: Path, with_nbgrader: bool, largest: int) -> None:
        self.folder, self.with_nbgrader, self.largest = folder, with_nbgrader, largest

    def starts(self) -> Iterator[Row]:
        bare, unused, used, helped = self._starts
        yield "A bare pytest run", bare, "", ""
        yield "pytest, plugin unused", unused, _ratio(unused, bare, "bare runs"), "at most 1.15"
        yield "pytest on five tables", used, _ratio(used, bare, "bare runs"), "at most 2.5"
        yield "`itergrade --help`", helped, _ratio(helped, bare, "bare runs"), "under 1"

    def report(self) -> Iterator[Row]:
        """The command fails unless the report gets full marks."""
        folder = workloads.write_report(self.folder / "report")
        command = (*_ITERGRADE, "check", "problem.yaml", "report.pdf")
        usage = middle(measure(command, folder) for _ in range(_REPEATS))
        yield "`check`, a ten-page PDF report", usage, "", "at most 2 s"

    def tables(self) -> Iterator[Row]:
        bare = self._starts[0].seconds
        for work, usage, goal in zip(("generate", "grade"), self._one, (60, 80), strict=True):
            figure = f"{_CLASS * bare / usage.seconds:.0f} in a bare run"
            yield f"`{work}`, {_CLASS:,} students", usage, figure, f"at least {goal}"

    def regrade(self) -> Iterator[Row]:
        return _regrades(self.folder / "one", self._one[1], "")

    def programs(self) -> Iterator[Row]:
        usage = _grade_programs(self.folder / "programs")
        each = usage.seconds / _PROGRAMS
        figure, goal = f"{1000 * each:.0f} ms each", ""
        if self.with_nbgrader:
            theirs = seconds_per_submission(self.folder / "nbgrader")
            tables = theirs * _CLASS / self._one[1].seconds
            figure = f"{theirs / each:.0f} times as fast as nbgrader's {theirs:.3g} s each"
            figure, goal = f"{figure}; tables {tables:.0f} times", "20 times; 250 times"
        yield f"`grade`, {_PROGRAMS} programs", usage, figure, goal

    def five(self) -> Iterator[Row]:
        for work, usage in zip(("generate", "grade"), self._five, strict=True):
            memory = f"{usage.megabytes:.0f} MB"
            yield f"`{work}`, {_CLASS:,} students, 5 exercises", usage, memory, ""
        yield from _regrades(self.folder / "five", self._five[1], ", 5 exercises")

    def large(self) -> Iterator[Row]:
        usual, scale = self._five, self.largest / _CLASS
        large = _generate_and_grade(self.folder / "large", workloads.FIVE, self.largest)
        goals = f"at most {1.1 * scale:.3g}; 1,000 MB", f"at most {1.05 * scale:.3g}; 500 MB"
        for work, small, big, goal in zip(("generate", "grade"), usual, large, goals, strict=True):
            figure = f"{_ratio(big, small, f'times {_CLASS:,}')}; {big.megabytes:.0f} MB"
            yield f"`{work}`, {self.largest:,} students, 5 exercises", big, figure, goal

    @cached_property
    def _one(self) -> tuple[Usage, Usage]:
        return _generate_and_grade(self.folder / "one", [workloads.GOLDEN], _CLASS)

    @cached_property
    def _five(self) -> tuple[Usage, Usage]:
        return _generate_and_grade(self.folder / "five", workloads.FIVE, _CLASS)

    @cached_property
    def _starts(self) -> list[Usage]:
        """Short commands take turns, so that a drift in the machine's speed meets them all."""
        bare = self.folder / "bare"
        write_whole(bare / "test_sum.py", "def test_sum():\n    assert 1 + 1 == 2\n")
        _generate(single := workloads.write_class(self.folder / "single", workloads.FIVE, 1))
        repository = workloads.write_repository(single / "release", self.folder / "repository")
        runs = [
            (_PYTEST, bare),
            ((*_PYTEST, *_PLUGIN), bare),
            ((*_PYTEST, *_PLUGIN), repository),
            ((*_ITERGRADE, "--help"), bare),
        ]
        rounds = [[measure(*run, _NO_PLUGINS) for run in runs] for _ in range(_REPEATS)]
        return list(map(middle, zip(*rounds, strict=True)))


def _regrades(folder: Path, full: Usage, size: str) -> Iterator[Row]:
    """Each change is made for several students in turn. The end must be that of a full run."""

    def after(change: Callable[[Path, str], None], student: int) -> Usage:
        change(folder, f"s{student:05}")
        return _grade(folder)

    changes = {"override": workloads.override, "new file": workloads.hand_in_again}
    usages = {
        name: middle(after(change, 100 * place + n) for n in range(_REGRADES))
        for place, (name, change) in enumerate(changes.items(), 1)
    }
    _grade(folder)
    quick = _results(folder)
    (folder / "results" / STORE).unlink()
    _grade(folder)
    if _results(folder) != quick:
        raise SystemExit("A regrade gave other results than a full run.")
    for name, usage in usages.items():
        figure = _ratio(usage, full, "of a full run")
        yield f"Regrading {_CLASS:,} after one {name}{size}", usage, figure, "at most 0.2"


def _results(folder: Path) -> dict[Path, bytes]:
    return {path: path.read_bytes() for path in (folder / "results").rglob("*") if path.is_file()}


def _generate_and_grade(folder: Path, exercises: list[dict], students: int) -> tuple[Usage, Usage]:
    generated = _generate(workloads.write_class(folder, exercises, students))
    workloads.hand_in_tables(folder)
    return generated, _grade(folder)


def _grade_programs(folder: Path) -> Usage:
    _generate(workloads.write_class(folder, workloads.CODE, _PROGRAMS))
    workloads.hand_in_programs(folder)
    usage = _grade(folder)
    with (folder / "results" / "grades.csv").open(encoding="utf-8-sig") as grades:
        if any(row["q1"] != "10" for row in csv.DictReader(grades)):
            raise SystemExit("A correct program was refused, so its time would mean nothing.")
    return usage


def _generate(folder: Path) -> Usage:
    options = ("--roster", "roster.csv", "--out", "release", "--seed", "benchmark")
    return measure((*_ITERGRADE, "generate", "spec.yaml", *options), folder)


def _grade(folder: Path) -> Usage:
    return measure((*_ITERGRADE, "grade", "release", "submissions", "--out", "results"), folder)


def _ratio(usage: Usage, base: Usage, unit: str) -> str:
    """Windows does not give the processor time of child processes."""
    spent = f" ({usage.processor / base.processor:.3g} in processor time)" if base.processor else ""
    return f"{usage.seconds / base.seconds:.3g} {unit}{spent}"


def _hardware() -> str:
    processor, details = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    for line in details.read_text().splitlines() if details.exists() else ():
        if line.startswith("model name"):
            processor = line.partition(":")[2].strip()
    memory = f"{psutil.virtual_memory().total / 2**30:.0f} GiB"
    python = f"Python {platform.python_version()}"
    return f"{processor}, {os.cpu_count()} cores, {memory}, {platform.system()}, {python}"


if __name__ == "__main__":
    main()
