"""What a solver hands over: levels, and the steps that prove its payoffs optimal."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple


class Level(NamedTuple):
    """One of the paper's levels: a deficit ε^t and the number |Σ^t| of coalitions that have it."""

    epsilon: Fraction
    count: int  # type: ignore[assignment]  # hides tuple.count, which a level has no use for


@dataclass(frozen=True)
class Step:
    """Coalitions of deficit ε and players at their bound, each with a positive weight.

    proofs/certificate-format.md says what they must satisfy. Players are counted from 0. Where
    the concept's rows are pairs, `minus` has the second coalition of each.
    """

    epsilon: Fraction
    coalitions: tuple[tuple[tuple[int, ...], Fraction], ...]
    bounds: tuple[tuple[int, Fraction], ...] = ()
    minus: tuple[tuple[int, ...], ...] = ()


@dataclass(frozen=True)
class Proof:
    """The groups of players taken as symmetric, and the steps that settle all the rest."""

    symmetric: tuple[tuple[int, ...], ...]
    steps: tuple[Step, ...]
