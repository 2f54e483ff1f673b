"""Decimals for display, rounded exactly. A float could not hold 10^5000 or 10^-5000."""

from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

_PLACES = 6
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
                return [f"{Decimal(f'{value * 10**places}e-{places}'):f}" for value in values]
    return None


def _rounded(value: Fraction, digits: int) -> Decimal:
    context = Context(digits, ROUND_HALF_UP, MIN_EMIN, MAX_EMAX, traps=[])
    return context.divide(Decimal(value.numerator), Decimal(value.denominator))
