import random
from fractions import Fraction
from itertools import permutations
from math import comb

import pytest

import exactnuc
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams import product, weighted
from exactnuc._diagrams.diagram import PairLayer, ShiftLayer
from exactnuc._games.game import model_of
from tests import brute


def random_rule(draw, n, depth, heaviest):
    if depth == 0:
        weights = [draw.randint(0, heaviest) for _ in range(n)]
        weights[draw.randrange(n)] += 1
        return {"kind": "weighted", "weights": weights, "quota": draw.randint(1, sum(weights))}
    rules = [random_rule(draw, n, draw.randrange(depth), heaviest) for _ in range(2)]
    return {"kind": draw.choice(["all", "any"]), "rules": rules}


def listed_swings(game):
    """For each player, the sizes of the coalitions that they turn."""
    worth = {frozenset(s): v for s, v in brute.values(game).items()} | {frozenset(): 0}
    players = range(brute.size(game))
    return [[len(s) for s, v in worth.items() if worth[s | {i}] > v] for i in players]


def pivot_shares(game):
    worth, n = brute.values(game), brute.size(game)
    pivots = [
        next(order[k] for k in range(n) if worth[tuple(sorted(order[: k + 1]))])
        for order in permutations(range(n))
    ]
    return tuple(Fraction(pivots.count(i), len(pivots)) for i in range(n))


@pytest.mark.parametrize("seed", range(60))
def test_against_the_definitions(seed):
    draw = random.Random(seed)
    game = random_rule(draw, 1 + seed % 6, draw.randrange(3), draw.choice([1, 4, 50, 10**30]))
    indices = exactnuc.power_indices(exactnuc.load(game))
    swings = tuple(map(len, listed_swings(game)))
    assert indices.swings == swings
    assert indices.banzhaf == tuple(Fraction(count, sum(swings)) for count in swings)
    assert indices.shapley_shubik == pivot_shares(game)


@pytest.mark.parametrize("layer", [ShiftLayer, PairLayer])
def test_on_layers_that_store_no_arcs(layer, monkeypatch):
    monkeypatch.setattr(product, "_reachable", lambda *_: None)
    monkeypatch.setattr(weighted, "_NARROW", 0)
    weights = random.Random(0).sample(range(1, 20), 12)
    game = {"kind": "weighted", "weights": weights, "quota": sum(weights) // 2}
    if layer is PairLayer:
        game = {"kind": "all", "rules": [game, game | {"weights": [1] * 12, "quota": 6}]}
    diagram = model_of(exactnuc.load(game)).diagram(Monitor())
    assert any(isinstance(each, layer) for each in diagram.layers)
    expected = [sum(Fraction(1, 12 * comb(11, s)) for s in sizes) for sizes in listed_swings(game)]
    assert list(exactnuc.power_indices(exactnuc.load(game)).shapley_shubik) == expected


def test_the_security_council():
    indices = exactnuc.power_indices(exactnuc.load("un-security-council"))
    assert indices.shapley_shubik == (Fraction(421, 2145),) * 5 + (Fraction(4, 2145),) * 10
    assert indices.swings == (848,) * 5 + (84,) * 10


def test_the_us_federal_system():
    indices = exactnuc.power_indices(exactnuc.load("us-federal"))

    def at_least(least, n):
        return sum(comb(n, k) for k in range(least, n + 1))

    passes, overrides = (
        at_least(51, 101) * at_least(218, 435),
        at_least(67, 100) * at_least(290, 435),
    )
    assert indices.swings[0] == passes - 2 * overrides
    assert indices.swings[1] == comb(100, 50) * at_least(218, 435)
    assert sum(indices.shapley_shubik) == 1


def test_refusals():
    with pytest.raises(exactnuc.InputError, match="voting game"):
        exactnuc.power_indices(exactnuc.AirportGame([1, 2]))
    with pytest.raises(exactnuc.LimitError, match="power indices"):
        exactnuc.power_indices(exactnuc.load("us-federal"), max_memory=10 * 2**20)


def test_progress_is_reported():
    reports = []
    exactnuc.power_indices(exactnuc.load("eec-1958"), progress=reports.append)
    assert any("power indices" in report.stage for report in reports)
