"""Millions of plainly written numbers, read without a Python step for each."""

from decimal import Decimal

import numpy as np

from exactnuc._base.arrays import Array

# A double prints back every decimal of up to 15 digits.
_SAFE_LENGTH = 15


def plain_numbers(tokens: list[str]) -> Array | None:
    """The tokens as int64, or as floats that print as the same decimals; None if they can't be."""
    joined = "".join(tokens)
    if not joined.isascii() or joined.encode().translate(None, b"0123456789+-.eE "):
        return None
    exponents = "e" in joined or "E" in joined
    try:
        if not exponents and "." not in joined:
            return np.fromiter(map(int, tokens), np.int64, len(tokens))
        floats = np.fromiter(map(float, tokens), np.float64, len(tokens))
    except (ValueError, OverflowError):
        return None
    doubtful = np.fromiter(map(len, tokens), np.int64, len(tokens)) > _SAFE_LENGTH
    if exponents:  # a float has fewer digits, or none, at the ends of its range
        doubtful |= (np.abs(floats) < 1e-300) | np.isinf(floats)

    for start in range(0, len(tokens), 2**16):
        places = start + np.flatnonzero(doubtful[start : start + 2**16])
        for place, printed in zip(places.tolist(), map(repr, floats[places].tolist()), strict=True):
            try:
                if printed != tokens[place] and Decimal(printed) != Decimal(tokens[place]):
                    return None
            except ArithmeticError:
                return None
    return floats
