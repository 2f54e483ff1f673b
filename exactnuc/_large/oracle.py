"""The oracle of a voting game whose diagram is out of reach, or slow."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from exactnuc._base.arrays import Array, exact_dot
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Level
from exactnuc._games.voting.rules import VALUES, Rule, Threshold
from exactnuc._large.beam import NARROW, Beam, Size
from exactnuc._large.budget import Budget, OutOfBudgetError
from exactnuc._large.search import Found, cheapest_coalition, cheapest_winners
from exactnuc._oracles.oracle import Cuts, Deficits, Oracle, grid_scale
from exactnuc._solver.span_method import Solution

# The states that a question may take at first. Then the beam finds a coalition to beat, and the
# question gets a share of the budget that is left.
_FIRST_STATES = 10_000
_SHARES = 6


class SearchOracle(Oracle):
    """Proposes by a beam over one rule, and decides by the bounded search.

    The coalitions that prove `solution` are likely to be among the worst. `diagram` is the oracle
    that counts, and that takes the questions which the search gives up on.
    """

    def __init__(
        self,
        voting: Rule,
        rule: Threshold,
        budget: Budget,
        monitor: Monitor,
        *,
        beam: Size = NARROW,
        solution: Solution | None = None,
        diagram: Oracle | None = None,
    ) -> None:
        self.scale = grid_scale(Fraction(1))
        self.voting = voting
        self.budget = budget
        self.monitor = monitor
        self._solution = solution
        self.diagram = diagram
        self._rule = rule
        self._size = beam

    @cached_property
    def _beam(self) -> Beam:
        return Beam(self._rule.capped(), self._rule.quota, self._size, self.monitor)

    @cached_property
    def known(self) -> Array:
        steps = self._solution.proof.steps if self._solution else ()
        tight = [members for step in steps for members, _ in step.coalitions]
        rows = np.zeros((len(tight), len(self._rule.weights)), dtype=bool)
        for row, members in zip(rows, tight, strict=True):
            row[list(members)] = True
        return rows

    def cuts(self, members: Array) -> Cuts:
        return Cuts(members, [VALUES[won] for won in self.voting.wins_each(members).tolist()])

    def cheap_winners(self, payoffs: Array, count: int) -> Array:
        self.budget.spend(self._beam.work)
        members = self._beam.winners(payoffs, count * len(self.voting.thresholds) ** 2)
        winners: Array = members[self.voting.wins_each(members)][:count]
        return winners

    def propose(self, point: Array, hashes: Array, count: int) -> Cuts:
        members = self.cheap_winners(point.astype(float), count)
        return self.cuts(members[members @ hashes != 0])

    def at(self, payoffs: Sequence[Fraction]) -> Deficits:
        return _SearchDeficits(self, payoffs)


class _SearchDeficits(Deficits):
    """Works in integers over one denominator, where a winner's cost is its payoff."""

    def __init__(self, oracle: SearchOracle, payoffs: Sequence[Fraction]) -> None:
        self._oracle = oracle
        self._payoffs = payoffs
        self._costs, self._unit = as_integers(payoffs)

    @cached_property
    def _on_diagram(self) -> Deficits:
        assert self._oracle.diagram is not None
        return self._oracle.diagram.at(self._payoffs)

    def top(self, floor: Fraction, limit: int) -> list[Level]:
        return self._on_diagram.top(floor, limit)

    def worst(self, labels: Sequence[int], above: Fraction | None = None, count: int = 1) -> Cuts:
        try:
            found = self._cheapest(labels, above)[:count]
        except OutOfBudgetError:
            if self._oracle.diagram is None:
                raise
            return self._on_diagram.worst(labels, above, count)
        members = [[coalition.mask >> i & 1 for i in range(len(labels))] for coalition in found]
        return self._oracle.cuts(np.array(members, dtype=bool).reshape(len(found), len(labels)))

    def _cheapest(self, labels: Sequence[int], above: Fraction | None) -> list[Found]:
        """Coalitions by falling deficit, with a loser charged one unit for its lost value."""
        oracle, costs = self._oracle, self._costs
        if (loser := cheapest_coalition(costs, labels)) is None:
            return []
        # If that coalition wins after all, the search meets it at its true cost.
        rivals = [loser._replace(cost=loser.cost + self._unit)]
        most = rivals[0].cost if above is None else math.ceil((1 - above) * self._unit) - 1
        rivals += self._best_of(oracle.known, labels)

        def search(states: int) -> list[Found]:
            affordable = sorted(rival for rival in rivals if rival.cost <= most)
            to_beat = affordable[0].cost - 1 if affordable else most
            with oracle.budget.part(states) as budget:
                better = cheapest_winners(
                    oracle.voting, costs, labels, to_beat, budget, oracle.monitor
                )
            return better + affordable

        try:
            return search(_FIRST_STATES)
        except OutOfBudgetError:
            largest = max(map(abs, costs)) or 1
            point = np.array([cost / largest for cost in costs])
            rivals += self._best_of(oracle.cheap_winners(point, len(costs)), labels)
            return search(oracle.budget.left // _SHARES)

    def _best_of(self, members: Array, labels: Sequence[int]) -> list[Found]:
        """The cheapest winner with a non-zero label among these rows, if there is one."""
        rows = members[self._oracle.voting.wins_each(members)].astype(np.int64)
        costs = exact_dot(rows, self._costs)
        for k in costs.argsort(kind="stable"):
            players = rows[k].nonzero()[0].tolist()
            if label := sum(labels[i] for i in players):
                return [Found(int(costs[k]), label, sum(1 << i for i in players))]
        return []
