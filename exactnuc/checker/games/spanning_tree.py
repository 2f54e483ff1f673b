"""Spanning-tree games: a coalition pays for the cheapest tree on itself and the source."""

from typing import Any

import numpy as np

from ..errors import UnreadableCertificate
from ..exact import Array, subset_sums
from ..fields import figures
from .game import Game


class SpanningTree(Game):
    keys, version, cost = ("distances",), 2, True

    def read(self, data: dict[str, Any]) -> None:
        self.figures = self.distances, self.scale = self.matrix(data["distances"], "distances")
        rows = self.distances
        self.n = len(rows) - 1
        if self.n < 1 or rows != [list(column) for column in zip(*rows, strict=True)]:
            raise UnreadableCertificate("distances must be a symmetric matrix of 2 or more rows")
        if any(row[i] for i, row in enumerate(rows)):
            raise UnreadableCertificate("distances must have 0 on its diagonal")

    def __str__(self) -> str:
        rows = "; ".join(figures(row, self.scale) for row in self.distances)
        return f"spanning tree with distances [{rows}]"

    def list_values(self) -> tuple[Array, int]:
        """Some player is a leaf of the best tree, and hangs from the nearest other node."""
        star = sum(self.distances[0])  # No coalition pays more than this.
        kind = self.room(star + max(map(max, self.distances)))
        values: Array = np.full(1 << self.n, star, kind)
        values[0] = 0
        sizes = np.bitwise_count(np.arange(len(values), dtype=np.int32))
        half = self.n // 2
        near = [
            [subset_sums(part, kind, np.minimum, source) for part in (others[:half], others[half:])]
            for source, *others in self.distances[1:]
        ]
        for size in range(self.n):
            layer = np.flatnonzero(sizes == size)
            for i, (low, high) in enumerate(near):
                self.budget.progress(f"listing the game's values, size {size + 1} of {self.n}")
                rest = layer[layer & (1 << i) == 0]
                edge = np.minimum(low[rest & (len(low) - 1)], high[rest >> half])
                values[rest + (1 << i)] = np.minimum(values[rest + (1 << i)], values[rest] + edge)
        return values, self.scale
