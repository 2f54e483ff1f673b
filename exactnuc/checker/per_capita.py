"""The per-capita rows of a compact game, as plain deficits under shifted payoffs (Lemma 11)."""

from gmpy2 import lcm, mpq

from .errors import UnlistedDeficit
from .exact import integer_size, to_integers
from .games import Game
from .span import Deficits, Span


class PerCapitaRows:
    extra = 1  # N is counted, and ∅ is not.

    def __init__(self, game: Game, payoffs: list[mpq]) -> None:
        self.game, self.payoffs = game, payoffs

    def shifted(self, ratio: mpq) -> Deficits:
        """The deficit of S becomes e(S) − |S|·ratio."""
        return self.game.deficits([x + self.game.sign * ratio for x in self.payoffs])

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        return self.shifted(epsilon).exceeds(mpq(0), span)

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        """Shift by a little less than the lowest level, so that a deficit also tells the size."""
        n, budget = self.game.n, self.game.budget
        scaled, scale = to_integers(levels + self.payoffs, budget)
        fine = lcm(scale, self.game.denominator()) * (n + 1)
        shift = levels[0] - mpq(1, fine)
        size = 200 + 3 * integer_size(fine * max(map(abs, scaled), default=1) + fine)
        budget.fit(n * len(levels) * size, "counting the levels")

        def ratio(deficit: mpq) -> mpq:
            return mpq(deficit, int(deficit * fine) % (n + 1)) + shift

        deficits = sorted(k * (level - shift) for level in levels for k in range(1, n + 1))
        try:
            counts = self.shifted(shift).count(deficits)
        except UnlistedDeficit as skipped:
            raise UnlistedDeficit(ratio(skipped.args[0])) from None
        totals: dict[mpq, int] = {}
        for deficit, number in counts.items():
            totals[ratio(deficit)] = totals.get(ratio(deficit), 0) + number
        return totals
