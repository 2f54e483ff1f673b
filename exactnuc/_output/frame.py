"""A result as a pandas DataFrame. pandas is optional, and nothing else imports it."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from exactnuc._games.game import Game

if TYPE_CHECKING:
    import pandas


def payoff_frame(game: Game, payoffs: Sequence[Fraction]) -> "pandas.DataFrame":
    try:
        import pandas
    except ImportError as error:
        raise ImportError("to_frame() needs pandas; run: pip install pandas") from error
    columns = {"payoff": list(payoffs), "decimal": [*map(_nearest_float, payoffs)]}
    return pandas.DataFrame(columns, index=pandas.Index(game.players, name="player"))


def _nearest_float(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf
