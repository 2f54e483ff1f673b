"""The counting procedure P of section 4.2, as every kind of game provides it."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from flint import fmpq

from exactnuc._base.errors import InputError
from exactnuc._paper.constraints import Coalition, Payoffs


class Rank(NamedTuple):
    """A deficit and how many coalitions have it: (m^t, n^t) for a candidate, or (ε^t, s^t)."""

    deficit: fmpq
    size: int


class Family(Protocol):
    """The coalitions that agree with the choices made so far, under one payoff vector."""

    def count(self, deficit: fmpq) -> int:
        """How many of them have this deficit, which must be one of the tally's `top`."""

    def split(self) -> tuple["Family", "Family"]:
        """Those without the next player in the counter's `order`, and those with that player."""


class Tally(Protocol):
    """One run of P. It covers all 2^n coalitions, the empty and the grand one included."""

    @property
    def top(self) -> Sequence[Rank]:
        """The largest distinct deficits, largest first."""

    @property
    def everyone(self) -> Family:
        """The family in which nothing is chosen yet."""

    def suggest(self, found: Coalition, low: fmpq) -> list[Coalition]:
        """More coalitions that may have a deficit above `low`, as `found` has. Only a guide."""


class Counter(Protocol):
    """P for one game."""

    @property
    def order(self) -> Sequence[int]:
        """The players, in the order in which families split."""

    def tally(self, payoffs: Payoffs, depth: int) -> Tally:
        """Count the top `depth` distinct deficits, or all of them if there are fewer."""


def proper_ranks(tally: Tally) -> list[Rank]:
    """The top deficits without the empty and the grand coalition, which both have deficit 0."""
    ranks = [Rank(deficit, size - 2 * (deficit == 0)) for deficit, size in tally.top]
    return [rank for rank in ranks if rank.size > 0]


def whole_numbers(payoffs: Sequence[fmpq], denominator: int = 1) -> tuple[list[int], int]:
    """Numerators over a common denominator that `denominator` divides, and that common one."""
    common = math.lcm(denominator, *(int(payoff.q) for payoff in payoffs))
    return [int((payoff * common).p) for payoff in payoffs], common


def contradiction(what: str) -> InputError:
    """The error for counts that no game has, which only a user's own counter can give."""
    return InputError(
        f"the game's top_deficits cannot be right: {what}; compare it with a listing of every "
        "coalition, on a small game"
    )
