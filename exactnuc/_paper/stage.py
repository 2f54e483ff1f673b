"""What the paper's method reports after each of its linear programs."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class PaperStage:
    """The outcome of LP^j, as passed to the `trace` callback of `exactnuc.nucleolus`.

    Attributes
    ----------
    j
        The number of the LP, from 1.
    epsilon
        Its value ε^j.
    count
        s^j, the number of coalitions that are tight on its whole optimal face.
    dimension
        The dimension of that face. The method stops at 0.
    interior_point
        Payoffs, or cost shares, in the relative interior of that face.
    oracle_calls
        How many candidates this LP put to the separation oracle.
    """

    j: int
    epsilon: Fraction
    count: int
    dimension: int
    interior_point: tuple[Fraction, ...]
    oracle_calls: int
