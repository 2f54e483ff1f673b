"""The values of many coalitions at once, for the games that we draw: their numbers fit int64."""

import hashlib
from functools import cache

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.dice import Dice
from exactnuc._base.monitor import Monitor
from exactnuc._games.game import Game, model_of

# Up to this many players, a game may be written out as a table.
TABLE_PLAYERS = 16
_COMPARED_IN_FULL = 12
_SAMPLE_SIZE = 4096


def all_values(game: Game) -> Array:
    """The value of every coalition, indexed by bit mask."""
    return model_of(game).values(Monitor()).as_integers()[0]


def fingerprint(game: Game) -> bytes:
    """Equal for two ways of writing one game, such as [2; 1, 1, 1] and [5; 2, 3, 4].

    Large games are compared on a sample of coalitions. That can only pass over a new game, and
    never lets a repeat through.
    """
    model, n = model_of(game), game.n_players
    if n <= _COMPARED_IN_FULL or not model.compact:
        values = all_values(game)
    else:
        values = model.values_of(_sampled_coalitions(n)).as_integers()[0]
    return hashlib.blake2b(b"%d " % n + values.astype("<i8").tobytes(), digest_size=16).digest()


@cache
def _sampled_coalitions(n: int) -> Array:
    """Of all sizes, since a low or a high quota shows only in small or large coalitions."""
    lots = np.array(Dice("sample", n).rolls(_SAMPLE_SIZE * n, 0, _SAMPLE_SIZE - 1))
    return lots.reshape(_SAMPLE_SIZE, n) <= np.arange(_SAMPLE_SIZE)[:, None]
