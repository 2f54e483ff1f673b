"""Millions of numbers, read without many Python steps for each."""

from collections.abc import Callable
from decimal import Decimal
from itertools import islice

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._reading.cells.numerals import Exact, proved_mark, read_numerals
from exactnuc._reading.options import Options

# A double prints back every decimal of up to 15 digits.
_SAFE_LENGTH = 15
MANY = 1000


def read_many(
    texts: list[str], place: Callable[[int], str], options: Options, usual: str | None
) -> Array | list[str]:
    """Like `read_numerals`, for the values of a table."""
    if any(text.endswith("%") for text in texts[:MANY]):
        options.note("the values are percentages, and so are the payoffs")
    if len(texts) > MANY:
        joined = "\n".join(texts)
        commas, points = "," in joined, "." in joined
        sure = not (commas or points) or set(map(type, texts)) == {Exact}
        mark = "point" if sure else options.decimal
        if mark is None:
            marked = (text for text in texts if "," in text or "." in text)
            mark = proved_mark(list(islice(marked, MANY))) or (None if commas else usual)
        numbers = None
        if mark == "point":
            numbers = plain_numbers(texts)
        elif mark == "comma" and not points:
            numbers = plain_numbers(joined.replace(",", ".").split("\n"))
        if numbers is not None and len(numbers) == len(texts):
            return numbers
    return read_numerals(texts, place, options.decimal, usual=usual, note=options.note)


def plain_numbers(tokens: list[str]) -> Array | list[str] | None:
    """None unless all are plain decimals. Then an array if that loses nothing, else the tokens."""
    joined = "".join(tokens)
    if not joined.isascii() or joined.encode().translate(None, b"0123456789+-.eE "):
        return None
    exponents = "e" in joined or "E" in joined
    try:
        if not exponents and "." not in joined:
            return np.fromiter(map(int, tokens), np.int64, len(tokens))
    except (ValueError, OverflowError):
        pass
    try:
        floats = np.fromiter(map(float, tokens), np.float64, len(tokens))
    except ValueError:
        return None
    doubtful = np.fromiter(map(len, tokens), np.int64, len(tokens)) > _SAFE_LENGTH
    if exponents:  # a float has fewer digits, or none, at the ends of its range
        doubtful |= (np.abs(floats) < 1e-300) | np.isinf(floats)
    for start in range(0, len(tokens), 2**16):
        places = start + np.flatnonzero(doubtful[start : start + 2**16])
        for place, printed in zip(places.tolist(), map(repr, floats[places].tolist()), strict=True):
            try:
                if printed != tokens[place] and Decimal(printed) != Decimal(tokens[place]):
                    return tokens
            except ArithmeticError:
                return tokens
    return floats
