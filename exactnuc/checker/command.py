"""The checker's command line."""

import argparse
import os
import re
import sys
import time
from collections.abc import Sequence
from typing import TextIO

from gmpy2 import mpq

from .checking import check_file
from .documents import FilePath
from .errors import CheckError
from .fields import shown
from .limits import Progress
from .report import ABRIDGED, in_one_line

VERDICTS = {1: "Invalid", 2: "Unreadable", 3: "Too large to check"}


def main(argv: Sequence[str] | None = None) -> int:
    """Check the file that the arguments name, and return the exit status."""
    parser = argparse.ArgumentParser(
        prog="checker",
        description="Check an exactnuc certificate, or a JSON Lines file of results.",
        epilog="Exit status: 0 valid, 1 invalid, 2 unreadable, 3 too large, 130 interrupted.",
    )
    parser.add_argument("file", help="the file, or - for standard input")
    parser.add_argument(
        "--max-memory", type=memory_size, metavar="SIZE", help="such as 512MiB or 4G (default 3G)"
    )
    try:
        options = parser.parse_args(argv)
    except SystemExit as stop:
        return int(stop.code or 0)
    on_terminal = sys.stderr and sys.stderr.isatty()
    return run(options.file, options.max_memory, StatusLine() if on_terminal else None)


def run(path: FilePath, max_memory: int | None = None, progress: Progress | None = None) -> int:
    """Check a file, print the outcome and return the exit status.

    `progress` is called with "" before anything is printed, so that it can clear its line.
    """

    def say(text: str, stream: TextIO | None) -> None:
        if progress:
            progress("")
        if stream:  # A closed one is None.
            code = stream.encoding or "utf-8"
            print(text.encode(code, "backslashreplace").decode(code), file=stream, flush=True)

    total, abridged = 0, False
    try:
        for report in check_file(path, max_memory=max_memory, progress=progress):
            total, abridged = total + 1, abridged or "..." in report.game
            if report.line is None:
                say(str(report), sys.stdout)
                continue
            label = "" if report.id is None else f" ({shown(report.id)})"
            say(f"line {report.line}{label}: {in_one_line(report)}", sys.stdout)
        if report.line is not None:
            say(f"Valid: every certificate in the file passes ({total} in all).", sys.stdout)
            say("Not proved: levels_complete, names, and ids, tags or any other key.", sys.stdout)
            if abridged:
                say(ABRIDGED, sys.stdout)
    except CheckError as error:
        say(f"{VERDICTS[error.exit_status]}: {error}", sys.stderr)
        return error.exit_status
    except KeyboardInterrupt:
        say("Interrupted.", sys.stderr)
        return 130
    except OSError as error:
        # The output is full or its reader has gone, and Python's last flush must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 141
        say(f"Cannot write the outcome: {error.strerror}", sys.stderr)
        return 2
    return 0


def memory_size(text: str) -> int:
    """Read a size in bytes. K, M, G and T are powers of 1,024, unless followed by a bare B."""
    match = re.fullmatch(r"([0-9]{1,20}(?:\.[0-9]{1,9})?) *(?:([KMGT])(IB|B)?|B)?", text.upper())
    if match:
        unit = (1000 if match[3] == "B" else 1024) ** " KMGT".index(match[2] or " ")
        if size := int(mpq(match[1]) * unit // 1):
            return size
    raise argparse.ArgumentTypeError(f"{shown(text)} is not a size such as 512MiB, 2GB or 4G")


class StatusLine:
    """Shows the stage on a terminal, once a second has passed without other output."""

    def __init__(self) -> None:
        self.due = time.monotonic_ns() + 10**9
        self.visible = False

    def __call__(self, stage: str) -> None:
        now = time.monotonic_ns()
        if now >= self.due if stage else self.visible:
            print(f"\r\x1b[K{stage}", end="", file=sys.stderr, flush=True)
            self.due, self.visible = now + 10**8, bool(stage)
        if not stage:
            self.due = now + 10**9
