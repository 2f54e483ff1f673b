"""Whether payoffs lie in the core, as far as their digits show."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from exactnuc._api.noise import objection_notes
from exactnuc._api.options import checked_game, monitor_for
from exactnuc._api.verify import checked_places
from exactnuc._base.errors import LimitError
from exactnuc._base.monitor import Progress
from exactnuc._games.domain import pose
from exactnuc._games.game import Game
from exactnuc._output.captions import in_decimals
from exactnuc._verify.claims import read_claim
from exactnuc._verify.core import Core
from exactnuc._verify.core_verdict import CoreVerdict, objection
from exactnuc._verify.windows import FLOAT_NOTE, is_float_output, windows_of


def in_core(
    game: Game,
    claim: str | Iterable[object],
    *,
    places: int | None = None,
    max_memory: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> CoreVerdict:
    """Say whether the payoffs share out the total and leave no coalition better off on its own.

    The arguments are as for `verify`. A claim in decimals is outside only if no point of the core
    would be printed as it is.

    Examples
    --------
    >>> import exactnuc
    >>> game = exactnuc.TableGame([0, 0, 0, 60, 60, 60, 100], order="size")
    >>> bool(exactnuc.in_core(game, "33.3, 33.3, 33.3"))
    True
    >>> result = exactnuc.in_core(game, [50, 30, 20])
    >>> result.verdict, result.coalition, result.deficit
    ('outside', (1, 2), Fraction(10, 1))
    """
    monitor = monitor_for(max_memory, progress)
    problem = pose(checked_game(game), "free")
    places = checked_places(places)
    read = read_claim(claim, game.players, problem.sign * problem.total)
    payoffs = tuple(problem.sign * x for x in read.values)
    windows = [w.negated() if game.cost else w for w in windows_of(read, places, read.values)]
    core = Core(problem, monitor)
    point = core.point_in(windows, payoffs)
    notes = [*read.notes]
    if point == payoffs:
        message = "The payoffs add up to the total, and no coalition does better on its own."
        return CoreVerdict("inside", read.values, read.values, None, None, message, tuple(notes))
    if places is None and is_float_output(read):
        notes.append(FLOAT_NOTE)
    if point is not None:
        message = "The claim itself is not in the core, but a point that prints as it does is."
        point = tuple(problem.sign * x for x in point)
        return CoreVerdict("rounded", read.values, point, None, None, message, tuple(notes))
    everyone = members = tuple(range(game.n_players))
    if game.n_players > 1:
        try:
            members = core.worst(payoffs)
        except LimitError as error:
            members = core.worst_nearby(payoffs)
            notes.append(f"the verdict stands, but another coalition may object more: {error}")
    if problem.deficit(members, payoffs) <= max(Fraction(0), problem.deficit(everyone, payoffs)):
        members = everyone
    message = objection(problem, payoffs, windows, members, read.has_decimals or in_decimals(game))
    deficit = problem.deficit(members, payoffs)
    notes += objection_notes(problem, problem.value(members), deficit)
    return CoreVerdict("outside", read.values, None, members, deficit, message, tuple(notes))
