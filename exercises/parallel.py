"""Spreading independent work over the machine's cores, with the results in order."""

import gc
import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from ..files.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]
"""Hears of the number of items done, and of their total."""
Work = Callable[[Sequence[Item]], Iterable[Result]]
"""From some items to their results."""

# Below this many items a worker, starting it costs more than it saves.
_WORTH_A_WORKER = 16
_LARGEST_CHUNK = 50
_FORKS = sys.platform == "linux"

_work: Work[Any, Any]


def spread(
    work: Callable[[Item], Result],
    items: Sequence[Item],
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Iterator[Result]:
    """`map(work, items)` on `jobs` processes, or on all cores.

    `work` is sent to each process once, so it may be a `partial` that holds large data.
    """
    return counted(spread_in_chunks(partial(map, work), items, jobs), len(items), progress)


def counted(items: Iterable[Item], total: int, progress: Progress | None) -> Iterator[Item]:
    for done, item in enumerate(items, 1):
        yield item
        if progress:
            progress(done, total)


def spread_in_chunks(
    work: Work[Item, Result],
    items: Sequence[Item],
    jobs: int | None = None,
    rescue: Callable[[Item], Result] | None = None,
) -> Generator[Result, None, None]:
    """As `spread`, for work that takes several items at a time.

    `rescue` gives the result for an item that ends its process, by a crash or for lack of memory.
    """
    workers = min(jobs or _cores(), len(items) // _WORTH_A_WORKER)
    # Where a process is cheap, even a few items get one, so that none of them can end this one.
    is_guarded = rescue and _FORKS and jobs != 1 and not multiprocessing.current_process().daemon
    if workers <= 1 and not is_guarded:
        yield from work(items)
    elif rescue:
        yield from _rescued(work, items, max(1, workers), rescue)
    else:
        # The first item is done here, so that forked workers inherit its imports and caches.
        yield from work(items[:1])
        try:
            yield from _pooled(work, items[1:], workers)
        except BrokenProcessPool:
            cause = "a worker process was killed, perhaps for lack of memory"
            raise InputError(cause, "Run the command again, with fewer --jobs.") from None


def apart(work: Callable[[Item], Result], item: Item) -> Result | None:
    """`work(item)` in a process of its own, or None if that dies."""
    try:
        [result] = _pooled(partial(map, work), [item], 1)
    except BrokenProcessPool:
        return None
    return result


def _rescued(
    work: Work[Item, Result],
    items: Sequence[Item],
    workers: int,
    rescue: Callable[[Item], Result],
) -> Iterator[Result]:
    """After a death, the next items go one at a time, which shows the one that caused it."""
    done = careful_until = 0
    while done < len(items):
        is_alone = workers == 1 or done < careful_until
        batch = items[done : careful_until if done < careful_until else None]
        try:
            for result in _pooled(work, batch, 1 if is_alone else workers):
                yield result
                done += 1
        except BrokenProcessPool:
            if is_alone:
                yield rescue(items[done])
                done += 1
            careful_until = 0 if is_alone else done + 2 * workers * _LARGEST_CHUNK


def _pooled(work: Work[Item, Result], items: Sequence[Item], workers: int) -> Iterator[Result]:
    context = multiprocessing.get_context("fork" if _FORKS else "spawn")
    pool = ProcessPoolExecutor(workers, context, initializer=_adopt, initargs=(work,))
    # A worker's collector would otherwise write to, and so copy, every page that it inherits.
    gc.freeze()
    try:
        futures, sent = [], 0
        # A worker may die while items are still being handed out, and earlier results must stand.
        with suppress(BrokenProcessPool):
            while left := len(items) - sent:
                # Chunks shrink towards the end, so that the workers finish together.
                chunk = max(1, min(_LARGEST_CHUNK, left // (4 * workers))) if workers > 1 else 1
                futures.append(pool.submit(_do, items[sent : sent + chunk]))
                sent += chunk
        futures.reverse()
        while futures:
            yield from futures.pop().result()
        if sent < len(items):
            raise BrokenProcessPool
    finally:
        pool.shutdown(cancel_futures=True)
        gc.unfreeze()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _adopt(work: Work[Any, Any]) -> None:
    global _work
    _work = work
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A killed run would otherwise leave its workers waiting for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _do(items: Sequence[Any]) -> list[Any]:
    return list(_work(items))
