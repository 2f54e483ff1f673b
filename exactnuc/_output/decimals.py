"""Decimals for display, rounded exactly. A float could not hold 10^5000 or 10^-5000."""

import math
from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from exactnuc._base.display import cut_decimal, is_decimal
from exactnuc._base.numbers import exact_text

_PLACES = 6
_SHORT_FRACTION = 9
_MOST_WHOLE_DIGITS = 15


def significant(value: Fraction, digits: int = _PLACES) -> str:
    """Round to significant digits, with halves going away from zero.

    >>> significant(Fraction(2, 3)), significant(Fraction(10**5000, 3))
    ('0.666667', '3.33333e+4999')
    """
    return f"{_rounded(value, digits):g}"


def decimal_text(value: Fraction) -> str:
    """Six decimal places, or an exponent where they would show too little or too much.

    >>> [decimal_text(Fraction(x)) for x in ("1/8", "-2/3", "0", "1/30000000")]
    ['0.125000', '-0.666667', '0.000000', '3.33333e-8']
    """
    size = abs(value)
    if size and not Fraction(1, 10 ** (_PLACES - 2)) <= size < 10**_MOST_WHOLE_DIGITS:
        return f"{_rounded(value, _PLACES):.{_PLACES - 1}e}"
    whole, part = divmod((2 * size * 10**_PLACES + 1) // 2, 10**_PLACES)
    return f"{'-' if value < 0 else ''}{whole}.{part:0{_PLACES}}"


def as_typed(values: Sequence[Fraction]) -> list[str] | None:
    """The values as exact decimals with equal places, if a few places are enough for all.

    >>> as_typed([Fraction("16.5"), Fraction("0.25")]), as_typed([Fraction(1, 3)])
    (['16.50', '0.25'], None)
    """
    if all(abs(value) < 10**_MOST_WHOLE_DIGITS for value in values):
        for places in range(2 * _PLACES + 1):
            if all(10**places % value.denominator == 0 for value in values):
                return [_fixed(int(value * 10**places), places) for value in values]
    return None


def brief(value: Fraction) -> str:
    """A figure as it was most likely typed, or else a decimal that is marked as cut short.

    >>> [brief(Fraction(x)) for x in ("16.5", "1/3", "3454466.000000000001", "1234567/3000000")]
    ['16.5', '1/3', '3454466.000...', '0.4115223333...']
    """
    text = exact_text(value)
    if value.denominator == 1 or (len(text) <= _SHORT_FRACTION and not is_decimal(value)):
        return text
    return cut_decimal(value)


def outwards(lower: Sequence[Fraction], upper: Sequence[Fraction]) -> tuple[list[str], list[str]]:
    """Bounds rounded away from each other, to enough places to show the widest gap.

    >>> outwards([Fraction(1, 3)], [Fraction(1, 3) + Fraction(1, 10**7)])
    (['0.33333333'], ['0.33333344'])
    """
    if exact := as_typed([*lower, *upper]):
        return exact[: len(lower)], exact[len(lower) :]
    widest = max(high - low for low, high in zip(lower, upper, strict=True))
    places = max(_PLACES, 1 - magnitude_of(widest))
    unit = 10**places
    return (
        [_fixed(math.floor(low * unit), places) for low in lower],
        [_fixed(math.ceil(high * unit), places) for high in upper],
    )


def magnitude_of(value: Fraction) -> int:
    """The power of ten of a number's first digit."""
    return _rounded(value, _PLACES).adjusted()


def _fixed(units: int, places: int) -> str:
    return f"{Decimal(f'{exact_text(units)}e-{places}'):f}"


def _rounded(value: Fraction, digits: int) -> Decimal:
    context = Context(digits, ROUND_HALF_UP, MIN_EMIN, MAX_EMAX, traps=[])
    return context.divide(Decimal(value.numerator), Decimal(value.denominator))
