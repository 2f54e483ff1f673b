"""The one way from a problem to its solution by the default method."""

from exactnuc._base.monitor import Monitor
from exactnuc._games.domain import Problem
from exactnuc._large.proportional import lightest_winners
from exactnuc._oracles.oracle import Oracle
from exactnuc._solver.span_method import Solution, solve_by_spans


def solved(
    problem: Problem, monitor: Monitor, guided: bool | None = None
) -> tuple[Solution, Oracle]:
    """The solution, and an oracle for any further questions about the game."""
    oracle = problem.model.oracle(monitor)
    seeds = lightest_winners(problem.model, monitor)
    return solve_by_spans(problem, oracle, monitor, guided, seeds), oracle
