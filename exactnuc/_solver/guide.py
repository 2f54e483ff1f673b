"""Cutting planes in floating point, which propose each round's rows and basis.

Nothing here decides anything: `span_method` solves the LP again exactly and tests the result.
"""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.monitor import Monitor
from exactnuc._games.domain import Problem
from exactnuc._lp.algebra import from_fmpq
from exactnuc._lp.floating import FloatProgram
from exactnuc._oracles.oracle import POINT_BITS, Oracle, on_grid
from exactnuc._solver.classes import Classes
from exactnuc._solver.pool import Pool
from exactnuc._solver.program import Proposal
from exactnuc._solver.span import Span

# HiGHS sees offsets from the best point so far, in this many grid units. Its tolerances then fall
# near the grid's own rounding, so it tells apart deficits that agree to thirteen digits.
_UNIT = 2.0**36
_CLOSE = 1024
_MOST_SWEEPS = 2000
_MOST_RAISES = 10
_CUTS_A_CLASS = 4
# The first sweep gives more, since an LP with few rows sends the next sweeps far astray.
_FIRST_CUTS_A_CLASS = 16
_MOST_FIRST_CUTS = 2048


class Guide:
    """Keeps the best point so far, on the oracle's grid, from one round to the next."""

    def __init__(
        self,
        problem: Problem,
        classes: Classes,
        pool: Pool,
        oracle: Oracle,
        start: Sequence[Fraction],
        monitor: Monitor,
    ) -> None:
        self._side = problem.side
        self._by_size = problem.concept.by_size
        self._classes = classes
        self._pool = pool
        self._oracle = oracle
        self._monitor = monitor
        self._center = _grid(start, oracle.scale)
        self._bounds = None if classes.bounds is None else _grid(classes.bounds, oracle.scale)

    def propose(self, span: Span, number: int, search: bool) -> Proposal:
        """Solve round `number` over the pool, and with `search`, over all coalitions."""
        pool, scale = self._pool, self._oracle.scale
        settled = _grid([*map(from_fmpq, span.payoffs)], scale)
        model = _Model(pool, span, settled, self._bounds, self._side)
        count = _CUTS_A_CLASS * len(self._classes)
        if search:
            first = min(_FIRST_CUTS_A_CLASS * len(self._classes), _MOST_FIRST_CUTS)
            self._cut_at(self._center, span, model, max(count, first) if number == 1 else count)
        upper = model.worst(self._center)
        close = _CLOSE + 8 * len(self._classes.of_player)
        stride = 1.0
        for _ in range(_MOST_SWEEPS):
            solved = model.solve(self._center, upper)
            if solved is None:
                break
            offset, gap = solved
            self._monitor.report("solving", number, (upper - int(gap)) / scale, upper / scale)
            if gap <= close or not search:
                break
            # Cuts come from between the best point and the LP's optimum: at the optimum itself,
            # they would zigzag for thousands of sweeps.
            room = 2.0 ** (POINT_BITS - 1) - np.abs(self._center) @ self._classes.sizes
            stride = min(stride, max(room, 0) / (1 + np.abs(offset) @ self._classes.sizes))
            point = self._center + np.rint(stride * offset).astype(np.int64)
            expected, known = model.worst(point), len(pool)
            self._cut_at(point, span, model, count)
            found = model.worst(point)
            lower = upper - gap
            if found < upper:
                self._center, upper = point, found
            elif len(pool) == known and stride == 1:
                break
            if upper - lower <= close:
                break
            if found <= expected + close:
                stride = min(1.0, stride * 4)
            elif found > upper:
                stride *= 0.5
        return model.proposal()

    def _cut_at(self, point: Array, span: Span, model: "_Model", count: int) -> None:
        players = self._classes.of_player
        for _ in range(_MOST_RAISES):
            # Per capita, the worst coalitions show under payoffs raised by ε, which they raise.
            raised = model.worst(point) if self._by_size else 0
            self._pool.add(
                self._oracle.propose(point[players] + raised, span.hashes[players], count)
            )
            if not self._by_size or model.worst(point) <= raised + _CLOSE:
                break


class _Model:
    """The round's LP in HiGHS, holding only those rows of the pool that have mattered lately."""

    def __init__(
        self,
        pool: Pool,
        span: Span,
        settled: Array,
        bounds: Array | None,
        side: int,
    ) -> None:
        self._pool = pool
        self._span = span
        self._settled = settled
        self._bounds = bounds
        self._side = side
        self._width = span.matrix.shape[1]
        self._program = FloatProgram(self._width + 1)
        self._program.add_rows(span.matrix)
        self._seen = 0
        self._rows = self._live = np.zeros(0, dtype=np.intp)
        self._matrix = pool.matrix[:0]
        self._floats = self._matrix.astype(float)
        self._active: tuple[Array, Array] | None = None

    def _deficits(self, point: Array) -> Array:
        """The deficit of each row of the pool that is outside the span."""
        if self._seen < len(self._pool):
            new, self._seen = self._pool.outside(self._span, self._seen), len(self._pool)
            self._rows = np.concatenate([self._rows, new])
            added = self._pool.matrix[new]
            self._matrix = np.concatenate([self._matrix, added])
            self._floats = np.concatenate([self._floats, added.astype(float)])
            self._counts, self._divisors = self._matrix[:, :-1], self._matrix[:, -1]
            self._values = self._pool.grid[self._rows]
        deficits: Array = self._values - self._counts @ point
        return deficits

    def worst(self, point: Array) -> int:
        return int((self._deficits(point) // self._divisors).max())

    def solve(self, center: Array, upper: int) -> tuple[Array, float] | None:
        """The way from `center` to an optimum, and how far the optimum's ε is below `upper`."""
        needs = (self._deficits(center) - upper * self._divisors) / _UNIT
        if not self._live.size:
            likely = (-needs).argsort(kind="stable")[: 3 * self._width]
            self._add(np.union1d(np.arange(len(self._span.movable)), likely))
        elif self._active is not None and self._live.size > 6 * self._width:
            self._drop_slack_rows()
        residues = (self._settled - self._span.matrix @ center) / _UNIT
        low, high = np.full(self._width + 1, -np.inf), np.full(self._width + 1, np.inf)
        if self._bounds is not None:
            (low if self._side > 0 else high)[:-1] = (self._bounds - center) / _UNIT
        while True:
            least = np.concatenate([residues, needs[self._live]])
            most = np.concatenate([residues, np.full(self._live.size, np.inf)])
            solution = self._program.solve((least, most), (low, high))
            if solution is None or not np.isfinite(solution).all():
                self._active = None
                return None
            excess = needs - self._floats @ solution
            self._slack = -excess[self._live]
            excess[self._live] = 0
            violated = (excess > 1e-8).nonzero()[0]
            if not violated.size:
                self._active = self._program.active()
                return solution[:-1] * _UNIT, -solution[-1] * _UNIT
            self._add(violated[(-excess[violated]).argsort(kind="stable")[: 2 * self._width]])

    def proposal(self) -> Proposal:
        rows = self._rows[self._live]
        if self._active is None:
            return Proposal(rows.tolist())
        tight, at_bound = self._active
        return Proposal(
            rows.tolist(),
            rows[tight[len(self._span.rows) :]].tolist(),
            at_bound[:-1].nonzero()[0].tolist(),
        )

    def _add(self, positions: Array) -> None:
        self._program.add_rows(self._matrix[positions])
        self._live = np.concatenate([self._live, positions])

    def _drop_slack_rows(self) -> None:
        assert self._active is not None
        kept = self._active[0][len(self._span.rows) :] | (self._live < len(self._span.movable))
        kept[self._slack.argsort(kind="stable")[: 3 * self._width]] = True
        self._program.delete_rows(len(self._span.rows) + (~kept).nonzero()[0])
        self._live = self._live[kept]


def _grid(values: Sequence[Fraction], scale: Fraction) -> Array:
    most = 2**POINT_BITS
    return np.array([max(-most, min(on_grid(value, scale), most)) for value in values], np.int64)
