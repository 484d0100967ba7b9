"""Running a command, and measuring its time and memory."""

import os
import subprocess
import threading
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

Command = Sequence[str | Path]

_SAMPLE_SECONDS = 0.5


class Usage(NamedTuple):
    seconds: float
    processor: float
    """Seconds in all its processes. Other work on the machine moves this less."""
    megabytes: float
    """The peak over all the command's processes. On Linux a shared page counts once."""


def measure(command: Command, folder: Path, variables: Mapping[str, str] | None = None) -> Usage:
    """A command that fails stops the benchmark, since its time would mean nothing."""
    samples, ended = [0], threading.Event()

    def watch() -> None:
        while not ended.wait(_SAMPLE_SECONDS):
            samples.append(_memory_of_children())

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    # An installed package has its bytecode, and a checkout must not be timed without it.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", **(variables or {})}
    start, spent = time.perf_counter(), _time_of_children()
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    ended.set()
    watcher.join()
    if done.returncode:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return Usage(seconds, _time_of_children() - spent, max(samples) / 10**6)


def middle(runs: Iterable[Usage]) -> Usage:
    return Usage(*map(median, zip(*runs, strict=True)))


def _time_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def _memory_of_children() -> int:
    total = 0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            memory = process.memory_full_info()
            total += getattr(memory, "pss", memory.rss)
    return total
