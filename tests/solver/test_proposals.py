"""Floats and hashes only propose: with them off, or wrong on purpose, the answers stand."""

import random

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import exactnuc
from exactnuc._lp.floating import FloatProgram
from exactnuc._oracles.diagram import DiagramOracle
from exactnuc._oracles.oracle import HASH_DTYPE, no_cuts
from exactnuc._solver import choose, guide, span_method
from exactnuc._solver.span import Span
from tests import brute
from tests.strategies import DOMAINS, any_games


def random_points(patch):
    rng = np.random.default_rng(0)
    patch.setattr(guide, "_MOST_SWEEPS", 5)
    patch.setattr(FloatProgram, "solve", lambda self, rows, bounds: rng.normal(size=len(bounds[0])))
    random_basis(patch)


def random_basis(patch):
    rng = np.random.default_rng(0)

    def active(self):
        return rng.random(self._highs.getNumRow()) < 0.4, rng.random(self._width) < 0.3

    patch.setattr(FloatProgram, "active", active)


def no_answer(patch):
    patch.setattr(FloatProgram, "solve", lambda *_: None)


def not_a_number(patch):
    patch.setattr(FloatProgram, "solve", lambda self, rows, bounds: bounds[0] * np.nan)


def colliding_hashes(patch):
    patch.setattr(Span, "hashes", property(lambda self: np.zeros(len(self.rows[0]), HASH_DTYPE)))


def blind_oracle(patch):
    patch.setattr(DiagramOracle, "propose", lambda self, point, *_: no_cuts(len(point)))


def honest(patch):
    pass


GUIDES = [
    honest,
    random_points,
    random_basis,
    no_answer,
    not_a_number,
    colliding_hashes,
    blind_oracle,
]


def assert_same_answer(game, domain, tamper, concept="nucleolus"):
    expected = exactnuc.nucleolus(game, domain, concept=concept, float_guide=False)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(span_method, "GUIDED_FROM", 0)
        patch.setattr(choose, "LISTED_UP_TO", 0)
        tamper(patch)
        result = exactnuc.nucleolus(game, domain, concept=concept)
        exactnuc.check(result.certificate())
    assert (result.payoffs, result.levels) == (expected.payoffs, expected.levels)


@pytest.mark.parametrize("tamper", GUIDES)
@given(any_games(6, least=3), DOMAINS, st.sampled_from(["nucleolus", "nucleolus", "per-capita"]))
def test_small_games(tamper, game, domain, concept):
    assume(not brute.domain_is_empty(game, domain))
    assert_same_answer(exactnuc.load(game), domain, tamper, concept)


@pytest.mark.parametrize("tamper", GUIDES)
@pytest.mark.parametrize("percent", [12, 50, 88])
def test_twenty_voters(tamper, percent):
    weights = random.Random(percent).sample(range(1, 101), 20)
    assert_same_answer(exactnuc.WeightedGame(weights, sum(weights) * percent // 100), None, tamper)


@pytest.mark.parametrize("name", ["eu27-lisbon-2024", "eu27-nice", "us-electoral-college-2020"])
def test_real_bodies_need_no_floats(name, monkeypatch):
    expected = exactnuc.nucleolus(exactnuc.load(name))
    monkeypatch.setattr(guide, "FloatProgram", None)
    assert exactnuc.nucleolus(exactnuc.load(name), float_guide=False).payoffs == expected.payoffs
