"""The bounds on payoffs, and a game with its bounds as the solvers see it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactnuc._base.errors import EmptyDomainError, InputError, quoted
from exactnuc._base.numbers import short_text
from exactnuc._games.game import Game
from exactnuc._games.voting import VotingGame

DOMAINS = ("nonnegative", "imputation", "free")


def chosen_domain(game: Game, domain: str | None) -> str:
    """The domain asked for, or the default for this kind of game."""
    if domain is None:
        return "nonnegative" if isinstance(game, VotingGame) else "imputation"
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

    def value(self, members: Sequence[int]) -> Fraction:
        return self.sign * self.game.value(members)

    def deficit(self, members: Sequence[int], payoffs: Sequence[Fraction]) -> Fraction:
        return self.value(members) - sum(payoffs[i] for i in members)

    @cached_property
    def classes(self) -> tuple[tuple[int, ...], ...]:
        """The players, grouped so that those in a group are symmetric."""
        groups: dict[Hashable, list[int]] = {}
        for player in range(self.game.n_players):
            groups.setdefault(self.game._signature(player), []).append(player)
        return tuple(map(tuple, groups.values()))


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
            raise EmptyDomainError(
                f"no non-negative payoffs add up to {short_text(sign * total)}, the value of the "
                "grand coalition; try --domain free"
            )
        return Problem(game, domain, sign, total, (Fraction(0),) * game.n_players, sign)
    bounds = tuple(sign * game.value([i]) for i in players)
    alone = sum(bounds, Fraction(0))
    if alone > total:
        verb, comparison = ("cost", "less") if game.cost else ("are worth", "more")
        raise EmptyDomainError(
            f"the imputation set is empty: alone, the players {verb} {short_text(sign * alone)} in "
            f"all, {comparison} than the grand coalition's {short_text(sign * total)}; "
            "try --domain free"
        )
    return Problem(game, domain, sign, total, bounds, 1)
