import random
from fractions import Fraction
from math import comb

import pytest

import exactnuc
from exactnuc import LimitError, WeightedGame, nucleolus


def majority(n, low, high):
    rng = random.Random(n)
    weights = [rng.randint(low, high) for _ in range(n)]
    return WeightedGame(weights, sum(weights) // 2 + 1)


def test_a_diagram_past_the_memory_limit_is_refused():
    with pytest.raises(LimitError, match=r"diagram.*max_memory"):
        nucleolus(majority(60, 10**23, 2 * 10**23), max_memory=2**26)


def test_a_product_past_the_memory_limit_is_refused():
    game = exactnuc.AllGame([majority(60, 1, top) for top in (3000, 4000, 5000)])
    with pytest.raises(LimitError, match="diagram"):
        nucleolus(game, max_memory=2**24)


def test_the_memory_limit_moves():
    game = majority(30, 1, 10**9)
    with pytest.raises(LimitError):
        nucleolus(game, max_memory=2**20)
    assert sum(nucleolus(game, max_memory=2**26).payoffs) == 1


def test_payoffs_survive_a_count_that_is_too_large():
    result = nucleolus(exactnuc.load("aiib-super-majority"), max_levels=50, max_memory=2**24)
    assert result.payoffs[0] == 1
    with pytest.raises(LimitError, match="max_levels=0"):
        _ = result.levels


def test_too_many_kinds_of_player():
    with pytest.raises(LimitError, match="2,001 different kinds"):
        nucleolus(WeightedGame(range(1, 2002), 10**6))


def test_counts_outgrow_machine_integers():
    result = nucleolus(WeightedGame([1] * 301, 151))
    assert result.levels == ((Fraction(150, 301), comb(301, 151)),)


def test_numbers_of_over_4300_digits(tmp_path):
    large = 10**5000
    game = exactnuc.TableGame(
        [0, 0, 0, 2 * large + 3, 2 * large + 3, 2 * large + 4, 3 * large + 6], "size"
    )
    result = nucleolus(game)
    assert result.payoffs == tuple(large + Fraction(k, 3) for k in (4, 7, 7))
    result.save_certificate(tmp_path / "large.json")
    assert exactnuc.check(tmp_path / "large.json").payoffs == result.payoffs


def test_progress_reaches_the_callback():
    reports = []
    result = nucleolus(exactnuc.load("eu27-lisbon-2024"), progress=reports.append)
    bounds = [report for report in reports if report.stage == "solving"]
    assert bounds[0].round == 1
    assert bounds[0].lower < bounds[0].upper
    assert abs(bounds[-1].lower - result.levels[0].epsilon) < Fraction(1, 1000)
    assert reports[-1].stage == "counting the levels"


@pytest.mark.parametrize(
    "options", [{"domain": "core"}, {"method": "fast"}, {"max_levels": -1}, {"max_memory": "4G"}]
)
def test_bad_options_are_named(options):
    with pytest.raises(exactnuc.InputError, match=next(iter(options))):
        nucleolus(WeightedGame([1, 1], 1), **options)
