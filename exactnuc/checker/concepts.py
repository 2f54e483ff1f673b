"""The section "Concepts" of the format. Each is one entry in CONCEPTS."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from gmpy2 import mpq

from .games import Game
from .listing import Block, Blocks, ListedPairs, ListedRows
from .per_capita import PerCapitaRows
from .span import Deficits

FEW_PLAYERS = 8  # Up to this many, listing the coalitions is the quickest for every kind of game.


@dataclass
class Coalition:
    """The terms of a concept's formulas, for one coalition S. Payoffs are `paid` over `scale`."""

    game: Game
    paid: list[int]
    scale: int
    players: list[int]

    @property
    def own(self) -> mpq:
        """e(S)"""
        paid = mpq(sum(map(self.paid.__getitem__, self.players)), self.scale)
        return self.game.sign * (self.game.value(self.players) - paid)

    @property
    def other(self) -> mpq:
        """e(N∖S)"""
        rest = sorted(set(range(self.game.n)) - set(self.players))
        return Coalition(self.game, self.paid, self.scale, rest).own

    @property
    def size(self) -> int:
        return len(self.players)

    @property
    def gain(self) -> mpq:
        """v(S), or in a cost game the savings of S"""
        value = self.game.value(self.players)
        return sum(self.game.value([i]) for i in self.players) - value if self.game.cost else value


Formula = Callable[[Coalition | Block], Any]


@dataclass(frozen=True)
class Concept:
    title: str
    excess: Formula = lambda s: s.own
    divisor: Formula | None = None  # None stands for 1.
    compact: Callable[[Game, list[mpq]], Deficits] | None = None  # Saves listing a compact game.
    pairs: bool = False  # A row is the difference of two coalitions.
    free: bool = False  # It needs the domain "free".
    groups: bool = True  # It allows groups of symmetric players.
    partial: bool = False  # A divisor may be 0, or below.
    core: bool = False  # No excess may be positive.

    def rows(self, game: Game, payoffs: list[mpq], lowest: mpq) -> Deficits:
        """Prepare for questions about the ratios of `lowest` or more."""
        if game.compact and self.compact and game.n > FEW_PLAYERS:
            return self.compact(game, payoffs)
        if self.pairs:
            return ListedPairs(Blocks(game, payoffs), lowest)
        return ListedRows(Blocks(game, payoffs), self.excess, self.divisor, lowest)

    def undefined(self, game: Game, payoffs: list[mpq]) -> Iterator[tuple[list[int], str]]:
        """Yield coalitions that break the condition `defined`, and how."""
        if not (self.partial and self.divisor):
            return
        for block in Blocks(game, payoffs):
            divisors, unpaid = self.divisor(block), self.excess(block) > 0
            for faults, fault in (
                (divisors < 0, "a negative divisor"),
                (unpaid & (divisors == 0), "a positive excess and the divisor 0"),
                (unpaid & self.core, "a positive excess, so the payoffs are not in the core"),
            ):
                if faults.any():
                    yield block.members(int(faults.argmax())), fault


CONCEPTS = {
    "nucleolus": Concept("nucleolus", compact=lambda game, payoffs: game.deficits(payoffs)),
    "per-capita": Concept("per-capita nucleolus", divisor=lambda s: s.size, compact=PerCapitaRows),
    "proportional": Concept(
        "proportional nucleolus", divisor=lambda s: s.gain, groups=False, partial=True
    ),
    # As the payoffs add up to v(N), this divisor is s·(v(N) − v(N∖S) − v(S)).
    "disruption": Concept(
        "disruption nucleolus",
        divisor=lambda s: -s.own - s.other,
        groups=False,
        partial=True,
        core=True,
    ),
    "anti": Concept("anti-nucleolus", lambda s: -s.other, free=True),
    "simplified-modiclus": Concept(
        "simplified modiclus", lambda s: (s.own - s.other) * mpq(1, 2), free=True
    ),
    "modiclus": Concept("modiclus", pairs=True, free=True, groups=False),
}
