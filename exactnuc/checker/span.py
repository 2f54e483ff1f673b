"""The space L, with one coordinate for each class of symmetric players (Lemmas 3 to 5)."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

import numpy as np
from gmpy2 import mpq, mpz

from .exact import Array, integer_size
from .limits import MAX_CLASSES, Budget, at_most

PRIME = 2**31 - 1
LABEL_BITS = 2048


class Row(NamedTuple):
    """The vector 1_S − 1_T, with players from 0. T is empty but for the modiclus."""

    players: list[int]
    minus: list[int]


class Span:
    """L in reduced echelon form, free of fractions.

    Basis vector t is `scale` at column pivots[t], 0 at the other pivots, and rows[t] on the
    `free` columns.
    """

    def __init__(self, n: int, groups: list[list[int]], budget: Budget) -> None:
        leaders = {i: group[0] for group in groups for i in group}
        columns: dict[int, int] = {}
        self.column = [columns.setdefault(leaders.get(i, i), len(columns)) for i in range(n)]
        self.size = len(columns)
        at_most(self.size, MAX_CLASSES, "classes of symmetric players")
        self.budget = budget
        self.pivots: list[int] = []
        self.free = list(range(self.size))
        self.rows: Array = np.zeros((0, self.size), object)
        self.scale = mpz(1)
        self.added: list[Row] = []
        self.extend([Row(list(range(n)), [])])

    def vector(self, *terms: tuple[Row, int]) -> Array:
        """Return the sum of weight · row."""
        totals = [0] * self.size
        for row, weight in terms:
            for i in row.players:
                totals[self.column[i]] += weight
            for i in row.minus:
                totals[self.column[i]] -= weight
        return np.array(totals, object)

    def residue(self, vector: Array) -> Array:
        """Apply a linear map whose kernel is L."""
        leading = vector[self.pivots]
        used = leading.nonzero()[0]
        residue: Array = vector[self.free] * self.scale - leading[used].dot(self.rows[used])
        return residue

    def holds(self, *terms: tuple[Row, int]) -> bool:
        """Does the sum of weight · row lie in L?"""
        largest = max((abs(weight) for _, weight in terms), default=0) * self.scale
        self.budget.fit(4 * self.size * integer_size(largest), "the linear algebra")
        return not self.residue(self.vector(*terms)).any()

    def extend(self, coalitions: list[Row]) -> None:
        self.added += coalitions
        # A short cut for a long last step, which would otherwise take most of the time.
        if min(len(coalitions), len(self.free)) > 16 and self.fills_modulo_prime():
            self.pivots, self.free = list(range(self.size)), []
            self.rows = np.zeros((self.size, 0), object)
        for coalition in coalitions:
            residue = self.residue(self.vector((coalition, 1)))
            if residue.any():
                self.eliminate(residue)

    def eliminate(self, residue: Array) -> None:
        """Take one Gauss–Jordan step. Every entry is a minor, so the division is exact."""
        at = int(residue.nonzero()[0][0])
        row = residue if residue[at] > 0 else -residue
        self.budget.progress(f"spanning dimension {len(self.pivots) + 1} of {self.size}")
        self.budget.fit(
            4 * self.rows.size * integer_size(abs(row).max() ** 2), "the linear algebra"
        )
        changed = self.rows[:, at].nonzero()[0] if row[at] == self.scale else slice(None)
        old = self.rows[changed]
        self.rows[changed] = (old * row[at] - np.outer(old[:, at], row)) // self.scale
        self.rows = np.delete(np.vstack((self.rows, row)), at, axis=1)
        self.scale = row[at]
        self.pivots.append(self.free.pop(at))

    def fills_modulo_prime(self) -> bool:
        """True proves that the added vectors span everything. False proves nothing."""
        if len(self.added) < self.size:
            return False
        self.budget.fit(32 * len(self.added) * self.size, "the linear algebra")
        # Entries stay in [0, PRIME), so products stay below 2^62.
        rest = np.array([self.vector((x, 1)).astype(np.int64) % PRIME for x in self.added])
        for t in range(self.size):
            self.budget.progress(f"spanning dimension {t + 1} of {self.size}")
            if not rest[:, 0].any():
                return False
            pivot = rest[rest[:, 0].argmax()]
            unit = pivot[1:] * pow(int(pivot[0]), -1, PRIME) % PRIME
            rest = (rest[:, 1:] - np.outer(rest[:, 0], unit)) % PRIME
        return True

    def labels(self) -> Iterator[list[int]]:
        """Yield vectors r such that 1_S lies in L exactly if r(S) = 0 for all of them."""
        if not self.free:
            return
        # Coordinates of a coalition's residue are below 2^bits, so several pack into one integer.
        bits = (len(self.column) * abs(self.rows).max(initial=self.scale)).bit_length()
        many = max(1, LABEL_BITS // bits)
        for start in range(0, len(self.free), many):
            free = self.free[start : start + many]
            places = np.array([1 << bits * j for j in range(len(free))], object)
            packed = np.zeros(self.size, object)
            packed[free] = places * self.scale
            packed[self.pivots] = -self.rows[:, start : start + many].dot(places)
            yield [int(packed[column]) for column in self.column]


class Deficits(Protocol):
    """The two questions that are about all the rows. A ratio is a deficit if all divisors are 1."""

    extra: int  # How many that are not rows, such as ∅ and N, are counted at the ratio 0.

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        """Does a row outside the span have a ratio above epsilon?"""

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        """Count the rows at each of these ascending ratios.

        Raise UnlistedDeficit if a row has any other ratio above the first of them.
        """
