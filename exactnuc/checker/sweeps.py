"""The deficits of a game that is a layered diagram (Lemmas 8 and 9)."""

import numpy as np
from gmpy2 import mpq

from .diagrams import Diagram
from .errors import UnlistedDeficit
from .exact import Array, integer_type, runs, to_integers
from .limits import Budget
from .span import Span


class DiagramDeficits:
    """Times `scale`, a deficit is the sum of the members' gains and the worth of the leaf."""

    extra = 2

    def __init__(self, diagram: Diagram, payoffs: list[mpq], sign: int, budget: Budget) -> None:
        self.diagram = diagram
        self.budget = budget = budget.lent()
        n = len(payoffs)
        terms = [-sign * payoffs[i] for i in diagram.order] + [sign * v for v in diagram.leaves]
        scaled, self.scale = to_integers(terms, budget)
        # No path, nor any part of one, adds up to as much as this in absolute value.
        self.bound = sum(map(abs, scaled[:n])) + max(map(abs, scaled[n:])) + 1
        self.kind, self.size = integer_type(self.bound)
        self.gains: Array = np.array([[[0], [gain]] for gain in scaled[:n]], self.kind)
        widths = [layer.shape[1] for layer in diagram.arcs]
        budget.hold(self.size * (sum(widths) + 4 * max(widths)), "the deficits on the diagram")
        # best[k][u] is the most that a path from node u of layer k to a leaf adds.
        self.best: list[Array] = [np.array(scaled[n:], self.kind)]
        for k in reversed(range(n)):
            budget.progress(f"finding the largest deficits, layer {n - k} of {n}")
            self.best.append((self.best[-1].take(diagram.arcs[k]) + self.gains[k]).max(axis=0))
        self.best.reverse()

    def clamped(self, number: int) -> int:
        return max(-self.bound, min(self.bound, number))

    def follow(self, k: int, nodes: Array, gained: Array) -> tuple[Array, Array]:
        """Follow both arcs from each node: return its end, and the best deficit through it."""
        ends = self.diagram.arcs[k].take(nodes, axis=1)
        return ends.ravel(), (gained + self.gains[k] + self.best[k + 1].take(ends)).ravel()

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        floor = self.clamped(int(epsilon * self.scale // 1))
        if self.best[0][self.diagram.root] <= floor:
            return False
        return not all(self.labels_vanish(floor, label) for label in span.labels())

    def labels_vanish(self, floor: int, label: list[int]) -> bool:
        """Is label(S) = 0 for every S whose scaled deficit is above `floor`?"""
        kind, size = integer_type(sum(map(abs, label)))
        nodes = np.array([self.diagram.root])
        gained: Array = np.zeros(1, self.kind)
        marks: Array = np.zeros(1, kind)
        for k, player in enumerate(self.diagram.order):
            self.budget.fit(len(nodes) * (100 + 6 * self.size + 2 * size), "the largest deficits")
            nodes, deficits = self.follow(k, nodes, gained)
            alive = (deficits > floor).nonzero()[0]
            order, first = runs(nodes[alive])
            alive = alive[order]
            marks = np.concatenate((marks, marks + label[player]))[alive]
            if ((marks[1:] != marks[:-1]) & ~first[1:]).any():
                return False
            starts = first.nonzero()[0]
            nodes, marks = nodes[alive[starts]], marks[starts]
            gained = np.maximum.reduceat(deficits[alive], starts) - self.best[k + 1][nodes]
        return not marks.any()

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        self.budget.hold(len(levels) * self.size, "counting the levels")
        lowest = self.clamped(int(-(-levels[0] * self.scale // 1)))
        reach = mpq(self.bound, self.scale)
        scaled = (level * self.scale for level in levels if abs(level) < reach)
        possible = [int(x) for x in scaled if x.denominator == 1]
        allowed: Array = np.array([*possible, self.bound], self.kind)
        # A state is a node and the best deficit still open, with the number of ways to reach it.
        nodes = np.array([self.diagram.root])
        gained: Array = np.zeros(1, self.kind)
        ways: Array = np.ones(1, np.int32)
        n = len(self.gains)
        for k in range(n):
            self.budget.progress(f"counting the levels, layer {k + 1} of {n}")
            kind, size = integer_type(2 << k)
            self.budget.fit(len(nodes) * (140 + 6 * self.size + 3 * size), "counting the levels")
            nodes, deficits = self.follow(k, nodes, gained)
            alive = (deficits >= lowest).nonzero()[0]
            nodes, deficits = nodes[alive], deficits[alive]
            ranks = allowed.searchsorted(deficits)
            if (unlisted := allowed[ranks] != deficits).any():
                raise UnlistedDeficit(mpq(int(deficits[unlisted].max()), self.scale))
            # A node is below 2^31, and so is a rank: no file has room for more levels.
            order, first = runs(nodes.astype(np.int64) * len(allowed) + ranks)
            starts = first.nonzero()[0]
            ways = ways.astype(kind, copy=False).take(alive[order], mode="wrap")
            ways = np.add.reduceat(ways, starts)
            nodes, deficits = nodes[order[starts]], deficits[order[starts]]
            gained = deficits - self.best[k + 1][nodes]
        totals: dict[int, int] = {}
        for deficit, number in zip(deficits.tolist(), ways.tolist(), strict=True):
            totals[deficit] = totals.get(deficit, 0) + number
        return {mpq(deficit, self.scale): number for deficit, number in totals.items()}
