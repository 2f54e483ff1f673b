"""What the tests of the command share."""

import json
import os
import subprocess
import sys
from pathlib import Path

import exactnuc

EEC = "[12; 4,4,4,2,2,1]"
ROOT = Path(exactnuc.__file__).parent.parent


def table(values, **more):
    return json.dumps({"kind": "table", "order": "size", "values": values, **more})


def start(*arguments, prelude="", env=None, **options):
    """Start the command in a process of its own, after running the code in `prelude`."""
    code = f"import sys\n{prelude}\nfrom exactnuc._cli import main\nsys.exit(main())"
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUNBUFFERED": "", **(env or {})}
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.Popen(command, env=environment, **(streams | options))


def spawn(*arguments, encoding="utf-8", **options):
    with start(*arguments, encoding=encoding, **options) as process:
        try:
            output = process.communicate(timeout=120)
        finally:
            process.kill()
    return subprocess.CompletedProcess(arguments, process.returncode, *output)


def without(*modules):
    """A prelude that makes these modules fail to import."""
    return f"sys.modules.update(dict.fromkeys({modules!r}))"


def assert_refused(done, status, *words):
    assert (done.returncode, done.stdout) == (status, ""), done.stderr
    (line,) = done.stderr.splitlines()
    for word in words:
        assert word in line


def rows(text):
    return [line.split() for line in text.splitlines()]
