"""The lightest winning coalitions of a weighted rule, drawn from bit sets of subset sums."""

from collections.abc import Sequence

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.draws import Draws


class LightestWinners:
    """Needs one bit where a diagram needs a node. `weight` is the least weight that wins."""

    def __init__(self, weights: Sequence[int], quota: int) -> None:
        self._weights = weights
        self._order = sorted(range(len(weights)), key=lambda i: -weights[i])
        self._total = sum(weights)
        # With a high quota, the players left out are the lighter set to choose.
        self._choose_absent = self._total < 2 * quota
        width = bit_set_width(weights, quota)
        mask = (1 << width) - 1
        reachable = 1
        self._sums = []
        for player in reversed(self._order):
            self._sums.append(reachable.to_bytes(reachable.bit_length() // 8 + 2, "little"))
            if weights[player] < width:
                reachable = (reachable | reachable << weights[player]) & mask
        self._sums.reverse()
        if self._choose_absent:
            self._target = reachable.bit_length() - 1
            self.weight = self._total - self._target
        else:
            winning = reachable >> quota
            self.weight = self._target = quota + (winning & -winning).bit_length() - 1

    def draw(self, count: int, draws: Draws) -> Array:
        """Rows of members, in which every player appears about equally often."""
        need = np.full(count, self._target)
        chosen = np.empty((len(self._order), count), dtype=bool)
        left = self._total
        for player, octets in zip(self._order, self._sums, strict=True):
            weight = self._weights[player]
            # Joining with chance need / left keeps that ratio steady, on average, for the rest.
            share, whole = (need, left) if weight else (self._target, self._total)
            joins = (draws.words(count) % np.uint64(whole)).astype(np.int64) < share
            after = np.array([need, need - weight])
            sums = np.frombuffer(octets, dtype=np.uint8)
            possible = (sums.take(after >> 3, mode="clip") >> (after & 7) & 1).astype(bool)
            chosen[player] = possible[1] & (after[1] >= 0) & (joins | ~possible[0])
            need = np.where(chosen[player], after[1], need)
            left -= weight
        return ~chosen.T if self._choose_absent else chosen.T


def bit_set_width(weights: Sequence[int], quota: int) -> int:
    spare = sum(weights) - quota
    return spare + 1 if spare < quota else quota + max(weights)
