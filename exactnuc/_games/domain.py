"""The bounds on payoffs, and a game with its bounds and concept as the solvers see it."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from exactnuc._base.errors import InputError, quoted
from exactnuc._base.formula import Formula
from exactnuc._base.numbers import as_integers
from exactnuc._base.spelling import option
from exactnuc._games.concepts import NUCLEOLUS, Concept, concept_named
from exactnuc._games.empty_domain import no_imputations, no_nonnegative_payoffs
from exactnuc._games.game import Game, model_of
from exactnuc._games.model import Groups, Model, each_alone

DOMAINS = ("nonnegative", "imputation", "free")


def chosen_domain(game: Game, domain: str | None, concept: str | None = None) -> str:
    """The domain asked for, or the default for this concept and kind of game."""
    only = concept_named(concept).only_domain
    if domain is None:
        return only or model_of(game).default_domain
    if not isinstance(domain, str) or domain not in DOMAINS:
        raise InputError(f"the domain must be one of {', '.join(DOMAINS)}, not {quoted(domain)}")
    if only not in (None, domain):
        raise InputError(
            f"{option('concept', concept)} is defined over the domain {only} only; "
            f"leave out {option('domain', domain)}"
        )
    return domain


class Problem(NamedTuple):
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
    concept: Concept = NUCLEOLUS

    @property
    def model(self) -> Model:
        return model_of(self.game)

    @property
    def groups(self) -> Groups:
        """The players, grouped so that those in a group are sure to be paid alike."""
        if self.concept.merges_symmetric:
            return self.model.groups
        return each_alone(self.game.n_players)

    def value(self, members: Sequence[int]) -> Fraction:
        """What the concept takes a coalition to be worth: its value, or a mix with the dual's."""
        if not self.concept.own_and_dual[1]:
            return self._signed(members)
        return self._by(self.concept.worth, members)

    def divisor(self, members: Sequence[int]) -> Fraction:
        if self.concept.divisors:
            return self._by(self.concept.divisors[self.game.cost], members)
        return Fraction(len(members) if self.concept.by_size else 1)

    def _by(self, formula: Formula, members: Sequence[int]) -> Fraction:
        everyone = range(self.game.n_players)
        terms: list[tuple[int, Iterable[int]]]
        terms = [(formula.own, members), (formula.others, {*everyone} - {*members})]
        terms += [(formula.alone, (i,)) for i in members]
        parts = (factor * self._signed(coalition) for factor, coalition in terms if factor)
        return sum(parts, formula.everyone * self.total) / formula.over

    def _signed(self, members: Iterable[int]) -> Fraction:
        return self.model.value(members) if self.sign > 0 else -self.model.value(members)

    def deficit(self, members: Sequence[int], payoffs: Sequence[Fraction]) -> Fraction:
        return self.value(members) - sum(payoffs[i] for i in members)


def pose(game: Game, domain: str | None, concept: str | None = None) -> Problem:
    """Pair a game with a domain and a concept, and refuse a domain that holds no payoff vector."""
    domain, declared = chosen_domain(game, domain, concept), concept_named(concept)
    model = model_of(game)
    players = range(model.n_players)
    whole = model.value(players)
    sign, total = (-1, -whole) if model.cost else (1, whole)
    if domain == "free":
        return Problem(game, domain, sign, total, None, 1, declared)
    if domain == "nonnegative":
        if whole < 0:
            raise no_nonnegative_payoffs(game, whole)
        return Problem(game, domain, sign, total, (Fraction(0),) * len(players), sign, declared)
    alone = [model.value((i,)) for i in players]
    bounds = tuple([-value for value in alone] if model.cost else alone)
    *least, most = as_integers([*bounds, total])[0]
    if sum(least) > most:
        raise no_imputations(game, sum(alone, Fraction(0)), whole)
    return Problem(game, domain, sign, total, bounds, 1, declared)
