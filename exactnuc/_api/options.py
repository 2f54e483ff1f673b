"""Checks on the arguments that the public functions share."""

from collections.abc import Callable
from numbers import Integral

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.limits import DEFAULT_MEMORY
from exactnuc._base.monitor import Monitor, Progress
from exactnuc._games.game import Game


def checked_game(game: object) -> Game:
    if not isinstance(game, Game):
        raise InputError(f"expected a game, not {quoted(game)}; exactnuc.load makes one")
    return game


def whole_number(value: object, what: str, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{what} must be a whole number, {least} or more, not {quoted(value)}")
    return int(value)


def monitor_for(max_memory: int | None, progress: Callable[[Progress], object] | None) -> Monitor:
    limit = DEFAULT_MEMORY if max_memory is None else whole_number(max_memory, "max_memory", 1)
    return Monitor(limit, progress)
