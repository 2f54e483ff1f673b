"""Decimals for people. Every digit shown is true, and "..." stands for any that are left out."""

from decimal import MAX_EMAX, MIN_EMIN, ROUND_DOWN, Context, Decimal, Inexact
from fractions import Fraction

_MOST_WHOLE_DIGITS = 24
_MOST_LEADING_ZEROS = 6


def is_decimal(value: Fraction | int) -> bool:
    """Whether the number's decimal digits come to an end."""
    return pow(10, value.denominator.bit_length(), value.denominator) == 0


def cut_decimal(value: Fraction | int, digits: int = 10) -> str:
    """A decimal of at most so many significant digits, though its whole part is kept entire.

    >>> cut_decimal(Fraction("16.5")), cut_decimal(Fraction(-2, 3), 4), cut_decimal(1200, 2)
    ('16.5', '-0.6666...', '1200')
    >>> cut_decimal(Fraction("3454466.000000000001"), 6), cut_decimal(Fraction("6.25e-15"), 2)
    ('3454466.0...', '6.2...e-15')
    """
    top, bottom = Decimal(value.numerator), Decimal(value.denominator)
    context = Context(digits, ROUND_DOWN, MIN_EMIN, MAX_EMAX, traps=[])
    power = context.divide(top, bottom).adjusted()
    plain = -_MOST_LEADING_ZEROS <= power < _MOST_WHOLE_DIGITS
    if plain:
        context.prec = max(digits, power + 2)
    context.clear_flags()
    shown = context.divide(top, bottom)
    mark = "..." if context.flags[Inexact] else ""
    shown = shown if mark else context.normalize(shown)
    return f"{shown:f}{mark}" if plain else f"{shown:e}".replace("e", f"{mark}e")
