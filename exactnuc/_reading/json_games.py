"""JSON text, read exactly, and the JSON form of a game."""

import json
from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NoReturn

from exactnuc._base.errors import ExactnucError, InputError, LimitError, quoted
from exactnuc._base.limits import MAX_DIGITS, MAX_NESTING, MAX_RULES
from exactnuc._base.numbers import parse_integer
from exactnuc._games.division import AirportGame, BankruptcyGame
from exactnuc._games.game import Game, listed
from exactnuc._games.voting import AllGame, AnyGame, WeightedGame
from exactnuc._reading.wording import listing, located, suggestion

_REQUIRED = {
    "weighted": ("weights", "quota"),
    "all": ("rules",),
    "any": ("rules",),
    "table": ("values", "order"),
    "bankruptcy": ("estate", "claims"),
    "airport": ("costs",),
}
_ABOUT = ("name", "players", "source", "note")
_REMEDIES = {"order": ': add "order": "binary" or "size", or give --order'}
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


def game_from_json(obj: object) -> Game:
    """Build a game from its JSON form.

    >>> game_from_json({"kind": "airport", "costs": [1, "5/2"]})
    <AirportGame with 2 players>
    """
    return _build(obj, (), [])


def _build(obj: object, path: tuple[int, ...], built: list[Game]) -> Game:
    """`path` numbers the rule within the whole game; `built` gathers the weighted rules so far."""
    if len(path) > MAX_NESTING:
        raise LimitError(f"the rules are nested more than {MAX_NESTING} deep; flatten them")
    if len(built) > MAX_RULES:
        raise LimitError(f"the game has more than {MAX_RULES:,} weighted rules; use fewer")
    place = "rule " + ".".join(map(str, path)) if path else ""
    with located(place):
        kind, fields = _checked(obj, nested=bool(path))
        parts = listed(fields.pop("rules"), "the rules") if "rules" in fields else None
    if parts is not None:
        fields["rules"] = [_build(part, (*path, i), built) for i, part in enumerate(parts, 1)]
    with located(place):
        if kind == "table":
            return _table(fields)
        classes = (WeightedGame, AllGame, AnyGame, BankruptcyGame, AirportGame)
        game: Game = next(cls for cls in classes if cls.kind == kind)(**fields)
    if kind == "weighted":
        built.append(game)
    return game


def _checked(obj: object, nested: bool) -> tuple[str, dict[str, Any]]:
    """The kind of game and its other keys, all of them known and none missing."""
    if not isinstance(obj, Mapping):
        raise InputError(f'a game in JSON is an object with a "kind", not {quoted(obj)}')
    kinds = ("weighted", "all", "any") if nested else tuple(_REQUIRED)
    if "kind" not in obj:
        alike = next((key for key in obj if suggestion(key, ["kind"])), None)
        found = "" if alike is None else f" (it has {quoted(alike)})"
        raise InputError(f"the game has no 'kind'{found}, which must be {listing(kinds, 'or')}")
    kind = obj["kind"]
    if not isinstance(kind, str) or kind not in kinds:
        hint = "" if nested and isinstance(kind, str) else suggestion(kind, kinds)
        raise InputError(f"the kind must be {listing(kinds, 'or')}, not {quoted(kind)}{hint}")
    known = (*_REQUIRED[kind], *(["cost"] if kind == "table" else []), *_ABOUT)
    for key in obj:
        if key != "kind" and key not in known:
            hint = suggestion(key, known) or f"; its keys are {listing(known)}"
            raise InputError(f"unknown key {quoted(key)} in a game of kind '{kind}'{hint}")
    for key in _REQUIRED[kind]:
        if key not in obj:
            remedy = _REMEDIES.get(key, "")
            raise InputError(f"a game of kind '{kind}' needs the key '{key}'{remedy}")
    return kind, {key: value for key, value in obj.items() if key != "kind"}


def _table(fields: dict[str, Any]) -> Game:
    from exactnuc._games.table import TableGame
    from exactnuc._reading.bulk import plain_numbers

    values = fields["values"]
    if type(values) is list and len(values) > 1000:
        kinds = set(map(type, values))
        if kinds != {int} and kinds <= {int, Decimal, str}:
            try:
                array = plain_numbers(list(map(str, values)))
            except ValueError:  # an int with too many digits for `str`
                array = None
            fields["values"] = values if array is None else array
    return TableGame(**fields)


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
