"""The nucleolus of a game, with its levels and its proof."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, TypeVar

from exactnuc._api.certificate import certificate_bytes, format_json, proof_json
from exactnuc._base.files import whole_file
from exactnuc._base.numbers import exact_text, exact_texts
from exactnuc._base.proof import Level, Proof
from exactnuc._games.game import Game

if TYPE_CHECKING:
    import sympy

_Value = TypeVar("_Value")


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What `nucleolus` returns; it is not meant to be built by hand.

    `payoffs` is in the game's order of players, and holds shares of the cost in a cost game.
    `notes` has remarks that a reader of the result should see.
    """

    game: Game
    domain: str
    method: str
    payoffs: tuple[Fraction, ...]
    notes: tuple[str, ...]
    concept: str = field(kw_only=True)
    _count_levels: Callable[[], tuple[tuple[Level, ...], bool]] = field(kw_only=True)
    _prove: Callable[[], Proof] = field(kw_only=True)

    @cached_property
    def _counted(self) -> tuple[tuple[Level, ...], bool]:
        return self._count_levels()

    @property
    def levels(self) -> tuple[Level, ...]:
        """The paper's ε^t and |Σ^t|, up to `max_levels` of them, counted on first use."""
        return self._counted[0]

    @property
    def levels_complete(self) -> bool:
        """Whether `levels` reaches the first LP that has a single solution."""
        return self._counted[1]

    def to_dict(self) -> dict[str, Any]:
        """The result in its JSON form, with every exact number as a string."""
        return {
            **({} if self.concept == "nucleolus" else {"concept": self.concept}),
            "domain": self.domain,
            "nucleolus": exact_texts(self.payoffs),
            "levels": [
                {"epsilon": exact_text(epsilon), "count": exact_text(count)}
                for epsilon, count in self.levels
            ],
            "levels_complete": self.levels_complete,
        }

    def certificate(self) -> dict[str, Any]:
        """The game, the result and its proof, as a JSON object that `exactnuc.check` accepts."""
        proof, game = proof_json(self._prove()), self.game.to_dict()
        stated = format_json(self.game, 1 if self.concept == "nucleolus" else 2)
        return {"format": stated, "game": game, **self.to_dict(), "proof": proof}

    def save_certificate(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate to a file, whole or not at all."""
        content = certificate_bytes(self.certificate())
        with whole_file(path) as stream:
            stream.write(content)

    def table(self, format: str = "text") -> str:
        """The players and their payoffs as "text", "csv", "markdown", "latex" or "html"."""
        from exactnuc._output.tables import payoff_table

        return payoff_table(self.game, self.payoffs, format)

    def to_sympy(self) -> "sympy.ImmutableMatrix":
        """The payoffs as a column of SymPy rationals."""
        from sympy import ImmutableMatrix, Rational

        return ImmutableMatrix([Rational(x.numerator, x.denominator) for x in self.payoffs])

    def _repr_html_(self) -> str:
        """A notebook's display. It leaves out the levels, which may take long to count."""
        from exactnuc._output.captions import result_caption
        from exactnuc._output.escape import for_html

        lines = [self.game.name, result_caption(self.domain), *self.notes]
        caption = "<br>".join(for_html(line) for line in lines if line)
        return f"<p>{caption}</p>\n{self.table('html')}"

    def __getstate__(self) -> dict[str, Any]:
        """The solver's state does not pickle, so the levels and the proof go in its place."""
        finished = {"_count_levels": self._counted, "_prove": self._prove()}
        return vars(self) | {name: partial(_given, value) for name, value in finished.items()}

    def __repr__(self) -> str:
        return f"<{self.concept} ({', '.join(map(exact_text, self.payoffs))}), {self.domain}>"


def _given(value: _Value) -> _Value:
    return value
