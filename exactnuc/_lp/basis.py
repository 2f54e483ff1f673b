"""The square matrix of a simplex basis, and its inverse."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat

# Bases this narrow recur from one small game to the next.
_RECURRING_WIDTH = 5


class Row(NamedTuple):
    """vector·z >= bound, or an equation. The number is the caller's name for it."""

    number: int
    vector: list[int]
    bound: fmpq


class Vertex(NamedTuple):
    """A point, as numerators over a positive denominator."""

    tops: list[int]
    bottom: int


class Basis:
    """Rows of an LP that meet in one point. The first `fixed` are equations, and never leave.

    A proposed basis is usually optimal as it stands, which two linear solves confirm. So the
    inverse is formed only when asked for, and then kept as integers over one denominator.
    """

    def __init__(self, rows: list[Row], fixed: int) -> None:
        self.rows = rows
        self.fixed = fixed
        self._bounds = fmpq_mat(len(rows), 1, [row.bound for row in rows])
        self._inverse: tuple[fmpz_mat, fmpz] | None = None
        self.on_pivot: Callable[[], object] | None = None

    @cached_property
    def _first(self) -> fmpz_mat:
        return fmpz_mat([row.vector for row in self.rows])

    def vertex(self) -> Vertex:
        column, scale = self._bounds.numer_denom()
        if self._inverse is None:
            tops, bottom = _split(self._first.solve(column))
        else:
            tops, bottom = self._inverse[0] * column, self._inverse[1]
        return Vertex([*map(int, tops.entries())], int(bottom * scale))

    def express(self, vectors: fmpz_mat) -> tuple[fmpz_mat, fmpz]:
        """Each row vector as a combination of the basis rows, over a positive denominator."""
        if self._inverse is None:
            tops, bottom = _split(self._first.transpose().solve(vectors.transpose()))
            return tops.transpose(), bottom
        return vectors * self._inverse[0], self._inverse[1]

    def invert(self) -> fmpz_mat:
        """The inverse times a positive number."""
        if self._inverse is None:
            if len(self.rows) <= _RECURRING_WIDTH:
                self._inverse = _recurring(*[tuple(row.vector) for row in self.rows])
            else:
                self._inverse = _inverted(self._first)
        return self._inverse[0]

    def edge(self, position: int) -> fmpz_mat:
        """The direction that loosens one basis row and keeps the others tight."""
        unit = fmpz_mat(len(self.rows), 1)
        unit[position, 0] = 1
        return self.invert() * unit

    def replace(self, position: int, row: Row, change: fmpz_mat) -> None:
        """`change` is the row's vector times `invert()`, and is used up."""
        if self.on_pivot:
            self.on_pivot()
        assert self._inverse is not None
        inverse, denominator = self._inverse
        pivot = change[0, position]
        change[0, position] = pivot - denominator
        updated = inverse * pivot - self.edge(position) * change
        self._inverse = updated / (denominator if pivot > 0 else -denominator), abs(pivot)
        self.rows[position] = row
        self._bounds[position, 0] = row.bound


def _inverted(matrix: fmpz_mat) -> tuple[fmpz_mat, fmpz]:
    """Over the determinant, so that each update in `replace` divides exactly (Bareiss)."""
    determinant = abs(matrix.det())
    tops, bottom = _split(matrix.inv())
    return tops * (determinant // bottom), determinant


@lru_cache(maxsize=256)
def _recurring(*vectors: tuple[int, ...]) -> tuple[fmpz_mat, fmpz]:
    return _inverted(fmpz_mat(vectors))


def _split(rationals: Any) -> tuple[fmpz_mat, fmpz]:
    tops, bottom = rationals.numer_denom()
    return tops, bottom
