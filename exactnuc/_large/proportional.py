"""Coalitions that prove payoffs in proportion to weight, with no diagram."""

import math
from collections.abc import Iterator
from fractions import Fraction

from exactnuc._base.draws import Draws
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.lightest import LightestWinners, bit_set_width
from exactnuc._games.model import Model
from exactnuc._oracles.oracle import Cuts
from exactnuc._solver.span_method import Seeds

_MOST_BIT_SET_BYTES = 2**29


def lightest_winners(model: Model, monitor: Monitor) -> Iterator[Seeds]:
    """Paid by its weight in a rule that all winners pass, none does worse than the lightest."""
    if model.voting is None:
        return
    rules = [(rule.capped(), rule.quota) for rule in model.voting.required()]
    if not rules:
        return
    weights, quota = max(rules, key=lambda rule: Fraction(rule[1], sum(rule[0])))
    total, classes = sum(weights), model.groups
    affordable = min(_MOST_BIT_SET_BYTES, monitor.max_memory // 2)
    too_wide = bit_set_width(weights, quota) * (len(weights) + 4) // 8 > affordable
    too_few = math.prod(len(group) + 1 for group in classes) < 4 * total
    if too_wide or too_few:
        return
    monitor.report("drawing coalitions")
    lightest = LightestWinners(weights, quota)
    point = [Fraction(weight, total) for weight in weights]
    # A second, larger guess is worth its time only where the diagram would be large.
    large = math.prod(sum(weights) for weights, _ in rules) >= 100 * len(classes) ** 2
    draws = Draws()
    for count in (4 * len(classes) + 8, 24 * len(classes))[: 1 + large]:
        members = lightest.draw(count, draws)
        # The draws only propose: each coalition is weighed again before it counts as winning.
        members = members[model.voting.wins_each(members)]
        distinct = len(set(map(bytes, members)))
        if distinct < len(classes) or not members.any(axis=0).all():
            return
        cuts = Cuts(members, [Fraction(1)] * len(members))
        yield Seeds(cuts, point, 1 - Fraction(lightest.weight, total))
