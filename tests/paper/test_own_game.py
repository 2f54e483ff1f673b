"""The meta-theorem: games that only their owner can count."""

import contextlib
import pickle
import random
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings

import exactnuc
from tests import brute
from tests.paper.support import ListedGame, table, weighted
from tests.strategies import DOMAINS, any_games

GAME = table(0, 0, 0, 0, 17, 27, 0, 0, 35, 42, 0, 33, 0, 57, 90)


class Altered(ListedGame):
    """Passes each true answer, and whether any player was forced, through `alter`."""

    def __init__(self, alter, game=GAME):
        super().__init__(game)
        self.alter = alter

    def top_deficits(self, payoffs, limit, inside, outside):
        answer = super().top_deficits(payoffs, limit, inside, outside)
        return self.alter(answer, bool(inside or outside))


@settings(max_examples=50)
@given(any_games(5), DOMAINS)
def test_any_game_can_be_a_users_own(game, domain):
    assume(not brute.domain_is_empty(game, domain))
    result = exactnuc.nucleolus(ListedGame(game), domain)
    assert (result.method, result.payoffs) == ("paper", brute.nucleolus(game, domain))
    assert list(result.levels) == brute.levels(game, domain, result.payoffs)


def test_the_default_domain_is_the_imputations():
    assert exactnuc.nucleolus(ListedGame(weighted(3, 3, 2, 1))).payoffs == (1, 0, 0)
    with pytest.raises(exactnuc.EmptyDomainError, match="domain='free'"):
        exactnuc.nucleolus(ListedGame(weighted(1, 1, 1)))


def test_the_counter_sees_only_fractions_and_may_say_too_much():
    class Talkative(ListedGame):
        def top_deficits(self, payoffs, limit, inside, outside):
            assert {type(payoff) for payoff in payoffs} == {Fraction}
            assert type(inside) is type(outside) is frozenset
            return Counter(dict(reversed(super().top_deficits(payoffs, 99, inside, outside))))

    assert isinstance(Talkative(GAME), exactnuc.CountingGame)
    assert exactnuc.nucleolus(Talkative(GAME)).payoffs == brute.nucleolus(GAME)


def test_a_certificate_is_refused(tmp_path):
    result = exactnuc.nucleolus(ListedGame(GAME))
    with pytest.raises(exactnuc.InputError, match="no certificate"):
        result.save_certificate(tmp_path / "proof.json")
    assert not list(tmp_path.iterdir())
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


@pytest.mark.parametrize(
    ("alter", "words"),
    [
        (lambda a, forced: None, "pairs, not None"),
        (lambda a, forced: [d for d, _ in a], "pairs, not"),
        (lambda a, forced: [(float(d), c) for d, c in a], "exact deficits"),
        (lambda a, forced: [("high", c) for _, c in a], "not a number"),
        (lambda a, forced: [(d, 0) for d, _ in a], "counts from 1"),
        (lambda a, forced: a + a, "twice"),
        (lambda a, forced: [], "add up to 0"),
        (lambda a, forced: a[:1], "asked for 2 deficits"),
        (lambda a, forced: [(d, 99) for d, _ in a], "among 16 coalitions"),
        (lambda a, forced: [(d - 1, c) for d, c in a], "empty and the grand"),
        (lambda a, forced: [(d - forced, c) for d, c in a], "do not add up"),
        (lambda a, forced: [(2 * d, c) for d, c in a], "cannot be right"),
    ],
)
def test_a_wrong_answer_is_named(alter, words):
    with pytest.raises(exactnuc.InputError, match=words):
        exactnuc.nucleolus(Altered(alter))


def test_counts_that_disagree_with_the_values_are_named():
    game = ListedGame(GAME)
    game.value = lambda s: game.values[s] - (1 < len(s) < 4)
    with pytest.raises(exactnuc.InputError, match="but the game's value puts it at"):
        exactnuc.nucleolus(game)


def test_a_counter_that_errs_at_random_never_loops_or_crashes():
    refused = 0
    for seed in range(60):
        draws = random.Random(seed)

        def alter(answer, forced, draws=draws):
            if draws.random() < 0.1:
                k = draws.randrange(len(answer))
                deficit, count = answer[k]
                changes = [(deficit - Fraction(1, 7), count), (deficit, count + 1), (deficit, 1)]
                answer[k] = draws.choice(changes)
            return answer

        refused += 1
        with contextlib.suppress(exactnuc.InputError):
            exactnuc.nucleolus(Altered(alter), draws.choice(["imputation", "free"]))
            refused -= 1
    assert refused > 30


@pytest.mark.parametrize("n_players", [0, 2.0, True, "3"])
def test_a_bad_number_of_players(n_players):
    game = ListedGame(GAME)
    game.n_players = n_players
    with pytest.raises(exactnuc.InputError, match="n_players"):
        exactnuc.nucleolus(game)
