"""A claim beside the nucleolus: what the verdict, the witness and the hints all start from."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactnuc._games.domain import Problem
from exactnuc._output.captions import in_decimals, solution_name
from exactnuc._verify.claims import Claim
from exactnuc._verify.windows import Window, admit_all, window_of_sum, windows_of


@dataclass(frozen=True)
class Comparison:
    """Unlike `problem`, everything here is in the user's units: shares, in a cost game."""

    problem: Problem
    claim: Claim
    places: int | None
    truth: tuple[Fraction, ...]

    @cached_property
    def claimed(self) -> tuple[Fraction, ...]:
        return self.claim.values

    @cached_property
    def windows(self) -> list[Window]:
        return windows_of(self.claim, self.places, self.truth)

    @cached_property
    def wrong(self) -> list[int]:
        """The players whose entries cannot stand for their payoffs."""
        return [i for i, payoff in enumerate(self.truth) if not self.windows[i].admits(payoff)]

    @cached_property
    def largest_error(self) -> Fraction:
        return max(abs(a - b) for a, b in zip(self.claimed, self.truth, strict=True))

    @property
    def verdict(self) -> str:
        return "exact" if self.claimed == self.truth else "refuted" if self.wrong else "rounded"

    @cached_property
    def in_decimals(self) -> bool:
        """Whether to explain in decimals, as the claim or the game was given."""
        return self.claim.has_decimals or in_decimals(self.problem.game)

    @property
    def title(self) -> str:
        return solution_name(self.problem.domain, self.problem.concept.name).lower()

    @property
    def total(self) -> Fraction:
        return self.problem.sign * self.problem.total

    @property
    def can_reach_total(self) -> bool:
        """Whether the entries add up to the total, as far as their digits show."""
        return window_of_sum(self.windows).admits(self.total)

    def could_print_as_claim(self, payoffs: Sequence[Fraction]) -> bool:
        """Whether the payoffs are in the domain, and in every entry's window."""
        return is_in_domain(self.problem, payoffs) and admit_all(self.windows, payoffs)


def bound_of(problem: Problem, player: int) -> Fraction | None:
    return None if problem.bounds is None else problem.sign * problem.bounds[player]


def past_bounds(problem: Problem, payoffs: Sequence[Fraction]) -> dict[int, Fraction]:
    """The players whose payoffs break their bounds, each with that bound."""
    return {
        i: problem.sign * bound
        for i, bound in enumerate(problem.bounds or ())
        if problem.side * (problem.sign * payoffs[i] - bound) < 0
    }


def is_in_domain(problem: Problem, payoffs: Sequence[Fraction]) -> bool:
    return problem.sign * sum(payoffs) == problem.total and not past_bounds(problem, payoffs)
