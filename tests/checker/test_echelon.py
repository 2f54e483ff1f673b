"""The exact linear algebra, by elimination and by a prime's proposal."""

import random

import numpy as np
import pytest
from gmpy2 import mpq

from exactnuc.checker import echelon, modular
from exactnuc.checker.echelon import Echelon
from exactnuc.checker.limits import MAX_CLASSES
from tests.checker.making import PlainSpan, budget


def spanned(*batches):
    form = Echelon(len(batches[0][0]), budget())
    for batch in batches:
        form.extend(batch)
    return form


def canonical(form):
    return {j: {i: mpq(x, terms[j]) for i, x in terms.items()} for j, terms in form.free.items()}


def of_rank(rng, rank, size, count):
    basis = [[rng.randint(-1, 2) * (rng.random() < 0.7) for _ in range(size)] for _ in range(rank)]
    return (np.array([rng.choices([0, 1], k=rank) for _ in range(count)]) @ basis).tolist()


@pytest.mark.parametrize("prime", [2, 3, 101, modular.PRIME])
def test_any_prime_gives_the_form_that_elimination_gives(monkeypatch, prime):
    monkeypatch.setattr(modular, "PRIME", prime)
    rng = random.Random(prime)
    for _ in range(25):
        size = rng.randint(2, 9)
        vectors = of_rank(rng, rng.randint(1, size), size, 9)
        plain = PlainSpan(size)
        plain.rows = []
        for vector in vectors:
            plain.add(vector)
        monkeypatch.setattr(echelon, "FEW", 100)
        slow = spanned(vectors)
        monkeypatch.setattr(echelon, "FEW", 2)
        fast = spanned(vectors[:1], vectors[1:7], vectors[7:])
        assert size - len(slow.free) == len(fast.basis) == len(plain.rows)
        assert canonical(fast) == canonical(slow) == canonical(spanned(fast.basis or vectors))
        assert not any(any(fast.residue(vector)) for vector in vectors)


@pytest.mark.parametrize("rank", [20, 39, 40])
def test_a_long_step_needs_no_elimination(monkeypatch, rank):
    vectors = of_rank(random.Random(rank), rank, 40, 60)
    monkeypatch.setattr(echelon, "FEW", 100)
    truth = canonical(spanned(vectors))
    monkeypatch.setattr(echelon, "FEW", 16)
    monkeypatch.delattr(Echelon, "eliminate")
    assert canonical(spanned(vectors)) == truth
    assert len(truth) == 40 - rank


@pytest.mark.parametrize("place", [(0, 0), (0, -1), (-1, 0), (-1, -1)])
def test_a_wrong_proposal_is_not_believed(monkeypatch, place):
    vectors = of_rank(random.Random(0), 20, 40, 30)
    truth, solve = canonical(spanned(vectors)), modular.Factors.solve

    def wrong(self, targets):
        rows, scale = solve(self, targets)
        rows[place] += 1
        return rows, scale

    monkeypatch.setattr(modular.Factors, "solve", wrong)
    assert canonical(spanned(vectors)) == truth


def test_sums_of_products_of_residues_fit_in_64_bits():
    assert (MAX_CLASSES + 1) * modular.PRIME**2 < 2**63


@pytest.mark.parametrize("reach", [1, 2, 3, 4, 7, 8])
@pytest.mark.parametrize("entry", [1, 2, 3, 4])
def test_packed_labels_never_cancel(reach, entry):
    """The first digit of the residue is as large as it can be, against a second of any size."""
    for second in range(-3, 4):
        form = spanned([[1, entry, second]])
        (label,) = form.labels(reach)
        span = range(-reach, reach + 1)
        for u in ((a, b, c) for a in span for b in span for c in span):
            if sum(map(abs, u)) <= reach:
                assert (np.dot(label, u) == 0) == (u[1:] == (u[0] * entry, u[0] * second))
