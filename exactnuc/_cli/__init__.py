"""The command line, which is the only part of the solver that prints.

Each command is a module here that exposes a click `command`. It returns its exit status, or None
for 0, and leaves errors to `exits.py`.
"""

import io
import os
import sys
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status."""
    # The imports are in the functions, so that Ctrl-C during one shows no traceback.
    try:
        from exactnuc._cli.exits import exit_status
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130
    return exit_status(lambda: _run(sys.argv[1:] if argv is None else argv))


def _run(argv: Sequence[str]) -> int:
    # The arrays hold integers, so BLAS's threads would only cost start-up time and address space.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    from exactnuc._base.spelling import as_command
    from exactnuc._cli.group import dispatch

    with as_command():
        return dispatch(argv)
