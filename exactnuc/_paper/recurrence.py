"""Section 4.3: the top j distinct deficits and their counts, by dynamic programming.

The paper's cell (k, w) stands for the coalitions of the first k players that weigh w. Here the
table is its mirror image: a cell stands for the ways to finish a coalition once k players are
decided and it still needs weight w. Needs with the same future share a cell, and in a k-vector
game w is a vector of needs. A `Diagram` holds the cells. X has the value v(S) taken off from the
start, so the one cell with nothing decided holds the answer.
"""

from dataclasses import dataclass

import numpy as np
from flint import fmpq

from exactnuc._base.arrays import Array, bytes_each, exact_dtype, magnitude
from exactnuc._base.draws import Draws
from exactnuc._base.errors import LimitError
from exactnuc._base.limits import MAX_PAPER_ENTRIES
from exactnuc._base.monitor import Monitor
from exactnuc._base.numbers import as_integers
from exactnuc._diagrams.diagram import Diagram
from exactnuc._paper.constraints import Coalition, Payoffs
from exactnuc._paper.counting import Rank, whole_numbers

_WALKS = 48
# The oracle holds the tables of the last interior point beside those of the candidate.
_TALLIES_HELD = 2
# Merging a layer holds about this many arrays as large as the one it starts from.
_WORKING_COPIES = 8


class RecurrenceCounter:
    """P for a game with a diagram."""

    def __init__(self, diagram: Diagram, monitor: Monitor) -> None:
        self.order = diagram.order
        self._diagram = diagram
        self._monitor = monitor
        self._draws = Draws()
        self._entries_filled = 0
        values, self._denominator = as_integers([v for v in diagram.leaves if v is not None])
        self._values = np.array(values, dtype=exact_dtype(max(map(abs, values))))

    def tally(self, payoffs: Payoffs, depth: int) -> "Tables":
        whole, scale = whole_numbers(payoffs, self._denominator)
        factor = scale // self._denominator
        # No p(T) − v(S) is beyond `reach`. What stands for the paper's +∞ stays above it, and
        # within the dtype, when any payoffs are added.
        reach = sum(map(abs, whole)) + max(magnitude(self._values), 1) * factor
        infinity = 2 * reach + 1
        dtype = exact_dtype(2 * infinity)
        entry_bytes = max(8, bytes_each(2 * infinity)) + max(8, bytes_each(2 ** len(whole)))

        layers = self._diagram.layers
        x = [(self._values.astype(dtype) * -factor)[:, None]]
        y = [np.ones(x[0].shape, dtype=np.int64)]
        stored, cells_left = x[0].size, self._diagram.n_nodes - x[0].size
        for k in reversed(range(len(layers))):
            layer = layers[k]
            working = _WORKING_COPIES * layer.size * x[-1].shape[1]
            entries = _TALLIES_HELD * (stored + cells_left) + working
            self._monitor.require(entries * entry_bytes, "the tables of the paper's method")
            counts = y[-1].astype(exact_dtype(2 ** (len(layers) - k)), copy=False)
            # The multiset S_{k,w}: the player stays out, or joins and is paid.
            joined = layer.pull(1, x[-1]) + whole[self.order[k]]
            x_k, y_k = _bottom_distinct(
                np.hstack([layer.pull(0, x[-1]), joined]),
                np.hstack([layer.pull(0, counts), layer.pull(1, counts)]),
                depth,
                reach,
                infinity,
            )
            x.append(x_k)
            y.append(y_k)
            stored, cells_left = stored + x_k.size, cells_left - layer.size
        # A game with large tables would take days to reach the limit on the number of LPs.
        self._entries_filled += stored
        if self._entries_filled > MAX_PAPER_ENTRIES:
            raise LimitError(
                f"the paper's method has filled more than {MAX_PAPER_ENTRIES:,} entries of its "
                "dynamic program for this game; use the default method (--method auto)"
            )
        return Tables(self._diagram, x[::-1], y[::-1], whole, scale, reach, self._draws)


def _bottom_distinct(
    x: Array, y: Array, depth: int, reach: int, infinity: int
) -> tuple[Array, Array]:
    """Each row's least `depth` distinct entries of x, with their counts y added up."""
    cells = np.arange(len(x))[:, None]
    ascending = np.argsort(x, axis=1, kind="stable")
    x, y = x[cells, ascending], y[cells, ascending]
    # Each half of a row is free of repeats, so a finite entry appears once or twice.
    repeat = x[:, 1:] == x[:, :-1]
    y[:, :-1] += y[:, 1:] * repeat
    kept = x <= reach
    kept[:, 1:] &= ~repeat
    t = np.cumsum(kept, axis=1)
    kept &= t <= depth
    shape = len(x), min(depth, int(t[:, -1].max()))
    places = kept.nonzero()[0], t[kept] - 1
    bottom, counts = np.full(shape, infinity, dtype=x.dtype), np.zeros(shape, dtype=y.dtype)
    bottom[places], counts[places] = x[kept], y[kept]
    return bottom, counts


@dataclass(frozen=True, eq=False)
class Tables:
    """x[k][w, t] and y[k][w, t] are the paper's X^t_{k,w}, times `scale`, and Y^t_{k,w}."""

    diagram: Diagram
    x: list[Array]
    y: list[Array]
    payoffs: list[int]
    scale: int
    reach: int
    draws: Draws

    @property
    def top(self) -> list[Rank]:
        pairs = zip(self.x[0][0].tolist(), self.y[0][0].tolist(), strict=True)
        return [Rank(fmpq(-entry, self.scale), count) for entry, count in pairs if count]

    @property
    def everyone(self) -> "Cell":
        return Cell(self, 0, 0, 0)

    def suggest(self, found: Coalition, low: fmpq) -> list[Coalition]:
        """Random walks through the tables, each to a deficit between `low` and that of `found`."""
        least = self._surplus(found)
        most = max(least, min(self.reach, int((-low * self.scale).ceil()) - 1))
        dtype = self.x[0].dtype
        # Walks with little room find deep cuts, and those with much room find varied ones.
        limits = [least + (most - least) * walk // _WALKS for walk in range(1, _WALKS + 1)]
        ceilings = np.array(limits, dtype=dtype)[:, None]
        walks = np.arange(_WALKS)
        cells, so_far = np.zeros(_WALKS, dtype=np.intp), np.zeros(_WALKS, dtype=dtype)
        members = self.draws.bits((len(self.payoffs), _WALKS))
        for k, player in enumerate(self.diagram.order):
            children = self.diagram.layers[k].children(cells)
            sums = np.stack([so_far, so_far + self.payoffs[player]])
            totals = self.x[k + 1][children] + sums[:, :, None]
            may_leave, may_join = ((totals >= least) & (totals <= ceilings)).any(axis=2)
            members[player] = may_join & (members[player] | ~may_leave)
            arcs = members[player].astype(np.intp)
            cells, so_far = children[arcs, walks], sums[arcs, walks]
        return [tuple(walk.nonzero()[0].tolist()) for walk in members.T]

    def _surplus(self, coalition: Coalition) -> int:
        """p(S) − v(S), times `scale`."""
        members, cell = set(coalition), self.everyone
        for player in self.diagram.order:
            cell = cell.split()[player in members]
        return cell.paid + int(self.x[-1][cell.w, 0])


@dataclass(frozen=True)
class Cell:
    """The coalitions that start with given choices, which lead to (k, w) and are paid `paid`."""

    tables: Tables
    k: int
    w: int
    paid: int

    def count(self, deficit: fmpq) -> int:
        # A top deficit of all coalitions is a top deficit of these too, so the cell has kept it.
        wanted = -deficit * self.tables.scale - self.paid
        entries = self.tables.x[self.k][self.w].tolist()
        if wanted.q != 1 or int(wanted.p) not in entries:
            return 0
        return int(self.tables.y[self.k][self.w, entries.index(int(wanted.p))])

    def split(self) -> tuple["Cell", "Cell"]:
        tables, k = self.tables, self.k
        left_out, joined = tables.diagram.layers[k].children(np.array([self.w]))[:, 0].tolist()
        payoff = tables.payoffs[tables.diagram.order[k]]
        return (
            Cell(tables, k + 1, left_out, self.paid),
            Cell(tables, k + 1, joined, self.paid + payoff),
        )
