"""The square matrix of a simplex basis, and its inverse."""

from typing import Any

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat


class Basis:
    """Rows of an LP that meet in one point.

    A proposed basis is usually optimal as it stands, which two linear solves confirm. So the
    inverse is formed only at the first pivot, and then kept as integers over one denominator.
    """

    def __init__(self, rows: list[int], matrix: fmpz_mat) -> None:
        self.rows = rows
        self.matrix = matrix
        self._inverse: tuple[fmpz_mat, fmpz] | None = None

    def solve(self, right: list[fmpq]) -> tuple[fmpz_mat, fmpz]:
        """The column z with matrix * z = right, as numerators over a positive denominator."""
        column, scale = fmpq_mat(len(right), 1, right).numer_denom()
        if self._inverse is None:
            numerators, denominator = _split(self.matrix.solve(column))
            return numerators, denominator * scale
        return self._inverse[0] * column, self._inverse[1] * scale

    def express(self, vectors: fmpz_mat) -> tuple[fmpz_mat, fmpz]:
        """Each row vector as a combination of the basis rows, over a positive denominator."""
        if self._inverse is None:
            numerators, denominator = _split(self.matrix.transpose().solve(vectors.transpose()))
            return numerators.transpose(), denominator
        return vectors * self._inverse[0], self._inverse[1]

    def invert(self) -> tuple[fmpz_mat, fmpz]:
        if self._inverse is None:
            # Over the determinant, each update below divides exactly (Bareiss).
            determinant = abs(self.matrix.det())
            numerators, denominator = _split(self.matrix.inv())
            self._inverse = numerators * (determinant // denominator), determinant
        return self._inverse

    def edge(self, position: int) -> fmpz_mat:
        """The direction that loosens one basis row and keeps the others tight."""
        unit = fmpz_mat(len(self.rows), 1)
        unit[position, 0] = 1
        return self.invert()[0] * unit

    def replace(self, position: int, row: int, vector: fmpz_mat) -> None:
        inverse, denominator = self.invert()
        change = vector * inverse
        pivot = change[0, position]
        change[0, position] = pivot - denominator
        updated = inverse * pivot - self.edge(position) * change
        self._inverse = updated / (denominator if pivot > 0 else -denominator), abs(pivot)
        self.rows[position] = row
        for column in range(len(self.rows)):
            self.matrix[position, column] = vector[0, column]


def _split(rationals: Any) -> tuple[fmpz_mat, fmpz]:
    numerators, denominator = rationals.numer_denom()
    return numerators, denominator
