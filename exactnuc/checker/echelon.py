"""The span of some integer vectors, kept as the equations that define it (Lemmas 4 and 5)."""

from collections.abc import Iterator
from itertools import compress
from operator import mul

import numpy as np
from gmpy2 import divexact, gcd, mpz

from .exact import integer_size
from .limits import Budget
from .modular import WHAT, Factors

LABEL_BITS = 2048
FEW = 16  # Up to this many new dimensions, plain elimination is the quicker.
ZERO = mpz(0)

Vector = list[int]
Equation = dict[int, mpz]  # The coefficients other than 0, by coordinate.


class Echelon:
    """Each coordinate is a pivot, or is `free` and has an equation that gives it from the pivots.

    `basis` holds those of the added vectors that made the span grow.
    """

    def __init__(self, size: int, budget: Budget) -> None:
        self.size, self.budget = size, budget
        self.basis: list[Vector] = []
        self.free: dict[int, Equation] = {j: {j: mpz(1)} for j in range(size)}

    def residue(self, vector: Vector) -> Iterator[mpz]:
        """Yield the value of each equation. All are 0 exactly if the vector lies in the span."""
        for equation in self.free.values():
            total = ZERO
            for i, coefficient in equation.items():
                if entry := vector[i]:
                    total += coefficient if entry == 1 else coefficient * entry
            yield total

    def extend(self, vectors: list[Vector]) -> None:
        """Add vectors whose entries count players."""
        if min(len(vectors), len(self.free)) > FEW and (found := self.proposed(vectors)):
            vars(self).update(vars(found))
            return
        for vector in vectors:
            if self.free and any(residue := list(self.residue(vector))):
                self.basis.append(vector)
                self.eliminate(list(compress(zip(self.free, residue, strict=True), residue)))

    def eliminate(self, broken: list[tuple[int, mpz]]) -> None:
        """Drop the first equation that a new vector breaks, and use it to mend the others."""
        self.budget.progress(f"spanning dimension {len(self.basis)} of {self.size}")
        (pivot, lead), *others = broken
        dropped = self.free.pop(pivot)
        longest = lead * max(map(abs, dropped.values()))
        self.budget.fit(2 * len(self.free) * len(dropped) * (64 + integer_size(longest)), WHAT)
        for j, value in others:
            common = gcd(lead, value) * (1 if lead > 0 else -1)
            a, b, equation = lead // common, value // common, self.free[j]
            mended = {i: a * x - b * dropped.get(i, ZERO) for i, x in equation.items()}
            mended |= {i: -b * dropped[i] for i in dropped.keys() - equation.keys()}
            common = gcd(*mended.values())
            self.free[j] = {i: divexact(x, common) for i, x in mended.items() if x}

    def proposed(self, vectors: list[Vector]) -> "Echelon | None":
        """Let a prime propose the form with these vectors added, and return it if it is right."""
        vectors = self.basis + vectors
        matrix = np.array(vectors, np.int64)
        factors = Factors(matrix, self.budget)
        form = Echelon(self.size, self.budget)
        form.basis, pivots = [vectors[t] for t in factors.rows], factors.pivots
        free, form.free = sorted(set(form.free) - set(pivots)), {}
        if not free:
            return form
        solved, scale = factors.solve(matrix[factors.rows][:, free])
        if solved[np.greater.outer(pivots, free)].any():
            return None  # Elimination would have chosen earlier pivots.
        for j, column in zip(free, solved.T, strict=True):
            form.free[j] = {i: -x for i, x in zip(pivots, column, strict=True) if x} | {j: scale}
        for label in form.labels(int(abs(matrix).sum(axis=1).max())):
            self.budget.progress("confirming the span")
            if any(sum(map(mul, compress(label, u), filter(None, u))) for u in vectors):
                return None
        return form

    def labels(self, reach: int) -> Iterator[list[mpz]]:
        """Yield vectors r such that u lies in the span exactly if r·u = 0 for all of them.

        That holds for each integer vector u whose absolute values add up to at most `reach`.
        """
        label, bits = [ZERO] * self.size, 0
        for equation in self.free.values():
            # The equation's value at u is below 2^width, so several pack into one integer.
            width = (reach * max(map(abs, equation.values()))).bit_length()
            if bits and bits + width > LABEL_BITS:
                yield label
                label, bits = [ZERO] * self.size, 0
            for i, coefficient in equation.items():
                label[i] += coefficient << bits
            bits += width
        if bits:
            yield label
