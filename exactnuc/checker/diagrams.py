"""Building layered diagrams (Lemmas 6 and 7)."""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from gmpy2 import mpq

from .exact import Array, distinct, integer_type, runs
from .limits import MAX_WIDTH, Budget, at_most

# arcs[k][0, u] and arcs[k][1, u] are the nodes that follow node u of layer k when the layer's
# player stays out and joins. In a voting game, each layer starts with a node that has won and ends
# with one that has lost, and the root lies between them.
Arcs = list[Array]
WHAT = "the game's diagram"


@dataclass(frozen=True)
class Diagram:
    """Each coalition is one path from the root, and the leaf at its end holds its value."""

    order: list[int]
    arcs: Arcs
    root: int
    leaves: list[mpq]


def weighted_arcs(weights: list[int], quota: int, budget: Budget) -> Arcs:
    """A node is the weight still needed, rounded up to the next need that its layer lists."""
    n = len(weights)
    before = [0, *accumulate(weights)]
    kind, size = integer_type(before[n] + 1)  # Needs, sums and weights are at most the total.
    held = budget.held
    # Early layers list the needs that can arise, and late ones the sums that the remaining players
    # can make. Growing the narrower side makes the two meet in the middle.
    needs: dict[int, Array] = {0: np.array([0, quota], kind), n: np.array([0], kind)}
    early, late = 0, n
    while late - early > 1:
        budget.progress(f"building the diagram, layer {len(needs)} of {n}")
        width = min(len(needs[early]), len(needs[late]))
        budget.fit(width * (size + 8) * (late - early + 8), WHAT)
        if len(needs[early]) == width:
            found = np.concatenate((np.maximum(needs[early] - weights[early], 0), needs[early]))
            k = early = early + 1
            found = found[found <= before[n] - before[k]]
        else:
            found = np.concatenate((needs[late], needs[late] + weights[late - 1]))
            k = late = late - 1
            found = np.minimum(found[(found >= quota - before[k]) | (found == 0)], quota)
        needs[k] = distinct(found)
        at_most(len(needs[k]), MAX_WIDTH, "nodes in a layer")
        budget.hold(len(needs[k]) * max(size, 8), WHAT)
    arcs = []
    for k in range(n):
        here, following = needs.pop(k), needs[k + 1]
        layer = np.full((2, len(here) + 1), len(following), np.int32)
        layer[0, :-1] = following.searchsorted(here)
        layer[1, :-1] = following.searchsorted(here - weights[k])
        arcs.append(layer)
    budget.held = held + sum(layer.nbytes for layer in arcs)
    return arcs


def product(left: Arcs, right: Arcs, kind: str, budget: Budget) -> Arcs:
    """A node is a pair of nodes, until one of them settles the outcome."""
    arcs = []
    a = b = np.arange(3)
    for k in range(len(left)):
        budget.progress(f"combining rules, layer {k + 1} of {len(left)}")
        at_most(len(a), MAX_WIDTH, "nodes in a layer")
        budget.hold(8 * len(a), WHAT)
        budget.fit(160 * len(a), WHAT)
        a, b = left[k].take(a, axis=1).ravel(), right[k].take(b, axis=1).ravel()
        lost_a, lost_b = int(a[-1]), int(b[-1])
        pairs = a.astype(np.int64) * (lost_b + 1) + b  # Two int32 indices fit in an int64.
        if kind == "all":
            pairs[(a == lost_a) | (b == lost_b)] = pairs[-1]
        else:
            pairs[(a == 0) | (b == 0)] = 0
        nodes, chosen = renumber(pairs)
        arcs.append(nodes.reshape(2, -1))
        a, b = np.divmod(pairs[chosen], lost_b + 1)
    return arcs


def merge_equal_nodes(arcs: Arcs) -> None:
    """From the leaves up, merge the nodes that have the same two successors."""
    nodes = np.arange(2, dtype=np.int32)
    for k in reversed(range(len(arcs))):
        layer = nodes[arcs[k]]
        nodes, chosen = renumber(layer[0].astype(np.int64) * len(nodes) + layer[1])
        arcs[k] = layer.take(chosen, axis=1)


def renumber(keys: Array) -> tuple[Array, Array]:
    """Return each key's rank among the distinct keys, and one position for each rank."""
    order, first = runs(keys)
    ranks = np.empty(len(keys), np.int32)
    ranks[order] = first.cumsum() - 1
    return ranks, order[first]
