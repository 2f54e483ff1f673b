"""The coalitions of a game under its final payoffs, in the user's own units."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import permutations, product
from math import comb, prod
from typing import NamedTuple

from exactnuc._games.domain import Problem
from exactnuc._games.model import Groups

Members = tuple[int, ...]

# Every row is looked at only up to these numbers of rows, and of players in them all.
_MOST_ROWS = 2**12
_MOST_ENTRIES = 2**19


class Row(NamedTuple):
    """A coalition, or a pair whose figures are the first's less the second's.

    `counts` has its players in each group, and `alike` is the number of others with those counts.
    """

    members: Members
    minus: Members | None
    counts: tuple[int, ...]
    alike: int
    worth: Fraction
    gets: Fraction
    deficit: Fraction
    divisor: Fraction

    @property
    def level(self) -> Fraction:
        return self.deficit / self.divisor


class Rows:
    """`groups` holds every player, with those together whom the proof takes as symmetric."""

    def __init__(self, problem: Problem, payoffs: Sequence[Fraction], symmetric: Groups) -> None:
        self.problem, self.payoffs = problem, payoffs
        grouped = {player for group in symmetric for player in group}
        alone = ((i,) for i in range(len(payoffs)) if i not in grouped)
        self.groups = sorted([*(group for group in symmetric if group), *alone])
        self._group_of = {player: g for g, group in enumerate(self.groups) for player in group}

    def of(self, members: Members, minus: Members | None = None) -> Row:
        problem, counts = self.problem, [0] * len(self.groups)
        worth = gets = Fraction(0)
        for side, players in ((1, members), (-1, minus or ())):
            worth += side * problem.sign * problem.value(players) if players else 0
            gets += side * sum(self.payoffs[i] for i in players)
            for player in players:
                counts[self._group_of[player]] += side
        copies = prod(comb(len(g), abs(k)) for g, k in zip(self.groups, counts, strict=True))
        deficit = problem.sign * (worth - gets)
        divisor = self.problem.divisor(members)
        return Row(members, minus, tuple(counts), copies - 1, worth, gets, deficit, divisor)

    @cached_property
    def every(self) -> list[Row] | None:
        """One of each kind of row that has a level, the worst off first, if they are few."""
        pairs = self.problem.concept.pairs
        size = prod(len(group) + 1 for group in self.groups) ** (1 + pairs)
        if size > _MOST_ROWS or size * len(self.payoffs) > _MOST_ENTRIES:
            return None
        choices = product(*([g[:k] for k in range(len(g) + 1)] for g in self.groups))
        coalitions = [tuple(sorted(i for part in parts for i in part)) for parts in choices]
        coalitions.sort(key=lambda members: (len(members), members))
        if pairs:
            rows = [self.of(*pair) for pair in permutations(coalitions, 2)]
        else:
            rows = [self.of(members) for members in coalitions[1:-1]]
        return sorted((row for row in rows if row.divisor), key=lambda row: -row.level)
