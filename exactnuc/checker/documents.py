"""From a file to JSON values, with every number kept exact."""

import io
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any, TextIO

from .errors import UnreadableCertificate
from .fields import Numeral, shown
from .limits import MAX_FILE_SIZE, Budget, at_most

FilePath = str | os.PathLike[str]


class NotJson(UnreadableCertificate):
    """The text breaks JSON's grammar, as the first line of an indented file does."""


@contextmanager
def opened(path: FilePath) -> Iterator[TextIO]:
    """Open a file, or "-" for standard input, in the Unicode encoding that its first bytes show."""
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as source:
            raw = io.BufferedReader(source)  # type: ignore[type-var]
            text = io.TextIOWrapper(raw, json.detect_encoding(raw.peek(4)[:4]))
            try:
                yield text
            finally:
                text.detach().detach()  # Otherwise closing these would close standard input.
    except OSError as error:
        name = shown(os.fspath(path), 200)
        raise UnreadableCertificate(f"cannot read {name}: {error.strerror}") from None


def read_text(stream: TextIO, budget: Budget, start: str | None = None) -> str:
    """Read one line, or with `start` the rest of the text that begins with it."""
    parts = [start or ""]
    size = len(parts[0])
    try:
        while part := stream.readline(2**20) if start is None else stream.read(2**20):
            parts.append(part)
            size += len(part)
            at_most(size, MAX_FILE_SIZE, "characters in a certificate")
            budget.fit(2 * size, "reading the file")
            if start is None and part.endswith("\n"):
                break
    except UnicodeError:
        raise UnreadableCertificate("the file is not text in UTF-8 or UTF-16") from None
    return "".join(parts)


def parse(text: str, budget: Budget) -> Any:
    containers = text.count("[") + text.count("{") + text.count(":")
    values = 40 * text.count(",") + 15 * text.count('"') + 70 * text.count(".")
    budget.hold(2 * sys.getsizeof(text) + 150 * containers + values, "reading the file")
    try:
        return json.loads(
            text,
            object_pairs_hook=unique_keys,
            parse_int=lambda digits: int(digits) if len(digits) < 100 else Numeral(digits),
            parse_float=Numeral,
            parse_constant=Numeral,
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, " * ("\n" in text.rstrip()) + f"column {error.colno}"
        raise NotJson(f"not JSON: {error.msg.removesuffix(' at')} at {place}") from None


def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise UnreadableCertificate(f"the key {shown(key)} appears twice in one object")
        fields[key] = value
    return fields
