"""Airport games."""

from functools import cached_property
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..diagrams import WHAT, Diagram
from ..exact import Array, subset_sums, to_integers
from ..fields import figures
from ..span import Deficits
from ..sweeps import DiagramDeficits
from .game import Game


class Airport(Game):
    keys, cost, compact = ("costs",), True, True

    def read(self, data: dict[str, Any]) -> None:
        self.figures = self.costs = self.amounts(data["costs"], "costs")
        self.n = len(self.costs)

    def __str__(self) -> str:
        return f"airport with costs {figures(self.costs)}"

    def value(self, coalition: list[int]) -> mpq:
        return max(map(self.costs.__getitem__, coalition), default=mpq(0))

    def alike(self, i: int, j: int) -> bool:
        return bool(self.costs[i] == self.costs[j])

    def list_values(self) -> tuple[Array, int]:
        costs, scale = to_integers(self.costs, self.budget)
        return subset_sums(costs, self.room(max(costs)), np.maximum), scale

    def denominator(self) -> int:
        return to_integers(self.costs, self.budget)[1]

    def deficits(self, payoffs: list[mpq]) -> Deficits:
        return DiagramDeficits(self.diagram, payoffs, -1, self.budget)

    @cached_property
    def diagram(self) -> Diagram:
        """Take players by rising cost. A node is the rank of the largest cost so far."""
        order = sorted(range(self.n), key=self.costs.__getitem__)
        leaves = [mpq(0)]
        arcs = []
        for i in order:
            width = len(leaves)
            self.budget.hold(8 * width, WHAT)
            if self.costs[i] > leaves[-1]:
                leaves.append(self.costs[i])
            arcs.append(np.array([np.arange(width), np.full(width, len(leaves) - 1)], np.int32))
        return Diagram(order, arcs, 0, leaves)
