"""Which true payoffs each printed entry could stand for. The verdict rests on nothing else."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from exactnuc._verify.claims import Claim

FLOAT_DIGITS = 13
FLOAT_TOLERANCE = Fraction(1, 10**9)
FLOAT_NOTE = "the claim is taken as float output, good to 1e-9 of the largest payoff"
_HALF = Fraction(1, 2)


class Window(NamedTuple):
    """An interval. An end is open where cutting off would give the next digit."""

    low: Fraction
    high: Fraction
    open_low: bool = False
    open_high: bool = False

    def admits(self, value: Fraction) -> bool:
        above = value > self.low if self.open_low else value >= self.low
        return above and (value < self.high if self.open_high else value <= self.high)

    @property
    def is_empty(self) -> bool:
        return not self.admits((self.low + self.high) / 2)

    def negated(self) -> "Window":
        return Window(-self.high, -self.low, self.open_high, self.open_low)

    def within(self, least: Fraction, most: Fraction) -> "Window":
        """The part that lies between these two, which are themselves allowed."""
        open_low, open_high = (
            self.open_low and self.low >= least,
            self.open_high and self.high <= most,
        )
        return Window(max(self.low, least), min(self.high, most), open_low, open_high)


def windows_of(claim: Claim, places: int | None, truth: Sequence[Fraction]) -> list[Window]:
    """One window an entry. `truth` matters only to float output, whose tolerance it scales."""
    values = claim.values
    if places is not None:
        step = (abs(claim.unit) if claim.percent else 1) * Fraction(1, 10**places)
        return [rounding_window(value, step) for value in values]
    windows = [Window(value, value) for value in values]
    if not claim.has_decimals:
        return windows
    tolerance = max(map(abs, truth)) * FLOAT_TOLERANCE if is_float_output(claim) else None
    finest = finest_places(claim)
    for i, (entry, value) in enumerate(zip(claim.entries, values, strict=True)):
        if entry.places is None:
            continue
        if tolerance is not None:
            windows[i] = Window(value - tolerance, value + tolerance)
        else:
            printed = finest if entry.whole else entry.places
            windows[i] = rounding_window(value, abs(claim.unit) / Fraction(10) ** printed)
    return windows


def fits(claim: Claim, places: int | None, truth: Sequence[Fraction]) -> bool:
    """Whether the claim would be confirmed if `truth` were the nucleolus."""
    return admit_all(windows_of(claim, places, truth), truth)


def may_add_up_to(claim: Claim, places: int | None, total: Fraction) -> bool:
    """False only if no payoffs with this total would confirm the claim."""
    # No such payoff is twice as large as the largest entry, which bounds the tolerance of floats.
    generous = [2 * value for value in claim.values]
    return window_of_sum(windows_of(claim, places, generous)).admits(total)


def admit_all(windows: Sequence[Window], values: Sequence[Fraction]) -> bool:
    return all(window.admits(value) for window, value in zip(windows, values, strict=True))


def is_float_output(claim: Claim) -> bool:
    return claim.has_decimals and any(entry.digits >= FLOAT_DIGITS for entry in claim.entries)


def finest_places(claim: Claim) -> int:
    return max(0, *(entry.places or 0 for entry in claim.entries))


def rounding_window(value: Fraction, step: Fraction) -> Window:
    """What gives this value when rounded, with ties either way, or cut off toward zero.

    A value with more places than the step, which only `--places` brings, stands for whatever is
    within half a step of it, or is rounded alike, or is cut off alike.

    >>> print(*rounding_window(Fraction("-0.33"), Fraction("0.01")))
    -17/50 -13/40 True False
    """
    size = abs(value) / step
    cut, nearest = Fraction(size // 1), Fraction((size + _HALF) // 1)
    high = max(cut + 1, nearest + _HALF)
    low = min(size - _HALF, cut, nearest - _HALF) if cut else size - 1
    open_low, open_high = not cut, high > size + _HALF
    window = Window(low * step, high * step, open_low, open_high)
    return window.negated() if value < 0 else window


def window_of_sum(windows: Sequence[Window]) -> Window:
    low, high, open_low, open_high = zip(*windows, strict=True)
    return Window(sum(low, Fraction(0)), sum(high, Fraction(0)), any(open_low), any(open_high))
