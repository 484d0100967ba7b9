"""One program of the system's, started under this process's confinement and then some."""

import contextlib
import os
import select
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from ..failure import Failure
from ..kernel.confinement import confine_child

Send = Callable[[dict[str, Any]], None]


class Child:
    """It is never killed from here: the grader ends the whole group when it has its replies."""

    def __init__(
        self, command: Sequence[str], memory: int, typed: str = "", may_start: bool = False
    ) -> None:
        if sys.platform == "win32":
            raise Failure("our-error", "on Windows, only programs in Python can be run")
        Path(".typed").write_text(typed, encoding="utf-8")
        folders = os.pathsep.join([str(Path(command[0]).parent), "/usr/bin", "/bin"])
        settings = {"PATH": folders, "LC_ALL": "C.UTF-8", "MALLOC_ARENA_MAX": "1"}
        try:
            with Path(".typed").open("rb") as keyboard:
                self._process = subprocess.Popen(
                    command,
                    stdin=keyboard,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    env=os.environ | settings,
                    preexec_fn=lambda: confine_child(memory, may_start),
                )
        except (OSError, subprocess.SubprocessError) as error:
            raise Failure("our-error", f"{Path(command[0]).name} did not start: {error}") from None
        self._unread = bytearray()

    def read(self, seconds: float, most: int, until: bytes = b"") -> tuple[str, str]:
        """What it prints before `until`, and what came instead: `exit`, a limit, or nothing."""
        assert self._process.stdout
        pipe, deadline, ending = self._process.stdout.fileno(), time.monotonic() + seconds, ""
        while not ending and not (until and until in self._unread):
            left = deadline - time.monotonic()
            if left <= 0 or not select.select([pipe], [], [], left)[0]:
                ending = "time-limit"
            elif not (chunk := os.read(pipe, 1 << 16)):
                ending = "exit"
            else:
                self._unread += chunk
                # What follows `until` is the next reader's.
                before = self._unread.partition(until)[0] if until else self._unread
                ending = "output-limit" * (len(before) > most)
        text, _, self._unread = (
            self._unread.partition(until) if until else (self._unread, 0, bytearray())
        )
        return text.decode(errors="replace"), ending

    def status(self, seconds: float) -> int | None:
        """Negative for a signal, and None if it is still running."""
        with contextlib.suppress(subprocess.TimeoutExpired):
            return self._process.wait(seconds)
        return None


def failed(failure: Failure) -> dict[str, Any]:
    return {"failure": [failure.name, failure.detail, failure.place]}
