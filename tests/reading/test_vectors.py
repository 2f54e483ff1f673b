from fractions import Fraction

import pytest

from exactnuc import InputError, WeightedGame, load

VECTORS = {
    "R": "c(9, 7.5, 5)",
    "R assignment": "# seats\nw <- c(9L, 7.5, # the largest two\n       5L)\n",
    "R conversion": "w = as.numeric(c(9,7.5,5))",
    "R output": "[1] 9.0 7.5\n[3] 5.0\n",
    "MATLAB row": "% weights\nw = [9 7.5 5]; % three\n",
    "MATLAB row that ends in a semicolon": "w = [9 7.5 5;];",
    "MATLAB column": "w = [9; 7.5; 5];",
    "MATLAB transposed": "w = [9, 7.5, ...\n  5]';",
    "MATLAB output": "w =\n\n    9.0000    7.5000    5.0000\n",
    "Python list": "weights = [\n    9,\n    15/2,\n    5,\n]\n",
    "Python tuple": "(9, 7.5, 5)",
    "Python fractions": "[Fraction(9), Fraction(15, 2), Decimal('5')]",
    "NumPy": "import numpy as np\nw = np.array([9, 7.5, 5], dtype=float)",
    "NumPy repr": "array([9. , 7.5, 5. ])",
    "NumPy print": "[9.  7.5 5. ]",
    "NumPy scalars": "[np.int64(9), np.float64(7.5), np.int64(5)]",
    "JSON": '[9, "15/2", 0.5e1]',
    "Mathematica": "{9, 7.5, 5}",
}


@pytest.mark.parametrize("text", VECTORS.values(), ids=VECTORS)
def test_vectors(read, text):
    expected = WeightedGame([9, "7.5", 5], 12)
    assert read(text, quota=12) == expected
    assert load(text, quota=12, notes=print) == expected


def test_a_named_vector(read):
    assert read('c(Oak = 9, "New Ash" = 7)', quota=9).players == ("Oak", "New Ash")


def test_in_code_a_point_is_decimal_and_a_comma_separates(read):
    assert read("c(1.204,1,204)", quota=1).weights == (Fraction("1.204"), 1, 204)


def test_values(read, notes):
    game = read("costs = [2 -1 1e1];", order="binary")
    assert [game.value(s) for s in ([0], [1], [0, 1])] == [2, -1, 10]
    assert "--cost" in notes[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("c(1,\n2*3)", "line 2: '2*3'"),
        ("c(1, 2 -3)", "'2 -3'"),
        ("[1 2 - 3]", "'-'"),
        ("c(1:5)", "'1:5'"),
        ("c(rep(1, 3), 2)", "'rep(1'"),
        ("c(1, NA)", "'NA'"),
        ("c(1,, 2)", "missing"),
        ("c(1,000, 2)", "thousands"),
        ("c(1, 2", "closing"),
        ("w = [1, 2] * 3", "'* 3'"),
        ("w <- c(1, 2)\nq <- 2", "'q <- 2'"),
        ("w <- c(1, 2)\nv <- c(3, 4)", "line 2"),
        ("w = [1 2; 3 4; 5 6]", "matrix"),
        ("w =\n 1.0e+03 *\n 1.2 0.5", "'*'"),
        ("c(a = 1, 2)", "names"),
        ("c()", "empty"),
    ],
)
def test_only_plain_numbers_are_read(refusal, text, expected):
    assert expected in refusal(text, quota=1)


def test_code_is_not_run(tmp_path):
    target = tmp_path / "made"
    with pytest.raises(InputError):
        load(f"[1, open({str(target)!r}, 'w')]", quota=1)
    assert not target.exists()
