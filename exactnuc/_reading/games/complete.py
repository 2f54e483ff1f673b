"""Options applied to a source that is a whole game already, or the JSON form of one."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import Any

from exactnuc._base.errors import InputError
from exactnuc._base.numbers import short_text, to_fraction
from exactnuc._base.spelling import option
from exactnuc._games.game import About, Game, model_of
from exactnuc._games.given import amounts, axes_of, listed
from exactnuc._games.kinds import KINDS, game_from_json
from exactnuc._reading.cells.rounding import rounded
from exactnuc._reading.options import Options, is_first

_NOT_NUMBERS = {"kind", "order", "cost", *About.__annotations__}


def read_json_game(obj: object, options: Options) -> Game:
    """A game in JSON form. An option fills in the key of its name, if the kind has that key."""
    kind = obj.get("kind") if isinstance(obj, Mapping) else None
    if not isinstance(obj, Mapping) or not isinstance(kind, str) or kind not in KINDS:
        return game_from_json(obj)  # which says what is wrong
    model, fields = KINDS[kind].model_class, dict(obj)
    keys = (*model.keys, *model.optional_keys)
    for key in ("order", "cost"):
        if key in keys and getattr(options, key):
            fields.setdefault(key, getattr(options, key))
    if model.rule_kinds or any(map(axes_of, fields.values())):
        return adjusted(game_from_json(fields), options)  # whose own form is safe to walk through
    if "values" in keys and "values" in fields:
        from exactnuc._reading.games.values import listed_values

        values = _in_bulk(listed(fields["values"], "the values"))
        fields["values"] = listed_values(values, options)
        options = replace(options, subtract_empty=False)
    elif fields.keys() <= {*keys, *_NOT_NUMBERS}:
        fields = _rounded_fields(fields, options)
    if "quota" in keys and "quota" not in fields and options.quota:
        fields["quota"] = _new_quota(fields, options)
        options = replace(options, quota=())
    return adjusted(game_from_json(fields), replace(options, round=None))


def adjusted(game: Game, options: Options) -> Game:
    """The game, rounded or at a new quota if asked. Other options may only repeat what it says."""
    model = model_of(game)
    if model.order and options.order not in (None, model.order):
        raise InputError(
            f"{option('order', options.order)} contradicts the game, whose order is {model.order}"
        )
    if model.order and options.cost and not game.cost:
        raise InputError(f"{option('cost', True)} contradicts the game, whose values are gains")
    takes = {"order": model.order, "cost": game.cost, "quota": "quota" in model.keys}
    options.allow_only(*filter(takes.get, takes), source=f"a game of kind '{game.kind}'")
    if options.round is None and not options.quota:
        return game
    form = game.to_dict()
    fields = _rounded_fields(form, options)
    if options.quota:
        fields = _at_quota(fields, options)
    return game if fields is form else game_from_json(fields)


def _rounded_fields(fields: dict[str, Any], options: Options) -> dict[str, Any]:
    if options.round is None:
        return fields
    return {key: x if key in _NOT_NUMBERS else _rounded(x, options) for key, x in fields.items()}


def _rounded(value: Any, options: Options, depth: int = 0) -> Any:
    """A number, or a list or a matrix of numbers, or a list of rules."""
    if isinstance(value, dict) and "kind" in value:
        return _rounded_fields(value, options)
    if depth == 2 or not _is_list(value):
        return rounded([value], options)[0]
    if any(isinstance(item, dict) or _is_list(item) for item in value):
        return [_rounded(item, options, depth + 1) for item in value]
    return rounded(value, options)


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0


def _new_quota(fields: dict[str, Any], options: Options) -> Fraction:
    from exactnuc._reading.games.quotas import resolve_quota

    if len(options.quota) > 1:
        raise InputError(f"the game has one list of weights, so it takes one {option('quota')}")
    if is_first(options.quota[0]):
        raise InputError(
            f"{option('quota', 'first')} applies only to a list of numbers that starts with it"
        )
    return resolve_quota(options.quota[0], amounts(fields.get("weights", ()), "weight"), options)


def _at_quota(fields: dict[str, Any], options: Options) -> dict[str, Any]:
    old, new = to_fraction(fields["quota"]), _new_quota(fields, options)
    if new == old:
        return fields
    change = f"{short_text(new)} in place of the game's own {short_text(old)}"
    options.note(f"the quota is {change}")
    # The name and the note may describe the old quota, so they are kept only as quotations.
    name, note = fields.get("name"), fields.get("note")
    return {
        **fields,
        "quota": new,
        "name": name and f'The weights of "{name}", at quota {short_text(new)}',
        "note": note and f"The quota is {change}. The note on the original: {note}",
    }


def _in_bulk(values: list[Any]) -> Any:
    """A long list of decimals as an array, if that loses nothing."""
    kinds = set(map(type, values))
    if len(values) <= 1000 or kinds == {int} or not kinds <= {int, Decimal, str}:
        return values
    from exactnuc._reading.cells.bulk import plain_numbers

    try:
        array = plain_numbers(list(map(str, values)))
    except ValueError:  # an int with too many digits for `str`
        return values
    return values if array is None else array
