"""The Shapley-Shubik and Banzhaf indices of a voting game, by the cheapest exact count."""

from fractions import Fraction

from exactnuc._base.errors import LimitError
from exactnuc._base.indices import PowerIndices
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.knapsack import marginal_sums, over_orders
from exactnuc._diagrams.swings import STAGE, swing_counts
from exactnuc._games.model import Model


def both_indices(model: Model, monitor: Monitor) -> PowerIndices:
    by_size = _swings(model, monitor, by_size=True)
    index = {counts: over_orders(counts, model.n_players) for counts in set(by_size)}
    swings = tuple(map(sum, by_size))
    return PowerIndices(tuple(index[counts] for counts in by_size), _shares(swings), swings)


def banzhaf_index(model: Model, monitor: Monitor) -> tuple[Fraction, ...]:
    """It needs no sizes of coalitions, so it reaches far larger games than both indices do."""
    return _shares(tuple(map(sum, _swings(model, monitor, by_size=False))))


def _shares(swings: tuple[int, ...]) -> tuple[Fraction, ...]:
    total = sum(swings)
    return tuple(Fraction(count, total) for count in swings)


def _swings(model: Model, monitor: Monitor, by_size: bool) -> list[tuple[int, ...]]:
    assert model.voting is not None
    n = model.n_players
    rule, *others = model.voting.thresholds
    # The weight that blocks gives the dual game, which has the same indices.
    quota = min(rule.quota, rule.total - rule.quota + 1)
    refusal = None
    # A diagram has at most 2**(n/2) nodes a layer, but each costs far more than a table's entry.
    if not others and quota.bit_length() <= n // 2 + 4:
        try:
            by_weight = marginal_sums(
                rule.weights, quota, ramp=False, by_size=by_size, monitor=monitor, stage=STAGE
            )
            return [tuple(by_weight[weight]) for weight in rule.weights]
        except LimitError as error:
            refusal = error
    leader = {player: group[0] for group in model.groups for player in group}
    try:
        counts = swing_counts(model.voting.diagram(monitor), {*leader.values()}, by_size, monitor)
    except LimitError as error:
        raise refusal or error from None
    return [tuple(counts[leader[player]]) for player in range(n)]
