from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exactnuc
from tests import brute
from tests.solver.support import both_ways
from tests.strategies import DOMAINS, KINDS, any_games, games


def solve_and_check(game, domain):
    if brute.domain_is_empty(game, domain):
        with pytest.raises(exactnuc.EmptyDomainError, match="domain"):
            exactnuc.nucleolus(exactnuc.load(game), domain)
        return None
    result, asked = both_ways(game, domain, max_levels=1000)
    assert (asked.payoffs, asked.levels) == (result.payoffs, result.levels)
    exactnuc.check(asked.certificate())
    assert list(result.levels) == brute.levels(game, domain, result.payoffs)
    assert result.levels_complete
    exactnuc.check(result.certificate())
    return result


@pytest.mark.parametrize("kind", KINDS)
@given(st.data(), DOMAINS)
def test_small_games_match_the_sequence_of_full_programs(kind, data, domain):
    game = data.draw(games(kind, 5))
    if result := solve_and_check(game, domain):
        assert result.payoffs == brute.nucleolus(game, domain)


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=12)
@given(st.data(), DOMAINS)
def test_larger_games_meet_kohlbergs_criterion(kind, data, domain):
    game = data.draw(games(kind, 7 if kind == "table" else 9, least=6))
    if result := solve_and_check(game, domain):
        assert brute.is_nucleolus(game, domain, result.payoffs)


def test_the_criterion_rejects_another_least_core_point():
    game = {"kind": "weighted", "weights": [3, 2, 1], "quota": 3}
    assert not brute.is_nucleolus(game, None, (Fraction(1, 2), Fraction(1, 2), Fraction(0)))


@given(any_games(6, least=2), DOMAINS, st.integers(0, 3))
def test_a_capped_list_is_a_prefix_and_says_so(game, domain, cap):
    assume(not brute.domain_is_empty(game, domain))
    result = exactnuc.nucleolus(exactnuc.load(game), domain, max_levels=cap)
    whole = brute.levels(game, domain, result.payoffs)
    assert list(result.levels) == whole[:cap]
    assert result.levels_complete == (cap >= len(whole))
    exactnuc.check(result.certificate())


@given(any_games(5, least=2), DOMAINS)
def test_least_core(game, domain):
    assume(not brute.domain_is_empty(game, domain))
    found = exactnuc.least_core(exactnuc.load(game), domain)
    assert found.domain == domain
    assert found.epsilon == brute.top_deficits(game, brute.nucleolus(game, domain))[0][0]
    assert found.epsilon == brute.top_deficits(game, found.payoffs)[0][0]
    assert found.core_empty == (brute.top_deficits(game, brute.nucleolus(game, "free"))[0][0] > 0)


def test_a_core_may_lie_outside_the_non_negative_payoffs():
    found = exactnuc.least_core(exactnuc.TableGame([-5, 3, 1], "size"), "nonnegative")
    assert (found.epsilon, found.core_empty) == (2, False)


def test_one_player_has_no_least_core_value():
    with pytest.raises(exactnuc.InputError, match="one player"):
        exactnuc.least_core(exactnuc.WeightedGame([1], 1))
