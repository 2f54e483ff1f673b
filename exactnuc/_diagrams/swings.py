"""Counting, by size, the coalitions that a player turns from losing to winning.

A node's counts by size are a polynomial, packed into one integer with a slot for each size. A
player who joins shifts it by a slot, and one product joins every prefix to every completion.
"""

from collections.abc import Collection

import numpy as np
from gmpy2 import mpz, unpack

from exactnuc._base.arrays import Array
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.diagram import Diagram

_STAGE = "counting the power indices"
# An array entry, the object that it points to, and the allocator's share.
_INTEGER_BYTES = 96


def swing_counts(
    diagram: Diagram, players: Collection[int], monitor: Monitor
) -> dict[int, list[int]]:
    """For each of these players, their swings among the coalitions of 0, 1, ... other players."""
    n = len(diagram.layers)
    # No count reaches 2**n, so no slot overflows into the next.
    slot = n + 1
    wanted = {k for k, player in enumerate(diagram.order) if player in players}
    monitor.require(_bytes_needed(diagram, wanted, slot), _STAGE)
    turned = _turned_completions(diagram, wanted, slot, monitor)
    swings = {}
    prefixes = np.full(1, mpz(1), dtype=object)
    for k, layer in enumerate(diagram.layers):
        monitor.report(f"{_STAGE}, step {n + k + 1} of {2 * n}")
        if k in wanted:
            packed = sum((a * b for a, b in zip(prefixes, turned.pop(k), strict=True)), mpz(0))
            counts = [int(count) for count in unpack(packed, slot)]
            swings[diagram.order[k]] = counts + [0] * (n - len(counts))
        if not turned:
            break
        left_out, joined = layer.children(np.arange(layer.size))
        below = np.full(diagram.sizes[k + 1], mpz(0), dtype=object)
        np.add.at(below, left_out, prefixes)
        np.add.at(below, joined, prefixes << slot)
        prefixes = below
    return swings


def _turned_completions(
    diagram: Diagram, wanted: set[int], slot: int, monitor: Monitor
) -> dict[int, Array]:
    """For each node of the wanted layers, the completions that win only if its player joins."""
    n = len(diagram.layers)
    turned = {}
    winning = np.array([mpz(int(leaf == 1)) for leaf in diagram.leaves], dtype=object)
    for k in reversed(range(n)):
        monitor.report(f"{_STAGE}, step {n - k} of {2 * n}")
        left_out, joined = (diagram.layers[k].pull(arc, winning) for arc in (0, 1))
        if k in wanted:
            # A voting game is monotone, so no slot borrows.
            turned[k] = joined - left_out
        winning = left_out + (joined << slot)
    return turned


def _bytes_needed(diagram: Diagram, wanted: set[int], slot: int) -> int:
    n = len(diagram.layers)

    def layer_bytes(k: int, slots: int) -> int:
        return diagram.sizes[k] * (_INTEGER_BYTES + slots * slot // 8)

    kept = sum(layer_bytes(k, n - k) for k in wanted)
    widest = max(layer_bytes(k, max(k, n - k) + 1) for k in range(n + 1))
    return kept + 4 * widest
