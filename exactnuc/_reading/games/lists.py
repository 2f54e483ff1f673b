"""A bare list of numbers, which only the options can make into a game."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from exactnuc._base.errors import InputError, LimitError, quoted
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._base.numbers import to_fraction
from exactnuc._base.spelling import option
from exactnuc._games.game import Game
from exactnuc._games.given import amounts
from exactnuc._games.voting import WeightedGame
from exactnuc._reading.cells.headings import labels_quota, stated_number
from exactnuc._reading.cells.numerals import read_numerals
from exactnuc._reading.cells.rounding import rounded
from exactnuc._reading.cells.vector import Vector
from exactnuc._reading.games.quotas import (
    QUOTA_FORMS,
    bracket_game,
    note_leading_quota,
    resolve_quota,
)
from exactnuc._reading.games.values import listed_values, note_costs
from exactnuc._reading.options import Options, is_first


def check_meaning(count: int, options: Options) -> None:
    """Refuse a list unless the options say, in just one way, what its numbers are."""
    if options.quota and options.order:
        raise InputError(
            f"{option('quota')} is for weights and {option('order')} for coalition values; give "
            "only one"
        )
    if not options.quota and not options.order:
        raise InputError(
            f"a bare list of {count:,} number{'s' * (count != 1)} could be weights or coalition "
            f"values; for weights give {option('quota')} ({QUOTA_FORMS}), and for values "
            f"{option('order')} (binary, size or dictionary)"
        )


def read_vector(vector: Vector, options: Options) -> Game:
    """Like `game_from_list`, for numbers as written."""
    stated = stated_number(vector.title)
    if stated and labels_quota(stated[0]) and list(map(is_first, options.quota)) == [True]:
        options = replace(options, quota=(to_fraction(rounded([stated[1]], options)[0]),))
    elif vector.title:
        options.note(f"the text above the bracket was taken as a title: {quoted(vector.title)}")
    options = replace(options, decimal=vector.decimal or options.decimal)
    if vector.quota is not None:
        return bracket_game(vector, options)
    texts, place, usual = vector.texts, vector.place, vector.usual_decimal
    check_meaning(len(texts), options)
    if options.order:
        from exactnuc._reading.cells.bulk import read_many

        note_costs(vector.label, options)
        if vector.names:
            options.note(
                f"the vector's names were not read, as {option('order')} gives the coalitions"
            )
        return game_from_list(read_many(texts, place, options, usual), options, also=["decimal"])
    check_player_count(len(texts) - is_first(options.quota[0]))
    numerals = read_numerals(texts, place, options.decimal, usual=usual, note=options.note)
    game = game_from_list(numerals, options, vector.names, also=["decimal"])
    if not vector.names:
        note_leading_quota(numerals[: game.n_players], options)
    return game


def game_from_list(
    numbers: Any, options: Options, names: Sequence[str] | None = None, also: Sequence[str] = ()
) -> Game:
    """Weights, given a quota, or coalition values, given their order. `also` allows options."""
    check_meaning(len(numbers), options)
    if options.order:
        from exactnuc._games.table import TableGame

        options.allow_only(
            "order", "cost", "subtract_empty", *also, source="a list of coalition values"
        )
        return TableGame(listed_values(numbers, options), options.order, options.cost)
    options.allow_only("quota", "total", *also, source="a list of weights")
    if len(options.quota) > 1:
        raise InputError(f"one list of weights takes one {option('quota')}")
    (quota,) = options.quota
    numbers = rounded(numbers, options)
    kept = slice(is_first(quota), -1 if options.total else None)
    weights = amounts(numbers[kept], "weight")
    if not weights:
        raise InputError("the game has no players")
    if options.total:
        options.note("the last number was dropped as a total")
    quota = numbers[0] if is_first(quota) else resolve_quota(quota, weights, options)
    return WeightedGame(weights, quota, players=names and names[kept])


def check_player_count(count: int) -> None:
    if count > MAX_PLAYERS + 1:
        raise LimitError(
            f"the list has {count:,} weights, past the limit of {MAX_PLAYERS:,} players; "
            "merge the smallest players"
        )
