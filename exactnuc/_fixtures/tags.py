"""Which hard traits a game has, computed exactly from the game and its nucleolus."""

import numpy as np

from exactnuc._api.result import Result
from exactnuc._api.solve import nucleolus
from exactnuc._base.arrays import Array, exact_dtype, magnitude, subset_sums
from exactnuc._base.numbers import as_integers
from exactnuc._fixtures.values import all_values
from exactnuc._games.game import model_of

_MILLION = 10**6


def confirmed_tags(result: Result) -> list[str]:
    """The tags of a game of gains, solved over the imputations with its levels complete."""
    game, payoffs, levels = result.game, result.payoffs, result.levels
    n = game.n_players
    values = all_values(game)
    core_empty = bool(levels) and levels[0].epsilon > 0
    tight = core_empty and any(x == game.value([i]) for i, x in enumerate(payoffs))
    # For each player, the values of the coalitions without them and with them.
    sides = [values.reshape(-1, 2, 1 << i).swapaxes(0, 1) for i in range(n)]
    voting = model_of(game).voting is not None
    holds = {
        # The list ends with the first LP that has a single solution.
        "several-optima": len(levels) > 1,
        "near-ties": _has_near_tie(result, values),
        "empty-core-bound-tight": tight,
        # The prenucleolus lies in any core, and a bound that is slack changes nothing.
        "prenucleolus-differs": tight
        and nucleolus(game, "free", float_guide=False).payoffs != payoffs,
        "more-levels-than-players": len(levels) > n,
        "veto-player": voting and any(not without.any() for without, _ in sides),
        "dummy-player": voting and any((without == joined).all() for without, joined in sides),
    }
    return [tag for tag, held in holds.items() if held]


def _has_near_tie(result: Result, values: Array) -> bool:
    """Whether v(N) is a million or more, and the two largest deficits within a millionth of it."""
    total = int(values[-1])
    if total < _MILLION:
        return False
    payoffs, scale = as_integers(result.payoffs)
    dtype = exact_dtype(magnitude(values) * scale + sum(map(abs, payoffs)))
    deficits = np.unique((values.astype(dtype) * scale - subset_sums(payoffs, dtype))[1:-1])
    return len(deficits) > 1 and int(deficits[-1] - deficits[-2]) * _MILLION <= total * scale
