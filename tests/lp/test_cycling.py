"""Programs on which the simplex circles for ever unless its lexicographic rules break the ties.

Each is: maximise c·x subject to A·x <= b and x >= 0, from the origin, in whole numbers. The primal
phase meets it as it stands, and the dual phase meets its dual.
"""

from fractions import Fraction

import pytest
from flint import fmpz_mat

from exactnuc._lp import pivoting
from exactnuc._lp.algebra import from_fmpq
from exactnuc._lp.basis import Basis
from exactnuc._lp.simplex import Simplex

# Each has the matrix times a factor that clears its fractions, that factor, c, b and the optimum.
PROGRAMS = {
    # Beale, Cycling in the dual simplex algorithm (1955), in its usual textbook form.
    "beale": (
        [[25, -6000, -4, 900], [50, -9000, -2, 300], [0, 0, 100, 0]],
        100,
        [75, -15000, 2, -600],
        [0, 0, 100],
        5,
    ),
    # Chvátal, Linear Programming (1983), chapter 3.
    "chvatal": (
        [[1, -11, -5, 18], [1, -3, -1, 2], [2, 0, 0, 0]],
        2,
        [10, -57, -9, -24],
        [0, 0, 2],
        1,
    ),
}


class Cycled(Exception):
    pass


@pytest.fixture(autouse=True)
def no_basis_twice(monkeypatch):
    seen, replace = set(), Basis.replace

    def watched(self, *pivot):
        replace(self, *pivot)
        state = tuple(row.number for row in self.rows)
        if state in seen:
            raise Cycled
        seen.add(state)

    monkeypatch.setattr(Basis, "replace", watched)


def units(size, factor):
    return [[factor * (i == j) for j in range(size)] for i in range(size)]


def by_primal_pivots(matrix, factor, gains, limits):
    lp = Simplex(len(gains))
    origin = lp.add_rows(units(len(gains), factor), [0] * len(gains))
    lp.add_rows([[-entry for entry in row] for row in matrix], [-limit for limit in limits])
    point = lp.minimize([[-gain for gain in gains]], origin).point
    return sum(gain * from_fmpq(x) for gain, x in zip(gains, point, strict=True))


def by_dual_pivots(matrix, factor, gains, limits):
    lp = Simplex(len(limits))
    lp.add_rows([list(column) for column in zip(*matrix, strict=True)], gains)
    origin = lp.add_rows(units(len(limits), factor), [0] * len(limits))
    point = lp.minimize([limits], origin).point
    return sum((limit * from_fmpq(y) for limit, y in zip(limits, point, strict=True)), Fraction(0))


@pytest.mark.parametrize("solve", [by_primal_pivots, by_dual_pivots])
@pytest.mark.parametrize("name", PROGRAMS)
def test_no_basis_comes_back(solve, name):
    *program, optimum = PROGRAMS[name]
    assert solve(*program) == optimum


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_primal_rule_is_needed(name, monkeypatch):
    monkeypatch.setattr(pivoting, "_first_to_block", lambda basis, rows, tied, starting: min(tied))
    with pytest.raises(Cycled):
        by_primal_pivots(*PROGRAMS[name][:-1])


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_dual_rule_is_needed(name, monkeypatch):
    monkeypatch.setattr(pivoting, "_perturbation", lambda rows: fmpz_mat(1, len(rows)))
    with pytest.raises(Cycled):
        by_dual_pivots(*PROGRAMS[name][:-1])
