"""The span L of the coalitions whose payoff is settled, and labels that tell what lies in it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from flint import fmpq

from exactnuc._base.arrays import Array
from exactnuc._base.draws import Draws
from exactnuc._lp.algebra import null_space
from exactnuc._oracles.oracle import HASH_DTYPE


class Span:
    """Independent rows of head counts, each with the payoff that it is settled at.

    With `pairs`, a row is one coalition less another, so a count may be negative.
    """

    def __init__(self, rows: list[list[int]], payoffs: list[fmpq], pairs: bool) -> None:
        self._pairs = pairs
        self.rows = rows
        self.payoffs = payoffs

    def grown(self, rows: list[list[int]], payoffs: list[fmpq]) -> "Span":
        return Span(self.rows + rows, self.payoffs + payoffs, self._pairs)

    @cached_property
    def matrix(self) -> Array:
        return np.array(self.rows, dtype=np.int64)

    @cached_property
    def directions(self) -> list[list[int]]:
        return null_space(self.rows)

    @cached_property
    def movable(self) -> list[int]:
        """The classes whose own payoff is not settled."""
        if len(self.rows) == 1 < len(self.rows[0]):
            return list(range(len(self.rows[0])))
        return [c for c, column in enumerate(zip(*self.directions, strict=True)) if any(column)]

    @cached_property
    def hashes(self) -> Array:
        """One hash a class. They add up to zero on L, and only by rare chance anywhere else."""
        factors = Draws(len(self.rows)).words(len(self.directions))
        wrapped = (np.array(self.directions, dtype=object) % 2**64).astype(np.uint64)
        mixed: Array = factors @ wrapped
        return mixed.astype(HASH_DTYPE)

    @cached_property
    def labels(self) -> list[int]:
        """One label a class. They add up to zero on the rows in L, and on no others."""
        sizes = self.rows[0]
        if len(self.rows) == 1 and 1 in sizes and not self._pairs:
            # With a player who is alone in their class, L holds only ∅ and N.
            alone = sizes.index(1)
            return [1 - sum(sizes) if c == alone else 1 for c in range(len(sizes))]
        return packed(self.directions, sizes)


def packed(directions: Sequence[Sequence[int]], sizes: Sequence[int]) -> list[int]:
    """One vector that is zero on a row only when all these are: each takes its own digit."""
    labels = [0] * len(sizes)
    for direction in directions:
        base = 1 + sum(abs(entry) * size for entry, size in zip(direction, sizes, strict=True))
        labels = [label * base + entry for label, entry in zip(labels, direction, strict=True)]
    return labels
