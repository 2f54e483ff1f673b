"""A linear program that grows by rows, and restarts the rational simplex from any basis."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import mul

import numpy as np
from flint import fmpq, fmpz_mat

from exactnuc._base.arrays import Array, exact_dtype, magnitude
from exactnuc._lp.algebra import independent_rows
from exactnuc._lp.basis import Basis, Row
from exactnuc._lp.pivoting import InfeasibleError, UnboundedError, completed, optimize
from exactnuc._lp.rows import Rows, row_weight

__all__ = ["InfeasibleError", "Optimum", "Simplex", "UnboundedError"]

_GRID_BITS = 50


@dataclass(frozen=True)
class Optimum:
    """An optimal vertex. Objective k is the sum of duals[k][i] times row basis[i]."""

    point: tuple[fmpq, ...]
    basis: tuple[int, ...]
    duals: tuple[tuple[fmpq, ...], ...]


class Simplex:
    """Minimises over free variables z, subject to rows a·z >= b or a·z = b with integer a.

    Rows may be added between solves, and each solve starts from the basis that the last one left.

    >>> lp = Simplex(2)
    >>> _ = lp.add_rows([[1, 0], [0, 1], [2, 3]], [0, 0, 1])
    >>> print(*lp.minimize([[1, 1]]).point)
    0 1/3
    """

    def __init__(self, n_variables: int) -> None:
        self._matrix: Array = np.zeros((0, n_variables), dtype=np.int64)
        self._inequalities: list[int] = []
        self._equations: list[Row] = []
        self._bounds: list[tuple[int, int]] = []
        self._rows: Rows | None = None
        self._basis: Basis | None = None
        self._new_equations = False

    def add_rows(
        self,
        rows: Sequence[Sequence[int]] | Array,
        bounds: Sequence[fmpq | Fraction | int],
        *,
        equal: bool = False,
    ) -> range:
        """Add inequalities, or equations, and return their numbers."""
        if not isinstance(rows, np.ndarray):
            rows = np.array(rows, dtype=object)
        block = rows.reshape(len(bounds), self._matrix.shape[1]).astype(
            exact_dtype(magnitude(rows))
        )
        numbers = range(len(self._bounds), len(self._bounds) + len(bounds))
        self._bounds += [(int(bound.numerator), int(bound.denominator)) for bound in bounds]
        if equal:
            added = zip(numbers, block.tolist(), strict=True)
            self._equations += [Row(k, vector, fmpq(*self._bounds[k])) for k, vector in added]
            self._new_equations = True
        else:
            self._matrix = np.concatenate([self._matrix, block])
            self._inequalities += numbers
            self._rows = None
        return numbers

    def minimize(
        self, objectives: Sequence[Sequence[int]], start: Sequence[int] | None = None
    ) -> Optimum:
        """Minimise the first objective, then the second among those optima, and so on.

        `start` proposes the rows of a basis. It may be short, singular or far from optimal.
        """
        rows = self._rows = self._rows or self._gathered()
        if start is not None or self._basis is None or self._new_equations:
            previous = [row.number for row in self._basis.rows] if self._basis else []
            self._basis = self._completed(rows, previous if start is None else start)
            self._new_equations = False
        costs = fmpz_mat([list(objective) for objective in objectives])
        vertex, duals, scale = optimize(self._basis, rows, costs)
        return Optimum(
            tuple(fmpq(top, vertex.bottom) for top in vertex.tops),
            tuple(row.number for row in self._basis.rows),
            tuple(tuple(fmpq(top, scale) for top in row) for row in duals.tolist()),
        )

    def _ratios(self, numbers: list[int]) -> list[tuple[int, int]]:
        return [self._bounds[number] for number in numbers]

    def _gathered(self) -> Rows:
        ratios = self._ratios(self._inequalities)
        bits = max((top.bit_length() - down.bit_length() for top, down in ratios if top), default=0)
        scale = Fraction(2) ** (_GRID_BITS - bits)
        up, down = scale.numerator, scale.denominator
        grid = np.array([top * up // (bottom * down) for top, bottom in ratios], dtype=np.int64)
        weight = row_weight(self._matrix)
        return Rows(self._matrix, self._inequalities, self._ratios, grid, scale, weight)

    def _completed(self, rows: Rows, proposed: Sequence[int]) -> Basis:
        vectors = np.array([row.vector for row in self._equations], dtype=object)
        kept = independent_rows(vectors) if self._equations else []
        basis = completed([self._equations[k] for k in kept], rows, proposed)
        if len(kept) < len(self._equations):
            tops, bottom = basis.vertex()
            if any(sum(map(mul, a, tops)) != b * bottom for _, a, b in self._equations):
                raise InfeasibleError("the equations contradict each other")
        return basis
