"""A misspelt name makes up a player, and so leaves gaps in a table of coalitions."""

from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from itertools import permutations

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.errors import quoted
from exactnuc._base.wording import folded


def two_spellings(
    row_of: Array, players: Sequence[str], place: Callable[[int], str]
) -> tuple[str, bool]:
    """Two names that never meet and may be one, and whether the table would then be complete.

    `row_of` has each bit mask's row, or -1, and `place` says where a row is.
    """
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
