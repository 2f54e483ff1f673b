"""Refusing an output file before the work that would fill it."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from exactnuc._base.errors import InputError, quoted


def check_targets(source: str, targets: Mapping[str, str | None]) -> None:
    """Each flag's file must be writable, and be neither the game's file nor another flag's."""
    flags: dict[str, str] = {}
    for flag, path in targets.items():
        if path is None:
            continue
        if path in ("", "-"):
            raise InputError(f"{flag} needs the name of a file, not {quoted(path)}")
        if _is_source(path, source):
            raise InputError(f"{flag} {path} would overwrite the game; name another file")
        other = flags.setdefault(os.path.realpath(path), flag)
        if other != flag:
            raise InputError(f"{other} and {flag} both name {path}; give each its own file")
        if reason := _why_unwritable(path):
            raise InputError(f"cannot write {path}: {reason}")


def _is_source(path: str, source: str) -> bool:
    # A GAME that is no file has nothing to lose.
    with suppress(OSError, ValueError):
        game = os.fstat(0) if source == "-" else os.stat(source)
        return os.path.isfile(path) and os.path.samestat(game, os.stat(path))
    return False


def _why_unwritable(path: str) -> str | None:
    import tempfile

    if os.path.isdir(path) or path.endswith(os.sep):
        return "it is a folder"
    try:
        if Path(path).exists():
            if not os.access(path, os.W_OK):
                return "it is read-only"
            if not Path(path).is_file():
                return None
        tempfile.TemporaryFile(dir=os.path.dirname(os.path.realpath(path))).close()
    except FileNotFoundError:
        return "its folder does not exist"
    except OSError as error:
        return error.strerror or str(error)
    return None
