"""The nucleolus of a game."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING

from exactnuc._api.options import checked_game, monitor_for, whole_number
from exactnuc._api.result import Result
from exactnuc._base.errors import InputError, quoted
from exactnuc._base.monitor import Monitor, Progress
from exactnuc._base.spelling import option
from exactnuc._games.domain import Problem, pose
from exactnuc._games.game import Game
from exactnuc._large.route import solved
from exactnuc._solver.levels import level_list

if TYPE_CHECKING:
    from exactnuc._oracles.oracle import Oracle
    from exactnuc._paper.method import PaperSolution
    from exactnuc._paper.own_game import CountingGame
    from exactnuc._paper.stage import PaperStage
    from exactnuc._solver.span_method import Solution

METHODS = ("auto", "paper")
_USUAL_LEVELS = 50


def nucleolus(
    game: Game | CountingGame,
    domain: str | None = None,
    method: str = "auto",
    max_levels: int | None = None,
    *,
    concept: str = "nucleolus",
    float_guide: bool = True,
    max_memory: int | None = None,
    progress: Callable[[Progress], object] | None = None,
    trace: Callable[[PaperStage], object] | None = None,
) -> Result:
    """Return the payoffs whose deficits, largest first, are lexicographically least [1]_.

    Parameters
    ----------
    game
        One of exactnuc's games, or a `CountingGame` of your own, which gets the paper's method.
    domain
        "nonnegative" (the default for voting games), "imputation" (for all others), or "free",
        which gives the prenucleolus.
    method
        "auto" for the span method, or "paper" for the counting method of [1]_.
    max_levels
        The most levels that `Result.levels` lists. By default that is 50, or none if they prove
        too costly to count; with a number, that raises `LimitError` instead.
    concept
        "nucleolus", or a variant: "per-capita", "proportional", "disruption", "modiclus",
        "simplified-modiclus" or "anti". The last three are over the domain "free".
    float_guide
        Whether floating point may propose where to look. The payoffs and levels are the same
        either way. Without it, so is the certificate on every machine, but large games are slower.
    max_memory
        The limit in bytes past which a game is refused with `LimitError`; 3 GiB by default.
    progress
        Called with a `Progress` as the work goes on.
    trace
        Called with a `PaperStage` after each linear program of the paper's method.

    References
    ----------
    .. [1] E. Elkind and D. Pasechnik, Computing the nucleolus of weighted voting games,
       arXiv:0808.0298.

    Examples
    --------
    >>> import exactnuc
    >>> result = exactnuc.nucleolus(exactnuc.WeightedGame([4, 4, 4, 2, 2, 1], quota=12))
    >>> print(*result.payoffs)
    1/4 1/4 1/4 1/8 1/8 0
    >>> result.levels[0]
    Level(epsilon=Fraction(1, 4), count=8)
    """
    if method not in METHODS:
        raise InputError(f"the method must be 'auto' or 'paper', not {quoted(method)}")
    limit = None if max_levels is None else whole_number(max_levels, "max_levels", 0)
    monitor = monitor_for(max_memory, progress)
    if not isinstance(game, Game):
        game = _own_game(game)
    problem = pose(game, domain, concept)
    if method == "paper" or problem.model.top_deficits:
        if not problem.concept.is_plain:
            raise InputError(_plain_only(method, concept))
        return _by_counts(problem, _USUAL_LEVELS if limit is None else limit, monitor, trace)
    if trace is not None:
        raise InputError("only the paper's method has a trace; add method='paper'")
    try:
        solution, oracle = solved(problem, monitor, None if float_guide else False)
    except InputError as error:
        from exactnuc._api.noise import with_noise_advice

        raise with_noise_advice(error, problem, monitor) from None
    return result_of(problem, solution, oracle, limit, monitor)


def result_of(
    problem: Problem, solution: Solution, oracle: Oracle, max_levels: int | None, monitor: Monitor
) -> Result:
    """What the default method found, in the user's units."""
    limit = _USUAL_LEVELS if max_levels is None else max_levels
    payoffs = solution.payoffs if problem.sign > 0 else tuple(-x for x in solution.payoffs)
    return Result(
        problem.game,
        problem.domain,
        "auto",
        payoffs,
        concept=problem.concept.name,
        _remark=lambda: _notes(problem, payoffs, solution, monitor),
        _count_levels=lambda: level_list(problem, oracle, solution, limit, monitor),
        _prove=lambda: solution.proof,
        _levels_optional=max_levels is None,
    )


def _plain_only(method: str, concept: str) -> str:
    if method == "paper":
        remedy = f"leave out {option('method', method)}"
    else:
        remedy = "TableGame.from_function turns a small CountingGame into a game that can have it"
    return f"the paper's method does not offer {option('concept', concept)}; {remedy}"


def _own_game(game: object) -> Game:
    # The paper's modules load on first use, to keep the default method's start quick.
    from exactnuc._paper.own_game import CountingGame, OwnGame

    return OwnGame(game) if isinstance(game, CountingGame) else checked_game(game)


def _by_counts(
    problem: Problem, limit: int, monitor: Monitor, trace: Callable[[PaperStage], object] | None
) -> Result:
    from exactnuc._paper.method import solve_by_counts

    solution = solve_by_counts(problem, monitor, trace)
    payoffs = tuple(problem.sign * payoff for payoff in solution.payoffs)
    return Result(
        problem.game,
        problem.domain,
        "paper",
        payoffs,
        concept=problem.concept.name,
        _remark=lambda: _notes(problem, payoffs, solution, monitor),
        _count_levels=lambda: (solution.levels[:limit], len(solution.levels) <= limit),
        _prove=lambda: solution.proof,
    )


def _notes(
    problem: Problem,
    payoffs: tuple[Fraction, ...],
    solution: Solution | PaperSolution,
    monitor: Monitor,
) -> tuple[str, ...]:
    notes = domain_notes(problem, payoffs)
    # Only a table's values can carry the noise of floats.
    steps = solution.proof.steps if problem.concept.is_plain and problem.model.order else ()
    if not steps or steps[0].epsilon <= 0:
        return notes
    from exactnuc._api.noise import noise_notes

    return notes + noise_notes(problem, steps[0].epsilon, monitor)


def domain_notes(problem: Problem, payoffs: tuple[Fraction, ...]) -> tuple[str, ...]:
    """Say so when the paper's domain and most other authors' give different answers."""
    voting = problem.model.voting
    if problem.domain != "nonnegative" or voting is None:
        return ()
    alone = [i for i, wins in enumerate(voting.wins_alone()) if wins]
    if len(alone) > 1:
        return (
            f"{len(alone)} players each win alone, so the imputation set is empty; "
            f"this is the {problem.concept.title.lower()} over non-negative payoffs",
        )
    if alone and payoffs[alone[0]] != 1:
        return (
            f"player {alone[0] + 1} wins alone, so {option('domain', 'imputation')} would differ: "
            "it gives that player everything",
        )
    return ()
