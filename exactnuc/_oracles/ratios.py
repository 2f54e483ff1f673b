"""Oracles for the concepts that divide each coalition's deficit by a number of its own."""

import math
from abc import abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import Array, exact_dtype, magnitude
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Level
from exactnuc._base.values import Values
from exactnuc._oracles.oracle import GRID_BITS, Cuts, Deficits, Oracle, on_grid, proper_labels
from exactnuc._oracles.table import SKIPPED, TableOracle

# A divisor and ε share the bits of one int64 product.
_DIVISOR_BITS = 26
_SAMPLE = 4096


class _Ratios(Deficits):
    """A ratio is above ε exactly when the deficit is above the divisor times ε."""

    payoffs: Sequence[Fraction]

    @abstractmethod
    def _beyond(self, labels: Sequence[int], level: Fraction, count: int) -> Cuts:
        """Some of the coalitions whose deficit is above their divisor times `level`."""

    @abstractmethod
    def _rising(self, labels: Sequence[int], level: Fraction | None, count: int) -> Cuts:
        """The same among positive divisors only, and with no level, any such coalitions."""

    def worst(self, labels: Sequence[int], above: Fraction | None = None, count: int = 1) -> Cuts:
        if above is not None:
            return self._beyond(labels, above, count)
        # Dinkelbach's iteration: each ratio found is the next level to beat.
        best = self._rising(labels, None, count)
        while best and (better := self._rising(labels, best.level(self.payoffs), count)):
            best = better
        return best


class PerCapitaOracle(Oracle):
    """A deficit less |S|·ε is the plain deficit once ε is added to every payoff."""

    def __init__(self, plain: Oracle) -> None:
        self.plain = plain

    @property
    def scale(self) -> Fraction:  # type: ignore[override]
        return self.plain.scale

    def propose(self, point: Array, hashes: Array, count: int) -> Cuts:
        """The caller has added its estimate of ε to the point."""
        return self.plain.propose(point, hashes, count)

    def at(self, payoffs: Sequence[Fraction]) -> Deficits:
        return _PerCapita(self.plain, payoffs)

    def listing(self) -> Values | None:
        return self.plain.listing()


class _PerCapita(_Ratios):
    def __init__(self, plain: Oracle, payoffs: Sequence[Fraction]) -> None:
        self._plain = plain
        self.payoffs = payoffs

    def _raised(self, step: Fraction) -> Deficits:
        return self._plain.at([payoff + step for payoff in self.payoffs])

    def _beyond(self, labels: Sequence[int], level: Fraction, count: int) -> Cuts:
        return self._rising(labels, level, count)

    def _rising(self, labels: Sequence[int], level: Fraction | None, count: int) -> Cuts:
        above = None if level is None else Fraction(0)
        cuts = self._raised(level or Fraction(0)).worst(labels, above, count)
        return replace(cuts, divisors=cuts.members.sum(axis=1).tolist())

    def top(self, floor: Fraction, limit: int) -> list[Level]:
        n = len(self.payoffs)
        # A ratio shows as one deficit for each size, so this many deficits hold enough ratios.
        most = n * (limit + 2)
        while True:
            # A little less for each member writes the size into the deficit's last digit.
            unit = math.lcm(as_integers([*self.payoffs, floor])[1], self._plain.denominator())
            counted = self._raised(floor - Fraction(1, unit * (n + 1))).top(Fraction(0), most)
            counts: Counter[Fraction] = Counter()
            for deficit, count in counted:
                excess, size = divmod(int(deficit * unit * (n + 1)), n + 1)
                if 0 < size < n:
                    counts[floor + Fraction(excess, unit * size)] += count
            levels = _highest(counts, limit)
            if len(counted) < most:
                return levels
            floor = levels[-1].epsilon


class RatioOracle(Oracle):
    """A listing of whole values, each with a divisor of 0 or more over the same denominator."""

    def __init__(self, plain: TableOracle, divisors: Values) -> None:
        self.plain = plain
        self.scale = plain.scale
        self.divisor_unit = divisors.denominator
        self.divisors = divisors
        fine, scale = divisors.on_grid(GRID_BITS)
        # Only a divisor that is this low on the grid can be 0 or less.
        lowest = int(fine.argmin())
        low = np.flatnonzero(fine <= 2) if fine[lowest] >= -2 else np.array([lowest])
        exact = divisors.take(low).raw
        self.negative_mask = int(low[exact.argmin()]) if (exact < 0).any() else None
        self.bound_masks = low[exact == 0]
        shift = max(0, magnitude(fine).bit_length() - _DIVISOR_BITS)
        self.coarse, self.coarse_scale = (fine >> shift).reshape(plain.grid.shape), scale / 2**shift

    def at(self, payoffs: Sequence[Fraction]) -> Deficits:
        return _ListedRatios(self, payoffs)

    def undivided(self) -> Oracle:
        return self.plain

    def lone_divisors(self) -> list[int]:
        return list(self.divisors.take(1 << np.arange(self.plain.n_players)).raw.tolist())


class _ListedRatios(_Ratios):
    """Rounded integers with a known error pick out the candidates, and exact numbers test them."""

    def __init__(self, oracle: RatioOracle, payoffs: Sequence[Fraction]) -> None:
        self._oracle = oracle
        self._deficits = oracle.plain.at(payoffs)
        self.payoffs = payoffs
        self._proper = proper_labels(len(payoffs), pairs=False)

    def _beyond(self, labels: Sequence[int], level: Fraction, count: int) -> Cuts:
        return self._over(level, self._oracle.plain.settled(labels), count)

    def _rising(self, labels: Sequence[int], level: Fraction | None, count: int) -> Cuts:
        skipped = self._with(labels, self._oracle.bound_masks)
        if level is not None:
            return self._over(level, skipped, count)
        cells = self._rounded(Fraction(0), skipped)[0]
        return self._cuts(self._oracle.plain.row_leaders(cells, 0, count))

    def held(self) -> Array:
        cells, masks = self._deficits.rounded, self._oracle.bound_masks
        masks = masks[(cells.take(masks) >= -self._deficits.error) & (masks % (cells.size - 1) > 0)]
        return self._oracle.plain.members(masks[self._deficits.exact(masks) == 0])

    def top(self, floor: Fraction, limit: int) -> list[Level]:
        skipped = self._with(self._proper, self._oracle.bound_masks)
        while True:
            cells, error = self._rounded(floor, skipped)
            masks = np.flatnonzero(cells >= -error)
            if masks.size <= _SAMPLE:
                break
            # The ratios in a sample are real ones, so the floor may rise to the last that counts.
            sampled = self._counted(masks[:: masks.size // _SAMPLE + 1], floor, limit)
            if len(sampled) < limit or sampled[-1].epsilon == floor:
                break
            floor = sampled[-1].epsilon
        return self._counted(masks, floor, limit)

    def _with(self, labels: Sequence[int], masks: Array) -> Array:
        return np.concatenate([self._oracle.plain.settled(labels), masks])

    def _counted(self, masks: Array, floor: Fraction, limit: int) -> list[Level]:
        deficits, divisors = self._deficits.exact(masks), self._oracle.divisors.take(masks).raw
        factor = self._deficits.unit // self._oracle.divisor_unit
        counts: Counter[Fraction] = Counter()
        pairs = Counter(zip(deficits.tolist(), divisors.tolist(), strict=True))
        for (deficit, divisor), count in pairs.items():
            counts[Fraction(deficit, divisor * factor)] += count
        return [level for level in _highest(counts, limit) if level.epsilon >= floor]

    def _over(self, level: Fraction, skipped: Array, count: int) -> Cuts:
        cells, error = self._rounded(level, skipped)
        leaders = self._oracle.plain.row_leaders(cells, 0, count)
        found = self._violating(leaders, level)
        if not found.size:
            found = self._violating(np.flatnonzero(cells >= -error), level)[:count]
        return self._cuts(found)

    def _rounded(self, level: Fraction, skipped: Array) -> tuple[Array, int]:
        """Each deficit less its divisor times the level, and how far that may be off."""
        oracle, deficits = self._oracle, self._deficits
        rate = on_grid(level, deficits.scale / oracle.coarse_scale)
        shift = max(0, abs(rate).bit_length() + _DIVISOR_BITS - 59)
        rate >>= shift
        cells = oracle.coarse * -rate
        cells += deficits.rounded >> min(shift, 63) if shift else deficits.rounded
        cells.put(skipped, SKIPPED)
        error = deficits.error + 2 + 2**_DIVISOR_BITS + 2 * (abs(rate) + 1)
        return cells, error

    def _violating(self, masks: Array, level: Fraction) -> Array:
        deficits, divisors = self._deficits.exact(masks), self._oracle.divisors.take(masks).raw
        left = level.denominator
        right = level.numerator * (self._deficits.unit // self._oracle.divisor_unit)
        dtype = exact_dtype(
            (magnitude(deficits) + 1) * left + (magnitude(divisors) + 1) * (abs(right) + 1)
        )
        violating: Array = masks[deficits.astype(dtype) * left > divisors.astype(dtype) * right]
        return violating

    def _cuts(self, masks: Array) -> Cuts:
        oracle = self._oracle
        divisors = oracle.divisors.take(masks).raw.tolist()
        return replace(oracle.plain.cuts(masks), divisors=divisors, unit=oracle.divisor_unit)


def _highest(counts: Counter[Fraction], limit: int) -> list[Level]:
    return [Level(ratio, counts[ratio]) for ratio in sorted(counts, reverse=True)[:limit]]
