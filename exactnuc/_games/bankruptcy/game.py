"""The bankruptcy game and its model."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, Unpack

import numpy as np

from exactnuc._base.arrays import Array, bytes_each, distinct_sorted, exact_dtype, subset_sums
from exactnuc._base.errors import InputError
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers, json_number, short_text, to_fraction
from exactnuc._base.values import Values, require_listing
from exactnuc._diagrams.diagram import Diagram, ListedLayer
from exactnuc._games.game import About, Game, named_by
from exactnuc._games.given import amounts
from exactnuc._games.model import Figures, GameJson, Model

if TYPE_CHECKING:
    from exactnuc._base.dice import Dice
    from exactnuc._oracles.oracle import Oracle

# A node's two arcs and its entries in the tables, or a leaf's Fraction.
_NODE_BYTES = 128


class BankruptcyModel(Model):
    keys = ("estate", "claims")
    compact = True

    def __init__(self, estate: Fraction, claims: tuple[Fraction, ...]) -> None:
        self.n_players = len(claims)
        self.estate = estate
        self.claims = claims
        (self._estate, *self._claims), self._denominator = as_integers([estate, *claims])
        self._shortfall = sum(self._claims) - self._estate

    def fields(self) -> GameJson:
        return {"estate": json_number(self.estate), "claims": [*map(json_number, self.claims)]}

    def value(self, members: Iterable[int]) -> Fraction:
        claimed = sum(self._claims[i] for i in members)
        return Fraction(max(0, claimed - self._shortfall), self._denominator)

    def listing(self, monitor: Monitor) -> Values:
        require_listing(self.n_players, sum(self._claims), monitor)
        claimed = subset_sums(self._claims, exact_dtype(sum(self._claims)))
        return Values(np.maximum(claimed - self._shortfall, 0), self._denominator)

    def signatures(self) -> Iterable[Hashable]:
        return self._claims

    def diagram(self, monitor: Monitor) -> Diagram:
        """A node holds what the claims left out so far leave of the estate."""
        estate, claims = self._estate, self._claims
        order = sorted(range(self.n_players), key=lambda i: -claims[i])
        left = np.array([estate], dtype=exact_dtype(estate))
        layers = []
        stored = 0
        for k, player in enumerate(order):
            # No layer is narrower than the one before it.
            nodes = stored + len(left) * (len(order) - k + 2)
            monitor.require(nodes * (_NODE_BYTES + bytes_each(estate)), "the game's diagram")
            after = np.stack([np.maximum(left - min(claims[player], estate), 0), left])
            stored += len(left)
            left = distinct_sorted(after.ravel())
            layers.append(ListedLayer(np.searchsorted(left, after)))
        leaves = tuple(Fraction(value, self._denominator) for value in left.tolist())
        return Diagram(tuple(order), tuple(layers), leaves)

    def oracle(self, monitor: Monitor) -> Oracle:
        from exactnuc._games.bankruptcy.oracle import BankruptcyOracle

        return BankruptcyOracle(self.estate, self.claims, monitor)

    def shapley(self, monitor: Monitor) -> list[Fraction]:
        from exactnuc._games.bankruptcy.shapley import random_arrival

        shares = random_arrival(self._estate, self._claims, monitor)
        return [share / self._denominator for share in shares]

    def likely_coalitions(self) -> Array:
        return self.all_but_one()

    def figures(self, in_full: bool) -> list[Figures]:
        return [Figures("Claim", "claim", self.claims)]

    def summary(self, kind: str, written: Callable[[Fraction], str]) -> tuple[str, str]:
        return "Bankruptcy game", f"estate {written(self.estate)}"

    @staticmethod
    def draw(dice: Dice, n: int) -> GameJson:
        claims = dice.rolls(n, 1, dice.pick((10, 30, 100)))
        return {"kind": "bankruptcy", "estate": dice.roll(1, sum(claims)), "claims": claims}


class BankruptcyGame(Game):
    """A coalition is worth what is left of the estate once all other claims are paid.

    Examples
    --------
    >>> print(BankruptcyGame(200, [100, 200, 300]).value([1, 2]))
    100
    """

    kind = "bankruptcy"
    _model_class = BankruptcyModel
    _model: BankruptcyModel

    def __init__(self, estate: object, claims: Iterable[object], **about: Unpack[About]) -> None:
        claimed = amounts(claims, "claim")
        model = BankruptcyModel(to_fraction(estate, "the estate"), claimed)
        super().__init__(model, **named_by(claims, about))
        if self.estate < 0:
            raise InputError(f"the estate is negative: {short_text(self.estate)}")
        if self.estate > (total := sum(claimed, Fraction(0))):
            raise InputError(
                f"the estate {short_text(self.estate)} is above the total of the claims, "
                f"{short_text(total)}, so there is no bankruptcy"
            )

    @property
    def estate(self) -> Fraction:
        """The amount to divide."""
        return self._model.estate

    @property
    def claims(self) -> tuple[Fraction, ...]:
        """Each player's claim."""
        return self._model.claims
