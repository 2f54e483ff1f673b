"""Running the command as a user does, and waiting on events instead of on the clock."""

import json
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil

COMMAND = [sys.executable, "-c", "import sys, exactnuc._cli as c; sys.exit(c.main())"]
# Only a failing test waits this long.
PATIENCE = 120


def game_lines(count):
    games = (
        {"kind": "weighted", "weights": [k % 7 + 1, k % 5 + 1, 3, 2, 1], "quota": k % 4 + 4}
        for k in range(count)
    )
    return [json.dumps({"id": f"g{k}", "game": g}).encode() + b"\n" for k, g in enumerate(games)]


def until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return value


def lines_in(path):
    return path.read_bytes().count(b"\n") if path.exists() else 0


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def workers_of(process):
    """A worker is listed once it runs its own program."""
    found = []
    for child in psutil.Process(process.pid).children():
        with suppress(psutil.Error):
            if "spawn_main" in " ".join(child.cmdline()):
                found.append(child)
    return found


@contextmanager
def started(*arguments, **options):
    """The command, in a process group of its own, with a pipe to feed it through."""
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    with subprocess.Popen([*COMMAND, *map(str, arguments)], start_new_session=True, **pipes) as run:
        try:
            yield run
        finally:
            run.kill()


def feed(process, lines):
    process.stdin.writelines(lines)
    process.stdin.flush()
