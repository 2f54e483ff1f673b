"""The space L, with one coordinate for each class of symmetric players (Lemma 3)."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

import numpy as np
from gmpy2 import mpq

from .echelon import Echelon
from .exact import Array, integer_size
from .limits import MAX_CLASSES, Budget, at_most
from .modular import WHAT


class Row(NamedTuple):
    """The vector 1_S − 1_T, with players from 0. T is empty but for the modiclus."""

    players: list[int]
    minus: list[int]


class Span:
    def __init__(self, n: int, groups: list[list[int]], budget: Budget) -> None:
        leaders = {i: group[0] for group in groups for i in group}
        columns: dict[int, int] = {}
        self.column = np.array(
            [columns.setdefault(leaders.get(i, i), len(columns)) for i in range(n)]
        )
        self.size, self.budget = len(columns), budget
        at_most(self.size, MAX_CLASSES, "classes of symmetric players")
        self.form = Echelon(self.size, budget)
        self.extend([Row(list(range(n)), [])])

    @property
    def open(self) -> int:
        """The number of dimensions that L lacks."""
        return len(self.form.free)

    def vector(self, row: Row) -> Array:
        plus, minus = (np.bincount(self.column[side], minlength=self.size) for side in row)
        vector: Array = (plus - minus).astype(np.int64)
        return vector

    def holds(self, *terms: tuple[Row, int]) -> bool:
        """Does the sum of weight · row lie in L?"""
        largest = max((abs(weight) for _, weight in terms), default=0) * self.form.scale
        self.budget.fit(4 * self.size * integer_size(largest), WHAT)
        total = np.zeros(self.size, object)
        for row, weight in terms:
            vector = self.vector(row)
            # Most entries are 1, and adding a long weight is much quicker than multiplying it.
            total[vector != 0] += weight
            several = (vector != 0) & (vector != 1)
            total[several] += (vector[several] - 1).astype(object) * weight
        return not self.form.residue(total).any()

    def extend(self, rows: list[Row]) -> None:
        self.budget.fit(8 * len(rows) * self.size, WHAT)
        self.form.extend([self.vector(row) for row in rows])

    def labels(self) -> Iterator[list[int]]:
        """Yield vectors r such that a row u lies in L exactly if r·u = 0 for all of them."""
        for label in self.form.labels(len(self.column)):
            yield [int(r) for r in label[self.column]]


class Deficits(Protocol):
    """The two questions that are about all the rows. A ratio is a deficit if all divisors are 1."""

    extra: int  # How many that are not rows, such as ∅ and N, are counted at the ratio 0.

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        """Does a row outside the span have a ratio above epsilon?"""

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        """Count the rows at each of these ascending ratios.

        Raise UnlistedDeficit if a row has any other ratio above the first of them.
        """
