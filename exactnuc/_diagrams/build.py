"""From a game to its diagram."""

from fractions import Fraction
from functools import reduce

import numpy as np

from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.diagram import Diagram, ListedLayer
from exactnuc._diagrams.product import product
from exactnuc._diagrams.weighted import LISTED_NODE_BYTES, weighted_diagram
from exactnuc._games.division import AirportGame
from exactnuc._games.voting import AllGame, CombinedGame, VotingGame, WeightedGame


def voting_diagram(game: VotingGame, monitor: Monitor) -> Diagram:
    """Leaves are 1 and 0. Symmetric players have neighbouring layers."""
    monitor.report("building the diagram")
    # Heavy players first keep a rule's diagram narrow, so the most varied rule sets the order.
    rules = sorted(game._weighted_rules, key=lambda rule: -len(set(rule._whole_weights)))
    order = sorted(range(game.n_players), key=lambda i: [-rule._whole_weights[i] for rule in rules])
    return _rule_diagram(game, tuple(order), monitor)


def _rule_diagram(rule: VotingGame, order: tuple[int, ...], monitor: Monitor) -> Diagram:
    if isinstance(rule, WeightedGame):
        return weighted_diagram(rule._whole_weights, rule._whole_quota, order, monitor)
    assert isinstance(rule, CombinedGame)
    combine = min if isinstance(rule, AllGame) else max
    parts = (_rule_diagram(part, order, monitor) for part in rule.rules)
    return reduce(lambda first, second: product(first, second, combine, monitor), parts)


def airport_diagram(game: AirportGame, monitor: Monitor) -> Diagram:
    """A node is the largest cost so far, and a leaf holds minus that cost."""
    costs = sorted({Fraction(0), *game.costs})
    monitor.require(game.n_players * len(costs) * LISTED_NODE_BYTES // 2, "the game's diagram")
    rank = {cost: k for k, cost in enumerate(costs)}
    order = sorted(range(game.n_players), key=game.costs.__getitem__)
    layers = []
    size = 1
    for player in order:
        joined = rank[game.costs[player]]
        layers.append(ListedLayer(np.array([np.arange(size), np.full(size, joined)])))
        size = joined + 1
    return Diagram(tuple(order), tuple(layers), tuple(-cost for cost in costs))
