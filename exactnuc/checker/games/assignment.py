"""Assignment games: a coalition is worth its best matching."""

from typing import Any

import numpy as np

from ..exact import Array
from ..fields import figures
from .game import Game


class Assignment(Game):
    keys, version = ("profits",), 2

    def read(self, data: dict[str, Any]) -> None:
        self.figures = self.profits, self.scale = self.matrix(data["profits"], "profits")
        self.n = len(self.profits) + len(self.profits[0])

    def __str__(self) -> str:
        rows = "; ".join(figures(row, self.scale) for row in self.profits)
        return f"assignment with profits [{rows}]"

    def list_values(self) -> tuple[Array, int]:
        """Add the columns one by one. Each stays single, or takes one of the rows present."""
        kind = self.room(sum(map(max, self.profits)))
        values: Array = np.zeros(1 << len(self.profits), kind)
        for column in zip(*self.profits, strict=True):
            joined = values.copy()
            for i, profit in enumerate(column):
                self.budget.progress("listing the game's values")
                with_row = joined.reshape(-1, 2, 1 << i)[:, 1]
                np.maximum(with_row, values.reshape(-1, 2, 1 << i)[:, 0] + profit, out=with_row)
            values = np.concatenate((values, joined))
        return values, self.scale
