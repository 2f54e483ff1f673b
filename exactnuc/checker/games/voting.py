"""Weighted games, and `all` or `any` of them."""

from abc import abstractmethod
from functools import cached_property, reduce
from typing import Any

import numpy as np
from gmpy2 import gcd, mpq

from ..diagrams import Arcs, Diagram, merge_equal_nodes, product, weighted_arcs
from ..errors import UnreadableCertificate
from ..exact import Array, subset_sums
from ..fields import figures, typed
from ..limits import MAX_RULES, at_most
from ..span import Deficits
from ..sweeps import DiagramDeficits
from .game import Game, read_game


class Voting(Game):
    compact = True
    leaves: list["Weighted"]

    @abstractmethod
    def arcs(self, order: list[int]) -> Arcs:
        """Build the diagram that takes the players in this order."""

    @abstractmethod
    def winners(self) -> Array:
        """Mark the coalitions that win, in binary order."""

    def list_values(self) -> tuple[Array, int]:
        kind = self.room(1)
        return self.winners().astype(kind), 1

    def alike(self, i: int, j: int) -> bool:
        return all(rule.weights[i] == rule.weights[j] for rule in self.leaves)

    def denominator(self) -> int:
        return 1

    def deficits(self, payoffs: list[mpq]) -> Deficits:
        return DiagramDeficits(self.diagram, payoffs, 1, self.budget)

    @cached_property
    def diagram(self) -> Diagram:
        # Any order is correct. Light players first keeps the products of rules narrow.
        rules = sorted(self.leaves, key=lambda rule: -len(set(rule.weights)))
        order = sorted(range(self.n), key=lambda i: [rule.weights[i] for rule in rules])
        return Diagram(order, self.arcs(order), 1, [mpq(1), mpq(0)])


class Weighted(Voting):
    """The weights and the quota are the stated ones times `scale`."""

    keys = ("weights", "quota")

    def read(self, data: dict[str, Any]) -> None:
        self.figures = self.weights, self.quota, self.scale = self.share(data, 1)
        self.n, self.leaves = len(self.weights), [self]

    def __str__(self) -> str:
        quota, weights = figures([self.quota], self.scale), figures(self.weights, self.scale)
        return f"weighted [{quota}; {weights}]"

    def value(self, coalition: list[int]) -> mpq:
        return mpq(int(sum(self.weights[i] for i in coalition) >= self.quota))

    def winners(self) -> Array:
        half = self.n // 2  # Only ranks are listed in full, as the weights may be long.
        low, high = subset_sums(self.weights[:half]), subset_sums(self.weights[half:])
        ranked = np.sort(low)
        ranks, needed = ranked.searchsorted(low), ranked.searchsorted(self.quota - high)
        wins: Array = ranks >= needed[:, None]
        return wins.ravel()

    def arcs(self, order: list[int]) -> Arcs:
        unit = int(gcd(0, *self.weights))
        quota = -(-self.quota // unit)
        weights = [min(self.weights[i] // unit, quota) for i in order]
        return weighted_arcs(weights, quota, self.budget)


class Compound(Voting):
    keys = ("rules",)

    def read(self, data: dict[str, Any]) -> None:
        self.rules: list[Voting] = []
        self.leaves = []
        for entry in typed(data["rules"], list, "rules"):
            self.rules.append(read_game(entry, RULES, self.budget, self.depth + 1))
            self.leaves += self.rules[-1].leaves
            at_most(len(self.leaves), MAX_RULES, "weighted rules")
        if len({rule.n for rule in self.rules}) != 1:
            raise UnreadableCertificate("rules must be one or more games with equally many players")
        self.n, self.figures = self.rules[0].n, self.rules

    def __str__(self) -> str:
        return f"{self.kind} of ({'; '.join(map(str, self.rules))})"

    def value(self, coalition: list[int]) -> mpq:
        return (min if self.kind == "all" else max)(rule.value(coalition) for rule in self.rules)

    def winners(self) -> Array:
        join = np.minimum if self.kind == "all" else np.maximum
        return reduce(join, (rule.winners() for rule in self.rules))

    def arcs(self, order: list[int]) -> Arcs:
        held = self.budget.held
        arcs = self.rules[0].arcs(order)
        for other in self.rules[1:]:
            arcs = product(arcs, other.arcs(order), self.kind, self.budget)
            merge_equal_nodes(arcs)
            self.budget.held = held + sum(layer.nbytes for layer in arcs)
        return arcs


RULES: dict[str, type[Voting]] = {"weighted": Weighted, "all": Compound, "any": Compound}
