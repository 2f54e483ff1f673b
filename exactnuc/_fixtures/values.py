"""The values of many coalitions at once, for the games that we draw: their numbers fit int64."""

import hashlib
from functools import cache
from typing import Any

import numpy as np

from exactnuc._base.arrays import Array, subset_sums
from exactnuc._fixtures.dice import Dice

GameJson = dict[str, Any]

# Up to this many players, a game may be written out as a table.
TABLE_PLAYERS = 16
_COMPARED_IN_FULL = 12
_SAMPLE_SIZE = 4096


def all_values(game: GameJson, n: int) -> Array:
    """The value of every coalition, indexed by bit mask."""
    if game["kind"] == "table":
        return np.array([0, *game["values"]], dtype=np.int64)
    return _values(game, _every_coalition(n))


def sums(terms: list[int]) -> list[int]:
    """The sum of every subset, indexed by bit mask."""
    listed: list[int] = subset_sums(terms, np.dtype(np.int64)).tolist()
    return listed


def fingerprint(game: GameJson, n: int) -> bytes:
    """Equal for two ways of writing one game, such as [2; 1, 1, 1] and [5; 2, 3, 4].

    Large games are compared on a sample of coalitions. That can only pass over a new game, and
    never lets a repeat through.
    """
    in_full = n <= _COMPARED_IN_FULL or game["kind"] == "table"
    values = all_values(game, n) if in_full else _values(game, _sampled_coalitions(n))
    return hashlib.blake2b(b"%d " % n + values.astype("<i8").tobytes(), digest_size=16).digest()


def _values(game: GameJson, members: Array) -> Array:
    values: Array
    if game["kind"] == "weighted":
        values = members @ np.array(game["weights"], dtype=np.int64) >= game["quota"]
    elif game["kind"] == "all":
        values = np.min([_values(rule, members) for rule in game["rules"]], axis=0)
    elif game["kind"] == "bankruptcy":
        claims = np.array(game["claims"], dtype=np.int64)
        values = np.maximum(members @ claims - claims.sum() + game["estate"], 0)
    else:
        values = (members * np.array(game["costs"], dtype=np.int64)).max(axis=1)
    return np.asarray(values, dtype=np.int64)


@cache
def _every_coalition(n: int) -> Array:
    return (np.arange(1 << n)[:, None] >> np.arange(n) & 1).astype(bool)


@cache
def _sampled_coalitions(n: int) -> Array:
    """Of all sizes, since a low or a high quota shows only in small or large coalitions."""
    lots = np.array(Dice("sample", n).rolls(_SAMPLE_SIZE * n, 0, _SAMPLE_SIZE - 1))
    return lots.reshape(_SAMPLE_SIZE, n) <= np.arange(_SAMPLE_SIZE)[:, None]
