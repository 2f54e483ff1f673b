"""The span and the two questions about all coalitions, against plain enumeration."""

import random
from collections import Counter
from fractions import Fraction
from math import comb

import pytest
from gmpy2 import mpq

from exactnuc.checker import check, concepts, span
from exactnuc.checker.certificate import read_certificate
from exactnuc.checker.conditions import Conditions
from exactnuc.checker.errors import UnlistedDeficit
from exactnuc.checker.limits import Budget
from exactnuc.checker.span import Row
from tests import brute
from tests.checker.making import (
    DOMAINS,
    KINDS,
    PlainSpan,
    budget,
    certificate,
    failing,
    proved,
    random_game,
    step,
    weighted,
)

pytestmark = pytest.mark.usefixtures("_small_pieces", "_unlisted")


def deficits_of(game, payoffs, lowest):
    data = certificate(game, payoffs, levels=[(lowest, 1)])
    return Conditions(read_certificate(data, budget()), budget()).deficits


def random_points(kind, count):
    """Yield games with any payoffs at all, on both sides of each integer type's edge."""
    rng = random.Random(kind)
    for _ in range(count):
        n = rng.randint(1, 7)
        game = random_game(rng, kind, n, rng.choice([3, 9, 60, 2**28, 2**60, 10**30]))
        unit = rng.choice([1, 3, 7, 2**28, 2**30, 2**60, 2**62, 10**30])
        x = [Fraction(rng.randint(-1, 3) * (unit // 3) + rng.randint(0, 1), unit) for _ in range(n)]
        sign = -1 if brute.is_cost(game) else 1
        every = {s: sign * (v - sum(x[i] for i in s)) for s, v in brute.values(game).items()}
        yield rng, game, x, {s: mpq(d) for s, d in every.items()} | {(): mpq(0)}


@pytest.mark.parametrize("kind", KINDS)
def test_counts_agree_with_enumeration(kind):
    for rng, game, x, every in random_points(kind, 150):
        if kind == "table":  # Its list leaves out ∅ and N.
            every = {s: d for s, d in every.items() if 0 < len(s) < len(x)}
        if not (truth := sorted(Counter(every.values()).items())):
            continue
        deficits = deficits_of(game, x, truth[0][0])
        for start in (0, rng.randrange(len(truth))):
            assert deficits.count([level for level, _ in truth[start:]]) == dict(truth[start:])
        if len(truth) > 1:
            levels = [level for level, _ in truth]
            skipped = levels.pop(rng.randrange(1, len(levels)))
            with pytest.raises(UnlistedDeficit) as caught:
                deficits.count(levels)
            assert caught.value.args == (skipped,)


@pytest.mark.parametrize("kind", KINDS)
def test_the_largest_deficit_outside_a_span_agrees_with_enumeration(kind):
    for rng, game, x, every in random_points(kind, 70):
        n = len(x)
        groups = [rng.sample(range(n), rng.randint(1, max(1, n // 2)))]
        plain, fast = PlainSpan(n, groups), span.Span(n, groups, budget())
        deficits = deficits_of(game, x, min(every.values()) - 1)
        # Settling the largest deficits first leaves many coalitions above the answer.
        for s in sorted(every, key=every.get, reverse=True):
            vector = fast.vector(Row(list(s), []))
            assert fast.holds(vector) == plain.holds(s)
            if not plain.holds(s):
                assert not deficits.exceeds(every[s], fast)
                assert deficits.exceeds(every[s] - mpq(1, 10**80), fast)
                plain.add(plain.row(s))
                fast.form.extend([vector])
        assert not fast.open
        assert not deficits.exceeds(min(every.values()) - 1, fast)


@pytest.mark.parametrize("kind", KINDS)
def test_true_certificates_pass(monkeypatch, kind):
    rng = random.Random(kind)
    for domain in DOMAINS * 6:
        game = random_game(rng, kind, rng.randint(1, 5), rng.choice([5, 10**30]))
        if not brute.domain_is_empty(game, domain):
            data = proved(game, domain)
            for few in 0, 8:
                monkeypatch.setattr(concepts, "FEW_PLAYERS", few)
                assert [str(x) for x in check(data).payoffs] == data["nucleolus"]


def test_counts_past_64_bits_are_exact():
    n, levels = 101, [(Fraction(101 - k, 101), comb(101, k)) for k in (51, 52)]
    data = certificate(weighted(51, *[1] * n), ["1/101"] * n, [], [range(1, n + 1)], levels)
    assert list(check(data).levels) == levels
    data["levels"][1]["count"] = str(levels[1][1] + 2**64)
    assert failing(data) == {"levels"}


def test_hundreds_of_players_need_no_symmetric_groups():
    n = 201
    arcs = [([(i + j) % n + 1 for j in range(101)], 1) for i in range(n)]
    data = certificate(weighted(101, *[1] * n), ["1/201"] * n, [step("100/201", arcs)])
    assert len(check(data).payoffs) == n


def test_weights_that_double_make_a_narrow_diagram():
    quota = 2**80 // 3
    deficits = deficits_of(weighted(quota, *[2**i for i in range(80)]), [0] * 80, 1)
    assert deficits.count([mpq(1)]) == {1: 2**80 - quota}


def test_a_common_factor_in_the_weights_costs_no_memory():
    def best(unit):
        game = weighted(f"{800 * unit - 1}.5", *[w * unit for w in range(1, 57)])
        data = certificate(game, ["1/56"] * 56, levels=[(1, 1)])
        tight = Budget(10**6, lambda stage: None)
        return (
            Conditions(read_certificate(data, tight), tight).deficits.sweeps(10**6).best[0].tolist()
        )

    assert best(10**30) == best(1)


def test_large_weights_meet_in_the_middle():
    rng = random.Random(0)
    weights = [2 * rng.randrange(10**9) for _ in range(29)] + [1]
    # With an odd total, exactly one of a coalition and its complement has a majority.
    deficits = deficits_of(weighted(sum(weights) // 2 + 1, *weights), [0] * 30, 1)
    assert deficits.count([mpq(1)]) == {1: 2**29}
