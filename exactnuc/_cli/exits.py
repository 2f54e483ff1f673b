"""The one place where an error or an interruption becomes a message and an exit status."""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TextIO

from exactnuc._base.errors import BAD_INPUT, INTERNAL_ERROR, PAST_A_LIMIT, InputError, LimitError
from exactnuc._output.escape import for_terminal

INTERRUPTED = 130
CLOSED_PIPE = 141


def exit_status(job: Callable[[], int]) -> int:
    """Run a job, explain any failure on standard error, and return the status to exit with."""
    try:
        with _interruptible():
            status = job()
            if sys.stdout is not None:
                sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return _stop(INTERRUPTED, "Interrupted.")
    except BrokenPipeError:
        return _stop(CLOSED_PIPE)
    except InputError as error:
        return _stop(BAD_INPUT, f"error: {error}")
    except LimitError as error:
        return _stop(PAST_A_LIMIT, f"error: {error}")
    except MemoryError:
        advice = "make the game smaller, or use a machine with more"
        return _stop(PAST_A_LIMIT, f"error: the job ran out of memory; {advice}")
    except OSError as error:
        return _stop(BAD_INPUT, f"error: cannot read or write: {error}")
    except Exception:
        import traceback

        heading = "error: a fault in exactnuc, not a verdict on the input; please report it"
        return _stop(INTERNAL_ERROR, heading, *traceback.format_exc().splitlines())


@contextmanager
def _interruptible() -> Iterator[None]:
    """Make Ctrl-C come out as KeyboardInterrupt, whatever the interrupted code turns it into."""
    pressed = False

    def on_interrupt(*_: object) -> None:
        nonlocal pressed
        pressed = True
        raise KeyboardInterrupt

    def on_unraisable(report: "sys.UnraisableHookArgs") -> None:
        # Python drops an exception raised in a finalizer, and every import runs some.
        if isinstance(report.exc_value, KeyboardInterrupt):
            from _thread import interrupt_main
            from threading import Timer

            Timer(0.01, interrupt_main).start()
        else:
            usual_hook(report)

    usual_handler, usual_hook = signal.getsignal(signal.SIGINT), sys.unraisablehook
    try:
        signal.signal(signal.SIGINT, on_interrupt)
    except ValueError:  # Only the main thread gets signals.
        usual_handler = None
    sys.unraisablehook = on_unraisable
    try:
        yield
    except Exception as error:
        if pressed:  # An interrupted extension module reports an ImportError, for one.
            raise KeyboardInterrupt from error
        raise
    finally:
        sys.unraisablehook = usual_hook
        if usual_handler is not None:
            signal.signal(signal.SIGINT, usual_handler)


def _stop(status: int, *lines: str) -> int:
    for stream, text in ((sys.stdout, ()), (sys.stderr, lines)):
        if stream is None:
            continue
        try:
            stream.writelines(f"{for_terminal(line)}\n" for line in text)
            stream.flush()
        except (OSError, KeyboardInterrupt):
            discard_output(stream)
    return status


def discard_output(stream: TextIO) -> None:
    """Python flushes once more as it exits, and a failure then would change the status."""
    with suppress(OSError), open(os.devnull, "wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())
