"""The game classes read a pandas object's labels, or refuse it."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from exactnuc import (
    AirportGame,
    AssignmentGame,
    BankruptcyGame,
    InputError,
    TableGame,
    WeightedGame,
)

BUILDERS = [
    lambda given, **about: WeightedGame(given, 5, **about),
    lambda given, **about: BankruptcyGame(5, given, **about),
    AirportGame,
]
VALUES = [1, 2, 3, 10, 20, 30, 60]


@pytest.mark.parametrize("build", BUILDERS)
def test_a_series_names_the_players(build):
    seats = pd.Series({"Red": 4, "Blue": 3, "Green": 2})
    assert build(seats) == build([4, 3, 2], players=["Red", "Blue", "Green"])
    assert build(seats.reset_index(drop=True)) == build([4, 3, 2])
    with pytest.raises(InputError, match="another order"):
        build(seats, players=["Blue", "Red", "Green"])
    with pytest.raises(InputError, match="'All' is the total"):
        build(pd.concat([seats, pd.Series({"All": 9})]))


@pytest.mark.parametrize("build", [*BUILDERS, lambda given: TableGame(given, "size")])
def test_a_frame_is_not_read_as_its_column_labels(build):
    with pytest.raises(InputError, match="not a DataFrame"):
        build(pd.DataFrame({4: [1], 3: [1], 2: [1]}))


@pytest.mark.parametrize(
    ("labels", "players"),
    [
        (range(7), "1 2 3"),
        (["A", "B", "C", "AB", "AC", "BC", "ABC"], "A B C"),
        (["Ann", "Bo", "Cy", "Ann+Bo", "Ann+Cy", "Bo+Cy", "Ann+Bo+Cy"], "Ann Bo Cy"),
        (["v(3)", "v(1)", "v(2)", "v(1,3)", "v(2,3)", "v(1,2)", "v(1,2,3)"], "3 1 2"),
        ([1, 2, 3, 12, 13, 23, 123], "1 2 3"),
    ],
)
def test_labels_that_agree_with_the_order_are_kept(labels, players):
    game = TableGame(pd.Series(VALUES, labels), "size")
    assert (game.players, game.value([0, 2])) == (tuple(players.split()), 20)


@pytest.mark.parametrize(
    "series",
    [
        pd.Series(VALUES, ["A", "B", "AB", "C", "AC", "BC", "ABC"]),
        pd.Series(VALUES).sort_values(ascending=False),
        pd.Series(VALUES, [1, 2, 12, 3, 13, 23, 123]),
    ],
)
def test_labels_in_another_order_are_refused(series):
    with pytest.raises(InputError, match="not the coalitions in size order"):
        TableGame(series, "size")


def test_a_coalition_may_be_given_by_names():
    game = TableGame(VALUES, "size", players=["Ann", "Bo", "Cy"])
    assert (game.value(["Ann", "Cy"]), game.value(["Bo", 2]), game.value("Bo")) == (20, 30, 2)
    with pytest.raises(InputError, match="did you mean 'Ann'"):
        game.value(["Anne"])
    with pytest.raises(InputError, match="two players are named"):
        AirportGame([1, 2], players=["A", "A"]).value(["A"])


def test_dictionary_order_is_stored_as_binary():
    game = TableGame([1, 10, 60, 20, 2, 30, 3], "dictionary")
    assert game == TableGame([1, 2, 10, 3, 20, 30, 60], "binary")


def test_a_function_is_rounded_only_on_request():
    assert TableGame.from_function(3, lambda s: 0.1 * len(s)).value([0, 1, 2]) > Fraction(3, 10)
    rounded = TableGame.from_function(3, lambda s: 0.1 * len(s), round=9)
    assert rounded.value([0, 1, 2]) == Fraction(3, 10)


@pytest.mark.parametrize(
    "flags", [[False, True, True], np.array([False, True, True]), {"A": 0, "B": 1, "C": 1}]
)
def test_flags_are_no_coalition(flags):
    game = BankruptcyGame(200, [100, 200, 300], players=list("ABC"))
    with pytest.raises(InputError, match="not a flag"):
        game.value(flags)


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_profits_with_names_on_one_side_or_as_a_matrix():
    profits = [[1, 2], [3, 4]]
    named = AssignmentGame(pd.DataFrame(profits, columns=["x", "y"]))
    assert named.players == ("1", "2", "x", "y")
    assert AssignmentGame(np.matrix(profits)) == AssignmentGame(profits)
