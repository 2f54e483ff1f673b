"""Progress and Ctrl-C. A job is made long by having it wait for a line on standard input."""

import os
import re
import select
import signal
import subprocess
from contextlib import contextmanager

import pytest

import exactnuc
from tests.cli.running import EEC, spawn, start

pty = pytest.importorskip("pty")

SLOW_SOLVE = """
from fractions import Fraction
import exactnuc._api.solve as module
usual = module.solved
def slow(problem, monitor, *more):
    monitor.report("solving", 2, Fraction(1, 3), Fraction(10**5000))
    sys.stdin.readline()
    return usual(problem, monitor, *more)
module.solved = slow
"""


@contextmanager
def on_a_terminal(*arguments, **options):
    """Gives the process, and a function that reads the terminal up to a pattern or to the end."""
    terminal, device = pty.openpty()
    streams = {"stdin": subprocess.PIPE, "stdout": device, "stderr": device}
    seen = bytearray()

    def read(until=None):
        while until is None or not re.search(until.encode(), seen):
            assert len(seen) < 20_000, seen[-200:]
            assert select.select([terminal], [], [], 60)[0], seen
            try:
                chunk = os.read(terminal, 4096)
            except OSError:
                chunk = b""
            if not chunk:
                assert until is None, seen
                break
            seen.extend(chunk)
        return seen.decode()

    with start(*arguments, **(streams | options)) as process:
        os.close(device)
        try:
            yield process, read
        finally:
            process.kill()
            os.close(terminal)


def screen(text):
    """What is left to see, once each carriage return has let the line be overwritten."""
    lines = []
    for line in text.split("\n"):
        shown = ""
        for piece in line.split("\r"):
            shown = piece + shown[len(piece) :]
        lines.append(shown.rstrip())
    return "\n".join(lines)


def test_progress_keeps_moving_and_then_clears_itself(run):
    with on_a_terminal("solve", "[3; 3,2,1]", prelude=SLOW_SOLVE) as (process, read):
        shown = read(r"(\[[0-9:]+\]) solving.*\r(?!\1)\[[0-9:]+\]")
        assert "] solving, round 2, 0.333333 <= epsilon <= 1.00000e+5000\r" in shown
        process.stdin.close()
        expected = run("solve", "[3; 3,2,1]")
        assert screen(read()) == expected.stderr + expected.stdout
        assert process.wait() == 0


def test_check_shows_progress(tmp_path):
    exactnuc.nucleolus(exactnuc.load(EEC)).save_certificate(tmp_path / "c.json")
    with on_a_terminal("check", "-") as (process, read):
        read("] reading the input")
        process.stdin.write((tmp_path / "c.json").read_bytes())
        process.stdin.close()
        assert screen(read()).startswith("Valid: the certificate proves")


def test_no_progress_goes_into_a_pipe():
    prelude = "import exactnuc._cli.progress as p; p._QUIET_SECONDS = p._REFRESH_SECONDS = 0"
    done = spawn("solve", "eu27-nice", prelude=prelude)
    assert (done.returncode, done.stderr) == (0, "")
    assert "\r" not in done.stdout


def test_ctrl_c_while_solving(tmp_path):
    arguments = ("solve", EEC, "--certificate", tmp_path / "c.json")
    with on_a_terminal(*arguments, prelude=SLOW_SOLVE) as (process, read):
        read("round 2")
        process.send_signal(signal.SIGINT)
        assert screen(read()) == "Interrupted.\n"
        assert process.wait() == 130
    assert not list(tmp_path.iterdir())


def test_ctrl_c_while_writing_keeps_the_old_file(tmp_path):
    path = tmp_path / "c.json"
    path.write_text("old")
    prelude = "import os, signal; os.fsync = lambda _: signal.raise_signal(signal.SIGINT)"
    done = spawn("solve", EEC, "--certificate", path, prelude=prelude)
    assert (done.returncode, done.stderr) == (130, "Interrupted.\n")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


DURING_IMPORT = """
import signal, time
# A shell's background job starts with Ctrl-C ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
def plainly():
    signal.raise_signal(signal.SIGINT)
def as_another_error():
    try:
        plainly()
    except KeyboardInterrupt:
        raise ImportError from None
def in_a_finalizer():
    type("Doomed", (), dict(__del__=lambda self: plainly()))()
    for _ in range(3000):
        time.sleep(0.01)
class Finder:
    def find_spec(self, name, *_):
        if name == {module!r}:
            {how}()
sys.meta_path.insert(0, Finder())
"""


@pytest.mark.parametrize(
    ("module", "how"),
    [
        ("exactnuc._cli.exits", "plainly"),
        ("click", "plainly"),
        ("numpy", "as_another_error"),
        ("click", "in_a_finalizer"),
    ],
)
def test_ctrl_c_during_start_up(module, how):
    done = spawn("solve", EEC, prelude=DURING_IMPORT.format(module=module, how=how))
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "Interrupted.\n")
