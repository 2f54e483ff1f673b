"""Bankruptcy and airport games, which one number a player defines."""

from collections.abc import Hashable, Iterable
from fractions import Fraction
from typing import Any, Unpack

from exactnuc._base.errors import InputError
from exactnuc._base.numbers import as_integers, json_number, short_text, to_fraction
from exactnuc._games.game import About, Game, amounts


class BankruptcyGame(Game):
    """A coalition is worth what is left of the estate once all other claims are paid.

    Examples
    --------
    >>> print(BankruptcyGame(200, [100, 200, 300]).value([1, 2]))
    100
    """

    kind = "bankruptcy"

    def __init__(self, estate: object, claims: Iterable[object], **about: Unpack[About]) -> None:
        self._claims = amounts(claims, "claim")
        super().__init__(len(self._claims), **about)
        self._estate = to_fraction(estate, "the estate")
        self._whole_claims, self._denominator = as_integers(self._claims)
        total = Fraction(sum(self._whole_claims), self._denominator)
        if self._estate < 0:
            raise InputError(f"the estate is negative: {short_text(self._estate)}")
        if self._estate > total:
            raise InputError(
                f"the estate {short_text(self._estate)} is above the total of the claims, "
                f"{short_text(total)}, so there is no bankruptcy"
            )
        self._shortfall = total - self._estate

    @property
    def estate(self) -> Fraction:
        """The amount to divide."""
        return self._estate

    @property
    def claims(self) -> tuple[Fraction, ...]:
        """Each player's claim."""
        return self._claims

    def _value(self, members: frozenset[int]) -> Fraction:
        claimed = Fraction(sum(self._whole_claims[i] for i in members), self._denominator)
        return max(Fraction(0), claimed - self._shortfall)

    def _signature(self, player: int) -> Hashable:
        return self._whole_claims[player]

    def _fields(self) -> dict[str, Any]:
        claims = [json_number(claim) for claim in self._claims]
        return {"estate": json_number(self._estate), "claims": claims}


class AirportGame(Game):
    """A cost game: a coalition pays for the longest runway that any of its members needs.

    Examples
    --------
    >>> print(AirportGame([1, 2, 3, 8]).value([0, 2]))
    3
    """

    kind = "airport"

    def __init__(self, costs: Iterable[object], **about: Unpack[About]) -> None:
        self._costs = amounts(costs, "cost")
        super().__init__(len(self._costs), **about)

    @property
    def costs(self) -> tuple[Fraction, ...]:
        """What each player would pay alone."""
        return self._costs

    @property
    def cost(self) -> bool:
        """Always true: the values are costs to share."""
        return True

    def _value(self, members: frozenset[int]) -> Fraction:
        return max((self._costs[i] for i in members), default=Fraction(0))

    def _signature(self, player: int) -> Hashable:
        return self._costs[player]

    def _fields(self) -> dict[str, Any]:
        return {"costs": [json_number(cost) for cost in self._costs]}
