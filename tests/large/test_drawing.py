"""The parts that only propose: each must do its job well enough for the proofs to be found."""

import hashlib
from fractions import Fraction

import numpy as np
import pytest

from exactnuc._base.arrays import exact_dot
from exactnuc._base.monitor import Monitor
from exactnuc._games.game import model_of
from exactnuc._large.balance import balanced_basis
from exactnuc._large.beam import Beam, Size
from exactnuc._large.budget import Budget
from exactnuc._large.drawing import Drawing, Effort
from exactnuc._large.ocean import propose
from exactnuc._large.size import most_nodes
from tests.large.making import all_of, loaded, rule, weights, with_majors


def voting_of(game):
    return model_of(loaded(game)).voting


def drawn(game, count):
    voting = voting_of(game)
    drawing = Drawing(voting, propose(voting, majors=True), Monitor())
    return drawing.coalitions(count, Effort(trees=8, splits=2, list_bits=16), Budget(10**7))[0]


@pytest.mark.parametrize(
    ("players", "digits", "percent"), [(60, 8, 50), (90, 9, 80), (400, 20, 60)]
)
def test_draws_weigh_the_quota_and_spread_evenly(players, digits, percent):
    game = rule(weights(players, digits), percent)
    rows = drawn(game, 100)
    assert len(np.unique(rows, axis=0)) >= 90
    assert set(exact_dot(rows * 1, game["weights"]).tolist()) == {game["quota"]}
    assert np.std(rows.mean(axis=0) - percent / 100) < 0.06


def test_draws_are_the_same_on_every_machine():
    rows = drawn(rule(weights(70, 10), 60), 50)
    assert hashlib.sha256(np.packbits(rows).tobytes()).hexdigest()[:16] == "cf96cdadd9f68a51"


def test_three_majors_of_whom_any_two_win_leave_the_ocean_nothing():
    proposal = propose(voting_of(rule(with_majors([30, 30, 31], weights(30, 9)), 50)), majors=True)
    assert proposal.payoffs == (Fraction(1, 3),) * 3 + (0,) * 30


def test_a_balanced_basis_is_found_where_there_is_one():
    rows = (np.random.default_rng(0).random((600, 120)) < 0.3) * 1
    sizes = np.ones(120, dtype=int)
    basis = balanced_basis(rows, sizes, Monitor())
    assert len(set(basis)) == 120
    assert np.linalg.solve(rows[basis].T, sizes).min() > 0
    rows[:, 0] = rows[:, 1] | rows[:, 2]
    rows[:, 1] &= 1 - rows[:, 2]
    assert balanced_basis(rows, sizes, Monitor()) is None


def test_a_beam_that_holds_everything_finds_the_cheapest_winner():
    voting = voting_of(rule(weights(14, 6), 60))
    payoffs = np.array(weights(14, 6, seed=1)) + np.array(voting.weights) * 3.0
    every = np.arange(2**14)[:, None] >> np.arange(14) & 1
    rows = Beam(voting.weights, voting.quota, Size(7, 128), Monitor()).winners(payoffs, 5)
    assert voting.wins_each(rows).all()
    assert rows[0] @ payoffs == (every[voting.wins_each(every)] @ payoffs).min()


@pytest.mark.parametrize(
    "game",
    [
        rule(weights(24, 9), 50),
        rule(weights(60, 3), 80),
        all_of(rule(weights(30, 3), 60), rule([1] * 30, 50)),
    ],
)
def test_a_diagram_is_about_as_large_as_judged(game):
    voting = voting_of(game)
    assert 0.5 < most_nodes(voting) / voting.diagram(Monitor()).n_nodes < 20
