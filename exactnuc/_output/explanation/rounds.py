"""The steps of a proof as sums that a reader can redo, with what each of them fixes."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from exactnuc._base.arrays import Array
from exactnuc._base.numbers import as_integers
from exactnuc._base.proof import Step
from exactnuc._lp.algebra import independent_rows, null_space, primitive
from exactnuc._output.explanation.rows import Row, Rows


class Argument(NamedTuple):
    """What `weighted` rows get adds up to the same as `known` rows and `bounded` players get.

    Each comes with its factor. The known rows were fixed before, and the bounded players are
    held on one side. `epsilon` is None if no row has a divisor, so that bounds alone decide.
    `players` and `sums` are what the step fixes, and `whole` says whether that is everything.
    """

    epsilon: Fraction | None
    weighted: list[tuple[int, Row]]
    known: list[tuple[Fraction, Row]]
    bounded: list[tuple[Fraction, Row]]
    players: list[tuple[int, ...]]
    sums: list[Row]
    whole: bool

    @property
    def gets(self) -> Fraction:
        """The most that the weighted rows can get, or the least that they can pay."""
        return sum((f * row.gets for f, row in (*self.known, *self.bounded)), Fraction(0))

    @property
    def worth(self) -> Fraction:
        return sum((weight * row.worth for weight, row in self.weighted), Fraction(0))

    @property
    def divisor(self) -> Fraction:
        return sum((weight * row.divisor for weight, row in self.weighted), Fraction(0))


def arguments(rows: Rows, steps: Sequence[Step]) -> Iterator[Argument]:
    basis = [rows.of(tuple(range(len(rows.payoffs))))]
    fixed: list[tuple[int, ...]] = []
    for step in steps:
        given = [weight for _, weight in (*step.coalitions, *step.bounds)]
        weights = primitive(as_integers(given)[0])
        listed = [rows.of(s, minus) for (s, _), minus in zip_longest(step.coalitions, step.minus)]
        weighted = list(zip(weights, listed, strict=False))
        weighted.sort(key=lambda term: (len(term[1].members), term[1].members))
        bounded = [
            (Fraction(-rows.problem.side * weight), rows.of((player,)))
            for (player, _), weight in zip(step.bounds, weights[len(listed) :], strict=True)
        ]
        known = _combination([*weighted, *((-int(f), row) for f, row in bounded)], basis)
        fresh = [_reduced(rows, row) for _, row in (*weighted, *bounded)]
        directions = null_space(_matrix([*basis, *fresh]))
        still = [g for k, g in enumerate(rows.groups) if not any(d[k] for d in directions)]
        players = [group for group in still if group not in fixed]
        fixed += players
        # Single players come first, as theirs are the simplest figures to carry forward.
        old = [*(rows.of(group[:1]) for group in fixed), *basis]
        candidates = [*old, *fresh]
        kept = independent_rows(_matrix(candidates))
        basis = [candidates[k] for k in kept]
        sums = [candidates[k] for k in kept if k >= len(old)]
        epsilon = step.epsilon if any(row.divisor for row in listed) else None
        yield Argument(epsilon, weighted, known, bounded, players, sums, not directions)


def _combination(terms: list[tuple[int, Row]], basis: list[Row]) -> list[tuple[Fraction, Row]]:
    """The multiples of the basis that add up to these terms. A true proof's step has some."""
    weights = np.array([weight for weight, _ in terms], dtype=object)
    target = weights @ _matrix([row for _, row in terms])
    ((*factors, scale),) = null_space(np.vstack([_matrix(basis), target]).T)
    found = [(Fraction(-f, scale), row) for f, row in zip(factors, basis, strict=True) if f]
    return sorted(found, key=lambda term: (term[0] < 0, -len(term[1].members)))


def _reduced(rows: Rows, row: Row) -> Row:
    """A pair without the players that are on both of its sides."""
    if row.minus is None:
        return row
    first = tuple(i for i in row.members if i not in row.minus)
    second = tuple(i for i in row.minus if i not in row.members)
    return rows.of(first, second) if first and second else rows.of(first or second)


def _matrix(rows: Sequence[Row]) -> Array:
    return np.array([row.counts for row in rows], dtype=object)
