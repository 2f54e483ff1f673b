"""Listings that follow from a game's by a linear formula, such as its dual."""

from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import Array, exact_dot, exact_dtype, magnitude, subset_sums
from exactnuc._base.formula import Formula
from exactnuc._base.values import Values

_GRID_BITS = 52


def mixed(values: Values, formula: Formula) -> Values:
    """The formula's result for every coalition, as integers over one denominator."""
    if not (whole := values.cheaply_integral()):
        return _Deferred(values, formula)
    if formula == Formula(own=1):
        return whole
    dtype = exact_dtype(formula.weight(values.n_players) * magnitude(whole.raw))
    results = _everywhere(whole.raw.astype(dtype, copy=False), formula)
    return Values(results, whole.denominator * formula.over)


def _everywhere(raw: Array, formula: Formula) -> Array:
    results: Array = formula.own * raw if formula.own else formula.others * raw[::-1]
    if formula.own and formula.others:
        results += formula.others * raw[::-1]
    if formula.everyone:
        results += formula.everyone * raw[-1:]
    if formula.alone:
        alone = raw.take(1 << np.arange(len(raw).bit_length() - 1))
        results += subset_sums(formula.alone * alone, raw.dtype)
    return results


class _Deferred(Values):
    """Reading a million floats as decimals takes seconds, so only those asked for are read.

    `raw` holds the results on a grid, within 2.
    """

    def __init__(self, floats: Values, formula: Formula) -> None:
        self._floats = floats
        self._formula = formula
        self._unit = floats.common_denominator()
        grid, scale = floats.on_grid(_GRID_BITS)
        # Each term is off by less than 2, which this shift brings below 1 in all.
        shift = (2 * formula.weight(floats.n_players)).bit_length()
        self._scale = scale * formula.over / 2**shift
        super().__init__(_everywhere(grid, formula) >> shift, self._unit * formula.over)
        self._alone = self._tops([1 << i for i in range(floats.n_players)])

    def _tops(self, masks: list[int]) -> list[int]:
        return [top * (self._unit // bottom) for top, bottom in self._floats.ratios(masks)]

    def take(self, indices: Array) -> Values:
        formula, last = self._formula, len(self.raw) - 1
        results = np.full(len(indices), formula.everyone * self._tops([last])[0], dtype=object)
        for factor, masks in ((formula.own, indices), (formula.others, last - indices)):
            if factor:
                results += factor * np.array(self._tops(masks.tolist()), dtype=object)
        if formula.alone:
            members = indices[:, None] >> np.arange(self.n_players) & 1
            results += formula.alone * exact_dot(members, self._alone).astype(object)
        return Values(results, self.denominator)

    def __getitem__(self, index: int) -> Fraction:
        return self.take(np.array([index]))[0]

    def ratios(self, indices: list[int]) -> list[tuple[int, int]]:
        return [(top, self.denominator) for top in self.take(np.array(indices, np.intp)).raw]

    def negated(self) -> Values:
        return _Deferred(self._floats.negated(), self._formula)

    def as_integers(self) -> tuple[Array, int]:
        return self.take(np.arange(len(self.raw))).as_integers()

    def on_grid(self, bits: int) -> tuple[Array, Fraction]:
        # Any shift at least halves the error, which leaves room for its own.
        shift = max(0, magnitude(self.raw).bit_length() - bits)
        return self.raw >> shift, self._scale / 2**shift
