"""A bound on the processor time that one file may take."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class OverdueError(Exception):
    """The work took more processor time than it was given."""


@contextmanager
def deadline(seconds: float) -> Iterator[None]:
    """Raise an OverdueError within the block. Windows and other threads have no such timer."""
    is_main = threading.current_thread() is threading.main_thread()
    if not is_main or not hasattr(signal, "setitimer"):
        yield
        return

    def overdue(*_: object) -> None:
        raise OverdueError(f"no end after {seconds:g} s")

    handler = signal.signal(signal.SIGVTALRM, overdue)
    # It repeats, in case something on the way swallows the first.
    timer = signal.setitimer(signal.ITIMER_VIRTUAL, seconds, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, *timer)
        signal.signal(signal.SIGVTALRM, handler)
