"""The span L of the coalitions whose payoff is settled, and labels that tell what lies in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.draws import Draws
from exactnuc._lp.algebra import null_space
from exactnuc._oracles.oracle import HASH_DTYPE


@dataclass(frozen=True, eq=False)
class Span:
    """Independent rows of head counts, each with the payoff that it is settled at."""

    rows: Array
    payoffs: tuple[Fraction, ...]

    @property
    def is_whole(self) -> bool:
        return len(self.rows) == len(self.rows[0])

    def grown(self, rows: Array, payoffs: Sequence[Fraction]) -> "Span":
        return Span(np.concatenate([self.rows, rows]), (*self.payoffs, *payoffs))

    @cached_property
    def _directions(self) -> list[list[int]]:
        return null_space(self.rows)

    @cached_property
    def movable(self) -> list[int]:
        """The classes whose own payoff is not settled."""
        return [c for c, column in enumerate(zip(*self._directions, strict=True)) if any(column)]

    @cached_property
    def hashes(self) -> Array:
        """One hash a class. They add up to zero on L, and only by rare chance anywhere else."""
        factors = Draws(len(self.rows)).words(len(self._directions))
        wrapped = (np.array(self._directions, dtype=object) % 2**64).astype(np.uint64)
        mixed: Array = factors @ wrapped
        return mixed.astype(HASH_DTYPE)

    @cached_property
    def labels(self) -> list[int]:
        """One label a class. They add up to zero on the coalitions in L, and on no others."""
        return packed(self._directions, self.rows[0].tolist())


def packed(directions: Sequence[Sequence[int]], sizes: Sequence[int]) -> list[int]:
    """One vector that is zero on a coalition only when all these are: each takes its own digit."""
    labels = [0] * len(sizes)
    for direction in directions:
        base = 1 + sum(abs(entry) * size for entry, size in zip(direction, sizes, strict=True))
        labels = [label * base + entry for label, entry in zip(labels, direction, strict=True)]
    return labels
