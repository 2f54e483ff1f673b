"""What a table or a picture shows."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactnuc._games.game import Game
from exactnuc._games.model import Figures
from exactnuc._output.captions import solution_name


@dataclass(frozen=True)
class Answer:
    """Exact payoffs, or if `upper` is given, lower and upper bounds on them.

    `indices` is None unless they are to be compared, and is empty if none could be counted.
    """

    game: Game
    payoffs: Sequence[Fraction]
    domain: str | None = None
    concept: str = "nucleolus"
    upper: Sequence[Fraction] | None = None
    indices: Sequence[Figures] | None = None

    @property
    def name(self) -> str:
        return solution_name(self.domain, self.concept)

    @property
    def caption(self) -> str:
        name = self.name if self.upper is None else f"Proved bounds on the {self.name.lower()}"
        return f"{name} (domain: {self.domain})"
