"""Work spread over a pool, with the results in the input's order and little held in memory."""

import queue
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

_Item = TypeVar("_Item")
_Outcome = TypeVar("_Outcome")

# Enough to keep the others busy while one worker is on a slow game.
ITEMS_A_WORKER = 32
_WINDOW_BYTES = 64 * 2**20
_POLL_SECONDS = 0.1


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
    item: _Item
    size: int
    future: Future[_Outcome] | None = None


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
    held = 0
    feed = _Feed(items)
    try:
        while tasks or not feed.ended:
            try:
                while not feed.ended and _has_room(pool, len(tasks), held):
                    if tasks and tasks[0].future and tasks[0].future.done():
                        break
                    if not (arrived := feed.take()):
                        break
                    task: _Task[_Item, _Outcome] = _Task(arrived[0], size(arrived[0]))
                    tasks.append(task)
                    held += task.size
                    task.future = pool.submit(function, task.item)
                if tasks and (head := tasks[0].future) and _is_done(pool, head):
                    outcome = pool.result(head)
                    held -= tasks.popleft().size
                    yield outcome
            except WorkerLost:
                yield from _salvage(pool, function, tasks, if_fatal)
                tasks.clear()
                held = 0
    finally:
        feed.close()
    if feed.error is not None:
        raise feed.error


def _has_room(pool: Pool, count: int, held: int) -> bool:
    workers = max(pool.workers, 1)
    return count <= workers or (count < ITEMS_A_WORKER * workers and held < _WINDOW_BYTES)


def _is_done(pool: Pool, future: Future[Any]) -> bool:
    if future.done() or wait([future], _POLL_SECONDS).done:
        return True
    pool.watch()
    return False


def _salvage(
    pool: Pool,
    function: Callable[[_Item], _Outcome],
    tasks: Iterable[_Task[_Item, _Outcome]],
    if_fatal: Callable[[_Item], _Outcome],
) -> Generator[_Outcome, None, None]:
    """Redo the lost work one item at a time, so that only the item at fault takes the blame."""
    pool.recover(task.future for task in tasks if task.future and not task.future.done())
    for task in tasks:
        earlier = task.future
        if earlier and earlier.done() and not earlier.cancelled() and not earlier.exception():
            yield earlier.result()
            continue
        for _ in range(2):
            try:
                future = pool.submit(function, task.item)
                while not _is_done(pool, future):
                    pass
                yield pool.result(future)
                break
            except WorkerLost:
                pool.recover([])
        else:
            yield if_fatal(task.item)


class _Feed(Generic[_Item]):
    """Reads ahead in a thread, so that a slow pipe does not hold back finished results."""

    def __init__(self, items: Iterable[_Item]) -> None:
        self.ended = False
        self.error: Exception | None = None
        self._closed = False
        self._queue: queue.Queue[tuple[_Item] | None] = queue.Queue(maxsize=2)
        threading.Thread(target=self._fill, args=(items,), daemon=True).start()

    def take(self) -> tuple[_Item] | None:
        """The next item, in a tuple, or None if there is none yet."""
        try:
            arrived = self._queue.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            return None
        self.ended = arrived is None
        return arrived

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
