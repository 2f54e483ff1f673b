"""What each player adds to a value that depends on a coalition's weight alone.

One table counts all coalitions by size and weight: it is the product of (1 + y·x^w) over the
players. Dividing by one factor, an alternating sum, takes that player out again, so no diagram is
kept. The counts are held modulo primes, whose product is above any that can occur.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from math import comb

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.errors import LimitError
from exactnuc._base.monitor import Monitor
from exactnuc._base.spelling import option

# Residues start below 2**31 and at most double with each player, so int64 holds this many turns.
_TURNS = 31
# A row's running sum of residues must fit too.
_WIDEST = 2**31
# The memory limit bounds the work too: at its default, to a minute or so.
_ADDITIONS_A_BYTE = 14
_BLOCK = 2**16


def marginal_sums(
    weights: Sequence[int], limit: int, *, ramp: bool, by_size: bool, monitor: Monitor, stage: str
) -> dict[int, list[int]]:
    """For each weight, what such a player adds in all to the coalitions of 0, 1, ... others.

    A coalition is worth 1 if its weight reaches `limit`, or with `ramp`, its weight up to `limit`.
    Without `by_size` each list has one entry, for all sizes together.
    """
    light = sorted(weight for weight in weights if weight < limit)
    totals = list(accumulate(light))
    rows = 1 + by_size * sum(total < limit for total in totals)
    bits = len(weights) + ramp * limit.bit_length()
    monitor.require(8 * (rows + 3) * limit, stage)
    additions = sum(min(k, rows) * min(total, limit) for k, total in enumerate(totals, 1))
    work = (additions + rows * limit) * (bits // 30 + 1)
    if limit > _WIDEST or work > _ADDITIONS_A_BYTE * monitor.max_memory:
        raise LimitError(
            f"{stage} would take too long; a larger {option('max_memory')} allows more"
        )
    sums = {weight: np.zeros(rows, dtype=object) for weight in weights}
    table, product = np.empty((rows, limit), dtype=np.int64), 1
    for prime in _primes(bits):
        label = f"{stage}, {100 * product.bit_length() // (bits + 1)}% done"
        _count(table, light, by_size, prime, monitor, label)
        for row in [*table] * (1 + ramp):
            np.cumsum(row, out=row)
            row %= prime
        inverse = pow(product, -1, prime)
        for weight, known in sums.items():
            residues = _without(table, weight, by_size).astype(object)
            known += product * ((residues - known) * inverse % prime)
        product *= prime
    return {weight: known.tolist() for weight, known in sums.items()}


def over_orders(by_size: Sequence[int], n: int) -> Fraction:
    """What a player adds on average over all orders of arrival, from the sums by size."""
    return sum((Fraction(c, n * comb(n - 1, s)) for s, c in enumerate(by_size) if c), Fraction(0))


def _primes(bits: int) -> Iterator[int]:
    """Primes just above 2**30, enough for their product to pass 2**bits."""
    from gmpy2 import next_prime

    prime = 2**30
    for _ in range(bits // 30 + 1):
        prime = int(next_prime(prime))
        yield prime


def _count(
    table: Array, light: list[int], by_size: bool, prime: int, monitor: Monitor, stage: str
) -> None:
    """Fill in the number of coalitions of each size and each weight below the limit."""
    rows, limit = table.shape
    table.fill(0)
    table[0, 0] = 1
    reach = 1
    for k, weight in enumerate(light, 1):
        monitor.report(stage)
        reach = min(reach + weight, limit)
        # NumPy copies a source that overlaps its target, so a few rows move at a time.
        block = max(1, _BLOCK // reach)
        for high in range(min(k, rows - by_size), 0, -block):
            low = max(0, high - block)
            table[low + by_size : high + by_size, weight:reach] += table[low:high, : reach - weight]
        if k % _TURNS == 0 or k == len(light):
            table[: k + 1, :reach] %= prime


def _without(table: Array, weight: int, by_size: bool) -> Array:
    """From the running sums, what one player of this weight adds to the others' coalitions."""
    rows, limit = table.shape
    added = np.zeros(rows, dtype=np.int64)
    if weight == 0:
        return added
    reached = table[:, :: -min(weight, limit)]
    if by_size:
        reached = reached[:, : rows + 1]
    terms: Array = -np.diff(reached, axis=1, append=0)
    terms[:, 1::2] *= -1
    if not by_size:
        return np.array([terms.sum()])
    for k in range(min(rows, terms.shape[1])):
        added[k:] += terms[: rows - k, k]
    return added
