"""The oracle of a bankruptcy game, for claims of any size.

A deficit is the larger of -x(S) and (claims - x)(S) - shortfall. Each is additive, so neither needs
a table of claim sums.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import Array, exact_dot
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Level
from exactnuc._oracles.oracle import Cuts, Deficits, Oracle, grid_scale, on_grid

_STATE_BYTES = 500


class BankruptcyOracle(Oracle):
    def __init__(self, estate: Fraction, claims: Sequence[Fraction], monitor: Monitor) -> None:
        self.scale = grid_scale(estate)
        self._figures = [*claims, estate]
        self._monitor = monitor

    def propose(self, point: Array, hashes: Array, count: int) -> Cuts:
        deficits = self.at([entry / self.scale for entry in point.tolist()])
        return deficits.highest(hashes.tolist(), None, count, 2 ** (8 * hashes.itemsize))

    def at(self, payoffs: Sequence[Fraction]) -> "_BankruptcyDeficits":
        return _BankruptcyDeficits(self._figures, payoffs, self._monitor)

    def denominator(self) -> int:
        return as_integers(self._figures)[1]


@dataclass(frozen=True)
class _Piece:
    """An additive function: what each player adds to it, and its largest value."""

    gains: list[int]
    top: int

    @classmethod
    def of(cls, constant: int, gains: list[int]) -> "_Piece":
        return cls(gains, constant + sum(gain for gain in gains if gain > 0))


class _BankruptcyDeficits(Deficits):
    def __init__(
        self, figures: list[Fraction], payoffs: Sequence[Fraction], monitor: Monitor
    ) -> None:
        n = len(payoffs)
        numbers, self._unit = as_integers([*payoffs, *figures])
        paid, self._claims = numbers[:n], numbers[n:-1]
        self._shortfall = sum(self._claims) - numbers[-1]
        self._pieces = (
            _Piece.of(0, [-x for x in paid]),
            _Piece.of(-self._shortfall, [c - x for c, x in zip(self._claims, paid, strict=True)]),
        )
        self._monitor = monitor

    def worst(self, labels: Sequence[int], above: Fraction | None = None, count: int = 1) -> Cuts:
        return self.highest(labels, above, count, None)

    def highest(
        self, labels: Sequence[int], above: Fraction | None, count: int, modulus: int | None
    ) -> Cuts:
        """A piece's best coalition with a non-zero label is its best of all, or one player off."""
        found: list[tuple[int, int, int]] = []
        for p, piece in enumerate(self._pieces):
            label = sum(r for r, gain in zip(labels, piece.gains, strict=True) if gain > 0)
            moves = [(0, 0, -1)]
            moves += [
                (abs(g), -labels[i] if g > 0 else labels[i], i) for i, g in enumerate(piece.gains)
            ]
            for loss, change, player in moves:
                if (label + change) % modulus if modulus else label + change:
                    found.append((piece.top - loss, p, player))
        if above is not None:
            bar = on_grid(above, self._unit)
            found = [entry for entry in found if entry[0] > bar]
        found = sorted(found, reverse=True)[:count]
        best = np.array([[gain > 0 for gain in piece.gains] for piece in self._pieces])
        members = best[[p for _, p, _ in found]]
        for row, (_, _, player) in zip(members, found, strict=True):
            if player >= 0:
                row[player] ^= True
        claimed = exact_dot(members.astype(np.int64), self._claims).tolist()
        return Cuts(members, [Fraction(max(0, c - self._shortfall), self._unit) for c in claimed])

    def top(self, floor: Fraction, limit: int) -> list[Level]:
        # A state holds what each piece can still reach. The larger is some coalition's deficit,
        # and anything below the floor is as good as `gone`, which merges the states.
        least = math.ceil(floor * self._unit)
        first, second = self._pieces
        states = {(first.top, second.top): 1}
        for one, other in zip(first.gains, second.gains, strict=True):
            self._monitor.require(len(states) * _STATE_BYTES, "the states of the count")
            losses = ((max(one, 0), max(other, 0)), (max(-one, 0), max(-other, 0)))
            moved = [(a - p, b - q, count) for (a, b), count in states.items() for p, q in losses]
            distinct = sorted({max(a, b) for a, b, _ in moved}, reverse=True)
            if len(distinct) > limit:
                least = max(least, distinct[limit - 1])
            gone = least - 1
            states = defaultdict(int)
            for a, b, count in moved:
                if max(a, b) > gone:
                    states[max(a, gone), max(b, gone)] += count
        counts: dict[int, int] = defaultdict(int)
        for pair, count in states.items():
            counts[max(pair)] += count
        return [Level(Fraction(d, self._unit), counts[d]) for d in sorted(counts, reverse=True)]
