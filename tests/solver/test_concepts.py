import json
import random
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exactnuc
from exactnuc._base import values as listing
from exactnuc._games.concepts import CONCEPTS
from exactnuc._oracles import ratios
from tests import brute, brute_concepts
from tests.solver.support import both_ways
from tests.strategies import DOMAINS, any_games

VARIANTS = [name for name in CONCEPTS if name != "nucleolus"]
LINES = (Path(__file__).parent.parent / "data" / "variants.jsonl").read_text().splitlines()


@st.composite
def games_with_a_core(draw, most):
    """Many coalitions are worth 0, or exactly their share, so that many divisors are 0."""
    n = draw(st.integers(2, most))
    unit = draw(st.sampled_from([1, 10**9 + 7, Fraction(1, 7), 10**25]))
    shares = draw(st.lists(st.integers(0, 6), min_size=n, max_size=n))
    gaps = st.sampled_from([0, 1, 2, 5, 100])
    values = [max(0, sum(shares[i] for i in s) - draw(gaps)) for s in brute.coalitions(n)[:-1]]
    values = [str(value * unit) for value in [*values, sum(shares)]]
    return {"kind": "table", "order": "size", "values": values}


@pytest.mark.parametrize("concept", VARIANTS)
@given(st.data(), DOMAINS)
def test_every_kind_matches_the_definition(concept, data, domain):
    most = 3 if concept == "modiclus" else 4
    game = data.draw(any_games(most) | games_with_a_core(most))
    domain = CONCEPTS[concept].only_domain or domain
    assume(not brute.domain_is_empty(game, domain))
    try:
        expected = brute_concepts.solve(game, domain, concept)
    except brute_concepts.Undefined:
        with pytest.raises(exactnuc.InputError, match="not defined for this game"):
            exactnuc.nucleolus(exactnuc.load(game), domain, concept=concept)
        return
    levels = brute_concepts.levels(game, domain, concept, expected)
    cap = data.draw(st.sampled_from([1, 2, 1000]))
    for result in both_ways(game, domain, concept=concept, max_levels=cap):
        assert (result.payoffs, list(result.levels)) == (expected, levels[:cap])
        assert result.levels_complete == (cap >= len(levels))
        certificate = result.certificate()
        assert (certificate["concept"], certificate["format"]["version"]) == (concept, 2)
        assert certificate["game"] == exactnuc.load(game).to_dict()
        exactnuc.check(certificate)


@pytest.mark.parametrize("case", [*map(json.loads, LINES)], ids=lambda case: case["id"])
def test_known_answer(case):
    game = exactnuc.load(case["game"])
    if case["concept"] == "shapley":
        assert [str(payoff) for payoff in exactnuc.shapley(game)] == case["payoffs"]
        return
    result = exactnuc.nucleolus(game, case.get("domain"), concept=case["concept"])
    assert result.to_dict()["nucleolus"] == case["payoffs"]
    exactnuc.check(result.certificate())


@pytest.mark.parametrize("concept", VARIANTS)
@settings(max_examples=3)
@given(st.integers(0, 100), st.sampled_from([int, float, lambda x: round(x, 2)]))
def test_thirteen_players_are_certified(concept, seed, written):
    rng = random.Random(seed)
    values = [written(rng.uniform(1, 60) * mask.bit_count()) for mask in range(1, 2**13 - 1)]
    result = exactnuc.nucleolus(exactnuc.TableGame([*values, 1000], "binary"), concept=concept)
    assert exactnuc.check(result.certificate()).payoffs == result.payoffs


@pytest.mark.parametrize("concept", ["proportional", "disruption", "anti", "simplified-modiclus"])
@settings(max_examples=15)
@given(st.integers(0, 10**6), st.booleans(), st.sampled_from([1e-30, 1, 1e30]))
def test_floats_read_on_demand_give_the_same_answer(concept, seed, cost, size):
    rng = random.Random(seed)
    gains = [rng.choice([0, rng.random()]) * (len(s) - 1) for s in brute.coalitions(4)[:-1]] + [5]
    costs = [2 * len(s) - gain for s, gain in zip(brute.coalitions(4), gains, strict=True)]
    game = exactnuc.TableGame([v * size for v in (costs if cost else gains)], "size", cost)

    def outcome():
        try:
            return exactnuc.nucleolus(game, concept=concept).to_dict()
        except exactnuc.InputError as error:
            return type(error)

    expected = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(listing, "_FEW_FLOATS", 0)
        assert outcome() == expected


def test_sampling_the_ratios_changes_no_level(monkeypatch):
    game = exactnuc.BankruptcyGame(60, [3, 5, 8, 13, 17, 21, 22, 30])
    whole = exactnuc.nucleolus(game, concept="disruption").levels
    monkeypatch.setattr(ratios, "_SAMPLE", 4)
    assert exactnuc.nucleolus(game, concept="disruption", max_levels=2).levels == whole[:2]


def test_per_capita_stays_compact():
    result = exactnuc.nucleolus(exactnuc.load("eu27-lisbon-2024"), concept="per-capita")
    assert exactnuc.check(result.certificate()).payoffs == result.payoffs
    assert result.levels


def table(*values, cost=False):
    return exactnuc.TableGame(values, "size", cost, players=["A", "B", "C"])


@pytest.mark.parametrize(
    ("game", "options", "words"),
    [
        (table(0, 0, 0, 1, -2, 1, 5), {"concept": "proportional"}, r"\{A, C\} is worth -2"),
        (table(2, 2, 2, 5, 3, 3, 4, cost=True), {"concept": "proportional"}, r"\{A, B\} saves -1"),
        (table(0, 0, 0, 0, 0, 0, 5), {"concept": "proportional"}, "more than one payoff vector"),
        (table(0, 0, 0, 4, 4, 4, 5), {"concept": "disruption"}, "the core is empty"),
        (table(0, 0, 0, 6, 1, 1, 5), {"concept": "disruption"}, r"empty, as \{A, B\} and \{C\}"),
        (table(*range(7)), {"concept": "anti", "domain": "imputation"}, "free only"),
        (table(*range(7)), {"concept": "anti", "method": "paper"}, "does not offer"),
        (table(*range(7)), {"concept": "percapita"}, "did you mean 'per-capita'"),
    ],
)
def test_a_refusal_names_its_cause(game, options, words):
    with pytest.raises(exactnuc.InputError, match=words):
        exactnuc.nucleolus(game, **options)


def test_a_concept_that_lists_refuses_a_large_body():
    with pytest.raises(exactnuc.LimitError, match=r"concept='modiclus'.*24 players"):
        exactnuc.nucleolus(exactnuc.load("eu27-nice"), concept="modiclus")
