"""Section 4.3 and the other counting procedures, against a listing of every coalition."""

from collections import Counter
from fractions import Fraction
from math import comb

import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

import exactnuc
from exactnuc._base.monitor import Monitor
from exactnuc._games.domain import pose
from exactnuc._lp.algebra import from_fmpq
from exactnuc._paper.counting import proper_ranks
from exactnuc._paper.method import counter_for
from exactnuc._paper.violated import coalition_with
from tests import brute
from tests.paper.support import point, weighted
from tests.strategies import KINDS, games

PAYOFFS = [
    st.integers(-1, 2).map(Fraction),
    st.fractions(-1, 1, max_denominator=7),
    st.integers(-2, 2).map(lambda k: Fraction(1, 3) + Fraction(k, 10**40)),
    # Sums of these lie on either side of the largest int64.
    st.tuples(st.sampled_from([-1, 1]), st.integers(57, 63)).map(lambda t: t[0] * 2 ** t[1] - 1),
]


def counter_of(game):
    return counter_for(pose(exactnuc.load(game), "free"), Monitor())


def as_fractions(ranks):
    return [(from_fmpq(deficit), size) for deficit, size in ranks]


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=40)
@given(st.data(), st.integers(1, 6))
def test_top_deficits_and_forced_counts(kind, data, j):
    game = data.draw(games(kind, 7, least=2))
    n = brute.size(game)
    payoffs = data.draw(st.lists(data.draw(st.sampled_from(PAYOFFS)), min_size=n, max_size=n))
    payoffs[0] += brute.values(game)[tuple(range(n))] - sum(payoffs)
    counter = counter_of(game)
    tally = counter.tally(point(game, payoffs, 0).payoffs, j + 1)
    ranks = proper_ranks(tally)[:j]
    assert as_fractions(ranks) == brute.top_deficits(game, payoffs)[:j]

    deficits = brute.deficits(game, payoffs)
    for deficit, _ in ranks:
        found = coalition_with(deficit, tally.everyone, counter.order)
        assert deficits[found] == from_fmpq(deficit)

    family, left = tally.everyone, {(): 0, tuple(range(n)): 0, **deficits}
    for player in counter.order:
        joins = data.draw(st.booleans())
        family = family.split()[joins]
        left = {s: deficit for s, deficit in left.items() if (player in s) == joins}
        counts = Counter(left.values())
        assert all(family.count(d) == counts[from_fmpq(d)] for d, _ in tally.top)


@pytest.mark.parametrize("depth", [1, 5, 300])
@pytest.mark.parametrize("unit", [1, 10**30])
def test_a_table_with_long_runs_of_ties_and_near_ties(depth, unit):
    values = [unit * (mask % 3) + mask % 5 * (mask % 2) for mask in range(1, 2**10 - 1)]
    game = {"kind": "table", "order": "binary", "values": [*values, 0]}
    tally = counter_of(game).tally((fmpq(0),) * 10, depth + 1)
    assert as_fractions(proper_ranks(tally))[:depth] == brute.top_deficits(game, [0] * 10)[:depth]


def test_counts_outgrow_machine_integers():
    tally = counter_of(weighted(51, *[1] * 100)).tally((fmpq(1, 100),) * 100, 3)
    assert tally.top == [(fmpq(100 - size, 100), comb(100, size)) for size in (51, 52, 53)]
