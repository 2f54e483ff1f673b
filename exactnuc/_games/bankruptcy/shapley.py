"""The Shapley value of a bankruptcy game: claims are paid in a random order while money lasts."""

import math
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

import numpy as np

from exactnuc._base.arrays import Array, bytes_each, exact_dtype, subset_sums
from exactnuc._base.errors import LimitError
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.knapsack import marginal_sums, over_orders

_STAGE = "computing the Shapley value"
# A subset of one half has a handful of Python integers, in arrays and their working copies.
_INTEGERS_EACH = 12


def random_arrival(estate: int, claims: Sequence[int], monitor: Monitor) -> list[Fraction]:
    n, shortfall = len(claims), sum(claims) - estate
    if shortfall < estate:
        # The losses are shared by the same rule.
        losses = random_arrival(shortfall, claims, monitor)
        return [claim - loss for claim, loss in zip(claims, losses, strict=True)]
    if estate == 0:
        return [Fraction(0)] * n
    unit = math.gcd(estate, *claims)
    estate, claims = estate // unit, [claim // unit for claim in claims]
    if estate.bit_length() <= n // 2 + 2:
        with suppress(LimitError):
            sums = marginal_sums(
                claims, estate, ramp=True, by_size=True, monitor=monitor, stage=_STAGE
            )
            shares = {claim: unit * over_orders(by_size, n) for claim, by_size in sums.items()}
            return [shares[claim] for claim in claims]
    return [unit * share for share in _by_halves(estate, claims, monitor)]


def _by_halves(estate: int, claims: Sequence[int], monitor: Monitor) -> list[Fraction]:
    """For claims of any size, from the subsets of each half of the players.

    Up to a constant, each member of S ≠ N gives up the estate that S leaves unclaimed, over
    (n - 1)·C(n - 2, |S| - 1).
    """
    n, middle = len(claims), len(claims) // 2
    monitor.require(_INTEGERS_EACH * bytes_each(sum(claims) << 64 + n) << n - middle, _STAGE)
    divisors = [(n - 1) * math.comb(n - 2, size - 1) for size in range(1, n)]
    common = math.lcm(*divisors)
    factors = np.array([0, *(common // divisor for divisor in divisors), 0], dtype=object)
    halves = claims[:middle], claims[middle:]
    parts = []
    for own, others in (halves, halves[::-1]):
        left = _unclaimed(estate, own, others, factors, monitor)
        parts += [-left.reshape(-1, 2, 1 << i)[:, 1].sum() for i in range(len(own))]
    constant = Fraction(estate * common - sum(parts), n)
    return [(part + constant) / common for part in parts]


def _unclaimed(
    estate: int, own: Sequence[int], others: Sequence[int], factors: Array, monitor: Monitor
) -> Array:
    """For each subset of `own`, what it leaves with each subset of `others`, times the factors."""
    dtype = exact_dtype(sum([*own, *others]) << len(others))
    rest, claimed = estate - subset_sums(own, dtype), subset_sums(others, dtype)
    own_sizes, sizes = (subset_sums([1] * len(half), np.dtype(int)) for half in (own, others))
    total = np.zeros(len(rest), dtype=object)
    for size in range(len(others) + 1):
        monitor.report(_STAGE)
        ordered = np.sort(claimed[sizes == size])
        below = np.searchsorted(ordered, rest)
        running = np.concatenate([np.zeros(1, dtype), np.cumsum(ordered)])
        total += (rest * below - running[below]) * factors[own_sizes + size]
    return total
