"""What `in_core` returns, and its reasons in words."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exactnuc._base.numbers import exact_text, exact_texts
from exactnuc._games.domain import Problem
from exactnuc._verify.windows import Window, window_of_sum
from exactnuc._verify.wording import capitalized, coalition_name, figure, wrong_total


@dataclass(frozen=True, repr=False)
class CoreVerdict:
    """The verdict on a claim: "inside", "rounded" or "outside". It is false only if outside.

    "rounded" means that the claim itself is not in the core, but `point` is, and would be printed
    as the claim is. Only a claim that is outside has a `coalition`, with positions from 0: the one
    with the largest `deficit` under the claim. `message` gives the reason in words.
    """

    verdict: str
    claimed: tuple[Fraction, ...]
    point: tuple[Fraction, ...] | None
    coalition: tuple[int, ...] | None
    deficit: Fraction | None
    message: str
    notes: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The JSON form, with exact numbers as strings and players counted from 1."""
        return {
            "in_core": bool(self),
            "verdict": self.verdict,
            "claimed": exact_texts(self.claimed),
            "point": self.point and exact_texts(self.point),
            "coalition": self.coalition and [player + 1 for player in self.coalition],
            "deficit": None if self.deficit is None else exact_text(self.deficit),
            "message": self.message,
            "notes": list(self.notes),
        }

    def __bool__(self) -> bool:
        return self.verdict != "outside"

    def __repr__(self) -> str:
        return f"<{self.verdict}: {self.message}>"


def objection(
    problem: Problem,
    payoffs: tuple[Fraction, ...],
    windows: list[Window],
    members: tuple[int, ...],
    decimal: bool,
) -> str:
    """Why a claim is outside the core. The payoffs and windows are in the problem's units."""
    game, sign = problem.game, problem.sign
    sentences = []
    is_everyone = len(members) == game.n_players
    is_plain = not window_of_sum(windows).admits(problem.total)
    if is_plain or is_everyone:
        sentences.append(wrong_total(game, sign * sum(payoffs, Fraction(0)), decimal))
    if not is_everyone:
        name, value = coalition_name(game, members), problem.value(members)
        paid = sum((payoffs[i] for i in members), Fraction(0))
        has, gives, how = (
            ("costs", "charges", "much") if game.cost else ("is worth", "gives", "little")
        )
        sentences.append(
            f"{capitalized(name)} {has} {figure(sign * value, decimal)}, and the claim "
            f"{gives} it {figure(sign * paid, decimal)}, which is {figure(value - paid, decimal)} "
            f"too {how}."
        )
        reach = window_of_sum([windows[i] for i in members])
        is_plain |= reach.high <= value and not reach.admits(value)
    if not is_plain:
        sentences.append(
            "Rounding could explain that much, but no payoffs that print as the claim add up to "
            "the total and satisfy all coalitions at once."
        )
    return " ".join(sentences)
