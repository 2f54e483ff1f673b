"""Against a real Dask scheduler and real workers, all on the loopback interface."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psutil
import pytest

from exactnuc import InputError
from exactnuc._batch import cluster
from exactnuc._batch.ordered import in_order
from tests.batch import chores
from tests.batch.running import PATIENCE, feed, game_lines, lines_in, started, until

distributed = pytest.importorskip("distributed")
LINES = [*game_lines(80), b"broken\n", b'{"game": "eu27-nice"}\n']
# Even with no dashboard Dask serves HTTP, by default on every interface.
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextmanager
def running_cluster(folder, workers, **settings):
    """Give the address, and the processes with the scheduler first."""
    environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[2]), **settings}
    contact = folder / "scheduler.json"
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-m", "dask", *arguments, *LOOPBACK]
            process = subprocess.Popen(
                [*command, "--scheduler-file", contact],
                env=environment,
                cwd=folder,
                stderr=subprocess.DEVNULL,
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        alone = ["--no-nanny", "--nthreads", "1", "--local-directory", folder]
        processes = [start("scheduler", "--port", "0")]
        processes += [start("worker", *alone) for _ in range(workers)]
        until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        with distributed.Client(address, set_as_default=False, timeout=PATIENCE) as client:
            client.wait_for_workers(workers, PATIENCE)
        yield address, processes


def listening(processes):
    sockets = [s for process in processes for s in psutil.Process(process.pid).net_connections()]
    return {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN}


def test_a_cluster_that_loses_a_worker_then_a_client_then_its_scheduler(tmp_path, out, expected):
    whole = expected(LINES)
    with running_cluster(tmp_path, 2) as (address, (scheduler, first, second)):
        arguments = ("batch", "-", "--out", out, "--scheduler", address)
        with started(*arguments) as run:
            feed(run, LINES[:60])
            until(lambda: lines_in(out) >= 3)
            assert listening([scheduler, first, second, run]) == {"127.0.0.1"}
            first.kill()
            _, err = run.communicate(b"".join(LINES[60:]), PATIENCE)
        assert (run.returncode, err.splitlines()[1:]) == (2, [b"81 solved, 1 bad"])
        assert out.read_bytes() == whole

        out.write_bytes(b"")
        with started(*arguments) as run:
            feed(run, LINES[:40])
            until(lambda: lines_in(out) >= 3)
            os.killpg(run.pid, signal.SIGINT)
            assert (run.wait(PATIENCE), run.stderr.read()) == (130, b"Interrupted.\n")

        with started(*arguments, "--resume") as run:
            feed(run, LINES[:50])
            until(lambda: lines_in(out) == 50)
            scheduler.kill()
            _, err = run.communicate(b"".join(LINES[50:]), PATIENCE)
        assert (run.returncode, err.count(b"\n")) == (2, 1)
        assert b"lost the connection" in err
        assert out.read_bytes() == b"".join(whole.splitlines(True)[:50])


def test_work_that_dask_gives_up_on_is_redone_while_a_worker_is_left(tmp_path, monkeypatch):
    def mapped(function, items):
        return list(in_order(pool, function, items, size=lambda item: 1, if_fatal=repr))

    strict = {"DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES": "0"}
    marker, notes = tmp_path / "died", []
    with (
        running_cluster(tmp_path, 2, **strict) as (address, _),
        cluster.cluster_pool(address, notes.append) as pool,
    ):
        assert mapped(chores.die_once, [(k, marker) for k in range(10)]) == list(range(10))
        assert marker.exists()
        with monkeypatch.context() as patch:
            patch.setattr(cluster, "__version__", "0.0.0")
            with pytest.raises(InputError, match=r"but this is 0\.0\.0"):
                mapped(abs, [1])
        monkeypatch.setattr(cluster, "NO_WORKER_SECONDS", 0.3)
        with pytest.raises(InputError, match="no workers; start some"):
            mapped(chores.square_unless_13, [13])
        assert len(notes) == 1


def test_a_closed_port_takes_one_line_and_leaves_no_file(batch, out, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        outcome = batch(LINES[0], "--scheduler", address)
    assert outcome == (
        2,
        f"error: cannot reach a Dask scheduler at '{address}': nothing answered\n",
    )
    assert not out.exists()


@pytest.mark.parametrize("address", ["", "bogus://127.0.0.1:1", "127.0.0.1:port"])
def test_a_malformed_address_takes_one_line(batch, address):
    status, err = batch(LINES[0], "--scheduler", address)
    assert (status, err.count("\n")) == (2, 1)


def test_without_the_extra(batch, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, err = batch(LINES[0], "--scheduler", "127.0.0.1:1")
    assert (status, err.count("\n")) == (2, 1)
    assert 'pip install ".[dask]"' in err
