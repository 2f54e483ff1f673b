"""Airport games: a shared cost that the most demanding member sets."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Unpack

import numpy as np

from exactnuc._base.arrays import Array, exact_dtype, subset_folds
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers, json_number
from exactnuc._base.values import Values, require_listing
from exactnuc._diagrams.diagram import Diagram, ListedLayer
from exactnuc._diagrams.weighted import LISTED_NODE_BYTES
from exactnuc._games.game import About, Game, named_by
from exactnuc._games.given import amounts
from exactnuc._games.model import Figures, GameJson, Model

if TYPE_CHECKING:
    from exactnuc._base.dice import Dice
    from exactnuc._oracles.oracle import Oracle


class AirportModel(Model):
    keys = ("costs",)
    compact = True
    cost = True

    def __init__(self, costs: tuple[Fraction, ...]) -> None:
        self.n_players = len(costs)
        self.costs = costs

    def fields(self) -> GameJson:
        return {"costs": [json_number(cost) for cost in self.costs]}

    def value(self, members: Iterable[int]) -> Fraction:
        return max((self.costs[i] for i in members), default=Fraction(0))

    def listing(self, monitor: Monitor) -> Values:
        costs, denominator = as_integers(self.costs)
        require_listing(self.n_players, max(costs), monitor)
        return Values(subset_folds(np.maximum, 0, costs, exact_dtype(max(costs))), denominator)

    def values_of(self, members: Array) -> Values:
        costs, denominator = as_integers(self.costs)
        return Values((members * np.array(costs, exact_dtype(max(costs)))).max(axis=1), denominator)

    def signatures(self) -> Iterable[Hashable]:
        return self.costs

    def diagram(self, monitor: Monitor) -> Diagram:
        """A node is the largest cost so far, and a leaf holds minus that cost."""
        costs = sorted({Fraction(0), *self.costs})
        monitor.require(self.n_players * len(costs) * LISTED_NODE_BYTES // 2, "the game's diagram")
        rank = {cost: k for k, cost in enumerate(costs)}
        order = sorted(range(self.n_players), key=self.costs.__getitem__)
        layers = []
        size = 1
        for player in order:
            joined = rank[self.costs[player]]
            layers.append(ListedLayer(np.array([np.arange(size), np.full(size, joined)])))
            size = joined + 1
        return Diagram(tuple(order), tuple(layers), tuple(-cost for cost in costs))

    def oracle(self, monitor: Monitor) -> Oracle:
        from exactnuc._oracles.diagram import DiagramOracle

        return DiagramOracle(partial(self.diagram, monitor), max(self.costs), self.groups, monitor)

    def shapley(self, monitor: Monitor) -> list[Fraction]:
        """Each stretch of the runway is split equally among those who need it."""
        shares: dict[Fraction, Fraction] = {}
        built = paid = Fraction(0)
        for served, cost in enumerate(sorted(self.costs)):
            paid += (cost - built) / (self.n_players - served)
            built, shares[cost] = cost, paid
        return [shares[cost] for cost in self.costs]

    def likely_coalitions(self) -> Array:
        """All but one player, and all whose cost is at most some figure."""
        rank = {cost: k for k, cost in enumerate(sorted(set(self.costs)))}
        cheapest = np.arange(len(rank))[:, None] >= np.array([rank[cost] for cost in self.costs])
        return np.concatenate([self.all_but_one(), cheapest])

    def figures(self, in_full: bool) -> list[Figures]:
        return [Figures("Cost", "cost", self.costs)]

    @staticmethod
    def draw(dice: Dice, n: int) -> GameJson:
        return {"kind": "airport", "costs": dice.rolls(n, 1, dice.pick((10, 100, 1000)))}


class AirportGame(Game):
    """A cost game: a coalition pays for the longest runway that any of its members needs.

    Examples
    --------
    >>> print(AirportGame([1, 2, 3, 8]).value([0, 2]))
    3
    """

    kind = "airport"
    _model_class = AirportModel
    _model: AirportModel

    def __init__(self, costs: Iterable[object], **about: Unpack[About]) -> None:
        super().__init__(AirportModel(amounts(costs, "cost")), **named_by(costs, about))

    @property
    def costs(self) -> tuple[Fraction, ...]:
        """What each player would pay alone."""
        return self._model.costs
