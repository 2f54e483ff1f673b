"""The condition `maximal` for a voting game, without its diagram (Lemmas 13 to 15)."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, compress

import numpy as np
from gmpy2 import gcd, mpq

from .diagrams import renumber
from .exact import Array, distinct, integer_type, runs
from .limits import Budget

Rule = tuple[list[int], int]  # Weights and a quota.
# Turns an array for each rule into one: the largest where all must pass, and the least where any.
Join = Callable[[Iterator[Array]], Array]
DIVE = 2**13  # A search up to this wide goes on past its width, in the hope of a counterexample.
OVERHEAD = 500  # An empty layer is as much work as this many states.
SETUP = 2000  # The work of preparing one player for one rule.


def additive_exceeds(gains: list[int], slack: mpq, label: list[int]) -> bool:
    """Is some S with a label other than 0 less than `slack` short of the most gain? (Lemma 10)"""
    marked = list(compress(gains, label))
    if slack <= 0 or not marked:
        return False
    return min(map(abs, marked)) < slack or sum(compress(label, [gain > 0 for gain in gains])) != 0


def from_each(numbers: list[int], add: Callable[[int, int], int] = int.__add__) -> list[int]:
    """Entry k is the sum, or whatever `add` makes, of the numbers from k on."""
    return list(accumulate(reversed(numbers), add, initial=0))[::-1]


class Supply:
    """What the players from layer k on can add to one rule, and the least that it costs."""

    def __init__(self, rule: Rule, costs: list[int], label: list[int]) -> None:
        self.weights, self.quota = weights, _ = rule
        self.left, self.units = from_each(weights), from_each(weights, lambda a, b: int(gcd(a, b)))
        self.kind, size = integer_type(self.left[0] + 2)
        self.sums: dict[int, Array] = {}  # In late layers, every weight that can be added.
        # From layer `steady` on, each label is its weight times `rate`.
        pairs = list(zip(weights, label, strict=True))
        self.rate = next(mpq(r, w) for w, r in reversed(pairs) if w)
        self.steady = max(
            (k + 1 for k, (w, r) in enumerate(pairs) if r != self.rate * w), default=0
        )
        marks = (sum(map(abs, label)) + 1) * self.rate.denominator
        self.mark_kind, mark_size = integer_type(
            marks + (self.left[0] + 2) * (abs(self.rate.numerator) + 1)
        )
        # Players with a negative payoff join for nothing. The others are bought by rising price.
        self.free_weight = from_each([w * (c < 0) for w, c in zip(weights, costs, strict=True)])
        self.free_cost = from_each([min(c, 0) for c in costs])
        prices = sorted(
            (mpq(c, weights[k]), k) for k, c in enumerate(costs) if c >= 0 and weights[k]
        )
        self.layers = np.array([k for _, k in prices] + [len(costs)])
        self.never = sum(map(abs, costs)) + 1
        self.cost_kind, _ = integer_type(2 * self.never)
        offers = [(weights[k], costs[k], int(p.numerator), int(p.denominator)) for p, k in prices]
        offers.append((0, 0, 0, 1))
        self.offers: Array = np.array(offers, object).T
        self.products = np.array([(w + 1) * (top + 1) for w, _, top, _ in offers], object)
        self.size = 12 + size + mark_size + integer_type(self.products.max())[1]  # Of a state.

    def list_sums(self, room: int) -> int:
        """List sums from the last layer back, until `room` is used. Return how many there are."""
        k, used = len(self.weights), 0
        sums = self.sums[k] = np.zeros(1, self.kind)
        while k > 0 and used + 2 * len(sums) <= room:
            k -= 1
            sums = self.sums[k] = distinct(np.concatenate((sums, sums + self.weights[k])))
            used += len(sums)
        return used

    def round_up(self, k: int, needs: Array) -> Array:
        """Raise each need, past no weight that can be added. Those out of reach become one."""
        needs, beyond = np.maximum(needs, 0), self.left[k] + 1
        if k in self.sums:
            found = self.sums[k].take(self.sums[k].searchsorted(needs), mode="clip")
            return np.where(needs < beyond, found, np.array([beyond], self.kind))
        unit = self.units[k] or 1
        raised: Array = np.minimum(-(-needs // unit) * unit, np.array([beyond], self.kind))
        return raised

    def least_cost(self, k: int, needs: Array, marks: Array) -> Array:
        """Bound the cost of meeting each need in a way that leaves its mark other than 0."""
        if k >= self.steady:
            top, bottom = int(self.rate.numerator), int(self.rate.denominator)
            settles = marks.astype(self.mark_kind) * bottom == needs.astype(self.mark_kind) * -top
            needs = needs.copy()
            needs[settles] = self.round_up(k, needs[settles] + 1)
        open_ = self.layers >= k
        weights, costs, tops, bottoms = self.offers[:, open_]
        bought = (weights.cumsum() - weights).astype(self.kind)
        spent = (costs.cumsum() - costs + self.free_cost[k]).astype(self.cost_kind)
        short = np.maximum(needs - self.free_weight[k], 0)
        last = bought.searchsorted(short, "right") - 1
        kind, _ = integer_type(self.products[open_].max())
        part = (short - bought[last]).astype(kind) * tops.astype(kind)[last]
        least: Array = spent[last] - (-part // bottoms.astype(kind)[last]).astype(self.cost_kind)
        least[needs > self.left[k]] = 2 * self.never
        return least


class Search:
    """Looks for a winning coalition that costs less than `limit` and has a label other than 0.

    A state is a need for each rule, a cost and a mark, which is the label so far.
    """

    def __init__(
        self,
        rules: list[Rule],
        join: Join,
        costs: list[int],
        limit: int,
        label: list[int],
        budget: Budget,
    ) -> None:
        order = majors_first([weights for weights, _ in rules], costs, label)
        self.join, self.budget = join, budget
        self.costs, self.label = [costs[i] for i in order], [label[i] for i in order]
        self.supplies = [
            Supply(([weights[i] for i in order], quota), self.costs, self.label)
            for weights, quota in rules
        ]
        never = self.supplies[0].never
        self.limit = max(-never, min(never, limit))
        self.cost_kind, cost_size = integer_type(2 * never)
        self.mark_kind, mark_size = integer_type(sum(map(abs, label)))
        self.size = cost_size + mark_size + sum(supply.size for supply in self.supplies)
        budget.spend(SETUP * len(costs) * len(rules))

    def finds(self, width: int, mark: int = 0) -> bool | None:
        """Search with at most `width` states in a layer. None says that this did not decide.

        With a label of zeros and a first `mark` of 1, it looks for any coalition below the limit.
        """
        budget, supplies, n = self.budget, self.supplies, len(self.costs)
        width = min(width, (budget.limit - budget.held) // (10 * self.size))
        moving = from_each([abs(r) for r in self.label])
        needs: list[Array] = [np.array([supply.quota], supply.kind) for supply in supplies]
        costs: Array = np.zeros(1, self.cost_kind)
        marks: Array = np.full(1, mark, self.mark_kind)
        whole = True
        for k in range(n + 1):
            budget.progress(f"searching, player {k} of {n}, {len(costs):,} states")
            if not budget.spend((len(costs) + OVERHEAD + n - k) * self.size):
                return None
            if k == 1:  # Most searches end at the root, and have no use for these.
                budget.spend(
                    sum(s.list_sums(2 * width // len(supplies)) * s.size for s in supplies)
                )
            needs = [s.round_up(k, need) for s, need in zip(supplies, needs, strict=True)]
            pairs = zip(supplies, needs, strict=True)
            bounds = costs + self.join(s.least_cost(k, need, marks) for s, need in pairs)
            alive = np.flatnonzero((bounds < self.limit) & ((marks != 0) | (moving[k] > 0)))
            if len(alive) == 0:
                return False if whole else None
            if k == n:
                break
            alive = alive[two_cheapest([need[alive] for need in needs], costs[alive], marks[alive])]
            if len(alive) > width:
                if not 0 < width <= DIVE:
                    return None
                whole, alive = False, alive[bounds[alive].argsort(kind="stable")[:width]]
            needs = [
                both(need[alive], -s.weights[k]) for s, need in zip(supplies, needs, strict=True)
            ]
            costs, marks = both(costs[alive], self.costs[k]), both(marks[alive], self.label[k])
        return True


def both(numbers: Array, change: int) -> Array:
    """The states in which the layer's player stays out, and then those in which it joins."""
    return np.concatenate((numbers, numbers + change))


def two_cheapest(needs: list[Array], costs: Array, marks: Array) -> Array:
    """Of the states with equal needs, choose the cheapest, and the cheapest with another mark."""
    keys = needs[0]
    for need in needs[1:]:  # Two ranks fit in an int64.
        keys = renumber(keys)[0].astype(np.int64) * len(keys) + renumber(need)[0]
    order, first = runs(keys)
    if first.all():
        return order
    groups = first.cumsum() - 1
    best = order[cheapest(groups, costs[order])]
    others = marks[order] != marks[best][groups]
    return np.concatenate((best, order[others][cheapest(groups[others], costs[order[others]])]))


def cheapest(groups: Array, costs: Array) -> Array:
    """Return the place of a least cost in each run of equal groups."""
    first = np.diff(groups, prepend=-1) != 0
    least = np.minimum.reduceat(costs, np.flatnonzero(first))
    places = np.flatnonzero(costs == least[first.cumsum() - 1])
    chosen: Array = places[np.diff(groups[places], prepend=-1) != 0]
    return chosen


def majors_first(rules: list[list[int]], costs: list[int], label: list[int]) -> list[int]:
    """Any order is correct. Bounds are sharp once only an ocean is left, so it comes last.

    An ocean is paid in proportion to its weights in one of the rules. If most of its labels are
    in proportion too, those players come last of all.
    """
    rules = sorted(rules, key=lambda weights: -len(set(weights)))

    def variety(group: set[int]) -> tuple[int, int]:
        return len({rules[0][i] for i in group}), len(group)

    def most_alike(numbers: list[int], weights: list[int], players: Iterable[int]) -> set[int]:
        groups = defaultdict(set)
        for i in players:
            if weights[i]:
                groups[mpq(numbers[i], weights[i])].add(i)
        return max(groups.values(), key=variety)

    everyone = range(len(costs))
    oceans = [(most_alike(costs, weights, everyone), weights) for weights in rules]
    ocean, main = max(oceans, key=lambda pair: variety(pair[0]))
    steady = most_alike(label, main, ocean)
    last = steady if 2 * len(steady) > len(ocean) else set()
    return sorted(everyone, key=lambda i: (i in ocean, i in last, [-rule[i] for rule in rules]))
