"""The modiclus's oracle. The worst pair is a largest deficit with a smallest, so none is listed."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import compress

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.monitor import Monitor
from exactnuc._base.proof import Level
from exactnuc._base.values import Values
from exactnuc._oracles.oracle import Cuts, Deficits, Oracle, no_cuts
from exactnuc._oracles.table import NO_MASKS, TableDeficits, TableOracle

_Scored = tuple[Fraction, int, int]


class PairOracle(Oracle):
    def __init__(self, values: Values, monitor: Monitor) -> None:
        self.high = TableOracle(values, monitor, copies=2)
        # Under the negated payoffs, the negated game's deficits are this game's, negated.
        self.low = TableOracle(values.negated(), monitor)
        self.scale = self.high.scale

    def at(self, payoffs: Sequence[Fraction]) -> Deficits:
        return _Differences(self, payoffs)


class _Differences(Deficits):
    def __init__(self, oracle: PairOracle, payoffs: Sequence[Fraction]) -> None:
        self._table = oracle.high
        self._high = oracle.high.at(payoffs)
        self._low = oracle.low.at([-payoff for payoff in payoffs])

    def worst(self, labels: Sequence[int], above: Fraction | None = None, count: int = 1) -> Cuts:
        """Of any two coalitions with different labels, one differs from the overall extreme's."""
        first, last = (self._ranked(side, labels, None, 1)[0] for side in (self._high, self._low))
        highs = self._ranked(self._high, labels, last[1], count)
        lows = self._ranked(self._low, labels, first[1], count)
        candidates = [
            *((high, last) for high in highs),
            *((first, low) for low in lows),
            # These spread the cuts over many coalitions at both ends.
            *zip(highs, lows, strict=False),
        ]
        scored = {(s[0] + t[0], s[2], t[2]) for s, t in candidates if s[1] != t[1]}
        pairs = [pair for pair in sorted(scored, reverse=True) if above is None or pair[0] > above]
        if not pairs:
            return no_cuts(len(labels))
        plus, minus = (self._table.cuts(np.array([pair[k] for pair in pairs])) for k in (1, 2))
        values = [a - b for a, b in zip(plus.values, minus.values, strict=True)]
        return Cuts(plus.members, values, minus=minus.members)

    def _ranked(
        self, side: TableDeficits, labels: Sequence[int], unlike: int | None, count: int
    ) -> list[_Scored]:
        """The deficit, label and mask of the worst coalitions whose label is not `unlike`."""
        skipped = NO_MASKS if unlike is None else self._table.settled(labels, unlike)
        masks, deficits = side.ranked(skipped, count)
        rows: Array = self._table.members(masks)
        return [
            (Fraction(deficit, side.unit), sum(compress(labels, row)), mask)
            for deficit, row, mask in zip(deficits.tolist(), rows, masks.tolist(), strict=True)
        ]

    def top(self, floor: Fraction, limit: int) -> list[Level]:
        highest, lowest = (
            self._ranked(side, [], None, 1)[0][0] for side in (self._high, self._low)
        )
        # One more than asked for, as a difference of 0 may be all coalitions with themselves.
        highs = self._high.top(floor - lowest, limit + 1)
        lows = self._low.top(floor - highest, limit + 1)
        counts: Counter[Fraction] = Counter({Fraction(0): -(2**self._table.n_players)})
        for i, high in enumerate(highs, 1):
            # Past this, the pairs before it in both lists give enough larger differences.
            for low in lows[: limit + 2 - i]:
                counts[high.epsilon + low.epsilon] += high.count * low.count
        differences = sorted((d for d in counts if counts[d] > 0 and d >= floor), reverse=True)
        return [Level(difference, counts[difference]) for difference in differences[:limit]]
