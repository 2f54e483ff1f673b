"""The game classes: the numbers that they take, and what they refuse."""

import pickle
from decimal import Decimal
from fractions import Fraction

import flint
import gmpy2
import numpy as np
import pytest
import sympy

from exactnuc import (
    AirportGame,
    AllGame,
    AnyGame,
    BankruptcyGame,
    InputError,
    LimitError,
    TableGame,
    WeightedGame,
    load,
)

TENTHS = [
    *(0.1, "0.1", " 1/10 ", "1e-1", "0.5/5", Fraction(1, 10), Decimal("0.10"), Decimal("1E-1")),
    *(np.float64(0.1), np.float32(0.1), np.float16(0.1), np.longdouble("0.1"), np.str_("0.1")),
    *(sympy.Rational(1, 10), sympy.Float(0.1), sympy.Float("0.1", 40)),
    *(gmpy2.mpq(1, 10), gmpy2.mpfr("0.1"), flint.fmpq(1, 10)),
]
ONES = [1, 1.0, "+1", np.int8(1), np.uint64(1), sympy.Integer(1), gmpy2.mpz(1), flint.fmpz(1)]
NOT_NUMBERS = [
    *(float("nan"), float("inf"), -float("inf"), np.float32("nan"), Decimal("NaN"), "inf"),
    *(Decimal("sNaN"), Decimal("Infinity"), sympy.oo, sympy.nan, gmpy2.mpfr("inf")),
    *(True, np.True_, None, 1j, "", "1/0", "1,5", "0x10", "1_0", "one", b"1", [1]),
    *(sympy.sqrt(2), sympy.Symbol("x"), flint.arb(1)),
]
# Each builds a game from one number, and reads that number back.
PLACES = {
    "weight": lambda x: WeightedGame([x, 1], 1).weights[0],
    "quota": lambda x: WeightedGame([10**6000], x).quota,
    "table": lambda x: TableGame([x, 0, 1], "size").value([0]),
    "estate": lambda x: BankruptcyGame(x, [10**6000]).estate,
    "claim": lambda x: BankruptcyGame(0, [x]).claims[0],
    "cost": lambda x: AirportGame([x]).costs[0],
}
everywhere = pytest.mark.parametrize("through", PLACES.values(), ids=PLACES)


@everywhere
def test_every_number_type_is_read_exactly(through):
    for numbers, expected in ((TENTHS, Fraction(1, 10)), (ONES, 1)):
        for number in numbers:
            result = through(number)
            assert result == expected, repr(number)
            assert (type(result), type(result.numerator)) == (Fraction, int)


@everywhere
@pytest.mark.parametrize("value", NOT_NUMBERS, ids=repr)
def test_what_is_no_rational_number_is_refused(through, value):
    with pytest.raises(InputError):
        through(value)


@everywhere
def test_more_digits_than_python_converts(through):
    huge = 10**5000 + 1
    text = "1" + "0" * 4999 + "1"
    for number in (huge, text, Decimal(text), gmpy2.mpz(huge), flint.fmpz(huge)):
        assert through(number) == huge
    assert through(f"1/{text}") == Fraction(1, huge)


@everywhere
def test_more_digits_than_the_limit(through):
    for number in (10**20_000, "1e999999999", Decimal("1e-999999999"), "9" * 20_001):
        with pytest.raises(LimitError, match="20,000 digits"):
            through(number)


def test_a_float_means_the_decimal_that_it_prints_as():
    assert WeightedGame([0.7, 0.1], 0.8).value([0, 1]) == 1
    assert WeightedGame([0.1 + 0.2], 0.3).weights == (Fraction("0.30000000000000004"),)
    assert TableGame(np.array([1e23, 5e-324, 0.1]), "binary").value([0]) == 10**23


@pytest.mark.parametrize(
    "values",
    [
        [2**63, -(2**63), 1],
        [2**53 + 1, 0.5, 1],
        np.array([2**64 - 1, 0, 1], dtype=np.uint64),
        np.array([-128, 127, 1], dtype=np.int8),
        np.array([0.1, 0.2, 1], dtype=np.float32),
        [Fraction(1, 3**200), Fraction(1, 7**100), 1],
    ],
)
def test_a_table_loses_nothing_to_machine_types(values):
    game = TableGame(values, "binary")
    assert [game.value(s) for s in ([0], [1], [0, 1])] == [Fraction(str(x)) for x in values]


def test_a_game_keeps_its_own_copy_of_the_input():
    values, weights = np.array([0, 1, 2, 5]), [1, 2]
    table, weighted = TableGame(values, "binary"), WeightedGame(weights, 2)
    values[3] = weights[1] = 0
    assert (table.value([0, 1]), weighted.value([1])) == (5, 1)


RULE = WeightedGame([2, 1, 1], 3)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: WeightedGame([1, -4], 1), "weight of player 2 is negative: -4"),
        (lambda: WeightedGame([1, 1], 0), "above 0"),
        (lambda: WeightedGame([1, 1], 3), "above the total weight 2"),
        (lambda: WeightedGame([0, 0], 1), "above the total weight 0"),
        (lambda: WeightedGame([], 1), "no players"),
        (lambda: WeightedGame("11", 1), "must be a list"),
        (lambda: WeightedGame({1, 2}, 1), "must be a list"),
        (lambda: WeightedGame([1, 1], 1, players=["a"]), "1 names"),
        (lambda: WeightedGame([1, 1], 1, players="ab"), "must be a list"),
        (lambda: WeightedGame([1], 1, players=[1]), "must be text"),
        (lambda: WeightedGame([1], 1, name=1), "must be text"),
        (lambda: AllGame([]), "at least one rule"),
        (lambda: AllGame([RULE, WeightedGame([1], 1)]), "rule 2 has 1 players"),
        (lambda: AnyGame([RULE, AirportGame([1, 1, 1])]), "rule 2 must be"),
        (lambda: AnyGame([WeightedGame([1], 1, players=[p]) for p in "ab"]), "different players"),
        (lambda: TableGame([1, 2, 3], "lex"), "order"),
        (lambda: TableGame([1, 2, 3], "size", cost="yes"), "true or false"),
        (lambda: TableGame([1] * 5, "size"), "but has 5"),
        (lambda: TableGame([1, 2, 3, 4], "size"), "must be 0, not 1"),
        (lambda: TableGame([1, "x", 3], "size"), "value 2 of the table"),
        (lambda: TableGame([], "size"), "no players"),
        (lambda: BankruptcyGame(-1, [1]), "estate is negative"),
        (lambda: BankruptcyGame(3, [1, 1]), "no bankruptcy"),
        (lambda: AirportGame([1, -1]), "cost of player 2"),
        (lambda: RULE.value([3]), "from 0 to 2"),
        (lambda: RULE.value([-1]), "from 0 to 2"),
    ],
)
def test_bad_games(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_limits():
    with pytest.raises(LimitError, match="players"):
        WeightedGame([1] * 10_001, 1)
    with pytest.raises(LimitError, match="rules"):
        AllGame([RULE] * 1001)
    with pytest.raises(LimitError, match="table"):
        TableGame.from_function(25, len)
    deep = RULE
    for _ in range(50):
        deep = AllGame([deep])
    with pytest.raises(LimitError, match="nested"):
        AnyGame([deep])


def test_values():
    coalitions = [[], [0], [1], [2], [0, 1], [0, 2], [1, 2], [0, 1, 2]]
    pair = WeightedGame([0, 1, 1], 2)
    expected = {
        RULE: [0, 0, 0, 0, 1, 1, 0, 1],
        AllGame([RULE, pair]): [0, 0, 0, 0, 0, 0, 0, 1],
        AnyGame([RULE, pair]): [0, 0, 0, 0, 1, 1, 1, 1],
        BankruptcyGame(4, [1, 2, 3]): [0, 0, 0, 1, 1, 2, 3, 4],
        AirportGame([1, 5, 3]): [0, 1, 5, 3, 5, 3, 5, 5],
        TableGame(range(8), "size"): [0, 1, 2, 3, 4, 5, 6, 7],
        TableGame(range(1, 8), "binary"): [0, 1, 2, 4, 3, 5, 6, 7],
    }
    for game, values in expected.items():
        assert [game.value(members) for members in coalitions] == values
        assert load(game.to_dict()) == game == pickle.loads(pickle.dumps(game))


def test_size_order_is_by_size_then_dictionary_order():
    game = TableGame(range(1, 16), "size")
    pairs = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]
    assert [game.value(pair) for pair in pairs] == [5, 6, 7, 8, 9, 10]


def test_from_function():
    game = TableGame.from_function(5, lambda s: sum(2**i for i in s), cost=True, name="sums")
    assert game == TableGame(range(32), "binary", cost=True, name="sums")
    assert TableGame.from_function(2, lambda s: len(s) > 1) == TableGame([0, 0, 1], "binary")
    with pytest.raises(InputError, match="1 or more"):
        TableGame.from_function(0, len)


def test_from_coalitions():
    numbered = TableGame.from_coalitions({10: 2, (2,): 1, frozenset({2, 10}): "7/2", (): 0})
    assert numbered == TableGame([1, 2, "7/2"], "binary", players=["2", "10"])
    named = TableGame.from_coalitions({"a": 1, ("a", "b"): 3}, missing="zero", players=["b", "a"])
    assert named == TableGame([0, 1, 3], "binary", players=["b", "a"])


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        ({1: 0, (1, 2): 3}, {}, r"coalition \(2,\) has no value"),
        ({1: 0, 2: 0, (1, 2): 3, (2, 1): 4}, {}, "two values"),
        ({1: 0, "a": 0}, {}, "all whole numbers or all names"),
        ({"a": 0, "c": 0}, {"players": ["a", "b"]}, "'c' is in a coalition"),
        ({"Farm": 1, "Mill": 2, ("Fram", "Mill"): 5}, {}, "'Fram' .* and 'Farm' .* alike"),
        ({(0, 0): 0, (1, 0): 1, (0, 1): 1, (1, 1): 5}, {}, "a 0 or 1 for each player"),
        ({1: 1, (): 2}, {}, "must be 0"),
        ({1: 1}, {"missing": "skip"}, "missing"),
        ([1, 2, 3], {}, "dict"),
        ({}, {}, "no players"),
    ],
)
def test_bad_coalitions(values, options, message):
    with pytest.raises(InputError, match=message):
        TableGame.from_coalitions(values, **options)
