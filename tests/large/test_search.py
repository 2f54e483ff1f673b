"""The bounded search, against a list of every coalition."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactnuc._base.monitor import Monitor
from exactnuc._games.game import model_of
from exactnuc._large import search
from exactnuc._large.budget import Budget, OutOfBudgetError
from exactnuc._large.oracle import SearchOracle
from tests import brute
from tests.large.making import loaded, rule, weights
from tests.strategies import nested_games, weighted_games


def oracle_of(game, work=10**7):
    voting = model_of(loaded(game)).voting
    return SearchOracle(voting, voting.thresholds[0], Budget(work), Monitor())


@st.composite
def questions(draw):
    """Payoffs and labels that mostly follow one rule's weights, as they do in an ocean."""
    n = draw(st.integers(2, 8))
    game = draw(weighted_games(n) | nested_games(n))
    followed = draw(st.sampled_from(model_of(loaded(game)).voting.thresholds))

    def mostly_in_proportion(rate, others):
        odd = draw(st.sets(st.integers(0, n - 1)))
        return [draw(others) if i in odd else rate * w for i, w in enumerate(followed.weights)]

    rate = Fraction(draw(st.integers(-1, 4)), 2 * followed.total)
    payoffs = mostly_in_proportion(rate, st.fractions(-1, 1, max_denominator=6))
    on_weight = st.integers(-followed.quota - 1, 1 - followed.quota) | st.integers(-2, 2)
    labels = mostly_in_proportion(draw(st.integers(0, 1)), on_weight)
    return game, payoffs, labels


@pytest.mark.parametrize("sums_a_state", [0, 128])
@settings(max_examples=150)
@given(questions())
def test_the_worst_coalition_is_the_worst_of_all(sums_a_state, question):
    game, payoffs, labels = question
    deficits = {
        members: value - sum(payoffs[i] for i in members)
        for members, value in brute.values(game).items()
        if sum(labels[i] for i in members)
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "_SUMS_A_STATE", sums_a_state)
        at = oracle_of(game).at(payoffs)
        if not deficits:
            assert not at.worst(labels)
            return
        worst = max(deficits.values())
        assert not at.worst(labels, worst)
        for above in (None, worst - Fraction(1, 10**40), worst - 1):
            cuts = at.worst(labels, above, 5)
            assert deficits[cuts.first()] == cuts.level(payoffs) == worst
            for row in cuts.members:
                assert above is None or deficits[tuple(row.nonzero()[0].tolist())] > above


def test_a_completion_of_the_exact_weight_may_lie_in_the_span():
    # Every winner of weight 6 with the first player has label 0, so the worst other one weighs 7.
    game = {"kind": "weighted", "weights": [4, 1, 1, 1, 1, 1], "quota": 6}
    payoffs = [Fraction(w, 9) for w in game["weights"]]
    cuts = oracle_of(game).at(payoffs).worst([-2, 1, 1, 1, 1, 1])
    assert cuts.level(payoffs) == Fraction(2, 9)


def test_a_search_past_its_budget_says_nothing():
    game = rule(weights(60, 24), 50)
    total = sum(game["weights"])
    payoffs = [Fraction(w, total) for w in game["weights"]]
    ceiling = 1 - Fraction(game["quota"], total)
    at = oracle_of(game, 30_000).at(payoffs)
    assert not at.worst([1] * 59 + [-59], ceiling)
    with pytest.raises(OutOfBudgetError):
        at.worst([1] * 59 + [-59], ceiling - Fraction(1, total))
