"""Counting the coalitions at each of the largest deficits, without listing them."""

import numpy as np

from exactnuc._base.arrays import Array, distinct_sorted
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.diagram import renumber
from exactnuc._diagrams.sweep import Sweep, value_bytes

# A count is a list of digits of this many bits, so a sum of under 2**32 of them fits in 64 bits.
_DIGIT_BITS = 32
_MOST_STATES = 2**30


def top_counts(swept: Sweep, floor: int, limit: int, monitor: Monitor) -> list[tuple[int, int]]:
    """The largest `limit` distinct deficits that are `floor` or more, each with its count.

    A state is a node and the gains on the way to it. The sweep says which deficit its best
    completion has, so a state is dropped as soon as that is not among the largest.
    """
    floor = max(floor, -swept.reach)
    if swept.top < floor:
        return []
    diagram = swept.diagram
    held = diagram.n_nodes * value_bytes(swept.reach)
    nodes = np.zeros(1, dtype=np.intp)
    totals = swept.best[0][:1]
    digits = [np.ones(1, dtype=np.uint64)]
    for k, layer in enumerate(diagram.layers):
        state_bytes = 100 + 6 * value_bytes(swept.reach) + 16 * len(digits)
        monitor.require(held + nodes.size * state_bytes, "the states of the count")
        assert nodes.size < _MOST_STATES
        below, width = swept.best[k + 1], diagram.sizes[k + 1]
        children = layer.children(nodes)
        reached = below.take(children)
        reached += totals - swept.best[k].take(nodes)
        reached[1] += swept.gains[k]
        kept = (reached.ravel() >= floor).nonzero()[0]
        totals = reached.take(kept)
        distinct = totals[:1] if totals.min() == totals.max() else distinct_sorted(totals)
        if distinct.size > limit:
            distinct = distinct[-limit:]
            floor = int(distinct[0])
            kept, totals = kept[totals >= floor], totals[totals >= floor]
        assert distinct.size * width < 2**63
        keys = children.take(kept)
        if distinct.size > 1:
            keys += np.searchsorted(distinct, totals) * width
        keys, targets = renumber(keys, distinct.size * width)
        kept[np.searchsorted(kept, nodes.size) :] -= nodes.size
        digits = _gather(digits, kept, targets, keys.size)
        ranks = keys // width
        nodes, totals = keys - ranks * width, distinct.take(ranks)
    counts: dict[int, int] = {}
    for state, total in enumerate(totals.tolist()):
        count = sum(int(digit[state]) << (_DIGIT_BITS * i) for i, digit in enumerate(digits))
        counts[total] = counts.get(total, 0) + count
    return sorted(counts.items(), reverse=True)


def _gather(digits: list[Array], sources: Array, targets: Array, size: int) -> list[Array]:
    """Add each source's count to its target's, carrying from digit to digit."""
    gathered = []
    carry = np.zeros(size, dtype=np.uint64)
    for digit in digits:
        np.add.at(carry, targets, digit.take(sources))
        gathered.append(carry & np.uint64(2**_DIGIT_BITS - 1))
        carry >>= np.uint64(_DIGIT_BITS)
    return [*gathered, carry] if carry.any() else gathered
