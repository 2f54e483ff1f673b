"""Integer arithmetic on lists and arrays, with no rounding and no overflow."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from gmpy2 import lcm, mpq, mpz
from numpy.typing import NDArray

from .limits import MAX_DIGITS, Budget, at_most

Array = NDArray[Any]


def to_integers(numbers: Sequence[mpq], budget: Budget) -> tuple[list[int], int]:
    """Return the numbers times their least common denominator, and that denominator."""
    scale, what = mpz(1), "numbers over a common denominator"
    for x in numbers:
        if scale % x.denominator:
            scale = lcm(scale, x.denominator)
            at_most(scale.num_digits() - 1, MAX_DIGITS, "digits in a common denominator")
    bits = sum([x.numerator.bit_length() for x in numbers])
    budget.hold(len(numbers) * integer_size(scale) + bits // 7, what)
    return [int(x.numerator * (scale // x.denominator)) for x in numbers], int(scale)


def integer_size(bound: int | mpz) -> int:
    """Estimate the bytes of a Python integer as large as `bound`, with a pointer to it."""
    return 48 + bound.bit_length() // 7


def integer_type(bound: int) -> tuple[type, int]:
    """Return an array type that is exact up to ±2·bound, and its bytes an entry.

    Every array of fixed-width numbers in the checker gets its type here, or holds only indices.
    """
    if bound < 2**30:
        return np.int32, 4
    return (np.int64, 8) if bound < 2**62 else (object, integer_size(bound))


def runs(keys: Array) -> tuple[Array, Array]:
    """Return the order that sorts the keys, and a mask of the first of each run of equal ones."""
    order = keys.argsort(kind="stable")  # Keys mostly come as two sorted lists, which this merges.
    ranked = keys[order]
    first = np.ones(len(keys), bool)
    first[1:] = ranked[1:] != ranked[:-1]
    return order, first


def distinct(keys: Array) -> Array:
    """Return the distinct keys, in ascending order."""
    ranked = np.sort(keys, kind="stable")
    return np.concatenate((ranked[:1], ranked[1:][ranked[1:] != ranked[:-1]]))


def subset_sums(
    numbers: Sequence[int], kind: type = object, add: np.ufunc = np.add, start: int = 0
) -> Array:
    """Return the sum of each subset in binary order, or whatever else `add` makes of it."""
    sums: Array = np.empty(1 << len(numbers), kind)
    sums[0] = start
    for k, number in enumerate(numbers):
        add(sums[: 1 << k], number, out=sums[1 << k : 2 << k])
    return sums
