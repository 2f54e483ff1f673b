"""What the tests of the paper's method share. Games are dicts in the JSON form."""

from collections import Counter
from fractions import Fraction

import exactnuc
from exactnuc._base.monitor import Monitor
from exactnuc._games.domain import pose
from exactnuc._lp.algebra import to_fmpq
from exactnuc._paper.constraints import Point
from exactnuc._paper.counting import Rank
from exactnuc._paper.method import counter_for
from exactnuc._paper.oracle import CountingOracle
from exactnuc._paper.own_game import OwnGame
from tests import brute


def weighted(quota, *weights):
    return {"kind": "weighted", "weights": list(weights), "quota": quota}


def table(*values):
    return {"kind": "table", "order": "size", "values": list(values)}


def fractions(text):
    return tuple(map(Fraction, text.split()))


def traced(game, domain=None):
    stages = []
    loaded = exactnuc.load(game)
    return exactnuc.nucleolus(loaded, domain, "paper", 1000, trace=stages.append), stages


class ListedGame:
    """Any small game as a user's own, counted by listing its coalitions."""

    def __init__(self, game):
        self.n_players = brute.size(game)
        self.cost = brute.is_cost(game)
        self.values = {frozenset(s): v for s, v in {(): 0, **brute.values(game)}.items()}

    def value(self, coalition):
        return self.values[coalition]

    def top_deficits(self, payoffs, limit, inside, outside):
        counts = Counter(
            (-1 if self.cost else 1) * (v - sum(payoffs[i] for i in s))
            for s, v in self.values.items()
            if inside <= s and not outside & s
        )
        return sorted(counts.items(), reverse=True)[:limit]


def point(game, payoffs, epsilon):
    """A candidate in the solver's signed units."""
    sign = -1 if brute.is_cost(game) else 1
    return Point(tuple(to_fmpq(sign * x) for x in payoffs), to_fmpq(Fraction(epsilon)))


def oracle_after(stages, game, domain=None, own=False):
    """The oracle of the LP that follows these stages."""
    problem = pose(OwnGame(ListedGame(game)) if own else exactnuc.load(game), domain)
    levels = [Rank(to_fmpq(stage.epsilon), stage.count) for stage in stages]
    interior = point(game, stages[-1].interior_point, 0).payoffs if stages else None
    return CountingOracle(problem, counter_for(problem, Monitor()), levels, interior)


def tight(game, payoffs, epsilon):
    return {s for s, deficit in brute.deficits(game, payoffs).items() if deficit == epsilon}
