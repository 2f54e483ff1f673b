"""The note for a game whose core is empty by a hair."""

from dataclasses import replace
from fractions import Fraction

from exactnuc._base.monitor import Monitor
from exactnuc._base.noise import looks_like_noise, noise_advice
from exactnuc._base.numbers import round_to
from exactnuc._games.domain import Problem, pose
from exactnuc._games.table import TableGame
from exactnuc._large.route import solved

# Up to this many players, a rounding is tried before it is offered.
_MOST_TRIED = 10
_SAMPLE = 2**_MOST_TRIED


def noise_notes(problem: Problem, epsilon: Fraction, monitor: Monitor) -> tuple[str, ...]:
    """`epsilon` is the largest deficit under the plain nucleolus."""
    game = problem.game
    if epsilon <= 0 or problem.model.order is None:
        return ()
    by_mask = problem.model.values(monitor)
    last = len(by_mask.raw) - 1
    # All of a small table. In a large one, an odd stride meets every player.
    values = [by_mask[mask] for mask in range(last, 0, -(last // _SAMPLE | 1))]
    if not looks_like_noise(epsilon, values):
        return ()

    def closes(places: int) -> bool:
        if game.n_players > _MOST_TRIED:
            return True
        rounded = TableGame([round_to(v, places) for v in reversed(values)], "binary", game.cost)
        solution = solved(pose(rounded, "free"), replace(monitor, callback=None))[0]
        return solution.proof.steps[0].epsilon <= 0

    advice = noise_advice(epsilon, values, closes)
    return (f"no payoffs in the domain satisfy every coalition, but {advice}",)
