"""JSON text, read exactly."""

import json
from decimal import Decimal
from typing import Any, NoReturn

from exactnuc._base.errors import ExactnucError, InputError, LimitError, quoted
from exactnuc._base.limits import MAX_DIGITS, MAX_NESTING
from exactnuc._base.numbers import parse_integer

# Each level of rules takes an object and a list; the rest is room for what holds the game.
_MAX_DEPTH = 2 * MAX_NESTING + 20
# The payoffs in a result can be far longer than any number in a game.
_MAX_INTEGER_DIGITS = 50 * MAX_DIGITS


def parse_json(text: str | ExactnucError, *, one_line: bool = False) -> Any:
    """Parse JSON with nothing rounded: a number comes back as an `int` or a `Decimal`.

    An error that `json_lines` gave in place of a line is raised. With `one_line`, the text is a
    line of a file, whose number only the caller knows, so a message gives just the column.

    >>> parse_json('{"quota": 0.10, "weights": [1, 2]}')
    {'quota': Decimal('0.10'), 'weights': [1, 2]}
    """
    if isinstance(text, ExactnucError):
        raise text
    text = text.removeprefix("\ufeff")
    hooks: dict[str, Any] = {
        "parse_float": Decimal,
        "parse_constant": _refuse_constant,
        "object_pairs_hook": _without_duplicates,
    }
    try:
        try:
            value = json.loads(text, **hooks)
        except ValueError as error:
            if type(error) is not ValueError:
                raise
            # Python caps the digits of an int. A hook lifts the cap, but is too slow to go first.
            value = json.loads(text, parse_int=_long_integer, **hooks)
    except json.JSONDecodeError as error:
        raise InputError(_broken(text, error, one_line)) from None
    except RecursionError:
        raise _too_deep() from None
    except ArithmeticError:
        raise LimitError(f"a number has more than {MAX_DIGITS:,} digits; rescale it") from None
    if text.count("[") + text.count("{") > _MAX_DEPTH:
        _check_depth(value)
    return value


def _refuse_constant(name: str) -> NoReturn:
    raise InputError(f"the JSON holds {name}, which is not a finite number")


def _without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise InputError(f"the JSON gives the key {quoted(key)} twice")
        result[key] = value
    return result


def _long_integer(digits: str) -> int:
    if len(digits) > _MAX_INTEGER_DIGITS:
        raise LimitError(f"a number has more than {MAX_DIGITS:,} digits; round or rescale it")
    return parse_integer(digits)


def _broken(text: str, error: json.JSONDecodeError, one_line: bool) -> str:
    rest = text[error.pos : error.pos + 30].partition("\n")[0]
    near = f"at {quoted(rest)}" if rest else "at the end of the line"
    reason = error.msg.removesuffix(" at").removesuffix(" starting")
    line = "" if one_line else f"line {error.lineno}, "
    return f"broken JSON in {line}column {error.colno}: {reason[0].lower()}{reason[1:]} {near}"


def _check_depth(value: object) -> None:
    level: list[Any] = [value]
    for _ in range(_MAX_DEPTH):
        contents = (item.values() if type(item) is dict else item for item in level)
        level = [
            inner
            for items in contents
            if not isinstance(items, str) and not {list, dict}.isdisjoint(map(type, items))
            for inner in items
            if type(inner) in (list, dict)
        ]
        if not level:
            return
    raise _too_deep()


def _too_deep() -> LimitError:
    return LimitError(
        f"the JSON is nested too deep: rules may nest {MAX_NESTING} deep at most; flatten them"
    )
