"""Proved bounds on the nucleolus, for games whose exact answer is out of reach."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from exactnuc._api.certificate import certificate_bytes, format_json, proof_json
from exactnuc._api.options import checked_game, monitor_for
from exactnuc._api.result import Result
from exactnuc._api.solve import domain_notes, result_of
from exactnuc._base.errors import InputError
from exactnuc._base.files import whole_file
from exactnuc._base.monitor import Progress
from exactnuc._base.numbers import exact_texts, short_text, to_fraction
from exactnuc._base.proof import Proof
from exactnuc._games.domain import pose
from exactnuc._games.game import Game
from exactnuc._large.route import solved_within

if TYPE_CHECKING:
    from exactnuc._large.enclosure import Enclosure


@dataclass(frozen=True, eq=False, repr=False)
class Bounds:
    """What `nucleolus_bounds` returns; it is not meant to be built by hand.

    Each payoff of the nucleolus lies between its entries of `lower` and `upper`. If the exact
    answer was found, the two are equal.
    """

    game: Game
    domain: str
    lower: tuple[Fraction, ...]
    upper: tuple[Fraction, ...]
    notes: tuple[str, ...]
    _evidence: Result | Enclosure = field(kw_only=True)

    def to_dict(self) -> dict[str, Any]:
        """The bounds in their JSON form, with every exact number as a string."""
        lower, upper = exact_texts(self.lower), exact_texts(self.upper)
        return {"domain": self.domain, "lower": lower, "upper": upper}

    def certificate(self) -> dict[str, Any]:
        """A JSON object that `exactnuc.check` accepts. It is the exact one if that was found."""
        if isinstance(evidence := self._evidence, Result):
            return evidence.certificate()
        proof = proof_json(Proof(evidence.symmetric, (evidence.last,)))
        proof = {"point": exact_texts(evidence.point), **proof, "last": proof["steps"].pop()}
        heading = {"format": format_json(self.game, 2), "game": self.game.to_dict()}
        return {**heading, **self.to_dict(), "proof": proof}

    def save_certificate(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate to a file, whole or not at all."""
        content = certificate_bytes(self.certificate())
        with whole_file(path) as stream:
            stream.write(content)

    def __repr__(self) -> str:
        ends = zip(exact_texts(self.lower), exact_texts(self.upper), strict=True)
        shown = (low if low == high else f"{low} to {high}" for low, high in ends)
        return f"<bounds on the nucleolus ({', '.join(shown)}), {self.domain}>"


def nucleolus_bounds(
    game: Game,
    within: object,
    domain: str | None = None,
    *,
    max_memory: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Bounds:
    """Return proved bounds on each payoff, at most twice `within` apart.

    A voting game that is too large for `nucleolus` may still get bounds. Any game whose exact
    answer is near at hand gets that, as equal bounds. The other arguments are as for `nucleolus`.

    Examples
    --------
    >>> import exactnuc
    >>> nucleolus_bounds(exactnuc.WeightedGame([2, 2, 1, 1], quota=3), "1e-6")
    <bounds on the nucleolus (1/3, 1/3, 1/6, 1/6), nonnegative>
    """
    answer = exact_or_bounds(game, within, domain, 0, max_memory=max_memory, progress=progress)
    if isinstance(answer, Bounds):
        return answer
    payoffs = answer.payoffs
    return Bounds(game, answer.domain, payoffs, payoffs, answer.notes, _evidence=answer)


def exact_or_bounds(
    game: Game,
    within: object,
    domain: str | None = None,
    max_levels: int | None = None,
    *,
    float_guide: bool = True,
    max_memory: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Result | Bounds:
    """What `nucleolus` would return if that is near at hand, and else bounds."""
    monitor = monitor_for(max_memory, progress)
    problem = pose(checked_game(game), domain)
    if (reach := to_fraction(within, "within")) <= 0:
        raise InputError(f"within must be above 0, but is {short_text(reach)}")
    answer = solved_within(problem, reach, monitor, None if float_guide else False)
    if not isinstance(answer, tuple):
        notes = domain_notes(problem, answer.lower)
        return Bounds(game, problem.domain, answer.lower, answer.upper, notes, _evidence=answer)
    return result_of(problem, *answer, max_levels, monitor)
