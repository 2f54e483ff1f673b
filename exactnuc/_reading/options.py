"""The options that say what a source leaves unsaid."""

import codecs
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import Any

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import round_to
from exactnuc._base.spelling import in_command, option
from exactnuc._base.wording import listing

DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "space": " ", "bar": "|"}
CHOICES = {
    "order": ("binary", "size", "dictionary"),
    "missing": ("zero", "monotone"),
    "decimal": ("point", "comma"),
    "delimiter": tuple(DELIMITERS),
}
_ALWAYS = ("round", "note", "changes")


class ReadingWarning(UserWarning):
    """Something that `exactnuc.load` dropped, chose or assumed while reading a game."""


@dataclass(frozen=True)
class Options:
    """The options as given; None or () stands for one that was not.

    `note` takes the notes, and `changes` gathers how far rounding has moved the numbers.
    """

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
    where: tuple[tuple[str, str], ...] = ()
    round: int | None = None
    subtract_empty: bool = False
    note: Callable[[str], object] = lambda text: None
    changes: list[Fraction] = field(default_factory=list)

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            value = getattr(self, name)
            if value is not None and not (isinstance(value, str) and value in choices):
                raise InputError(
                    f"{option(name)} must be {listing(choices, 'or')}, not {quoted(value)}"
                )
        for name in ("cost", "header", "total", "subtract_empty"):
            value = getattr(self, name)
            if value is not None and not isinstance(value, bool):
                raise InputError(f"{name} must be True or False, not {quoted(value)}")
        if self.round is not None:
            round_to(Fraction(0), self.round)  # which refuses a bad number of places
        if self.encoding is not None:
            check_encoding(self.encoding)

    def allow_only(self, *allowed: str, source: str) -> None:
        """Refuse any other option, since to ignore one would hide a misunderstanding."""
        for entry in fields(self):
            value = getattr(self, entry.name)
            if entry.name not in (*allowed, *_ALWAYS) and value != entry.default:
                named = option(entry.name, value if isinstance(value, bool) else None)
                raise InputError(f"{named} does not apply to {source}")


def given(keyword: str, text: object) -> str:
    """An option for a message, with the user's own text in quotes."""
    return option(keyword) + " " * in_command() + quoted(text)


def where_option(column: object, value: str) -> str:
    """The option that selects these rows, ready to be typed."""
    if not in_command():
        return f"where={{{quoted(column)}: {quoted(value)}}}"
    pair = f"{column}={value}"
    plain = len(pair) < 100 and all(c.isalnum() or c in "=-_." for c in pair)
    return option("where", pair if plain else quoted(pair, 100))


def where_pairs(where: Any) -> tuple[tuple[str, str], ...]:
    """Each column and value, from a dict or from one or more texts such as "year=2024"."""
    if isinstance(where, Mapping):
        pairs = [(str(key), str(value)) for key in where for value in one_or_many(where[key])]
        if len({key for key, _ in pairs}) < len(where):
            raise InputError(f"{option('where')} needs a value for each column: {quoted(where)}")
        return tuple(pairs)
    texts = one_or_many(where)
    for text in texts:
        if not isinstance(text, str) or "=" not in text.strip()[1:]:
            raise InputError(f"{option('where')} takes COLUMN=VALUE, not {quoted(text)}")
    return tuple(text.partition("=")[::2] for text in texts)


class StatedQuota(Fraction):
    """A quota that the source states on a line of its own, so that no weight can be it."""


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
        raise InputError(f"{given('encoding', name)} is unknown; try utf-8, cp1252 or cp1251")
