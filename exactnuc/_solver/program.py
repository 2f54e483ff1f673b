"""One round's exact LP: the least ε that some rows outside the span allow."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from flint import fmpq, fmpz_mat

from exactnuc._base.proof import Step
from exactnuc._lp.algebra import primitive
from exactnuc._lp.basis import Basis, Row
from exactnuc._lp.pivoting import completed, dual_phase, optimize
from exactnuc._lp.rows import Rows
from exactnuc._solver.classes import Classes
from exactnuc._solver.pool import Pool
from exactnuc._solver.span import Span

_EQUATION, _FLOOR = -2, -1


class Proposal(NamedTuple):
    """Pool rows for an LP, and a guess at its basis: some of those rows, and classes at bound."""

    rows: Sequence[int]
    tight_rows: Sequence[int] = ()
    tight_bounds: Sequence[int] = ()


class Round:
    """The variables are one payoff a class, then ε. Each `solve` leaves an exact optimum.

    `span` is what was settled before the round. A row's divisor is its last entry over `unit`.
    """

    def __init__(self, classes: Classes, pool: Pool, span: Span, unit: int) -> None:
        self.span = span
        self._classes = classes
        self._pool = pool
        self._unit = unit
        self._costs = _epsilon_alone(len(classes) + 1)
        self._equations = [
            Row(_EQUATION, [*row, 0], span.payoffs[k]) for k, row in enumerate(span.rows)
        ]

    def solve_proposed(self, proposal: Proposal, on_pivot: Callable[[], object] | None) -> None:
        pool = self._pool
        self.rows = pool.rows(self.span, [*self.span.movable, *proposal.rows])
        at_bound = (pool.bound_rows[c] for c in proposal.tight_bounds if pool.bound_rows)
        self._basis = completed(self._equations, self.rows, [*proposal.tight_rows, *at_bound])
        self._basis.on_pivot = on_pivot
        self._vertex, self._duals, _ = optimize(self._basis, self.rows, self._costs)

    def solve_from(self, rows: Rows, loose: Sequence[int]) -> None:
        """Start from rows that, with the span, fix every payoff. The duals are then known.

        Either they are all the lone players, who balance each other, or ε gets a floor of its
        own, which is lowered until the other rows take its place.
        """
        self.rows = rows
        pool, fixed = self._pool, len(self._equations)
        values = pool.ratios(list(loose))
        start = [Row(k, pool.matrix[k].tolist(), fmpq(*values[i])) for i, k in enumerate(loose)]
        if len(start) + fixed > len(self._classes):
            self._basis = Basis([*self._equations, *start], fixed)
            return self._pivot()
        floor = fmpq(-pool.scale.denominator << 54, pool.scale.numerator)
        vector = [0] * len(self._classes) + [1]
        while True:
            self._basis = Basis([*self._equations, *start, Row(_FLOOR, vector, floor)], fixed)
            self._pivot()
            start = [row for row in self._basis.rows[fixed:] if row.number != _FLOOR]
            if len(start) + fixed > len(self._classes):
                return None
            floor *= 2**64

    def solve_with(self, more: Sequence[int]) -> None:
        """Add rows that lie outside the span."""
        self.rows = self._pool.rows(self.span, [*self.rows.numbers, *more])
        self._pivot()

    def _pivot(self) -> None:
        self._basis.invert()
        self._vertex = dual_phase(self._basis, self.rows, self._costs, _FLOOR)
        self._duals = self._basis.express(self._costs)[0]

    @property
    def epsilon(self) -> Fraction:
        return Fraction(self._vertex.tops[-1] * self._unit, self._vertex.bottom)

    @property
    def payoffs(self) -> list[Fraction]:
        """One for each player."""
        tops, bottom = self._vertex
        return self._classes.spread([Fraction(top, bottom) for top in tops[:-1]])

    def settle(self) -> tuple[Span, list[int]] | None:
        """The span with the rows of positive dual, and the other rows. None if that is whole."""
        fixed = self._basis.fixed
        rows, duals = self._basis.rows[fixed:], self._duals.entries()[fixed:]
        self._weights = [(rows[k], dual) for k, dual in enumerate(duals) if dual]
        # The solver's matrices are large, and the proof needs none of them.
        del self._basis, self.rows
        self.is_last = len(self._weights) == len(rows)
        if self.is_last:
            return None
        # Basis rows are independent. Without ε, the duals give the one relation among these, so
        # any one of them is spare.
        epsilon = fmpq(self._vertex.tops[-1], self._vertex.bottom)
        settled = [row for row, _ in self._weights[1:]]
        span = self.span.grown(
            [row.vector[:-1] for row in settled],
            [row.bound - row.vector[-1] * epsilon for row in settled],
        )
        return span, [rows[k].number for k, dual in enumerate(duals) if not dual]

    def step(self) -> Step:
        """After `settle`: the rows with a positive dual, as a step of the proof."""
        classes, pool = self._classes, self._pool
        weights = map(Fraction, primitive([int(dual) for _, dual in self._weights]))
        entries, bounds = [], []
        for (row, _), weight in zip(self._weights, weights, strict=True):
            if row.number in pool.bound_rows:
                bounds.append((classes.leaders[row.number - len(classes)], weight))
            else:
                entries.append(
                    (pool.pair(row.number) or (classes.coalition(row.vector[:-1]),), weight)
                )
        entries.sort()
        coalitions = tuple((sides[0], weight) for sides, weight in entries)
        minus = tuple(other for sides, _ in entries for other in sides[1:])
        return Step(self.epsilon, coalitions, tuple(sorted(bounds)), minus)


@cache
def _epsilon_alone(width: int) -> fmpz_mat:
    return fmpz_mat([[0] * (width - 1) + [1]])
