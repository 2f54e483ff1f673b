"""A basis of rows that balances, found in floats. It is only a proposal.

Where every row is tight, a linear program has nothing to optimise, and the simplex method wanders
for thousands of pivots. Dense linear algebra finds a balance far sooner.
"""

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.monitor import Monitor

_MOST_STEPS = 25
_BLOCK = 96
_TOLERANCE = 1e-6


def balanced_basis(counts: Array, sizes: Array, monitor: Monitor) -> list[int] | None:
    """The positions of independent rows, one a column, that add up to `sizes` with weights ≥ 0."""
    rows = counts / sizes
    try:
        weights = _evenest_weights(rows, monitor)
        return None if weights is None else _thinned(rows, weights, monitor)
    except np.linalg.LinAlgError:
        return None


def _evenest_weights(rows: Array, monitor: Monitor) -> Array | None:
    """The balance with the least sum of squares, by Newton's method. Unused rows get below 0."""
    used = np.ones(len(rows), dtype=bool)
    for _ in range(_MOST_STEPS):
        monitor.report("balancing the coalitions")
        chosen = rows[used]
        if len(chosen) < rows.shape[1]:
            break
        weights: Array = rows @ np.linalg.solve(chosen.T @ chosen, np.ones(rows.shape[1]))
        if np.abs(np.maximum(weights, 0) @ rows - 1).max() < _TOLERANCE:
            return weights
        # A row's true weight may be far below rounding, as with majors under a bare majority.
        used = weights > -_TOLERANCE / 100
    return None


def _thinned(rows: Array, weights: Array, monitor: Monitor) -> list[int] | None:
    """Carathéodory's reduction: each row in turn hands its weight to a basis, or joins it."""
    width = rows.shape[1]
    # Unit vectors of weight 0 hold the places that no row has taken yet.
    matrix, basis, held = np.eye(width), np.full(width, -1), np.zeros(width)
    vacant = width
    queue = (-weights).argsort(kind="stable")[: np.count_nonzero(weights > -_TOLERANCE)]
    for start in range(0, len(queue), _BLOCK):
        monitor.report("balancing the coalitions")
        block = queue[start : start + _BLOCK]
        in_basis = np.ascontiguousarray(np.linalg.solve(matrix, rows[block].T).T)
        for k, row in enumerate(block.tolist()):
            parts, weight = in_basis[k], max(weights.item(row), 0)
            place = int(np.abs(parts * (basis < 0)).argmax()) if vacant else 0
            if basis[place] < 0 and abs(parts[place]) >= _TOLERANCE:
                vacant -= 1
            else:
                falling = (parts < -_TOLERANCE).nonzero()[0]
                handed = weight
                if falling.size:
                    place = int(falling[(held[falling] / parts[falling]).argmax()])
                    handed = min(weight, held[place] / -parts[place])
                held += handed * parts
                if not (weight := weight - handed):
                    continue
            matrix[:, place], basis[place], held[place] = rows[row], row, weight
            factors = in_basis[k + 1 :, place] / parts[place]
            in_basis[k + 1 :] -= factors[:, None] * parts
            in_basis[k + 1 :, place] = factors
    return None if vacant else list(basis.tolist())
