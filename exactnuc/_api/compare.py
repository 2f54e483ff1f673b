"""The power indices that the nucleolus of a voting game is usually set beside."""

from collections.abc import Callable
from fractions import Fraction
from math import comb

from exactnuc._api.options import checked_game, monitor_for
from exactnuc._base.errors import InputError
from exactnuc._base.indices import PowerIndices
from exactnuc._base.monitor import Progress
from exactnuc._diagrams.swings import swing_counts
from exactnuc._games.game import Game, model_of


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
    monitor = monitor_for(max_memory, progress)
    n = game.n_players
    classes = model.groups
    by_size = swing_counts(model.voting.diagram(monitor), {group[0] for group in classes}, monitor)
    shapley_shubik, swings = [Fraction(0)] * n, [0] * n
    for group in classes:
        counts = by_size[group[0]]
        index = sum((Fraction(c, n * comb(n - 1, s)) for s, c in enumerate(counts)), Fraction(0))
        for player in group:
            shapley_shubik[player], swings[player] = index, sum(counts)
    total = sum(swings)
    banzhaf = tuple(Fraction(count, total) for count in swings)
    return PowerIndices(tuple(shapley_shubik), banzhaf, tuple(swings))
