"""Proofs for a large voting game: the solver's rounds, over coalitions drawn or sought."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial

import numpy as np

from exactnuc._base.arrays import Array, exact_dot
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers
from exactnuc._games.domain import Problem
from exactnuc._games.voting.rules import Rule
from exactnuc._large.balance import balanced_basis
from exactnuc._large.beam import Size
from exactnuc._large.budget import Budget, OutOfBudgetError
from exactnuc._large.drawing import Drawing, Effort
from exactnuc._large.enclosure import Enclosure, enclose
from exactnuc._large.ocean import Proposal
from exactnuc._large.oracle import SearchOracle
from exactnuc._oracles.oracle import Cuts, Oracle, proper_labels
from exactnuc._solver.classes import Classes
from exactnuc._solver.program import Proposal as Rows
from exactnuc._solver.program import Round
from exactnuc._solver.span_method import Search, Solution

# Floats cannot rank slacks much finer than this, and exact pivots would have to.
_VISIBLE_SLACK = Fraction(1, 2**30)
_MOST_PASSES = 12
_ROWS_A_CLASS = 4
# A mark in a row of members, and its copy as an integer.
_MEMBER_BYTES = 12


class Prover:
    """Keeps every coalition that it has met, so that each try builds on those before it."""

    def __init__(
        self,
        problem: Problem,
        voting: Rule,
        proposal: Proposal,
        monitor: Monitor,
        guided: bool | None,
    ) -> None:
        self._problem = problem
        self._voting = voting
        self._proposal = proposal
        self._monitor = monitor
        self._classes = Classes(problem)
        self._oracle = SearchOracle(voting, proposal.rule, Budget(0), monitor)
        start = [proposal.payoffs[leader] for leader in self._classes.leaders]
        self._new_search = partial(
            Search, problem, self._classes, self._oracle, monitor, guided, start
        )
        self._search = self._new_search()
        self._pool = self._search.pool
        self.drawing = Drawing(voting, proposal, monitor)
        self._drawn: set[int] = set()
        self._near: list[Array] = []
        self._is_refuted = False

    def by_drawing(self, effort: Effort, budget: Budget) -> Solution | None:
        """Draw more coalitions, and see if they prove the proposal."""
        if self._is_refuted:
            return None
        self._oracle.budget = budget
        size = len(self._classes)
        count = _ROWS_A_CLASS * size + 8
        self._monitor.require(
            _MEMBER_BYTES * count * self._problem.game.n_players, "the coalitions"
        )
        exact, near = self.drawing.coalitions(count, effort, budget)
        self._drawn.update(self._pool.add(self._oracle.cuts(exact)))
        self._near.append(self._classes.counts(near))
        if len(near) > len(exact) and len(self._pool) < 3 * size:
            return None
        first = None
        if self._search.guided and len(self._proposal.rounds) == 1:
            rows = np.array(sorted(self._drawn), dtype=np.intp)
            budget.spend(self.program_work // 2)
            basis = balanced_basis(self._pool.counts[rows], self._classes.sizes, self._monitor)
            if basis is None:
                return None
            first = Rows(rows[basis].tolist(), rows[basis].tolist())
        rounds = []
        hoped = {round.epsilon for round in self._proposal.rounds}
        for round in self._rounds(self._search, budget, first=first):
            if round.epsilon not in hoped:
                return None
            rounds.append(round)
        # If the proposal itself fails the test, or is too hard to test, more draws will not help.
        self._is_refuted = tuple(rounds[-1].payoffs) == self._proposal.payoffs
        return self._confirmed(rounds)

    def by_cutting(self, beam: Size, budget: Budget) -> Solution | None:
        """Let the beam, and then the exact search, find the coalitions that the draws lack."""
        self._oracle = self._search.oracle = SearchOracle(
            self._voting, self._proposal.rule, budget, self._monitor, beam=beam
        )
        for _ in range(_MOST_PASSES):
            known = len(self._pool)
            rounds = list(self._rounds(self._search, budget, seeking=True))
            with suppress(OutOfBudgetError):
                if solution := self._confirmed(rounds):
                    return solution
            if len(self._pool) == known:
                break
        return None

    def by_diagram(self, diagram: Oracle) -> Solution:
        """The usual method, with a head start from the coalitions met so far."""
        self._search.oracle, self._search.on_pivot = diagram, None
        return self._search.run()

    def bounds(self, within: Fraction, budget: Budget) -> Enclosure | None:
        """The simplex of the best balanced basis among the coalitions met so far."""
        self._oracle.budget = budget
        point, epsilon = self._proposal.payoffs, self._ceiling
        counts = np.concatenate([self._pool.counts, *self._near])
        members = np.zeros((len(counts), len(point)), dtype=bool)
        for c, group in enumerate(self._classes.groups):
            members[:, group] = counts[:, c, None] > np.arange(len(group))
        members = members[self._voting.wins_each(members)]
        if len(members) < len(self._classes):
            return None
        costs, unit = as_integers(point)
        paid = [Fraction(cost, unit) for cost in exact_dot(members * 1, costs).tolist()]
        slacks = [payoff + epsilon - 1 for payoff in paid]
        # Stretching the slacks leaves the best basis as it is.
        typical = sorted(slacks)[len(slacks) // 2]
        stretch = max(_VISIBLE_SLACK // typical, 1) if typical else 1
        values = [1 - min((stretch - 1) * slack, Fraction(1)) for slack in slacks]
        search = self._new_search()
        search.pool.add(Cuts(members, values))
        step = next(self._rounds(search, budget)).step()
        budget.spend(self.program_work)
        self._monitor.report("bounding the payoffs")
        return enclose(self._problem, self._classes, point, replace(step, epsilon=epsilon), within)

    @cached_property
    def _ceiling(self) -> Fraction:
        """No deficit under the proposal is above this."""
        point, hoped = self._proposal.payoffs, self._proposal.rounds[0].epsilon
        worse = self._oracle.at(point).worst(proper_labels(len(point), pairs=False), hoped)
        return self._problem.deficit(worse.first(), point) if worse else hoped

    @property
    def program_work(self) -> int:
        """What one first round costs, in the budget's units."""
        return 1000 + len(self._classes) ** 3 // 100

    def _rounds(
        self, search: Search, budget: Budget, seeking: bool = False, first: Rows | None = None
    ) -> Iterator[Round]:
        """The solver's rounds. Each is paid for before it starts, and so is each exact pivot."""

        def pay_for_pivot() -> None:
            self._monitor.report("solving exactly")
            budget.spend(100 + len(self._classes) ** 2 // 4 + self.program_work // 20)

        search.on_pivot = pay_for_pivot
        budget.spend(self.program_work)
        for round in search.rounds(seeking, first=first):
            yield round
            if not round.is_last:
                budget.spend(self.program_work // 8)

    def _confirmed(self, rounds: list[Round]) -> Solution | None:
        return self._search.solution(rounds) if self._search.holds(rounds) else None
