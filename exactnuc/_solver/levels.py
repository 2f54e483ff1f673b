"""The paper's level list, read off the nucleolus and its proof. See proofs/span-method.md."""

from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.errors import LimitError
from exactnuc._base.monitor import Monitor
from exactnuc._base.proof import Level
from exactnuc._games.domain import Problem
from exactnuc._lp.algebra import independent_rows, null_space
from exactnuc._lp.simplex import Simplex
from exactnuc._oracles.oracle import Deficits, Oracle
from exactnuc._solver.classes import Classes
from exactnuc._solver.span import packed
from exactnuc._solver.span_method import Solution


def level_list(
    problem: Problem, oracle: Oracle, solution: Solution, limit: int, monitor: Monitor
) -> tuple[tuple[Level, ...], bool]:
    """The first `limit` levels, and whether they are all."""
    if problem.game.n_players == 1:
        return (), True
    if limit == 0:
        return (), False
    monitor.report("counting the levels")
    try:
        deficits = oracle.at(solution.payoffs)
        last = _last_level(problem, deficits, solution)
        # ∅ and N have deficit 0, and may be all that level holds.
        counted = deficits.top(last, limit + (last < 0))
    except LimitError as error:
        raise LimitError(f"cannot count the levels, which --levels 0 skips: {error}") from error
    proper = (Level(epsilon, count - 2 * (epsilon == 0)) for epsilon, count in counted)
    levels = tuple(level for level in proper if level.count)[:limit]
    return levels, levels[-1].epsilon == last


def largest_deficit(
    problem: Problem, deficits: Deficits, payoffs: tuple[Fraction, ...]
) -> Fraction:
    """The largest deficit of any coalition but ∅ and N."""
    others = problem.game.n_players - 1
    return problem.deficit(deficits.worst([1] * others + [-others]).first(), payoffs)


def _last_level(problem: Problem, deficits: Deficits, solution: Solution) -> Fraction:
    """The deficit down to which coalitions must be held to leave the payoffs no room to move."""
    classes, steps, payoffs = Classes(problem), solution.proof.steps, solution.payoffs
    at_bound = [
        c for c, bound in enumerate(classes.bounds or ()) if payoffs[classes.leaders[c]] == bound
    ]
    held = [
        classes.counts_of([*(s for s, _ in step.coalitions), *((i,) for i, _ in step.bounds)])
        for step in steps
    ]
    # First the moves that treat symmetric players alike. Bounds may stop those early.
    needed = len(steps)
    while needed and _is_pinned(np.vstack([classes.sizes, *held[: needed - 1]]), at_bound):
        needed -= 1
    last = steps[needed - 1].epsilon if needed else largest_deficit(problem, deficits, payoffs)
    # Then the moves within a class, which any coalition that splits the class rules out.
    whole = classes.sizes > 1
    whole[at_bound] = False
    counts = np.vstack([classes.sizes, *held[:needed]])
    while (whole := whole & (counts % classes.sizes == 0).all(axis=0)).any():
        players = np.arange(problem.game.n_players)
        pairs = (classes.groups[c][:2] for c in whole.nonzero()[0])
        moves = [((players == i).astype(int) - (players == j)).tolist() for i, j in pairs]
        splitter = deficits.worst(packed(moves, [1] * len(players))).first()
        last = min(last, problem.deficit(splitter, payoffs))
        counts = classes.counts_of([splitter])
    return last


def _is_pinned(rows: Array, at_bound: list[int]) -> bool:
    """Whether only the zero move keeps these rows' payoffs and lowers no class at its bound."""
    if not at_bound or len(at_bound) + len(rows) <= rows.shape[1]:
        return False
    moves = np.array(null_space(rows), dtype=object).T[at_bound]
    if len(independent_rows(moves)) < moves.shape[1]:
        return False
    rise = moves.sum(axis=0)
    simplex = Simplex(moves.shape[1])
    simplex.add_rows(np.vstack([moves, -rise]), [0] * len(moves) + [-1])
    return not any(simplex.minimize([(-rise).tolist()]).point)
