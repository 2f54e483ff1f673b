"""The exact search for winning coalitions that are paid little. Bounds cut it short.

Players are decided one at a time. A state is what a coalition still needs under each rule, and it
is dropped once its cheapest fractional completion costs too much. proofs/large-games.md shows that
no coalition that matters is lost.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from flint import fmpq

from exactnuc._base.arrays import bytes_each, exact_dtype, subset_sums
from exactnuc._base.monitor import Monitor
from exactnuc._games.voting.rules import Rule
from exactnuc._large.budget import Budget

# A state in a dictionary, without the digits of its numbers.
_STATE_BYTES = 400
_REPORT_EVERY = 2**14
# Listing a subset sum takes about this part of the time that a state does.
_SUMS_A_STATE = 128
_SUMS_BYTES = 2**28


class Found(NamedTuple):
    """A coalition, as a bit mask of players, with its cost and its label."""

    cost: int
    label: int
    mask: int


class _Cover:
    """The least cost of a given weight from the players left, if they may join in part.

    Those of negative cost are taken as having joined already.
    """

    def __init__(self, weights: Sequence[int], costs: Sequence[int], labels: Sequence[int]) -> None:
        self._weights, self._costs, self._labels = weights, costs, labels
        useful = (i for i, weight in enumerate(weights) if weight and costs[i] >= 0)
        self._by_rate = sorted(useful, key=lambda i: fmpq(costs[i], weights[i]))

    def restrict(self, left: set[int], list_sums: bool) -> None:
        """Move on to these players. With `list_sums`, list every weight that they can supply."""
        weights, labels = self._weights, self._labels
        self._by_rate = [i for i in self._by_rate if i in left]
        self.total = sum(weights[i] for i in left)
        given = sum(weights[i] for i in left if self._costs[i] < 0)
        self._supplies = list(accumulate((weights[i] for i in self._by_rate), initial=given))
        self._prices = list(accumulate((self._costs[i] for i in self._by_rate), initial=0))
        label = sum(labels[i] for i in left)
        in_proportion = all(labels[i] * self.total == label * weights[i] for i in left)
        self._label = label if in_proportion and self.total else None
        self._unit = math.gcd(*(weights[i] for i in left)) or 1
        self._sums = None
        if list_sums:
            sums = subset_sums([weights[i] for i in left], exact_dtype(self.total + 1))
            self._sums = np.append(np.sort(sums), self.total + 1)

    def affords(self, need: int, label: int, room: int) -> bool:
        """Whether a completion might pass the rule, for `room` at most, and not cancel `label`."""
        need = self._raised(need)
        if self._label is not None and label * self.total + need * self._label == 0:
            need = self._raised(need + 1)
        k = bisect_left(self._supplies, need)
        if k == 0:
            return room >= 0
        if k == len(self._supplies):
            return False
        last = self._by_rate[k - 1]
        part = (need - self._supplies[k - 1]) * self._costs[last]
        return part <= (room - self._prices[k - 1]) * self._weights[last]

    def _raised(self, need: int) -> int:
        """No completion weighs `need` or more, yet less than this."""
        if self._sums is None or need > self.total:
            return need + -need % self._unit
        return int(self._sums[self._sums.searchsorted(need)])


class _FreeChoice:
    """The cheapest completion with a non-zero label, for a coalition that needs nothing more."""

    def __init__(self, costs: Sequence[int], labels: Sequence[int], left: Sequence[int]) -> None:
        gains = [i for i in left if costs[i] < 0]
        self.cost = sum(costs[i] for i in gains)
        self._label = sum(labels[i] for i in gains)
        self._mask = sum(1 << i for i in gains)
        self._change = None
        if labelled := [i for i in left if labels[i]]:
            i = min(labelled, key=lambda i: abs(costs[i]))
            self._change = Found(abs(costs[i]), -labels[i] if costs[i] < 0 else labels[i], 1 << i)

    @property
    def has_labels(self) -> bool:
        return self._change is not None

    def complete(self, start: Found) -> Found | None:
        cost, label = start.cost + self.cost, start.label + self._label
        if label:
            return Found(cost, label, start.mask | self._mask)
        if (change := self._change) is None:
            return None
        return Found(cost + change.cost, change.label, start.mask | self._mask ^ change.mask)


def cheapest_coalition(costs: Sequence[int], labels: Sequence[int]) -> Found | None:
    """The cheapest with a non-zero label, whether it wins or not."""
    return _FreeChoice(costs, labels, range(len(costs))).complete(Found(0, 0, 0))


def cheapest_winners(
    voting: Rule,
    costs: Sequence[int],
    labels: Sequence[int],
    most: int,
    budget: Budget,
    monitor: Monitor,
) -> list[Found]:
    """Winners with a non-zero label that cost `most` or less. The first is the cheapest of all."""
    order = _search_order(voting, costs, labels)
    covers = [_Cover(rule.weights, costs, labels) for rule in voting.thresholds]
    digits = sum(map(abs, costs)).bit_length() + sum(map(abs, labels)).bit_length() + len(costs)
    state_bytes = _STATE_BYTES + 48 * len(covers) + digits // 7
    sum_bytes = sum(3 * max(8, bytes_each(rule.total + 1)) for rule in voting.thresholds)
    most_sums = min(_SUMS_BYTES, monitor.max_memory // 2) // sum_bytes
    effort = len(covers) + digits // 2000

    def passes(outcomes: Iterable[bool]) -> bool:
        return bool(voting.passes(dict(zip(voting.thresholds, outcomes, strict=True)).__getitem__))

    found: list[Found] = []
    states = {tuple(rule.quota for rule in voting.thresholds): [Found(0, 0, 0)]}
    for k in range(len(order) + 1):
        if not states:
            break
        budget.spend(effort * (len(states) + (len(order) - k) // 4))
        monitor.require(3 * len(states) * state_bytes, "the search for coalitions")
        free = _FreeChoice(costs, labels, order[k:])
        list_sums = 2 ** (len(order) - k) <= min(_SUMS_A_STATE * len(states), most_sums)
        for cover in covers:
            cover.restrict(set(order[k:]), list_sums)
        below: dict[tuple[int, ...], list[Found]] = {}
        for number, (needs, starts) in enumerate(states.items()):
            if number % _REPORT_EVERY == 0:
                monitor.report(f"searching, at player {k} of {len(order)}")
            has_won = 0 in needs and passes(not need for need in needs)
            for start in starts:
                if has_won:
                    if (winner := free.complete(start)) and winner.cost <= most:
                        found.append(winner)
                        most = winner.cost - 1
                    continue
                room = most - start.cost - free.cost
                may_pass = [
                    cover.affords(need, start.label, room) if need else room >= 0
                    for cover, need in zip(covers, needs, strict=True)
                ]
                if (start.label or free.has_labels) and passes(may_pass):
                    i = order[k]
                    _keep(below, needs, start)
                    after = tuple(
                        max(need - rule.weights[i], 0)
                        for rule, need in zip(voting.thresholds, needs, strict=True)
                    )
                    joined = start.cost + costs[i], start.label + labels[i], start.mask | 1 << i
                    _keep(below, after, Found(*joined))
        states = below
    return found[::-1]


def _keep(states: dict[tuple[int, ...], list[Found]], needs: tuple[int, ...], new: Found) -> None:
    """Of two starts with different labels, any completion leaves one with a non-zero label."""
    if (rivals := states.get(needs)) is None:
        states[needs] = [new]
    else:
        best, *others = sorted([*rivals, new])
        states[needs] = [best, *[other for other in others if other.label != best.label][:1]]


def _search_order(voting: Rule, costs: Sequence[int], labels: Sequence[int]) -> list[int]:
    """Heavy players go first, but the ocean goes last, since its bounds are exact."""
    players = range(len(costs))
    oceans = [
        (_at_one_rate(costs, rule.weights, players), rule.weights) for rule in voting.thresholds
    ]
    ocean, weights = max(oceans, key=lambda choice: len(choice[0]))
    inner = _at_one_rate(labels, weights, ocean)
    return sorted(
        players,
        key=lambda i: (
            i in ocean,
            i in inner,
            -weights[i],
            [-r.weights[i] for r in voting.thresholds],
        ),
    )


def _at_one_rate(
    amounts: Sequence[int], weights: Sequence[int], players: Iterable[int]
) -> set[int]:
    """Those players with the same amount for each unit of weight, if they are a third or more."""
    groups = defaultdict(set)
    for i in players:
        if weights[i]:
            common = math.gcd(amounts[i], weights[i])
            groups[amounts[i] // common, weights[i] // common].add(i)
    largest = max(groups.values(), key=len, default=set())
    return largest if 3 * len(largest) >= sum(map(len, groups.values())) else set()
