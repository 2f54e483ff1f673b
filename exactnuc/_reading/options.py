"""The options that say what a source leaves unsaid."""

import codecs
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields
from typing import Any

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.wording import listing

DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "space": " ", "bar": "|"}
CHOICES = {
    "order": ("binary", "size"),
    "missing": ("zero",),
    "decimal": ("point", "comma"),
    "delimiter": tuple(DELIMITERS),
}


class ReadingWarning(UserWarning):
    """Something that `exactnuc.load` dropped, chose or assumed while reading a game."""


@dataclass(frozen=True)
class Options:
    """The options as given; None or () stands for one that was not. `note` takes the notes."""

    quota: tuple[object, ...] = ()
    column: tuple[str, ...] = ()
    order: str | None = None
    cost: bool = False
    missing: str | None = None
    names: str | None = None
    header: bool | None = None
    total: bool | None = None
    decimal: str | None = None
    delimiter: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    note: Callable[[str], object] = lambda text: None

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            value = getattr(self, name)
            if value is not None and not (isinstance(value, str) and value in choices):
                raise InputError(f"--{name} must be {listing(choices, 'or')}, not {quoted(value)}")
        for name in ("cost", "header", "total"):
            value = getattr(self, name)
            if value is not None and not isinstance(value, bool):
                raise InputError(f"{name} must be True or False, not {quoted(value)}")
        if self.encoding is not None:
            check_encoding(self.encoding)

    def allow_only(self, *allowed: str, source: str) -> None:
        """Refuse any other option, since to ignore one would hide a misunderstanding."""
        for field in fields(self):
            given = getattr(self, field.name)
            if field.name not in (*allowed, "note") and given != field.default:
                flag = f"--no-{field.name}" if given is False else f"--{field.name}"
                raise InputError(f"{flag} does not apply to {source}")


def is_first(quota: object) -> bool:
    """Whether the quota is the first number of the source."""
    return isinstance(quota, str) and quota.strip().lower() == "first"


def one_or_many(value: Any) -> tuple[Any, ...]:
    """An option that may be repeated, as a tuple."""
    if value is None:
        return ()
    several = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    return tuple(value) if several and getattr(value, "shape", None) != () else (value,)


def check_encoding(name: str) -> None:
    try:
        "a".encode(name)
        # These codecs interpret escapes, or cannot read a stream: no file is saved in them.
        usable = codecs.lookup(name).name not in (
            "idna",
            "punycode",
            "unicode-escape",
            "raw-unicode-escape",
        )
    except (LookupError, TypeError, ValueError):
        usable = False
    if not usable:
        raise InputError(f"--encoding {quoted(name)} is unknown; try utf-8, cp1252 or cp1251")
