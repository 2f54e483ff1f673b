"""Proofs for a large voting game: the solver's rounds, over coalitions drawn or sought."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from exactnuc._base.arrays import Array, exact_dot
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Proof, Step
from exactnuc._games.domain import Problem
from exactnuc._games.voting.rules import Rule
from exactnuc._large.balance import balanced_basis
from exactnuc._large.beam import Size
from exactnuc._large.budget import Budget, OutOfBudgetError
from exactnuc._large.drawing import Drawing, Effort
from exactnuc._large.enclosure import Enclosure, enclose
from exactnuc._large.ocean import Proposal
from exactnuc._large.oracle import SearchOracle
from exactnuc._oracles.oracle import Cuts
from exactnuc._solver.classes import Classes
from exactnuc._solver.guide import Guide
from exactnuc._solver.pool import Pool
from exactnuc._solver.program import Proposal as Rows
from exactnuc._solver.program import RoundProgram
from exactnuc._solver.span import Span
from exactnuc._solver.span_method import GUIDED_FROM, Solution, require_programs

# Floats cannot rank slacks much finer than this, and exact pivots would have to.
_VISIBLE_SLACK = Fraction(1, 2**30)
_MOST_PASSES = 12
_ROWS_A_CLASS = 4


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
        self._guided = len(self._classes) >= GUIDED_FROM if guided is None else guided
        require_programs(self._classes, monitor)
        self.drawing = Drawing(voting, proposal, monitor)
        self._oracle = SearchOracle(voting, proposal.rule, Budget(0), monitor)
        self._pool = Pool(problem, self._classes, self._oracle.scale)
        self._drawn: set[int] = set()
        self._near: list[Array] = []

    def by_drawing(self, effort: Effort, budget: Budget) -> Solution | None:
        """Draw more coalitions, and see if they prove the proposal."""
        self._oracle.budget = budget
        size = len(self._classes)
        exact, near = self.drawing.coalitions(_ROWS_A_CLASS * size + 8, effort, budget)
        self._drawn.update(self._pool.add(self._oracle.cuts(exact)))
        self._near.append(self._classes.counts(near))
        if len(near) > len(exact) and len(self._pool) < 3 * size:
            return None
        first = None
        if self._guided and len(self._proposal.rounds) == 1:
            rows = np.array(sorted(self._drawn), dtype=np.intp)
            basis = balanced_basis(self._pool.counts[rows], self._classes.sizes, self._monitor)
            if basis is None:
                return None
            first = Rows(rows[basis].tolist(), rows[basis].tolist())
        payoffs: list[Fraction] = []
        steps, spans = [], []
        hoped = {round.epsilon for round in self._proposal.rounds}
        for step, span, payoffs in self._rounds(self._pool, budget, search=False, first=first):  # noqa: B007
            if step.epsilon not in hoped:
                return None
            steps.append(step)
            spans.append(span)
        return self._confirmed(payoffs, steps, spans)

    def by_cutting(self, beam: Size, budget: Budget) -> Solution | None:
        """Let the beam, and then the exact search, find the coalitions that the draws lack."""
        self._oracle = SearchOracle(
            self._voting, self._proposal.rule, budget, self._monitor, beam=beam
        )
        for _ in range(_MOST_PASSES):
            known = len(self._pool)
            steps, spans, payoffs = zip(*self._rounds(self._pool, budget, search=True), strict=True)
            with suppress(OutOfBudgetError):
                if solution := self._confirmed(payoffs[-1], list(steps), list(spans)):
                    return solution
            if len(self._pool) == known:
                break
        return None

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
        pool = Pool(self._problem, self._classes, self._oracle.scale)
        pool.add(Cuts(members, values))
        step = next(self._rounds(pool, budget, search=False))[0]
        budget.spend(self.program_work)
        self._monitor.report("bounding the payoffs")
        return enclose(self._problem, self._classes, point, replace(step, epsilon=epsilon), within)

    @cached_property
    def _ceiling(self) -> Fraction:
        """No deficit under the proposal is above this."""
        point, hoped = self._proposal.payoffs, self._proposal.rounds[0].epsilon
        others = len(point) - 1
        worse = self._oracle.at(point).worst([1] * others + [-others], hoped)
        return self._problem.deficit(worse.first(), point) if worse else hoped

    @property
    def program_work(self) -> int:
        """What one first round costs, in the budget's units."""
        return 1000 + len(self._classes) ** 3 // 100

    def _rounds(
        self, pool: Pool, budget: Budget, search: bool, first: Rows | None = None
    ) -> Iterator[tuple[Step, Span, list[Fraction]]]:
        """Each round's step, the span before it, and its payoffs."""
        problem, classes = self._problem, self._classes
        start = [self._proposal.payoffs[leader] for leader in classes.leaders]
        guide = Guide(problem, classes, pool, self._oracle, start, self._monitor)
        span, number = Span(classes.sizes[None, :], (problem.total,)), 1
        while not span.is_whole:
            budget.spend(self.program_work // (1 if number == 1 else 8))
            if first and number == 1:
                rows = first
            elif self._guided or search:
                rows = guide.propose(span, number, search)
            else:
                rows = Rows(pool.outside(span).tolist())
            program = RoundProgram(problem, classes, pool, span, rows)
            program.solve()
            step, grown = program.settle()
            yield step, span, program.payoffs
            span, number = grown, number + 1

    def _confirmed(
        self, payoffs: list[Fraction], steps: list[Step], spans: list[Span]
    ) -> Solution | None:
        deficits = self._oracle.at(payoffs)
        for number, (step, span) in enumerate(zip(steps, spans, strict=True), 1):
            self._monitor.report("confirming", number, step.epsilon, step.epsilon)
            labels = self._classes.spread(span.labels)
            if cuts := deficits.worst(labels, step.epsilon, len(self._classes)):
                self._pool.add(cuts)
                return None
        symmetric = tuple(group for group in self._classes.groups if len(group) > 1)
        return Solution(tuple(payoffs), Proof(symmetric, tuple(steps)))
