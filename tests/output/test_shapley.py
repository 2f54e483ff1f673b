import random
from fractions import Fraction
from itertools import permutations
from math import factorial

import pytest

import exactnuc
from exactnuc import AirportGame, BankruptcyGame, TableGame, shapley
from exactnuc._base.monitor import Monitor
from exactnuc._games.bankruptcy.shapley import _by_halves
from exactnuc._games.game import model_of
from exactnuc._indices.voting import banzhaf_index, both_indices


def by_orders(game):
    n = game.n_players
    sums = [Fraction(0)] * n
    for order in permutations(range(n)):
        for k, player in enumerate(order):
            sums[player] += game.value(order[: k + 1]) - game.value(order[:k])
    return tuple(total / factorial(n) for total in sums)


def random_games(draw, n):
    def numbers(count, low=0):
        kind = draw.choice([int, lambda x: Fraction(x, draw.randint(1, 9)), lambda x: x / 7])
        top = draw.choice([3, 40, 2**62, 10**30])
        return [kind(draw.randint(low * top, top)) for _ in range(count)]

    claims = numbers(n)
    estate = sum(Fraction(str(claim)) for claim in claims) * draw.randint(0, 6) / 6
    heights = [draw.randint(0, 9) for _ in range(n + 1)]
    yield TableGame(numbers(2**n - 1, -1), "size", draw.random() < 0.5)
    yield AirportGame(numbers(n))
    yield BankruptcyGame(estate, claims)
    yield exactnuc.WeightedGame([h + 1 for h in heights[1:]], draw.randint(1, n + sum(heights[1:])))
    yield exactnuc.SpanningTreeGame([[(a - b) ** 2 for a in heights] for b in heights])
    yield exactnuc.AssignmentGame([numbers(n // 2 + 1) for _ in range(2)])


@pytest.mark.parametrize("seed", range(20))
def test_every_kind_against_the_definition(seed):
    for game in random_games(random.Random(seed), 1 + seed % 5):
        assert shapley(game) == by_orders(game), game.to_dict()


@pytest.mark.parametrize("seed", range(30))
def test_the_count_of_claims_agrees_with_the_listing(seed):
    draw = random.Random(seed)
    unit = draw.choice([1, 10**20, Fraction(1, 3)])
    claims = [draw.randint(0, draw.choice([2, 12])) for _ in range(10)]
    estate = draw.randint(0, sum(claims)) if seed > 1 else seed * sum(claims)
    game = BankruptcyGame(estate * unit, [claim * unit for claim in claims])
    assert shapley(game) == shapley(TableGame.from_function(10, game.value))


@pytest.mark.parametrize("heaviest", [40, 10**13, 10**40])
def test_the_two_halves_agree_with_the_table_of_claims(heaviest):
    draw = random.Random(0)
    claims = [draw.randint(0, 40) for _ in range(25)]
    scale = heaviest // 40
    scaled = _by_halves(170 * scale, [claim * scale for claim in claims], Monitor())
    assert tuple(share / scale for share in scaled) == shapley(BankruptcyGame(170, claims))


def test_compact_kinds_are_not_listed():
    costs = shapley(AirportGame(range(1, 2001)))
    assert (costs[0], costs[-1] - costs[-2], sum(costs)) == (Fraction(1, 2000), 1, 2000)
    # The large claim takes all that the small ones before it leave.
    shares = shapley(BankruptcyGame(40, [1] * 99 + [500]))
    assert (shares[-1], sum(shares)) == (Fraction(sum(range(41)), 100), 40)
    claims = random.Random(0).sample(range(1, 300), 70)
    assert shapley(BankruptcyGame(Fraction(sum(claims), 2), claims)) == tuple(
        Fraction(claim, 2) for claim in claims
    )


def test_a_game_out_of_reach_is_refused():
    claims = random.Random(0).sample(range(10**15), 60)
    with pytest.raises(exactnuc.LimitError, match="Shapley value"):
        shapley(BankruptcyGame(10**15, claims))
    with pytest.raises(exactnuc.InputError, match="expected a game"):
        shapley([1, 2])


@pytest.mark.parametrize("n", [31, 32, 70])
def test_the_table_agrees_with_the_diagram_past_a_machine_word(n):
    draw = random.Random(n)
    weights = [draw.randint(0, 6) for _ in range(n - 1)] + [4 * n]
    rule = exactnuc.WeightedGame(weights, draw.randint(n, 6 * n))
    # A game of two rules is counted on its diagram.
    single, twice = model_of(rule), model_of(exactnuc.AllGame([rule, rule]))
    indices = both_indices(twice, Monitor())
    assert both_indices(single, Monitor()) == indices
    assert banzhaf_index(single, Monitor()) == banzhaf_index(twice, Monitor()) == indices.banzhaf
