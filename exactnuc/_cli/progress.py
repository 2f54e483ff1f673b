"""A line on the terminal that says how a long job is going."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import TYPE_CHECKING, Any, TextIO

from exactnuc._output.decimals import significant
from exactnuc._output.escape import for_terminal

if TYPE_CHECKING:
    from exactnuc._base.monitor import Progress

_QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.2


@contextmanager
def show_progress(stage: str = "working") -> Iterator["StatusLine"]:
    """Give a progress callback. It draws only if standard error is a terminal."""
    line = StatusLine(sys.stderr, stage)
    if sys.stderr is None or not sys.stderr.isatty():
        yield line
        return
    done = threading.Event()

    def keep_drawing() -> None:
        with suppress(OSError):  # The terminal has gone.
            while not done.wait(_REFRESH_SECONDS):
                line.draw()

    painter = threading.Thread(target=keep_drawing, daemon=True)
    painter.start()
    try:
        with ExitStack() as stack:
            stack.enter_context(redirect_stderr(_Clearing(sys.stderr, line)))
            if sys.stdout is not None and sys.stdout.isatty():
                stack.enter_context(redirect_stdout(_Clearing(sys.stdout, line)))
            yield line
    finally:
        done.set()
        painter.join()
        line.clear()


def reading_stage(source: str) -> str:
    """The first stage of a job. There is none to show while the user is typing the input."""
    return "" if source == "-" and os.isatty(0) else "reading the input"


class _Clearing:
    """A terminal's stream that erases the status line before anything is written over it."""

    def __init__(self, stream: TextIO, line: "StatusLine") -> None:
        self._stream = stream
        self._line = line

    def write(self, text: str) -> int:
        self._line.clear()
        return self._stream.write(text)

    def flush(self) -> None:
        self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


class StatusLine:
    """Call it with a `Progress` or with plain text."""

    def __init__(self, stream: TextIO, stage: str) -> None:
        self._stream = stream
        self._state: Progress | str = stage
        self._start = time.monotonic()
        self._due = self._start + _QUIET_SECONDS
        self._drawn = 0
        self._lock = threading.Lock()

    def __call__(self, state: "Progress | str") -> None:
        if state:
            self._state = state
        else:  # The checker's way to ask for a clear line.
            self.clear()

    def clear(self) -> None:
        """Erase the line, and leave the terminal alone for a second."""
        with self._lock:
            self._due = time.monotonic() + _QUIET_SECONDS
            if self._drawn:
                self._write(f"\r{' ' * self._drawn}\r")
                self._drawn = 0

    def draw(self) -> None:
        with self._lock:
            now = time.monotonic()
            if self._state and now >= self._due:
                minutes, seconds = divmod(int(now - self._start), 60)
                text = f"[{minutes}:{seconds:02}] {_describe(self._state)}"
                # A line that wraps can no longer be erased.
                text = for_terminal(text, "ascii").ljust(self._drawn)[: self._columns() - 1]
                self._write(f"\r{text}")
                self._drawn = len(text)

    def _columns(self) -> int:
        try:
            return os.get_terminal_size(self._stream.fileno()).columns or 80
        except OSError:
            return 80

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()


def _describe(state: "Progress | str") -> str:
    if isinstance(state, str):
        return state
    parts = [state.stage]
    if state.round is not None:
        parts.append(f"round {state.round}")
    if state.lower is not None or state.upper is not None:
        lower = "" if state.lower is None else f"{significant(state.lower)} <= "
        upper = "" if state.upper is None else f" <= {significant(state.upper)}"
        parts.append(f"{lower}epsilon{upper}")
    return ", ".join(parts)
