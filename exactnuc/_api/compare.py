"""The Shapley value and the power indices, which a nucleolus is usually set beside."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING

from exactnuc._api.options import checked_game, monitor_for
from exactnuc._base.errors import InputError
from exactnuc._base.indices import PowerIndices
from exactnuc._base.monitor import Progress
from exactnuc._games.game import Game, model_of
from exactnuc._indices.shapley import shapley_value
from exactnuc._indices.voting import both_indices

if TYPE_CHECKING:
    from exactnuc._paper.own_game import CountingGame


def power_indices(
    game: Game,
    *,
    max_memory: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> PowerIndices:
    """Return the exact Shapley-Shubik and normalised Banzhaf indices of a voting game.

    Examples
    --------
    >>> import exactnuc
    >>> indices = exactnuc.power_indices(exactnuc.load("[12; 4,4,4,2,2,1]"))
    >>> print(*indices.shapley_shubik)
    7/30 7/30 7/30 3/20 3/20 0
    >>> print(*indices.banzhaf)
    5/21 5/21 5/21 1/7 1/7 0
    """
    model = model_of(checked_game(game))
    if model.voting is None:
        raise InputError(f"power indices need a voting game, but this game's kind is {game.kind}")
    return both_indices(model, monitor_for(max_memory, progress))


def shapley(
    game: Game | CountingGame,
    *,
    max_memory: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> tuple[Fraction, ...]:
    """Return what each player adds on average, over all the orders in which they could arrive.

    In a cost game these are shares of the cost, and in a voting game the Shapley-Shubik index.

    Examples
    --------
    >>> import exactnuc
    >>> print(*exactnuc.shapley(exactnuc.BankruptcyGame(200, [100, 200, 300])))
    100/3 250/3 250/3
    """
    from exactnuc._paper.own_game import CountingGame, OwnGame

    posed = OwnGame(game) if isinstance(game, CountingGame) else checked_game(game)
    return shapley_value(model_of(posed), monitor_for(max_memory, progress))
