"""A pool that is a Dask cluster. Dask schedules the work, and redoes what a dead worker had."""

import logging
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, TypeVar

from exactnuc._base.errors import ExactnucError, InputError, quoted
from exactnuc._base.version import __version__
from exactnuc._batch.ordered import WorkerLost

_Item = TypeVar("_Item")
_Outcome = TypeVar("_Outcome")

CONNECT_SECONDS = 10.0
NO_WORKER_SECONDS = 60.0
_REPLY_SECONDS = 60.0
_RECOUNT_SECONDS = 1.0


@contextmanager
def cluster_pool(address: str, note: Callable[[str], object]) -> Iterator["ClusterPool"]:
    """Connect to a running scheduler. Leaving withdraws our tasks, and the cluster runs on."""
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise InputError(
            '--scheduler needs Dask; in the project\'s folder, run: pip install ".[dask]"'
        ) from None
    if not address.strip():
        raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
    # The client would keep its last thousand messages, and the games in them.
    no_log = import_module("dask").config.set({"distributed.admin.low-level-log-length": 0})
    with no_log, _quiet():
        try:
            client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:  # Dask raises many kinds for a malformed address.
            reason = "nothing answered" if isinstance(error, OSError) else _one_line(error)
            raise InputError(
                f"cannot reach a Dask scheduler at {quoted(address)}: {reason}"
            ) from None
        try:
            yield ClusterPool(client, distributed.KilledWorker, note)
        finally:
            with suppress(Exception):  # The scheduler may have gone.
                client.close(timeout=1)


class ClusterPool:
    def __init__(self, client: Any, killed: type[Exception], note: Callable[[str], object]) -> None:
        self._client = client
        self._executor = client.get_executor(pure=False)
        self._killed = killed
        self._note = note
        self._threads = 0
        self._counted = float("-inf")
        self._empty_since: float | None = None

    @property
    def workers(self) -> int:
        """Counted again now and then, since workers come and go."""
        if time.monotonic() - self._counted > _RECOUNT_SECONDS:
            with self._explained():
                threads = self._client.nthreads(callback_timeout=_REPLY_SECONDS)
            self._threads, self._counted = sum(threads.values()), time.monotonic()
        return self._threads

    def submit(self, function: Callable[[_Item], _Outcome], item: _Item) -> Future[_Outcome]:
        with self._explained():
            future: Future[_Outcome] = self._executor.submit(_Call(function, item))
        return future

    def result(self, future: Future[_Outcome]) -> _Outcome:
        self._empty_since = None
        with self._explained():
            return future.result()

    def watch(self) -> None:
        if self.workers:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = time.monotonic()
            self._note(f"the cluster has no workers; waiting {NO_WORKER_SECONDS:g} s for one")
        elif time.monotonic() - self._empty_since > NO_WORKER_SECONDS:
            raise InputError("the cluster has no workers; start some, then go on with --resume")

    def recover(self, unfinished: Iterable[Future[Any]]) -> None:
        with self._explained():
            for future in unfinished:
                future.cancel()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            # Dask has cancelled our tasks by now, so waiting for it to reconnect gains nothing.
            if self._client.status != "running":
                raise ConnectionError
            yield
        except ExactnucError:
            raise
        except self._killed as error:
            raise WorkerLost(error) from error
        except Exception as error:
            if self._client.status != "running" or isinstance(error, OSError | CancelledError):
                raise InputError(
                    "lost the connection to the Dask scheduler; go on with --resume"
                ) from None
            raise InputError(
                f"the cluster could not run a game ({_one_line(error)}); its scheduler and "
                f"workers all need exactnuc {__version__}"
            ) from None


class _Call:
    """One task. Dask would search plain arguments for its keys, and rebuild their containers."""

    __name__ = "exactnuc"

    def __init__(self, function: Callable[[Any], Any], item: Any) -> None:
        self._function = function
        self._item = item
        self._version = __version__

    def __call__(self) -> Any:
        if self._version != __version__:
            raise InputError(f"a worker has exactnuc {__version__}, but this is {self._version}")
        return self._function(self._item)


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs tracebacks for failures that we report in a line."""
    disabled = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logging.disable(disabled)


def _one_line(error: Exception) -> str:
    return quoted(str(error).strip().partition("\n")[0] or type(error).__name__, 120)
