"""Reading single JSON values strictly, and quoting them safely."""

import re
from collections.abc import Collection, Sequence
from typing import Any, NoReturn, TypeVar

from gmpy2 import mpq, mpz

from .errors import UnreadableCertificate
from .limits import MAX_DIGITS, Budget, at_most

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
    if type(value) in (int, mpz, mpq):
        text = str(mpq(value))
        return text if len(text) <= width else f"{text[:20]}...{text[-20:]} ({len(text)} long)"
    if isinstance(value, str):
        text = value[:width] if type(value) is Numeral else repr(value[:width])
        return text + "..." * (len(value) > width)
    return "null" if value is None else f"a {type(value).__name__}"


def listed(values: Sequence[object], most: int = 60) -> str:
    rest = f", ... ({len(values)} in all)" if len(values) > most else ""
    return ", ".join(map(shown, values[:most])) + rest


def refuse(where: str, expected: str, value: object) -> NoReturn:
    raise UnreadableCertificate(f"{where} must be {expected}, not {shown(value)}")


def typed(value: Any, kind: type[T], where: str) -> T:
    if type(value) is not kind:
        refuse(where, TYPE_NAMES[kind], value)
    return value


def choice(value: Any, options: Sequence[str], where: str) -> str:
    if type(value) is not str or value not in options:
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
    if isinstance(value, str) and SHORT.fullmatch(value):  # Tables hold millions of these.
        return mpq(value)
    what = f"digits in {where}"
    if type(value) is int:
        at_most(mpz(value).num_digits() - 1, digits, what)  # GMP may count one too many.
        return mpq(value)
    if isinstance(value, str) and (match := FRACTION.fullmatch(value)):
        sign, top, bottom = match.groups()
        at_most(max(len(top), len(bottom) - 1), digits, what)
        budget.hold(len(value) // 2, where)
        size = mpq(mpz(top, 10), mpz(bottom, 10))
    elif isinstance(value, str) and (match := DECIMAL.fullmatch(value)):
        sign, whole, part, exponent = match.groups("0")
        power = mpz(exponent.lstrip("+"), 10)
        length = int(len(whole) + len(part) + abs(power))
        at_most(length, digits, what)
        budget.hold(length, where)
        size = mpz(whole + part, 10) * mpq(10) ** int(power - len(part))
    else:
        refuse(where, "an exact number, such as 3, '0.1' or '1/3'", value)
    return -size if sign == "-" else size
