"""The solver's coordinates: one payoff, and one head count, for each class of symmetric players."""

from collections.abc import Sequence
from functools import cached_property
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
        self.groups = problem.groups
        if len(self.groups) > MAX_CLASSES:
            raise LimitError(
                f"the game has {len(self.groups):,} different kinds of player, past the limit of "
                f"{MAX_CLASSES:,}; round the figures so that more players are alike"
            )
        self.leaders = [group[0] for group in self.groups]
        self._of_player = [0] * problem.game.n_players
        for c, group in enumerate(self.groups):
            for player in group:
                self._of_player[player] = c
        bounds = problem.bounds
        self.bounds = None if bounds is None else [bounds[leader] for leader in self.leaders]

    def __len__(self) -> int:
        return len(self.groups)

    @cached_property
    def sizes(self) -> Array:
        return np.array([len(group) for group in self.groups])

    @cached_property
    def of_player(self) -> Array:
        return np.array(self._of_player)

    @cached_property
    def _runs(self) -> tuple[Array, list[int]]:
        """The players by class, and where each class starts among them."""
        by_class = np.array([player for group in self.groups for player in group])
        return by_class, list(accumulate(map(len, self.groups[:-1]), initial=0))

    def spread(self, by_class: Sequence[_T]) -> list[_T]:
        """One entry a player, from one entry a class."""
        return [by_class[c] for c in self._of_player]

    def counts(self, members: Array) -> Array:
        """Head counts, from one row of members a coalition."""
        by_class, starts = self._runs
        return np.add.reduceat(members[:, by_class], starts, axis=1, dtype=np.int64)

    def counts_of(self, members: Sequence[int]) -> list[int]:
        """Head counts, from a list of players."""
        counts = [0] * len(self.groups)
        for player in members:
            counts[self._of_player[player]] += 1
        return counts

    def coalition(self, counts: Sequence[int]) -> tuple[int, ...]:
        """A coalition with these head counts."""
        chosen = zip(self.groups, counts, strict=True)
        return tuple(sorted([player for group, count in chosen for player in group[:count]]))
