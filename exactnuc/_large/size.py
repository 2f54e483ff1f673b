"""The size of a voting game's diagram, judged before it is built."""

from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import accumulate

from exactnuc._base.errors import LimitError
from exactnuc._base.monitor import Monitor
from exactnuc._base.spelling import option
from exactnuc._games.voting.rules import Rule

# A diagram that may be this many times past the memory limit gets this small a part of it to try.
_HOPELESS = 32


def most_nodes(voting: Rule) -> int:
    """A layer has no more nodes than the needs in its windows, or the subsets above or below it."""
    order = voting.order()
    widths = [1] * len(order)
    for rule in voting.thresholds:
        weights = [rule.weights[i] for i in order]
        above, below = _subset_counts(weights), _subset_counts(weights[::-1])[::-1]
        for k, before in enumerate(accumulate(weights[:-1], initial=0)):
            window = min(rule.quota, rule.total - before + 1) - max(0, rule.quota - before) + 1
            widths[k] *= min(window, above[k], below[k] + 1)
    kinds = [tuple(rule.weights[i] for rule in voting.thresholds) for i in order]
    return sum(map(min, widths, _subset_counts(kinds)))


def monitor_for_diagram(nodes: int, monitor: Monitor) -> Monitor:
    """Growing a diagram up to the memory limit takes long, so a hopeless one is stopped early."""
    if nodes <= _HOPELESS * monitor.max_memory:
        return monitor
    return _Impatient(monitor.max_memory // _HOPELESS, monitor.callback)


class _Impatient(Monitor):
    def require(self, size: int, what: str) -> None:
        if size > self.max_memory:
            raise LimitError(
                f"{what} looks set to grow far past the memory limit, which "
                f"{option('max_memory')} moves"
            )


def _subset_counts(kinds: Sequence[Hashable]) -> list[int]:
    """For each start of the list, its subsets, where equals are alike and zeros do not count."""
    counts, seen = [1], Counter[Hashable]()
    for kind in kinds:
        seen[kind] += 1
        counts.append(counts[-1] // seen[kind] * (seen[kind] + 1) if kind else counts[-1])
    return counts
