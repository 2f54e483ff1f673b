"""The least core of a game."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from exactnuc._api.noise import noise_notes
from exactnuc._api.options import checked_game, monitor_for
from exactnuc._base.errors import InputError
from exactnuc._base.monitor import Monitor, Progress
from exactnuc._base.numbers import exact_text, exact_texts
from exactnuc._games.domain import Problem, pose
from exactnuc._games.game import Game
from exactnuc._large.route import solved
from exactnuc._solver.levels import largest_deficit


@dataclass(frozen=True)
class LeastCore:
    """The least ε that bounds every deficit over `domain`, and payoffs that reach it.

    ∅ and the grand coalition are left out, so `epsilon` may be negative. Whether the core is empty
    is a fact about the game, whatever the domain. `notes` say if it is empty by so little that
    floating point may be the cause.
    """

    epsilon: Fraction
    payoffs: tuple[Fraction, ...]
    domain: str
    core_empty: bool
    notes: tuple[str, ...] = field(default=(), repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """The result in its JSON form, with every exact number as a string."""
        return {
            "epsilon": exact_text(self.epsilon),
            "payoffs": exact_texts(self.payoffs),
            "domain": self.domain,
            "core_empty": self.core_empty,
            **({"notes": list(self.notes)} if self.notes else {}),
        }


def least_core(
    game: Game,
    domain: str | None = None,
    *,
    max_memory: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> LeastCore:
    """Return the least-core value over the domain. The point given is the nucleolus.

    Examples
    --------
    >>> import exactnuc
    >>> game = exactnuc.TableGame([0, 0, 0, 4, 6, 1, 5], order="size")
    >>> print(exactnuc.least_core(game).epsilon, exactnuc.least_core(game, "free").epsilon)
    1 1/2
    """
    monitor = monitor_for(max_memory, progress)
    problem = pose(checked_game(game), domain)
    if game.n_players == 1:
        raise InputError("a game of one player has no least-core value: no coalition can leave")
    epsilon, payoffs = _solve(problem, monitor)
    gap = epsilon
    # The core lies among the imputations, and a voting game's is non-negative. Any other core may
    # lie wholly outside the non-negative payoffs.
    if gap > 0 and problem.domain == "nonnegative" and not problem.model.voting:
        gap = _solve(pose(game, "free"), monitor)[0]
    point = tuple(problem.sign * x for x in payoffs)
    return LeastCore(epsilon, point, problem.domain, gap > 0, noise_notes(problem, gap, monitor))


def _solve(problem: Problem, monitor: Monitor) -> tuple[Fraction, tuple[Fraction, ...]]:
    solution, oracle = solved(problem, monitor)
    payoffs = solution.payoffs
    return largest_deficit(problem, oracle.at(payoffs), payoffs), payoffs
