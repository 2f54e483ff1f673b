import pytest

from exactnuc import InputError, LimitError, WeightedGame, load


@pytest.mark.parametrize(
    ("text", "quota", "weights"),
    [
        ("[12; 4,4,4,2,2,1]", 12, [4, 4, 4, 2, 2, 1]),
        (" [ 8 : 5, 4,\n 1 ] ", 8, [5, 4, 1]),
        ("[8; 5 4 1]", 8, [5, 4, 1]),
        ("[8: 5; 4; 1]", 8, [5, 4, 1]),
        ("(8 | 5, 4, 1)", 8, [5, 4, 1]),
        ("{8: 5, 4, 1}", 8, [5, 4, 1]),
        ("8; 5, 4, 1", 8, [5, 4, 1]),
        ("game = [8; 5, 4, 1];", 8, [5, 4, 1]),
        ("[8; 4,4, 2,2, 1]", 8, [4, 4, 2, 2, 1]),
        ("[301; 100,200,300]", 301, [100, 200, 300]),
        ("[2/3; 1/2, 1 / 3, 1/6]", "2/3", ["1/2", "1/3", "1/6"]),
        ("[1.5; 1.204, .5, 1e0]", "1.5", ["1.204", "0.5", 1]),
        ("[2,5; 1,5 2,25 1]", "2.5", ["1.5", "2.25", 1]),
        ("[2000; 1 500, 800]", 2000, [1500, 800]),
        ("[majority; 5, 4, 1]", 6, [5, 4, 1]),
        ("[majority; 0.5, 0.25, 0.25]", "0.75", ["0.5", "0.25", "0.25"]),
        ("[50%; 5, 4, 1]", 5, [5, 4, 1]),
        ("[51 %; 5, 4, 1]", 6, [5, 4, 1]),
        ("[51%; 40%, 30%, 20%]", 51, [40, 30, 20]),
    ],
)
def test_notation(read, text, quota, weights):
    assert load(text, notes=print) == read(text) == WeightedGame(weights, quota)


def test_a_title_above(read, notes):
    assert read("The board in 1958\n[8; 5, 4, 1]\n") == WeightedGame([5, 4, 1], 8)
    assert "title" in notes[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("[3; 2, -4]", "player 2 is negative: -4"),
        ("[0; 1, 1]", "above 0"),
        ("[5; 1, 1]", "above the total"),
        ("[5;]", "no players"),
        ("[; 1, 1]", "starts with the quota"),
        ("[2; 1, x]", "player 2: 'x'"),
        ("[2; 1,, 1]", "player 2"),
        ("[2; 1, 1", "closing"),
        ("[2; 1, 1] 3", "'3'"),
        ("[majorty; 1, 1]", "did you mean 'majority'"),
        ("[101%; 1, 1]", "100%"),
        ("[1,204; 900, 800]", "1204 or 1.204"),
        ("[2000; 1,204, 988]", "decimal="),
        ("[2000; 1,000,988]", "thousands"),
        ("[3; 1,5 2,5]", "decimal="),
    ],
)
def test_faults(text, expected):
    with pytest.raises(InputError) as caught:
        load(text)
    assert expected in str(caught.value)


def test_the_decimal_option_settles_commas():
    assert load("[2000; 1,204, 988]", decimal="point").weights == (1204, 988)
    assert load("[3; 1,5 2,5]", decimal="comma").weights == (1.5, 2.5)


def test_huge_numbers():
    assert load(f"[{'9' * 5000}; 1e5000, 1]").quota == 10**5000 - 1
    with pytest.raises(LimitError):
        load("[1; 1e999999999, 1]")


def test_a_quota_that_looks_like_a_share_is_noted(notes):
    assert load("[0.65; 5, 4, 1]", notes=notes.append).value([2]) == 1
    assert "65%" in notes[0]
    load([900, 800], quota="1.204", notes=notes.append)
    assert "decimal mark" in notes[1]
