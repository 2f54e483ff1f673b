"""The span of some integer vectors, in reduced echelon form (Lemmas 4 and 5)."""

from collections.abc import Iterator

import numpy as np
from gmpy2 import gcd, mpz

from .exact import Array, integer_size
from .limits import Budget
from .modular import WHAT, Factors

LABEL_BITS = 2048
FEW = 16  # Up to this many new dimensions, plain elimination is the quicker.


class Echelon:
    """Row t is `scale` at column pivots[t], 0 at the other pivots, and rows[t] on the `free` ones.

    `basis` holds those of the added vectors that made the span grow.
    """

    def __init__(self, size: int, budget: Budget) -> None:
        self.size, self.budget = size, budget
        self.basis: list[Array] = []
        self.pivots: list[int] = []
        self.free = list(range(size))
        self.rows: Array = np.zeros((0, size), object)
        self.scale = mpz(1)

    def residue(self, vector: Array) -> Array:
        """Apply a linear map whose kernel is the span."""
        leading = vector[self.pivots]
        used = leading.nonzero()[0]
        residue: Array = vector[self.free] * self.scale - leading[used].dot(self.rows[used])
        return residue

    def extend(self, vectors: list[Array]) -> None:
        """Add int64 vectors, whose entries count players."""
        if min(len(vectors), len(self.free)) > FEW and (found := self.proposed(vectors)):
            vars(self).update(vars(found))
            return
        for vector in vectors:
            if (residue := self.residue(vector.astype(object))).any():
                self.basis.append(vector)
                self.eliminate(residue)

    def eliminate(self, residue: Array) -> None:
        """Take one Gauss–Jordan step, and cancel what all the entries have in common."""
        at = int(residue.nonzero()[0][0])
        row = residue // (gcd(0, *residue) * (1 if residue[at] > 0 else -1))
        self.budget.progress(f"spanning dimension {len(self.pivots) + 1} of {self.size}")
        self.budget.fit(4 * self.rows.size * integer_size(abs(row).max() * self.scale), WHAT)
        changed = self.rows[:, at].nonzero()[0]
        rows = self.rows * row[at] if row[at] > 1 else self.rows
        rows[changed] -= np.outer(self.rows[changed, at], row)
        self.rows = np.delete(np.vstack((rows, row * self.scale)), at, axis=1)
        self.scale *= row[at]
        self.pivots.append(self.free.pop(at))
        if self.scale > 1 and (common := gcd(self.scale, *self.rows.flat)) > 1:
            self.rows, self.scale = self.rows // common, self.scale // common

    def proposed(self, vectors: list[Array]) -> "Echelon | None":
        """Let a prime propose the form with these vectors added, and return it if it is right."""
        matrix = np.array(self.basis + vectors)
        factors = Factors(matrix, self.budget)
        form = Echelon(self.size, self.budget)
        form.basis, form.pivots = list(matrix[factors.rows]), factors.pivots
        form.free = sorted(set(form.free) - set(form.pivots))
        form.rows = np.zeros((len(form.pivots), 0), object)
        if not form.free:
            return form
        form.rows, form.scale = factors.solve(matrix[factors.rows][:, form.free])
        if form.rows[np.greater.outer(form.pivots, form.free)].any():
            return None
        exact = matrix.astype(object)
        for label in form.labels(int(abs(matrix).sum(axis=1).max())):
            self.budget.progress("confirming the span")
            if exact.dot(label).any():
                return None
        return form

    def labels(self, reach: int) -> Iterator[Array]:
        """Yield vectors r such that u lies in the span exactly if r·u = 0 for all of them.

        That holds for each integer vector u whose absolute values add up to at most `reach`.
        """
        # Coordinates of u's residue are below 2^bits, so several pack into one integer.
        bits = (reach * abs(self.rows).max(initial=self.scale)).bit_length()
        many = max(1, LABEL_BITS // bits)
        for start in range(0, len(self.free), many):
            free = self.free[start : start + many]
            places = np.array([1 << bits * j for j in range(len(free))], object)
            packed = np.zeros(self.size, object)
            packed[free] = places * self.scale
            packed[self.pivots] = -self.rows[:, start : start + many].dot(places)
            yield packed
