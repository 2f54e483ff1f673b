"""Section 4.2: the separation oracle for LP^j, which counts where a naive one would list."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from flint import fmpq

from exactnuc._base.errors import quoted
from exactnuc._base.numbers import short_text
from exactnuc._games.domain import Problem
from exactnuc._lp.algebra import from_fmpq
from exactnuc._paper.constraints import (
    Coalition,
    Constraint,
    Payoffs,
    Point,
    deficit_limit,
    domain_bounds,
    efficiency,
    paid,
)
from exactnuc._paper.counting import Counter, Rank, Tally, contradiction, proper_ranks
from exactnuc._paper.violated import coalition_with, newcomer

Case = Literal["feasible", "easy", "a", "b", "c"]


@dataclass(frozen=True)
class Verdict:
    """The case of section 4.4 that applies, and violated constraints, the paper's own first.

    `next_rank` is (m^j, n^j) if all earlier levels match. Then (p, m^j) is feasible.
    """

    case: Case
    violated: Sequence[Constraint] = ()
    next_rank: Rank | None = None


class CountingOracle:
    """Knows Σ^1, ..., Σ^(j-1) only by their (ε^t, s^t).

    Those decide feasibility. To name a constraint it also needs p̂, an interior optimizer of
    LP^(j-1).
    """

    def __init__(
        self, problem: Problem, counter: Counter, levels: Sequence[Rank], interior: Payoffs | None
    ) -> None:
        self.j = len(levels) + 1
        self.calls = 0
        self._problem = problem
        self._counter = counter
        self._levels = tuple(levels)
        self._interior = interior
        self._easy = [efficiency(problem), *domain_bounds(problem)]
        if levels:
            self._easy.append(Constraint((), -levels[-1].deficit, on_epsilon=-1))  # ε ≤ ε^(j-1)

    def separate(self, point: Point) -> Verdict:
        self.calls += 1
        if violated := [row for row in self._easy if row.violated_by(point)]:
            return Verdict("easy", violated)
        at_interior = point.payoffs == self._interior
        tally = self._interior_tally if at_interior else self._tally(point.payoffs)
        ranks = proper_ranks(tally)
        order = self._counter.order

        for t, (epsilon_t, s_t) in enumerate(self._levels, 1):
            # Levels 1 to t - 1 match, so p is feasible for LP^t and cannot beat its optimum.
            if len(ranks) < t or ranks[t - 1] < (epsilon_t, s_t):
                raise contradiction(f"some payoffs do better at level {t} than its optimum")
            m_t, n_t = ranks[t - 1]
            if m_t != epsilon_t:
                found = coalition_with(m_t, tally.everyone, order)
                return Verdict("a", self._cuts(found, m_t, tally, point))
            if n_t != s_t:
                # With ε = ε^(j-1), any number of other coalitions may sit at that deficit.
                if point.epsilon == epsilon_t:
                    return Verdict("feasible")
                found = newcomer(m_t, tally.everyone, self._interior_tally.everyone, order)
                return Verdict("b", self._cuts(found, m_t, tally, point))

        if len(ranks) < self.j:  # the earlier levels hold every coalition
            return Verdict("feasible")
        rank = ranks[self.j - 1]
        if rank.deficit > point.epsilon:
            found = coalition_with(rank.deficit, tally.everyone, order)
            return Verdict("c", self._cuts(found, rank.deficit, tally, point), rank)
        return Verdict("feasible", next_rank=rank)

    def constraint_of(self, limit: Constraint) -> Constraint:
        """A coalition's row in LP^j: this inequality, or its equation if it is in an earlier Σ^t.

        Counts do not say which. Its deficit under p̂ does: ε^t in Σ^t, and below ε^(j-1) otherwise.
        """
        if self._interior is not None:
            deficit = limit.bound - paid(limit.players, self._interior)
            if deficit >= self._levels[-1].deficit:
                return limit.as_equation(deficit)
        return limit

    def _tally(self, payoffs: Payoffs) -> Tally:
        # One more than j, as the empty and the grand coalition may have a deficit to themselves.
        return self._counter.tally(payoffs, self.j + 1)

    @cached_property
    def _interior_tally(self) -> Tally:
        assert self._interior is not None
        return self._tally(self._interior)

    def _cuts(
        self, found: Coalition, deficit: fmpq, tally: Tally, point: Point
    ) -> list[Constraint]:
        limit = deficit_limit(self._problem, found)
        true_deficit = limit.bound - paid(found, point.payoffs)
        if true_deficit != deficit:
            raise contradiction(
                f"its counts lead to the coalition {quoted(set(found))} at deficit "
                f"{short_text(from_fmpq(deficit))}, but the game's value puts it at "
                f"{short_text(from_fmpq(true_deficit))}"
            )
        first = self.constraint_of(limit)
        if not first.violated_by(point):
            raise contradiction(f"it counts the coalition {quoted(set(found))} only at times")
        others = (
            self.constraint_of(deficit_limit(self._problem, coalition))
            for coalition in dict.fromkeys(tally.suggest(found, point.epsilon))
            if coalition != found and 0 < len(coalition) < len(point.payoffs)
        )
        return [first, *(row for row in others if row.violated_by(point))]
