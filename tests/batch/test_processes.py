"""Real runs that are killed, interrupted and raced. An open pipe holds each one midway."""

import os
import select
import signal

import pytest

from tests.batch.running import (
    PATIENCE,
    feed,
    game_lines,
    is_gone,
    lines_in,
    started,
    until,
    workers_of,
)

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses signals and terminals")
LINES = game_lines(60)


def test_a_killed_worker_changes_no_byte(out, expected):
    with started("batch", "-", "--out", out, "--jobs", 2) as run:
        feed(run, LINES[:40])
        until(lambda: lines_in(out) >= 3)
        workers_of(run)[0].kill()
        _, err = run.communicate(b"".join(LINES[40:]), PATIENCE)
    assert (run.returncode, err) == (0, b"60 solved\n")
    assert out.read_bytes() == expected(LINES)


def test_a_killed_run_holds_its_lock_no_longer_and_leaves_no_worker(batch, out, expected):
    with started("batch", "-", "--out", out, "--jobs", 2) as run:
        feed(run, LINES[:10])
        until(lambda: lines_in(out) == 10)
        for option in ("--resume", "--overwrite"):
            status, err = batch(b"".join(LINES), option)
            assert (status, lines_in(out)) == (2, 10)
            assert "another run is writing" in err
        workers = workers_of(run)
        assert workers
        run.kill()
        until(lambda: all(map(is_gone, workers)))
        assert run.stderr.read() == b""
    assert batch(b"".join(LINES), "--resume") == (0, "60 solved (10 from the earlier run)\n")
    assert out.read_bytes() == expected(LINES)


@pytest.mark.parametrize("finished", [0, 3], ids=["workers starting", "workers solving"])
def test_ctrl_c_is_quiet_and_can_be_resumed(batch, out, expected, finished):
    with started("batch", "-", "--out", out, "--jobs", 2) as run:
        feed(run, LINES)
        workers = until(lambda: lines_in(out) >= finished and workers_of(run))
        os.killpg(run.pid, signal.SIGINT)
        assert run.wait(PATIENCE) == 130
        assert run.stderr.read() == b"Interrupted.\n"
    assert all(map(is_gone, workers))
    assert out.read_bytes()[-1:] in (b"", b"\n")
    batch(b"".join(LINES), "--resume")
    assert out.read_bytes() == expected(LINES)


def test_a_terminal_sees_progress(out):
    import pty

    screen, terminal = pty.openpty()
    shown = bytearray()

    def progress_appears():
        if select.select([screen], [], [], 0)[0]:
            shown.extend(os.read(screen, 4096))
        return b"2 games done, 0 failed" in shown

    with started("batch", "-", "--out", out, "--jobs", 1, stderr=terminal) as run:
        feed(run, LINES[:2])
        until(progress_appears)
    os.close(screen)
    os.close(terminal)
