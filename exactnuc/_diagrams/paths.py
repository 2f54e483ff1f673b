"""Many of the worst coalitions from one sweep, by a beam that the sweep steers exactly."""

from dataclasses import dataclass

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.draws import Draws
from exactnuc._diagrams.sweep import LabelledSweep, Sweep


@dataclass(frozen=True, eq=False)
class Paths:
    """Coalitions, worst first: a row of `members` each, with its leaf."""

    members: Array
    leaves: Array


def worst_paths(
    swept: Sweep, count: int, floor: int, twins: Array, draws: Draws, grain_bits: int = 0
) -> Paths:
    """Up to `count` paths of the largest deficits, all at `floor` or above.

    After a labelled sweep, only paths with a non-zero label count. `twins` has a key for each
    player, shared by symmetric players, and paths that only swap those are given once. Deficits
    are ranked without their last `grain_bits` bits, and ties are broken at random so that the
    paths differ widely. With no bits dropped, the first path has exactly the largest deficit.
    """
    diagram = swept.diagram
    floor = max(floor, -swept.reach)
    labelled = swept if isinstance(swept, LabelledSweep) else None
    keys = twins[list(diagram.order)]
    repeats = np.concatenate([[False], keys[1:] == keys[:-1]]).tolist()
    any_twins = any(repeats)
    coins = draws.bits((len(keys), count))
    gains = _by_arc(swept.gains)
    steps = _by_arc(labelled.steps) if labelled else gains
    marks = _by_arc(keys[:, None])
    nodes = np.zeros(1, dtype=np.intp)
    paid, label, mark = (np.zeros(1, dtype=array.dtype) for array in (gains, steps, marks))
    trail = []
    for k, layer in enumerate(diagram.layers):
        children = layer.children(nodes)
        paid = paid + gains[k]
        ahead = swept.best[k + 1].take(children)
        if labelled:
            label = label + steps[k]
            settled = label == -labelled.label[k + 1].take(children)
            ahead = np.where(settled, labelled.second[k + 1].take(children), ahead)
        ahead += paid
        kept = (ahead.ravel() >= floor).nonzero()[0]
        if any_twins:
            mark = (mark + marks[k]).ravel()
        if kept.size > (1 if repeats[k] else count):
            kept = kept[_ranking(ahead, coins[k], grain_bits).take(kept).argsort(kind="stable")]
            if repeats[k]:
                kept = kept[np.sort(np.unique(mark.take(kept), return_index=True)[1])]
            kept = kept[:count]
        trail.append((kept, nodes.size))
        nodes, paid = children.take(kept), paid.take(kept)
        if labelled:
            label = label.take(kept)
        if any_twins:
            mark = mark.take(kept)
    deficits = paid + swept.best[-1].take(nodes)
    ranked = (-deficits).argsort(kind="stable")
    members = np.empty((len(keys), nodes.size), dtype=bool)
    position = ranked
    for player, (kept, parents) in zip(diagram.order[::-1], trail[::-1], strict=True):
        members[player], position = np.divmod(kept.take(position), max(parents, 1))
    return Paths(members.T, nodes[ranked])


def _by_arc(column: Array) -> Array:
    """For each layer, a column of what its two arcs add: nothing, and the given entry."""
    return np.stack([np.zeros_like(column), column], axis=1)


def _ranking(deficits: Array, coins: Array, grain_bits: int) -> Array:
    """Sort keys. When a node's two arcs tie, one waits until every other node has had a turn."""
    loss: Array = (deficits.max() - deficits) >> grain_bits
    tied = loss[0] == loss[1]
    heads = coins[: tied.size]
    # A sweep's headroom covers twice the difference of two true deficits; others are not kept.
    loss <<= 1
    loss[0] += tied & heads
    loss[1] += tied > heads
    return loss.ravel()
