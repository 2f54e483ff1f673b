"""Rounded slacks only narrow the search: a violation of any size is found, and none is made up."""

from fractions import Fraction
from unittest.mock import patch

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from exactnuc._lp.basis import Vertex
from exactnuc._lp.rows import Rows, row_weight

SIZES = st.sampled_from([1, 2**20, 2**45, 2**70])


@settings(max_examples=400)
@given(st.data(), SIZES, SIZES, SIZES, st.sampled_from([0, 0, 100]))
def test_a_row_is_returned_exactly_when_one_is_violated(data, entry, size, bottom, few):
    vectors = st.lists(st.integers(-entry, entry), min_size=3, max_size=3)
    matrix = data.draw(st.lists(vectors, min_size=1, max_size=4))
    tops = data.draw(st.lists(st.integers(-size, size), min_size=3, max_size=3))
    hairs = [Fraction(data.draw(st.sampled_from([-1, 0, 0, 1])), 10**40) for _ in matrix]
    paid = [Fraction(sum(a * z for a, z in zip(row, tops, strict=True)), bottom) for row in matrix]
    bounds = [level + hair for level, hair in zip(paid, hairs, strict=True)]
    scale = 2**50 / (1 + max(map(abs, bounds)))
    grid = [int(bound * scale // 1) + data.draw(st.integers(-1, 1)) for bound in bounds]
    array = np.array(matrix, dtype=object if entry > 2**62 else np.int64)
    rows = Rows(
        array,
        range(len(matrix)),
        lambda numbers: [bounds[k].as_integer_ratio() for k in numbers],
        np.array(grid),
        scale,
        row_weight(array),
    )
    with patch("exactnuc._lp.rows._FEW_ROWS", few):
        found = rows.violated(Vertex(tops, bottom), data.draw(st.integers(0, hairs.count(0))))
    assert (found is not None) == (max(hairs) > 0)
    assert found is None or hairs[found.number] > 0
