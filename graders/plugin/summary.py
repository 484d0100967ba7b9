"""A run's points: as lines for the terminal, as JSON, and as GitHub's job summary."""

import json
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pytest

from .escaping import for_log, markdown_block, markdown_cell

# GitHub drops a whole summary over 1 MiB, which other tools in the step also write to.
_SUMMARY_BYTES = 900_000


class Summary:
    """Every result of a run, and the faults in files that could not be collected."""

    def __init__(self, results: Iterable[dict[str, Any]], errors: Iterable[str]) -> None:
        # In an order that does not depend on which worker finished first.
        self.results = sorted(results, key=lambda result: _natural(result["test"]))
        self.errors = sorted(set(errors))
        self.earned = round(sum(result["earned"] or 0 for result in self.results), 6)
        self.possible = round(sum(result["possible"] for result in self.results), 6)

    def to_dict(self) -> dict[str, Any]:
        total = {"format": 1, "earned": self.earned, "possible": self.possible}
        return total | {"exercises": self.results, "errors": self.errors}

    def lines(self) -> list[str]:
        rows = self._rows()
        names, points = (max(len(row[column]) for row in rows) for column in (0, 1))
        lines = (f"{row[0]:<{names}}  {row[1]:>{points}}  {row[2]}" for row in rows)
        return [for_log(line.rstrip()) for line in lines]

    def markdown(self) -> str:
        table = ["| Exercise | Points | |", "|---|--:|---|"]
        table += [f"| {markdown_cell(row[0])} | {row[1]} | {row[2]} |" for row in self._rows()]
        parts = ["## itergrade", *(["\n".join(table)] if self.results else [])]
        details = [markdown_block(error) for error in self.errors]
        details += [
            f"### {markdown_cell(result['exercise'])}\n\n{markdown_block(result['feedback'])}"
            for result in self.results
            if result["score"] != 1 or "provisional" in result
        ]
        room = _SUMMARY_BYTES - sum(len(part.encode()) for part in parts)
        for detail in details:
            room -= len(detail.encode())
            parts.append(detail if room > 0 else "The rest is in the job's log.")
            if room <= 0:
                break
        return "\n\n".join(parts) + "\n"

    def _rows(self) -> list[tuple[str, str, str]]:
        rows = [
            (result["exercise"], _points(result["earned"], result["possible"]), _remark(result))
            for result in self.results
        ]
        doubt = "provisional" * any("provisional" in result for result in self.results)
        return [*rows, ("total", _points(self.earned, self.possible), doubt)]


def save(summary: Summary, config: pytest.Config) -> None:
    """Write the JSON file if one was asked for, and the job summary if GitHub offers one."""
    if name := config.getoption("itergrade_json"):
        path = config.invocation_params.dir / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(summary.to_dict(), indent=2) + "\n", encoding="utf-8")
    if (name := os.environ.get("GITHUB_STEP_SUMMARY")) and (summary.results or summary.errors):
        with Path(name).open("a", encoding="utf-8") as page:
            page.write("\n" + summary.markdown())


def _remark(result: dict[str, Any]) -> str:
    remark = "" if result["status"] == "graded" else result["status"]
    return "provisional" if "provisional" in result else remark


def _points(earned: float | None, possible: float) -> str:
    return f"{'-' if earned is None else format(earned, '.10g')} / {possible:.10g}"


def _natural(name: str) -> list[str | int]:
    """A key that puts q2 before q10."""
    parts = re.split(r"([0-9]+)", name)
    return [int(part) if index % 2 else part for index, part in enumerate(parts)]
