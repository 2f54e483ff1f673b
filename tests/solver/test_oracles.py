"""The exact oracles at arbitrary points, with every kind of layer forced on small games."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactnuc
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams import product, weighted
from exactnuc._diagrams.diagram import ListedLayer, PairLayer, ShiftLayer
from exactnuc._games.domain import pose
from exactnuc._games.game import model_of
from exactnuc._oracles import diagram as diagram_oracle
from exactnuc._solver import choose
from exactnuc._solver.choose import oracle_for
from tests import brute
from tests.strategies import KINDS, games

PAYOFFS = [
    st.integers(-2, 3).map(lambda k: Fraction(k, 4)),
    st.fractions(-1, 1, max_denominator=10**4),
    st.integers(-3, 3).map(lambda k: Fraction(1, 5) + Fraction(k, 10**40)),
    st.integers(-3, 3).map(lambda k: Fraction(2**60 + k)),
    st.integers(-(10**45), 10**45).map(Fraction),
]
LABELS = [st.integers(-1, 1), st.integers(-1, 1).map(lambda k: k * 2**64), st.integers(-40, 40)]


def as_if_large(patch):
    patch.setattr(weighted, "_NARROW", 0)
    patch.setattr(product, "_ALWAYS_LIST", 0)
    patch.setattr(diagram_oracle, "_NARROW_BYTES", 0)


@pytest.mark.parametrize("large", [False, True])
@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=35)
@given(data=st.data())
def test_worst_and_top_match_a_full_list(kind, large, data):
    game = data.draw(games(kind, 6 if kind == "table" else 8))
    n = brute.size(game)
    payoffs, labels = (
        data.draw(st.lists(data.draw(st.sampled_from(choices)), min_size=n, max_size=n))
        for choices in (PAYOFFS, LABELS)
    )
    sign = -1 if brute.is_cost(game) else 1
    worth = {(): 0} | {s: sign * v for s, v in brute.values(game).items()}
    every = {s: v - sum(payoffs[i] for i in s) for s, v in worth.items()}
    distinct = sorted(set(every.values()), reverse=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(choose, "LISTED_UP_TO", 0)
        if large:
            as_if_large(patch)
        deficits = oracle_for(pose(exactnuc.load(game), "free"), Monitor()).at(payoffs)
        for above in (None, *data.draw(st.lists(st.sampled_from(distinct), max_size=3))):
            wanted = {
                s: d
                for s, d in every.items()
                if sum(labels[i] for i in s) and (above is None or d > above)
            }
            cuts = deficits.worst(labels, above, 5)
            found = [tuple(row.nonzero()[0]) for row in cuts.members]
            assert set(found) <= wanted.keys()
            assert list(cuts.values) == [worth[s] for s in found]
            assert [wanted[s] for s in found[:1]] == sorted(wanted.values())[-1:]
        floor, limit = data.draw(st.sampled_from(distinct)), data.draw(st.integers(1, 9))
        counted = [(d, list(every.values()).count(d)) for d in distinct[:limit] if d >= floor]
        assert deficits.top(floor, limit) == counted


def test_the_forced_settings_reach_every_kind_of_layer(monkeypatch):
    as_if_large(monkeypatch)
    rule = exactnuc.WeightedGame([90, 5, 4, 3, 3, 2, 1, 1], 99)
    both = exactnuc.AllGame([rule, exactnuc.WeightedGame([1] * 8, 5)])
    kinds = {type(one) for game in (rule, both) for one in model_of(game).diagram(Monitor()).layers}
    assert kinds == {ListedLayer, ShiftLayer, PairLayer}


def test_the_council_diagram_is_small():
    diagram = model_of(exactnuc.load("eu27-lisbon-2024")).diagram(Monitor())
    assert diagram.n_nodes < 20_000
    assert np.array_equal(sorted(diagram.order), np.arange(27))
