"""The oracle of a game that has a diagram."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from exactnuc._base.arrays import Array, bytes_each, exact_dot, narrowest_dtype
from exactnuc._base.draws import Draws
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Level
from exactnuc._diagrams.count import top_counts
from exactnuc._diagrams.diagram import Diagram
from exactnuc._diagrams.paths import Paths, worst_paths
from exactnuc._diagrams.prune import pruned
from exactnuc._diagrams.sweep import Sweep, labelled_sweep, needs_wide_integers, reach_of, sweep
from exactnuc._oracles.oracle import Cuts, Deficits, Oracle, grid_scale, no_cuts, on_grid

# Deficits on the grid that differ only in these last bits differ by rounding, and count as ties.
_NOISE_BITS = 8
# Up to this many bytes a layer, sweeping a whole diagram is quicker than pruning it first.
_NARROW_BYTES = 2048
# Two int64 deficits and a hash, with room for the layer in hand.
_LABELLED_NODE_BYTES = 32


class DiagramOracle(Oracle):
    """Builds the diagram on first use, since a theorem may settle the game without it."""

    def __init__(
        self,
        build: Callable[[], Diagram],
        largest: Fraction,
        classes: Sequence[Sequence[int]],
        monitor: Monitor,
    ) -> None:
        self.scale = grid_scale(largest)
        self.monitor = monitor
        self._build = build
        self._draws = Draws()
        self._twins = np.empty(sum(map(len, classes)), dtype=np.uint64)
        for members, key in zip(classes, self._draws.words(len(classes)), strict=True):
            self._twins[list(members)] = key
        self._worst_is_settled = False

    @cached_property
    def diagram(self) -> Diagram:
        return self._build()

    def propose(self, point: Array, hashes: Array, count: int) -> Cuts:
        leaves = _scaled_leaves(self.diagram, self.scale)
        if not self._worst_is_settled:
            # Labels make a sweep four times as slow, and the first round seldom needs them.
            swept = sweep(self.diagram, point.tolist(), leaves, self.monitor)
            paths = self.paths(swept, count, -swept.reach, _NOISE_BITS)
            unsettled = paths.members @ hashes != 0
            # Where a labelled sweep would not fit, the exact oracle still may, as it prunes first.
            fits = _LABELLED_NODE_BYTES * self.diagram.n_nodes <= self.monitor.max_memory
            if unsettled[0] or not fits:
                return _cuts(self.diagram, paths, unsettled)
            self._worst_is_settled = True
            del swept
        swept = labelled_sweep(self.diagram, point.tolist(), leaves, hashes, self.monitor)
        return _cuts(self.diagram, self.paths(swept, count, -swept.reach, _NOISE_BITS))

    def at(self, payoffs: Sequence[Fraction]) -> Deficits:
        return _DiagramDeficits(self, payoffs)

    def denominator(self) -> int:
        return as_integers([*filter(None, self.diagram.leaves)])[1]

    def paths(self, swept: Sweep, count: int, floor: int, grain_bits: int = 0) -> Paths:
        return worst_paths(swept, count, floor, self._twins, self._draws, grain_bits)


class _DiagramDeficits(Deficits):
    """Works in integers over one denominator.

    When those outgrow int64, a sweep over rounded integers first cuts away the arcs that cannot
    matter whatever the rounding did, and the wide sweep runs on what is left.
    """

    def __init__(self, oracle: DiagramOracle, payoffs: Sequence[Fraction]) -> None:
        self._oracle = oracle
        self._monitor = oracle.monitor
        diagram = oracle.diagram
        numbers, self._unit = as_integers([*payoffs, *filter(None, diagram.leaves)])
        self._payoffs = numbers[: len(payoffs)]
        leaves = _scaled_leaves(diagram, self._unit)
        self._reach = reach_of(self._payoffs, leaves)
        self._shift = self._reach.bit_length() - 58 if needs_wide_integers(self._reach) else 0
        self._rounded = [payoff >> self._shift for payoff in self._payoffs]
        self._rounded_leaves = [leaf and leaf >> self._shift for leaf in leaves]
        # Each payoff and the leaf lose less than 1 to rounding.
        self._error = len(payoffs) + 1 if self._shift else 0
        self._whole = sweep(diagram, self._rounded, self._rounded_leaves, self._monitor)
        self._kept: tuple[int, Sweep] | None = None

    def worst(self, labels: Sequence[int], above: Fraction | None = None, count: int = 1) -> Cuts:
        if above is not None:
            floor = on_grid(above, self._unit) + 1
        else:
            paths = self._oracle.paths(self._whole, count, -self._whole.reach)
            unsettled = exact_dot(paths.members.astype(np.int64), labels) != 0
            if unsettled[0] and not self._shift:
                return _cuts(self._whole.diagram, paths, unsettled)
            floor = self._floor_under_worst(labels)
        if self._is_above_all(floor):
            return no_cuts(len(labels))
        spread = sum(map(abs, labels))
        diagram = self._narrowed(floor, bytes_each(spread)).diagram
        swept = labelled_sweep(
            diagram,
            self._payoffs,
            _scaled_leaves(diagram, self._unit),
            np.array(labels, dtype=narrowest_dtype(spread)),
            self._monitor,
        )
        if max(swept.top if swept.label[0][0] else floor - 1, int(swept.second[0][0])) < floor:
            return no_cuts(len(labels))
        return _cuts(diagram, self._oracle.paths(swept, count, floor))

    def top(self, floor: Fraction, limit: int) -> list[Level]:
        least = math.ceil(floor * self._unit)
        if self._is_above_all(least):
            return []
        swept = self._narrowed(least, 0) if self._shift else self._whole
        counts = top_counts(swept, least, limit, self._monitor)
        return [Level(Fraction(deficit, self._unit), count) for deficit, count in counts]

    def _is_above_all(self, floor: int) -> bool:
        return self._whole.top + self._error < floor >> self._shift

    def _floor_under_worst(self, labels: Sequence[int]) -> int:
        """A deficit that some coalition with a non-zero label reaches, or else the least of all."""
        # A label that is not zero modulo 2**64 is not zero.
        wrapped = np.array([label % 2**64 for label in labels], dtype=np.uint64)
        diagram = self._whole.diagram
        swept = labelled_sweep(diagram, self._rounded, self._rounded_leaves, wrapped, self._monitor)
        found = max(swept.top if swept.label[0][0] else -swept.reach, int(swept.second[0][0]))
        return (found - self._error) << self._shift if found > -swept.reach else -self._reach

    def _narrowed(self, floor: int, label_bytes: int) -> Sweep:
        """An exact sweep over a diagram that has every path of deficit `floor` or more."""
        if self._kept is not None and self._kept[0] <= floor:
            swept, shift, error = self._kept[1], 0, 0
        else:
            swept, shift, error = self._whole, self._shift, self._error
        diagram = swept.diagram
        if not shift and diagram.n_nodes * label_bytes <= _NARROW_BYTES * len(diagram.layers):
            return swept
        diagram = pruned(swept, (floor >> shift) - error, self._monitor)
        swept = sweep(diagram, self._payoffs, _scaled_leaves(diagram, self._unit), self._monitor)
        self._kept = floor, swept
        return swept


def _scaled_leaves(diagram: Diagram, scale: Fraction | int) -> list[int | None]:
    return [None if leaf is None else on_grid(leaf, scale) for leaf in diagram.leaves]


def _cuts(diagram: Diagram, paths: Paths, chosen: Array | slice = slice(None)) -> Cuts:
    values = (diagram.leaves[leaf] for leaf in paths.leaves[chosen].tolist())
    return Cuts(paths.members[chosen], [value for value in values if value is not None])
