"""The table of the kinds of game, and building a game from its JSON form."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any, NamedTuple

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_NESTING, MAX_RULES
from exactnuc._base.spelling import option
from exactnuc._base.wording import listing, located, suggestion
from exactnuc._games.game import About, Game
from exactnuc._games.given import listed
from exactnuc._games.model import Model


class Kind(NamedTuple):
    """A kind's module loads on first use, so that no kind slows another's start."""

    module: str
    game: str
    drawn_as: str | None
    certificate_version: int = 1

    @property
    def game_class(self) -> type[Game]:
        found: type[Game] = getattr(import_module(f"exactnuc._games.{self.module}"), self.game)
        return found

    @property
    def model_class(self) -> type[Model]:
        return self.game_class._model_class


KINDS = {
    "weighted": Kind("voting", "WeightedGame", drawn_as="weighted"),
    "all": Kind("voting", "AllGame", drawn_as="vector"),
    "any": Kind("voting", "AnyGame", drawn_as=None),
    "table": Kind("table", "TableGame", drawn_as="table"),
    "bankruptcy": Kind("bankruptcy", "BankruptcyGame", drawn_as="bankruptcy"),
    "airport": Kind("airport", "AirportGame", drawn_as="airport"),
    "spanning-tree": Kind("spanning_tree", "SpanningTreeGame", "spanning-tree", 2),
    "assignment": Kind("assignment", "AssignmentGame", "assignment", 2),
}
DRAWN = {kind.drawn_as: kind for kind in KINDS.values() if kind.drawn_as}


def game_from_json(obj: object) -> Game:
    """Build a game from its JSON form.

    >>> game_from_json({"kind": "weighted", "weights": [1, "5/2"], "quota": 3})
    <WeightedGame with 2 players>
    """
    return _build(obj, tuple(KINDS), (), [])


def _build(obj: object, kinds: tuple[str, ...], path: tuple[int, ...], built: list[Game]) -> Game:
    """`path` numbers a rule within the whole game; `built` gathers the innermost rules so far."""
    if len(path) > MAX_NESTING:
        raise LimitError(f"the rules are nested more than {MAX_NESTING} deep; flatten them")
    if len(built) > MAX_RULES:
        raise LimitError(f"the game has more than {MAX_RULES:,} weighted rules; use fewer")
    place = "rule " + ".".join(map(str, path)) if path else ""
    with located(place):
        kind, fields = _checked(obj, kinds, nested=bool(path))
        inner = kind.model_class.rule_kinds
        parts = listed(fields["rules"], "the rules") if inner else []
    if inner:
        fields["rules"] = [_build(p, inner, (*path, i), built) for i, p in enumerate(parts, 1)]
    with located(place):
        game = kind.game_class(**fields)
    if not inner:
        built.append(game)
    return game


def _checked(obj: object, kinds: tuple[str, ...], nested: bool) -> tuple[Kind, dict[str, Any]]:
    """The kind of game and its other keys, all of them known and none missing."""
    if not isinstance(obj, Mapping):
        raise InputError(f'a game in JSON is an object with a "kind", not {quoted(obj)}')
    if "kind" not in obj:
        alike = next((key for key in obj if suggestion(key, ["kind"])), None)
        found = "" if alike is None else f" (it has {quoted(alike)})"
        raise InputError(f"the game has no 'kind'{found}, which must be {listing(kinds, 'or')}")
    name = obj["kind"]
    if not isinstance(name, str) or name not in kinds:
        hint = "" if nested and isinstance(name, str) else suggestion(name, kinds)
        raise InputError(f"the kind must be {listing(kinds, 'or')}, not {quoted(name)}{hint}")
    model = KINDS[name].model_class
    known = (*model.keys, *model.optional_keys, *About.__annotations__)
    for key in obj:
        if key != "kind" and key not in known:
            hint = suggestion(key, known) or f"; its keys are {listing(known)}"
            raise InputError(f"unknown key {quoted(key)} in a game of kind '{name}'{hint}")
    for key in model.keys:
        if key not in obj:
            remedy = f': add "order": "binary" or "size", or give {option(key)}' * (key == "order")
            raise InputError(f"a game of kind '{name}' needs the key '{key}'{remedy}")
    return KINDS[name], {key: value for key, value in obj.items() if key != "kind"}
