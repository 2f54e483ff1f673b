"""Games in which most deficits tie. Random values hide faults that only ties bring out."""

import random
from itertools import product

import pytest

import exactnuc
from exactnuc._fixtures.census import weighted_games
from exactnuc._games.concepts import CONCEPTS
from exactnuc._oracles.oracle import proper_labels
from exactnuc._solver.span import Span
from tests import brute_concepts
from tests.solver.support import both_ways


def certified(game, concept):
    """The payoffs, if the concept is defined, once the checker has passed both ways to them."""
    try:
        results = both_ways(game, concept=concept)
    except exactnuc.InputError:
        with pytest.raises(brute_concepts.Undefined):
            brute_concepts.solve(game, "nonnegative", concept)
        return None
    for result in results:
        assert exactnuc.check(result.certificate()).payoffs == results[0].payoffs
    return results[0].payoffs


@pytest.mark.parametrize("concept", CONCEPTS)
def test_every_small_weighted_game(concept):
    most = 4 if CONCEPTS[concept].divisors else 5
    answers = [certified(game, concept) for n in range(2, most + 1) for game in weighted_games(n)]
    assert any(answers)


@pytest.mark.parametrize("concept", CONCEPTS)
def test_tables_of_zeros_and_ones(concept):
    draw = random.Random(0)
    for n in [4, 5] * 15:
        values = [int(mask & mask - 1 and draw.random() < 0.3) for mask in range(1, 2**n - 1)]
        total = draw.choice([1, 2, n])
        certified({"kind": "table", "order": "binary", "values": [*values, total]}, concept)


@pytest.mark.parametrize(
    ("game", "payoffs"),
    [("[5; 2,2,1,1]", "1/3 1/3 1/6 1/6"), ("[7; 5,1,1,2]", "3/7 1/7 1/7 2/7")],
)
def test_a_modiclus_whose_worst_pair_has_two_coalitions_of_one_size(game, payoffs):
    game = exactnuc.load(game)
    expected = brute_concepts.solve(game.to_dict(), "free", "modiclus")
    assert " ".join(map(str, expected)) == payoffs
    assert exactnuc.nucleolus(game, concept="modiclus").payoffs == expected
    assert exactnuc.verify(game, payoffs, concept="modiclus").verdict == "exact"


@pytest.mark.parametrize("pairs", [False, True])
@pytest.mark.parametrize("n", range(2, 7))
def test_the_first_labels_skip_only_what_the_total_fixes(n, pairs):
    for labels in (proper_labels(n, pairs=pairs), Span([[1] * n], [], pairs).labels):
        for row in product((-1, 0, 1) if pairs else (0, 1), repeat=n):
            label = sum(a * b for a, b in zip(labels, row, strict=True))
            assert (label == 0) == (len(set(row)) == 1)
