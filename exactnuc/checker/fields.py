"""Reading single JSON values strictly, and quoting them safely."""

import re
from collections.abc import Collection, Sequence
from decimal import Decimal
from numbers import Rational
from typing import Any, NoReturn, TypeVar

from gmpy2 import mpq, mpz

from .errors import UnreadableCertificate
from .exact import Array
from .limits import MAX_DIGITS, MAX_SHOWN, Budget, at_most

T = TypeVar("T")

SHORT = re.compile(r"-?[0-9]{1,40}(?:/[1-9][0-9]{0,39}|\.[0-9]{1,40})?")
FRACTION = re.compile(r"([+-]?)([0-9]++)/0*+([0-9]++)")
DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*+)\.?+([0-9]*+)(?:[eE]([+-]?[0-9]++))?")
TYPE_NAMES = {dict: "an object", list: "a list", str: "a string", bool: "true or false"}


class Numeral(str):
    """A bare JSON number, kept as written so that nothing rounds it."""

    __slots__ = ()


def shown(value: object, width: int = 60) -> str:
    """Abridge a value for a message, with control characters escaped."""
    if value is None or type(value) is bool:
        return {None: "null", True: "true", False: "false"}[value]
    if type(value) in (int, mpz, mpq):
        return abridged(str(mpq(value)), width)
    if isinstance(value, str):
        text = value[:width] if type(value) is Numeral else repr(value[:width])
        return text + "..." * (len(value) > width)
    return str(value) if isinstance(value, float) else f"a {type(value).__name__}"


def abridged(text: str, width: int) -> str:
    return text if len(text) <= width else f"{text[:20]}...{text[-20:]} ({len(text)} long)"


def listed(values: Sequence[object], most: int = 60) -> str:
    rest = f", ... ({len(values)} in all)" if len(values) > most else ""
    return ", ".join(map(shown, values[:most])) + rest


def figures(numbers: list[Any] | Array, scale: int = 1) -> str:
    """Write numbers over a denominator, with "..." wherever something is left out."""
    text = ", ".join([abridged(str(mpq(x, scale)), 200) for x in numbers[:MAX_SHOWN]])
    return text + f", ... ({len(numbers)} in all)" * (len(numbers) > MAX_SHOWN)


def refuse(where: str, expected: str, value: object) -> NoReturn:
    raise UnreadableCertificate(f"{where} must be {expected}, not {shown(value)}")


def typed(value: Any, kind: type[T], where: str) -> T:
    """A dict made in Python may hold a tuple for a list, as `json.dump` allows."""
    if type(value) is kind:
        return value
    if kind is list and isinstance(value, tuple):
        value = list(value)
    if not isinstance(value, kind) or type(value) is Numeral:
        refuse(where, TYPE_NAMES[kind], value)
    return value


def choice(value: Any, options: Sequence[str], where: str) -> str:
    if not isinstance(value, str) or value not in options:
        refuse(where, f"one of {listed(options)}", value)
    return value


def record(
    value: Any, where: str, required: Collection[str], optional: Collection[str] = ()
) -> dict[str, Any]:
    """Return an object that has the required keys and no unknown one."""
    fields = typed(value, dict, where)
    for key in required:
        if key not in fields:
            raise UnreadableCertificate(f"{where} lacks the key {key!r}")
    for key in fields:
        if key not in required and key not in optional:
            raise UnreadableCertificate(f"{where} has the unknown key {shown(key)}")
    return fields


def players(value: Any, n: int, where: str) -> list[int]:
    """Read a list of distinct players, and number them from 0."""
    for player in typed(value, list, where):
        if type(player) is not int or not 1 <= player <= n:
            refuse(f"a player in {where}", f"an integer from 1 to {n}", player)
    if len(set(value)) < len(value):
        raise UnreadableCertificate(f"{where} repeats a player")
    return [player - 1 for player in value]


def number(value: Any, where: str, budget: Budget, digits: int = MAX_DIGITS) -> mpq:
    """Read a number exactly, having checked its size before building it."""
    if type(value) is int and value.bit_length() <= 256:
        return mpq(value)
    # A Python number is read as its text, which for a float is what `json.dump` writes.
    text = ""
    if isinstance(value, (str, float, Decimal)):
        text = str(value)
    elif type(value) is not bool and isinstance(value, Rational):
        text = str(mpq(int(value.numerator), int(value.denominator)))
    if SHORT.fullmatch(text):  # Tables hold millions of these.
        return mpq(text)
    what = f"digits in {where}"
    if match := FRACTION.fullmatch(text):
        sign, top, bottom = match.groups()
        at_most(max(len(top), len(bottom) - 1), digits, what)
        budget.hold(len(text) // 2, where)
        size = mpq(mpz(top, 10), mpz(bottom, 10))
    elif match := DECIMAL.fullmatch(text):
        sign, whole, part, exponent = match.groups("0")
        power = mpz(exponent.lstrip("+"), 10)
        length = int(len(whole) + len(part) + abs(power))
        at_most(length, digits, what)
        budget.hold(length, where)
        size = mpz(whole + part, 10) * mpq(10) ** int(power - len(part))
    else:
        refuse(where, "an exact number, such as 3, '0.1' or '1/3'", value)
    return -size if sign == "-" else size
