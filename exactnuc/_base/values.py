"""Millions of exact values, held in one array."""

import math
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from exactnuc._base.arrays import Array, bytes_each, exact_dtype, magnitude
from exactnuc._base.errors import ExactnucError
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import common_denominator, json_number, to_ratio

_SHARED_DENOMINATOR_BITS = 256
_FEW_FLOATS = 1024


@dataclass(eq=False, slots=True)
class Values:
    """Entry k is raw[k] / denominator.

    `raw` holds integers where a short common denominator exists. Otherwise it holds Fractions, or
    floats that stand for the decimals they print as, and is converted only where it is looked at.
    """

    raw: Array
    denominator: int
    integral: bool = True

    @property
    def n_players(self) -> int:
        return len(self.raw).bit_length() - 1

    def __getitem__(self, index: int) -> Fraction:
        entry = self.raw.item(index)
        if not self.integral:
            return Fraction(*_ratio(entry))
        return Fraction(entry) if self.denominator == 1 else Fraction(entry, self.denominator)

    def ratios(self, indices: list[int]) -> list[tuple[int, int]]:
        """These entries as numerators and denominators, not always in lowest terms."""
        entries = map(self.raw.item, indices)
        return (
            [(x, self.denominator) for x in entries] if self.integral else [*map(_ratio, entries)]
        )

    def take(self, indices: Array) -> "Values":
        return Values(self.raw[indices], self.denominator, self.integral)

    def negated(self) -> "Values":
        return Values(-self.raw, self.denominator, self.integral)

    def cheaply_integral(self) -> "Values | None":
        """The same over one denominator, unless that means reading many long floats."""
        if self.integral:
            return self
        if self.raw.dtype.hasobject or len(self.raw) <= _FEW_FLOATS:
            return Values(*self._parsed())
        short = _short_decimals(self.raw)
        return short and Values(*short)

    def as_integers(self) -> tuple[Array, int]:
        """Numerators over one denominator."""
        whole = self.cheaply_integral()
        return (whole.raw, whole.denominator) if whole else self._parsed()

    def _parsed(self) -> tuple[Array, int]:
        ratios = [*map(_ratio, self.raw.tolist())]
        common = common_denominator(bottom for _, bottom in ratios)
        return _over(ratios, common), common

    def common_denominator(self) -> int:
        """Not always the least. A float prints with at most 17 digits."""
        if whole := self.cheaply_integral():
            return whole.denominator
        least = float(np.abs(self.raw[self.raw != 0]).min())
        return int(10 ** max(0, 16 - Decimal(repr(least)).adjusted()))

    def on_grid(self, bits: int) -> tuple[Array, Fraction]:
        """A scale, and int64s below 2**bits that are within 2 of each value times that scale."""
        if self.integral:
            shift = bits - magnitude(self.raw).bit_length()
            grid = self.raw << shift if shift >= 0 else self.raw >> -shift
        elif self.raw.dtype.hasobject:
            largest = np.abs(self.raw).max()
            shift = bits - 1 - largest.numerator.bit_length() + largest.denominator.bit_length()
            grid = self.raw * Fraction(2) ** shift // 1
        else:
            # Scaling by a power of two is exact, and a float is within one unit in its last
            # place of the decimal that it prints as. For subnormals that unit is 2**-1074.
            shift = min(min(bits, 53) - math.frexp(np.abs(self.raw).max())[1], 1074)
            grid = np.floor(np.ldexp(self.raw, shift))
        return grid.astype(np.int64, copy=False), _scale(self.denominator, shift)

    def to_json(self) -> list[int | str]:
        if self.integral and self.denominator == 1 and magnitude(self.raw) < 2**53:
            return list(self.raw.tolist())
        return [json_number(Fraction(*ratio)) for ratio in self.ratios([*range(len(self.raw))])]


@lru_cache(maxsize=256)
def _scale(denominator: int, shift: int) -> Fraction:
    return denominator * Fraction(2) ** shift


def _ratio(entry: float | Fraction) -> tuple[int, int]:
    return (Decimal(repr(entry)) if type(entry) is float else entry).as_integer_ratio()


def _short_decimals(floats: Array) -> tuple[Array, int] | None:
    """Numerators over a power of ten, if every float prints with at most 15 digits.

    No two such decimals round to one float, and the division below is correctly rounded.
    """
    sample = floats[:: len(floats) // 256 + 1].tolist()
    denominator = 10 ** max(0, *(-int(Decimal(repr(x)).as_tuple().exponent) for x in sample))
    while denominator <= 10**22 and np.abs(floats).max() < 10**15 / denominator / 2:
        tops = np.rint(floats * float(denominator))
        if np.array_equal(tops / float(denominator), floats):
            return tops.astype(np.int64), denominator
        denominator *= 10
    return None


def require_listing(n_players: int, largest: int, monitor: Monitor) -> None:
    """Make way for all coalitions' values as integers up to `largest`, and for a working copy."""
    monitor.require(3 * max(8, bytes_each(largest)) << n_players, "listing the coalitions")
    monitor.report("listing the coalitions")


def read_values(items: list[Any] | Array) -> Values:
    """Read numbers of any supported kind, by whole arrays where they are all plain."""
    plain = _plain_array(items)
    if plain is not None:
        if plain.dtype == np.int64:
            return Values(plain, 1, True)
        if np.abs(plain).max() < 2**53 and np.array_equal(plain, np.floor(plain)):
            return Values(plain.astype(np.int64), 1, True)
        return Values(plain, 1, False)
    ratios = _ratios(items)
    common = 1
    for bottom in {bottom for _, bottom in ratios}:
        common = math.lcm(common, bottom)
        if common.bit_length() > _SHARED_DENOMINATOR_BITS:
            return Values(np.array([Fraction(*ratio) for ratio in ratios], dtype=object), 1, False)
    return Values(_over(ratios, common), common, True)


def _plain_array(items: list[Any] | Array) -> Array | None:
    """The items as int64 or finite float64, if that loses nothing."""
    if isinstance(items, np.ndarray):
        whole, floating = items.dtype.kind == "i", items.dtype == np.float64
        mixed = False
    else:
        kinds = set(map(type, items))
        whole, floating = kinds == {int}, kinds <= {int, float, np.float64}
        mixed = int in kinds
    if not (whole or floating):
        return None
    try:
        dtype = np.int64 if whole else np.float64
        array = (
            np.fromiter(items, dtype, len(items)) if type(items) is list else np.array(items, dtype)
        )
    except OverflowError:
        return None
    if whole:
        return array if array.size and array.item(array.argmin()) > -(2**63) else None
    if not np.isfinite(array).all() or (mixed and np.abs(array).max() >= 2**53):
        return None
    return array


def _ratios(items: list[Any] | Array) -> list[tuple[int, int]]:
    try:
        return [to_ratio(item) for item in items]
    except ExactnucError:
        # Naming every entry up front would double the time, so only a failure pays for it.
        for position, item in enumerate(items, 1):
            to_ratio(item, f"value {position} of the table")
        raise


def _over(ratios: list[tuple[int, int]], common: int) -> Array:
    tops = [top * (common // bottom) for top, bottom in ratios]
    return np.array(tops, dtype=exact_dtype(max(map(abs, tops), default=0)))
