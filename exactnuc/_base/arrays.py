"""NumPy arrays of exact integers. NumPy wraps silently, so a bound picks every dtype."""

from collections.abc import Sequence
from functools import cache
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

_MACHINE_TYPES = ((7, np.int8), (15, np.int16), (31, np.int32), (63, np.int64))
# Up to here, one product with a table of bits is quicker than a NumPy call for each term.
_FEW_TERMS = 10
# Up to here, Python's own loops are quicker than NumPy's reductions.
_FEW_ENTRIES = 64
_INT64, _OBJECT = np.dtype(np.int64), np.dtype(object)


def narrowest_dtype(bound: int) -> np.dtype[Any]:
    """The smallest dtype that holds every integer of absolute value up to `bound`."""
    for bits, dtype in _MACHINE_TYPES:
        if bound.bit_length() <= bits:
            return np.dtype(dtype)
    return np.dtype(object)


def exact_dtype(bound: int) -> np.dtype[Any]:
    """int64 if it holds every integer of absolute value up to `bound`, else Python integers."""
    return _INT64 if bound.bit_length() <= 63 else _OBJECT


def bytes_each(bound: int) -> int:
    """The memory that one entry of a `narrowest_dtype(bound)` array takes."""
    dtype = narrowest_dtype(bound)
    return 40 + bound.bit_length() // 7 if dtype.hasobject else dtype.itemsize


def magnitude(values: Array) -> int:
    """The largest absolute value in an integer array."""
    if values.size <= _FEW_ENTRIES:
        return int(max(map(abs, values.ravel().tolist()), default=0))
    return max(int(values.max()), -int(values.min()))


def exact_dot(matrix: Array, vector: Sequence[int]) -> Array:
    """The product of an integer matrix and a vector of integers of any size."""
    dtype = exact_dtype(max(magnitude(matrix), 1) * max(sum(map(abs, vector)), 1))
    product: Array = matrix.astype(dtype, copy=False) @ np.array(vector, dtype=dtype)
    return product


def subset_sums(terms: Sequence[int] | Array, dtype: np.dtype[Any]) -> Array:
    """The sum of every subset of the terms, indexed by bit mask."""
    if len(terms) <= _FEW_TERMS and not dtype.hasobject:
        sums: Array = _bits(len(terms), dtype).dot(np.asarray(terms, dtype=dtype))
        return sums
    return subset_folds(np.add, 0, terms, dtype)


@cache
def _bits(width: int, dtype: np.dtype[Any]) -> Array:
    return (np.arange(1 << width)[:, None] >> np.arange(width) & 1).astype(dtype)


def subset_folds(
    fold: np.ufunc, empty: int, terms: Sequence[int] | Array, dtype: np.dtype[Any]
) -> Array:
    """Like `subset_sums`, with another operation, and `empty` for the empty set."""
    folds = np.empty(1 << len(terms), dtype=dtype)
    folds[0] = empty
    for bit, term in enumerate(np.asarray(terms, dtype=dtype)):
        half = 1 << bit
        fold(folds[:half], np.array(term, dtype=dtype), out=folds[half : 2 * half])
    return folds


def subset_list(terms: Sequence[int]) -> list[int]:
    """`subset_sums` as a list, which is quicker where the terms are few."""
    sums = [0]
    for term in terms:
        sums += [total + term for total in sums]
    return sums


def distinct_sorted(values: Array) -> Array:
    """The distinct values in order. NumPy's own `unique` hashes first, which is slower."""
    ordered = np.sort(values, kind="stable" if values.dtype.hasobject else None)
    fresh = np.ones(ordered.size, dtype=bool)
    fresh[1:] = ordered[1:] != ordered[:-1]
    kept: Array = ordered[fresh]
    return kept
