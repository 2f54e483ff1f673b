"""Exact linear algebra on integer matrices, and the bridge between Fraction and fmpq."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpz_mat, nmod_mat

from exactnuc._base.arrays import Array

_PRIME = 2**61 - 1


def to_fmpq(value: Fraction | int) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def from_fmpq(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def to_matrix(rows: Array) -> fmpz_mat:
    return fmpz_mat(rows.shape[0], rows.shape[1], rows.ravel().tolist())


def integers(matrix: fmpz_mat) -> list[int]:
    return list(map(int, matrix.entries()))


def primitive(vector: Sequence[int]) -> list[int]:
    """The shortest integer vector with the same direction."""
    divisor = math.gcd(*vector) or 1
    return [entry // divisor for entry in vector]


def null_space(rows: Array | list[list[int]]) -> list[list[int]]:
    """A basis, in integers, of the vectors orthogonal to every row."""
    basis, nullity = (fmpz_mat(rows) if isinstance(rows, list) else to_matrix(rows)).nullspace()
    width = range(basis.nrows())
    return [primitive([int(basis[i, j]) for i in width]) for j in range(nullity)]


def independent_rows(rows: Array, keep: int = 0) -> list[int]:
    """The positions of a largest independent set of rows, with early rows preferred.

    The first `keep` rows must be independent, and are always among those chosen.
    """
    columns = to_matrix(rows.T)
    # Rows that are independent modulo a prime are independent, so a full set needs no more proof.
    chosen = _pivots(*nmod_mat(columns, _PRIME).rref())
    if len(chosen) == min(rows.shape) and chosen[:keep] == list(range(keep)):
        return chosen
    echelon, _, rank = columns.rref()
    return _pivots(echelon, rank)


def _pivots(echelon: Any, rank: int) -> list[int]:
    pivots: list[int] = []
    column = 0
    for row in range(rank):
        while echelon[row, column] == 0:
            column += 1
        pivots.append(column)
    return pivots
