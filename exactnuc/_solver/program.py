"""One round's exact LP: the least ε that some coalitions outside the span allow."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Step
from exactnuc._games.domain import Problem
from exactnuc._lp.algebra import from_fmpq, primitive
from exactnuc._lp.simplex import Simplex
from exactnuc._solver.classes import Classes
from exactnuc._solver.pool import Pool
from exactnuc._solver.span import Span


@dataclass(frozen=True)
class Proposal:
    """Pool rows for an LP, and a guess at its basis: some of those rows, and classes at bound."""

    rows: Sequence[int]
    tight_rows: Sequence[int] = ()
    tight_bounds: Sequence[int] = ()


class RoundProgram:
    """The variables are one payoff a class, then ε. After `solve`, both are attributes."""

    def __init__(
        self, problem: Problem, classes: Classes, pool: Pool, span: Span, proposal: Proposal
    ) -> None:
        self._classes = classes
        self._pool = pool
        self._span = span
        self._simplex = Simplex(len(classes) + 1)
        self._simplex.add_rows(_with_column(span.rows, 0), span.payoffs, equal=True)
        self._bound_rows = range(0)
        if classes.bounds is not None:
            sides = problem.side * np.eye(len(classes), len(classes) + 1, dtype=np.int64)
            # Bounds on the other side are all zero, so they need no change of sign.
            self._bound_rows = self._simplex.add_rows(sides, classes.bounds)
        self._simplex_row: dict[int, int] = {}
        self.add([*span.movable, *proposal.rows])
        self._start: list[int] | None = [
            *(self._simplex_row[row] for row in proposal.tight_rows),
            *(self._bound_rows[c] for c in proposal.tight_bounds if self._bound_rows),
        ]

    def add(self, pool_rows: Sequence[int]) -> None:
        """Add coalitions that lie outside the span."""
        fresh = [row for row in dict.fromkeys(pool_rows) if row not in self._simplex_row]
        values = [self._pool.values[row] for row in fresh]
        added = self._simplex.add_rows(_with_column(self._pool.counts[fresh], 1), values)
        self._simplex_row.update(zip(fresh, added, strict=True))

    def solve(self) -> None:
        self._optimum = self._simplex.minimize([[0] * len(self._classes) + [1]], self._start)
        self._start = None
        *payoffs, self.epsilon = map(from_fmpq, self._optimum.point)
        self.payoffs = self._classes.spread(payoffs)

    def settle(self) -> tuple[Step, Span]:
        """The rows with a positive dual: as a step of the proof, and added to the span."""
        classes, pool = self._classes, self._pool
        duals = zip(self._optimum.basis, self._optimum.duals[0], strict=True)
        positive = {row: y for row, y in duals if row >= len(self._span.rows) and y > 0}
        whole = primitive(as_integers([from_fmpq(y) for y in positive.values()])[0])
        weight = dict(zip(positive, map(Fraction, whole), strict=True))
        tight = {row: weight[at] for row, at in self._simplex_row.items() if at in weight}
        bound = {c: weight[at] for c, at in enumerate(self._bound_rows) if at in weight}
        step = Step(
            self.epsilon,
            tuple(sorted((classes.coalition(pool.counts[row]), y) for row, y in tight.items())),
            tuple((classes.leaders[c], y) for c, y in bound.items()),
        )
        # Basis rows are independent. Without ε, the duals give the one relation among these, so
        # any one of them is spare. Pool row c is class c alone, which is also its bound's row.
        settled = [*tight, *bound][1:]
        payoffs = [pool.values[row] - self.epsilon for row in tight][1:]
        payoffs += [self.payoffs[classes.leaders[c]] for c in bound]
        return step, self._span.grown(pool.counts[settled], payoffs)


def _with_column(rows: Array, entry: int) -> Array:
    return np.concatenate([rows, np.full((len(rows), 1), entry)], axis=1)
