"""A vector in the domain that would print as a rounded claim, and is as near right as it can be.

Deficits under the printed digits themselves differ from the nucleolus's wherever rounding moved a
payoff, so the first difference would tell the author nothing.
"""

from collections.abc import Mapping
from fractions import Fraction

from exactnuc._verify.comparison import Comparison, bound_of

Vector = tuple[Fraction, ...]


class Unrounding:
    """Right entries take their true values, and the others move as little as they can."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._point = list(comparison.truth)
        self._free = []
        for i in comparison.wrong:
            bound, window = bound_of(comparison.problem, i), comparison.windows[i]
            if bound is not None and window.admits(bound):
                self._point[i] = bound
            else:
                self._point[i] = comparison.claimed[i]
                if window.low < window.high:
                    self._free.append(i)
        # Orthogonal, and spanning the moves that would undo an earlier `settle`.
        self._spent: list[list[Fraction]] = []

    def first(self) -> Vector | None:
        """A vector with the right total, or None if no vector in the domain prints as the claim."""
        if found := self.settle(dict.fromkeys(range(len(self._point)), 1)):
            return found
        self._free = []
        return self._spread()

    def settle(self, terms: Mapping[int, int], beyond: Fraction = Fraction(0)) -> Vector | None:
        """Fix one more signed sum of payoffs at its true value plus `beyond`, if digits allow."""
        move = [Fraction(terms.get(i, 0)) for i in self._free]
        for earlier in self._spent:
            share = _dot(move, earlier) / _dot(earlier, earlier)
            move = [a - share * b for a, b in zip(move, earlier, strict=True)]
        length = _dot(move, move)
        if not length:
            return None
        gap = beyond + sum(
            t * (self._comparison.truth[i] - self._point[i]) for i, t in terms.items()
        )
        point = list(self._point)
        for i, part in zip(self._free, move, strict=True):
            point[i] += gap * part / length
        if not self._comparison.could_print_as_claim(point):
            return None
        self._point = point
        self._spent.append(move)
        return tuple(point)

    def _spread(self) -> Vector | None:
        """Make up the total from every entry, each in proportion to the room that it has."""
        comparison, problem = self._comparison, self._comparison.problem
        gap = comparison.total - sum(self._point)
        rooms = []
        for i, (payoff, window) in enumerate(zip(self._point, comparison.windows, strict=True)):
            end, bound = window.high if gap > 0 else window.low, bound_of(problem, i)
            if bound is not None and problem.side * problem.sign * (end - bound) < 0:
                end = bound
            rooms.append(end - payoff)
        share = gap / (sum(rooms) or 1)
        point = tuple(x + share * room for x, room in zip(self._point, rooms, strict=True))
        return point if comparison.could_print_as_claim(point) else None


def _dot(one: list[Fraction], other: list[Fraction]) -> Fraction:
    return sum((a * b for a, b in zip(one, other, strict=True)), Fraction(0))
