"""The space L, with one coordinate for each class of symmetric players (Lemma 3)."""

from collections.abc import Iterator
from itertools import compress
from typing import NamedTuple, Protocol

from gmpy2 import mpq

from .echelon import Echelon, Vector
from .exact import integer_size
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
        self.column = [columns.setdefault(leaders.get(i, i), len(columns)) for i in range(n)]
        self.size, self.budget = len(columns), budget
        at_most(self.size, MAX_CLASSES, "classes of symmetric players")
        self.form = Echelon(self.size, budget)
        self.form.extend([self.vector(Row(list(range(n)), []))])

    @property
    def open(self) -> int:
        """The number of dimensions that L lacks."""
        return len(self.form.free)

    def vector(self, row: Row) -> Vector:
        vector, column = [0] * self.size, self.column
        for i in row.players:
            vector[column[i]] += 1
        for i in row.minus:
            vector[column[i]] -= 1
        return vector

    def vectors(self, rows: list[Row]) -> list[Vector]:
        self.budget.fit(8 * len(rows) * self.size, WHAT)
        return list(map(self.vector, rows))

    def holds(self, vector: Vector) -> bool:
        return not any(self.form.residue(vector))

    def holds_sum(self, vectors: list[Vector], weights: list[int]) -> bool:
        self.budget.fit(4 * self.size * integer_size(max(map(abs, weights), default=0)), WHAT)
        total = [0] * self.size
        for vector, weight in zip(vectors, weights, strict=True):
            for j in compress(range(self.size), vector):
                # Most entries are 1, and adding a long weight is much quicker than multiplying it.
                total[j] += weight if vector[j] == 1 else weight * vector[j]
        return self.holds(total)

    def labels(self) -> Iterator[list[int]]:
        """Yield vectors r such that a row u lies in L exactly if r·u = 0 for all of them."""
        for label in self.form.labels(len(self.column)):
            yield [int(label[j]) for j in self.column]


class Deficits(Protocol):
    """The two questions that are about all the rows. A ratio is a deficit if all divisors are 1."""

    extra: int  # How many that are not rows, such as ∅ and N, are counted at the ratio 0.

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        """Does a row outside the span have a ratio above epsilon?"""

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        """Count the rows at each of these ascending ratios.

        Raise UnlistedDeficit if a row has any other ratio above the first of them.
        """
