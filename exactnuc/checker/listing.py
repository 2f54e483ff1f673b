"""The two questions about all rows, answered by going through a game's list of values."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

import numpy as np
from gmpy2 import mpq

from .errors import require_listed
from .exact import Array, integer_size, subset_sums, to_integers
from .games import Game
from .span import Span

BLOCK = 12  # A block is the coalitions that differ only in this many first players.
WHAT = "the list of deficits"

# For each block, some places in it and a number for each.
Kept = list[tuple[Array, Array]]


class Sums:
    """The sum of some numbers over each coalition, block by block."""

    def __init__(self, numbers: list[int] | list[mpq]) -> None:
        self.low, self.high = subset_sums(numbers[:BLOCK]), subset_sums(numbers[BLOCK:])

    def __getitem__(self, t: int) -> Array:
        sums: Array = self.low + self.high[t]
        return sums


class Blocks:
    """A game and its payoffs, in blocks. Every amount in a block is the true one times `scale`."""

    def __init__(self, game: Game, payoffs: list[mpq]) -> None:
        self.game, self.budget = game, game.budget
        values, unit = game.listing
        (self.factor, *paid), self.scale = to_integers([mpq(1, unit), *payoffs], self.budget)
        self.entry_size = 100 + 2 * integer_size(self.scale + sum(map(abs, paid)))
        self.budget.fit(8 * self.entry_size << min(game.n, BLOCK), WHAT)
        self.paid = Sums([game.sign * x for x in paid])
        self.values = values.reshape(len(self.paid.high), -1)

    def __iter__(self) -> Iterator["Block"]:
        for t in range(len(self.values)):
            self.budget.progress(f"listing the deficits, block {t + 1} of {len(self.values)}")
            yield Block(self, t)

    @cached_property
    def sizes(self) -> Sums:
        return Sums([self.scale] * self.game.n)

    @cached_property
    def alone(self) -> Sums:
        values = self.game.listing[0]
        return Sums([values.item(1 << i) * self.factor for i in range(self.game.n)])

    def keep(self, mask: Array, numbers: Array) -> tuple[Array, Array]:
        places = mask.nonzero()[0]
        self.budget.hold(len(places) * self.entry_size, WHAT)
        return places, numbers[places]


class Block:
    """The terms of a concept's formulas, for each coalition of block t."""

    def __init__(self, blocks: Blocks, t: int) -> None:
        self.blocks, self.t = blocks, t

    @cached_property
    def signed_value(self) -> Array:
        blocks = self.blocks
        values: Array = blocks.values[self.t].astype(object) * (blocks.game.sign * blocks.factor)
        return values

    @cached_property
    def own(self) -> Array:
        deficits: Array = self.signed_value - self.blocks.paid[self.t]
        return deficits

    @cached_property
    def other(self) -> Array:
        """In binary order, the complements run backwards."""
        return Block(self.blocks, -1 - self.t).own[::-1]

    @property
    def size(self) -> Array:
        return self.blocks.sizes[self.t]

    @property
    def gain(self) -> Array:
        value = self.signed_value
        return self.blocks.alone[self.t] + value if self.blocks.game.cost else value

    def members(self, place: int) -> list[int]:
        mask = (self.t << BLOCK) + place
        return [i for i in range(self.blocks.game.n) if mask >> i & 1]


def labels_differ(kept: Kept, floor: mpq, span: Span, partner: Sequence[int] = ()) -> bool:
    """Does a kept coalition with a number above `floor` differ from `partner` in some label?"""
    above = [places[numbers > floor] for places, numbers in kept]
    if not any(map(len, above)):
        return False
    for label in span.labels():
        sums, due = Sums(label), sum(label[i] for i in partner)
        for places, rest in zip(above, sums.high, strict=True):
            if np.count_nonzero(sums.low[places] != due - rest):
                return True
    return False


def tally(kept: Kept, least: mpq) -> Iterator[tuple[mpq, int]]:
    """Yield each block's distinct numbers of `least` or more, with how often they occur."""
    for _, numbers in kept:
        yield from Counter(numbers[numbers >= least].tolist()).items()


class ListedRows:
    """Keeps the rows whose ratio is `lowest` or more. No question is about the others."""

    extra = 0

    def __init__(
        self,
        blocks: Blocks,
        excess: Callable[[Block], Array],
        divisor: Callable[[Block], Array] | None,
        lowest: mpq,
    ) -> None:
        self.scale = 1 if divisor else blocks.scale
        self.kept: Kept = []  # With ratios times `scale`.
        top, bottom = int(lowest.numerator), int(lowest.denominator)
        for block in blocks:
            excesses = excess(block)
            if divisor:
                divisors = divisor(block)
                mask = (excesses * bottom >= divisors * top) & (divisors > 0)
            else:
                mask = excesses >= lowest * self.scale
            mask[0] &= block.t > 0
            mask[-1] &= block.t < len(blocks.values) - 1
            places, ratios = blocks.keep(mask, excesses)
            if divisor:
                ratios = np.frompyfunc(mpq, 2, 1)(ratios, divisors[places])
            self.kept.append((places, ratios))

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        return labels_differ(self.kept, epsilon * self.scale, span)

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        totals: Counter[mpq] = Counter()
        for ratio, number in tally(self.kept, levels[0] * self.scale):
            require_listed(level := mpq(ratio, self.scale), levels)
            totals[level] += number
        return totals


class ListedPairs:
    """The rows of the modiclus, from the largest and the smallest deficits alone (Lemma 12)."""

    def __init__(self, blocks: Blocks, lowest: mpq) -> None:
        self.scale, self.extra = blocks.scale, 2**blocks.game.n  # The pairs (S, S).
        ends = [
            (block.own[place], block.members(int(place)))
            for block in blocks
            for place in (block.own.argmin(), block.own.argmax())
        ]
        (least, self.best_off), (most, self.worst_off) = min(ends), max(ends)
        self.spread = most - least
        # Each coalition is kept with the largest excess of a pair in which it is first, or second.
        self.firsts: Kept = []
        self.seconds: Kept = []
        for block in blocks:
            for kept, excesses in (
                (self.firsts, block.own - least),
                (self.seconds, most - block.own),
            ):
                kept.append(blocks.keep(excesses >= lowest * self.scale, excesses))

    def exceeds(self, epsilon: mpq, span: Span) -> bool:
        sides = (self.firsts, self.best_off), (self.seconds, self.worst_off)
        return any(labels_differ(kept, epsilon * self.scale, span, other) for kept, other in sides)

    def count(self, levels: list[mpq]) -> dict[mpq, int]:
        lowest = levels[0] * self.scale
        sides: list[Counter[mpq]] = [Counter(), Counter()]
        for side, kept in zip(sides, (self.firsts, self.seconds), strict=True):
            for excess, number in tally(kept, lowest):
                require_listed(mpq(excess, self.scale), levels)
                side[excess] += number
        seconds = sorted(sides[1].items(), reverse=True)
        totals: Counter[mpq] = Counter()
        for first, many in sides[0].items():
            for second, number in seconds:
                if (excess := first + second - self.spread) < lowest:
                    break
                require_listed(level := mpq(excess, self.scale), levels)
                totals[level] += many * number
        return totals
