"""The coalitions met so far, which every later LP may draw on."""

from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._games.domain import Problem
from exactnuc._oracles.oracle import HASH_DTYPE, Cuts, on_grid
from exactnuc._solver.classes import Classes
from exactnuc._solver.span import Span


class Pool:
    """Distinct rows of head counts with their values. Row c is one player of class c, alone."""

    def __init__(self, problem: Problem, classes: Classes, scale: Fraction) -> None:
        self._classes = classes
        self._scale = scale
        self._known: dict[bytes, int] = {}
        self.counts: Array = np.zeros((0, len(classes)), dtype=np.int64)
        self.values: list[Fraction] = []
        self.grid: Array = np.zeros(0, dtype=np.int64)
        alone = np.array(classes.leaders)[:, None] == np.arange(problem.game.n_players)
        self.add(Cuts(alone, [problem.value([leader]) for leader in classes.leaders]))

    def __len__(self) -> int:
        return len(self.values)

    def add(self, cuts: Cuts) -> list[int]:
        """Take in the new ones, and return the row number of each cut."""
        counts = self._classes.counts(cuts.members)
        keys = counts.astype(np.uint16)
        rows, fresh = [], []
        for k, key in enumerate(map(bytes, keys)):
            rows.append(self._known.setdefault(key, len(self.values)))
            if rows[-1] == len(self.values):
                fresh.append(k)
                self.values.append(cuts.values[k])
        grid = np.array([on_grid(cuts.values[k], self._scale) for k in fresh], dtype=np.int64)
        self.counts = np.concatenate([self.counts, counts[fresh]])
        self.grid = np.concatenate([self.grid, grid])
        return rows

    def outside(self, span: Span) -> Array:
        """Rows that are certainly outside the span, among them every such lone player.

        The lone players keep each LP bounded. Any other row that its hash hides here comes back
        from the exact oracle if it matters.
        """
        unsettled = self.counts.astype(HASH_DTYPE) @ span.hashes != 0
        unsettled[span.movable] = True
        rows: Array = unsettled.nonzero()[0]
        return rows
