"""The rational simplex's pivots. Lexicographic rules keep both phases from cycling."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from flint import fmpz, fmpz_mat

from exactnuc._base.arrays import exact_dot
from exactnuc._lp.algebra import independent_rows, integers
from exactnuc._lp.basis import Basis, Row, Vertex
from exactnuc._lp.rows import Rows


class InfeasibleError(ArithmeticError):
    """No point satisfies every row."""


class UnboundedError(ArithmeticError):
    """The rows have no optimal vertex."""


def completed(equations: list[Row], rows: Rows, proposed: Sequence[int]) -> Basis:
    """A basis of these independent equations, and of as many proposed rows as will go."""
    place = {number: k for k, number in enumerate(rows.numbers)}
    wanted = [place[number] for number in proposed if number in place]
    others, width, fixed = list(place.values()), rows.matrix.shape[1], len(equations)
    settled = np.array([row.vector for row in equations], dtype=object).reshape(fixed, width)
    for extra in ([], others[: 2 * width], others):
        places = wanted + extra
        chosen = independent_rows(np.concatenate([settled, rows.matrix[places]]), keep=fixed)
        if len(chosen) == width:
            return Basis(
                [*equations, *(rows.row(places[k - fixed]) for k in chosen[fixed:])], fixed
            )
    raise UnboundedError("the rows leave a whole line free")


def optimize(basis: Basis, rows: Rows, costs: fmpz_mat) -> tuple[Vertex, fmpz_mat, fmpz]:
    """From any basis to an optimal one: its vertex, and its duals over their denominator.

    The first row of `costs` is minimised, then the second among those optima, and so on.
    """
    duals, scale = basis.express(costs)
    starting = list(basis.rows)
    if _improving(basis, duals) is None:
        vertex = dual_phase(basis, rows, costs)
    else:
        # Reach a feasible vertex under nearby costs for which this basis is optimal.
        kept = [max(duals[0, i], fmpz(0)) for i in range(len(starting))]
        dual_phase(basis, rows, fmpz_mat([kept]) * fmpz_mat([row.vector for row in starting]))
        vertex = _primal_phase(basis, rows, costs)
    if basis.rows != starting:
        duals, scale = basis.express(costs)
    return vertex, duals, scale


def dual_phase(basis: Basis, rows: Rows, costs: fmpz_mat, extra: int | None = None) -> Vertex:
    """Make a basis feasible while it stays optimal. Only its row `extra` may be outside `rows`."""
    starting, perturbation = list(basis.rows), None
    fixed = basis.fixed
    tight = len(starting) - fixed - (extra in [row.number for row in starting])
    while True:
        vertex = basis.vertex()
        entering = rows.violated(vertex, tight)
        if entering is None:
            return vertex
        inverse = basis.invert()
        change = fmpz_mat([entering.vector]) * inverse
        rates = {i: rate for i, rate in enumerate(change.entries()[fixed:], fixed) if rate > 0}
        if not rates:
            raise InfeasibleError("the rows contradict each other")
        if len(rates) > 1:
            rates = _least_columns(costs * inverse, rates)
        if len(rates) > 1:
            if perturbation is None:
                perturbation = _perturbation(starting[fixed:])
            rates = _least_columns(perturbation * inverse, rates)
        leaving = min(rates)
        tight += basis.rows[leaving].number == extra
        basis.replace(leaving, entering, change)


def _perturbation(starting: list[Row]) -> fmpz_mat:
    """The costs gain ever smaller multiples of the starting rows.

    No ratio test then ties, so the perturbed value rises at each pivot and no basis comes back.
    """
    return fmpz_mat([row.vector for row in starting])


def _improving(basis: Basis, duals: fmpz_mat) -> int | None:
    """The position of a basis inequality with a negative dual, if there is one."""
    columns = [tuple(column) for column in duals.transpose().tolist()]
    worst = min(range(basis.fixed, len(columns)), key=columns.__getitem__, default=None)
    zero = (fmpz(0),) * duals.nrows()
    return worst if worst is not None and columns[worst] < zero else None


def _primal_phase(basis: Basis, rows: Rows, costs: fmpz_mat) -> Vertex:
    starting = {row.number for row in basis.rows}
    while True:
        vertex = basis.vertex()
        leaving = _improving(basis, basis.express(costs)[0])
        if leaving is None:
            return vertex
        along = exact_dot(rows.matrix, integers(basis.edge(leaving)))
        rates = {k: -int(along[k]) for k in np.flatnonzero(along < 0).tolist()}
        if not rates:
            raise UnboundedError("the objective has no lower bound")
        slacks = dict(zip(rates, rows.slacks(list(rates), vertex), strict=True))
        scaled = {k: rate * slacks[k][1] for k, rate in rates.items()}
        tied = {k: rates[k] for k in _least(scaled, {k: top for k, (top, _) in slacks.items()})}
        entering = rows.row(_first_to_block(basis, rows, tied, starting))
        basis.replace(leaving, entering, fmpz_mat([entering.vector]) * basis.invert())


def _first_to_block(basis: Basis, rows: Rows, rates: dict[int, int], starting: set[int]) -> int:
    """Break a tie as if each row r outside the starting basis were looser by δ^r."""
    line = {k: j for j, k in enumerate(rates)}
    parts, scale = basis.express(fmpz_mat(rows.matrix[list(rates)].tolist()))
    position = {row.number: i for i, row in enumerate(basis.rows)}
    for loosened in sorted((position.keys() | {rows.numbers[k] for k in rates}) - starting):
        if len(rates) == 1:
            break
        if loosened in position:
            gain = {k: -parts[line[k], position[loosened]] for k in rates}
        else:
            gain = {k: scale * (rows.numbers[k] == loosened) for k in rates}
        rates = _least(rates, gain)
    return min(rates)


def _least(rates: dict[int, Any], tops: Mapping[int, Any] | Sequence[Any]) -> dict[int, Any]:
    """The entries at which top / rate is least."""
    least: dict[int, Any] = {}
    least_top, least_rate = 1, 0
    for key, rate in rates.items():
        here = tops[key]
        left, right = here * least_rate, least_top * rate
        if left < right:
            least, least_top, least_rate = {key: rate}, here, rate
        elif left == right:
            least[key] = rate
    return least


def _least_columns(matrix: fmpz_mat, rates: dict[int, Any]) -> dict[int, Any]:
    """The columns that, divided by their rates, are lexicographically least."""
    for line in range(matrix.nrows()):
        rates = _least(rates, {i: matrix[line, i] for i in rates})
        if len(rates) == 1:
            break
    return rates
