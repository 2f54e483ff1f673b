"""Work spread over a pool, with the results in the input's order and little held in memory."""

import queue
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, Protocol, TypeVar

_Item = TypeVar("_Item")
_Outcome = TypeVar("_Outcome")

# Enough to keep the others busy while one worker is on a slow game.
ITEMS_A_WORKER = 32
_WINDOW_BYTES = 64 * 2**20
_POLL_SECONDS = 0.1
# Sending a small game to a worker costs more than solving it, so quick items travel together.
_BUNDLE = 8
_BUNDLE_BYTES = 2**20
_QUICK_SECONDS = 0.1
_NEXT_ITEM_SECONDS = 0.005


class WorkerLost(Exception):
    """A worker died, and the pool will not finish the work that it had."""


class Pool(Protocol):
    """The little that `in_order` needs beyond an executor."""

    @property
    def workers(self) -> int:
        """How many items can run at once."""

    def submit(self, function: Callable[[_Item], _Outcome], item: _Item) -> Future[_Outcome]: ...

    def result(self, future: Future[_Outcome]) -> _Outcome:
        """The outcome of a future that is done, or `WorkerLost`."""

    def watch(self) -> None:
        """Called during a wait, to raise an error if the wait would never end."""

    def recover(self, unfinished: Iterable[Future[Any]]) -> None:
        """Drop this work, and get ready for more after a `WorkerLost`."""


@dataclass
class _Task(Generic[_Item, _Outcome]):
    items: list[_Item]
    size: int
    future: Future[tuple[list[_Outcome], float]] | None = None


def in_order(
    pool: Pool,
    function: Callable[[_Item], _Outcome],
    items: Iterable[_Item],
    *,
    size: Callable[[_Item], int],
    if_fatal: Callable[[_Item], _Outcome],
) -> Generator[_Outcome, None, None]:
    """Like `map`. `if_fatal` gives the outcome of an item that kills any worker that takes it."""
    tasks: deque[_Task[_Item, _Outcome]] = deque()
    count = held = 0
    bundle = 1
    feed = _Feed(items)
    work = partial(_while_quick, function)
    try:
        while tasks or not feed.ended:
            try:
                while not feed.ended and _has_room(pool, len(tasks), count + bundle, held):
                    if tasks and tasks[0].future and tasks[0].future.done():
                        break
                    if not (arrived := feed.take(bundle, size)):
                        break
                    task: _Task[_Item, _Outcome] = _Task(arrived, sum(map(size, arrived)))
                    tasks.append(task)
                    count, held = count + len(arrived), held + task.size
                    task.future = pool.submit(work, arrived)
                if tasks and (head := tasks[0].future) and _is_done(pool, head):
                    outcomes, seconds = pool.result(head)
                    done = tasks.popleft()
                    left: list[_Task[_Item, _Outcome]] = [
                        _Task([item], size(item)) for item in done.items[len(outcomes) :]
                    ]
                    tasks.extendleft(reversed(left))
                    count -= len(outcomes)
                    held -= done.size - sum(task.size for task in left)
                    bundle = _BUNDLE if seconds * _BUNDLE < _QUICK_SECONDS * len(outcomes) else 1
                    yield from outcomes
                    for task in left:
                        task.future = pool.submit(work, task.items)
            except WorkerLost:
                yield from _salvage(pool, work, tasks, if_fatal)
                tasks.clear()
                count = held = 0
    finally:
        feed.close()
    if feed.error is not None:
        raise feed.error


def _while_quick(
    function: Callable[[_Item], _Outcome], items: list[_Item]
) -> tuple[list[_Outcome], float]:
    """The first outcomes, and their time. Items after a slow one go back, to be shared out."""
    start = time.perf_counter()
    outcomes = [function(items[0])]
    # An item that raises goes back too, and then raises in its own turn.
    with suppress(Exception):
        while len(outcomes) < len(items) and time.perf_counter() - start < _QUICK_SECONDS:
            outcomes.append(function(items[len(outcomes)]))
    return outcomes, time.perf_counter() - start


def _has_room(pool: Pool, tasks: int, items: int, held: int) -> bool:
    workers = max(pool.workers, 1)
    return tasks <= workers or (items <= ITEMS_A_WORKER * workers and held < _WINDOW_BYTES)


def _is_done(pool: Pool, future: Future[Any]) -> bool:
    if future.done() or wait([future], _POLL_SECONDS).done:
        return True
    pool.watch()
    return False


def _salvage(
    pool: Pool,
    work: Callable[[list[_Item]], tuple[list[_Outcome], float]],
    tasks: Iterable[_Task[_Item, _Outcome]],
    if_fatal: Callable[[_Item], _Outcome],
) -> Generator[_Outcome, None, None]:
    """Redo the lost work one item at a time, so that only the item at fault takes the blame."""
    pool.recover(task.future for task in tasks if task.future and not task.future.done())
    for task in tasks:
        earlier, kept = task.future, []
        if earlier and earlier.done() and not earlier.cancelled() and not earlier.exception():
            kept = earlier.result()[0]
        yield from kept
        for item in task.items[len(kept) :]:
            for _ in range(2):
                try:
                    future = pool.submit(work, [item])
                    while not _is_done(pool, future):
                        pass
                    yield from pool.result(future)[0]
                    break
                except WorkerLost:
                    pool.recover([])
            else:
                yield if_fatal(item)


class _Feed(Generic[_Item]):
    """Reads ahead in a thread, so that a slow pipe does not hold back finished results."""

    def __init__(self, items: Iterable[_Item]) -> None:
        self.ended = False
        self.error: Exception | None = None
        self._closed = False
        self._queue: queue.Queue[tuple[_Item] | None] = queue.Queue(maxsize=2)
        threading.Thread(target=self._fill, args=(items,), daemon=True).start()

    def take(self, most: int, size: Callable[[_Item], int]) -> list[_Item]:
        """The next items, as far as they are at hand."""
        taken: list[_Item] = []
        room = _BUNDLE_BYTES
        with suppress(queue.Empty):
            while len(taken) < most and room > 0:
                arrived = self._queue.get(timeout=_NEXT_ITEM_SECONDS if taken else _POLL_SECONDS)
                if arrived is None:
                    self.ended = True
                    break
                taken += arrived
                room -= size(arrived[0])
        return taken

    def close(self) -> None:
        self._closed = True
        while not self._queue.empty():
            self._queue.get()

    def _fill(self, items: Iterable[_Item]) -> None:
        try:
            for item in items:
                self._queue.put((item,))
                if self._closed:
                    return
        except Exception as error:
            self.error = error
        self._queue.put(None)
