"""A game as a layered diagram: each layer decides one player, and a leaf holds the value."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from exactnuc._base.arrays import Array, distinct_sorted


class Layer(ABC):
    """Two arcs from each of `size` nodes to the next layer: arc 0 leaves the player out."""

    size: int

    @abstractmethod
    def children(self, nodes: Array) -> Array:
        """A 2-row array: where each of these nodes leads along arc 0 and along arc 1."""

    @abstractmethod
    def pull(self, arc: int, below: Array) -> Array:
        """A new array with, for every node, the entry of `below` at its child.

        Nodes run along the first axis of `below`; any further axes are carried along.
        """

    def better_arc(self, below: Array, gain: Array, out: Array) -> None:
        """Fill `out` with each node's larger child entry, once `gain` is added along arc 1."""
        np.add(self.pull(1, below), gain, out=out)
        np.maximum(self.pull(0, below), out, out=out)


class ListedLayer(Layer):
    """A layer that stores its arcs."""

    def __init__(self, arcs: Array) -> None:
        self.arcs = arcs
        self.size = arcs.shape[1]
        self._by_arc = (arcs[0], arcs[1])

    def children(self, nodes: Array) -> Array:
        return self.arcs.take(nodes, axis=1)

    def pull(self, arc: int, below: Array) -> Array:
        pulled: Array = below.take(self._by_arc[arc], axis=0)
        return pulled


class ShiftLayer(Layer):
    """A layer whose nodes are consecutive weights, so an arc is a shift, clipped at the ends."""

    def __init__(self, size: int, size_below: int, shifts: tuple[int, int]) -> None:
        self.size = size
        self._last = size_below - 1
        # Any shift past an end has the same effect, and this keeps it a machine integer.
        self._shifts = [max(-size, min(shift, size_below)) for shift in shifts]

    def children(self, nodes: Array) -> Array:
        shifted: Array = nodes + np.array(self._shifts)[:, None]
        np.minimum(np.maximum(shifted, 0, out=shifted), self._last, out=shifted)
        return shifted

    def pull(self, arc: int, below: Array) -> Array:
        pulled = np.empty((self.size, *below.shape[1:]), dtype=below.dtype)
        for nodes, entries in self._stretches(arc, below):
            pulled[nodes] = entries
        return pulled

    def better_arc(self, below: Array, gain: Array, out: Array) -> None:
        # Straight from slices: copies would double the traffic to memory.
        for nodes, entries in self._stretches(1, below):
            np.add(entries, gain, out=out[nodes])
        for nodes, entries in self._stretches(0, below):
            np.maximum(entries, out[nodes], out=out[nodes])

    def _stretches(self, arc: int, below: Array) -> list[tuple[slice, Array]]:
        """The nodes clipped at the low end, shifted, and clipped at the high end."""
        shift = self._shifts[arc]
        start = max(0, -shift)
        stop = max(start, min(self.size, self._last + 1 - shift))
        return [
            (slice(start), below[:1]),
            (slice(start, stop), below[start + shift : stop + shift]),
            (slice(stop, None), below[-1:]),
        ]


class PairLayer(Layer):
    """Every pair of nodes of two layers, with no arcs stored."""

    def __init__(self, first: Layer, second: Layer, sizes_below: tuple[int, int]) -> None:
        self.size = first.size * second.size
        self._first = first
        self._second = second
        self._sizes_below = sizes_below

    def children(self, nodes: Array) -> Array:
        first, second = np.divmod(nodes, self._second.size)
        pairs: Array = self._first.children(first) * self._sizes_below[1]
        pairs += self._second.children(second)
        return pairs

    def pull(self, arc: int, below: Array) -> Array:
        rest = below.shape[1:]
        grid = self._first.pull(arc, below.reshape(*self._sizes_below, *rest))
        grid = self._second.pull(arc, grid.swapaxes(0, 1)).swapaxes(0, 1)
        return grid.reshape(self.size, *rest)


@dataclass(frozen=True, eq=False)
class Diagram:
    """Layer k decides player order[k]. A path from the root, node 0 of layer 0, is a coalition.

    A leaf of None ends the paths that pruning has cut off.
    """

    order: tuple[int, ...]
    layers: tuple[Layer, ...]
    leaves: tuple[Fraction | None, ...]

    @cached_property
    def sizes(self) -> list[int]:
        """The number of nodes in each layer, and then of leaves."""
        return [*(layer.size for layer in self.layers), len(self.leaves)]

    @cached_property
    def n_nodes(self) -> int:
        return sum(self.sizes)


def renumber(keys: Array, bound: int) -> tuple[Array, Array]:
    """The distinct keys, all from 0 to bound - 1, in order, and each key's position among them."""
    if bound > 8 * keys.size + 1024:
        distinct = distinct_sorted(keys.ravel())
        return distinct, distinct.searchsorted(keys)
    seen = np.zeros(bound, dtype=bool)
    seen[keys] = True
    distinct = seen.nonzero()[0]
    position = np.empty(bound, dtype=np.intp)
    position[distinct] = np.arange(distinct.size)
    return distinct, position.take(keys)
