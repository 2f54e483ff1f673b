"""Assignment games (Shapley and Shubik, 1971)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Unpack

import numpy as np

from exactnuc._base.arrays import Array, exact_dtype
from exactnuc._base.limits import MAX_TABLE_PLAYERS
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import json_number
from exactnuc._base.values import Values, require_listing
from exactnuc._games.game import About, Game
from exactnuc._games.given import Matrix, axes_of, matrix, names_from, whole_matrix
from exactnuc._games.model import GameJson, Model

if TYPE_CHECKING:
    from exactnuc._base.dice import Dice


class AssignmentModel(Model):
    keys = ("profits",)
    fewest_drawn = 2

    def __init__(self, profits: Matrix) -> None:
        self.n_players = len(profits) + len(profits[0])
        self.profits = profits
        self._whole, self._denominator = whole_matrix(profits)

    def fields(self) -> GameJson:
        return {"profits": [[*map(json_number, row)] for row in self.profits]}

    def value(self, members: Iterable[int]) -> Fraction:
        inside, height = set(members), len(self._whole)
        columns = [i - height for i in inside if i >= height]
        lines = [[self._whole[i][j] for j in columns] for i in inside if i < height]
        if len(lines) < len(columns):
            lines = [list(line) for line in zip(*lines, strict=True)]
        best = np.zeros(1 << min(len(lines), len(columns)), dtype=object)
        for line in lines:
            best = _with_one_more(best, line, 1)
        return Fraction(best[-1], self._denominator)

    def listing(self, monitor: Monitor) -> Values:
        most = sum(map(max, self._whole))
        require_listing(self.n_players, most, monitor)
        # By the set of columns, and then by the set of rows so far.
        best = np.zeros((1 << len(self._whole[0]), 1), dtype=exact_dtype(most))
        for line in self._whole:
            best = np.concatenate([best, _with_one_more(best, line, best.shape[1])], axis=1)
        return Values(best.ravel(), self._denominator)

    def signatures(self) -> Iterable[Hashable]:
        rows, columns = self.profits, zip(*self.profits, strict=True)
        return [*(("row", row) for row in rows), *(("column", column) for column in columns)]

    def likely_coalitions(self) -> Array:
        """The pairs of a row and a column, which with the lone players fix the core."""
        alone = np.eye(self.n_players, dtype=bool)
        rows, columns = alone[: len(self.profits)], alone[len(self.profits) :]
        pairs: Array = (rows[:, None] | columns).reshape(-1, self.n_players)
        return pairs

    @staticmethod
    def draw(dice: Dice, n: int) -> GameJson:
        height, most = dice.roll(max(1, n // 3), (n + 1) // 2), dice.pick((3, 10, 100))
        profits = [dice.rolls(n - height, 0, most) for _ in range(height)]
        return {"kind": "assignment", "profits": profits}


def _with_one_more(best: Array, profits: list[int], stride: int) -> Array:
    """The best matching within each set of partners, once a player with these profits joins."""
    grown = best.copy()
    for partner, profit in enumerate(profits):
        without = best.reshape(-1, 2, stride << partner)[:, 0]
        having = grown.reshape(-1, 2, stride << partner)[:, 1]
        np.maximum(having, without + profit, out=having)
    return grown


class AssignmentGame(Game):
    """A coalition is worth its best matching. The rows are the first players, the columns the rest.

    Examples
    --------
    >>> print(AssignmentGame([[3, 12, 15], [4, 2, 2]]).value([0, 1, 2, 3]))
    16
    """

    kind = "assignment"
    _model_class = AssignmentModel
    _model: AssignmentModel

    def __init__(self, profits: Iterable[Iterable[object]], **about: Unpack[About]) -> None:
        model = AssignmentModel(matrix(profits, "profit", MAX_TABLE_PLAYERS))
        labels = [label for axis in axes_of(profits) for label in axis]
        if len(labels) == model.n_players and any(isinstance(label, str) for label in labels):
            # If only one side has names, the other keeps its numbers as players.
            labels = [x if isinstance(x, str) else str(i) for i, x in enumerate(labels, 1)]
            about["players"] = names_from(labels, about.get("players"))
        super().__init__(model, **about)

    @property
    def profits(self) -> Matrix:
        """What each row's player and each column's make together."""
        return self._model.profits
