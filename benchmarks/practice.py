"""How soon the practice page marks a row, and whether it marks the whole bank as `check` does.

python -m benchmarks.practice          # times, on five families of the bank
python -m benchmarks.practice bank     # agreement, on simulated students' tables
"""

import random
import shutil
import statistics
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, Playwright, sync_playwright

from itergrade.exercises.documents.printed_table import filled_table
from itergrade.graders.checking import check_bytes
from itergrade.graders.practice.course import course_at
from itergrade.graders.practice.runtime import load_runtime
from itergrade.graders.practice.serving import HOST, listen
from itergrade.graders.practice.site import Site
from itergrade.graders.practice.tutor import answer_sheet
from itergrade.reference import Problem, load_problem, solve
from tests.students import any_habit, mistaken, slip_once, work, wrong_rules

_TIMED = ("golden/can", "newton/kepler", "bisection/cubic", "steepest-descent/bowl", "rk4/fall")
_VISITS = 5
_RULES = 4
# Timed within the page, from the key to the marks standing in the table.
_MARK = """async ([rows, isFinal]) => {
  const [sheet, start] = [current.sheets[0], performance.now()];
  sheet.restore({ rows, isFinal });
  await sheet.mark();
  document.body.offsetHeight;
  const titled = (input, r, c) => [r + 1, c, input.nextElementSibling.title];
  const cells = sheet.rows.flatMap((row, r) => row.map((input, c) => titled(input, r, c)));
  const [end, text] = [performance.now(), sheet.find(".feedback").textContent];
  return { took: (end - start) / 1000, at: end / 1000, cells, text, rows: sheet.draft.rows };
}"""


@contextmanager
def served(names: tuple[str, ...] = ()) -> Iterator[tuple[Site, str]]:
    course = course_at(None)
    topics = [topic for topic in course.topics if not names or topic.family.id in names]
    site = Site(replace(course, topics=topics), load_runtime(), 1, 1)
    with listen(site, 0) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield site, f"http://{HOST}:{server.server_port}/"
        server.shutdown()


@contextmanager
def browser(playwright: Playwright, profile: str) -> Iterator[Page]:
    """A browser that is started anew, on what the last one left in its profile."""
    chromium = shutil.which("chromium")
    with playwright.chromium.launch_persistent_context(
        profile, executable_path=chromium
    ) as context:
        context.set_default_timeout(180_000)
        yield context.new_page()


def opened(page: Page, address: str, exercise: str) -> Problem:
    page.goto(f"{address}#{exercise}")
    page.wait_for_function("id => current?.exercise.id === id && current.sheets", arg=exercise)
    return load_problem(page.evaluate("current.sheets[0].part.definition"))


def times(playwright: Playwright, profile: str) -> None:
    firsts, right, wrong = [], [], []
    with served(_TIMED) as (site, address):
        for visit in range(1 + _VISITS):
            with browser(playwright, profile) as page:
                # An exported site has its variants ready, and this server draws them on demand.
                if not visit:
                    for name in site.topics:
                        page.request.get(address + name)
                problem = opened(page, address, _TIMED[visit - 1])
                rows = [row[1:] for row in filled_table(solve(problem, quick=True)).rows]
                firsts.append(page.evaluate(_MARK, [rows[:1], False])["at"])
                for count in range(2, len(rows) + 1):
                    spoilt = [*rows[: count - 1], ["9.8765", *rows[count - 1][1:]]]
                    wrong.append(page.evaluate(_MARK, [spoilt, False])["took"])
                    right.append(page.evaluate(_MARK, [rows[:count], False])["took"])
                page.evaluate("localStorage.clear()")
                time.sleep(2)  # For the first visit to store Python's memory.
    print(f"From opening to the first mark, on the first visit: {firsts[0]:.2f} s")
    for title, seconds in (
        ("The same with a warm cache", firsts[1:]),
        ("A right row", right),
        ("A row with a slip", wrong),
    ):
        median, most = statistics.median(seconds), max(seconds)
        print(f"{title} ({len(seconds)}): median {median:.3f} s, at most {most:.3f} s")


def tables(problem: Problem, rng: random.Random) -> list[list[list[str]]]:
    """An honest one, one with a slip, and some by a wrong rule."""
    keys, habit = problem.to_dict(), any_habit(rng)
    rules = wrong_rules(keys, rng)
    made = [work(keys, habit, rng), slip_once(keys, habit, rng)]
    made += [
        mistaken(keys, rule, habit, rng) for rule in rng.sample(rules, min(_RULES, len(rules)))
    ]
    return [[[r.get(key, "") for key in problem.columns] for r in t.rows] for t in made if t]


def agrees(problem: Problem, shown: dict[str, Any]) -> bool:
    """In each cell's verdict, the first mistakes and the score."""
    sheet = answer_sheet(problem, {"rows": shown["rows"], "answers": {}})
    marks = check_bytes(problem, "a.csv", sheet)
    cells = [[c.row, problem.columns.index(c.column), c.verdict] for c in marks.cells]
    is_alike = sorted(cell for cell in shown["cells"] if cell[2]) == sorted(
        cell for cell in cells if cell[0] <= len(shown["rows"])
    )
    score = "Full marks" if marks.score == 1 else f"earns {int(100 * (marks.score or 0))}%"
    words = [score, *(mistake.message for mistake in marks.mistakes[:3])]
    return is_alike and all(each in shown["text"] for each in words)


def bank(playwright: Playwright, profile: str) -> None:
    seconds, others, unsimulated, rng = [], [], [], random.Random(0)
    with served() as (site, address), browser(playwright, profile) as page:
        for name in (topic.family.id for topic in site.topics.values()):
            problem = opened(page, address, name)
            page.wait_for_function("marker.isReady && !marker.waiting.size")
            try:
                made = tables(problem, rng)
            except (KeyError, ValueError, ArithmeticError):
                unsimulated.append(name)
                made = []
            for rows in (*made, [row[1:] for row in filled_table(solve(problem, quick=True)).rows]):
                shown = page.evaluate(_MARK, [rows, True])
                seconds.append(shown["took"])
                others += [] if agrees(problem, shown) else [name]
    median, most = statistics.median(seconds), max(seconds)
    print(f"{len(site.topics)} families, {len(seconds)} tables. Marked otherwise: {others}")
    print(f"Families with their key alone: {unsimulated}")
    print(f"A whole table: median {median:.3f} s, at most {most:.3f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        (bank if sys.argv[1:] == ["bank"] else times)(playwright, str(Path(folder, "profile")))
