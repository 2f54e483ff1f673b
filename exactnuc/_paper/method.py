"""Section 4.1: the nucleolus as the single solution of the last of LP^1, LP^2, and so on."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from flint import fmpq

from exactnuc._base.errors import LimitError
from exactnuc._base.limits import MAX_PAPER_LPS
from exactnuc._base.monitor import Monitor
from exactnuc._base.proof import Level, Proof, Step
from exactnuc._games.domain import Problem
from exactnuc._lp.algebra import from_fmpq, independent_rows, primitive, to_fmpq
from exactnuc._paper.constraints import (
    Constraint,
    Payoffs,
    Point,
    coefficients,
    deficit_limit,
    domain_bounds,
    efficiency,
)
from exactnuc._paper.counting import Counter, Rank, contradiction, whole_numbers
from exactnuc._paper.interior import Face, optimal_face
from exactnuc._paper.listing import ListingCounter
from exactnuc._paper.oracle import CountingOracle
from exactnuc._paper.own_game import OwnCounter
from exactnuc._paper.program import Program
from exactnuc._paper.recurrence import RecurrenceCounter
from exactnuc._paper.stage import PaperStage


@dataclass(frozen=True)
class PaperSolution:
    """The nucleolus in the problem's signed units, every level, and the proof."""

    payoffs: tuple[Fraction, ...]
    levels: tuple[Level, ...]
    proof: Proof


def solve_by_counts(
    problem: Problem, monitor: Monitor, trace: Callable[[PaperStage], object] | None = None
) -> PaperSolution:
    n = problem.game.n_players
    if n == 1:  # no coalition but the empty and the grand one, so no LP
        return PaperSolution((problem.total,), (), Proof((), ()))
    counter = counter_for(problem, monitor)
    levels: list[Rank] = []
    steps: list[Step] = []
    equations = [efficiency(problem)]
    bounds = domain_bounds(problem)
    # With the single players' rows, every LP is bounded from its first round.
    singles = [deficit_limit(problem, (i,)) for i in range(n)]
    carried: list[Constraint] = []
    interior: Payoffs | None = None

    # An LP need not lower the dimension, so there can be far more than n of them.
    for j in range(1, MAX_PAPER_LPS + 1):
        oracle = CountingOracle(problem, counter, levels, interior)
        limits = [row for row in singles + carried if not oracle.constraint_of(row).equal]
        program = Program(oracle, equations, [*bounds, *limits], n, monitor)
        start = _first_guess(problem) if interior is None else Point(interior, levels[-1].deficit)
        face = optimal_face(program, Point(start.payoffs, _rank_at(start, oracle).deficit))

        # s^j is n^j at an interior optimizer (the end of section 4.2).
        levels.append(_rank_at(face.interior, oracle))
        epsilon, count = levels[-1]
        if epsilon != face.interior.epsilon:
            raise contradiction(f"its deficit at level {j} is not that of the coalitions it named")
        interior = face.interior.payoffs
        if trace is not None:
            point = tuple(problem.sign * from_fmpq(payoff) for payoff in interior)
            trace(PaperStage(j, from_fmpq(epsilon), count, face.dimension, point, oracle.calls))

        if face.dimension < n - len(equations):
            steps.append(_proof_step(face))
            equations = _basis([*equations, *(row.as_equation(epsilon) for row in face.weights)], n)
        if face.dimension == 0:
            return PaperSolution(
                tuple(map(from_fmpq, interior)),
                tuple(Level(from_fmpq(deficit), size) for deficit, size in levels),
                Proof((), tuple(steps)),
            )
        # Rows that shaped this face tend to shape the next; all the rest would slow every pivot.
        carried = [row for row in program.decisive if len(row.players) > 1]

    raise LimitError(
        f"the paper's method needs more than {MAX_PAPER_LPS:,} linear programs for this game, one "
        "for each level; the default method (--method auto) skips the levels that settle nothing"
    )


def counter_for(problem: Problem, monitor: Monitor) -> Counter:
    model = problem.model
    if model.top_deficits:
        return OwnCounter(model.top_deficits, model.n_players, problem.sign)
    if diagram := model.diagram(monitor):
        return RecurrenceCounter(diagram, monitor)
    return ListingCounter(model.values(monitor), problem.sign, monitor)


def _first_guess(problem: Problem) -> Point:
    """Payoffs in the domain. A voting game's own weights are often close to its nucleolus."""
    voting, n = problem.model.voting, problem.game.n_players
    floors = problem.bounds or (Fraction(0),) * n
    shares = voting.thresholds[0].weights if voting else (1,) * n
    unit = (problem.total - sum(floors)) / sum(shares)
    payoffs = (floor + unit * share for floor, share in zip(floors, shares, strict=True))
    return Point(tuple(map(to_fmpq, payoffs)), fmpq(0))


def _rank_at(point: Point, oracle: CountingOracle) -> Rank:
    """(m^j, n^j) under payoffs that match all the earlier levels."""
    rank = oracle.separate(point).next_rank
    if rank is None:
        raise contradiction(f"its counts above level {oracle.j} change where they cannot")
    return rank


def _basis(equations: list[Constraint], n_players: int) -> list[Constraint]:
    """At most n equations stand for all of Σ^1, ..., Σ^j (the start of section 4.2)."""
    return [equations[k] for k in independent_rows(coefficients(equations, n_players))]


def _proof_step(face: Face) -> Step:
    whole = primitive(whole_numbers(list(face.weights.values()))[0])
    rows = list(zip(face.weights, map(Fraction, whole), strict=True))
    return Step(
        from_fmpq(face.interior.epsilon),
        tuple(sorted((row.players, weight) for row, weight in rows if row.limits_deficit)),
        tuple(sorted((row.players[0], weight) for row, weight in rows if not row.limits_deficit)),
    )
