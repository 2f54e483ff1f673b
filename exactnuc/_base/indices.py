"""The power indices of a voting game, as they are handed over."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class PowerIndices:
    """Both indices add up to 1, and are in the game's order of players.

    `swings` counts the losing coalitions that each player turns into winning ones. Divided by
    2^(n-1), it gives the absolute Banzhaf index.
    """

    shapley_shubik: tuple[Fraction, ...]
    banzhaf: tuple[Fraction, ...]
    swings: tuple[int, ...]
