"""The diagram of one weighted rule. A node is the weight that a coalition still needs."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

import numpy as np

from exactnuc._base.arrays import Array, bytes_each, distinct_sorted, exact_dtype
from exactnuc._base.monitor import Monitor
from exactnuc._diagrams.diagram import Diagram, Layer, ListedLayer, ShiftLayer

# Two stored arcs and one swept value.
LISTED_NODE_BYTES = 24
# A shift costs about an eighth of a stored arc, so it pays once that share of weights occurs.
_DENSE_RATIO = 8
# Below this width the cost is in NumPy's calls, of which stored arcs need the fewest.
_NARROW = 512


def weighted_diagram(
    weights: Sequence[int], quota: int, order: tuple[int, ...], monitor: Monitor
) -> Diagram:
    """Leaves are (1, 0): need 0 has won, and a need above all that is left has lost."""
    ordered = [weights[player] for player in order]
    total = sum(ordered)
    windows = [
        (max(0, quota - before), min(quota, total - before + 1))
        for before in accumulate(ordered, initial=0)
    ]
    needs = _needs(ordered, windows, monitor)
    layers: list[Layer] = []
    for k, weight in enumerate(ordered):
        layers.append(_layer(weight, windows[k], needs[k], windows[k + 1], needs[k + 1]))
        needs[k] = None
    return Diagram(order, tuple(layers), (Fraction(1), Fraction(0)))


def _needs(
    weights: list[int], windows: list[tuple[int, int]], monitor: Monitor
) -> list[Array | None]:
    """Each layer's needs in order, or None where it holds every need in its window.

    Near the root these are the needs that occur. Near the leaves they are the subset sums of the
    players left, since needs with no such sum between them have the same future. The narrower
    side grows until the two meet, or until both fill their windows.
    """
    bound = 2 * sum(weights) + 2
    dtype = exact_dtype(bound)
    node_bytes = LISTED_NODE_BYTES + 2 * max(8, bytes_each(bound))
    top, bottom = 0, len(weights)
    upper, lower = np.array(windows[top][:1], dtype=dtype), np.array([0, 1], dtype=dtype)
    needs: list[Array | None] = [None] * (bottom + 1)
    needs[top], needs[bottom] = upper, lower
    widths = [high - low + 1 for low, high in windows]
    if max(widths) <= _NARROW:
        return needs
    stored = 0
    while bottom - top > 1:
        # An end stays listed while a listed layer there is the smaller.
        down = 2 * len(upper) * _DENSE_RATIO < widths[top + 1] or widths[top + 1] <= _NARROW
        up = 2 * len(lower) * _DENSE_RATIO < widths[bottom - 1] or widths[bottom - 1] <= _NARROW
        if not (down or up):
            break
        narrowest = min(len(upper), len(lower))
        ahead = sum(min(narrowest * node_bytes, width) for width in widths[top + 1 : bottom])
        monitor.require((stored + 6 * narrowest) * node_bytes + ahead, "the game's diagram")
        if down and (len(upper) <= len(lower) or not up):
            grown = np.concatenate([upper - weights[top], upper])
            top += 1
            needs[top] = upper = distinct_sorted(np.clip(grown, *_ends(windows[top], dtype)))
            stored += len(upper)
        else:
            bottom -= 1
            # The last entry only marks the window's end, so it moves up and leaves no copy.
            grown = np.concatenate([lower[:-1], lower + weights[bottom]])
            low, high = _ends(windows[bottom], dtype)
            grown = np.minimum(grown[grown >= low], high)
            needs[bottom] = lower = distinct_sorted(grown)
            stored += len(lower)
    dense = widths[top + 1 : bottom]
    listed = stored + sum(dense[-1:])
    monitor.require(listed * node_bytes + sum(dense), "the game's diagram")
    return needs


def _ends(window: tuple[int, int], dtype: np.dtype[np.generic]) -> tuple[Array, Array]:
    return np.array(window[0], dtype=dtype), np.array(window[1], dtype=dtype)


def _layer(
    weight: int,
    window: tuple[int, int],
    needs: Array | None,
    window_below: tuple[int, int],
    needs_below: Array | None,
) -> Layer:
    (low, high), (low_below, high_below) = window, window_below
    if needs is None and needs_below is None:
        shift = low - low_below
        layer = ShiftLayer(high - low + 1, high_below - low_below + 1, (shift, shift - weight))
        return layer if layer.size > _NARROW else ListedLayer(layer.children(np.arange(layer.size)))
    dtype = exact_dtype(high + weight)
    if needs is None:
        needs = np.arange(high - low + 1).astype(dtype) + low
    after = np.clip(np.stack([needs, needs - weight]), *_ends(window_below, needs.dtype))
    if needs_below is None:
        return ListedLayer((after - low_below).astype(np.intp))
    return ListedLayer(np.searchsorted(needs_below, after))
