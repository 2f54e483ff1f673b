"""Sweeps from the leaves up, which give every node the largest deficit still open to it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exactnuc._base.arrays import Array, bytes_each, magnitude, narrowest_dtype
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.diagram import Diagram

# With |deficit| <= reach, "no such path" starts at -3 * reach - 1 and drifts by at most reach.
# So it stays below every true value, and sums and differences stay within this many reaches.
_HEADROOM = 8


@dataclass(frozen=True, eq=False)
class Sweep:
    """The best completions under one payoff vector, as integers over one denominator.

    `gains[k]` is minus the payoff of layer k's player, and `best[k][node]` is the largest leaf
    value plus gains on a path down from that node. A true deficit is at least `-reach`.
    """

    diagram: Diagram
    gains: Array
    reach: int
    best: list[Array]

    @property
    def top(self) -> int:
        return int(self.best[0][0])


@dataclass(frozen=True, eq=False)
class LabelledSweep(Sweep):
    """Adds the label of each best completion, and the best completion with another label."""

    steps: Array
    label: list[Array]
    second: list[Array]


def reach_of(payoffs: Sequence[int], leaves: Sequence[int | None]) -> int:
    """A bound on the absolute value of any deficit, whole or partial."""
    return sum(map(abs, payoffs)) + max(abs(leaf or 0) for leaf in leaves) + 1


def value_bytes(reach: int) -> int:
    return bytes_each(_HEADROOM * reach)


def needs_wide_integers(reach: int) -> bool:
    return narrowest_dtype(_HEADROOM * reach).hasobject


def _require(diagram: Diagram, node_bytes: int, monitor: Monitor) -> None:
    nodes = diagram.n_nodes + 3 * max(diagram.sizes)
    monitor.require(nodes * node_bytes, f"a sweep over the diagram's {diagram.n_nodes:,} nodes")


def _start(
    diagram: Diagram, payoffs: Sequence[int], leaves: Sequence[int | None], reach: int
) -> tuple[Array, Array]:
    dtype = narrowest_dtype(_HEADROOM * reach)
    gains = np.array([[-payoffs[player]] for player in diagram.order], dtype=dtype)
    return gains, np.array([-3 * reach - 1 if v is None else v for v in leaves], dtype=dtype)


def sweep(
    diagram: Diagram, payoffs: Sequence[int], leaves: Sequence[int | None], monitor: Monitor
) -> Sweep:
    """`leaves` holds the diagram's leaf values in the same units as `payoffs`."""
    reach = reach_of(payoffs, leaves)
    _require(diagram, value_bytes(reach), monitor)
    gains, below = _start(diagram, payoffs, leaves, reach)
    best = [below]
    # One block for all layers, which the system can back with far fewer pages.
    free = np.empty(diagram.n_nodes, dtype=below.dtype)
    for layer, gain in zip(diagram.layers[::-1], gains[::-1], strict=True):
        here, free = free[: layer.size], free[layer.size :]
        layer.better_arc(best[-1], gain, here)
        best.append(here)
    return Sweep(diagram, gains, reach, best[::-1])


def labelled_sweep(
    diagram: Diagram,
    payoffs: Sequence[int],
    leaves: Sequence[int | None],
    labels: Array,
    monitor: Monitor,
) -> LabelledSweep:
    """A path's label is the sum of its players' labels, in their dtype, so unsigned ones wrap.

    Of the best completion and the best with another label, one gives a path a non-zero label
    (Pashkovich, arXiv:1810.02670).
    """
    reach = reach_of(payoffs, leaves)
    each = (
        bytes_each(magnitude(labels) * len(labels)) if labels.dtype.hasobject else labels.itemsize
    )
    _require(diagram, 2 * value_bytes(reach) + each, monitor)
    gains, leaf_values = _start(diagram, payoffs, leaves, reach)
    steps = labels[list(diagram.order), None]
    best = [leaf_values]
    label = [np.zeros(len(leaves), dtype=labels.dtype)]
    second = [np.full(len(leaves), -3 * reach - 1, dtype=gains.dtype)]
    for layer, gain, step in zip(diagram.layers[::-1], gains[::-1], steps[::-1], strict=True):
        best_out, best_in = layer.pull(0, best[-1]), layer.pull(1, best[-1])
        label_out, label_in = layer.pull(0, label[-1]), layer.pull(1, label[-1])
        runner_up = layer.pull(1, second[-1])
        best_in += gain
        label_in += step
        runner_up += gain
        np.maximum(runner_up, layer.pull(0, second[-1]), out=runner_up)
        # Where the arcs' best labels differ, the worse of those two paths is a candidate too.
        worse = np.where(label_in != label_out, np.minimum(best_in, best_out), runner_up)
        second.append(np.maximum(runner_up, worse, out=worse))
        label.append(np.where(best_in > best_out, label_in, label_out))
        best.append(np.maximum(best_in, best_out, out=best_in))
    return LabelledSweep(diagram, gains, reach, best[::-1], steps, label[::-1], second[::-1])
