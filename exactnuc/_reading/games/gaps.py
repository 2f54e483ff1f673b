"""Coalitions that a table leaves out: by design, or because a name is misspelt."""

from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from itertools import permutations
from typing import Any

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import to_fraction
from exactnuc._base.orders import coalition_masks
from exactnuc._base.spelling import option
from exactnuc._reading.cells.headings import folded
from exactnuc._reading.options import Options


def with_gaps_filled(
    row_of: Array,
    values: Any,
    players: Sequence[str],
    place: Callable[[int], str],
    options: Options,
) -> Array:
    """For each bit mask, the position of its value, or -1 for a coalition that is worth 0."""
    absent = int(np.count_nonzero(row_of[1:] < 0))
    if not absent:
        return row_of
    spellings, sure = _two_spellings(row_of, players, place)
    if sure and options.missing != "monotone":
        raise InputError(f"{spellings}; spell them alike")
    if options.missing is None:
        by_size = coalition_masks(len(players), "size")[1:]
        first = int(by_size[np.argmax(row_of[by_size] < 0)])
        gaps = (
            f"{absent:,} of the {len(row_of) - 1:,} coalitions of {len(players)} players "
            f"{'has' if absent == 1 else 'have'} no value, first {_braced(first, players)}"
        )
        if spellings:
            raise InputError(
                f"{spellings}; if they are two, {gaps}, which {option('missing')} can fill"
            )
        raise InputError(
            f"{gaps}; give {option('missing', 'zero')} if those left out are worth 0, or "
            f"{option('missing', 'monotone')} if each is worth the most of those inside it"
        )
    if options.missing == "monotone":
        row_of = _monotone(row_of, values, place, options)
    elif row_of[-1] < 0:
        everyone = _braced(len(row_of) - 1, players)
        options.note(f"the grand coalition {everyone} is left out, so there is nothing to share")
    if spellings:
        options.note(f"{spellings}, but were read as two")
    return row_of


def _monotone(row_of: Array, values: Any, place: Callable[[int], str], options: Options) -> Array:
    """Only the values' ranks go into the arrays, so that every comparison is exact."""
    exact = list(map(to_fraction, values))
    rising = sorted((i for i, value in enumerate(exact) if value > 0), key=exact.__getitem__)
    rank = np.zeros(len(exact) + 1, dtype=np.int32)
    rank[rising] = np.arange(1, len(rising) + 1)
    best = rank[row_of]
    for player in range(len(row_of).bit_length() - 1):
        halves = best.reshape(-1, 2, 1 << player)
        np.maximum(halves[:, 0], halves[:, 1], out=halves[:, 1])
    inside = np.array([-1, *rising])[best]
    beaten = (row_of >= 0) & (inside >= 0) & (inside != row_of)
    for own, other in zip(row_of[beaten].tolist(), inside[beaten].tolist(), strict=True):
        if exact[own] < exact[other]:
            options.note(
                f"the coalition in {place(own)} keeps its value, although the one in "
                f"{place(other)} lies inside it and is worth more"
            )
            break
    return np.where(row_of >= 0, row_of, inside)


def _two_spellings(
    row_of: Array, players: Sequence[str], place: Callable[[int], str]
) -> tuple[str, bool]:
    """Two names that never meet and may be one, and whether the table would then be complete."""
    masks = np.flatnonzero(row_of >= 0)
    holding = [masks[masks >> i & 1 == 1] for i in range(len(players))]
    found = []
    for rare, usual in permutations(range(len(players)), 2):
        if (len(holding[rare]), -rare) > (len(holding[usual]), -usual) or not len(holding[rare]):
            continue
        if (holding[rare] >> usual & 1).any():
            continue
        mended = holding[rare] ^ (1 << rare | 1 << usual)
        if (row_of[mended] >= 0).any():
            continue
        complete = np.count_nonzero(masks) == len(row_of) // 2 - 1
        alike = _are_alike(players[rare], players[usual])
        if alike or (complete and len(players) > 3):
            found.append((alike and complete, alike, rare, usual))
    if not found:
        return "", False
    sure, _, rare, usual = max(found)
    where = place(int(row_of[holding[rare]].min()))
    names = f"{quoted(players[rare])} ({where}) and {quoted(players[usual])}"
    return f"{names} look like two spellings of one player", sure


def _are_alike(first: str, second: str) -> bool:
    """Unlike Farm and Fram, Firm 1 and Firm 2, or FirmA and FirmB, are meant to differ."""
    ends = (name[-1:] for name in (first, second))
    marked = first[:-1] == second[:-1] and not all(map(str.islower, ends))
    digits = [c for c in first if c.isdigit()] != [c for c in second if c.isdigit()]
    if marked or digits or min(len(first), len(second)) < 3 or max(len(first), len(second)) > 200:
        return False
    a, b = folded(first), folded(second)
    return sorted(a) == sorted(b) or SequenceMatcher(None, a, b).ratio() >= 0.74


def _braced(mask: int, players: Sequence[str]) -> str:
    return quoted("{" + ",".join(p for i, p in enumerate(players) if mask >> i & 1) + "}", 200)
