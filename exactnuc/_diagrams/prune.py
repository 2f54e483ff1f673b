"""Cutting a diagram down to the paths of high deficit."""

import numpy as np

from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.diagram import Diagram, ListedLayer, renumber
from exactnuc._diagrams.sweep import Sweep
from exactnuc._diagrams.weighted import LISTED_NODE_BYTES


def pruned(swept: Sweep, floor: int, monitor: Monitor) -> Diagram:
    """The arcs that lie on a path of deficit `floor` or more.

    Every other arc leads to a dead node, last in its layer, and on to a leaf of None. Paths of
    lower deficit may remain, and they keep their true values.
    """
    diagram = swept.diagram
    floor = max(-swept.reach, min(floor, swept.reach))
    nodes = np.zeros(1, dtype=np.intp)
    gained = np.zeros(1, dtype=swept.gains.dtype)
    layers = []
    stored = 0
    for k, layer in enumerate(diagram.layers):
        stored += nodes.size
        monitor.require((stored + 8 * nodes.size) * LISTED_NODE_BYTES, "the diagram's worst paths")
        children = layer.children(nodes)
        arriving = np.stack([gained, gained + swept.gains[k]])
        alive = arriving + swept.best[k + 1].take(children) >= floor
        nodes, positions = renumber(children[alive], diagram.sizes[k + 1])
        gained = np.full(nodes.size, -swept.reach, dtype=gained.dtype)
        np.maximum.at(gained, positions, arriving[alive])
        arcs = np.full((2, alive.shape[1] + 1), nodes.size)
        arcs[:, :-1][alive] = positions
        layers.append(ListedLayer(arcs))
    leaves = (*(diagram.leaves[leaf] for leaf in nodes), None)
    return Diagram(diagram.order, tuple(layers), leaves)
