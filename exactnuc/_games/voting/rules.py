"""A voting game's tree of rules in whole numbers: the capability `Model.voting`."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from functools import cached_property, reduce
from operator import and_, or_
from typing import TYPE_CHECKING, Any

from exactnuc._base.monitor import Monitor

# NumPy loads on first use, so that reading a game or listing the catalog does without it.
if TYPE_CHECKING:
    from exactnuc._base.arrays import Array
    from exactnuc._diagrams.diagram import Diagram

# A loser's value, and a winner's.
VALUES = (Fraction(0), Fraction(1))


class Rule(ABC):
    @property
    @abstractmethod
    def thresholds(self) -> tuple[Threshold, ...]:
        """The weighted rules at the tree's leaves, from left to right."""

    @abstractmethod
    def passes(self, outcome: Callable[[Threshold], Any]) -> Any:
        """Combine each threshold's outcome, which is a bool, an array of them, or a set."""

    @abstractmethod
    def required(self) -> list[Threshold]:
        """Thresholds that every winning coalition passes."""

    @abstractmethod
    def _diagram(self, order: tuple[int, ...], monitor: Monitor) -> Diagram: ...

    def wins(self, members: Collection[int]) -> bool:
        return bool(self.passes(lambda t: sum([t.weights[i] for i in members]) >= t.quota))

    def wins_each(self, members: Array) -> Array:
        """For each row of members, whether it wins."""
        from exactnuc._base.arrays import exact_dot

        rows = members.astype("int64")
        wins: Array = self.passes(lambda t: exact_dot(rows, t.weights) >= t.quota)
        return wins

    def wins_by_mask(self) -> Array:
        from exactnuc._base.arrays import exact_dtype, subset_sums

        wins: Array = self.passes(lambda t: subset_sums(t.weights, exact_dtype(t.total)) >= t.quota)
        return wins

    def wins_alone(self) -> list[bool]:
        """For each player, whether they win with no one else."""
        passing = self.passes(lambda t: {i for i, w in enumerate(t.weights) if w >= t.quota})
        return [i in passing for i in range(len(self.thresholds[0].weights))]

    def has_veto(self) -> list[bool]:
        """For each player, whether all the others lose without them."""
        spare = self.passes(
            lambda t: {i for i, w in enumerate(t.weights) if t.total - w >= t.quota}
        )
        return [i not in spare for i in range(len(self.thresholds[0].weights))]

    def order(self) -> tuple[int, ...]:
        """The players as the diagram's layers decide them. Symmetric players are neighbours."""
        # Heavy players first keep a diagram narrow, so the most varied rule sets the order.
        rules = sorted(self.thresholds, key=lambda rule: -len(set(rule.weights)))
        players = range(len(rules[0].weights))
        return tuple(sorted(players, key=lambda i: [-rule.weights[i] for rule in rules]))

    def diagram(self, monitor: Monitor) -> Diagram:
        """Leaves are 1 and 0."""
        monitor.report("building the diagram")
        return self._diagram(self.order(), monitor)


class Threshold(Rule):
    """A coalition passes when its weights add up to the quota or more."""

    def __init__(self, weights: Sequence[int], quota: int) -> None:
        self.weights = tuple(weights)
        self.quota = quota
        self.total = sum(weights)

    @property
    def thresholds(self) -> tuple[Threshold, ...]:
        return (self,)

    def capped(self) -> list[int]:
        """Weight above the quota adds nothing, so these give the same rule."""
        return [min(weight, self.quota) for weight in self.weights]

    def passes(self, outcome: Callable[[Threshold], Any]) -> Any:
        return outcome(self)

    def required(self) -> list[Threshold]:
        return [self]

    def _diagram(self, order: tuple[int, ...], monitor: Monitor) -> Diagram:
        from exactnuc._diagrams.weighted import weighted_diagram

        return weighted_diagram(self.weights, self.quota, order, monitor)


class Combination(Rule):
    """A coalition must pass all of the parts, or else any of them."""

    def __init__(self, parts: Sequence[Rule], needs_all: bool) -> None:
        self.parts = tuple(parts)
        self.needs_all = needs_all

    @cached_property
    def thresholds(self) -> tuple[Threshold, ...]:
        return tuple(leaf for part in self.parts for leaf in part.thresholds)

    def passes(self, outcome: Callable[[Threshold], Any]) -> Any:
        return reduce(and_ if self.needs_all else or_, (p.passes(outcome) for p in self.parts))

    def required(self) -> list[Threshold]:
        return [leaf for part in self.parts for leaf in part.required()] if self.needs_all else []

    def _diagram(self, order: tuple[int, ...], monitor: Monitor) -> Diagram:
        from exactnuc._diagrams.product import product

        combine = min if self.needs_all else max
        parts = (part._diagram(order, monitor) for part in self.parts)
        return reduce(lambda first, second: product(first, second, combine, monitor), parts)
