"""The one way from a problem to its solution by the default method."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from exactnuc._base.monitor import Monitor
from exactnuc._games.domain import Problem
from exactnuc._oracles.oracle import Oracle
from exactnuc._solver.choose import oracle_for
from exactnuc._solver.span_method import Solution, solve_by_spans

if TYPE_CHECKING:
    from exactnuc._large.enclosure import Enclosure
    from exactnuc._large.stages import Stages

# With this few players, solving on the diagram is as quick as drawing coalitions.
_FEW_PLAYERS = 14


def solved(
    problem: Problem, monitor: Monitor, guided: bool | None = None
) -> tuple[Solution, Oracle]:
    """The solution, and an oracle for any further questions about the game."""
    answer = solved_within(problem, None, monitor, guided)
    assert isinstance(answer, tuple)
    return answer


def solved_within(
    problem: Problem, within: Fraction | None, monitor: Monitor, guided: bool | None = None
) -> tuple[Solution, Oracle] | Enclosure:
    """As `solved` if that is near at hand, or else bounds that are 2·within apart at most."""
    if (stages := _stages(problem, monitor, guided)) is None:
        oracle = oracle_for(problem, monitor)
        return solve_by_spans(problem, oracle, monitor, guided), oracle
    answer = stages.run(within)
    return (answer, stages.oracle(answer)) if isinstance(answer, Solution) else answer


def oracle_of(problem: Problem, monitor: Monitor) -> Oracle:
    """For questions about a game that need not be solved."""
    stages = _stages(problem, monitor, None)
    return stages.oracle(None) if stages else oracle_for(problem, monitor)


def _stages(problem: Problem, monitor: Monitor, guided: bool | None) -> Stages | None:
    voting = problem.model.voting
    if (
        voting is None
        or problem.game.n_players <= _FEW_PLAYERS
        or not problem.concept.stays_compact
    ):
        return None
    # The large path loads on first use, to keep a small game's start quick.
    from exactnuc._large.stages import Stages

    return Stages(problem, voting, monitor, guided)
