"""Proved bounds on every payoff, from winners that are nearly tight.

No deficit under the nucleolus is above ε if none is under some point of the domain. A balanced
basis of coalitions then holds the nucleolus in a simplex. See proofs/large-games.md.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Step
from exactnuc._games.domain import Problem
from exactnuc._lp.algebra import to_matrix
from exactnuc._solver.classes import Classes


@dataclass(frozen=True)
class Enclosure:
    """Bounds on the nucleolus. No deficit under `point` is above the ε of `last`."""

    lower: tuple[Fraction, ...]
    upper: tuple[Fraction, ...]
    point: tuple[Fraction, ...]
    symmetric: tuple[tuple[int, ...], ...]
    last: Step


def enclose(
    problem: Problem, classes: Classes, point: tuple[Fraction, ...], last: Step, within: Fraction
) -> Enclosure | None:
    """The shortest decimals that hold the step's simplex, if they are 2·within apart at most."""
    if len(last.coalitions) + len(last.bounds) != len(classes):
        return None
    corners = _Corners(problem, classes, last)
    places = 0
    while 10**places * 2 * within < 1:
        places += 1
    for scale in (10**places * 10**more for more in range(4)):
        lower, upper = corners.rounded_outward(scale)
        if max(high - low for low, high in zip(lower, upper, strict=True)) <= 2 * within:
            symmetric = tuple(group for group in classes.groups if len(group) > 1)
            ends = tuple(classes.spread(lower)), tuple(classes.spread(upper))
            return Enclosure(*ends, point, symmetric, last)
    return None


class _Corners:
    """Each corner has slack 0 in all the step's entries but one.

    With a spare variable t on each coalition, slack 0 in them all has one solution. A corner is
    where a column of the inverse leads from there to t = 0.
    """

    def __init__(self, problem: Problem, classes: Classes, last: Step) -> None:
        entries = [members for members, _ in last.coalitions] + [(i,) for i, _ in last.bounds]
        matrix = np.zeros((len(classes) + 1, len(classes) + 1), dtype=np.int64)
        matrix[:, :-1] = [*map(classes.counts_of, entries), classes.sizes.tolist()]
        matrix[: len(last.coalitions), -1] = 1
        payoffs = [problem.value(members) - last.epsilon for members, _ in last.coalitions]
        payoffs += [problem.bounds[i] for i, _ in last.bounds if problem.bounds]
        right, unit = as_integers([*payoffs, problem.total])
        rational: Any = to_matrix(matrix).inv()
        numerators, denominator = rational.numer_denom()
        inverse: Array = np.array(numerators.entries(), dtype=object).reshape(matrix.shape)
        solution = inverse @ np.array(right, dtype=object)
        columns, duals = inverse[:-1, :-1], inverse[-1, :-1]
        self._tops = solution[:-1, None] * duals - solution[-1] * columns
        self._bottoms = duals * denominator * unit

    def rounded_outward(self, scale: int) -> tuple[list[Fraction], list[Fraction]]:
        scaled = self._tops * scale
        lower, upper = (
            (scaled // self._bottoms).min(axis=1),
            -(-scaled // self._bottoms).min(axis=1),
        )
        return [Fraction(int(x), scale) for x in lower], [Fraction(int(x), scale) for x in upper]
