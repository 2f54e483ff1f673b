"""Counting, by size, the coalitions that a player turns from losing to winning.

A node's counts by size are a polynomial, packed into one integer with a slot for each size. A
player who joins shifts it by a slot, and one product joins every prefix to every completion.
"""

import math
from collections.abc import Collection, Iterator

import numpy as np
from gmpy2 import mpz, unpack

from exactnuc._base.arrays import Array
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.diagram import Diagram

STAGE = "counting the power indices"
# An array entry, the object that it points to, and the allocator's share.
_INTEGER_BYTES = 96


def swing_counts(
    diagram: Diagram, players: Collection[int], by_size: bool, monitor: Monitor
) -> dict[int, list[int]]:
    """For each of these players, their swings among the coalitions of 0, 1, ... other players.

    Without `by_size` each list has one entry, for all sizes together.
    """
    n = len(diagram.layers)
    # No count reaches 2**n, so no slot overflows into the next.
    slot = n + 1 if by_size else 0
    wanted = [k for k, player in enumerate(diagram.order) if player in players]
    length = math.isqrt(len(wanted))
    runs = [wanted[start : start + length] for start in range(0, len(wanted), length)]
    monitor.require(_bytes_needed(diagram, runs, slot), STAGE)
    swings = {}
    prefixes, depth = np.full(1, mpz(1), dtype=object), 0
    for k, turned in _turned_completions(diagram, runs, slot, monitor):
        for above in range(depth, k):
            monitor.report(f"{STAGE}, going down layer {above + 1} of {n}")
            prefixes = _step_down(diagram, above, prefixes, slot)
        depth = k
        packed = sum((a * b for a, b in zip(prefixes, turned, strict=True)), mpz(0))
        counts = unpack(packed, slot) if by_size else [packed]
        swings[diagram.order[k]] = [int(count) for count in counts]
    return swings


def _turned_completions(
    diagram: Diagram, runs: list[list[int]], slot: int, monitor: Monitor
) -> Iterator[tuple[int, Array]]:
    """From the top, each wanted layer's completions that win only if its player joins.

    They are counted from the leaves up. To keep them all would take too much memory, so a first
    pass keeps the layer below each run, and a run is counted again when its turn comes.
    """
    n = len(diagram.layers)
    winning = np.array([mpz(int(leaf == 1)) for leaf in diagram.leaves], dtype=object)
    checkpoints, depth = [], n
    for run in reversed(runs):
        for k in reversed(range(run[-1] + 1, depth)):
            monitor.report(f"{STAGE}, going up layer {k + 1} of {n}")
            winning = _step_up(diagram, k, winning, slot)
        checkpoints.append(winning)
        depth = run[-1] + 1
    for run in runs:
        winning, turned = checkpoints.pop(), []
        for k in reversed(range(run[0], run[-1] + 1)):
            layer = diagram.layers[k]
            if k in run:
                # A voting game is monotone, so no slot borrows.
                turned.append(layer.pull(1, winning) - layer.pull(0, winning))
            if k > run[0]:
                winning = _step_up(diagram, k, winning, slot)
        for k in run:
            yield k, turned.pop()


def _step_up(diagram: Diagram, k: int, below: Array, slot: int) -> Array:
    """The winning completions from each node of layer k."""
    layer = diagram.layers[k]
    winning: Array = layer.pull(0, below) + (layer.pull(1, below) << slot)
    return winning


def _step_down(diagram: Diagram, k: int, prefixes: Array, slot: int) -> Array:
    """The ways to reach each node of layer k + 1."""
    left_out, joined = diagram.layers[k].children(np.arange(diagram.sizes[k]))
    below = np.full(diagram.sizes[k + 1], mpz(0), dtype=object)
    np.add.at(below, left_out, prefixes)
    np.add.at(below, joined, prefixes << slot)
    return below


def _bytes_needed(diagram: Diagram, runs: list[list[int]], slot: int) -> int:
    n = len(diagram.layers)

    def layer_bytes(k: int, slots: int) -> int:
        return diagram.sizes[k] * (_INTEGER_BYTES + slots * max(slot, 1) // 8)

    checkpoints = sum(layer_bytes(run[-1] + 1, n - run[-1]) for run in runs)
    longest_run = max(sum(layer_bytes(k, n - k) for k in run) for run in runs)
    widest = max(layer_bytes(k, max(k, n - k) + 1) for k in range(n + 1))
    return checkpoints + longest_run + 5 * widest
