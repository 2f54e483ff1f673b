"""One LP^j, solved by row generation: the simplex stands in for the paper's ellipsoid method."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq

from exactnuc._base.monitor import Monitor
from exactnuc._lp.algebra import from_fmpq, null_space
from exactnuc._lp.simplex import InfeasibleError, Optimum, Simplex
from exactnuc._paper.constraints import Constraint, Point, coefficients
from exactnuc._paper.counting import contradiction
from exactnuc._paper.oracle import CountingOracle
from exactnuc._paper.probe import Probes


@dataclass(frozen=True)
class Solution:
    """An optimal point of the whole LP^j, and the basis inequalities with their duals.

    A row has one dual for ε and, if the objective was perturbed, one for the perturbation.
    """

    point: Point
    duals: dict[Constraint, tuple[fmpq, ...]]


class Program:
    """The rows of LP^j that are known so far, and the oracle that knows the rest."""

    def __init__(
        self,
        oracle: CountingOracle,
        equations: Sequence[Constraint],
        inequalities: Sequence[Constraint],
        n_players: int,
        monitor: Monitor,
    ) -> None:
        self.equations = equations
        self.decisive: dict[Constraint, None] = {}  # the inequalities of every optimal basis
        self._rows: list[Constraint] = []
        self._oracle = oracle
        self._n_players = n_players
        self._monitor = monitor
        self._simplex = Simplex(n_players + 1)
        self._probes = Probes(
            null_space(coefficients(equations, n_players)[:, :-1]),
            [row for row in inequalities if not row.limits_deficit],
        )
        self._add([*equations, *inequalities])

    def minimize(self, inner: Point, perturbation: Sequence[int] | None = None) -> Solution:
        """Minimise ε, and then perturbation·p among those optima. `inner` must be feasible."""
        objectives = [[0] * self._n_players + [1]]
        if perturbation is not None:
            objectives.append([*perturbation, 0])
        first_round = True
        while True:
            try:
                optimum = self._simplex.minimize(objectives)
            except InfeasibleError:
                raise contradiction("it missed a coalition at an earlier level") from None
            outer = Point(optimum.point[:-1], optimum.point[-1])
            bounds = from_fmpq(outer.epsilon), from_fmpq(inner.epsilon)
            self._monitor.report("solving the paper's LP", self._oracle.j, *bounds)
            cuts: Sequence[Constraint] = ()
            # The known rows are often enough, so the first optimum goes straight to the oracle.
            if not first_round and _score(outer, perturbation) != _score(inner, perturbation):
                inner, cuts = self._ask(self._probes.between(inner, outer), inner, perturbation)
                cuts = [cut for cut in cuts if cut.violated_by(outer)]
            if not cuts and _score(outer, perturbation) != _score(inner, perturbation):
                inner, cuts = self._ask(outer, inner, perturbation)
            if _score(inner, perturbation) < _score(outer, perturbation):
                raise contradiction("it missed a coalition that it counts under other payoffs")
            if _score(inner, perturbation) == _score(outer, perturbation):
                return self._solution(inner, optimum)
            self._add(cuts)
            first_round = False

    def _solution(self, point: Point, optimum: Optimum) -> Solution:
        by_row = zip(optimum.basis, zip(*optimum.duals, strict=True), strict=True)
        duals = {self._rows[row]: dual for row, dual in by_row if not self._rows[row].equal}
        self.decisive |= dict.fromkeys(duals)
        return Solution(point, duals)

    def _ask(
        self, candidate: Point, inner: Point, perturbation: Sequence[int] | None
    ) -> tuple[Point, Sequence[Constraint]]:
        """The best feasible point known after one call of the oracle, and the violated rows."""
        verdict = self._oracle.separate(candidate)
        known = [inner]
        if verdict.next_rank is not None:
            known.append(Point(candidate.payoffs, verdict.next_rank.deficit))
        elif not verdict.violated:
            known.append(candidate)
        return min(known, key=lambda point: _score(point, perturbation)), verdict.violated

    def _add(self, constraints: Sequence[Constraint]) -> None:
        # A row is held as a constraint, as machine integers, and as Python's during a pivot.
        size = (len(self._rows) + len(constraints)) * (self._n_players + 1) * 64
        self._monitor.require(size, "the rows of the paper's LP")
        for equal in (True, False):
            if block := [row for row in constraints if row.equal == equal]:
                matrix = coefficients(block, self._n_players)
                self._simplex.add_rows(matrix, [row.bound for row in block], equal=equal)
                self._rows += block


def along(direction: Sequence[int], point: Point) -> fmpq:
    return sum([c * p for c, p in zip(direction, point.payoffs, strict=True) if c], fmpq(0))


def _score(point: Point, perturbation: Sequence[int] | None) -> tuple[fmpq, ...]:
    if perturbation is None:
        return (point.epsilon,)
    return point.epsilon, along(perturbation, point)
