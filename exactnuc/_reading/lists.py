"""A bare list of numbers, which only the options can make into a game."""

from typing import Any

from exactnuc._base.errors import InputError
from exactnuc._games.game import Game, amounts
from exactnuc._games.voting import WeightedGame
from exactnuc._reading.options import Options
from exactnuc._reading.quotas import QUOTA_FORMS, is_first, resolve_quota


def check_meaning(count: int, options: Options) -> None:
    """Refuse a list unless the options say, in just one way, what its numbers are."""
    if options.quota and options.order:
        raise InputError("--quota is for weights and --order for coalition values; give only one")
    if not options.quota and not options.order:
        raise InputError(
            f"a bare list of {count:,} numbers could be weights or coalition values; for weights "
            f"give --quota ({QUOTA_FORMS}), and for values --order binary or --order size"
        )


def game_from_list(numbers: Any, options: Options) -> Game:
    """Weights, given a quota, or the values of all coalitions, given their order."""
    check_meaning(len(numbers), options)
    if options.order:
        from exactnuc._games.table import TableGame

        options.allow_only("order", "cost", source="a list of coalition values")
        return TableGame(numbers, options.order, options.cost)
    options.allow_only("quota", source="a list of weights")
    if len(options.quota) > 1:
        raise InputError("one list of weights takes one --quota")
    if is_first(options.quota[0]) and len(numbers):
        return WeightedGame(numbers[1:], numbers[0])
    weights = amounts(numbers, "weight")
    if not weights:
        raise InputError("the game has no players")
    return WeightedGame(weights, resolve_quota(options.quota[0], weights, options))
