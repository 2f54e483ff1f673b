"""Pieces that many messages share."""

import os
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

from exactnuc._base.errors import ExactnucError, quoted


def folded(text: str) -> str:
    """The text without its case, accents and extra spaces."""
    if text.isascii():
        return " ".join(text.split()).lower()
    letters = unicodedata.normalize("NFKD", " ".join(text.split())).casefold()
    return "".join(c for c in letters if not unicodedata.combining(c))


def suggestion(word: object, choices: Iterable[str]) -> str:
    """A question that offers the choices nearest to a mistyped word, or nothing."""
    from difflib import get_close_matches

    if not isinstance(word, str) or not 0 < len(word) <= 200:
        return ""
    typed = word.casefold()
    by_key = {choice.casefold(): choice for choice in choices}
    near = [choice for choice in by_key if len(typed) > 1 and choice.startswith(typed)]
    near = near or get_close_matches(typed, by_key, n=1)
    near = near or [choice for choice in by_key if len(typed) > 2 and typed in choice]
    return f"; did you mean {listing((by_key[c] for c in near), 'or')}?" if near else ""


def listing(items: Iterable[object], conjunction: str = "and", most: int = 8) -> str:
    """Quote some items as a phrase: 'a', 'b' and 'c'."""
    shown = [quoted(item, 40) for item in islice(items, most + 1)]
    if len(shown) > most:
        shown[most] = "others"
    return f" {conjunction} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def shown_path(path: str | os.PathLike[str]) -> str:
    """A file's name on one line."""
    name = os.fspath(path)
    if name == "-":
        return "standard input"
    return name if name.isprintable() and 0 < len(name) <= 200 else quoted(name)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put the place in front of the message of any error raised inside."""
    try:
        yield
    except ExactnucError as error:
        if not place:
            raise
        raise type(error)(f"{place}: {error}") from None


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"
