"""Gaps so small that floating point may have made them. Nothing here changes a value."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from exactnuc._base.display import cut_decimal
from exactnuc._base.limits import MAX_DIGITS
from exactnuc._base.spelling import option

# Single precision, and the default tolerances of LP solvers, are near 1e-7.
_TINY = Fraction(1, 10**6)
# The significant digits that a suggested rounding leaves to the largest value.
_KEPT_DIGITS = range(10, 4, -1)


def looks_like_noise(gap: Fraction, values: Sequence[Fraction]) -> bool:
    """Whether the gap is tiny beside these values. Whole numbers are taken as meant."""
    return 0 < gap <= _TINY * max(map(abs, values)) and any(v.denominator > 1 for v in values)


def noise_advice(gap: Fraction, values: Sequence[Fraction], closes: Callable[[int], bool]) -> str:
    """What to do about such a gap. `closes` tries a number of decimal places.

    >>> print(noise_advice(Fraction("1e-16"), [Fraction("0.8")], lambda places: places < 10))
    the gap of 1e-16 is tiny beside the values, and may be the noise of floats: try round=9
    """
    whole_digits = _whole_digits(max(map(abs, values)))
    tries = dict.fromkeys(min(max(kept - whole_digits, 0), MAX_DIGITS) for kept in _KEPT_DIGITS)
    places = next((p for p in tries if gap * 10**p < 1 and closes(p)), None)
    tiny = f"the gap of {cut_decimal(gap, 2)} is tiny beside the values"
    if places is not None:
        return f"{tiny}, and may be the noise of floats: try {option('round', places)}"
    return (
        f"{tiny}, and may come from floats or from rounding; {option('round')} is unlikely to "
        "close it, so give values such as 1/3 as fractions"
    )


def _whole_digits(size: Fraction) -> int:
    """The least power of ten that is above the size."""
    power = (size.numerator.bit_length() - size.denominator.bit_length()) * 30103 // 100000 - 2
    while Fraction(10) ** power <= size:
        power += 1
    return power
