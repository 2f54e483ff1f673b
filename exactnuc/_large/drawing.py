"""The coalitions that a proposal calls tight, drawn so that they can balance."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from exactnuc._base.arrays import Array, exact_dot
from exactnuc._base.draws import Draws
from exactnuc._base.monitor import Monitor
from exactnuc._games.voting.rules import Rule
from exactnuc._large.budget import Budget
from exactnuc._large.merging import light_subsets, plan_for
from exactnuc._large.ocean import Pattern, Proposal, Round

# A player with this part of the weight needed, or to spare, is too heavy for a group to make up.
_HEAVY_PART = 3
_MOST_TILT = 0.25
_MOST_SURPLUS = 64


class Effort(NamedTuple):
    """The trees that share a draw, and the bits in the length of their longest lists.

    One tree's coalitions nearly agree on each group's weight, so a balance needs several trees.
    They wholly agree on the heaviest players, and where there are such, each tree is split further.
    """

    trees: int
    splits: int
    list_bits: int


class Drawing:
    """Draws from the ocean, and leans toward the players who have had less than their share."""

    def __init__(self, voting: Rule, proposal: Proposal, monitor: Monitor) -> None:
        self._voting = voting
        self._weights = proposal.rule.capped()
        self._proposal = proposal
        self._monitor = monitor
        self._draws = Draws()
        ocean = (i for i in proposal.ocean if self._weights[i])
        self._ocean = sorted(ocean, key=lambda i: -self._weights[i])
        self._total = sum(self._weights[i] for i in self._ocean)
        self._extra_bits: dict[Pattern, int] = {}
        # How many are drawn for each one kept, where the other rules turn most of them down.
        self._surplus = 1
        # Whether longer lists might have found more.
        self.fell_short = False

    def shortfall(self, effort: Effort) -> int:
        """The bits by which this effort is expected to miss the exact weights."""
        weights = [self._weights[i] for i in self._ocean]
        needs = [p.supply for round in self._proposal.rounds for p in round.shares if p.supply]
        plans = (plan_for(weights, need, 8, 0, effort.list_bits) for need in needs)
        return min((plan.shortfall for plan in plans), default=0)

    def coalitions(self, count: int, effort: Effort, budget: Budget) -> tuple[Array, Array]:
        """About `count` rows of members, in two parts: those of exact weight, and those near it."""
        parts, wanted = [], count
        for round in self._proposal.rounds:
            parts += self._for_round(round, wanted, effort, budget)
            # The first round that draws on the ocean settles it.
            if any(pattern.supply for pattern in round.shares):
                wanted = 1
        exact, near = map(np.concatenate, zip(*parts, strict=True))
        return self._with_unpaid(exact, wanted), self._with_unpaid(near, 1)

    def _for_round(
        self, round: Round, count: int, effort: Effort, budget: Budget
    ) -> list[tuple[Array, Array]]:
        drawn = [pattern for pattern in round.shares if pattern.supply]
        mass = float(sum(round.shares[pattern] for pattern in drawn))
        parts = []
        # What the drawn coalitions must make up for, since the listed ones favour some players.
        lean = np.zeros(len(self._weights))
        for pattern in round.shares:
            if not pattern.supply:
                row = self._members(pattern)[None, :]
                parts.append((row, row[:0]))
                supply = sum(self._weights[i] for i in self._ocean if row[0, i])
                lean += float(round.shares[pattern]) / (mass or 1) * (supply / self._total - row[0])
        owed = np.zeros(len(self._weights))
        made = dict.fromkeys(drawn, 0.0)
        wanted = {p: max(float(round.shares[p]) / mass * count, min(count, 2)) for p in drawn}
        batch = -(-count // effort.trees)
        while short := [pattern for pattern in drawn if made[pattern] < wanted[pattern]]:
            pattern = min(short, key=lambda pattern: made[pattern] / wanted[pattern])
            size = min(batch, int(wanted[pattern]) + 1)
            tilts = lean + np.clip(owed / (2 * batch), -_MOST_TILT, _MOST_TILT)
            exact, near = self._one_tree(pattern, size, tilts, effort, budget)
            parts.append((exact, near))
            new = np.concatenate([exact, near])
            made[pattern] += max(len(new), size / 16)
            owed += len(new) * (pattern.supply / self._total + lean) - new.sum(axis=0)
        return parts

    def _members(self, pattern: Pattern) -> Array:
        members = np.zeros(len(self._weights), dtype=bool)
        members[list(pattern.members)] = True
        return members

    def _one_tree(
        self, pattern: Pattern, count: int, tilts: Array, effort: Effort, budget: Budget
    ) -> tuple[Array, Array]:
        members, light, need = self._heavy_decided(pattern, tilts)
        weights = [self._weights[i] for i in light]
        if not 0 < need < sum(weights):
            members[light] = need > 0
            return members[None, :][:0], members[None, :][:0]
        if len(light) < len(self._ocean):
            count = -(-count // effort.splits)
        asked, extra = count * self._surplus, self._extra_bits.get(pattern, 0)
        plan = plan_for(weights, need, asked, extra, effort.list_bits)
        self.fell_short |= plan.shortfall > 0
        budget.spend(plan.work + (len(light) << plan.leaf_bits) // 512)
        drawn = light_subsets(weights, need, tilts[light], asked, plan, self._draws, self._monitor)
        rows = np.tile(members, (len(drawn), 1))
        rows[:, light] = drawn
        is_exact = exact_dot(drawn.astype(np.int64), weights) == need
        hits = int(is_exact.sum())
        if 2 * hits < asked and not plan.shortfall:
            self._extra_bits[pattern] = extra + (2 if 8 * hits < asked else 1)
        if not plan.shortfall or 8 * hits >= asked:
            rows, is_exact = rows[is_exact], is_exact[is_exact]
        kept = self._fit_for_other_rules(rows, pattern)
        if 2 * len(kept) < min(len(rows), count):
            self._surplus = min(4 * self._surplus, _MOST_SURPLUS)
        rows, is_exact = rows[kept[:count]], is_exact[kept[:count]]
        return rows[is_exact], rows[~is_exact]

    def _heavy_decided(self, pattern: Pattern, tilts: Array) -> tuple[Array, list[int], int]:
        """The members so far, the players still to be decided, and the weight needed of them."""
        members, need, left = self._members(pattern), pattern.supply, self._total
        for k, i in enumerate(self._ocean):
            weight = self._weights[i]
            if not 0 < min(need, left - need) < weight * _HEAVY_PART:
                return members, self._ocean[k:], need
            is_drawn = self._draws.uniform(1)[0] < need / left + tilts[i]
            if weight > left - need or (weight <= need and is_drawn):
                members[i], need = True, need - weight
            left -= weight
        return members, [], need

    def _fit_for_other_rules(self, rows: Array, pattern: Pattern) -> Array:
        """The positions of winners that take, on average, no more than their share of any rule.

        In a balance all the ocean is in the same share of the coalitions, so heavier ones are of no
        use where another rule leaves no room for lighter ones.
        """
        kept: Array = self._voting.wins_each(rows).nonzero()[0]
        for rule in self._voting.required():
            if rule is not self._proposal.rule and kept.size:
                fixed = sum(rule.weights[i] for i in pattern.members)
                ocean = sum(rule.weights[i] for i in self._proposal.ocean)
                share = float((fixed + Fraction(ocean * pattern.supply, self._total)) / rule.total)
                weights = exact_dot(rows[kept].astype(np.int64), rule.weights)
                shares = (weights / rule.total).astype(float)
                order = shares.argsort(kind="stable")
                affordable = int((np.cumsum(shares[order] - share) <= 0).sum())
                kept = np.sort(kept[order[: max(affordable, 1)]])
        return kept

    def _with_unpaid(self, rows: Array, least: int) -> Array:
        """Players who are paid nothing are free to take their share of the rows, or of copies."""
        unpaid = [i for i, payoff in enumerate(self._proposal.payoffs) if not payoff]
        if not unpaid or not len(rows):
            return rows
        rows = np.tile(rows, (-(-least // len(rows)), 1))
        mixed = rows.copy()
        chances = self._draws.uniform(len(rows) * len(unpaid)).reshape(len(rows), len(unpaid))
        mixed[:, unpaid] = chances < float(1 - self._proposal.rounds[0].epsilon)
        return np.where(self._voting.wins_each(mixed)[:, None], mixed, rows)
