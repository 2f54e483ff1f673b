"""The corners of the simplex in a certificate of bounds (Lemma 16)."""

from collections.abc import Iterator
from operator import mul

from gmpy2 import lcm, mpq

from .echelon import Echelon, Vector
from .exact import integer_size, to_integers
from .modular import WHAT
from .span import Span


def corner_ranges(
    span: Span, vectors: list[Vector], slacks: list[mpq], weights: list[mpq]
) -> Iterator[tuple[mpq, mpq]]:
    """For each class, yield the least and the most that a corner adds to its payoff.

    A change δ adds vectors[k]·δ to slacks[k]. The conditions `balanced` and `simplex` hold, so
    the weighted sum of the slacks is fixed, and any vector but one completes the span.
    """
    budget, m = span.budget, len(vectors) - 1
    form = Echelon(span.size + m, budget)
    system = enumerate(span.form.basis + vectors[1:], m - span.size)
    form.extend([vector + [-(k == t) for k in range(m)] for t, vector in system])
    # Equation k - 1, over its own coefficient, raises slack k by 1 at the cost of slack 0 alone.
    moves, units = form.free.values(), [move[k] for k, move in form.free.items()]
    total = sum(map(mul, weights, slacks))
    steps = [total * mpq(1, y * own) for y, own in zip(weights[1:], units, strict=True)]
    scaled, scale = to_integers(slacks[1:], budget)
    unit = lcm(*units)
    scaled = [slack * (unit // own) for slack, own in zip(scaled, units, strict=True)]
    longest = max((max(abs(x.numerator), x.denominator) for x in steps), default=unit)
    budget.fit(4 * m * integer_size(longest * unit), WHAT)
    for j in range(span.size):
        budget.progress(f"bounding payoff {j + 1} of {span.size}")
        row = [move.get(j, 0) for move in moves]
        first = mpq(-sum(map(mul, row, scaled)), scale * unit)
        others = [0, *map(mul, row, steps)]
        yield first + min(others), first + max(others)
