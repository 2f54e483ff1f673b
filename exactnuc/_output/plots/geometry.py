"""The exact geometry of a three-player game: its triangle, its core and its least core."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations

from exactnuc._games.domain import Problem

Point = tuple[Fraction, ...]

_PLAYERS = range(3)
_COALITIONS = ([0], [1], [2], [1, 2], [0, 2], [0, 1])


@dataclass(frozen=True)
class Triangle:
    """All points are payoffs, or cost shares. A set is given by its vertices, in no order.

    Corner i holds the other two players to their bound, which is 0 in the nonnegative domain and
    their value alone otherwise. `room` is positive if the corners enclose the points within those
    bounds, 0 if they coincide, and negative if no point is within them.
    """

    corners: list[Point]
    room: Fraction
    core: list[Point]
    least_core: list[Point]
    epsilon: Fraction


def triangle(problem: Problem, nucleolus: Sequence[Fraction]) -> Triangle:
    sign = problem.sign
    signed = [sign * payoff for payoff in nucleolus]
    epsilon = max(problem.deficit(members, signed) for members in _COALITIONS)
    bounds = problem.bounds or [problem.value([i]) for i in _PLAYERS]
    spare = problem.total - sum(bounds)
    corners = [tuple(bounds[j] + spare * (i == j) for j in _PLAYERS) for i in _PLAYERS]
    lowest, highest = _ranges(problem, epsilon)
    if problem.bounds is not None and problem.side > 0:
        lowest = list(map(max, lowest, bounds))
    elif problem.bounds is not None:
        highest = list(map(min, highest, bounds))

    def unsigned(points: list[Point]) -> list[Point]:
        return [tuple(sign * x for x in point) for point in points]

    core = _vertices(*_ranges(problem, Fraction(0)), problem.total)
    least_core = _vertices(lowest, highest, problem.total)
    return Triangle(
        unsigned(corners), problem.side * spare, unsigned(core), unsigned(least_core), epsilon
    )


def _ranges(problem: Problem, epsilon: Fraction) -> tuple[list[Fraction], list[Fraction]]:
    """With three players, a bound on a pair's deficit is a cap on the third player's payoff."""
    lowest = [problem.value(alone) - epsilon for alone in _COALITIONS[:3]]
    highest = [problem.total - problem.value(pair) + epsilon for pair in _COALITIONS[3:]]
    return lowest, highest


def _vertices(lowest: list[Fraction], highest: list[Fraction], total: Fraction) -> list[Point]:
    found = set()
    for i, j, k in permutations(_PLAYERS):
        for x in (lowest[i], highest[i]):
            for y in (lowest[j], highest[j]):
                point = {i: x, j: y, k: total - x - y}
                if all(lowest[p] <= point[p] <= highest[p] for p in _PLAYERS):
                    found.add(tuple(point[p] for p in _PLAYERS))
    return sorted(found)
