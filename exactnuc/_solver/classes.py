"""The solver's coordinates: one payoff, and one head count, for each class of symmetric players."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from typing import TypeVar

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.errors import LimitError
from exactnuc._base.limits import MAX_CLASSES
from exactnuc._games.domain import Problem

_T = TypeVar("_T")


class Classes:
    """Symmetric players get equal payoffs, so a coalition matters only through its head counts."""

    def __init__(self, problem: Problem) -> None:
        self.groups = problem.model.groups
        if len(self.groups) > MAX_CLASSES:
            raise LimitError(
                f"the game has {len(self.groups):,} different kinds of player, past the limit of "
                f"{MAX_CLASSES:,}; round the figures so that more players are alike"
            )
        self.sizes = np.array([len(group) for group in self.groups])
        self.leaders = [group[0] for group in self.groups]
        self._by_class = np.array([player for group in self.groups for player in group])
        self._starts = list(accumulate(self.sizes.tolist()[:-1], initial=0))
        self.of_player = np.empty_like(self._by_class)
        self.of_player[self._by_class] = np.repeat(np.arange(len(self.groups)), self.sizes)
        self.bounds: list[Fraction] | None = None
        if problem.bounds is not None:
            self.bounds = [problem.bounds[leader] for leader in self.leaders]

    def __len__(self) -> int:
        return len(self.groups)

    def spread(self, by_class: Sequence[_T]) -> list[_T]:
        """One entry a player, from one entry a class."""
        return [by_class[c] for c in self.of_player.tolist()]

    def counts(self, members: Array) -> Array:
        """Head counts, from one row of members a coalition."""
        return np.add.reduceat(members[:, self._by_class], self._starts, axis=1, dtype=np.int64)

    def counts_of(self, coalitions: Sequence[Sequence[int]]) -> Array:
        """Head counts, from one list of players a coalition."""
        rows = [np.bincount(self.of_player[list(s)], minlength=len(self)) for s in coalitions]
        return np.array(rows, dtype=np.int64).reshape(len(rows), len(self))

    def coalition(self, counts: Array) -> tuple[int, ...]:
        """A coalition with these head counts."""
        chosen = zip(self.groups, counts.tolist(), strict=True)
        return tuple(sorted(player for group, count in chosen for player in group[:count]))
