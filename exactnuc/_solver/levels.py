"""The paper's level list, read off the nucleolus and its proof. See proofs/span-method.md."""

from fractions import Fraction

import numpy as np
from flint import fmpz_mat

from exactnuc._base.errors import LimitError
from exactnuc._base.monitor import Monitor
from exactnuc._base.proof import Level
from exactnuc._base.spelling import option
from exactnuc._games.domain import Problem
from exactnuc._lp.algebra import independent_rows, null_space
from exactnuc._lp.simplex import Simplex
from exactnuc._oracles.oracle import Cuts, Deficits, Oracle, proper_labels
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
    concept = problem.concept
    # Plain deficits count ∅ and N, which are at 0 and may be all that level holds.
    ends = 0 if concept.by_size or not concept.merges_symmetric else 2
    try:
        deficits = oracle.at(solution.payoffs)
        last = _last_level(problem, deficits, solution)
        if last is None:
            return (), True
        counted = deficits.top(last, limit + (last < 0))
    except LimitError as error:
        skipping = option("max_levels", 0, flag="levels")
        raise LimitError(f"cannot count the levels, which {skipping} skips: {error}") from error
    proper = (
        level if level.epsilon else Level(level.epsilon, level.count - ends) for level in counted
    )
    levels = tuple([level for level in proper if level.count][:limit])
    return levels, levels[-1].epsilon == last


def largest_deficit(
    problem: Problem, deficits: Deficits, payoffs: tuple[Fraction, ...]
) -> Fraction:
    """The largest deficit of any coalition but ∅ and N."""
    return _worst_of_all(problem, deficits).level(payoffs)


def _worst_of_all(problem: Problem, deficits: Deficits) -> Cuts:
    return deficits.worst(proper_labels(problem.game.n_players, pairs=problem.concept.pairs))


def _last_level(problem: Problem, deficits: Deficits, solution: Solution) -> Fraction | None:
    """The deficit down to which coalitions must be held to leave the payoffs no room to move."""
    classes, steps, payoffs = solution.classes, solution.proof.steps, solution.payoffs
    at_bound = [
        c for c, bound in enumerate(classes.bounds or ()) if payoffs[classes.leaders[c]] == bound
    ]
    one_way = deficits.held()
    if len(classes) == len(payoffs) and not at_bound and one_way is None:
        return steps[-1].epsilon
    sizes = [len(group) for group in classes.groups]
    limits = [[problem.side * (c == k) for k in range(len(sizes))] for c in at_bound]
    if one_way is not None:
        limits += one_way.astype(int).tolist()
    held = [[sizes]]
    for step in steps:
        coalitions = [*(s for s, _ in step.coalitions), *((i,) for i, _ in step.bounds)]
        held.append([*held[-1], *map(classes.counts_of, coalitions)])
    # First the moves that treat symmetric players alike. Bounds may stop those early.
    needed = len(steps)
    while needed and _is_pinned(held[needed - 1], limits):
        needed -= 1
    if needed:
        last = steps[needed - 1].epsilon
    elif worst := _worst_of_all(problem, deficits):
        last = worst.level(payoffs)
    else:
        return None
    # Then the moves within a class, which any coalition that splits the class rules out.
    whole = [c for c, size in enumerate(sizes) if size > 1 and c not in at_bound]
    counts = held[needed]
    while whole := [c for c in whole if not any(row[c] % sizes[c] for row in counts)]:
        pairs = (classes.groups[c][:2] for c in whole)
        moves = [[(k == i) - (k == j) for k in range(len(payoffs))] for i, j in pairs]
        splitter = deficits.worst(packed(moves, [1] * len(payoffs)))
        last = min(last, splitter.level(payoffs))
        counts = [classes.counts_of(splitter.first())]
    return last


def _is_pinned(rows: list[list[int]], limits: list[list[int]]) -> bool:
    """Whether only the zero move keeps these rows' payoffs and lowers none of the limits'."""
    # It takes more limits than there are directions to block every one of them both ways.
    if not limits or len(limits) + len(rows) <= len(rows[0]):
        return False
    directions = null_space(rows)
    if len(limits) <= len(directions):
        return False
    changes = (fmpz_mat(limits) * fmpz_mat(directions).transpose()).tolist()
    moves = np.array([*{tuple(map(int, change)) for change in changes}], dtype=object)
    if len(independent_rows(moves)) < moves.shape[1]:
        return False
    rise = moves.sum(axis=0)
    simplex = Simplex(moves.shape[1])
    simplex.add_rows(np.vstack([moves, -rise]), [0] * len(moves) + [-1])
    return not any(simplex.minimize([(-rise).tolist()]).point)
