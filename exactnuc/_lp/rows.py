"""An LP's inequalities, and the search for one that a point violates."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from operator import mul

import numpy as np
from flint import fmpq

from exactnuc._base.arrays import Array, exact_dot
from exactnuc._lp.basis import Row, Vertex

# With heavier rows than this, rounding the point would blur every slack.
_MOST_WEIGHT = 2**24
# So few rows are tested exactly in less time than NumPy takes to start.
_FEW_ROWS = 12


@dataclass(eq=False, slots=True)
class Rows:
    """Row k is matrix[k]·z >= b, and its number is numbers[k].

    `bounds` gives each b, by row number, as a numerator and a positive denominator. grid[k] is
    within 2 of b times `scale`, and below 2**61 in size. No row's entries add up, in absolute
    value, to more than `weight`.
    """

    matrix: Array
    numbers: Sequence[int]
    bounds: Callable[[list[int]], list[tuple[int, int]]]
    grid: Array
    scale: Fraction
    weight: int
    _few: list[tuple[list[int], tuple[int, int]]] = field(default_factory=list, init=False)

    def row(self, k: int) -> Row:
        number = self.numbers[k]
        return Row(number, self.matrix[k].tolist(), fmpq(*self.bounds([number])[0]))

    def slacks(self, places: list[int], vertex: Vertex) -> list[tuple[int, int]]:
        """Exactly a·z - b for these rows, times z's denominator, each as a ratio."""
        products = exact_dot(self.matrix.take(places, axis=0), vertex.tops).tolist()
        bounds = zip(products, self.bounds([self.numbers[k] for k in places]), strict=True)
        return [(p * bottom - top * vertex.bottom, bottom) for p, (top, bottom) in bounds]

    def violated(self, vertex: Vertex, tight: int) -> Row | None:
        """About the most violated row. At least `tight` rows are known to hold with equality.

        Rounded integers with a known error settle most rows, and exact numbers the rest.
        """
        if len(self.numbers) <= _FEW_ROWS:
            return self._worst_of_few(vertex)
        if self.weight > _MOST_WEIGHT:
            doubtful = list(range(len(self.numbers)))
        else:
            rounded, error = self._rounded_slacks(vertex), self.weight + 3
            least = int(rounded.argmin())
            if rounded.item(least) < -error:
                return self.row(least)
            doubtful = (rounded <= error).nonzero()[0].tolist()
            if len(doubtful) == tight:
                return None
        slacks = [top // bottom for top, bottom in self.slacks(doubtful, vertex)]
        worst = min(slacks, default=0)
        return self.row(doubtful[slacks.index(worst)]) if worst < 0 else None

    def _worst_of_few(self, vertex: Vertex) -> Row | None:
        if not self._few:
            self._few += zip(self.matrix.tolist(), self.bounds([*self.numbers]), strict=True)
        point, scale = vertex
        worst, found = 0, None
        for k, (vector, (top, bottom)) in enumerate(self._few):
            if (slack := sum(map(mul, vector, point)) + -top * scale // bottom) < worst:
                worst, found = slack, k
        if found is None:
            return None
        vector, bound = self._few[found]
        return Row(self.numbers[found], vector, fmpq(*bound))

    def _rounded_slacks(self, vertex: Vertex) -> Array:
        up, down = self.scale.as_integer_ratio()
        down *= vertex.bottom
        point, grid = [top * up // down for top in vertex.tops], self.grid
        shift = (max(map(abs, point)) * (self.weight + 1)).bit_length() - 61
        if shift > 0:
            point, grid = [entry >> shift for entry in point], grid >> min(shift, 63)
        rounded: Array = self.matrix.dot(np.array(point, np.int64)) - grid
        return rounded


def row_weight(matrix: Array) -> int:
    """A bound for `Rows.weight`."""
    return sum(map(int, abs(matrix).max(axis=0, initial=0)))
