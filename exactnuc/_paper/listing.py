"""The counting procedure for a table, which has no structure to use: list every deficit."""

from dataclasses import dataclass

import numpy as np
from flint import fmpq

from exactnuc._base.arrays import (
    Array,
    bytes_each,
    distinct_sorted,
    exact_dtype,
    magnitude,
    subset_sums,
)
from exactnuc._base.monitor import Monitor
from exactnuc._base.values import Values
from exactnuc._paper.constraints import Coalition, Payoffs
from exactnuc._paper.counting import Rank, whole_numbers

_SUGGESTIONS = 48
# The values, the deficits under two payoff vectors, and a sum in the making.
_COPIES = 4


class ListingCounter:
    """P for a table."""

    def __init__(self, values: Values, sign: int, monitor: Monitor) -> None:
        self.order = range(values.n_players)
        self._monitor = monitor
        self._sign = sign
        self._values, self._denominator = values.as_integers()
        self._largest = max(magnitude(self._values), 1)

    def tally(self, payoffs: Payoffs, depth: int) -> "Listing":
        whole, scale = whole_numbers(payoffs, self._denominator)
        factor = scale // self._denominator
        reach = sum(map(abs, whole)) + self._largest * factor
        size = _COPIES * len(self._values) * max(8, bytes_each(reach))
        self._monitor.require(size, "the deficits of every coalition")
        deficits = self._values.astype(exact_dtype(reach))
        deficits *= self._sign * factor
        deficits -= subset_sums(whole, deficits.dtype)
        leaders = _leaders(deficits, reach, depth)
        ranked = distinct_sorted(deficits[leaders])[::-1][:depth]
        on_top = leaders[deficits[leaders] >= ranked[-1]]
        everyone = Listed(on_top, deficits[on_top], scale, 0)
        levels = [fmpq(deficit, scale) for deficit in ranked.tolist()]
        top = [Rank(level, everyone.count(level)) for level in levels]
        return Listing(top, everyone, deficits, leaders)


def _leaders(deficits: Array, reach: int, depth: int) -> Array:
    """The masks of all coalitions with the top `depth` deficits, and of some that come next."""
    # Dropping low bits keeps the order but for ties, so a cut between distinct results is exact.
    shift = max(0, reach.bit_length() - 63)
    coarse = (deficits >> shift).astype(np.int64) if shift else deficits
    wanted = depth + 4 * _SUGGESTIONS
    while wanted < len(coarse):
        masks: Array = np.flatnonzero(coarse >= np.partition(coarse, -wanted)[-wanted])
        if len(distinct_sorted(coarse[masks])) >= depth:
            return masks
        wanted = 4 * len(masks)
    return np.arange(len(coarse))


@dataclass(frozen=True, eq=False)
class Listed:
    """Those coalitions of a family that have a top deficit, as bit masks."""

    masks: Array
    deficits: Array
    scale: int
    next_player: int

    def count(self, deficit: fmpq) -> int:
        wanted = deficit * self.scale
        return int(np.count_nonzero(self.deficits == int(wanted.p))) if wanted.q == 1 else 0

    def split(self) -> tuple["Listed", "Listed"]:
        joins = (self.masks >> self.next_player & 1).astype(bool)
        return self._only(~joins), self._only(joins)

    def _only(self, chosen: Array) -> "Listed":
        return Listed(self.masks[chosen], self.deficits[chosen], self.scale, self.next_player + 1)


@dataclass(frozen=True, eq=False)
class Listing:
    """Every coalition's deficit, times a common denominator, by bit mask."""

    top: list[Rank]
    everyone: Listed
    deficits: Array
    leaders: Array

    def suggest(self, found: Coalition, low: fmpq) -> list[Coalition]:
        """The coalitions that come next after `found`, in order of deficit."""
        deficits = self.deficits[self.leaders]
        kept = deficits <= self.deficits[sum(1 << i for i in found)]
        kept &= deficits > int((low * self.everyone.scale).floor())
        masks = self.leaders[kept][np.argsort(deficits[kept], kind="stable")[-_SUGGESTIONS:]]
        return [tuple(i for i in range(m.bit_length()) if m >> i & 1) for m in masks.tolist()]
