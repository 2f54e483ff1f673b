"""Where to ask the oracle. Any choice gives the same optimum; a good one gives it sooner.

Cuts taken at the simplex's own optimum zigzag for thousands of rounds. Cuts taken on the way to
it from the best feasible point lie nearer to the answer.
"""

from collections.abc import Sequence

from flint import fmpq

from exactnuc._paper.constraints import Constraint, Point

_STEP = fmpq(1, 4)
_STEP_BITS = 12


class Probes:
    """Points that keep to the equations of LP^j and to the domain's bounds."""

    def __init__(self, directions: list[list[int]], bounds: Sequence[Constraint]) -> None:
        """`directions` is a null space in echelon form: each ends at a player of its own."""
        self._directions = directions
        self._own_players = [max(i for i, c in enumerate(d) if c) for d in directions]
        self._bounds = bounds

    def between(self, inner: Point, outer: Point) -> Point:
        move = [_STEP * (b - a) for a, b in zip(inner.payoffs, outer.payoffs, strict=True)]
        epsilon = inner.epsilon + _STEP * (outer.epsilon - inner.epsilon)
        rounded = Point(_moved(inner, self._rounded(move)), epsilon)
        if any(bound.violated_by(rounded) for bound in self._bounds):
            return Point(_moved(inner, move), epsilon)
        return rounded

    def _rounded(self, move: list[fmpq]) -> list[fmpq]:
        """A nearby move on a binary grid, or else denominators would pile up probe after probe."""
        longest = max(map(abs, move))
        unit = fmpq(2) ** (longest.p.bit_length() - longest.q.bit_length() - _STEP_BITS)
        rounded = [fmpq(0)] * len(move)
        for direction, player in zip(self._directions, self._own_players, strict=True):
            units = move[player] / unit
            amount = (units.floor() if units > 0 else units.ceil()) * unit / direction[player]
            for i, entry in enumerate(direction):
                if entry:
                    rounded[i] += amount * entry
        return rounded


def _moved(point: Point, move: list[fmpq]) -> tuple[fmpq, ...]:
    return tuple(payoff + change for payoff, change in zip(point.payoffs, move, strict=True))
