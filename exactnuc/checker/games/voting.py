"""Weighted games, and `all` or `any` of them."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from functools import partial, reduce
from typing import Any

import numpy as np
from gmpy2 import gcd, mpq

from ..diagrams import Arcs, Diagram, merge_equal_nodes, product, weighted_arcs
from ..errors import CertificateTooLarge, UnreadableCertificate
from ..exact import Array, subset_sums, to_integers
from ..fields import figures, typed
from ..limits import MAX_RULES, Budget, at_most
from ..search import Search, additive_exceeds
from ..span import Deficits, Span
from ..sweeps import DiagramDeficits
from .game import Game, read_game

# The bytes that the diagram may take, or None for all that there are, and then the search's width.
TURNS = [(2**21, 2**8), (2**25, 2**13), (2**28, 2**18), (None, 2**22)]


class Voting(Game):
    compact = True
    leaves: list["Weighted"]
    built: Diagram | None = None
    refusal: tuple[int, CertificateTooLarge] | None = None  # The most memory that was too little.

    @abstractmethod
    def arcs(self, order: list[int], budget: Budget) -> Arcs:
        """Build the diagram that takes the players in this order."""

    @abstractmethod
    def winners(self) -> Array:
        """Mark the coalitions that win, in binary order."""

    @abstractmethod
    def join(self, bounds: Iterator[Array]) -> Array:
        """Bound the cost of winning, from a bound for each of the leaves in turn."""

    def list_values(self) -> tuple[Array, int]:
        kind = self.room(1)
        return self.winners().astype(kind), 1

    def alike(self, i: int, j: int) -> bool:
        return all(rule.weights[i] == rule.weights[j] for rule in self.leaves)

    def denominator(self) -> int:
        return 1

    def deficits(self, payoffs: list[mpq]) -> Deficits:
        return VotingDeficits(self, payoffs)

    def diagram(self, memory: int) -> Diagram:
        """Return the diagram, or refuse if building it would take more than this many bytes."""
        limit = min(self.budget.limit, self.budget.held + memory)
        if self.built is None:
            if self.refusal and limit <= self.refusal[0]:
                raise self.refusal[1]
            # Any order is correct. Light players first keeps the products of rules narrow.
            rules = sorted(self.leaves, key=lambda rule: -len(set(rule.weights)))
            order = sorted(range(self.n), key=lambda i: [rule.weights[i] for rule in rules])
            budget = replace(self.budget, limit=limit)
            try:
                self.built = Diagram(order, self.arcs(order, budget), 1, [mpq(1), mpq(0)])
            except CertificateTooLarge as error:
                self.refusal = limit, CertificateTooLarge(*error.args)  # Without its arrays.
                raise
            self.budget.held = budget.held
        return self.built


class VotingDeficits:
    """The diagram and the bounded search take turns, with ever more room, until one decides."""

    extra = 2

    def __init__(self, game: Voting, payoffs: list[mpq]) -> None:
        self.game, self.payoffs, self.budget = game, payoffs, game.budget
        self.swept: DiagramDeficits | None = None

    def sweeps(self, memory: int) -> DiagramDeficits:
        if self.swept is None:
            self.swept = DiagramDeficits(self.game.diagram(memory), self.payoffs, 1, self.budget)
        return self.swept

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        return self.sweeps(self.budget.limit).count(levels)

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        for memory, width in TURNS:
            try:
                return self.sweeps(self.budget.limit if memory is None else memory).exceeds(
                    epsilon, span
                )
            except CertificateTooLarge as error:
                reason = error.args[0]
            if (found := self.search(epsilon, span, width)) is not None:
                return found
        raise CertificateTooLarge(f"the bounded search ran past its budget, and {reason}")

    def search(self, epsilon: mpq, span: Span, width: int) -> bool | None:
        """Lemma 13: a coalition above epsilon gets below −epsilon, or wins and gets little."""
        costs, scale = to_integers(self.payoffs, self.budget.lent())
        gains = [-cost for cost in costs]
        slack = sum(gain for gain in gains if gain > 0) - epsilon * scale
        limit = int(-((epsilon - 1) * scale // 1))
        rules = [(rule.weights, rule.quota) for rule in self.game.leaves]
        if any(additive_exceeds(gains, slack, label) for label in span.labels()):
            return True
        search = partial(Search, rules, self.game.join, costs, limit, budget=self.budget)
        # While much is open, labels are long, and most often no coalition is above epsilon at all.
        if span.open > 2 and search([0] * len(costs)).finds(width, mark=1) is False:
            return False
        for label in span.labels():
            if (found := search(label).finds(width)) is not False:
                return found
        return False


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
        return mpq(int(sum(map(self.weights.__getitem__, coalition)) >= self.quota))

    def join(self, bounds: Iterator[Array]) -> Array:
        return next(bounds)

    def winners(self) -> Array:
        half = self.n // 2  # Only ranks are listed in full, as the weights may be long.
        low, high = subset_sums(self.weights[:half]), subset_sums(self.weights[half:])
        ranked = np.sort(low)
        ranks, needed = ranked.searchsorted(low), ranked.searchsorted(self.quota - high)
        wins: Array = ranks >= needed[:, None]
        return wins.ravel()

    def arcs(self, order: list[int], budget: Budget) -> Arcs:
        unit = int(gcd(0, *self.weights))
        quota = -(-self.quota // unit)
        weights = [min(self.weights[i] // unit, quota) for i in order]
        return weighted_arcs(weights, quota, budget)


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

    def join(self, bounds: Iterator[Array]) -> Array:
        join = np.maximum if self.kind == "all" else np.minimum
        return reduce(join, [rule.join(bounds) for rule in self.rules])

    def winners(self) -> Array:
        join = np.minimum if self.kind == "all" else np.maximum
        return reduce(join, (rule.winners() for rule in self.rules))

    def arcs(self, order: list[int], budget: Budget) -> Arcs:
        held = budget.held
        arcs = self.rules[0].arcs(order, budget)
        for other in self.rules[1:]:
            arcs = product(arcs, other.arcs(order, budget), self.kind, budget)
            merge_equal_nodes(arcs)
            budget.held = held + sum(layer.nbytes for layer in arcs)
        return arcs


RULES: dict[str, type[Voting]] = {"weighted": Weighted, "all": Compound, "any": Compound}
