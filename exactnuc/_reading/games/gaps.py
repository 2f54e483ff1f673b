"""Coalitions that a table leaves out: by design, or because a name is misspelt."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.errors import InputError, quoted
from exactnuc._base.numbers import to_fraction
from exactnuc._base.orders import coalition_masks
from exactnuc._base.spelling import option
from exactnuc._games.table.spellings import two_spellings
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
    spellings, sure = two_spellings(row_of, players, place)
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


def _braced(mask: int, players: Sequence[str]) -> str:
    return quoted("{" + ",".join(p for i, p in enumerate(players) if mask >> i & 1) + "}", 200)
