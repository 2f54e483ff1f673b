"""The diagram of two rules at once."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.diagram import Diagram, ListedLayer, PairLayer, renumber

# Two arcs, and the keys and sort that find them.
_BUILD_BYTES = 64
# Listing pairs is worth it when it is quick anyway, or leaves out nearly all of them.
_ALWAYS_LIST = 4_000_000
_SPARSE_RATIO = 32
# Keeps a pair of node numbers within int64, whatever the memory limit.
_MOST_LISTED = 2**31


def product(
    first: Diagram, second: Diagram, combine: Callable[[Any, Any], Fraction], monitor: Monitor
) -> Diagram:
    """The diagram whose value is `combine` of the values of two diagrams with one order."""
    layers = tuple(
        PairLayer(one, other, (first.sizes[k + 1], second.sizes[k + 1]))
        for k, (one, other) in enumerate(zip(first.layers, second.layers, strict=True))
    )
    leaves = tuple(combine(a, b) for a in first.leaves for b in second.leaves)
    pairs = Diagram(first.order, layers, leaves)
    affordable = min(monitor.max_memory // _BUILD_BYTES, _MOST_LISTED)
    if pairs.n_nodes <= monitor.max_memory:
        affordable = min(affordable, max(_ALWAYS_LIST, pairs.n_nodes // _SPARSE_RATIO))
    listed = _reachable(pairs, affordable) if pairs.n_nodes < 2**62 else None
    if listed is not None:
        return _reduced(pairs, *listed)
    monitor.require(min(pairs.n_nodes, 2 * monitor.max_memory), "the game's diagram")
    return pairs


def _reachable(diagram: Diagram, most: int) -> tuple[list[Array], Array] | None:
    """The arcs and leaves that the root reaches, or None once they look like too many."""
    nodes = np.zeros(1, dtype=np.intp)
    arcs = []
    stored = 0
    for k, layer in enumerate(diagram.layers):
        nodes, positions = renumber(layer.children(nodes), diagram.sizes[k + 1])
        arcs.append(positions)
        stored += nodes.size
        if nodes.size * len(diagram.layers) > most:
            ahead = sum(min(nodes.size, size) for size in diagram.sizes[k + 2 :])
            if stored + ahead > most:
                return None
    return arcs, nodes


def _reduced(diagram: Diagram, arcs: list[Array], reached: Array) -> Diagram:
    """Merge, from the leaves up, the nodes that have the same future."""
    values = [diagram.leaves[leaf] for leaf in reached]
    leaves = tuple(dict.fromkeys(values))
    merged = np.array([leaves.index(value) for value in values])
    width = len(leaves)
    layers = []
    while arcs:
        left_out, joined = merged.take(arcs.pop())
        keys, merged = renumber(left_out * width + joined, width * width)
        layers.append(ListedLayer(np.array(np.divmod(keys, width))))
        width = keys.size
    return Diagram(diagram.order, tuple(reversed(layers)), leaves)
