"""The bounds on payoffs, and a game with its bounds as the solvers see it."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactnuc._base.errors import InputError, quoted
from exactnuc._games.empty_domain import no_imputations, no_nonnegative_payoffs
from exactnuc._games.game import Game, model_of
from exactnuc._games.model import Model

DOMAINS = ("nonnegative", "imputation", "free")


def chosen_domain(game: Game, domain: str | None) -> str:
    """The domain asked for, or the default for this kind of game."""
    if domain is None:
        return model_of(game).default_domain
    if not isinstance(domain, str) or domain not in DOMAINS:
        raise InputError(f"the domain must be one of {', '.join(DOMAINS)}, not {quoted(domain)}")
    return domain


@dataclass(frozen=True)
class Problem:
    """A game over a domain, with costs negated so that more is always better.

    Everything here is in those signed units: the user's payoffs are `sign` times these. Payoff i
    must satisfy `side * (payoff - bounds[i]) >= 0`. `side` is -1 only for non-negative cost shares.
    """

    game: Game
    domain: str
    sign: int
    total: Fraction
    bounds: tuple[Fraction, ...] | None
    side: int

    @property
    def model(self) -> Model:
        return model_of(self.game)

    def value(self, members: Sequence[int]) -> Fraction:
        return self.sign * self.model.value(members)

    def deficit(self, members: Sequence[int], payoffs: Sequence[Fraction]) -> Fraction:
        return self.value(members) - sum(payoffs[i] for i in members)


def pose(game: Game, domain: str | None) -> Problem:
    """Pair a game with a domain, and refuse a domain that holds no payoff vector."""
    domain = chosen_domain(game, domain)
    players = range(game.n_players)
    sign = -1 if game.cost else 1
    total = sign * game.value(players)
    if domain == "free":
        return Problem(game, domain, sign, total, None, 1)
    if domain == "nonnegative":
        if sign * total < 0:
            raise no_nonnegative_payoffs(game, sign * total)
        return Problem(game, domain, sign, total, (Fraction(0),) * game.n_players, sign)
    bounds = tuple(sign * game.value([i]) for i in players)
    alone = sum(bounds, Fraction(0))
    if alone > total:
        raise no_imputations(game, sign * alone, sign * total)
    return Problem(game, domain, sign, total, bounds, 1)
