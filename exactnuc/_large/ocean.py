"""The proposal: the nucleolus of a small game of a few majors and an ocean.

The ocean is paid at one rate for each unit of weight, and is taken to supply any weight, except
near its edges, where its few subsets are listed. Nothing here is trusted.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from exactnuc._games.voting.rules import Combination, Rule, Threshold
from exactnuc._lp.algebra import from_fmpq, null_space
from exactnuc._lp.simplex import Simplex

_MOST_MAJORS = 7
# A player may be a major with this part of the quota, or of the weight that winners can spare.
_MAJOR_PART = 8
_LISTED_SUBSETS = 2**12
# In a game of more rules than this, majors are not looked for.
_MOST_RULES = 8


class Pattern(NamedTuple):
    """Coalitions that hold `members`, and `supply` in weight of the proposal's ocean."""

    members: frozenset[int]
    supply: int


class Round(NamedTuple):
    """The tight coalitions of deficit ε, with each pattern's part in their balance."""

    epsilon: Fraction
    shares: dict[Pattern, Fraction]


class Proposal(NamedTuple):
    """Payoffs, those who are paid at one rate for their weight in `rule`, and a proof to try."""

    rule: Threshold
    payoffs: tuple[Fraction, ...]
    ocean: tuple[int, ...]
    rounds: tuple[Round, ...]


def propose(voting: Rule, majors: bool) -> Proposal:
    """That of the rule that seems to decide: the strictest of `all`, or the laxest of `any`."""
    if isinstance(voting, Combination):
        majors = majors and len(voting.thresholds) <= _MOST_RULES
        parts = [propose(part, majors) for part in voting.parts]
        return (min if voting.needs_all else max)(parts, key=lambda part: part.rounds[0].epsilon)
    assert isinstance(voting, Threshold)
    return _with_majors(voting) if majors else _in_proportion(voting)


def _in_proportion(rule: Threshold) -> Proposal:
    weights, quota = rule.capped(), rule.quota
    total = sum(weights)
    only = Round(1 - Fraction(quota, total), {Pattern(frozenset(), quota): Fraction(1)})
    payoffs = tuple(Fraction(weight, total) for weight in weights)
    return Proposal(rule, payoffs, tuple(range(len(weights))), (only,))


def _with_majors(rule: Threshold) -> Proposal:
    weights, quota = rule.capped(), rule.quota
    majors = _likely_majors(weights, quota)
    if not majors:
        return _in_proportion(rule)
    edges = _Edges({i: weight for i, weight in enumerate(weights) if i not in majors})
    rows = _rows(weights, quota, majors, edges)
    solved, rounds = _small_nucleolus(rows, [1] * len(majors) + [edges.total])
    payoffs = [solved[-1] * weight for weight in weights]
    for i, payoff in zip(majors, solved, strict=False):
        payoffs[i] = payoff
    ocean = [i for i, weight in enumerate(weights) if payoffs[i] == solved[-1] * weight]
    if len(ocean) == len(weights) and rounds[0][0] == 1 - Fraction(quota, sum(weights)):
        return _in_proportion(rule)

    def pattern(row: int) -> Pattern:
        *joins, supply = rows[row][0]
        members = frozenset(i for i, joined in zip(majors, joins, strict=True) if joined)
        if (listed := edges.subset(supply)) is not None:
            return Pattern(members | listed, 0)
        at_rate = members.intersection(ocean)
        return Pattern(members - at_rate, supply + sum(weights[i] for i in at_rate))

    by_pattern = [Round(epsilon, defaultdict(Fraction)) for epsilon, _ in rounds]
    for round, (_, shares) in zip(by_pattern, rounds, strict=True):
        for row, share in shares.items():
            round.shares[pattern(row)] += share
    return Proposal(rule, tuple(payoffs), tuple(ocean), tuple(by_pattern))


def _likely_majors(weights: Sequence[int], quota: int) -> list[int]:
    """The heaviest few, with no class of equal players split."""
    falling, total = sorted(weights, reverse=True), sum(weights)
    room = min(quota, total - quota)
    floor = max(falling[min(_MOST_MAJORS, len(weights) - 1)], room // _MAJOR_PART)
    majors = [i for i, weight in enumerate(weights) if weight > floor]
    ocean = sum(falling[len(majors) :])
    # An ocean that can always make up for the heaviest player leaves no one a major.
    return majors if 0 < room * ocean < falling[0] * total else []


class _Edges:
    """The ocean's lightest subsets, and so its heaviest too."""

    def __init__(self, weights: dict[int, int]) -> None:
        self._players = frozenset(weights)
        self.total = sum(weights.values())
        self._subsets = {0: 0}
        self._sums = [0]
        # Every subset sum up to this is listed.
        self._reach = self.total
        for i in sorted(weights, key=weights.__getitem__):
            if weights[i] > self._reach:
                break
            grown = self._sums[: bisect_left(self._sums, self._reach - weights[i] + 1)]
            for weight in grown:
                self._subsets.setdefault(weight + weights[i], self._subsets[weight] | 1 << i)
            self._sums = sorted({*self._sums, *(weight + weights[i] for weight in grown)})
            if len(self._sums) > _LISTED_SUBSETS:
                del self._sums[_LISTED_SUBSETS:]
                self._reach = self._sums[-1]

    def supply(self, need: int) -> int:
        """The least weight, from `need` up, that the ocean may be able to supply."""
        if need <= self._sums[-1]:
            return self._sums[bisect_left(self._sums, need)]
        if self.total - need <= self._reach:
            return self.total - self._sums[bisect_left(self._sums, self.total - need + 1) - 1]
        return need

    def subset(self, supply: int) -> frozenset[int] | None:
        """A subset of this weight, if the weight is near an edge and few others are."""
        lighter = min(supply, self.total - supply)
        place = bisect_left(self._sums, lighter)
        if lighter > self._sums[-1] or (place and self._sums[place - 1] == lighter - 1):
            return None
        members = frozenset(i for i in self._players if self._subsets[lighter] >> i & 1)
        return members if lighter == supply else self._players - members


_Row = tuple[list[int], int]


def _rows(weights: Sequence[int], quota: int, majors: list[int], edges: _Edges) -> list[_Row]:
    """The rows that can matter, as head counts with the ocean's weight last, and their values."""
    rows = []
    for mask in range(2 ** len(majors)):
        joins = [mask >> k & 1 for k in range(len(majors))]
        need = quota - sum(weights[i] for i, joined in zip(majors, joins, strict=True) if joined)
        supplies = [0, 1, edges.total] if sum(joins) <= 1 else [edges.total]
        if need <= edges.total:
            lightest = edges.supply(max(need, 0))
            supplies += [lightest, min(lightest + 1, edges.total)]
        for supply in sorted(set(map(edges.supply, supplies))):
            rows.append(([*joins, supply], int(supply >= need)))
    return rows


def _small_nucleolus(
    rows: list[_Row], sizes: list[int]
) -> tuple[list[Fraction], list[tuple[Fraction, dict[int, Fraction]]]]:
    """The payoffs, and each round's ε with the share of each of its tight rows."""
    counts = np.array([row for row, _ in rows], dtype=object)
    settled, payoffs = [sizes], [Fraction(1)]
    rounds = []
    while directions := null_space(np.array(settled, dtype=object)):
        open_rows = (counts @ np.array(directions, dtype=object).T != 0).any(axis=1).nonzero()[0]
        simplex = Simplex(len(sizes) + 1)
        simplex.add_rows([[*row, 0] for row in settled], payoffs, equal=True)
        added = simplex.add_rows(
            [[*rows[row][0], 1] for row in open_rows], [rows[row][1] for row in open_rows]
        )
        optimum = simplex.minimize([[0] * len(sizes) + [1]])
        *point, epsilon = map(from_fmpq, optimum.point)
        shares = {
            int(open_rows[at - added.start]): from_fmpq(share)
            for at, share in zip(optimum.basis, optimum.duals[0], strict=True)
            if at in added and share > 0
        }
        rounds.append((epsilon, shares))
        settled += [rows[row][0] for row in shares]
        payoffs += [rows[row][1] - epsilon for row in shares]
    return point, rounds
