"""Each width that is chosen from a bound, at numbers where a narrower one would wrap."""

import random
from itertools import permutations, product

import numpy as np
import pytest
from gmpy2 import mpq

from exactnuc.checker import concepts, echelon, listing, modular
from exactnuc.checker.errors import UnlistedDeficit
from exactnuc.checker.exact import integer_type
from exactnuc.checker.games import KINDS, read_game
from exactnuc.checker.search import Search, Supply, two_cheapest
from exactnuc.checker.span import Row, Span
from tests import brute
from tests.checker.making import budget, table, weighted

WORDS = [32, 64]


def read(data):
    return read_game(data, KINDS, budget())


@pytest.mark.parametrize("bound", [2**k - d for k in (30, 31, 62, 63) for d in (0, 1)])
def test_a_type_holds_twice_its_bound(bound):
    numbers = np.array([bound, -bound], integer_type(bound)[0])
    assert (numbers + numbers).tolist() == [2 * bound, -2 * bound]


@pytest.mark.parametrize("bits", WORDS)
def test_marks_that_add_up_to_a_whole_word_are_not_zero(bits):
    label = [2 ** (bits - 3)] * 8
    sweeps = read(weighted(8, *[1] * 8)).deficits([mpq(0)] * 8).sweeps(10**6)
    assert not sweeps.labels_vanish(0, label)
    assert Search([([1] * 8, 8)], next, [0] * 8, 1, label, budget()).finds(10)


@pytest.mark.parametrize("bits", WORDS)
def test_a_search_adds_weights_past_a_word(bits):
    weights = [2 ** (bits - 3) + i for i in range(12)]
    for limit in 12, 13:
        search = Search([(weights, sum(weights))], next, [1] * 12, limit, [1] * 12, budget())
        assert search.finds(10) == (limit == 13)


@pytest.mark.parametrize("bits", WORDS)
def test_a_bound_multiplies_past_a_word(bits):
    half = 2 ** (bits // 2)
    # The mark times the rate's denominator is a whole word, and must not seem to settle the need.
    supply = Supply(([half, half], half), [5, 5], [half, 1])
    assert supply.least_cost(1, np.array([0], supply.kind), np.array([half])).tolist() == [0]
    supply = Supply(([half + 1], half), [half], [0])
    assert supply.least_cost(0, np.array([half], supply.kind), np.array([1])).tolist() == [half]


@pytest.mark.parametrize("rule", range(3))
def test_states_that_differ_in_any_one_need_stay_apart(rule):
    zeros = np.zeros(2**17, np.int32)
    needs = [np.arange(len(zeros)) if k == rule else zeros for k in range(3)]
    assert len(two_cheapest(needs, zeros, zeros)) == len(zeros)


def test_pairs_of_nodes_and_of_nodes_and_levels_pass_32_bits():
    rng = random.Random(0)
    weights = [2 * rng.randrange(10**12) for _ in range(38)] + [1, 0]
    rule = weighted(sum(weights) // 2 + 1, *weights)
    game = read({"kind": "all", "rules": [rule, rule]})
    # With an odd total, half of the coalitions win. The last player is too dear to count.
    counts = game.deficits([mpq(0)] * 39 + [mpq(2**17)]).count([*map(mpq, range(3 - 2**16, 2))])
    assert counts == {0: 2**38, 1: 2**38}
    assert max(layer.shape[1] for layer in game.built.arcs) > 2**17


@pytest.mark.parametrize("bits", WORDS)
def test_listed_values_add_up_past_a_word(bits):
    big = 2 ** (bits - 2) - 1
    for data, total in [
        ({"kind": "assignment", "profits": [[big] * 4] * 4}, 4 * big),
        ({"kind": "bankruptcy", "claims": [big] * 4, "estate": 4 * big}, 4 * big),
        ({"kind": "spanning-tree", "distances": [[0, 1, 1], [1, 0, 4 * big], [1, 4 * big, 0]]}, 2),
    ]:
        assert read(data).listing[0][-1] == total


def test_labels_have_room_for_all_the_players_of_a_group():
    span = Span(18, [list(range(8)), list(range(8, 16))], budget())
    span.form.extend([span.vector(Row([0, 8], []))])
    (label,) = span.labels()
    for a, b, rest in product(range(9), range(9), [[], [16], [17], [16, 17]]):
        players = [*range(a), *range(8, 8 + b), *rest]
        assert (sum(label[i] for i in players) == 0) == (a == b and len(rest) != 1)


def test_a_proposal_is_confirmed_with_room_for_its_longest_vector(monkeypatch):
    monkeypatch.setattr(modular, "PRIME", 2)
    monkeypatch.setattr(echelon, "FEW", 0)
    form = echelon.Echelon(3, budget())
    form.extend([[1, 0, 0], [0, 4, -2]])
    assert len(form.basis) == 2


@pytest.mark.usefixtures("_unlisted")
def test_a_size_is_read_right_from_a_deficit_with_a_new_denominator():
    game = read({"kind": "airport", "costs": ["1/5", 1]})
    rows = concepts.CONCEPTS["per-capita"].rows(game, [mpq(0), mpq(1)], mpq(-1))
    with pytest.raises(UnlistedDeficit) as caught:
        rows.count([mpq(-1), mpq(0)])
    assert caught.value.args == (mpq(-1, 5),)


def test_every_label_is_asked(monkeypatch):
    monkeypatch.setattr(echelon, "LABEL_BITS", 1)
    span = Span(5, [], budget())
    for i, j in permutations(range(5), 2):
        x = [mpq(-1) if k == i else mpq(1, 2) for k in range(5)]
        assert read(weighted(5, *[1] * 5)).deficits(x).search(mpq(3, 4), span, 10)
        game = read(table(*[(s == (i,)) - (s == (j,)) for s in brute.coalitions(5)]))
        pairs = concepts.CONCEPTS["modiclus"].rows(game, [mpq(0)] * 5, mpq(1))
        assert pairs.exceeds(mpq(3, 2), span)


def test_every_block_must_be_defined(monkeypatch):
    monkeypatch.setattr(listing, "BLOCK", 2)
    for bad in brute.coalitions(4):
        game = read(table(*[-1 if s == bad else 1 for s in brute.coalitions(4)]))
        found = concepts.CONCEPTS["proportional"].undefined(game, [mpq(1)] * 4)
        assert list(found) == [(list(bad), "a negative divisor")]
