"""The orders in which people list coalitions."""

import numpy as np

from exactnuc._base.arrays import Array, subset_sums

ORDERS = ("binary", "size", "dictionary")


def coalition_masks(n_players: int, order: str) -> Array:
    """Every coalition's bit mask, in the given order, with the empty one first.

    >>> coalition_masks(3, "dictionary").tolist()
    [0, 1, 3, 7, 5, 2, 6, 4]
    """
    if order == "binary":
        return np.arange(1 << n_players)
    if order == "dictionary":
        masks = np.zeros(1, dtype=np.int64)
        for player in reversed(range(n_players)):
            masks = np.concatenate([masks[:1], masks + (1 << player), masks[1:]])
        return masks
    # Within one size, dictionary order is decreasing order of the mask read backwards.
    masks = subset_sums([1 << i for i in reversed(range(n_players))], np.dtype(np.int64))[::-1]
    return masks[np.argsort(np.bitwise_count(masks), kind="stable")]
