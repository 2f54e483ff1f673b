"""The oracle of a table. A mask splits into a row and a column, so sums are outer sums."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from exactnuc._base.arrays import Array, distinct_sorted, exact_dtype, magnitude, subset_sums
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Level
from exactnuc._base.values import Values
from exactnuc._oracles.oracle import GRID_BITS, POINT_BITS, Cuts, Deficits, Oracle, on_grid

_ROW_BITS = 10
SKIPPED = -(2**62)
NO_MASKS = np.zeros(0, dtype=np.intp)
_CELL_BYTES = 48
# So few coalitions are counted sooner than they are narrowed down.
_FEW_CELLS = 16


class TableOracle(Oracle):
    """Prepares nothing in advance, as a small game's solve asks only for the listing."""

    def __init__(self, values: Values, monitor: Monitor, copies: int = 1) -> None:
        self.values = values
        self.n_players = values.n_players
        monitor.require(copies * _CELL_BYTES << self.n_players, "sweeping the table")
        self.column_bits = max(self.n_players - _ROW_BITS, self.n_players // 4)
        self._settled: tuple[tuple[int, ...], Array] = (), NO_MASKS
        self._unsettled: tuple[bytes, Array, Array] | None = None

    @cached_property
    def _on_grid(self) -> tuple[Array, Fraction]:
        grid, scale = self.values.on_grid(GRID_BITS)
        return grid.reshape(-1, 1 << self.column_bits), scale

    @property
    def grid(self) -> Array:
        return self._on_grid[0]

    @property
    def scale(self) -> Fraction:  # type: ignore[override]
        return self._on_grid[1]

    def listing(self) -> Values:
        return self.values

    def denominator(self) -> int:
        return self.values.common_denominator()

    def propose(self, point: Array, hashes: Array, count: int) -> Cuts:
        if self._unsettled is None or self._unsettled[0] != hashes.tobytes():
            rows, columns = self.halves(hashes, hashes.dtype)
            settled = rows[:, None] == -columns
            scratch = self._unsettled[2] if self._unsettled else np.empty_like(self.grid)
            self._unsettled = hashes.tobytes(), np.where(settled, SKIPPED, self.grid), scratch
        rows, columns = self.halves(point, point.dtype)
        cells = np.subtract(self._unsettled[1], columns, out=self._unsettled[2])
        return self.cuts(self.row_leaders(cells, rows, count))

    def at(self, payoffs: Sequence[Fraction]) -> "TableDeficits":
        return TableDeficits(self, payoffs)

    def halves(self, terms: Sequence[int] | Array, dtype: np.dtype) -> tuple[Array, Array]:
        """The sums of the terms over each row's players, and over each column's."""
        split = self.column_bits
        return subset_sums(terms[split:], dtype), subset_sums(terms[:split], dtype)

    def row_leaders(self, cells: Array, less: Array | int, count: int) -> Array:
        """The masks of the best cell in each of the best rows, once `less` is taken from those."""
        masks = cells.argmax(axis=1) + np.arange(0, cells.size, cells.shape[1])
        best = cells.take(masks)
        ranked = (less - best).argsort(kind="stable")[:count]
        leaders: Array = masks[ranked[best[ranked] > SKIPPED // 2]]
        return leaders

    def settled(self, labels: Sequence[int], label: int = 0) -> Array:
        """The masks of the coalitions that have this label. A round asks for the same each time."""
        if self._settled[0] != (key := (*labels, label)):
            self._settled = key, np.flatnonzero(self._has_label(labels, label))
        return self._settled[1]

    def _has_label(self, labels: Sequence[int], label: int) -> Array:
        rows, columns = self.halves(labels, exact_dtype(sum(map(abs, labels)) + abs(label)))
        columns = label - columns
        if rows.dtype.hasobject:
            # Numbering the distinct sums lets the whole table be compared as machine integers.
            _, numbers = np.unique(np.concatenate([rows, columns]), return_inverse=True)
            rows, columns = numbers[: rows.size], numbers[rows.size :]
        settled: Array = rows[:, None] == columns
        return settled

    def members(self, masks: Array) -> Array:
        return (masks[:, None] >> np.arange(self.n_players) & 1).astype(bool)

    def cuts(self, masks: Array) -> Cuts:
        values = [Fraction(*ratio) for ratio in self.values.ratios(masks.tolist())]
        return Cuts(self.members(masks), values)


class TableDeficits(Deficits):
    """Rounded integers with a known error pick out the candidates, and exact numbers rank them."""

    def __init__(self, oracle: TableOracle, payoffs: Sequence[Fraction]) -> None:
        self._oracle = oracle
        numbers, self.unit = as_integers([*payoffs, Fraction(1, oracle.values.denominator)])
        self._payoffs = numbers[:-1]
        self._size = sum(map(abs, self._payoffs))
        self._paid = oracle.halves(self._payoffs, exact_dtype(self._size))
        # A value is within 2 of its grid point, and each payoff and each threshold within 1.
        self.error = len(payoffs) + 3

    @cached_property
    def _shift(self) -> int:
        size = on_grid(Fraction(self._size, self.unit), self._oracle.scale)
        return max(0, size.bit_length() + 1 - POINT_BITS)

    @property
    def scale(self) -> Fraction:
        return self._oracle.scale / (1 << self._shift)

    @cached_property
    def rounded(self) -> Array:
        """Every deficit times `scale`, within `error`."""
        oracle, shift = self._oracle, self._shift
        up, down = oracle.scale.numerator, oracle.scale.denominator * self.unit << shift
        rows, columns = oracle.halves([x * up // down for x in self._payoffs], np.dtype(np.int64))
        rounded: Array = (oracle.grid >> min(shift, 63) if shift else oracle.grid) - columns
        rounded -= rows[:, None]
        return rounded

    def worst(self, labels: Sequence[int], above: Fraction | None = None, count: int = 1) -> Cuts:
        masks, deficits = self.ranked(self._oracle.settled(labels), count)
        if above is not None:
            masks = masks[deficits.astype(object) * above.denominator > above.numerator * self.unit]
        return self._oracle.cuts(masks)

    def ranked(self, skipped: Array, count: int) -> tuple[Array, Array]:
        """Masks of high deficit but for those skipped, the highest first, and `exact` of them."""
        cells = self.rounded
        kept = cells.take(skipped)
        # Skipped cells are usually few, so blanking them for a moment is quicker than a copy.
        cells.put(skipped, SKIPPED)
        try:
            leaders = self._oracle.row_leaders(cells, 0, len(cells))
            if not leaders.size:
                return leaders, leaders
            best = cells.take(leaders)
            least = int(best[0]) - 2 * self.error
            rows = leaders[best >= least] >> self._oracle.column_bits
            which, columns = (cells.take(rows, axis=0) >= least).nonzero()
        finally:
            cells.put(skipped, kept)
        near = rows[which] << self._oracle.column_bits | columns
        masks = distinct_sorted(np.concatenate([near, leaders[:count]]))
        deficits = self.exact(masks)
        ranked = (-deficits).argsort(kind="stable")[:count]
        return masks[ranked], deficits[ranked]

    def top(self, floor: Fraction, limit: int) -> list[Level]:
        cells = len(self._oracle.values.raw)
        masks = np.arange(cells) if cells <= _FEW_CELLS else self._near_the_top(floor, limit)
        least, bottom = floor.numerator * self.unit, floor.denominator
        counts = Counter([d for d in self.exact(masks).tolist() if d * bottom >= least])
        return [Level(Fraction(d, self.unit), counts[d]) for d in sorted(counts)[: -limit - 1 : -1]]

    def _near_the_top(self, floor: Fraction, limit: int) -> Array:
        least = max(SKIPPED, min(on_grid(floor, self.scale) - self.error, -SKIPPED))
        distinct = distinct_sorted(self.rounded[self.rounded >= least])
        # Rounded deficits more than two errors apart stand for different exact ones.
        end = distinct.size
        for _ in range(limit):
            if not end:
                break
            least = int(distinct[end - 1]) - 2 * self.error
            end = int(np.searchsorted(distinct, least))
        return np.flatnonzero(self.rounded >= least)

    def exact(self, masks: Array) -> Array:
        """The deficits times the unit: integers, or Fractions if the table holds such."""
        oracle = self._oracle
        rows, columns = np.divmod(masks, 1 << oracle.column_bits)
        paid = self._paid[0].take(rows) + self._paid[1].take(columns)
        values = oracle.values.take(masks)
        factor = self.unit // values.denominator
        if values.integral:
            dtype = exact_dtype((magnitude(values.raw) + 1) * abs(factor) + magnitude(paid))
            deficits: Array = values.raw.astype(dtype) * factor - paid.astype(dtype)
            return deficits
        ratios = values.ratios(list(range(masks.size)))
        worth = np.array([Fraction(top * factor, bottom) for top, bottom in ratios], dtype=object)
        worth -= paid.astype(object)
        return worth
