"""The oracle of a table. A mask splits into a row and a column, so sums are outer sums."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import Array, distinct_sorted, exact_dtype, magnitude, subset_sums
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Level
from exactnuc._base.values import Values
from exactnuc._oracles.oracle import GRID_BITS, POINT_BITS, Cuts, Deficits, Oracle, on_grid

_ROW_BITS = 10
_SKIPPED = -(2**62)
_CELL_BYTES = 48


class TableOracle(Oracle):
    def __init__(self, values: Values, sign: int, monitor: Monitor) -> None:
        monitor.require(_CELL_BYTES << values.n_players, "sweeping the table")
        self.values = values
        self.sign = sign
        self.n_players = values.n_players
        self.column_bits = max(values.n_players - _ROW_BITS, values.n_players // 4)
        grid, self.scale = self.values.on_grid(GRID_BITS)
        self.grid = (grid if sign > 0 else -grid).reshape(-1, 1 << self.column_bits)
        self._unsettled: tuple[bytes, Array] | None = None
        self._scratch = np.empty_like(self.grid)

    def propose(self, point: Array, hashes: Array, count: int) -> Cuts:
        if self._unsettled is None or self._unsettled[0] != hashes.tobytes():
            rows, columns = self.halves(hashes, hashes.dtype)
            settled = rows[:, None] == -columns
            self._unsettled = hashes.tobytes(), np.where(settled, _SKIPPED, self.grid)
        rows, columns = self.halves(point, point.dtype)
        np.subtract(self._unsettled[1], columns, out=self._scratch)
        return self.cuts(self.row_leaders(self._scratch, rows, count))

    def at(self, payoffs: Sequence[Fraction]) -> Deficits:
        return _TableDeficits(self, payoffs)

    def halves(self, terms: Sequence[int] | Array, dtype: np.dtype) -> tuple[Array, Array]:
        """The sums of the terms over each row's players, and over each column's."""
        split = self.column_bits
        return subset_sums(terms[split:], dtype), subset_sums(terms[:split], dtype)

    def row_leaders(self, cells: Array, less: Array | int, count: int) -> Array:
        """The masks of the best cell in each of the best rows, once `less` is taken from those."""
        masks = cells.argmax(axis=1) + np.arange(0, cells.size, cells.shape[1])
        best = cells.take(masks)
        ranked = (less - best).argsort(kind="stable")[:count]
        leaders: Array = masks[ranked[best[ranked] > _SKIPPED // 2]]
        return leaders

    def cuts(self, masks: Array) -> Cuts:
        members = (masks[:, None] >> np.arange(self.n_players) & 1).astype(bool)
        values = [self.values[mask] for mask in masks.tolist()]
        return Cuts(members, values if self.sign > 0 else [-value for value in values])


class _TableDeficits(Deficits):
    """Rounded integers with a known error pick out the candidates, and exact numbers rank them."""

    def __init__(self, oracle: TableOracle, payoffs: Sequence[Fraction]) -> None:
        self._oracle = oracle
        size = on_grid(sum(map(abs, payoffs), Fraction(0)), oracle.scale)
        shift = max(0, size.bit_length() + 1 - POINT_BITS)
        self._scale = oracle.scale / 2**shift
        rows, columns = oracle.halves(
            [on_grid(payoff, self._scale) for payoff in payoffs], np.dtype(np.int64)
        )
        self._rounded = (oracle.grid >> min(shift, 63)) - columns
        self._rounded -= rows[:, None]
        # A value is within 2 of its grid point, and each payoff and each threshold within 1.
        self._error = len(payoffs) + 3
        numbers, self._unit = as_integers([*payoffs, Fraction(1, oracle.values.denominator)])
        self._paid = oracle.halves(numbers[:-1], exact_dtype(sum(map(abs, numbers))))

    def worst(self, labels: Sequence[int], above: Fraction | None = None, count: int = 1) -> Cuts:
        oracle = self._oracle
        rows, columns = oracle.halves(labels, exact_dtype(sum(map(abs, labels))))
        if rows.dtype.hasobject:
            # Numbering the distinct sums lets the whole table be compared as machine integers.
            _, numbers = np.unique(np.concatenate([rows, -columns]), return_inverse=True)
            rows, columns = numbers[: rows.size], -numbers[rows.size :]
        cells = np.where(rows[:, None] == -columns, _SKIPPED, self._rounded)
        leaders = oracle.row_leaders(cells, 0, count)
        if not leaders.size:
            return oracle.cuts(leaders)
        near = np.flatnonzero(cells >= int(cells.take(leaders[0])) - 2 * self._error)
        masks = distinct_sorted(np.concatenate([near, leaders]))
        deficits = self._exact(masks)
        ranked = (-deficits).argsort(kind="stable")[:count]
        if above is not None:
            ranked = ranked[deficits[ranked].astype(object) > above * self._unit]
        return oracle.cuts(masks[ranked])

    def top(self, floor: Fraction, limit: int) -> list[Level]:
        least = max(_SKIPPED, min(on_grid(floor, self._scale) - self._error, -_SKIPPED))
        distinct = distinct_sorted(self._rounded[self._rounded >= least])
        # Rounded deficits more than two errors apart stand for different exact ones.
        end = distinct.size
        for _ in range(limit):
            if not end:
                break
            least = int(distinct[end - 1]) - 2 * self._error
            end = int(np.searchsorted(distinct, least))
        counts = Counter(self._exact(np.flatnonzero(self._rounded >= least)).tolist())
        levels = (
            Level(Fraction(d, self._unit), counts[d]) for d in sorted(counts)[: -limit - 1 : -1]
        )
        return [level for level in levels if level.epsilon >= floor]

    def _exact(self, masks: Array) -> Array:
        """The deficits times the unit: integers, or Fractions if the table holds such."""
        oracle = self._oracle
        rows, columns = np.divmod(masks, 1 << oracle.column_bits)
        paid = self._paid[0].take(rows) + self._paid[1].take(columns)
        values = oracle.values.take(masks)
        factor = oracle.sign * self._unit // values.denominator
        if values.integral:
            dtype = exact_dtype((magnitude(values.raw) + 1) * abs(factor) + magnitude(paid))
            deficits: Array = values.raw.astype(dtype) * factor - paid.astype(dtype)
            return deficits
        worth = np.array([values[k] * factor for k in range(masks.size)], dtype=object)
        worth -= paid.astype(object)
        return worth
