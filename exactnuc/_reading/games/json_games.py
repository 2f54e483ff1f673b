"""The JSON form of a game."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_NESTING, MAX_RULES
from exactnuc._games.airport import AirportGame
from exactnuc._games.bankruptcy import BankruptcyGame
from exactnuc._games.game import Game
from exactnuc._games.given import listed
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
    from exactnuc._reading.cells.bulk import plain_numbers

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
