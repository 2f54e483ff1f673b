"""Minimum-cost spanning-tree games (Bird, 1976)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from itertools import combinations
from typing import TYPE_CHECKING, Unpack

import numpy as np

from exactnuc._base.arrays import exact_dtype, subset_folds
from exactnuc._base.errors import InputError
from exactnuc._base.limits import MAX_TABLE_PLAYERS
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import json_number, short_text
from exactnuc._base.values import Values, require_listing
from exactnuc._games.game import About, Game
from exactnuc._games.given import Matrix, axes_of, matrix, names_from, whole_matrix
from exactnuc._games.model import GameJson, Model

if TYPE_CHECKING:
    from exactnuc._base.dice import Dice


class SpanningTreeModel(Model):
    keys = ("distances",)
    cost = True

    def __init__(self, distances: Matrix) -> None:
        self.n_players = len(distances) - 1
        self.distances = distances
        self._whole, self._denominator = whole_matrix(distances)

    def fields(self) -> GameJson:
        return {"distances": [[*map(json_number, row)] for row in self.distances]}

    def value(self, members: Iterable[int]) -> Fraction:
        """Prim's algorithm."""
        gaps = {i + 1: self._whole[0][i + 1] for i in members}
        length = 0
        while gaps:
            nearest = min(gaps, key=gaps.__getitem__)
            length += gaps.pop(nearest)
            gaps = {node: min(gap, self._whole[nearest][node]) for node, gap in gaps.items()}
        return Fraction(length, self._denominator)

    def listing(self, monitor: Monitor) -> Values:
        """A cheapest tree is one on one player fewer, and a leaf at its nearest node."""
        n, split = self.n_players, self.n_players // 2
        # No tree costs more than the star on the source, so that bounds every sum here.
        star = sum(self._whole[0])
        require_listing(n, 2 * star, monitor)
        dtype = exact_dtype(2 * star)
        nearest = []
        for to_source, *to_players in self._whole[1:]:
            capped = [min(distance, to_source) for distance in to_players]
            halves = (capped[:split], capped[split:])
            nearest.append([subset_folds(np.minimum, to_source, half, dtype) for half in halves])
        lengths = np.full(1 << n, star, dtype=dtype)
        lengths[0] = 0
        sizes = np.bitwise_count(np.arange(1 << n, dtype=np.int32))
        for size in range(n):
            monitor.report(f"listing the coalitions of {size + 1} players")
            masks = np.flatnonzero(sizes == size)
            for leaf, (low, high) in enumerate(nearest):
                rest = masks.compress(masks & 1 << leaf == 0)
                edges = np.minimum(low.take(rest & (1 << split) - 1), high.take(rest >> split))
                grown = rest + (1 << leaf)
                lengths[grown] = np.minimum(lengths.take(grown), lengths.take(rest) + edges)
        return Values(lengths, self._denominator)

    def signatures(self) -> Iterable[Hashable]:
        """The first player who is as far as this one from every other node."""
        nodes, rows = range(self.n_players + 1), self._whole
        return [
            next(j for j in nodes[1:] if all(rows[i][k] == rows[j][k] for k in {*nodes} - {i, j}))
            for i in nodes[1:]
        ]

    @staticmethod
    def draw(dice: Dice, n: int) -> GameJson:
        most = dice.pick((5, 30, 1000))
        distances = [[0] * (n + 1) for _ in range(n + 1)]
        for i, j in combinations(range(n + 1), 2):
            distances[i][j] = distances[j][i] = dice.roll(1, most)
        return {"kind": "spanning-tree", "distances": distances}


class SpanningTreeGame(Game):
    """A cost game: a coalition pays for the cheapest tree on its own nodes and the source.

    The matrix's first row and column are the source's, and the players' follow.

    Examples
    --------
    >>> print(SpanningTreeGame([[0, 5, 8], [5, 0, 2], [8, 2, 0]]).value([0, 1]))
    7
    """

    kind = "spanning-tree"
    _model_class = SpanningTreeModel
    _model: SpanningTreeModel

    def __init__(self, distances: Iterable[Iterable[object]], **about: Unpack[About]) -> None:
        rows = matrix(distances, "distance", 2 * (MAX_TABLE_PLAYERS + 1))
        if len(rows) != len(rows[0]):
            raise InputError(
                f"the matrix of distances must be square, but has {len(rows)} rows and "
                f"{len(rows[0])} columns; the source comes first in both"
            )
        if len(axes := axes_of(distances)) == 2:
            down, across = ([*map(str, labels)] for labels in axes)
            if down != across and set(down) & set(across):
                raise InputError("the rows and columns of the distances must have the same labels")
            named = axes[1] if isinstance(axes[1][0], str) else axes[0]
            about["players"] = names_from(named[1:], about.get("players"))
        _check_symmetric(rows)
        super().__init__(SpanningTreeModel(rows), **about)

    @property
    def distances(self) -> Matrix:
        """The cost of each link. Node 0 is the source, and node i the i-th player."""
        return self._model.distances


def _check_symmetric(rows: Matrix) -> None:
    for i, row in enumerate(rows):
        if row[i]:
            raise InputError(
                f"the distances must have 0 on the diagonal, but row {i + 1} has "
                f"{short_text(row[i])} there"
            )
        for j in range(i):
            if row[j] != rows[j][i]:
                raise InputError(
                    f"the distances must be symmetric, but row {j + 1}, column {i + 1} has "
                    f"{short_text(rows[j][i])} and row {i + 1}, column {j + 1} has "
                    f"{short_text(row[j])}"
                )
