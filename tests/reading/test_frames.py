import io
import subprocess
import sys
from fractions import Fraction

import pytest

from exactnuc import InputError, TableGame, WeightedGame, load

pd = pytest.importorskip("pandas")

SEATS = WeightedGame([9, 7, 5], 12, players=["Oak", "Ash", "Elm"])
FRAME = pd.DataFrame({"party": ["Oak", "Ash", "Elm"], "seats": [9, 7, 5]})
WORTH = {"A": 1, "B": 0, "C": 2, "A+B": 7, "A+C": 9, "B+C": 6, "A+B+C": 15}


def each(cases):
    return pytest.mark.parametrize("source", cases.values(), ids=cases)


@each(
    {
        "frame": FRAME,
        "indexed frame": FRAME.set_index("party"),
        "series": FRAME.set_index("party")["seats"],
        "series with no names": pd.Series({"Oak": 9, "Ash": 7, "Elm": 5}),
        "series named by a year": pd.Series({"Oak": 9, "Ash": 7, "Elm": 5}, name=2024),
        "sorted": FRAME.iloc[[2, 0, 1]].reset_index(drop=True).sort_values("seats")[::-1],
        "one row": pd.DataFrame([{"Oak": 9, "Ash": 7, "Elm": 5}]),
        "a total": pd.Series({"Oak": 9, "Ash": 7, "Elm": 5, "Total": 21}),
        "margins": FRAME.pivot_table("seats", "party", aggfunc="sum", margins=True, sort=False),
        "no header": pd.DataFrame([["Oak", 9], ["Ash", 7], ["Elm", 5]]),
        "saved with its index": pd.read_csv(io.StringIO(FRAME.to_csv())),
        "other types": FRAME.astype({"party": "category", "seats": "Float32"}),
    }
)
def test_weights(source):
    assert load(source, quota=12, notes=print) == SEATS


@each(
    {
        "series": pd.Series(WORTH),
        "sorted series": pd.Series(WORTH).sort_values(),
        "tuples": pd.Series({tuple(k.split("+")): v for k, v in WORTH.items()}).iloc[::-1],
        "frozensets": pd.Series({frozenset(k.split("+")): v for k, v in WORTH.items()}),
        "frame": pd.DataFrame({"value": WORTH.values(), "coalition": WORTH.keys()}),
        "lists": pd.DataFrame({"who": [k.split("+") for k in WORTH], "score": WORTH.values()}),
        "marks": pd.DataFrame([{p: p in k for p in "ABC"} | {"v": v} for k, v in WORTH.items()]),
        "one row": pd.DataFrame([WORTH]),
    }
)
def test_coalitions(source):
    game = load(source, notes=print)
    assert {label: game.value(label.split("+")) for label in WORTH} == WORTH


def test_an_order_must_agree_with_the_labels():
    assert load(pd.Series(WORTH), order="size", notes=print) == load(pd.Series(WORTH))
    for series in (pd.Series(WORTH), pd.Series(list(WORTH.values()))):
        with pytest.raises(InputError, match="order"):
            load(series.sort_values(), order="size")


def test_keys_of_one_length_are_coalitions_too():
    values = {(1, 2): 1, (1, 3): 1}
    assert load(pd.Series(values), missing="monotone") == TableGame([0, 0, 1, 0, 1, 0, 1], "binary")


def test_an_index_of_numbers():
    plain = pd.Series([0, 1, 0, 7])
    assert load(plain, order="size") == TableGame([1, 0, 7], "size")
    assert load(plain.sort_values(), order="binary", notes=print) == load(plain, order="binary")
    assert load(pd.Series([7, 1, 0], [12, 1, 2])) == load(plain, order="binary")
    assert load(pd.Series([5, 9, 7], [1, 2, 3]), quota=9) == WeightedGame([5, 9, 7], 9)
    assert load(pd.Series([5, 9, 7]).sort_values(), quota=9).players == ("0", "2", "1")


def test_numeric_column_labels_are_never_weights():
    frame = pd.DataFrame({10: [9, 7], 35: [4, 6]}, index=["Oak", "Ash"])
    with pytest.raises(InputError, match="choose with column="):
        load(frame, quota=1)
    assert load(frame, quota=1, column=35).weights == (4, 6)


def test_numbers_stay_exact():
    series = pd.Series({"a": Fraction(1, 3), "b": 2**70, "c": 1.204})
    assert load(series, quota=1).weights == (Fraction(1, 3), 2**70, Fraction("1.204"))
    for index in (None, ["a", "b"]):
        short = pd.Series([0.1, 0.7], index, dtype="float32")
        assert load(short, quota="0.8").weights == (Fraction(1, 10), Fraction(7, 10))


def test_a_long_frame():
    days = pd.to_datetime(["2019-05-01", "2024-05-01"])
    frame = pd.concat([FRAME.assign(date=days[0], seats=1), FRAME.assign(date=days[1])])
    for source in (frame, frame.set_index(["date", "party"])["seats"]):
        with pytest.raises(InputError, match=r"where=\{'date': '2019-05-01'\}"):
            load(source, quota=12)
        assert load(source, quota=12, where={"date": days[1]}) == SEATS


def test_gaps_are_refused():
    with pytest.raises(InputError, match=r"row 2: 'Ash' has no weight"):
        load(pd.Series({"Oak": 9, "Ash": None}), quota=1)
    with pytest.raises(InputError, match="no game"):
        load(FRAME[:0], quota=1)


def test_pandas_is_never_imported():
    code = "import sys, exactnuc; exactnuc.load([1, 2], quota=2); print('pandas' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
