"""A pool of processes on this machine that outlives any worker, and that no worker outlives."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import wait
from typing import Any, TypeVar

from exactnuc._base.errors import LimitError
from exactnuc._batch.ordered import WorkerLost

_Item = TypeVar("_Item")
_Outcome = TypeVar("_Outcome")

_START_ATTEMPTS = 3


def usable_processors() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, 61)  # Windows allows no more.


class LocalPool:
    """Starts workers as the work needs them. `close` stops them at once, busy or not."""

    def __init__(self, workers: int) -> None:
        self.workers = workers
        self._executor: ProcessPoolExecutor | None = None

    def submit(self, function: Callable[[_Item], _Outcome], item: _Item) -> Future[_Outcome]:
        try:
            if self._executor is None:
                # A forked worker would inherit our threads' locks, and the lock on the output.
                context = multiprocessing.get_context("spawn")
                with _interrupts_deferred(), _quiet_tracker():
                    self._executor = ProcessPoolExecutor(self.workers, context, _prepare_worker)
            with _interrupts_deferred():
                return self._executor.submit(function, item)
        except (BrokenExecutor, OSError, ValueError) as error:  # The last two: it is just breaking.
            raise WorkerLost(error) from error

    def result(self, future: Future[_Outcome]) -> _Outcome:
        try:
            return future.result()
        except BrokenExecutor as error:
            raise WorkerLost(error) from error

    def watch(self) -> None:
        # The executor misses a worker that dies halfway through sending a result.
        if wait([process.sentinel for process in self._processes()], 0):
            raise WorkerLost("a worker died")

    def recover(self, unfinished: Iterable[Future[Any]]) -> None:
        # A trial task keeps a machine that can start no worker from blaming every game.
        for _ in range(_START_ATTEMPTS):
            self.close()
            try:
                self.result(self.submit(abs, 0))
                return
            except WorkerLost as error:
                reason = str(error)
        raise LimitError(f"cannot start a worker process ({reason}); try fewer --jobs")

    def close(self) -> None:
        with _interrupts_deferred():
            if self._executor is None:
                return
            # Before Python 3.14 an executor has no public way to stop a busy worker.
            for process in self._processes():
                process.kill()
            # With no writer left, the executor stops waiting for the rest of a torn result.
            results: Any = self._executor._result_queue
            results._writer.close()
            self._executor.shutdown()
            self._executor = None

    def _processes(self) -> list[multiprocessing.Process]:
        return list(self._executor._processes.values()) if self._executor else []


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Hold Ctrl-C back. A worker started meanwhile inherits the mask, and never sees one."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    caught: list[int] = []
    handler = signal.signal(signal.SIGINT, lambda number, frame: caught.append(number))
    can_mask = hasattr(signal, "pthread_sigmask")
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT]) if can_mask else ()
    try:
        yield
    finally:
        if can_mask:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        signal.signal(signal.SIGINT, handler)
        if caught:
            signal.raise_signal(signal.SIGINT)


@contextmanager
def _quiet_tracker() -> Iterator[None]:
    """The process that tidies up after a killed run would warn of each thing that it tidies."""
    unset = "PYTHONWARNINGS" not in os.environ
    os.environ.setdefault("PYTHONWARNINGS", "ignore:::multiprocessing.resource_tracker")
    try:
        yield
    finally:
        if unset:
            del os.environ["PYTHONWARNINGS"]


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
