"""Hands the simulated students' tables to the grader, and says how each was marked."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import cycle

from itergrade.graders.checking import check_bytes
from itergrade.graders.marks import Marks
from itergrade.reference import load_problem
from tests import students

PEN_SLIPS = {"arithmetic", "sign", "digit-swap", "shifted-row"}
STOPS = {"stopped-early", "stopped-late"}
MOST_FOR_JUNK = 0.25
PROBLEMS = 10
"""For each method, in the tests. benchmarks/accuracy.py takes a larger sample."""


@dataclass(frozen=True)
class Trial:
    problem: dict
    student: str
    table: students.Table
    marks: Marks
    rule: str = ""

    @property
    def charged(self):
        cells = self.marks.cells
        return {(c.row, c.column) for c in cells if c.verdict not in ("correct", "carried")}

    @property
    def named(self):
        return {mistake.id for mistake in self.marks.mistakes}

    def __str__(self):
        return (
            f"{self.problem}\n{self.student}\n{self.table.csv()}"
            f"score {self.marks.score}, charged {sorted(self.charged)}, "
            f"named {sorted(self.named)} {self.marks.message}{self.marks.attention}\n"
        )


def require(trials, passes, share):
    """Fail, showing the first offenders, unless this share of the trials pass."""
    failures = [trial for trial in trials if not passes(trial)]
    assert trials, "the sample is empty"
    shown = "\n".join(map(str, failures[:3]))
    assert len(failures) <= (1 - share) * len(trials), f"{len(failures)} of {len(trials)}\n{shown}"


def has_full_marks(trial):
    return trial.marks.score == 1 and not trial.named


def is_finished(trial):
    """Whether the student reached the end, with a state that still means something."""
    return not trial.table.stuck and not trial.table.meaningless


def is_charged_once(trial):
    """Only the slip's cell is charged, and no cap or stop rule takes more than its share."""
    slip = trial.table.slip
    if trial.charged != {(slip.row, slip.column)}:
        return False
    return abs(trial.marks.score - (1 - 1 / len(trial.marks.cells))) < 1e-3


def names_no_rule(trial):
    return trial.named <= PEN_SLIPS


def is_named_rightly(trial):
    """The rule is named and no other is. A run gone wrong may also end at the wrong row."""
    return trial.rule in trial.named and trial.named <= {trial.rule} | PEN_SLIPS | STOPS


def earns_little(trial):
    return (trial.marks.score or 0) <= MOST_FOR_JUNK


def earns_little_or_is_flagged(trial):
    return earns_little(trial) or bool(trial.marks.attention)


def honest_trials(method, problems, each, seed=0) -> Iterator[Trial]:
    """Half of the students have one named habit, and half a random combination."""
    rng = random.Random(f"honest {method} {seed}")
    named = cycle(students.HABITS.values())
    for definition, problem in sample(method, problems, seed):
        for index in range(each):
            habit = students.any_habit(rng) if index % 2 else next(named)
            table = students.work(definition, habit, rng)
            yield Trial(definition, str(habit), table, mark(problem, table))


def slip_trials(method, problems, each, seed=0) -> Iterator[Trial]:
    rng = random.Random(f"slips {method} {seed}")
    for definition, problem in sample(method, problems, seed):
        for _ in range(each):
            habit = students.any_habit(rng)
            if table := students.slip_once(definition, habit, rng):
                yield Trial(definition, f"{habit} {table.slip}", table, mark(problem, table))


def rule_trials(method, problems, seed=0) -> Iterator[Trial]:
    rng = random.Random(f"rules {method} {seed}")
    for definition, problem in sample(method, problems, seed):
        for rule in students.wrong_rules(definition, rng):
            habit = students.any_habit(rng)
            if table := students.mistaken(definition, rule, habit, rng):
                yield Trial(definition, f"{habit} {rule}", table, mark(problem, table), rule.id)


def junk_trials(method, problems, seed=0) -> Iterator[Trial]:
    rng = random.Random(f"junk {method} {seed}")
    for definition, problem in sample(method, problems, seed):
        for kind in students.JUNK:
            if table := students.junk(definition, kind, rng):
                yield Trial(definition, kind, table, mark(problem, table))


@cache
def sample(method, count, seed):
    rng = random.Random(f"problems {method} {seed}")
    definitions = [students.random_problem(method, rng) for _ in range(count)]
    return [(definition, load_problem(definition)) for definition in definitions]


def mark(problem, table):
    return check_bytes(problem, "table.csv", table.csv().encode())
