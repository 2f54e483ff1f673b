"""The advice for a game whose core is empty, or a claim that misses it, by a hair."""

from dataclasses import replace
from fractions import Fraction

from exactnuc._base.errors import InputError
from exactnuc._base.monitor import Monitor
from exactnuc._base.noise import looks_like_noise, noise_advice
from exactnuc._base.numbers import round_to
from exactnuc._games.domain import Problem, pose
from exactnuc._games.game import Game
from exactnuc._games.table import TableGame
from exactnuc._large.route import solved

# Up to this many players, a rounding is tried before it is offered.
_MOST_TRIED = 10
_SAMPLE = 2**_MOST_TRIED
_LONG = 10**6


def noise_notes(problem: Problem, epsilon: Fraction, monitor: Monitor) -> tuple[str, ...]:
    """`epsilon` is the largest deficit under the plain nucleolus."""
    advice = _core_advice(problem, epsilon, monitor)
    return (f"no payoffs in the domain satisfy every coalition, but {advice}",) if advice else ()


def _core_advice(problem: Problem, epsilon: Fraction, monitor: Monitor) -> str | None:
    game = problem.game
    if epsilon <= 0 or problem.model.order is None:
        return None
    by_mask = problem.model.values(monitor)
    last = len(by_mask.raw) - 1
    # All of a small table. In a large one, an odd stride meets every player.
    values = [by_mask[mask] for mask in range(last, 0, -(last // _SAMPLE | 1))]
    if not looks_like_noise(epsilon, values):
        return None

    def closes(places: int) -> bool:
        if game.n_players > _MOST_TRIED:
            return True
        rounded = TableGame([round_to(v, places) for v in reversed(values)], "binary", game.cost)
        return _core_gap(rounded, replace(monitor, callback=None)) <= 0

    return noise_advice(epsilon, values, closes)


def with_noise_advice(error: InputError, problem: Problem, monitor: Monitor) -> InputError:
    """The refusal of a concept that needs a core, with advice if noise may have emptied that."""
    if not (problem.concept.in_core and problem.model.order):
        return error
    advice = _core_advice(problem, _core_gap(problem.game, monitor), monitor)
    return InputError(f"{error}; {advice}") if advice else error


def objection_notes(problem: Problem, value: Fraction, deficit: Fraction) -> tuple[str, ...]:
    """For a coalition of this value that objects to a claim by this much."""
    values = [value, problem.total]
    # Beside a short value, the gap is in the claim's digits, which rounding the game leaves.
    if not (
        problem.model.order and value.denominator > _LONG and looks_like_noise(deficit, values)
    ):
        return ()
    return (noise_advice(deficit, values, lambda p: round_to(value, p) <= value - deficit),)


def _core_gap(game: Game, monitor: Monitor) -> Fraction:
    steps = solved(pose(game, "free"), monitor)[0].proof.steps
    return steps[0].epsilon if steps else Fraction(0)
