"""A bare list of numbers, which only the options can make into a game."""

from collections.abc import Callable, Sequence
from typing import Any

from exactnuc._base.errors import InputError, LimitError
from exactnuc._base.limits import MAX_PLAYERS
from exactnuc._games.game import Game
from exactnuc._games.given import amounts
from exactnuc._games.voting import WeightedGame
from exactnuc._reading.cells.numerals import read_numerals
from exactnuc._reading.games.quotas import QUOTA_FORMS, resolve_quota
from exactnuc._reading.options import Options, is_first


def check_meaning(count: int, options: Options) -> None:
    """Refuse a list unless the options say, in just one way, what its numbers are."""
    if options.quota and options.order:
        raise InputError("--quota is for weights and --order for coalition values; give only one")
    if not options.quota and not options.order:
        raise InputError(
            f"a bare list of {count:,} number{'s' * (count != 1)} could be weights or coalition "
            f"values; for weights give --quota ({QUOTA_FORMS}), and for values --order binary or "
            "--order size"
        )


def game_from_numerals(
    texts: list[str],
    place: Callable[[int], str],
    options: Options,
    usual: str | None,
    names: Sequence[str] | None = None,
) -> Game:
    """Like `game_from_list`, for numbers as written. `usual` is the format's decimal mark."""
    check_meaning(len(texts), options)
    numbers: Any
    if options.order:
        from exactnuc._reading.cells.bulk import read_many

        numbers = read_many(texts, place, options, usual)
    else:
        check_player_count(len(texts) - is_first(options.quota[0]))
        numbers = read_numerals(texts, place, options.decimal, usual=usual, note=options.note)
    return game_from_list(numbers, options, names, also=["decimal"])


def game_from_list(
    numbers: Any, options: Options, names: Sequence[str] | None = None, also: Sequence[str] = ()
) -> Game:
    """Weights, given a quota, or coalition values, given their order. `also` allows options."""
    check_meaning(len(numbers), options)
    if options.order:
        from exactnuc._games.table import TableGame

        options.allow_only("order", "cost", *also, source="a list of coalition values")
        return TableGame(numbers, options.order, options.cost)
    options.allow_only("quota", "total", *also, source="a list of weights")
    if len(options.quota) > 1:
        raise InputError("one list of weights takes one --quota")
    (quota,) = options.quota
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
