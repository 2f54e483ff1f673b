"""Finding where an earlier run stopped, and making sure that it was this very run."""

import json
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any, BinaryIO

from exactnuc._base.errors import InputError
from exactnuc._base.numbers import to_fraction
from exactnuc._batch.records import (
    FAILURES,
    Job,
    Line,
    Record,
    Settings,
    is_cut_short,
    json_line,
    read_line,
)

_OPENING = b'{"id":'


class _Mismatch(Exception):
    """Says how a line of output differs from what this run would write."""


def skip_finished(
    output: BinaryIO,
    name: str,
    lines: Iterator[Line],
    settings: Settings,
    count: Callable[[Record], object],
) -> Iterator[Line]:
    """Return the lines left to solve, with `output` ready for the first of them.

    The file is changed only once all of it has matched, and then only by mending its last line.
    """
    output.seek(0)
    kept = 0
    for number, data in enumerate(output, 1):
        line = next(lines, None)
        try:
            if line is None:
                raise _Mismatch("is past the end of the input")
            if _is_torn(data, read_line(settings, line) if number == 1 else None):
                output.seek(kept)
                output.truncate()
                return chain([line], lines)
            count(_matched(data.removesuffix(b"\n") + b"\n", read_line(settings, line)))
        except _Mismatch as reason:
            raise InputError(
                f"cannot resume: line {number} of {name} {reason}. The file is unchanged; give "
                "the same input and options as before, another --out, or --overwrite"
            ) from None
        kept += len(data)
        if not data.endswith(b"\n"):
            output.write(b"\n")
            output.flush()
            break
    return lines


def _is_torn(data: bytes, first: Job | Record | None) -> bool:
    """Whether this is a part of a line. A first line must show by itself that it is ours."""
    if data.endswith(b"\n") or _parsed(data) is not None:
        return False
    if isinstance(first, Job):
        solved = json_line({"id": first.id, **first.question})
        failed = json_line({"id": first.id, "line": first.line})
        openings = [solved[:-2], failed[:-2]]
    else:
        openings = [first.data if first else _OPENING]
    # After a power cut, a file may end in zeros.
    written = data.rstrip(b"\0")
    return any(start[: len(written)] == written[: len(start)] for start in openings)


def _parsed(data: bytes) -> Any:
    try:
        return json.loads(data)
    except (ValueError, RecursionError):
        return None


def _matched(data: bytes, job: Job | Record) -> Record:
    """Rebuild the line from the input and the stored answer; it must come out the same."""
    stored = _parsed(data)
    foreign = _Mismatch("is not as exactnuc batch writes it")
    if not isinstance(stored, dict) or "id" not in stored:
        raise foreign
    if isinstance(job, Record):
        # Another release may word the same fault differently.
        if data != json_line(json.loads(job.data) | {"error": stored.get("error")}):
            raise _Mismatch(f"does not report the input's fault ({job.problem})")
        return job
    asked = {"id": job.id, **job.question}
    for key in ("id", "game", "concept", "domain"):
        if stored.get(key) != asked.get(key):
            raise _Mismatch(f"and line {job.line} of the input differ in their {key}")
    try:
        record = _failure(stored, job) if "error" in stored else _result(stored, job)
    except (KeyError, TypeError, ValueError, AttributeError):
        raise foreign from None
    if record.data != data:
        raise foreign
    return record


def _result(stored: dict[str, Any], job: Job) -> Record:
    settings = job.settings
    if "lower" in stored:
        ends = zip(stored["lower"], stored["upper"], strict=True)
        width = max(
            to_fraction(high, "a bound") - to_fraction(low, "a bound") for low, high in ends
        )
        if settings.within is None or width > 2 * settings.within:
            raise _Mismatch("was written with other --within")
    elif len(stored["levels"]) > settings.most_levels or (
        is_cut_short(stored, settings.most_levels)
        and not ("note" in stored and settings.levels is None)
    ):
        raise _Mismatch("was written with other --levels")
    return job.solved(stored["certificate"])


def _failure(stored: dict[str, Any], job: Job) -> Record:
    if stored["line"] != job.line:
        raise _Mismatch(f"reports a game that has moved to line {job.line} of the input")
    for option in ("levels", "max_memory", "within"):
        if stored["options"].get(option) != job.settings.options.get(option):
            raise _Mismatch(f"was written with other --{option.replace('_', '-')}")
    if stored["status"] not in FAILURES:
        raise _Mismatch("has an unknown status")
    return job.failed(stored["error"], int(stored["status"]))
