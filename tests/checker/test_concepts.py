"""The other concepts, against the format's table of rows."""

import random
from fractions import Fraction
from math import comb

import pytest
from gmpy2 import mpq

from exactnuc.checker import (
    CertificateTooLarge,
    InvalidCertificate,
    UnreadableCertificate,
    check,
    concepts,
    span,
)
from exactnuc.checker.errors import UnlistedDeficit
from exactnuc.checker.games import KINDS as READERS
from exactnuc.checker.games import read_game, voting
from tests import brute
from tests.checker.making import (
    DOMAINS,
    GRAPHS,
    KINDS,
    PlainSpan,
    as_table,
    budget,
    certificate,
    changed,
    example,
    failing,
    random_game,
    result,
    step,
    table,
    weighted,
)
from tests.checker.variants import CONCEPTS, cored_table, excesses, levels, solved, under

pytestmark = pytest.mark.usefixtures("_small_pieces", "_unlisted")


@pytest.mark.parametrize("kind", KINDS + GRAPHS)
@pytest.mark.parametrize("concept", CONCEPTS)
def test_both_questions_agree_with_enumeration_at_any_point(kind, concept):
    rng = random.Random(kind + concept)
    for _ in range(4 if concept == "modiclus" else 8):
        n = rng.randint(2, 4 if concept == "modiclus" else 5)
        data = random_game(rng, kind, n, rng.choice([3, 3, 2**29, 2**61, 10**30]))
        x = [Fraction(rng.randint(-2, 5), rng.choice([1, 3])) for _ in range(n - 1)]
        x.append(brute.values(as_table(data))[tuple(range(n))] - sum(x))
        truth = {mpq(ratio): count for ratio, count in levels(data, concept, x)}
        if not truth:
            continue
        lowest = rng.choice([min(truth), rng.choice(list(truth))])
        game = read_game(data, READERS, budget())
        rows = concepts.CONCEPTS[concept].rows(game, [mpq(z) for z in x], lowest - mpq(1, 7))
        truth[mpq(0)] = truth.get(0, 0) + rows.extra
        asked = sorted(ratio for ratio in truth if ratio >= lowest and truth[ratio])
        assert rows.count(asked) == {ratio: truth[ratio] for ratio in asked}
        if len(asked) > 1:
            skipped = asked.pop(rng.randrange(1, len(asked)))
            with pytest.raises(UnlistedDeficit) as caught:
                rows.count(asked)
            assert caught.value.args == (skipped,)
        ratios = {row: mpq(e) / d for row, (e, d) in excesses(data, concept, x).items() if d > 0}
        plain, fast = PlainSpan(n), span.Span(n, [], budget())
        for a, b in sorted(ratios, key=ratios.get, reverse=True):
            vector = [(i in a) - (i in b) for i in range(n)]
            if ratios[a, b] >= lowest and any(plain.rest(vector)):
                assert not rows.exceeds(ratios[a, b], fast)
                assert rows.exceeds(ratios[a, b] - mpq(1, 10**80), fast)
                plain.add(vector)
                fast.form.extend([vector])


@pytest.mark.parametrize("concept", CONCEPTS)
@pytest.mark.parametrize("cost", [False, True])
def test_true_certificates_pass_and_say_what_they_prove(concept, cost):
    rng, passed = random.Random(concept), 0
    free = concepts.CONCEPTS[concept].free
    for domain in ["free"] * 2 if free else DOMAINS * 2:
        game = cored_table(rng, 3 if concept == "modiclus" else 4, rng.choice([5, 10**20]), cost)
        if data := solved(game, concept, domain):
            report = check(data)
            passed += 1
            assert [str(x) for x in report.payoffs] == data["nucleolus"]
            assert (report.concept, len(report.levels)) == (concept, len(data["levels"]))
            assert concepts.CONCEPTS[concept].title in str(report).splitlines()[0]
            assert "prenucleolus" not in str(report)
    assert passed >= 2


@pytest.mark.parametrize("kind", ["weighted", "compound", "bankruptcy", "airport"])
@pytest.mark.parametrize("domain", DOMAINS)
def test_per_capita_certificates_of_compact_games_pass(kind, domain):
    rng = random.Random(kind)
    while brute.domain_is_empty(game := random_game(rng, kind, 4), domain):
        pass
    data = solved(game, "per-capita", domain)
    assert [str(x) for x in check(data).payoffs] == data["nucleolus"]


def test_per_capita_levels_need_no_list():
    n = 101
    ratios = [(Fraction(1, k) - Fraction(1, n), comb(n, k)) for k in (51, 52, 53)]
    data = certificate(weighted(51, *[1] * n), [f"1/{n}"] * n, [], [range(1, n + 1)], ratios)
    assert list(check(under("per-capita", data)).levels) == ratios
    with pytest.raises(CertificateTooLarge, match="24 players"):
        check(under("anti", data | {"domain": "free"}))


def test_a_step_may_advance_by_a_bound_in_version_2_only():
    steps = [step(0, [([1, 2, 3], 1)], [(1, 1), (2, 1), (3, 1)])]
    data = certificate(table(*[0] * 7), [0, 0, 0], steps)
    assert failing(data) == {"progress"}
    assert check(under("nucleolus", data)).payoffs == (0, 0, 0)


MAJORITY = certificate(weighted(2, 1, 1, 1), ["1/3"] * 3, [], [[1, 2, 3]])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (example() | {"concept": "nucleolus"}, "unknown key 'concept'"),
        (under("shapley", example()), "concept must be one of"),
        *[(under(c, MAJORITY), "domain .* must be 'free'") for c in CONCEPTS[3:]],
        *[
            (under(c, MAJORITY | {"domain": "free"}), "symmetric must be empty")
            for c in ("proportional", "disruption", "modiclus")
        ],
        (solved(table(0, 0, 2), "anti") | {"concept": "modiclus"}, "lacks the key 'minus'"),
        (solved(table(0, 0, 2), "modiclus") | {"concept": "anti"}, "unknown key 'minus'"),
    ],
)
def test_what_a_concept_does_not_allow_is_unreadable(data, message):
    with pytest.raises(UnreadableCertificate, match=message):
        check(data)


def test_a_line_must_name_the_concept_of_its_certificate():
    data = under("per-capita", MAJORITY)
    assert check(result(data, concept="per-capita")).concept == "per-capita"
    for line in result(data), result(MAJORITY, concept="per-capita"):
        with pytest.raises(InvalidCertificate, match="its concept differs"):
            check(line)


@pytest.mark.parametrize("concept", CONCEPTS)
def test_false_levels_fail(concept):
    data = solved(table(1, 2, 1, 5, 7, 6, 17), concept)
    true = data["levels"]
    for t in range(len(true)):
        assert failing(changed(data, "levels", t, "count", to=int(true[t]["count"]) + 1)) == {
            "levels"
        }
        assert len(check(data | {"levels": true[:t]}).levels) == t
        if t:
            assert failing(data | {"levels": [*true[: t - 1], true[t]]}) == {"levels"}


@pytest.mark.parametrize("kind", ["weighted", "compound"])
def test_the_bounded_search_serves_per_capita(monkeypatch, kind):
    monkeypatch.setattr(voting, "TURNS", [(0, 1000)])
    rng = random.Random(kind)
    for domain in ["nonnegative", "free"] * 2:
        data = solved(random_game(rng, kind, 4), "per-capita", domain) | {"levels": []}
        assert [str(x) for x in check(data).payoffs] == data["nucleolus"]
