"""What the span method asks of a game. Values and payoffs are in a `Problem`'s signed units.

A label is an integer for each player, and a coalition's label is the sum over its members.
Callers pick labels that sum to zero exactly on the coalitions that they want skipped. A pair is
skipped if its two coalitions have the same label.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import compress

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.proof import Level
from exactnuc._base.values import Values

# On the grid, a game's values stay below 2**GRID_BITS, and a point's entries add up, in absolute
# value, to less than 2**POINT_BITS. So proposals run in int64 whatever the game's numbers are.
GRID_BITS = 52
POINT_BITS = 59
HASH_DTYPE = np.uint32


@dataclass(frozen=True, eq=False)
class Cuts:
    """Coalitions, one row of `members` each, with their exact values.

    Their divisors are 1 unless given, in which case they are over `unit`. Where the concept's rows
    are pairs, `minus` has the second coalitions, and a value is a difference.
    """

    members: Array
    values: Sequence[Fraction]
    divisors: Sequence[int] | None = None
    unit: int = 1
    minus: Array | None = None

    def __len__(self) -> int:
        return len(self.values)

    def first(self) -> tuple[int, ...]:
        return tuple(self.members[0].nonzero()[0].tolist())

    def level(self, payoffs: Sequence[Fraction]) -> Fraction:
        """The first one's deficit over its divisor."""
        deficit = self.values[0] - sum(compress(payoffs, self.members[0]))
        if self.minus is not None:
            deficit += sum(compress(payoffs, self.minus[0]))
        return deficit if self.divisors is None else deficit * self.unit / self.divisors[0]


def proper_labels(n_players: int, *, pairs: bool) -> list[int]:
    """Labels that skip only the rows which the total fixes: ∅ and N, and pairs of those."""
    # Two coalitions of one size must differ too, so under pairs each player takes a digit.
    labels = [3**i if pairs else 1 for i in range(n_players - 1)]
    return [*labels, -sum(labels)]


def no_cuts(n_players: int) -> Cuts:
    return Cuts(np.zeros((0, n_players), dtype=bool), [])


class Deficits(ABC):
    """Exact answers about the deficits under one payoff vector.

    Under a concept with divisors or pairs, "deficit" stands for a row's ratio.
    """

    @abstractmethod
    def worst(self, labels: Sequence[int], above: Fraction | None = None, count: int = 1) -> Cuts:
        """Up to `count` coalitions with a non-zero label and a deficit over `above`.

        If there are none, it is empty. The first has the largest deficit of all such coalitions,
        but ratios keep to that only where `above` is None.
        """

    @abstractmethod
    def top(self, floor: Fraction, limit: int) -> list[Level]:
        """The `limit` largest distinct deficits, down to `floor`, with ∅ and N counted in.

        Ratios and pairs count only the concept's own rows.
        """

    def held(self) -> Array | None:
        """The members of each coalition whose divisor and deficit are both 0."""
        return None


class Oracle(ABC):
    """A game's separation routines: a quick one that proposes, and an exact one that decides."""

    scale: Fraction
    divisor_unit = 1

    def propose(self, point: Array, hashes: Array, count: int) -> Cuts:
        """Coalitions of high deficit under `point / scale` whose hashes have a non-zero sum."""
        return no_cuts(len(point))

    @abstractmethod
    def at(self, payoffs: Sequence[Fraction]) -> Deficits: ...

    def denominator(self) -> int:
        """A common denominator of the game's values."""
        return 1

    def listing(self) -> Values | None:
        """Every coalition's value, if they are listed and no divisor can be 0."""
        return None

    def lone_divisors(self) -> list[int] | None:
        """Each player's divisor alone, unless all are 1."""
        return None

    def undivided(self) -> "Oracle":
        """The oracle of the same coalitions with no divisors."""
        return self


def grid_scale(largest: Fraction) -> Fraction:
    """A power of two that takes `largest` to just below 2**GRID_BITS."""
    bits = largest.numerator.bit_length() - largest.denominator.bit_length() + 1
    return Fraction(2) ** (GRID_BITS - bits)


def on_grid(value: Fraction, scale: Fraction | int) -> int:
    """The value times the scale, rounded down."""
    (top, bottom), (up, down) = value.as_integer_ratio(), scale.as_integer_ratio()
    return top * up // (bottom * down)
