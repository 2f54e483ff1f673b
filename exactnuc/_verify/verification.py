"""What `verify` returns."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, NamedTuple

from exactnuc._base.numbers import exact_text, exact_texts
from exactnuc._games.game import Game


class Mistake(NamedTuple):
    """A way in which a refuted claim is right, confirmed by computing it.

    `kind` is "prenucleolus", "domain", "order", "cost", "percent", "concept", "shapley",
    "players", "least-core" or "places".
    """

    kind: str
    message: str


@dataclass(frozen=True)
class Witness:
    """A fact that refutes a claim; `message` states it in words.

    `kind` is "total", "bound" or "deficit". `coalition` holds positions from 0: everyone for a
    total, and one player for a bound. `value` is its worth or cost, or the bound. The claim gives
    it `claimed_payoff` and the nucleolus `true_payoff`.

    A "deficit" witness also has both deficits, and the `position`, from 1, at which the sorted
    lists of deficits first differ, unless that is too deep to count. If the first difference under
    the printed digits would come from their rounding, the claim's figures are taken from
    `unrounded`: a vector in the domain that would be printed as the claim is.

    Under a variant, the deficits are that concept's: divided by `divisor`, or taken from a
    `value` that the dual game has a part in. For the modiclus, each figure is that of `coalition`
    less that of `minus`. A coalition whose divisor is 0 has its value as a bound.
    """

    kind: str
    coalition: tuple[int, ...]
    value: Fraction
    claimed_payoff: Fraction
    true_payoff: Fraction
    message: str
    claimed_deficit: Fraction | None = None
    true_deficit: Fraction | None = None
    position: int | None = None
    unrounded: tuple[Fraction, ...] | None = None
    divisor: Fraction | None = None
    minus: tuple[int, ...] | None = None


@dataclass(frozen=True, repr=False)
class Verification:
    """The verdict on a claim: "exact", "rounded" or "refuted". It is false only if refuted.

    `payoffs` is the answer under `concept`, and `claimed` the claim as it was read. `wrong` holds
    the positions, from 0, of the entries that fail. Only a refuted claim has a `witness` and
    `mistakes`.
    """

    game: Game
    domain: str
    verdict: str
    payoffs: tuple[Fraction, ...]
    claimed: tuple[Fraction, ...]
    largest_error: Fraction
    wrong: tuple[int, ...]
    witness: Witness | None
    mistakes: tuple[Mistake, ...]
    notes: tuple[str, ...]
    concept: str = field(default="nucleolus", kw_only=True)
    _printed: tuple[str, ...] = field(kw_only=True)

    def to_dict(self) -> dict[str, Any]:
        """The JSON form, with exact numbers as strings and players counted from 1."""
        return {
            "verdict": self.verdict,
            **({} if self.concept == "nucleolus" else {"concept": self.concept}),
            "domain": self.domain,
            "nucleolus": exact_texts(self.payoffs),
            "claimed": exact_texts(self.claimed),
            "largest_error": exact_text(self.largest_error),
            "wrong": [player + 1 for player in self.wrong],
            "witness": self.witness and _witness_json(self.witness),
            "mistakes": [mistake._asdict() for mistake in self.mistakes],
            "notes": list(self.notes),
        }

    def __bool__(self) -> bool:
        return self.verdict != "refuted"

    def __repr__(self) -> str:
        payoffs = ", ".join(exact_texts(self.payoffs))
        return f"<{self.verdict}: {self.concept} ({payoffs}), {self.domain}>"


def _witness_json(witness: Witness) -> dict[str, Any]:
    numbers = {
        "value": witness.value,
        "claimed_payoff": witness.claimed_payoff,
        "true_payoff": witness.true_payoff,
        "claimed_deficit": witness.claimed_deficit,
        "true_deficit": witness.true_deficit,
        "position": witness.position,
    }
    return {
        "kind": witness.kind,
        "coalition": [player + 1 for player in witness.coalition],
        **{key: None if number is None else exact_text(number) for key, number in numbers.items()},
        "unrounded": witness.unrounded and exact_texts(witness.unrounded),
        **({} if witness.divisor is None else {"divisor": exact_text(witness.divisor)}),
        **({} if witness.minus is None else {"minus": [player + 1 for player in witness.minus]}),
        "message": witness.message,
    }
