"""Exact numbers in and out. Every number that a user gives passes through here."""

import math
import operator
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any

from exactnuc._base.display import cut_decimal, is_decimal
from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_DENOMINATOR_DIGITS, MAX_DIGITS

_DECIMAL = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_TOO_LARGE = 10**MAX_DIGITS
# Below the least cap that Python lets anyone set on conversions between int and str.
_PLAIN_DIGITS = 600
# Enough for a sum of floats to show in full, so that two numbers that differ look different.
_MESSAGE_DIGITS = 24
_SHORT_FRACTION = 12


def to_fraction(value: object, what: str = "a number") -> Fraction:
    """Read any supported kind of number exactly; `what` names it in an error.

    >>> to_fraction(0.1), to_fraction("2/6"), to_fraction("1e3")
    (Fraction(1, 10), Fraction(1, 3), Fraction(1000, 1))
    """
    return Fraction(*to_ratio(value, what))


def to_ratio(value: object, what: str = "a number") -> tuple[int, int]:
    """Like `to_fraction`, as a numerator and a positive denominator that may share a factor."""
    numerator, denominator = _ratio(value, what)
    if abs(numerator) >= _TOO_LARGE or denominator >= _TOO_LARGE:
        raise _too_long(what)
    return numerator, denominator


def _ratio(value: Any, what: str) -> tuple[int, int]:
    if type(value) is int:
        return value, 1
    if isinstance(value, str):
        return _parse(value, what)
    if isinstance(value, Fraction):
        return int(value.numerator), int(value.denominator)
    if isinstance(value, float):
        return _parse(repr(float(value)), what)
    if isinstance(value, Decimal):
        return _parse(str(value), what)
    kind = type(value).__name__
    if kind == "mpfr" and value.precision == 53:  # gmpy2 pads a double to 17 digits
        return _parse(repr(float(value)), what)
    if kind in ("mpfr", "mpf", "Float", "longdouble") or kind.startswith("float"):
        return _parse(str(value), what)
    if not kind.startswith("bool"):
        for top, bottom in (("numerator", "denominator"), ("p", "q")):
            try:
                return operator.index(getattr(value, top)), operator.index(getattr(value, bottom))
            except (AttributeError, TypeError):
                continue
    raise InputError(f"{what} is not a rational number: {quoted(value)}")


def _parse(text: str, what: str) -> tuple[int, int]:
    top, slash, bottom = text.replace("−", "-").partition("/")
    numerator, denominator = _parse_decimal(top, text, what)
    if not slash:
        return numerator, denominator
    over, under = _parse_decimal(bottom, text, what)
    if over == 0:
        raise InputError(f"{what} has a zero denominator: {quoted(text)}")
    return (numerator if over > 0 else -numerator) * under, denominator * abs(over)


def _parse_decimal(part: str, text: str, what: str) -> tuple[int, int]:
    match = _DECIMAL.fullmatch(part.strip())
    if match is None or not (match[2] or match[3]):
        finite = "finite " if part.strip("+- ").lower() in ("nan", "inf", "infinity") else ""
        raise InputError(f"{what} is not a {finite}number: {quoted(text)}")
    sign, whole, decimals, exponent = match.groups("")
    digits = whole + decimals
    if len(digits) > MAX_DIGITS or len(exponent) > 12:
        raise _too_long(what)
    power = int(exponent or 0) - len(decimals)
    if abs(power) > MAX_DIGITS:
        raise _too_long(what)
    mantissa = parse_integer(sign + digits)
    return (mantissa * 10**power, 1) if power >= 0 else (mantissa, 10**-power)


def _too_long(what: str) -> LimitError:
    return LimitError(f"{what} has more than {MAX_DIGITS:,} digits; round or rescale it")


def parse_integer(digits: str) -> int:
    """Like `int`, without Python's cap on the number of digits."""
    if len(digits) <= _PLAIN_DIGITS:
        return int(digits)
    import gmpy2

    return int(gmpy2.mpz(digits.removeprefix("+"), 10))


def exact_text(value: Fraction | int) -> str:
    """Write a number in lowest terms, however many digits it has."""
    if value.denominator != 1:
        return f"{exact_text(value.numerator)}/{exact_text(value.denominator)}"
    if value.numerator.bit_length() <= 3 * _PLAIN_DIGITS:
        return str(value.numerator)
    import gmpy2

    return str(gmpy2.mpz(value.numerator))


def exact_texts(values: Iterable[Fraction | int]) -> list[str]:
    return [exact_text(value) for value in values]


def short_text(value: Fraction | int) -> str:
    """Write a number for a message: as it was most likely typed, and never as a long fraction.

    >>> [short_text(Fraction(x)) for x in ("3454466.000000000001", "1/3", "1000000000/3000001")]
    ['3454466.000000000001', '1/3', '333.3332222...']
    """
    text = exact_text(value)
    if value.denominator == 1:
        return text if len(text) <= 60 else f"{text[:25]}...{text[-25:]}"
    if is_decimal(value):
        return cut_decimal(value, _MESSAGE_DIGITS)
    return text if len(text) <= _SHORT_FRACTION else cut_decimal(value)


def json_number(value: Fraction | int) -> int | str:
    """An integer where every JSON reader keeps it exact, and a string otherwise."""
    if value.denominator == 1 and abs(value.numerator) < 2**53:
        return value.numerator
    return exact_text(value)


def round_to(value: Fraction, places: int) -> Fraction:
    """Round to decimal places, with halves going away from zero.

    >>> print(round_to(Fraction("-0.125"), 2))
    -13/100
    """
    if (
        isinstance(places, bool)
        or not isinstance(places, Integral)
        or not 0 <= places <= MAX_DIGITS
    ):
        raise InputError(
            f"the places to round to must be 0 to {MAX_DIGITS:,}, not {quoted(places)}"
        )
    unit = 10 ** int(places)
    size = (2 * abs(value.numerator) * unit + value.denominator) // (2 * value.denominator)
    return Fraction(size if value >= 0 else -size, unit)


def common_denominator(denominators: Iterable[int]) -> int:
    """The least common multiple, refused once it is too long to compute with."""
    common = 1
    for denominator in set(denominators):
        common = math.lcm(common, denominator)
        if common.bit_length() > MAX_DENOMINATOR_DIGITS * 10 // 3:
            raise LimitError(
                f"the numbers' common denominator has more than {MAX_DENOMINATOR_DIGITS:,} "
                "digits; round them to decimals"
            )
    return common


def as_integers(values: Sequence[Fraction]) -> tuple[list[int], int]:
    """The values times their least common denominator, and that denominator."""
    common = math.lcm(*{value.denominator for value in values})
    return [value.numerator * (common // value.denominator) for value in values], common
