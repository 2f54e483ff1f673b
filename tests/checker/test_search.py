"""The bounded search, forced on, against enumeration."""

import random
from fractions import Fraction
from itertools import product

import pytest
from gmpy2 import mpq

from exactnuc.checker import CertificateTooLarge, InvalidCertificate, check, echelon, limits, search
from exactnuc.checker.games import KINDS, read_game, voting
from exactnuc.checker.span import Row, Span
from tests import brute
from tests.checker.forgeries import all_forgeries
from tests.checker.making import (
    DOMAINS,
    PlainSpan,
    budget,
    changed,
    planted,
    proved,
    random_game,
)

HUGE = planted(100)
EDGES = [2**28, 2**29, 2**30, 2**31, 2**60, 2**61, 2**62, 2**63, 10**30]


@pytest.fixture
def _no_diagram(monkeypatch, _unlisted):
    monkeypatch.setattr(voting, "TURNS", [(0, 2), (0, 1000)])
    monkeypatch.setattr(echelon, "LABEL_BITS", 8)


def near_ocean(rng, game, n):
    """Numbers in proportion to one rule's weights, but for a few."""
    while "rules" in game:
        game = rng.choice(game["rules"])
    rate = rng.choice([0, 1, 1, 2, -1, rng.choice(EDGES)])
    numbers = [int(6 * Fraction(w)) * rate for w in game["weights"]]
    for i in rng.sample(range(n), rng.randint(0, rng.choice([min(n, 2), n]))):
        numbers[i] = rng.randint(-2, 9) * rng.choice([1, 1, rate, rng.choice(EDGES) // 8])
    return numbers


@pytest.mark.parametrize("kind", ["weighted", "compound"])
@pytest.mark.parametrize("width", [1, 4, 1000])
def test_it_finds_the_cheapest_winner_with_a_label(kind, width):
    """A narrow search may not decide, but what it decides is right."""
    rng, decided = random.Random(f"{kind}{width}"), 0
    for _ in range(120 if kind == "weighted" else 50):
        n = rng.randint(1, 7)
        data = random_game(rng, kind, n, rng.choice([2, 4, 9, 60, rng.choice(EDGES) // 16]))
        game = read_game(data, KINDS, budget())
        costs, label = near_ocean(rng, data, n), near_ocean(rng, data, n)
        winners = [s for s, v in brute.values(data).items() if v]
        # Giving the cheapest winner the label 0 makes the search look past it.
        best = min(winners, key=lambda s: sum(costs[i] for i in s))
        label[rng.choice(best)] -= sum(label[i] for i in best) * rng.randint(0, 1)
        paid = [sum(costs[i] for i in s) for s in winners if sum(label[i] for i in s)]
        least = min(paid, default=10**99)
        rules = [(rule.weights, rule.quota) for rule in game.leaves]
        for limit in least, least + 1, -(10**99):
            found = search.Search(rules, game.join, costs, limit, label, budget()).finds(width)
            assert found in (any(cost < limit for cost in paid), None)
            assert found is not None or width < 1000
            decided += found is not None
    assert decided > 100


def test_the_second_cheapest_state_is_kept_if_its_mark_differs():
    for costs, label in product([(0, 1, 2), (2, 1, 0), (1, 1, 1)], product([-1, 0, 1], repeat=3)):
        if 1 in label:  # One of the first three wins with the last, whose label is -1.
            rules, marks = [([2, 2, 2, 1], 3)], [*label, -1]
            least = min((c for c, r in zip(costs, label, strict=True) if r != 1), default=None)
            if least is not None:
                found = search.Search(rules, next, [*costs, 0], least + 1, marks, budget())
                assert found.finds(100)


@pytest.mark.usefixtures("_no_diagram")
@pytest.mark.parametrize("kind", ["weighted", "compound"])
def test_the_largest_deficit_outside_a_span_agrees_with_enumeration(kind):
    rng = random.Random(kind)
    for _ in range(40 if kind == "weighted" else 15):
        n = rng.randint(2, 6)
        data = random_game(rng, kind, n, rng.choice([3, 9, 10**30]))
        numbers = near_ocean(rng, data, n)
        x = [mpq(a, sum(map(abs, numbers)) or 1) for a in numbers]
        every = {s: mpq(v) - sum(x[i] for i in s) for s, v in brute.values(data).items()}
        game = read_game(data, KINDS, budget())
        deficits, plain, fast = game.deficits(x), PlainSpan(n), Span(n, [], budget())
        for s in sorted(every, key=every.get, reverse=True):
            if not plain.holds(s):
                assert not deficits.exceeds(every[s], fast)
                assert deficits.exceeds(every[s] - mpq(1, 10**99), fast)
                plain.add(plain.row(s))
                fast.form.extend([fast.vector(Row(list(s), []))])
        assert game.built is None


@pytest.mark.usefixtures("_no_diagram")
@pytest.mark.parametrize("domain", DOMAINS)
def test_true_certificates_pass(domain):
    rng = random.Random(domain)
    for kind in ["weighted", "compound"] * 4:
        game = random_game(rng, kind, rng.randint(2, 5), rng.choice([5, 10**30]))
        if not brute.domain_is_empty(game, domain):
            data = proved(game, domain) | {"levels": []}
            assert [str(x) for x in check(data).payoffs] == data["nucleolus"]


@pytest.mark.usefixtures("_no_diagram")
def test_forgeries_fail():
    tried = 0
    for _, data, condition in all_forgeries():
        if condition == "maximal" and data["game"]["kind"] in voting.RULES:
            tried += 1
            with pytest.raises(InvalidCertificate, match="maximal"):
                check(data)
    assert tried > 8


def test_huge_weights_need_no_diagram():
    data = HUGE
    assert [str(x) for x in check(data, max_memory=10**7).payoffs] == data["nucleolus"]


def test_a_quota_lowered_by_one_is_never_a_pass():
    def lowered(data):
        return changed(data, "game", "quota", to=data["game"]["quota"] - 1)

    for data in planted(10), planted(30), HUGE:
        with pytest.raises(InvalidCertificate, match="maximal"):
            check(lowered(data), max_memory=10**7)


def test_no_budget_is_no_pass(monkeypatch):
    monkeypatch.setattr(limits, "MAX_WORK", 0)
    with pytest.raises(CertificateTooLarge, match="budget"):
        check(HUGE, max_memory=10**7)


def test_a_search_shows_progress_and_can_be_interrupted():
    def interrupt(stage):
        if stage.startswith("searching"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        check(HUGE, progress=interrupt)
