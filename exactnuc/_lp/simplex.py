"""A rational simplex with lexicographic pivoting, which restarts from any basis."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from flint import fmpq, fmpz, fmpz_mat

from exactnuc._base.arrays import Array, exact_dot, exact_dtype, magnitude
from exactnuc._lp.algebra import independent_rows, integers, to_matrix
from exactnuc._lp.basis import Basis


class InfeasibleError(ArithmeticError):
    """No point satisfies every row."""


class UnboundedError(ArithmeticError):
    """The rows have no optimal vertex."""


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
        self._width = n_variables
        self._rows: Array = np.zeros((0, n_variables), dtype=np.int64)
        self._tops: Array = np.zeros(0, dtype=object)
        self._bottoms: Array = np.zeros(0, dtype=object)
        self._equal: list[bool] = []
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
        block = rows.reshape(len(bounds), self._width).astype(exact_dtype(magnitude(rows)))
        first = len(self._equal)
        self._rows = np.concatenate([self._rows, block])
        tops = np.array([int(bound.numerator) for bound in bounds], dtype=object)
        bottoms = np.array([int(bound.denominator) for bound in bounds], dtype=object)
        self._tops = np.concatenate([self._tops, tops])
        self._bottoms = np.concatenate([self._bottoms, bottoms])
        self._equal += [equal] * len(bounds)
        self._new_equations |= equal
        return range(first, len(self._equal))

    def minimize(
        self, objectives: Sequence[Sequence[int]], start: Sequence[int] | None = None
    ) -> Optimum:
        """Minimise the first objective, then the second among those optima, and so on.

        `start` proposes the rows of a basis. It may be short, singular or far from optimal.
        """
        if start is not None or self._basis is None or self._new_equations:
            previous = self._basis.rows if self._basis else []
            self._basis = self._complete(previous if start is None else start)
            self._new_equations = False
        basis = self._basis
        costs = fmpz_mat([list(objective) for objective in objectives])
        duals, scale = basis.express(costs)
        if self._improving(basis, duals) is None:
            # Dual pivots keep the basis optimal for the costs while they make it feasible.
            vertex, pivoted = self._dual_phase(basis, costs)
        else:
            # Reach a feasible vertex under nearby costs for which this basis is optimal.
            kept = [max(duals[0, i], fmpz(0)) for i in range(self._width)]
            self._dual_phase(basis, fmpz_mat([kept]) * basis.matrix)
            vertex, pivoted = self._primal_phase(basis, costs), True
        if pivoted:
            duals, scale = basis.express(costs)
        return Optimum(
            tuple(fmpq(top, vertex[1]) for top in vertex[0].entries()),
            tuple(basis.rows),
            tuple(tuple(fmpq(top, scale) for top in row) for row in duals.tolist()),
        )

    def _complete(self, proposed: Sequence[int]) -> Basis:
        """A basis that spans every equation and keeps what it can of the proposal."""
        every = range(len(self._equal))
        equations = [row for row in every if self._equal[row]]
        # Equations are thinned on their own, so that none is passed over for an inequality.
        equations = [equations[k] for k in independent_rows(self._rows[equations])]
        wanted = [*equations, *(row for row in proposed if row in every and not self._equal[row])]
        others = [row for row in every if not self._equal[row]]
        for extra in ([], others[: 2 * self._width], others):
            rows = wanted + extra
            chosen = [rows[k] for k in independent_rows(self._rows[rows], keep=len(equations))]
            if len(chosen) == self._width:
                return Basis(chosen, to_matrix(self._rows[chosen]))
        raise UnboundedError("the rows leave a whole line free")

    def _vertex(self, basis: Basis) -> tuple[fmpz_mat, fmpz]:
        return basis.solve([fmpq(self._tops[row], self._bottoms[row]) for row in basis.rows])

    def _slacks(self, vertex: tuple[fmpz_mat, fmpz]) -> Array:
        """Each row's a·z - b, times the denominators of z and of b."""
        products = exact_dot(self._rows, integers(vertex[0]))
        slacks: Array = products * self._bottoms - self._tops * int(vertex[1])
        return slacks

    def _improving(self, basis: Basis, duals: fmpz_mat) -> int | None:
        """The position of a basis inequality with a negative dual, if there is one."""
        columns = [tuple(column) for column in duals.transpose().tolist()]
        loose = [i for i, row in enumerate(basis.rows) if not self._equal[row]]
        worst = min(loose, key=columns.__getitem__, default=None)
        zero = (fmpz(0),) * duals.nrows()
        return worst if worst is not None and columns[worst] < zero else None

    def _dual_phase(self, basis: Basis, costs: fmpz_mat) -> tuple[tuple[fmpz_mat, fmpz], bool]:
        # The costs are perturbed by ever smaller multiples of the starting rows. No ratio test
        # then ties, so the perturbed value rises at each pivot and no basis comes back.
        perturbation = fmpz_mat(basis.matrix)
        pivoted = False
        while True:
            vertex = self._vertex(basis)
            slacks = self._slacks(vertex)
            if not pivoted and slacks[np.array(self._equal)].any():
                raise InfeasibleError("the equations contradict each other")
            violated = np.flatnonzero(slacks < 0)
            if not violated.size:
                return vertex, pivoted
            entering = int(violated[np.argmin(slacks[violated] // self._bottoms[violated])])
            vector = to_matrix(self._rows[entering : entering + 1])
            inverse = basis.invert()[0]
            rates = {
                i: rate
                for i, rate in enumerate((vector * inverse).entries())
                if rate > 0 and not self._equal[basis.rows[i]]
            }
            if not rates:
                raise InfeasibleError("the rows contradict each other")
            for objectives in (costs, perturbation):
                if len(rates) > 1:
                    rates = _least_columns(objectives * inverse, rates)
            basis.replace(min(rates), entering, vector)
            pivoted = True

    def _primal_phase(self, basis: Basis, costs: fmpz_mat) -> tuple[fmpz_mat, fmpz]:
        starting = set(basis.rows)
        while True:
            vertex = self._vertex(basis)
            leaving = self._improving(basis, basis.express(costs)[0])
            if leaving is None:
                return vertex
            along = exact_dot(self._rows, integers(basis.edge(leaving)))
            rates = {row: -int(along[row]) for row in np.flatnonzero(along < 0).tolist()}
            if not rates:
                raise UnboundedError("the objective has no lower bound")
            slacks = self._slacks(vertex)
            scaled = {row: rate * self._bottoms[row] for row, rate in rates.items()}
            tied = {row: rates[row] for row in _least(scaled, slacks.__getitem__)}
            entering = self._first_to_block(basis, tied, starting)
            basis.replace(leaving, entering, to_matrix(self._rows[entering : entering + 1]))

    def _first_to_block(self, basis: Basis, rates: dict[int, int], starting: set[int]) -> int:
        """Break a tie as if each row r outside the starting basis were looser by δ^r."""
        place = {row: k for k, row in enumerate(rates)}
        parts, scale = basis.express(to_matrix(self._rows[list(rates)]))
        position = {row: i for i, row in enumerate(basis.rows)}
        for loosened in sorted((position.keys() | rates.keys()) - starting):
            if len(rates) == 1:
                break
            if loosened in position:
                gain = {row: -parts[place[row], position[loosened]] for row in rates}
            else:
                gain = {row: scale * (row == loosened) for row in rates}
            rates = _least(rates, gain.__getitem__)
        return min(rates)


def _least(rates: dict[int, Any], top: Callable[[int], Any]) -> dict[int, Any]:
    """The entries at which top / rate is least."""
    ratios = {key: fmpq(top(key), rate) for key, rate in rates.items()}
    least = min(ratios.values())
    return {key: rates[key] for key, ratio in ratios.items() if ratio == least}


def _least_columns(matrix: fmpz_mat, rates: dict[int, Any]) -> dict[int, Any]:
    """The columns that, divided by their rates, are lexicographically least."""
    for line in range(matrix.nrows()):
        if len(rates) == 1:
            break
        rates = _least(rates, {i: matrix[line, i] for i in rates}.__getitem__)
    return rates
