"""Bankruptcy and airport games against their closed forms."""

import random
from fractions import Fraction

import pytest

import exactnuc


def equal_awards(amount, caps):
    """Everyone gets the same, up to their cap."""
    awards = [None] * len(caps)
    for served, i in enumerate(sorted(range(len(caps)), key=caps.__getitem__)):
        awards[i] = min(caps[i], Fraction(amount) / (len(caps) - served))
        amount -= awards[i]
    return awards


def talmud(estate, claims):
    """Aumann and Maschler (1985)."""
    halves = [Fraction(claim) / 2 for claim in claims]
    if estate <= sum(halves):
        return tuple(equal_awards(estate, halves))
    losses = equal_awards(sum(claims) - estate, halves)
    return tuple(claim - loss for claim, loss in zip(claims, losses, strict=True))


def littlechild(costs):
    """Littlechild (1974): the group that can pay least each, counting one more head, goes first."""
    order = sorted(range(len(costs)), key=costs.__getitem__)
    shares = []
    while len(shares) < len(costs) - 1:
        paid, done = sum(shares), len(shares)
        share, end = min(
            (Fraction(costs[order[k]] - paid) / (k - done + 2), k)
            for k in range(done, len(costs) - 1)
        )
        shares += [share] * (end - done + 1)
    shares.append(max(costs) - sum(shares))
    return tuple(shares[order.index(i)] for i in range(len(costs)))


@pytest.mark.parametrize(("top", "percent"), [(20, 50), (1000, 15), (1000, 80), (10**11, 45)])
def test_a_hundred_claimants(top, percent):
    rng = random.Random(top + percent)
    claims = [Fraction(rng.randint(0, top), 100) for _ in range(100)]
    estate = sum(claims) * percent / 100
    result = exactnuc.nucleolus(exactnuc.BankruptcyGame(estate, claims))
    assert result.payoffs == talmud(estate, claims)
    exactnuc.check(result.certificate())


@pytest.mark.parametrize(
    "costs",
    [
        random.Random(1).choices(range(1, 12), k=100),
        random.Random(2).choices(range(10**9), k=100),
        [k**3 for k in range(100)],
    ],
)
def test_a_hundred_aircraft(costs):
    result = exactnuc.nucleolus(exactnuc.AirportGame(costs))
    assert result.payoffs == littlechild(costs)
    exactnuc.check(result.certificate())
