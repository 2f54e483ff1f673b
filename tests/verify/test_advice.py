"""An empty domain, or a core that is empty by a hair, names the causes that fit and no others."""

import json
import random
import re
from fractions import Fraction

import numpy as np
import pytest

import exactnuc
from exactnuc import EmptyDomainError, TableGame, WeightedGame
from exactnuc._base.display import cut_decimal
from tests.cli.running import assert_refused, table

CAUSES = {
    "costs": "give cost=True",
    "gains": "leave out cost=True",
    "noise": "try round=",
    "fractions": "as fractions",
    "rounded": "were rounded",
    "nonnegative": "domain='nonnegative'",
    "imputation": "domain='imputation'",
    "free": "domain='free'",
}


def two(*values, cost=False):
    return TableGame(values, "size", cost)


@pytest.mark.parametrize(
    ("game", "domain", "causes"),
    [
        (two(21.95, 17.08, 34.69), None, "costs nonnegative free"),
        (two(1, 2, 5, cost=True), None, "gains nonnegative free"),
        (two(-1, -2, -5), None, "free"),
        (two(0.1, 0.7, 0.1 + 0.7), None, "noise free"),
        (two(0.1, 0.2, 0.1 + 0.2, cost=True), None, "noise free"),
        (two("0.6120000481605531", "0.25", "0.862"), None, "noise free"),
        (two(10**9, 10**9, 2 * 10**9 - 1), None, "costs nonnegative free"),
        (two(6.67, 6.67, 13.33), None, "costs rounded nonnegative free"),
        (two("6.666666667", "6.666666667", "13.333333333"), None, "fractions free"),
        (WeightedGame([1, 1, 1], 1), "imputation", "nonnegative free"),
        (two(-3, -3, -1), "nonnegative", "imputation free"),
        (two(3, 3, -1), "nonnegative", "free"),
        (two(-3, 1, -1e-16), "nonnegative", "noise"),
    ],
)
def test_an_empty_domain(game, domain, causes):
    with pytest.raises(EmptyDomainError) as refusal:
        exactnuc.nucleolus(game, domain)
    message = str(refusal.value)
    assert [cause for cause, words in CAUSES.items() if words in message] == causes.split()
    assert "--" not in message


def test_the_command_names_flags_and_shows_decimals(run):
    assert_refused(run("solve", table([21.95, 17.08, 34.69])), 2, "39.03", "34.69", "--cost")
    noisy = table(["1454466.000000000001", 2000000, 3454466])
    assert_refused(run("solve", noisy), 2, "3454466.000000000001 in all", "1e-12", "--round 3")
    done = run("least-core", table([0, 0, 0, 0.2, 0.2, 0.2000000000000001, 0.3]), "--json")
    assert "try --round 10" in done.stderr
    assert json.loads(done.stdout)["core_empty"]


def production(seed):
    """A linear production game, whose core is never empty. Its LPs are solved in floats."""
    dice = random.Random(seed)
    needs = np.array([[0.1, 0.2], [0.7, 0.4]]) * dice.randint(1, 2)
    prices = np.array([dice.randint(5, 30) for _ in range(2)])
    stocks = np.array([[dice.randint(0, 40) / 10 for _ in range(2)] for _ in range(3)])

    def value(members):
        stock = stocks[list(members)].sum(axis=0)
        plans = [*np.diag((stock[:, None] / needs).min(axis=0)), np.linalg.solve(needs, stock)]
        return max(prices @ plan for plan in plans if plan.min() >= 0)

    return value


def complaint(function, **options):
    try:
        found = exactnuc.least_core(TableGame.from_function(3, function, **options))
    except EmptyDomainError as error:
        return str(error)
    assert len(found.notes) == found.core_empty
    return "".join(found.notes)


def test_the_rounding_that_is_offered_clears_the_noise_of_an_lp():
    cleared = 0
    for function in map(production, range(30)):
        message = complaint(function)
        assert not message or "tiny beside the values" in message
        if offer := re.search("try round=([0-9]+)", message):
            again = complaint(function, round=int(offer[1]))
            assert not again or ("imputation" in message and "imputation" not in again)
            cleared += not again
    assert cleared >= 3


@pytest.mark.parametrize(
    "values", [[0, 0, 0, 0.8, 0.8, 0.8, 1], [0, 0, 0, *[2 * 10**9 + 1] * 3, 3 * 10**9]]
)
def test_a_core_that_is_truly_empty_gets_no_note(values):
    found = exactnuc.least_core(TableGame(values, "size"))
    assert (found.core_empty, found.notes) == (True, ())


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (0, "0"),
        ("0.99999999999", "0.9999..."),
        ("-1234567.891", "-1234567.8..."),
        ("0.000125", "0.000125"),
        (Fraction(10**5000, 3), "3.333...e+4999"),
    ],
)
def test_a_decimal_that_is_cut_short_is_marked(number, text):
    assert cut_decimal(Fraction(number), 4) == text


PAIR = 2.000000000000004


@pytest.mark.parametrize(
    ("values", "concept"),
    [
        ([0, 0, 0, PAIR, PAIR, PAIR, 3], "disruption"),
        ([0, 0, 0, 3.000000000000004, 1, 1, 3], "disruption"),
        ([-1e-16, 0, 0, 1, 1, 1, 3], "proportional"),
    ],
)
def test_a_concept_refused_by_a_hair_offers_rounding(values, concept):
    with pytest.raises(exactnuc.InputError, match="try round=") as caught:
        exactnuc.nucleolus(TableGame(values, "size"), concept=concept)
    places = int(re.search(r"round=(\d+)", str(caught.value))[1])
    rounded = exactnuc.load(values, order="size", round=places, notes=lambda note: None)
    assert sum(exactnuc.nucleolus(rounded, concept=concept).payoffs) == 3


def test_an_objection_by_a_hair_offers_rounding():
    noisy = exactnuc.in_core(TableGame([0, 0, 0, PAIR, PAIR, PAIR, 3], "size"), "1, 1, 1")
    assert (noisy.verdict, "try round=9" in noisy.notes[-1]) == ("outside", True)
    hair = Fraction(1, 10**12)
    clean = exactnuc.in_core(TableGame([0, 0, 0, 2, 2, 2, 3], "size"), [1 - hair, 1, 1 + hair])
    assert (clean.verdict, clean.notes) == ("outside", ())
