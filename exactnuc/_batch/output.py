"""The file of results: never the input, never shared with another run, never silently replaced."""

import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, Literal

from exactnuc._base.errors import InputError
from exactnuc._base.wording import shown_path

IfExists = Literal["refuse", "resume", "overwrite"]


@contextmanager
def open_output(path: str, source: str, if_exists: IfExists) -> Iterator[BinaryIO]:
    """Open and lock the file, with what it holds untouched. "-" is standard output."""
    name = "standard output" if path == "-" else shown_path(path)
    found, read = _status(path, 1), _status(source, 0)
    is_file = found is None or stat.S_ISREG(found.st_mode)
    if is_file and found and read and os.path.samestat(found, read):
        raise InputError(f"{name} is the input itself; give another --out")
    is_stream = path == "-" or not is_file
    if is_stream and if_exists == "resume":
        raise InputError(f"--resume needs --out to be a file, which {name} is not")
    try:
        if path == "-":
            yield sys.stdout.buffer
        elif is_stream:
            with open(path, "wb") as stream:
                yield stream
        else:
            with open(path, "a+b") as stream:
                if not _lock(stream):
                    raise InputError(f"another run is writing {name}; wait for it, or stop it")
                if if_exists == "refuse" and stream.seek(0, os.SEEK_END):
                    raise InputError(
                        f"{name} already exists; --resume completes it, and --overwrite replaces it"
                    )
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {name}: {error.strerror or error}") from error


def empty(stream: BinaryIO) -> None:
    """Discard what a file from `open_output` holds."""
    if stream.readable() and stream.seekable():
        stream.seek(0)
        stream.truncate()


def _status(path: str, descriptor: int) -> os.stat_result | None:
    with suppress(OSError, ValueError):
        return os.stat(descriptor if path == "-" else path)
    return None


def _lock(stream: BinaryIO) -> bool:
    """The system frees the lock however the process ends, so none goes stale."""
    try:
        if sys.platform == "win32":
            import msvcrt

            stream.seek(0)
            msvcrt.locking(stream.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:
        pass  # Some network file systems have no locks, and a batch must still run there.
    return True
