"""The rows that the LPs draw on: the coalitions met so far, or in a small game all of them."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np

from exactnuc._base.arrays import Array, exact_dtype
from exactnuc._base.values import Values
from exactnuc._games.domain import Problem
from exactnuc._games.model import Groups
from exactnuc._lp.algebra import null_space
from exactnuc._lp.rows import Rows
from exactnuc._oracles.oracle import GRID_BITS, HASH_DTYPE, Cuts, Oracle, on_grid
from exactnuc._solver.classes import Classes
from exactnuc._solver.span import Span

Coalition = tuple[int, ...]
_LARGEST_ON_GRID = 2**60


class Pool:
    """A row of `matrix` is head counts and then a divisor: counts·x + divisor·ε >= value.

    Row c is one player of class c, alone. The domain's bounds follow, with a divisor of 0.
    """

    def __init__(self, problem: Problem, classes: Classes, oracle: Oracle) -> None:
        self._start(problem, classes, oracle.scale)
        self._known: dict[bytes, int] = {}
        self._values: list[Fraction] = []
        self._pairs: dict[int, tuple[Coalition, Coalition]] = {}
        self.matrix: Array = np.zeros((0, len(classes) + 1), dtype=np.int64)
        self.grid: Array = np.zeros(0, dtype=np.int64)
        alone = np.array(classes.leaders)[:, None] == np.arange(problem.game.n_players)
        values = [problem.value([leader]) for leader in classes.leaders]
        minus = np.zeros_like(alone) if problem.concept.pairs else None
        self.add(Cuts(alone, values, oracle.lone_divisors(), minus=minus))
        if classes.bounds is not None:
            # Bounds on the other side are all zero, so they need no change of sign.
            sides = problem.side * np.eye(len(classes), len(classes) + 1, dtype=np.int64)
            self._append(sides, classes.bounds)

    def _start(self, problem: Problem, classes: Classes, scale: Fraction) -> None:
        self._classes = classes
        self._by_size = problem.concept.by_size
        self._weight = problem.game.n_players * (1 + self._by_size) + 1
        self.scale = scale
        self.bound_rows = range(len(classes), len(classes) * (1 if classes.bounds is None else 2))

    def __len__(self) -> int:
        return len(self.grid)

    @property
    def counts(self) -> Array:
        return self.matrix[:, :-1]

    def add(self, cuts: Cuts) -> list[int]:
        """Take in the new ones, and return the row number of each cut."""
        counts = self._classes.counts(cuts.members)
        keys = counts.astype(np.uint16)
        if cuts.minus is not None:
            keys = np.concatenate([cuts.members, cuts.minus], axis=1)
            counts -= self._classes.counts(cuts.minus)
        rows: list[int] = []
        fresh: list[int] = []
        size = len(self)
        for k, key in enumerate(_as_bytes(keys)):
            rows.append(self._known.setdefault(key, size))
            if rows[-1] == size:
                size += 1
                fresh.append(k)
                if cuts.minus is not None:
                    self._pairs[rows[-1]] = _players(cuts.members[k]), _players(cuts.minus[k])
        divisors = counts.sum(axis=1) if self._by_size else np.ones(len(counts), dtype=np.int64)
        if cuts.divisors is not None:
            largest = max(cuts.divisors, default=0)
            self._weight = max(self._weight, cuts.members.shape[1] + largest)
            divisors = np.array(cuts.divisors, dtype=exact_dtype(largest))
        self._append(np.column_stack([counts, divisors])[fresh], [cuts.values[k] for k in fresh])
        return rows

    def _append(self, rows: Array, values: Sequence[Fraction]) -> None:
        grid = [on_grid(value, self.scale) for value in values]
        assert max(map(abs, grid), default=0) < _LARGEST_ON_GRID
        self._values += values
        self.matrix = np.concatenate([self.matrix, rows])
        self.grid = np.concatenate([self.grid, np.array(grid, dtype=np.int64)])

    def soften(self) -> None:
        """Give every row, and every bound, the divisor 1."""
        self.matrix[:, -1] = 1

    def outside(self, span: Span, start: int = 0) -> Array:
        """Coalitions that are certainly outside the span, among them every such lone player.

        The lone players keep each LP bounded. Any other row that its hash hides here comes back
        from the exact oracle if it matters. `start` is 0, or a length that the pool has had.
        """
        counts = self.counts[start:].astype(np.int64, copy=False).astype(HASH_DTYPE)
        unsettled = counts @ span.hashes != 0
        if not start:
            unsettled[span.movable] = True
            unsettled[self.bound_rows] = False
        rows: Array = start + unsettled.nonzero()[0]
        return rows

    def open_rows(self, span: Span, wanted: Sequence[int]) -> Rows:
        """A round's inequalities: the coalitions outside the span, these too, and the bounds."""
        return self.rows(span, [*self.outside(span).tolist(), *wanted])

    def rows(self, span: Span, numbers: Sequence[int]) -> Rows:
        """These rows, and the bounds of the classes that are not settled."""
        bounds = [self.bound_rows[c] for c in span.movable if self.bound_rows]
        numbers = list(dict.fromkeys([*bounds, *numbers]))
        matrix, grid = self.matrix.take(numbers, axis=0), self.grid.take(numbers)
        return Rows(matrix, numbers, self.ratios, grid, self.scale, self._weight)

    def ratios(self, rows: list[int]) -> list[tuple[int, int]]:
        """These rows' values."""
        return [self._values[row].as_integer_ratio() for row in rows]

    def pair(self, row: int) -> tuple[Coalition, Coalition] | None:
        return self._pairs.get(row)


class FullPool(Pool):
    """Every coalition of a small game, once for each set of head counts."""

    def __init__(self, problem: Problem, classes: Classes, values: Values) -> None:
        grid, scale = values.on_grid(GRID_BITS)
        self._start(problem, classes, scale)
        self._listing = values
        self._shape = classes.groups, problem.domain, problem.side, self._by_size
        self.matrix, self._masks, indices = _every_row(*self._shape)
        self.grid = grid.take(indices)

    def open_rows(self, span: Span, wanted: Sequence[int]) -> Rows:
        matrix, numbers, places = _rows_outside(self._shape, tuple(map(tuple, span.rows)))
        return Rows(matrix, numbers, self.ratios, self.grid.take(places), self.scale, self._weight)

    def ratios(self, rows: list[int]) -> list[tuple[int, int]]:
        return self._listing.ratios([self._masks[row] for row in rows])

    def pair(self, row: int) -> None:
        return None


@lru_cache(maxsize=64)
def _every_row(
    groups: Groups, domain: str, side: int, by_size: bool
) -> tuple[Array, list[int], Array]:
    """The rows, and the coalition whose value is each one's right side, as a list and an array."""
    masks, counts = np.zeros(1, dtype=np.int64), np.zeros((1, len(groups)), dtype=np.int64)
    for c, group in enumerate(groups):
        joining = np.cumsum([0, *(1 << player for player in group)])
        heads = np.arange(len(joining)).repeat(len(masks))
        masks, counts = (joining[:, None] + masks).ravel(), np.tile(counts, (len(joining), 1))
        counts[:, c] = heads
    sizes = counts.sum(axis=1)
    matrix = np.column_stack([counts, sizes if by_size else np.ones_like(sizes)])
    alone, others = sizes == 1, (sizes > 1) & (sizes < sizes[-1])
    blocks = [(matrix[alone], masks[alone]), (matrix[others], masks[others])]
    if domain != "free":
        sides = side * np.eye(len(groups), len(groups) + 1, dtype=np.int64)
        blocks.insert(1, (sides, masks[alone] * (domain == "imputation")))
    matrix, masks = map(np.concatenate, zip(*blocks, strict=True))
    return matrix, masks.tolist(), masks


@lru_cache(maxsize=16)
def _rows_outside(
    shape: tuple[Groups, str, int, bool], settled: tuple[tuple[int, ...], ...]
) -> tuple[Array, list[int], Array]:
    """Those of `_every_row` outside a span, and their numbers as a list and an array."""
    matrix = _every_row(*shape)[0]
    # A direction's entries are minors of a small matrix of head counts, so nothing overflows.
    directions = np.array(null_space([*map(list, settled)]), dtype=np.int64)
    places = matrix[:, :-1].dot(directions.T).any(axis=1).nonzero()[0]
    return matrix.take(places, axis=0), places.tolist(), places


def _as_bytes(rows: Array) -> list[bytes]:
    whole = np.ascontiguousarray(rows).view(f"V{rows.shape[1] * rows.itemsize}")
    keys: list[bytes] = whole.ravel().tolist()
    return keys


def _players(members: Array) -> Coalition:
    return tuple(members.nonzero()[0].tolist())
