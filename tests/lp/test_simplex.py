from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactnuc._lp import algebra
from exactnuc._lp.algebra import from_fmpq, independent_rows
from exactnuc._lp.simplex import InfeasibleError, Simplex, UnboundedError
from tests import brute


@st.composite
def programs(draw):
    """Small, highly degenerate programs inside a box, with the origin feasible."""
    width = draw(st.integers(1, 5))
    vector = st.lists(st.integers(-2, 2), min_size=width, max_size=width)
    box = [[sign * (i == j) for j in range(width)] for i in range(width) for sign in (1, -1)]
    rows = draw(st.lists(vector, max_size=14))
    bounds = [draw(st.sampled_from([0, 0, -1, Fraction(-1, 3)])) for _ in rows]
    return width, rows + box, bounds + [-2] * len(box), draw(vector), draw(vector)


def dot(a, b):
    return sum(p * q for p, q in zip(a, b, strict=True))


def least(rows, bounds, cost):
    return dot(brute.maximize(rows, cost, bounds), bounds)


@settings(max_examples=300)
@given(programs(), st.lists(st.integers(-1, 30), max_size=7))
def test_any_start_reaches_the_lexicographic_optimum(program, start):
    width, rows, bounds, first, second = program
    lp = Simplex(width)
    lp.add_rows(rows, bounds)
    optimum = lp.minimize([first, second], start)
    point = [from_fmpq(z) for z in optimum.point]
    assert all(dot(row, point) >= b for row, b in zip(rows, bounds, strict=True))
    value = least(rows, bounds, first)
    assert dot(first, point) == value
    assert dot(second, point) == least([*rows, [-c for c in first]], [*bounds, -value], second)
    duals = [from_fmpq(y) for y in optimum.duals[0]]
    assert min(duals) >= 0
    assert [dot(duals, [rows[r][j] for r in optimum.basis]) for j in range(width)] == first


@given(programs())
def test_restarts_after_rows_and_equations_are_added(program):
    width, rows, bounds, cost, equation = program
    lp = Simplex(width)
    lp.add_rows(rows[-2 * width :], bounds[-2 * width :])
    lp.minimize([cost])
    lp.add_rows(rows[: -2 * width], bounds[: -2 * width])
    assert dot(cost, map(from_fmpq, lp.minimize([cost]).point)) == least(rows, bounds, cost)
    lp.add_rows([equation, equation], [0, 0], equal=True)
    both = [equation, [-c for c in equation]]
    expected = least(rows + both, [*bounds, 0, 0], cost)
    assert dot(cost, map(from_fmpq, lp.minimize([cost]).point)) == expected


def test_coefficients_past_int64_stay_exact():
    lp = Simplex(2)
    lp.add_rows([[10**30, 1], [1, 0], [-1, 0], [0, 1]], [10**30 + 1, 0, -1, 0])
    assert [from_fmpq(z) for z in lp.minimize([[0, 1]]).point] == [1, 1]


@pytest.mark.parametrize("equal", [False, True])
def test_contradictory_rows(equal):
    lp = Simplex(1)
    lp.add_rows([[1], [-1]], [1, 0], equal=equal)
    with pytest.raises(InfeasibleError):
        lp.minimize([[1]])


def test_unbounded_objective():
    lp = Simplex(1)
    lp.add_rows([[1]], [0])
    with pytest.raises(UnboundedError):
        lp.minimize([[-1]])


def test_a_row_that_vanishes_modulo_the_prime_still_counts():
    rows = np.array([[algebra._PRIME, 0], [1, 0], [0, 1]], dtype=object)
    assert independent_rows(rows[[0, 2]]) == [0, 1]
    assert independent_rows(rows, keep=1) == [0, 2]
