"""Each likely mistake is named when it fits, and only then."""

from fractions import Fraction

import pytest

import exactnuc
from exactnuc import (
    AirportGame,
    BankruptcyGame,
    EmptyDomainError,
    LimitError,
    TableGame,
    WeightedGame,
    verify,
)
from tests import brute

CROSSED = TableGame([2, 6, 5, 15, 1, 18, 14], "size")
QUARTERS = WeightedGame([4, 4, 4, 2, 2, 1], 12)
TALMUD = BankruptcyGame(200, [100, 200, 300])
FOUR = [0, 0, 1, 0, 5, 2, 8, 1, 10, 8, 13, 15, 16, 7, 21]


def mistakes(*arguments, **options):
    result = verify(*arguments, **options)
    assert result.verdict == "refuted"
    return dict(result.mistakes)


def table(values, order="size", cost=False):
    return {"kind": "table", "order": order, "values": values, "cost": cost}


def test_the_prenucleolus():
    assert list(mistakes(CROSSED, "-1, 13, 2")) == ["prenucleolus"]


@pytest.mark.parametrize(
    ("game", "claim", "asked", "meant"),
    [
        (CROSSED, "2, 7, 5", "free", "imputation"),
        (CROSSED, "0, 12, 2", None, "nonnegative"),
        (WeightedGame([3, 2, 1], 3), "1, 0, 0", None, "imputation"),
        (WeightedGame([3, 2, 1], 3), "0.5, 0.25, 0.25", "imputation", "nonnegative"),
    ],
)
def test_another_domain(game, claim, asked, meant):
    assert f"domain={meant!r}" in mistakes(game, claim, asked)["domain"]


@pytest.mark.parametrize(("given", "read"), [("size", "binary"), ("binary", "size")])
@pytest.mark.parametrize("unit", [1, Fraction(1, 7)])
def test_the_other_order(given, read, unit):
    values = [unit * value for value in FOUR]
    claim = brute.nucleolus(table(values, read))
    assert f"read in {read} order" in mistakes(TableGame(values, given), claim)["order"]


def test_the_other_order_when_the_author_listed_the_game_otherwise():
    game = table(FOUR)
    by_mask = sorted(brute.values(game).items(), key=lambda item: sum(2**i for i in item[0]))
    claim = brute.nucleolus(table([value for _, value in by_mask]), "free")
    assert "listed in binary order" in mistakes(exactnuc.load(game), claim, "free")["order"]


@pytest.mark.parametrize("other", ["size", "binary"])
def test_dictionary_order(other):
    values = [1, 5, 13, 24, 15, 6, 16, 4, 0, 7, 12, 3, 2, 9, 0]
    claim = exactnuc.nucleolus(TableGame(values, "dictionary"), "free").payoffs
    assert sum(claim) == 24
    assert "read in dictionary order" in mistakes(TableGame(values, other), claim, "free")["order"]
    # Read wrongly, the grand coalition is worth 0, and there is no imputation at all.
    with pytest.raises(EmptyDomainError, match="read in dictionary order"):
        verify(
            TableGame(values, other), exactnuc.nucleolus(TableGame(values, "dictionary")).payoffs
        )
    claim = brute.nucleolus(table(values, other), "free")
    message = mistakes(TableGame(values, "dictionary"), claim, "free")["order"]
    assert f"read in {other} order" in message


@pytest.mark.parametrize("cost", [False, True])
def test_costs_and_gains_swapped(cost):
    values = [0.5, 0, 1, 2, 6, 1, 8]
    claim = brute.nucleolus(table(values, cost=not cost), "free")
    message = mistakes(TableGame(values, "size", cost), claim, "free")["cost"]
    assert ("gains, not costs" if cost else "costs, not gains") in message


def test_an_airport_taken_for_a_game_of_gains():
    claim = brute.nucleolus(table([1, 2, 8, 2, 8, 8, 8]), "free")
    assert "with domain='free'" in mistakes(AirportGame([1, 2, 8]), claim)["cost"]


def test_savings_or_negatives_in_place_of_shares():
    game = AirportGame([1, 2, 8])
    assert "saves" in mistakes(game, "1/2, 5/4, 5/4")["cost"]
    assert "negate" in mistakes(game, "-0.5, -0.75, -6.75")["cost"]


def test_an_empty_domain_is_refused_with_what_the_claim_fits():
    values = [5, 6, 7, 9, 9, 10, 12]
    with pytest.raises(EmptyDomainError, match="right if the values are costs"):
        verify(TableGame(values, "size"), brute.nucleolus(table(values, cost=True)))
    with pytest.raises(EmptyDomainError, match=r"\(the prenucleolus\)$"):
        verify(TableGame(values, "size"), "12, 0, 0")


def test_a_forgotten_cost_is_named_before_the_domains_that_also_fit():
    with pytest.raises(EmptyDomainError, match=r"costs, not gains\. The claim is the pre") as error:
        verify(TableGame([21.95, 17.08, 34.69], "size"), "19.78, 14.91")
    assert "modiclus" not in str(error.value)


@pytest.mark.parametrize(
    ("game", "claim"),
    [
        (QUARTERS, "25, 25, 25, 12.5, 12.5, 0"),
        (WeightedGame([1, 1, 1], 2), "33, 33, 33"),
        (TALMUD, "25, 37.5, 37.5"),
        (TALMUD, "0.25, 0.375, 0.375"),
        (TALMUD, "5000, 7500, 7500"),
    ],
)
def test_percentages(game, claim):
    assert list(mistakes(game, claim)) == ["percent"]


@pytest.mark.parametrize(
    ("game", "claim", "places"),
    [
        (WeightedGame([1, 1, 1], 2), "0.3333, 0.3333, 0.3334", 3),
        (WeightedGame([1, 1, 1], 2), "0.33000, 0.33000, 0.33000", 2),
        (WeightedGame([1, 1, 1], 2), "33.30%, 33.30%, 33.30%", 1),
        (QUARTERS, [0.25, 0.25, 0.2500003333333333, 0.125, 0.125, 0], 6),
        (QUARTERS, "0.25, 0.25, 0.25, 0.125, 0.125, 1e-17", 16),
        (BankruptcyGame(100, [100, 200, 300]), "33, 33, 33", 0),
    ],
)
def test_fewer_places(game, claim, places):
    assert f"(places={places})" in mistakes(game, claim)["places"]
    assert verify(game, claim, places=places)
    assert not verify(game, claim, places=places + 1)


def test_the_players_in_another_order():
    assert "players" in mistakes(TALMUD, "75, 75, 50")


def test_the_least_core():
    assert list(mistakes(TALMUD, "50, 70, 80")) == ["least-core"]


@pytest.mark.parametrize(
    ("game", "claim"),
    [
        (WeightedGame([1, 1, 1], 2), "0.33, 0.33, 0"),
        (WeightedGame([1, 1, 1], 2), "0, 0, 0"),
        (TALMUD, "40, 70, 90"),
        (CROSSED, "3, 6, 5"),
    ],
)
def test_no_mistake_is_named_when_none_fits(game, claim):
    assert mistakes(game, claim) == {}


@pytest.mark.parametrize("error", [LimitError("too large"), MemoryError()])
def test_a_hint_that_cannot_be_computed_leaves_the_verdict(monkeypatch, error):
    def refuse(*_):
        raise error

    monkeypatch.setattr("exactnuc._verify.rivals.solved", refuse)
    assert mistakes(CROSSED, "-1, 13, 2") == {}
