"""Every weighted game of a size, once up to renaming. proofs/census.md shows that none is missed.

A coalition is a bit mask, with the strongest player first. A family of coalitions is an integer
with one bit for each mask.
"""

from collections.abc import Iterator
from itertools import accumulate
from operator import ge
from typing import NamedTuple

import numpy as np

from exactnuc._base.numbers import as_integers
from exactnuc._games.model import GameJson
from exactnuc._lp.algebra import from_fmpq
from exactnuc._lp.simplex import InfeasibleError, Simplex

# Eight players have over 2.7 million games.
MOST_PLAYERS = 7


class _Order(NamedTuple):
    """For each coalition, the families that are at least and at most as strong as it is."""

    above: list[int]
    below: list[int]


def weighted_games(n: int) -> Iterator[GameJson]:
    """Each game comes in whole weights, largest first.

    >>> [(game["quota"], game["weights"]) for game in weighted_games(2)]
    [(2, [1, 1]), (1, [1, 0]), (1, [1, 1])]
    """
    order = _by_strength(n)
    for winning in _closed_families(order, order.above[-1], order.below[0]):
        if numbers := _lightest_weights(n, order, winning):
            yield {"kind": "weighted", "weights": numbers[:n], "quota": numbers[n]}


def _members(mask: int, n: int) -> list[int]:
    return [mask >> i & 1 for i in range(n)]


def _by_strength(n: int) -> _Order:
    """S is at least as strong as T if, for every k, it has at least as many of the first k."""
    counts = [list(accumulate(_members(mask, n))) for mask in range(1 << n)]
    return _Order(
        [sum(all(map(ge, s, t)) << mask for mask, s in enumerate(counts)) for t in counts],
        [sum(all(map(ge, s, t)) << mask for mask, t in enumerate(counts)) for s in counts],
    )


def _closed_families(order: _Order, winning: int, losing: int) -> Iterator[int]:
    """Each way to decide the other coalitions, so that what is above a winner wins."""
    undecided = order.above[0] & ~(winning | losing)
    if not undecided:
        yield winning
        return
    mask = undecided.bit_length() - 1
    yield from _closed_families(order, winning, losing | order.below[mask])
    yield from _closed_families(order, winning | order.above[mask], losing)


def _lightest_weights(n: int, order: _Order, winning: int) -> list[int] | None:
    """Weights of the least total, and then the quota, if any give these winners."""
    rows = [[(j == i) - (j == i + 1) for j in range(n)] + [0] for i in range(n)]
    bounds = [0] * n
    for mask, (above, below) in enumerate(zip(*order, strict=True)):
        if below & winning == 1 << mask:
            rows.append([*_members(mask, n), -1])
            bounds.append(0)
        elif above & ~winning == 1 << mask:
            rows.append([*(-member for member in _members(mask, n)), 1])
            bounds.append(1)
    program = Simplex(n + 1)
    program.add_rows(np.array(rows), bounds)
    # Each weight in turn breaks a tie, so that no pivoting rule shapes the file.
    objectives = [[1] * n + [0], *np.eye(n + 1, dtype=int).tolist()]
    try:
        point = program.minimize(objectives).point
    except InfeasibleError:
        return None
    return as_integers([from_fmpq(number) for number in point])[0]
