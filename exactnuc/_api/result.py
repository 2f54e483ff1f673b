"""The nucleolus of a game, with its levels and its proof."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, TypeVar

from exactnuc._api.certificate import certificate_bytes, format_json, proof_json
from exactnuc._base.errors import LimitError
from exactnuc._base.files import whole_file
from exactnuc._base.numbers import exact_text, exact_texts
from exactnuc._base.proof import Level, Proof
from exactnuc._games.domain import pose
from exactnuc._games.game import Game

if TYPE_CHECKING:
    import pandas
    import sympy

    from exactnuc._output.answer import Answer

_Value = TypeVar("_Value")


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What `nucleolus` returns; it is not meant to be built by hand.

    `payoffs` is in the game's order of players, and holds shares of the cost in a cost game.
    """

    game: Game
    domain: str
    method: str
    payoffs: tuple[Fraction, ...]
    concept: str = field(kw_only=True)
    _remark: Callable[[], tuple[str, ...]] = field(kw_only=True)
    _count_levels: Callable[[], tuple[tuple[Level, ...], bool]] = field(kw_only=True)
    _prove: Callable[[], Proof] = field(kw_only=True)
    _levels_optional: bool = field(default=False, kw_only=True)

    @cached_property
    def _remarks(self) -> list[str]:
        return list(self._remark())

    @property
    def notes(self) -> tuple[str, ...]:
        """Remarks that a reader should see. One is added if the levels prove too costly."""
        return tuple(self._remarks)

    @cached_property
    def _counted(self) -> tuple[tuple[Level, ...], bool]:
        try:
            return self._count_levels()
        except LimitError as error:
            if not self._levels_optional:
                raise
            self._remarks.append(f"the levels are left out: {error.__cause__ or error}")
            return (), False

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
        from exactnuc._output.tables import answer_table

        return answer_table(answer_of(self), format)

    def explain(self) -> str:
        """The rounds in words: who is worst off, why no payoffs do better, and what that fixes."""
        return explained(self, "utf-8")

    def to_frame(self) -> "pandas.DataFrame":
        """A row for each player, by name. `payoff` holds Fractions, and `decimal` floats."""
        from exactnuc._output.frame import payoff_frame

        return payoff_frame(self.game, self.payoffs)

    def to_sympy(self) -> "sympy.ImmutableMatrix":
        """The payoffs as a column of SymPy rationals."""
        from sympy import ImmutableMatrix, Rational

        return ImmutableMatrix([Rational(x.numerator, x.denominator) for x in self.payoffs])

    def _repr_html_(self) -> str:
        """A notebook's display. It leaves out the levels, which may take long to count."""
        from exactnuc._output.escape import for_html

        lines = [self.game.name, answer_of(self).caption, *self.notes]
        caption = "<br>".join(for_html(line) for line in lines if line)
        return f"<p>{caption}</p>\n{self.table('html')}"

    def __getstate__(self) -> dict[str, Any]:
        """The solver's state does not pickle, so what it would give goes in its place."""
        finished = {"_count_levels": self._counted, "_prove": self._prove(), "_remark": self.notes}
        return vars(self) | {name: partial(_given, value) for name, value in finished.items()}

    def __repr__(self) -> str:
        return f"<{self.concept} ({', '.join(map(exact_text, self.payoffs))}), {self.domain}>"


def answer_of(result: Result) -> "Answer":
    from exactnuc._output.answer import Answer

    return Answer(result.game, result.payoffs, result.domain, result.concept)


def explained(result: Result, encoding: str) -> str:
    """The explanation, with its columns aligned for a terminal of this encoding."""
    from exactnuc._output.explanation.words import explanation

    problem = pose(result.game, result.domain, result.concept)
    return explanation(problem, result.payoffs, result._prove(), encoding)


def _given(value: _Value) -> _Value:
    return value
