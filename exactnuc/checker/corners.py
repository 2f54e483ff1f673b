"""The corners of the simplex in a certificate of bounds (Lemma 16)."""

from collections.abc import Iterator

import numpy as np
from gmpy2 import mpq

from .echelon import Echelon
from .exact import Array, integer_size, to_integers
from .modular import WHAT
from .span import Span


def corner_ranges(
    span: Span, vectors: list[Array], slacks: list[mpq], weights: list[mpq]
) -> Iterator[tuple[mpq, mpq]]:
    """For each class, yield the least and the most that a corner adds to its payoff.

    A change δ adds vectors[k]·δ to slacks[k]. The conditions `balanced` and `simplex` hold, so
    the weighted sum of the slacks is fixed, and any vector but one completes the span.
    """
    budget, m = span.budget, len(vectors) - 1
    system = np.array(span.form.basis + vectors[1:])
    form = Echelon(span.size + m, budget)
    form.extend(list(np.hstack((system, np.eye(span.size, m, m - span.size, np.int64)))))
    # Column k - 1 of this, over the scale, raises slack k by 1 at the cost of slack 0 alone.
    moves = form.rows[np.argsort(form.pivots)]
    total = sum(y * slack for y, slack in zip(weights, slacks, strict=True))
    steps = np.array([total * mpq(1, y * form.scale) for y in weights[1:]], object)
    scaled, scale = to_integers(slacks[1:], budget)
    longest = max((max(abs(x.numerator), x.denominator) for x in steps), default=form.scale)
    budget.fit(4 * m * integer_size(longest * form.scale), WHAT)
    for t, row in enumerate(moves, 1):
        budget.progress(f"bounding payoff {t} of {span.size}")
        first = mpq(-row.dot(np.array(scaled, object)), scale * form.scale)
        others = row * steps
        yield first + others.min(initial=0), first + others.max(initial=0)
