"""The Shapley value of any game."""

from fractions import Fraction
from math import comb

import numpy as np

from exactnuc._base.arrays import exact_dtype, magnitude, subset_sums
from exactnuc._base.monitor import Monitor
from exactnuc._games.model import Model
from exactnuc._indices.voting import both_indices

_CHUNK = 2**14


def shapley_value(model: Model, monitor: Monitor) -> tuple[Fraction, ...]:
    """In the user's units, so shares of the cost in a cost game. It may raise LimitError."""
    if model.voting is not None:
        return both_indices(model, monitor).shapley_shubik
    return tuple(model.shapley(monitor) or _from_listing(model, monitor))


def _from_listing(model: Model, monitor: Monitor) -> list[Fraction]:
    """Up to a constant, each member of S ≠ N gets v(S) / ((n - 1)·C(n - 2, |S| - 1))."""
    n, values = model.n_players, model.values(monitor)
    sizes = subset_sums([1] * n, np.dtype(np.int8))
    parts = [Fraction(0)] * n
    for size in range(1, n):
        every = (sizes == size).nonzero()[0]
        for start in range(0, len(every), _CHUNK):
            monitor.report(f"computing the Shapley value, size {size} of {n}")
            masks = every[start : start + _CHUNK]
            worths, denominator = values.take(masks).as_integers()
            worths = worths.astype(exact_dtype(magnitude(worths) * len(masks)))
            denominator *= (n - 1) * comb(n - 2, size - 1)
            for i in range(n):
                parts[i] += Fraction(int(worths[masks & (1 << i) != 0].sum()), denominator)
    constant = (values[2**n - 1] - sum(parts)) / n
    return [part + constant for part in parts]
