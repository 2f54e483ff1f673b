"""Winners that are paid little under any payoffs, found in floats. They are only proposals.

A beam of partial coalitions runs down the heavier players, and a table of all the subsets of the
lightest ones finishes each as cheaply as it can.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exactnuc._base.arrays import Array, subset_sums
from exactnuc._base.draws import Draws
from exactnuc._base.monitor import Monitor

_GRID = 2048
_SAMPLES = 32
_FLOAT = np.dtype(float)
_NEVER = 1e30


class Size(NamedTuple):
    """The players whose subsets are listed, and the partial coalitions that are kept."""

    tail: int
    width: int


NARROW = Size(18, 2**14)
WIDE = Size(22, 2**16)


class Beam:
    def __init__(self, weights: Sequence[int], quota: int, size: Size, monitor: Monitor) -> None:
        tail = min(size.tail, len(weights) // 2)
        width = min(size.width, 2 ** (len(weights) - tail))
        monitor.require(
            (64 << tail) + (4 * len(weights) + 100) * width, "the search for coalitions"
        )
        # In the budget's units, with the linear program that each call leads to.
        self.work = ((len(weights) - tail) * width + 2**tail) // 160 + len(weights) ** 3 // 400
        # Floats hold sums of this many bits exactly. Longer weights are rounded down.
        shift = max(0, sum(weights).bit_length() - 52)
        self._weights = np.array([weight >> shift for weight in weights], dtype=float)
        self._quota = float(-(-quota >> shift))
        order = (-self._weights).argsort(kind="stable")
        self._head, self._tail = np.split(order, [len(order) - tail])
        self._width = width
        self._draws = Draws()
        sums = subset_sums(self._weights[self._tail], _FLOAT)
        self._masks = sums.argsort(kind="stable")
        self._sums = sums[self._masks]

    def winners(self, payoffs: Array, count: int) -> Array:
        """Up to `count` rows of members, the cheapest first."""
        weights = self._weights
        rates = np.sort(payoffs[weights > 0] / weights[weights > 0])
        rate = max(float(rates[len(rates) // 2]), 0.0)
        # A winner costs the quota at that rate, its members' surcharges, and its excess weight.
        surcharges = payoffs - rate * weights
        prices = subset_sums(payoffs[self._tail], _FLOAT)[self._masks]
        cheapest = np.append(np.minimum.accumulate(prices[::-1])[::-1], _NEVER)

        def finish(needs: Array) -> Array:
            costs: Array = cheapest[np.searchsorted(self._sums, needs)] - rate * needs
            return costs

        left = self._sums[-1]
        samples = np.rint(np.linspace(0, left, _GRID * _SAMPLES))
        outlooks = [_Outlook(finish(samples).reshape(_GRID, -1).min(axis=1), left, rate)]
        for i in self._head[:0:-1]:
            outlooks.append(outlooks[-1].before(weights[i], surcharges[i]))
        needs, costs = np.array([self._quota]), np.zeros(1)
        trail = []
        for i in self._head:
            outlook = outlooks.pop()
            needs = np.concatenate([needs, needs - weights[i]])
            costs = np.concatenate([costs, costs + surcharges[i]])
            kept = (needs <= outlook.left).nonzero()[0]
            if len(kept) > self._width:
                hopes = costs[kept] + outlook.at(needs[kept])
                hopes += rate * self._draws.uniform(len(kept))
                kept = kept[hopes <= np.partition(hopes, self._width)[self._width]]
                kept = kept[: 2 * self._width]
            trail.append((kept.astype(np.int32), len(needs) // 2))
            needs, costs = needs[kept], costs[kept]
        costs += finish(needs) + rate * self._draws.uniform(len(needs)) / 4
        states = costs.argsort(kind="stable")[:count]
        members = np.zeros((len(states), len(weights)), dtype=bool)
        records = (prices == cheapest[:-1]).nonzero()[0]
        places = records[np.searchsorted(records, np.searchsorted(self._sums, needs[states]))]
        members[:, self._tail] = self._masks[places][:, None] >> np.arange(len(self._tail)) & 1
        for i, (choices, half) in zip(self._head[::-1], reversed(trail), strict=True):
            members[:, i], states = np.divmod(choices[states], half)
        return members


class _Outlook:
    """Roughly what the players left add to a cost, at evenly spaced needs from 0 to `left`."""

    def __init__(self, costs: Array, left: float, rate: float) -> None:
        self._costs, self.left, self._rate = costs, left, rate

    def at(self, needs: Array) -> Array:
        places = np.clip(needs * ((_GRID - 1) / max(self.left, 1)) + 0.5, 0, _GRID - 1)
        costs = self._costs[places.astype(np.intp)] - self._rate * np.minimum(needs, 0)
        return np.where(needs > self.left, _NEVER, costs)

    def before(self, weight: float, surcharge: float) -> "_Outlook":
        left = self.left + weight
        needs = np.linspace(0, left, _GRID)
        joined = surcharge + self.at(np.minimum(needs - weight, self.left))
        return _Outlook(np.minimum(self.at(needs), joined), left, self._rate)
