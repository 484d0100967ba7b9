"""The grader's side of one run: send the job, and collect replies within the limits."""

import contextlib
import json
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, TypeVar

from ....reference import InputError
from ..limits import Limits
from .forked import ForkedProcess
from .replies import Failure, Outcome, Report, read_loading, read_outcome
from .scratch import overfull, scratch_folder
from .shortfall import accept
from .spawned import SpawnedProcess

Reply = TypeVar("Reply")

FORKS = sys.platform == "linux"
_START_SECONDS = 60
# The process reports its own time-out, with the line and the points so far, if it still can.
_GRACE_SECONDS = 0.5
_GLANCE_SECONDS = 0.05


class _EndedError(Exception):
    def __init__(self, name: str) -> None:
        self.failure = Failure(name)


@dataclass
class _Session:
    _process: ForkedProcess | SpawnedProcess
    _scratch: Path
    _limits: Limits
    _unread: bytes = b""

    def confine(self, tools: Sequence[str]) -> list[str]:
        """This one reply can be trusted, because the program has not been sent yet."""
        self.send({"scratch": str(self._scratch), "limits": asdict(self._limits), "tools": tools})
        try:
            return self.receive(lambda reply: reply["protections"], _START_SECONDS)
        except _EndedError:
            raise _cannot_start("it ended at once") from None

    def send(self, message: dict[str, Any]) -> None:
        self._process.send(json.dumps(message).encode() + b"\n")

    def receive(self, read: Callable[[dict[str, Any]], Reply], seconds: float) -> Reply:
        deadline = time.monotonic() + seconds + _GRACE_SECONDS
        while b"\n" not in self._unread:
            chunk = self._process.receive(_GLANCE_SECONDS)
            if chunk == b"":
                raise _EndedError("exit")
            self._unread += chunk or b""
            if len(self._unread) > self._limits.reply:
                raise _EndedError("output-limit")
            if overfull(self._scratch, self._limits):
                raise _EndedError("file-limit")
            if time.monotonic() > deadline and b"\n" not in self._unread:
                raise _EndedError("time-limit")
        line, _, self._unread = self._unread.partition(b"\n")
        try:
            return read(json.loads(line))
        except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
            raise _EndedError("not-allowed") from None


def run(
    job: dict[str, Any],
    limits: Limits,
    libraries: Sequence[str] = (),
    require_sandbox: bool = False,
) -> Report:
    """Load the job's program and make its calls. inside/runner.py says what a job holds."""
    with _session(limits, libraries) as session:
        accept(session.confine(list(job["tools"].values())), require_sandbox)
        session.send(job)
        try:
            report = session.receive(read_loading, limits.load_seconds)
        except _EndedError as ended:
            return Report(ended.failure)
        if report.failure:
            return report
        return replace(report, outcomes=tuple(_outcomes(session, len(job["calls"]), limits)))


def announce_sandbox(require_sandbox: bool = False) -> None:
    """Warn or refuse now, so that it is said once before programs are spread over processes."""
    with _session(Limits(), ()) as session:
        accept(session.confine(()), require_sandbox)


def _outcomes(session: _Session, count: int, limits: Limits) -> Iterator[Outcome]:
    deadline = time.monotonic() + limits.total_seconds
    for _ in range(count):
        seconds = min(limits.seconds, deadline - time.monotonic())
        try:
            outcome = session.receive(lambda r: read_outcome(r, limits.evaluations), seconds)
        except _EndedError as ended:
            yield Outcome(failure=ended.failure)
            return
        yield outcome
        if outcome.failure and outcome.failure.id == "time-limit":
            return


@contextlib.contextmanager
def _session(limits: Limits, libraries: Sequence[str]) -> Iterator[_Session]:
    with scratch_folder() as scratch:
        try:
            process = ForkedProcess(libraries) if FORKS else SpawnedProcess()
        except OSError as error:
            raise _cannot_start(str(error)) from error
        try:
            yield _Session(process, scratch, limits)
        finally:
            process.end()


def _cannot_start(reason: str) -> InputError:
    """The machine's fault, which must never become a student's zero."""
    cause = f"No process could be started to run programs in: {reason}"
    return InputError(cause, f"Check that {sys.executable} runs and that memory is free.")
