"""Witnesses, against brute force on small games and against the definitions on large ones."""

import random
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exactnuc
from exactnuc import BankruptcyGame, TableGame, WeightedGame, verify
from tests import brute


@st.composite
def problems(draw):
    n = draw(st.integers(2, 5))
    own = draw(st.lists(st.integers(1, 9), min_size=n, max_size=n))
    amount = draw(st.integers(1, sum(own)))
    values = draw(st.lists(st.integers(-3, 9), min_size=2**n - 1, max_size=2**n - 1))
    table = {"kind": "table", "order": "binary", "values": values}
    game = draw(
        st.sampled_from(
            [
                {"kind": "weighted", "weights": own, "quota": amount},
                {"kind": "bankruptcy", "claims": own, "estate": amount},
                {"kind": "airport", "costs": own},
                table,
                {**table, "cost": True},
            ]
        )
    )
    domains = ["nonnegative", "imputation", "free"]
    domain = draw(st.sampled_from([d for d in domains if not brute.domain_is_empty(game, d)]))
    truth = exactnuc.nucleolus(exactnuc.load(game), domain).payoffs
    moved = list(truth)
    for _ in range(draw(st.integers(1, 2))):
        giver, taker = draw(st.permutations(range(n)))[:2]
        gift = Fraction(1, draw(st.sampled_from([2, 7, 30, 90])))
        moved[giver] -= gift
        moved[taker] += gift
    return game, domain, truth, moved


def breaks_bound(game, domain, player, payoff):
    if domain == "imputation":
        return (brute.values(game)[(player,)] - payoff) * (-1 if brute.is_cost(game) else 1) > 0
    return domain == "nonnegative" and payoff < 0


def check_witness(game, domain, result):
    """Recompute everything that the witness says by listing all coalitions."""
    witness, truth, values = result.witness, result.payoffs, brute.values(game)
    payoffs = witness.unrounded or result.claimed
    assert witness.claimed_payoff == sum(payoffs[i] for i in witness.coalition)
    assert witness.true_payoff == sum(truth[i] for i in witness.coalition)
    if witness.kind == "total":
        assert witness.value == sum(truth) != sum(payoffs)
    elif witness.kind == "bound":
        assert breaks_bound(game, domain, *witness.coalition, witness.claimed_payoff)
        assert witness.value == (values[witness.coalition] if domain == "imputation" else 0)
    else:
        theirs, ours = brute.deficits(game, payoffs), brute.deficits(game, truth)
        pairs = list(zip(*(sorted(d.values(), reverse=True) for d in (theirs, ours)), strict=True))
        place = next(k for k, (a, b) in enumerate(pairs) if a != b)
        assert witness.value == values[witness.coalition]
        assert witness.position == place + 1
        assert witness.claimed_deficit == theirs[witness.coalition] == pairs[place][0]
        assert witness.claimed_deficit > pairs[place][1]
        assert witness.claimed_deficit > witness.true_deficit == ours[witness.coalition]
        in_least_core = pairs[0][0] == pairs[0][1]
        assert ("least-core" in dict(result.mistakes)) == in_least_core


@settings(max_examples=120)
@given(problems())
def test_an_exact_claim_fails_where_the_sorted_lists_first_differ(problem):
    game, domain, truth, claim = problem
    assume(tuple(claim) != truth)
    result = verify(exactnuc.load(game), claim, domain)
    outside = any(breaks_bound(game, domain, i, x) for i, x in enumerate(claim))
    assert result.witness.kind == ("bound" if outside else "deficit")
    assert result.witness.unrounded is None
    assert result.largest_error == max(abs(a - b) for a, b in zip(claim, truth, strict=True))
    check_witness(game, domain, result)


@settings(max_examples=120)
@given(problems(), st.sampled_from([2, 3, 15]))
def test_a_rounded_claim_is_never_refuted_by_its_rounding(problem, places):
    game, domain, _, moved = problem
    claim = [f"{float(x):.{places}f}" for x in moved]
    result = verify(exactnuc.load(game), claim, domain)
    assume(not result)
    check_witness(game, domain, result)
    if not any(breaks_bound(game, domain, i, x) for i, x in enumerate(moved)):
        assert result.witness.kind == "deficit"
    if unrounded := result.witness.unrounded:
        assert sum(unrounded) == sum(result.payoffs)
        assert not any(breaks_bound(game, domain, i, x) for i, x in enumerate(unrounded))
        as_truth = TableGame.from_function(len(claim), lambda s: sum(unrounded[i] for i in s))
        assert verify(as_truth, claim) or places == 15


def test_a_total_that_rounding_cannot_reach():
    witness = verify(WeightedGame([1, 1], 2), "0.4, 0.4").witness
    assert (witness.kind, witness.claimed_payoff, witness.value) == ("total", Fraction(4, 5), 1)
    assert witness.message == "The claim adds up to 0.8, but the total value is 1."


def test_a_total_that_rounding_could_reach_only_past_a_bound():
    witness = verify(WeightedGame([1, 1, 1], 2), "1.05, 0.0, 0.0").witness
    assert witness.kind == "total"


def test_a_cost_share_above_what_a_player_pays_alone():
    witness = verify(exactnuc.AirportGame([1, 2, 8], players=["A", "B", "C"]), "2, 1, 5").witness
    assert (witness.kind, witness.coalition, witness.value) == ("bound", (0,), 1)
    assert "charges player A a share of 2, above the bound of 1" in witness.message


def test_a_first_place_that_rounding_cannot_explain_keeps_the_printed_figures():
    result = verify(WeightedGame([1, 1, 1], 2), "0.66, 0.16, 0.17")
    assert (result.witness.coalition, result.witness.unrounded) == ((1, 2), None)
    assert "Rounding explains at most 0.02" in result.witness.message
    assert "adds up to 0.99" in result.notes[0]


@pytest.mark.parametrize("places", [4, 16])
def test_the_witness_looks_past_rounding_in_the_higher_levels(places):
    # Player 1's third is settled first. The claim gets that right, and splits the rest wrongly.
    game = BankruptcyGame(10, ["2/3", 12, 12])
    claim = [f"{float(x):.{places}f}" for x in (Fraction(1, 3), Fraction(13, 3), Fraction(16, 3))]
    result = verify(game, claim)
    assert result.witness.unrounded[0] == Fraction(1, 3)
    assert {1, 2}.intersection(result.witness.coalition) == {1}
    assert result.witness.position > 2
    assert [mistake.kind for mistake in result.mistakes] == ["least-core"]


def test_rounding_among_wrong_entries_is_undone_too():
    # The two pairs are each settled at once, and each is then split wrongly.
    pairs = ({0, 1}, {2, 3})
    game = TableGame.from_function(4, lambda s: Fraction(2, 3) * sum(p <= s for p in pairs))
    result = verify(game, "0.2222, 0.4444, 0.1111, 0.5556")
    assert sum(result.witness.unrounded[:2]) == Fraction(2, 3)
    assert "least-core" in dict(result.mistakes)


def moved_claim(game, giver, taker, gift):
    claim = list(exactnuc.nucleolus(game).payoffs)
    claim[giver] -= gift
    claim[taker] += gift
    return claim


def check_by_definition(game, result):
    witness = result.witness
    value = game.value(witness.coalition)
    assert witness.claimed_deficit == value - sum(result.claimed[i] for i in witness.coalition)
    assert witness.true_deficit == value - sum(result.payoffs[i] for i in witness.coalition)


@pytest.mark.parametrize(
    "name",
    [
        "us-electoral-college-2020",
        "eu27-lisbon-2024",
        pytest.param("imf-2022", marks=pytest.mark.slow),
    ],
)
def test_bodies_too_large_to_list(name):
    game, gift = exactnuc.load(name), Fraction(1, 10**7)
    result = verify(game, moved_claim(game, 0, 5, gift))
    check_by_definition(game, result)
    assert {0, 5}.intersection(result.witness.coalition) == {0}
    assert result.witness.claimed_deficit == result.witness.true_deficit + gift


def test_a_difference_too_deep_to_count():
    draws = random.Random(1)
    claims = sorted(draws.sample(range(100, 10**6), 100))
    # With half of the claims to share out, the Talmud rule gives each player half of theirs.
    game, claim = BankruptcyGame(Fraction(sum(claims), 2), claims), [Fraction(c, 2) for c in claims]
    claim[98] -= Fraction(1, 1000)
    claim[99] += Fraction(1, 1000)
    result = verify(game, claim)
    check_by_definition(game, result)
    assert result.witness.position is None
    assert result.witness.claimed_deficit == Fraction(-claims[98], 2) + Fraction(1, 1000)
    assert "least-core" in dict(result.mistakes)


def test_a_deep_place_is_counted():
    # Each set of the 30 null players joins each tight coalition without changing its deficit.
    game = BankruptcyGame(10, [2, 12, 12] + [0] * 30)
    result = verify(game, moved_claim(game, 1, 2, Fraction(1, 2)))
    assert result.witness.position == (2 * 2**30 - 2) + 2 * 2**30 + 1


def test_a_witness_past_the_memory_limit_leaves_the_verdict():
    weights = random.Random(2).sample(range(10**6), 40)
    game = WeightedGame([sum(weights), *weights], sum(weights) * 3 // 2)
    result = verify(game, [Fraction(1, 41)] * 41, max_memory=10**5)
    assert (result.verdict, result.witness) == ("refuted", None)
    assert "the verdict stands, but there is no witness" in result.notes[0]
