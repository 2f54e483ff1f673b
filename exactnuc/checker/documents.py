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
from .limits import MAX_BLANK_LINES, MAX_FILE_SIZE, Budget, at_most

FilePath = str | os.PathLike[str]


class NotJson(UnreadableCertificate):
    """The text breaks JSON's grammar, as the first line of an indented file does."""


class Lines:
    """A text, read in pieces so that its size is known in time. `number` counts lines from 1."""

    def __init__(self, stream: TextIO) -> None:
        self.stream, self.ahead, self.number = stream, "", 1

    def more(self) -> bool:
        """Skip blank lines, and say whether anything follows them."""
        start, self.ahead = self.number, self.ahead or self.stream.readline(2**20)
        while self.ahead.isspace():
            self.number += self.ahead[-1] == "\n"
            at_most(self.number - start, MAX_BLANK_LINES, "blank lines in a row")
            self.ahead = self.stream.readline(2**20)
        return bool(self.ahead)

    def take(self, budget: Budget, start: str = "") -> str:
        """Return the line that `more` found, or `start` and all the rest of the text."""
        parts, self.ahead = [start or self.ahead], ""
        size = 0
        while parts[-1]:
            size += len(parts[-1])
            at_most(size, MAX_FILE_SIZE, "characters in a certificate")
            budget.fit(2 * size, "reading the file")
            if not start and parts[-1][-1] == "\n":
                break
            parts.append(self.stream.read(2**20) if start else self.stream.readline(2**20))
        self.number += 1
        return "".join(parts)


@contextmanager
def opened(path: FilePath) -> Iterator[Lines]:
    """Open a file, or "-" for standard input, in the Unicode encoding that its first bytes show."""
    name = shown(os.fspath(path), 200)
    if "\0" in str(path) or (path == "-" and sys.stdin is None):
        raise UnreadableCertificate(f"cannot read {name}: there is no such file")
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as source:
            raw = io.BufferedReader(source)  # type: ignore[type-var]
            text = io.TextIOWrapper(raw, json.detect_encoding(raw.peek(4)[:4]))
            try:
                yield Lines(text)
            finally:
                text.detach().detach()  # Otherwise closing these would close standard input.
    except OSError as error:
        raise UnreadableCertificate(f"cannot read {name}: {error.strerror}") from None
    except UnicodeError:
        raise UnreadableCertificate("the file is not text in UTF-8 or UTF-16") from None


def parse(text: str, line: int, budget: Budget) -> Any:
    """Read the JSON text that starts on this line of its file."""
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
        place = f"line {line + error.lineno - 1}, " * ("\n" in text.rstrip())
        place += f"column {error.colno}"
        raise NotJson(f"not JSON: {error.msg.removesuffix(' at')} at {place}") from None


def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise UnreadableCertificate(f"the key {shown(key)} appears twice in one object")
        fields[key] = value
    return fields
