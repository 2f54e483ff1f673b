"""Options applied to a source that is a whole game already, or the JSON form of one."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import short_text
from exactnuc._base.wording import suggestion
from exactnuc._catalog.entries import catalog_game, catalog_names
from exactnuc._games.game import Game
from exactnuc._games.given import amounts
from exactnuc._games.kinds import game_from_json
from exactnuc._games.voting import WeightedGame
from exactnuc._reading.games.brackets import is_bracket, read_bracket
from exactnuc._reading.games.quotas import resolve_quota
from exactnuc._reading.options import Options, is_first


def read_json_object(obj: Mapping[Any, Any], options: Options) -> Game:
    """A game in JSON form, or the game of a case or a certificate."""
    if "game" in obj:
        if obj.get("domain") is not None:
            options.note(
                f"only the game was read, not its domain {quoted(obj['domain'])}; "
                "--domain sets that"
            )
        if not isinstance(obj["game"], Mapping):
            return adjusted(embedded_game(obj["game"]), options)
        obj = obj["game"]
    fields = dict(obj)
    if fields.get("kind") == "table":
        if options.order:
            fields.setdefault("order", options.order)
        if options.cost:
            fields.setdefault("cost", True)
    elif fields.get("kind") == "weighted" and options.quota and "quota" not in fields:
        options.allow_only("quota", source="a weighted game in JSON")
        weights = amounts(fields.get("weights", ()), "weight")
        fields["quota"] = resolve_quota(_only_quota(options), weights, options)
        return game_from_json(fields)
    return adjusted(json_game(fields), options)


def embedded_game(value: object) -> Game:
    """A JSON game, bracket notation or a catalog name. Never a path: data must not open files."""
    if not isinstance(value, str):
        return json_game(value)
    if value.strip().lower() in catalog_names():
        return catalog_game(value.strip().lower())
    if is_bracket(value, bare=True):
        return read_bracket(value, Options())
    raise InputError(
        f"the game {quoted(value)} is neither bracket notation nor a catalog name"
        + suggestion(value, catalog_names())
    )


def adjusted(game: Game, options: Options) -> Game:
    """The game, at a new quota if one is given. Other options may only repeat what it says."""
    source = f"a game of kind '{game.kind}'"
    if isinstance(game, WeightedGame):
        options.allow_only("quota", source=source)
        return _at_quota(game, options) if options.quota else game
    order = getattr(game, "order", None)
    if order and options.order not in (None, order):
        raise InputError(f"--order {options.order} contradicts the game, whose order is {order}")
    if order and options.cost and not game.cost:
        raise InputError("--cost contradicts the game, whose values are gains")
    options.allow_only("order" if order else "", "cost" if game.cost else "", source=source)
    return game


def _only_quota(options: Options) -> object:
    if len(options.quota) > 1:
        raise InputError("the game has one list of weights, so it takes one --quota")
    if is_first(options.quota[0]):
        raise InputError("--quota first applies only to a list of numbers that starts with it")
    return options.quota[0]


def _at_quota(game: WeightedGame, options: Options) -> WeightedGame:
    quota = resolve_quota(_only_quota(options), game.weights, options)
    if quota == game.quota:
        return game
    change = f"{short_text(quota)} in place of the game's own {short_text(game.quota)}"
    options.note(f"the quota is {change}")
    # The name and the note may describe the old quota, so they are kept only as quotations.
    return WeightedGame(
        game.weights,
        quota,
        name=game.name and f'The weights of "{game.name}", at quota {short_text(quota)}',
        players=game._players,
        source=game.source,
        note=game.note and f"The quota is {change}. The note on the original: {game.note}",
    )


def json_game(obj: object) -> Game:
    """Like `game_from_json`, but quick for a long table."""
    if (
        isinstance(obj, Mapping)
        and type(values := obj.get("values")) is list
        and len(values) > 1000
    ):
        obj = {**obj, "values": _in_bulk(values)}
    return game_from_json(obj)


def _in_bulk(values: list[Any]) -> Any:
    """A long list of decimals as an array, if that loses nothing."""
    from exactnuc._reading.cells.bulk import plain_numbers

    kinds = set(map(type, values))
    if len(values) <= 1000 or kinds == {int} or not kinds <= {int, Decimal, str}:
        return values
    try:
        array = plain_numbers(list(map(str, values)))
    except ValueError:  # an int with too many digits for `str`
        return values
    return values if array is None else array
