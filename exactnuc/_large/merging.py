"""Subsets that weigh a given amount, or barely more, by Wagner's tree of lists.

The players are dealt into groups, and each group gets its share of the amount. A list holds subsets
of a group with what they miss that share by. Merging two lists keeps the pairs whose misses cancel
best. Everything here only proposes: the caller weighs each subset again.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.draws import Draws
from exactnuc._base.monitor import Monitor

# A float beside a wrapping word tells sums of this many bits apart. Longer weights are rounded.
_CARRIED_BITS = 104
_WORD = 2.0**64
_MOST_LEAF_BITS = 13
_LEAST_LIST_BITS = 7
_MOST_DEPTH = 5
# An entry of each list in hand, and the candidate pairs of one merge.
_ENTRY_BYTES = 240
# For each player in a drawn subset: the mark, and the dice behind it.
_LEAF_BYTES = 6


class Plan(NamedTuple):
    """A tree of 2**depth groups, all but one of `group` players, and the lengths of its lists."""

    depth: int
    group: int
    leaf_bits: int
    list_bits: int
    # The bits by which the tree is expected to fall short of exact sums.
    shortfall: int

    @property
    def work(self) -> int:
        """In the budget's units."""
        leaves = 1 << self.depth
        entries = (leaves * self.group << self.leaf_bits) // 8 + (leaves - 2 << self.list_bits)
        return 20 * leaves + entries // 32


def entropy(share: float) -> float:
    """The bits of choice in a player who joins with this chance, rounded to be repeatable."""
    share = min(max(share, 1e-6), 1 - 1e-6)
    return round(-share * math.log2(share) - (1 - share) * math.log2(1 - share), 6)


def plan_for(weights: Sequence[int], need: int, count: int, extra: int, most_bits: int) -> Plan:
    """The cheapest tree that should find `count` exact sums, with `extra` bits to spare.

    The weights are positive and fall. If no tree with lists of up to 2**most_bits should, the
    one that comes closest.
    """
    each = entropy(need / sum(weights))
    plans = []
    for depth in range(1, max(1, min(_MOST_DEPTH, (len(weights) // 4).bit_length() - 1)) + 1):
        # Sums that share their leaves' few subsets would be too much alike.
        least = min(max(_LEAST_LIST_BITS, count.bit_length() + 2 * (depth > 1)), _MOST_LEAF_BITS)
        for leaf_bits in range(least, _MOST_LEAF_BITS + 1):
            group = max(1, min(len(weights) >> depth, math.ceil(leaf_bits / each), 62))
            spread = weights[-min(group * (2**depth - 1) + 1, len(weights))].bit_length() + 1
            pairs = int(2 * min(leaf_bits - 0.5, group * each))
            missing = spread + count.bit_length() + extra - pairs
            list_bits = 0
            if depth > 1:
                longest = max(_LEAST_LIST_BITS, min(most_bits, pairs - 1))
                list_bits = min(max(-(-missing // (depth - 1)), least + 2), longest)
            shortfall = max(0, missing - (depth - 1) * list_bits)
            plans.append(Plan(depth, group, leaf_bits, list_bits, shortfall))
    return min(plans, key=lambda plan: (plan.shortfall, plan.work))


class _List(NamedTuple):
    """Misses, as floats and modulo 2**64. A leaf holds subsets, and any other list holds pairs."""

    misses: Array
    words: Array
    parts: tuple[tuple["_List | _Leaf", Array], ...]


class _Leaf(NamedTuple):
    players: Array
    members: Array


def light_subsets(
    weights: Sequence[int],
    need: int,
    tilts: Array,
    count: int,
    plan: Plan,
    draws: Draws,
    monitor: Monitor,
) -> Array:
    """Up to `count` rows of members that weigh `need` or little more, lightest first.

    The weights are positive and fall. Each player is in about need / total of the rows, plus their
    tilt.
    """
    size = (_ENTRY_BYTES << plan.list_bits) + (_LEAF_BYTES * len(weights) << plan.leaf_bits)
    monitor.require(size, "the lists of coalitions")
    if (shift := sum(weights).bit_length() - _CARRIED_BITS) > 0:
        weights, need = [weight >> shift for weight in weights], (need >> shift) + 1
    n_small = min(plan.group * (2**plan.depth - 1), len(weights) - 1)
    small = len(weights) - n_small + draws.words(n_small).argsort(kind="stable")
    groups = [np.sort(small[k :: 2**plan.depth - 1]) for k in range(2**plan.depth - 1)]
    total = sum(weights)
    targets = [need * sum(weights[i] for i in group) // total for group in groups]
    groups.append(np.arange(len(weights) - n_small))
    targets.append(need - sum(targets))

    def grown(low: int, high: int) -> _List:
        if high - low == 1:
            own = [weights[i] for i in groups[low]]
            steered = (high == len(groups)) * (len(own) - plan.group // 2)
            players, size = groups[low], 2**plan.leaf_bits
            return _leaf(players, own, targets[low], tilts[players], steered, size, draws)
        halves = grown(low, (low + high) // 2), grown((low + high) // 2, high)
        monitor.report("drawing coalitions")
        if high - low == len(groups):
            return _lightest_pairs(halves[1], halves[0], count, draws)
        return _closest_pairs(*halves, 2**plan.list_bits, draws)

    root = grown(0, len(groups))
    members = np.zeros((len(root.misses), len(weights)), dtype=bool)
    _fill(members, root, np.arange(len(members)))
    return members


def _leaf(
    players: Array,
    weights: list[int],
    target: int,
    tilts: Array,
    steered: int,
    count: int,
    draws: Draws,
) -> _List:
    """Distinct subsets of one group. All but the first `steered` players join at one chance."""
    members = np.empty((len(weights), count), dtype=bool)
    misses = np.full(count, -float(target))
    words = np.full(count, -target % 2**64, dtype=np.uint64)
    keys = np.zeros(count, dtype=np.uint64)
    left = sum(weights)
    chances: Array | float = target / max(left, 1)
    dice = draws.shorts(members.shape)
    for k, (weight, key) in enumerate(zip(weights, draws.words(len(weights)), strict=True)):
        if k <= steered and left:
            # Joining with chance need / left keeps that ratio steady, on average, for the rest.
            chances = misses / -float(left)
        joins = members[k] = dice[k] < (chances + tilts[k]) * 2.0**16
        misses += joins * float(weight)
        words += joins * np.uint64(weight % 2**64)
        keys += joins * key
        left -= weight
    distinct = np.sort(np.unique(keys, return_index=True)[1])
    leaf = _Leaf(players, members.T)
    return _List(_mended(misses[distinct], words[distinct]), words[distinct], ((leaf, distinct),))


def _mended(misses: Array, words: Array) -> Array:
    """The floats nearest the true misses, from rough floats and the exact low bits."""
    low = words.view(np.int64).astype(float)
    mended: Array = low + _WORD * np.rint((misses - low) / _WORD)
    return mended


def _closest_pairs(first: _List, second: _List, count: int, draws: Draws) -> _List:
    # Misses are whole numbers, so a blur of less than 1 only breaks ties.
    ours, theirs = (part.misses + draws.uniform(len(part.misses)) - 0.5 for part in (first, second))
    by_ours, by_theirs = _rising(-ours), _rising(theirs)
    ours, theirs = ours[by_ours], theirs[by_theirs]
    reach = min(2 * -(-count // len(ours)), len(theirs))
    starts = np.clip(np.searchsorted(theirs, -ours) - reach // 2, 0, len(theirs) - reach)
    gaps = np.abs(ours[:, None] + theirs[starts[:, None] + np.arange(reach)])
    rank = min(count, gaps.size) - 1
    rows, offsets = (gaps <= np.partition(gaps, rank, axis=None)[rank]).nonzero()
    rows, offsets = rows[: 2 * count], offsets[: 2 * count]
    return _paired(first, by_ours[rows], second, by_theirs[starts[rows] + offsets])


def _lightest_pairs(first: _List, second: _List, count: int, draws: Draws) -> _List:
    """One partner for each entry of the first list, as light as can be without falling short."""
    by_theirs = _rising(second.misses)
    theirs = second.misses[by_theirs]
    starts = np.searchsorted(theirs, -first.misses)
    rows = (starts < len(theirs)).nonzero()[0]
    excess = first.misses[rows] + theirs[starts[rows]]
    if len(rows) > count:
        kept = excess <= np.partition(excess, count)[count]
        rows, excess = rows[kept], excess[kept]
    rows = rows[np.lexsort((draws.words(len(rows)), excess))[:count]]
    starts = starts[rows]
    ties = np.searchsorted(theirs, theirs[starts], side="right") - starts
    partners = starts + (draws.uniform(len(rows)) * ties).astype(np.intp)
    return _paired(first, rows, second, by_theirs[partners])


def _rising(values: Array) -> Array:
    """A sorting order that is the same on every machine, in a third of a stable sort's time."""
    low = (1 << len(values).bit_length()) - 1
    # With its position in its last bits, no value ties with another.
    tagged = (values + 0.25).view(np.int64) & ~low | np.arange(len(values))
    rough = np.sort(tagged.view(float)).view(np.int64) & low
    order: Array = rough[values[rough].argsort(kind="stable")]
    return order


def _paired(first: _List, ours: Array, second: _List, theirs: Array) -> _List:
    words = first.words[ours] + second.words[theirs]
    misses = _mended(first.misses[ours] + second.misses[theirs], words)
    # The parts' own misses are of no more use, and would hold on to their memory.
    parts = tuple(
        (_List(misses[:0].copy(), words[:0].copy(), part.parts), rows.astype(np.int32))
        for part, rows in ((first, ours), (second, theirs))
    )
    return _List(misses, words, parts)


def _fill(members: Array, source: _List | _Leaf, rows: Array) -> None:
    if isinstance(source, _Leaf):
        members[:, source.players] = source.members[rows]
    else:
        for part, positions in source.parts:
            _fill(members, part, positions[rows])
