"""What a table or a picture shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactnuc._games.game import Game
from exactnuc._games.model import Figures


@dataclass(frozen=True)
class Answer:
    """Exact payoffs, or if `upper` is given, lower and upper bounds on them.

    `name` is that of the solution. `indices` is None unless they are to be compared, and may be
    empty if none could be counted.
    """

    game: Game
    payoffs: Sequence[Fraction]
    name: str = "Nucleolus"
    upper: Sequence[Fraction] | None = None
    indices: Sequence[Figures] | None = None
