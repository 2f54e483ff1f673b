"""The path for large games, forced on games that are small enough for brute force."""

from contextlib import contextmanager
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exactnuc
from exactnuc._large import drawing, prover, route, stages
from exactnuc._solver import choose, span_method
from tests import brute
from tests.large.making import loaded, rule, weights
from tests.strategies import DOMAINS, nested_games, weighted_games

GAMES = st.integers(2, 7).flatmap(lambda n: weighted_games(n) | nested_games(n))


@contextmanager
def without_a_diagram():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(route, "_FEW_PLAYERS", 0)
        patch.setattr(choose, "LISTED_UP_TO", 0)
        patch.setattr(stages, "_QUICK_NODES", 0)
        patch.setattr(stages.Stages, "_budget", lambda self, *work: stages.Budget(sum(work)))
        patch.setattr(stages.Stages, "_by_diagram", lambda *_: None)
        yield patch


def honest(patch):
    pass


def careless_draws(patch):
    def light_subsets(weights, need, tilts, count, plan, draws, monitor):
        return draws.bits((count, len(weights)))

    patch.setattr(drawing, "light_subsets", light_subsets)


def careless_basis(patch):
    patch.setattr(span_method, "GUIDED_FROM", 0)
    patch.setattr(prover, "balanced_basis", lambda counts, *_: list(range(len(counts)))[::2])


@pytest.mark.parametrize("tamper", [honest, careless_draws, careless_basis])
@settings(max_examples=20)
@given(GAMES, DOMAINS)
def test_the_answer_is_the_nucleolus(tamper, game, domain):
    assume(not brute.domain_is_empty(game, domain))
    with without_a_diagram() as patch:
        tamper(patch)
        result = exactnuc.nucleolus(loaded(game), domain, max_levels=0)
        least = exactnuc.least_core(loaded(game), domain)
    assert brute.is_nucleolus(game, domain, result.payoffs)
    assert exactnuc.check(result.certificate()).payoffs == result.payoffs
    assert least.epsilon == max(brute.deficits(game, result.payoffs).values())


@settings(max_examples=15)
@given(GAMES)
def test_per_capita_payoffs_are_those_of_the_listed_game(game):
    expected = exactnuc.nucleolus(loaded(game), concept="per-capita").payoffs
    with without_a_diagram():
        assert exactnuc.nucleolus(loaded(game), concept="per-capita").payoffs == expected


@pytest.mark.parametrize("domain", ["nonnegative", "free"])
@pytest.mark.parametrize("seed", range(3))
def test_bounds_hold_the_nucleolus(seed, domain):
    game = loaded(rule(weights(22, 9, seed) + weights(2, 9, seed), 55))
    exact = exactnuc.nucleolus(game, domain).payoffs
    with without_a_diagram() as patch:
        patch.setattr(prover.Prover, "_confirmed", lambda *_: None)
        bounds = exactnuc.nucleolus_bounds(game, "0.005", domain)
    assert bounds.lower != bounds.upper
    for low, payoff, high in zip(bounds.lower, exact, bounds.upper, strict=True):
        assert low <= payoff <= high <= low + Fraction(1, 100)
    exactnuc.check(bounds.certificate())
