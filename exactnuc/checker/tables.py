"""The deficits of a game that lists its values, by going through them."""

from collections import Counter

import numpy as np
from gmpy2 import mpq

from .errors import require_listed
from .exact import Array, integer_size, subset_sums, to_integers
from .limits import Budget
from .span import Span

BLOCK = 12  # A block is the coalitions that differ only in this many first players.


class TableDeficits:
    """Keeps the coalitions whose deficit is `lowest` or more. No question is about the others."""

    def __init__(
        self, values: Array, unit: int, payoffs: list[mpq], sign: int, lowest: mpq, budget: Budget
    ) -> None:
        self.budget = budget
        (factor, *paid), self.scale = to_integers(
            [mpq(sign, unit), *(sign * x for x in payoffs)], budget
        )
        size = 100 + 2 * integer_size(self.scale + sum(map(abs, paid)))
        budget.fit(4 * size << min(len(paid), BLOCK), "the table's deficits")
        low, high = subset_sums(paid[:BLOCK]), subset_sums(paid[BLOCK:])
        self.blocks: list[tuple[Array, Array]] = []
        for t, block in enumerate(values.reshape(len(high), -1)):
            budget.progress(f"finding the largest deficits, block {t + 1} of {len(high)}")
            deficits = block.astype(object) * factor - low - high[t]
            kept = np.flatnonzero(deficits >= lowest * self.scale)
            budget.hold(len(kept) * size, "the table's deficits")
            self.blocks.append((kept, deficits[kept]))

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        above = [kept[deficits > epsilon * self.scale] for kept, deficits in self.blocks]
        for label in span.labels():
            low, high = subset_sums(label[:BLOCK]), subset_sums(label[BLOCK:])
            if any((low[kept] != -rest).any() for kept, rest in zip(above, high, strict=True)):
                return True
        return False

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        lowest = levels[0] * self.scale
        totals: Counter[mpq] = Counter()
        for _, deficits in self.blocks:
            for deficit, number in Counter(deficits[deficits >= lowest].tolist()).items():
                require_listed(level := mpq(deficit, self.scale), levels)
                totals[level] += number
        return totals
