"""Whether some point of the core would print as a claim. See proofs/claims.md.

Everything here is in a `Problem`'s signed units, so a coalition objects when it gets too little.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from exactnuc._base.errors import LimitError
from exactnuc._base.monitor import Monitor
from exactnuc._games.domain import Problem
from exactnuc._large.route import oracle_of
from exactnuc._lp.algebra import from_fmpq
from exactnuc._lp.simplex import InfeasibleError, Simplex
from exactnuc._oracles.oracle import Cuts, Oracle, proper_labels
from exactnuc._verify.windows import Window, admit_all, window_of_sum

Vector = tuple[Fraction, ...]

_MOST_ROUNDS = 1000
_MOST_VARIABLES = 400


class Core:
    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem = problem
        self._monitor = monitor
        self._n = problem.game.n_players

    @cached_property
    def _oracle(self) -> Oracle:
        return oracle_of(self._problem, self._monitor)

    @cached_property
    def _ranges(self) -> list[tuple[Fraction, Fraction]]:
        """What each player gets alone, and what they add to all the others."""
        problem, model = self._problem, self._problem.model
        if model.voting:
            vetoes = zip(model.voting.wins_alone(), model.voting.has_veto(), strict=True)
            return [(Fraction(alone), Fraction(veto)) for alone, veto in vetoes]
        others = model.values_of(model.all_but_one())
        ranges = {}
        for k, group in enumerate(model.groups):
            ends = problem.value(group[:1]), problem.total - problem.sign * others[k]
            ranges.update(dict.fromkeys(group, ends))
        return [ranges[i] for i in range(self._n)]

    def worst(self, payoffs: Sequence[Fraction]) -> tuple[int, ...]:
        """A coalition of the largest deficit, other than ∅ and N."""
        return self._worst(payoffs, None, 1).first()

    def worst_nearby(self, payoffs: Sequence[Fraction]) -> tuple[int, ...]:
        """The same among single players and all but one, which needs no oracle."""
        surplus = sum(payoffs) - self._problem.total
        _, alone, player = max(
            option
            for i, (x, (least, most)) in enumerate(zip(payoffs, self._ranges, strict=True))
            for option in ((least - x, True, i), (x - most - surplus, False, i))
        )
        return (player,) if alone else tuple(i for i in range(self._n) if i != player)

    def point_in(self, windows: Sequence[Window], preferred: Vector) -> Vector | None:
        """A point of the core with each payoff in its window: `preferred`, if that is one."""
        total = self._problem.total
        box = [w.within(*ends) for w, ends in zip(windows, self._ranges, strict=True)]
        if any(w.is_empty for w in box) or not window_of_sum(box).admits(total):
            return None
        if sum(preferred) == total and admit_all(box, preferred) and self._is_stable(preferred):
            return preferred
        # Each payoff goes the same part of the way across its window, so it meets no open end.
        low, high, *_ = window_of_sum(box)
        part = (total - low) / (high - low or 1)
        middle = tuple(w.low + part * (w.high - w.low) for w in box)
        if self._is_stable(middle):
            return middle
        return None if total in (low, high) else self._search(box)

    def _is_stable(self, payoffs: Vector) -> bool:
        """For payoffs within the ranges, and with the right total."""
        # The ranges already say all there is: only veto players are paid.
        if self._n == 1 or self._problem.model.voting:
            return True
        return not self._worst(payoffs, Fraction(0), 1)

    def _worst(self, payoffs: Sequence[Fraction], above: Fraction | None, count: int) -> Cuts:
        return self._oracle.at(payoffs).worst(proper_labels(self._n, pairs=False), above, count)

    def _search(self, box: list[Window]) -> Vector | None:
        """Keep as far from the open ends as the objections allow, until there are no more."""
        free = [i for i, w in enumerate(box) if w.low < w.high]
        if len(free) > _MOST_VARIABLES:
            raise _undecided(f"more than {_MOST_VARIABLES} entries are rounded")
        # A variable is a free payoff's rise over its low end. The last one is the margin.
        lp = Simplex(len(free) + 1)
        lows = [w.low for w in box]
        rises = np.eye(len(free), dtype=np.int64)
        spans = [box[i] for i in free]
        lp.add_rows([[1] * len(free) + [0]], [self._problem.total - sum(lows)], equal=True)
        lp.add_rows(np.c_[rises, [-w.open_low for w in spans]], [0] * len(free))
        lp.add_rows(np.c_[-rises, [-w.open_high for w in spans]], [w.low - w.high for w in spans])
        margin = [0] * len(free) + [-1]
        lp.add_rows([margin], [-1])
        for number in range(1, _MOST_ROUNDS + 1):
            self._monitor.report("looking for a point of the core", number)
            try:
                *rise, room = map(from_fmpq, lp.minimize([margin]).point)
            except InfeasibleError:
                return None
            if room <= 0:
                return None
            point = list(lows)
            for i, step in zip(free, rise, strict=True):
                point[i] += step
            cuts = self._worst(point, Fraction(0), 4 * self._n)
            if not cuts:
                return tuple(point)
            paid = (sum(lows[i] for i in row.nonzero()[0]) for row in cuts.members)
            rows = np.c_[cuts.members[:, free], np.zeros(len(cuts), dtype=np.int64)]
            lp.add_rows(rows, [value - low for value, low in zip(cuts.values, paid, strict=True)])
        raise _undecided(f"{_MOST_ROUNDS:,} rounds of search did not settle it")


def _undecided(cause: str) -> LimitError:
    return LimitError(
        "the claim is not in the core as printed, and whether rounding explains that is past a "
        f"limit: {cause}; give the payoffs exactly, as fractions"
    )
