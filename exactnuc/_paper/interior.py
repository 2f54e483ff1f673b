"""An interior optimizer of LP^j (section 4.1), found by perturbing the objective.

A point that is interior to the known rows may still lie on a row not yet seen, and make s^j too
large. So every direction is tried against the oracle. proofs/paper-method.md has the argument.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from flint import fmpq

from exactnuc._lp.algebra import null_space, primitive
from exactnuc._paper.constraints import Constraint, Point, coefficients
from exactnuc._paper.counting import whole_numbers
from exactnuc._paper.program import Program, Solution, along


@dataclass(frozen=True)
class Face:
    """The optimal face of LP^j.

    The rows in `weights` are tight on all of it, and with the earlier equations they cut out its
    affine hull. With these positive weights, their payoff parts add up to earlier equations.
    """

    interior: Point
    dimension: int
    weights: dict[Constraint, fmpq]


def optimal_face(program: Program, feasible: Point) -> Face:
    first = program.minimize(feasible)
    points = [first.point]
    weights = {row: dual for row, (dual,) in first.duals.items() if dual > 0}
    while (c := _untried_direction([*program.equations, *weights], points)) is not None:
        # Every point so far has the same c·p. Either the face has another value, or it has none.
        inner, extremes = _mean(points), []
        for perturbation in (c, [-entry for entry in c]):
            extremes.append(program.minimize(inner, perturbation))
            if along(c, extremes[-1].point) != along(c, inner):
                points.append(extremes[-1].point)
                break
        else:
            for extreme in extremes:  # the +c of one cancels the −c of the other
                for row, weight in _single_duals(extreme).items():
                    weights[row] = weights.get(row, fmpq(0)) + weight
    return Face(_mean(points), len(points) - 1, weights)


def _untried_direction(tight: Sequence[Constraint], points: Sequence[Point]) -> list[int] | None:
    """A c ≠ 0 that is orthogonal to the face's known equations and to its known directions."""
    origin = points[0].payoffs
    rows = coefficients(tight, len(origin))[:, :-1].tolist()
    for point in points[1:]:
        difference = [a - b for a, b in zip(point.payoffs, origin, strict=True)]
        rows.append(primitive(whole_numbers(difference)[0]))
    return next(iter(null_space(np.array(rows, dtype=object))), None)


def _single_duals(solution: Solution) -> dict[Constraint, fmpq]:
    """The positive duals for M·ε + c·p, with M so large that it has the lexicographic optimum."""
    pairs = solution.duals.values()
    large = max([fmpq(0), *(-on_c / on_epsilon for on_epsilon, on_c in pairs if on_epsilon > 0)])
    duals = {row: large * on_epsilon + on_c for row, (on_epsilon, on_c) in solution.duals.items()}
    return {row: dual for row, dual in duals.items() if dual > 0}


def _mean(points: Sequence[Point]) -> Point:
    by_player = zip(*(point.payoffs for point in points), strict=True)
    return Point(tuple(sum(p, fmpq(0)) / len(points) for p in by_player), points[0].epsilon)
