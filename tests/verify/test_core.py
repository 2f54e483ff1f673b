"""`in_core`, against the coalitions listed and an LP of the tests' own."""

import itertools
import json
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactnuc
from exactnuc import AirportGame, BankruptcyGame, LimitError, TableGame, WeightedGame, in_core
from tests import brute, strategies
from tests.cli.running import assert_refused, table


def is_in_core(game, payoffs):
    values = brute.values(game)
    sign = -1 if brute.is_cost(game) else 1
    gaps = {s: sign * (values[s] - sum(payoffs[i] for i in s)) for s in values}
    return max(gaps.values()) <= 0 and not gaps[max(gaps, key=len)], gaps


@settings(max_examples=120)
@given(strategies.any_games(5), st.data())
def test_exact_claims(game, data):
    loaded, n = exactnuc.load(game), brute.size(game)
    payoffs = list(exactnuc.nucleolus(loaded, "free").payoffs)
    shift = data.draw(st.sampled_from([0, Fraction(1, 10**40), Fraction(1, 3), 5]))
    payoffs[data.draw(st.integers(0, n - 1))] += shift
    payoffs[data.draw(st.integers(0, n - 1))] -= shift * data.draw(st.sampled_from([1, 1, 0, 2]))
    inside, gaps = is_in_core(game, payoffs)
    result = in_core(loaded, payoffs)
    assert (bool(result), result.verdict) == (inside, "inside" if inside else "outside")
    if not inside:
        assert result.deficit == next(d for s, d in gaps.items() if set(s) == {*result.coalition})
        assert result.deficit == max(gaps.values()) or max(gaps.values()) <= 0


@settings(max_examples=150)
@given(st.lists(st.integers(-2, 3), min_size=14, max_size=14), st.booleans(), st.data())
def test_rounded_claims_against_a_grid(slack, cost, data):
    """The values are in twentieths, and are built around the claim, which is in tenths."""
    tenths = data.draw(st.lists(st.integers(1, 9), min_size=4, max_size=4))
    sign = -1 if cost else 1
    extra = [*(-sign * s for s in slack), data.draw(st.integers(-3, 6))]
    twentieths = {
        s: 2 * sum(tenths[i] for i in s) + e - sign * (0 < len(s) < 4) + (len(s) > 2)
        for s, e in zip(brute.coalitions(4), extra, strict=True)
    }
    game = TableGame([Fraction(v, 20) for v in twentieths.values()], "size", cost)
    result = in_core(game, [f"0.{t}" for t in tenths])
    if result:
        assert is_in_core(game.to_dict(), result.point)[0]
        windows = zip(tenths, result.point, strict=True)
        assert all(t - Fraction(1, 2) <= 10 * x < t + 1 for t, x in windows)
        return
    total = 4 * twentieths[max(twentieths, key=len)]
    for first in itertools.product(*(range(8 * t - 4, 8 * t + 8) for t in tenths[:3])):
        point = (*first, total - sum(first))
        if 8 * tenths[3] - 4 <= point[3] < 8 * tenths[3] + 8:
            assert any(sign * (4 * v - sum(point[i] for i in s)) > 0 for s, v in twentieths.items())


def test_a_core_of_one_point_that_no_decimal_reaches():
    game = TableGame([0, 0, 0, "2/3", "2/3", "2/3", 1], "size")
    result = in_core(game, "0.33, 0.33, 0.33")
    assert (result.verdict, result.point) == ("rounded", (Fraction(1, 3),) * 3)
    assert in_core(game, [1 / 3] * 3).verdict == "rounded"
    assert not in_core(game, "0.34, 0.33, 0.33")
    assert in_core(game, "0.34, 0.33, 0.33", places=1)


def test_objections_that_rounding_explains_singly_but_not_together():
    result = in_core(TableGame([0, 0, 0, "0.67", "0.67", "0.67", 1], "size"), "0.33, 0.33, 0.33")
    assert (result.verdict, result.deficit) == ("outside", Fraction("0.01"))
    assert "all coalitions at once" in result.message


def test_an_end_that_would_print_otherwise_does_not_count():
    game = TableGame([0, 0, 0, "0.7", 0, 0, 1], "size")
    assert not in_core(game, ["0.2", "0.3", "0.3"])
    assert in_core(game, ["0.25", "0.4", "0.3"])


def test_a_wrong_total():
    result = in_core(BankruptcyGame(10, [10, 10]), [6, 6])
    assert (result.coalition, result.deficit) == ((0, 1), -2)
    assert result.message == "The claim adds up to 12, but the total value is 10."


@pytest.mark.parametrize(
    "game", [AirportGame([k * k % 97 + k for k in range(40)]), BankruptcyGame(700, range(1, 61))]
)
def test_compact_games(game):
    # A vertex of the core, which any rounding may leave.
    n = game.n_players
    vertex = [game.value(range(i + 1)) - game.value(range(i)) for i in range(n)]
    near = [(3 * x + y) / 4 for x, y in zip(vertex, exactnuc.nucleolus(game).payoffs, strict=True)]
    assert in_core(game, vertex).verdict == "inside"
    assert in_core(game, [f"{float(x):.1f}" for x in near])
    assert not in_core(game, [sum(vertex)] + [0] * (n - 1))


def test_a_voting_game_too_large_for_a_diagram():
    weights = [10**21, *(10**18 + k**9 for k in range(99))]
    game = WeightedGame(weights, 10**21 + 50 * 10**18)
    assert in_core(game, [1] + [0] * 99).verdict == "inside"
    result = in_core(game, ["0.50", "0.50"] + [0] * 98, max_memory=2**20)
    assert (result.verdict, result.deficit) == ("outside", Fraction(1, 2))
    assert 1 not in result.coalition


def test_the_verdict_on_a_voting_game_needs_no_oracle(monkeypatch):
    def refuse(*_):
        raise LimitError("too large")

    monkeypatch.setattr("exactnuc._verify.core.oracle_of", refuse)
    game = WeightedGame([3, 1, 1, 1], 5)
    assert in_core(game, [1, 0, 0, 0]).verdict == "inside"
    result = in_core(game, "0.5, 0.1, 0.3, 0.1")
    assert (result.coalition, result.deficit) == ((0, 1, 3), Fraction("0.3"))
    assert "may object more" in result.notes[0]


def test_a_search_past_its_limit_gives_no_verdict(monkeypatch):
    monkeypatch.setattr("exactnuc._verify.core._MOST_VARIABLES", 3)
    game = TableGame.from_function(
        4, lambda s: "1.01" if len(s) == 4 else "0.53" * (s == {0, 1}) or 0
    )
    with pytest.raises(LimitError, match="as fractions"):
        in_core(game, "0.25, 0.26, 0.24, 0.24")


def test_the_command(run):
    game = table([5, 6, 7, 9, 9, 10, 12], cost=True, players=["A", "H", "K"])
    done = run("in-core", game, "--claim", "K=4, A=4, H=4")
    assert (done.returncode, done.stdout.split(":")[0]) == (0, "inside")
    done = run("in-core", game, "--claim", "K=2, A=4, H=6")
    assert done.returncode == 1
    assert "Coalition {A, H} costs 9, and the claim charges it 10, which is 1 too" in done.stdout
    found = json.loads(run("in-core", game, "--claim", "4 6 2", "--json").stdout)
    assert (found["in_core"], found["coalition"], found["deficit"]) == (False, [1, 2], "1")
    assert "In the core" in run("in-core", game, "--claim", "4.4, 4.4, 3.1").stdout
    assert_refused(run("in-core", game), 2, "--claim")
    assert_refused(run("in-core", game, "--claim", "1, 2"), 2, "2 entries")
