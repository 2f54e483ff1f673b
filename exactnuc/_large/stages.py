"""The order in which a voting game's ways to a proof are tried, and what each may spend."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING

from exactnuc._base.errors import LimitError
from exactnuc._base.monitor import Monitor
from exactnuc._base.proof import Step
from exactnuc._base.spelling import in_command, option
from exactnuc._games.domain import Problem
from exactnuc._games.voting.rules import Rule
from exactnuc._large.beam import NARROW, WIDE
from exactnuc._large.budget import Budget
from exactnuc._large.drawing import Effort
from exactnuc._large.merging import entropy
from exactnuc._large.ocean import Proposal, propose
from exactnuc._large.size import monitor_for_diagram, most_nodes
from exactnuc._oracles.oracle import Oracle
from exactnuc._solver.choose import oracle_for
from exactnuc._solver.classes import Classes
from exactnuc._solver.span_method import Solution, solve_by_spans

# The searches load on first use, since most games go straight to their diagram.
if TYPE_CHECKING:
    from exactnuc._large.enclosure import Enclosure
    from exactnuc._large.prover import Prover

# A diagram of up to this many nodes settles any game in seconds.
_QUICK_NODES = 4_000_000
# With fewer classes than this there is no ocean to speak of, and the diagram goes first.
_LEAST_OCEAN = 9
# Up to this total weight, and with this many bits to spare, two short trees usually find enough.
_GLANCE_WEIGHT = 2**23
_GLANCE_BITS = 5
_TRIES = 4
_NODES_A_STATE = 40
_GLANCE = Effort(trees=2, splits=4, list_bits=10)
_SHORT_LISTS = Effort(trees=12, splits=3, list_bits=16)
_LONG_LISTS = Effort(trees=12, splits=1, list_bits=21)
# A plan's shortfall is an estimate, so one of a few bits is still worth trying.
_LEEWAY_BITS = 3
# The wide beam meets exact weights of about this many bits.
_BEAM_BITS = 42
_MOST_BEAM_CLASSES = 300
# Past this, the exact inverse that gives the bounds would take minutes.
_MOST_BOUNDED_CLASSES = 500
# Each stage's work, besides its first linear programs.
_GLANCE_WORK = 30_000
_DRAWING_WORK = 800_000
_NARROW_WORK = 500_000
_WIDE_WORK = 3_000_000
_LONG_LISTS_WORK = 5_000_000
_QUESTIONS_WORK = 4_000_000

_Stage = Callable[[], "Solution | Enclosure | None"]


class Stages:
    def __init__(
        self, problem: Problem, voting: Rule, monitor: Monitor, guided: bool | None
    ) -> None:
        self._problem = problem
        self._voting = voting
        self._monitor = monitor
        self._guided = guided
        self._nodes = most_nodes(voting)
        self._is_quick = self._nodes <= _QUICK_NODES
        self._diagram: Oracle | None = None
        self._too_large: str | None = None

    def run(self, within: Fraction | None) -> Solution | Enclosure:
        problem, is_plain = self._problem, self._problem.concept.is_plain
        if len(problem.groups) == 1 or (is_plain and any(self._voting.has_veto())):
            return solve_by_spans(problem, oracle_for(problem, self._monitor), self._monitor)
        if is_plain and not self._is_quick and any(problem.bounds or ()):
            return _lone_winner(problem, self._voting)
        for stage in self._stages(within) if is_plain else self._per_capita_stages():
            # A stage that is past its budget or the memory limit leaves the game to the next.
            with suppress(LimitError):
                if answer := stage():
                    return answer
        raise _refusal(self._too_large, within, is_plain)

    def oracle(self, solution: Solution | None) -> Oracle:
        """For further questions about the game, which its solution helps to answer."""
        if self._diagram or (self._is_quick and not self._too_large):
            return self._diagram or oracle_for(self._problem, self._monitor)
        diagram = self._problem.model.oracle(monitor_for_diagram(self._nodes, self._monitor))
        return self._search_oracle(solution, diagram, Budget(_QUESTIONS_WORK))

    def _search_oracle(
        self, solution: Solution | None, diagram: Oracle | None, budget: Budget
    ) -> Oracle:
        from exactnuc._large.oracle import SearchOracle

        rule = propose(self._voting, majors=False).rule
        plain = SearchOracle(
            self._voting, rule, budget, self._monitor, solution=solution, diagram=diagram
        )
        return oracle_for(self._problem, self._monitor, plain)

    @cached_property
    def _proposal(self) -> Proposal:
        return propose(self._voting, majors=not self._is_quick)

    @cached_property
    def _prover(self) -> Prover:
        from exactnuc._large.prover import Prover

        return Prover(self._problem, self._voting, self._proposal, self._monitor, self._guided)

    def _budget(self, work: int, programs: int = 0) -> Budget:
        """No stage should take much of the time that the diagram would."""
        return Budget(
            (work if self._too_large else min(work, self._nodes // _NODES_A_STATE)) + programs
        )

    @cached_property
    def _spare_bits(self) -> float:
        """By how many bits the coalitions near the quota outnumber their possible weights."""
        rule, groups = self._proposal.rule, self._problem.groups
        choices = sum(math.log2(len(group) + 1) for group in groups)
        by_share = len(rule.weights) * entropy(rule.quota / rule.total)
        return min(choices, by_share) - rule.total.bit_length()

    def _stages(self, within: Fraction | None) -> Iterator[_Stage]:
        has_ocean = len(self._problem.groups) >= _LEAST_OCEAN
        is_light = self._proposal.rule.total <= _GLANCE_WEIGHT
        if glances := has_ocean and is_light and self._spare_bits >= _GLANCE_BITS:
            budget = Budget(_GLANCE_WORK + 2 * self._prover.program_work)
            yield partial(self._prover.by_drawing, _GLANCE, budget)
        if self._is_quick or not has_ocean:
            yield partial(self._by_diagram, self._prover if glances else None)
        yield from self._searches(self._prover, within)
        if self._too_large is None:
            yield partial(self._by_diagram, self._prover)

    def _per_capita_stages(self) -> Iterator[_Stage]:
        """There is no ocean to propose from, but the search may stand in for the diagram."""
        if not self._is_quick and len(self._problem.groups) <= _MOST_BEAM_CLASSES:
            oracle = self._search_oracle(None, None, self._budget(_QUESTIONS_WORK))
            yield partial(solve_by_spans, self._problem, oracle, self._monitor, self._guided)
        yield self._by_diagram

    def _searches(self, prover: Prover, within: Fraction | None) -> Iterator[_Stage]:
        def bounds() -> Enclosure | None:
            if within is None or len(self._problem.groups) > _MOST_BOUNDED_CLASSES:
                return None
            return prover.bounds(within, Budget(_DRAWING_WORK + 2 * prover.program_work))

        def draws(effort: Effort, work: int, least: int) -> list[_Stage]:
            is_near = self._spare_bits >= 0 and prover.drawing.shortfall(effort) <= _LEEWAY_BITS
            budget = self._budget(work, 3 * prover.program_work)
            tries = _TRIES if is_near else least
            return [partial(prover.by_drawing, effort, budget)] * tries

        cuts: list[_Stage] = []
        if self._guided is not False and len(self._problem.groups) <= _MOST_BEAM_CLASSES:
            for beam, work in ((NARROW, _NARROW_WORK), (WIDE, _WIDE_WORK)):
                cuts.append(partial(prover.by_cutting, beam, self._budget(work)))
        can_hit = self._spare_bits >= 0 and self._proposal.rule.total.bit_length() <= _BEAM_BITS
        yield from draws(_SHORT_LISTS, _DRAWING_WORK, 1)
        yield from cuts if can_hit else ()
        yield bounds
        if prover.drawing.fell_short or prover.drawing.shortfall(_SHORT_LISTS):
            yield from draws(_LONG_LISTS, _LONG_LISTS_WORK, within is not None)
            yield bounds
        if not can_hit:
            # The tight coalitions may yet be few and easy to find, and near misses help the bounds.
            for cut in cuts[: 1 if within is None else 2]:
                yield from (cut, bounds)

    def _by_diagram(self, prover: Prover | None = None) -> Solution | None:
        diagram = oracle_for(self._problem, self._monitor)
        try:
            if prover:
                solution = prover.by_diagram(diagram)
            else:
                solution = solve_by_spans(self._problem, diagram, self._monitor, self._guided)
        except LimitError as error:
            self._too_large = str(error)
            return None
        self._diagram = diagram
        return solution


def _lone_winner(problem: Problem, voting: Rule) -> Solution:
    """The one imputation pays a player who wins alone. With no veto, all the others win unpaid."""
    alone, groups, one = voting.wins_alone(), problem.groups, Fraction(1)
    others = tuple(i for i, wins in enumerate(alone) if not wins)
    bounds = tuple((group[0], (len(group) + alone[group[0]]) * one) for group in groups)
    step = Step(one, ((others, one),), bounds)
    return Solution([wins * one for wins in alone], Classes(problem), lambda: [step])


def _refusal(error: str | None, within: Fraction | None, has_bounds: bool) -> LimitError:
    if not has_bounds:
        return LimitError(f"no exact proof was found by search, and {error}")
    if within is None:
        offer = "--within 1e-6" if in_command() else "nucleolus_bounds(game, 1e-6)"
        return LimitError(
            f"no exact proof was found by search, and {error}. For proved bounds on every payoff, "
            f"try {offer}"
        )
    return LimitError(
        f"no exact proof was found by search, nor bounds that close, and {error}. "
        f"A larger {option('within')} may do"
    )
