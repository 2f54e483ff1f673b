"""The rows of LP^j, over the payoffs p and ε."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from flint import fmpq

from exactnuc._base.arrays import Array
from exactnuc._games.domain import Problem
from exactnuc._lp.algebra import to_fmpq

Coalition: TypeAlias = tuple[int, ...]
Payoffs: TypeAlias = tuple[fmpq, ...]


class Point(NamedTuple):
    """A candidate solution (p, ε)."""

    payoffs: Payoffs
    epsilon: fmpq


@dataclass(frozen=True, eq=False)
class Constraint:
    """on_payoffs·p(players) + on_epsilon·ε is at least `bound`, or exactly that if `equal`."""

    players: Coalition
    bound: fmpq
    on_payoffs: int = 1
    on_epsilon: int = 0
    equal: bool = False

    @property
    def limits_deficit(self) -> bool:
        """Whether this is a coalition's inequality p(S) ≥ v(S) − ε."""
        return self.on_epsilon == 1

    def slack(self, point: Point) -> fmpq:
        left = self.on_payoffs * paid(self.players, point.payoffs)
        return left + self.on_epsilon * point.epsilon - self.bound

    def violated_by(self, point: Point) -> bool:
        slack = self.slack(point)
        return slack != 0 if self.equal else slack < 0

    def as_equation(self, epsilon: fmpq) -> "Constraint":
        """What a row becomes in later LPs, once it is tight on a whole optimal face."""
        bound = self.bound - self.on_epsilon * epsilon
        return Constraint(self.players, bound, self.on_payoffs, equal=True)


def paid(players: Coalition, payoffs: Payoffs) -> fmpq:
    return sum([payoffs[i] for i in players], fmpq(0))


def deficit_limit(problem: Problem, coalition: Coalition) -> Constraint:
    return Constraint(coalition, to_fmpq(problem.value(coalition)), on_epsilon=1)


def efficiency(problem: Problem) -> Constraint:
    return Constraint(tuple(range(problem.game.n_players)), to_fmpq(problem.total), equal=True)


def domain_bounds(problem: Problem) -> list[Constraint]:
    return [
        Constraint((i,), problem.side * to_fmpq(bound), on_payoffs=problem.side)
        for i, bound in enumerate(problem.bounds or ())
    ]


def coefficients(constraints: Sequence[Constraint], n_players: int) -> Array:
    """One row a constraint, with ε in the last column."""
    rows = np.zeros((len(constraints), n_players + 1), dtype=np.int64)
    for row, constraint in zip(rows, constraints, strict=True):
        row[list(constraint.players)] = constraint.on_payoffs
        row[-1] = constraint.on_epsilon
    return rows
