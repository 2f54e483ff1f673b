"""Linear algebra modulo a prime. Only its rank is trusted (Lemma 4); the rest proposes."""

import numpy as np
from gmpy2 import isqrt, mpz

from .exact import Array, integer_size
from .limits import Budget

# A rank is at most MAX_CLASSES < 2^11, so a sum of that many products stays below 2^61.
PRIME = 2**25 - 39
WHAT = "the linear algebra"


class Factors:
    """Modulo PRIME, the matrix at `rows` and `pivots` is invertible, and equal to lower · upper."""

    def __init__(self, matrix: Array, budget: Budget) -> None:
        budget.fit(48 * matrix.size, WHAT)
        self.budget, rest = budget, matrix % PRIME
        height, width = matrix.shape
        lower = np.zeros((height, min(height, width)), np.int64)
        upper = np.zeros((width, min(height, width)), np.int64)  # Transposed, for speed.
        order = np.arange(height)
        self.pivots: list[int] = []
        self.inverses: list[int] = []
        for j in range(width):
            budget.progress(f"spanning dimension {j + 1} of {width}")
            k = len(self.pivots)
            column = (rest[k:, j] - lower[k:, :k] @ upper[j, :k]) % PRIME
            if column.any():
                lower[k:, k], at = column, k + column.argmax()
                for rows in rest, lower, order:
                    rows[[k, at]] = rows[[at, k]]
                self.pivots.append(j)
                self.inverses.append(pow(int(lower[k, k]), -1, PRIME))
                row = (rest[k, j:] - upper[j:, :k] @ lower[k, :k]) % PRIME
                upper[j:, k] = row * self.inverses[k] % PRIME
        self.rows = order[: len(self.pivots)]
        self.lower, self.upper = lower, upper[self.pivots].T.copy()
        self.square = matrix[self.rows][:, self.pivots]

    def solve(self, targets: Array) -> tuple[Array, mpz]:
        """Propose X and d with square · X = d · targets, one digit at a time (Dixon's method)."""
        rest = targets.T.copy()
        known: Array = np.zeros(rest.shape, object)
        modulus, due = mpz(1), 0
        while True:
            self.budget.progress(f"solving a linear system, {modulus.num_digits()} digits")
            self.budget.fit(5 * known.size * integer_size(modulus), WHAT)
            digits = self.digits(rest)
            rest = (rest - digits @ self.square.T) // PRIME
            known += digits.astype(object) * modulus
            modulus *= PRIME
            if modulus.bit_length() > due:
                due = modulus.bit_length() * 5 // 4
                if found := fractions(known.T, modulus):
                    return found

    def digits(self, targets: Array) -> Array:
        """Solve modulo PRIME for each row of targets."""
        x: Array = targets % PRIME
        for k, inverse in enumerate(self.inverses):
            x[:, k] = (x[:, k] - x[:, :k] @ self.lower[k, :k]) % PRIME * inverse % PRIME
        for k in reversed(range(len(self.pivots))):
            x[:, k] = (x[:, k] - x[:, k + 1 :] @ self.upper[k, k + 1 :]) % PRIME
        return x


def fractions(residues: Array, modulus: mpz) -> tuple[Array, mpz] | None:
    """Find small numerators and one small denominator with these residues, if there are any."""
    small, denominator = isqrt(modulus) >> 20, mpz(1)
    for residue in residues.flat:
        if (residue * denominator + small) % modulus > 2 * small:
            a, b, p, q = modulus, residue * denominator % modulus, 0, 1
            while b > small:
                a, b, p, q = b, a % b, q, p - a // b * q
            if (denominator := denominator * abs(q)) > small:
                return None
    half = modulus // 2
    return (residues * denominator + half) % modulus - half, denominator
