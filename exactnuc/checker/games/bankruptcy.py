"""Bankruptcy games, whose deficits are the larger of two additive functions (Lemma 10)."""

from collections import Counter
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..errors import require_listed
from ..exact import Array, integer_size, subset_sums, to_integers
from ..fields import figures
from ..search import additive_exceeds
from ..span import Deficits, Span
from .game import Game


class Bankruptcy(Game):
    """The claims and the estate are the stated ones times `scale`."""

    keys, compact = ("claims", "estate"), True

    def read(self, data: dict[str, Any]) -> None:
        self.figures = self.claims, self.estate, self.scale = self.share(data, 0)
        self.n, self.shortfall = len(self.claims), sum(self.claims) - self.estate

    def __str__(self) -> str:
        estate, claims = figures([self.estate], self.scale), figures(self.claims, self.scale)
        return f"bankruptcy with estate {estate} and claims {claims}"

    def value(self, coalition: list[int]) -> mpq:
        claimed = sum(map(self.claims.__getitem__, coalition))
        return mpq(max(0, claimed - self.shortfall), self.scale)

    def alike(self, i: int, j: int) -> bool:
        return self.claims[i] == self.claims[j]

    def list_values(self) -> tuple[Array, int]:
        claimed = subset_sums(self.claims, self.room(sum(self.claims)))
        return np.maximum(claimed - self.shortfall, 0), self.scale

    def denominator(self) -> int:
        return self.scale

    def deficits(self, payoffs: list[mpq]) -> Deficits:
        return BankruptcyDeficits(self, payoffs)


class BankruptcyDeficits:
    """Times `scale`, function f is at most tops[f], and player i adds gains[f][i] to it."""

    extra = 2

    def __init__(self, game: Bankruptcy, payoffs: list[mpq]) -> None:
        self.budget = budget = game.budget.lent()
        amounts = [mpq(x, game.scale) for x in (game.shortfall, *game.claims)]
        (shortfall, *scaled), self.scale = to_integers(amounts + payoffs, budget)
        claims, paid = scaled[: game.n], scaled[game.n :]
        self.size = 200 + 2 * integer_size(sum(map(abs, scaled)))
        budget.hold(game.n * self.size, "the deficits")
        self.gains = [[-x for x in paid], [c - x for c, x in zip(claims, paid, strict=True)]]
        self.tops = [sum(gain for gain in gains if gain > 0) for gains in self.gains]
        self.tops[1] -= shortfall
        # Any order is correct. Large claims first soon leave only one function in the running.
        self.order = sorted(range(game.n), key=lambda i: -claims[i])

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        return any(
            additive_exceeds(gains, top - epsilon * self.scale, label)
            for label in span.labels()
            for top, gains in zip(self.tops, self.gains, strict=True)
        )

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        out = int(-(-levels[0] * self.scale // 1)) - 1  # Stands for all that is below the levels.
        # A state is the most that each function can still reach.
        states = Counter({(self.tops[0], self.tops[1]): 1})
        for k, i in enumerate(self.order):
            self.budget.progress(f"counting the levels, player {k + 1} of {len(self.order)}")
            self.budget.fit(3 * len(states) * (self.size + k // 7), "counting the levels")
            earlier, states = states, Counter()
            for joins in (0, 1):
                loss_a, loss_b = (max(gains[i], 0) - joins * gains[i] for gains in self.gains)
                for (a, b), ways in earlier.items():
                    states[max(a - loss_a, out), max(b - loss_b, out)] += ways
            del states[out, out]
            for prospect in set(map(max, states)):
                require_listed(mpq(prospect, self.scale), levels)
        totals: Counter[mpq] = Counter()
        for state, ways in states.items():
            totals[mpq(max(state), self.scale)] += ways
        return totals
