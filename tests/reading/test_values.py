"""Masks, gaps, baselines and rounding, and the notations that give coalition values."""

import json
import random
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from exactnuc import AllGame, InputError, TableGame, WeightedGame, load

BY_MASK = [1, 0, 7, 2, 9, 6, 15]


def by_mask(game):
    n = game.n_players
    return [game.value([i for i in range(n) if mask >> i & 1]) for mask in range(1, 2**n)]


def masks(order, header=""):
    return header + "".join(f"{mask};{[0, *BY_MASK][mask]}\n" for mask in order)


@pytest.mark.parametrize("header", ["mask;value\n", "id;value\n", "coalition;worth\n", ""])
@pytest.mark.parametrize("order", [(0, 1, 2, 4, 3, 5, 6, 7), (7, 2, 5, 1, 6, 3, 4)])
def test_bit_masks(read, header, order):
    assert by_mask(read(masks(order, header), order="binary")) == BY_MASK


@pytest.mark.parametrize("style", ["{}.0", "{:e}", "{:#b}", "{:#x}"])
def test_masks_as_programs_print_them(read, style):
    text = "k;value\n" + "".join(f"{style.format(m)};{BY_MASK[m - 1]}\n" for m in (3, 1, 2))
    assert by_mask(read(text, order="binary")) == BY_MASK[:3]


@pytest.mark.parametrize("heading", ["mask", "id"])
def test_a_faulty_mask_does_not_hide_the_others(refusal, heading):
    text = masks((1, 2, 4, 3, 5, 6, 7), f"{heading};value\n").replace("1;1", "n/a;1")
    assert refusal(text, order="binary") == "line 2: 'n/a' is no bit mask"


def test_a_player_may_be_called_mask(read):
    assert read("mask,vaccine,value\n1,0,1\n0,1,2\n1,1,5").players == ("mask", "vaccine")


def test_masks_need_no_order_under_their_heading_and_may_have_gaps(read):
    assert by_mask(read(masks(range(8), "Bitmask;v\n"))) == BY_MASK
    assert by_mask(read(masks([5, 7], "mask;v\n"), missing="zero")) == [0, 0, 0, 0, 9, 0, 15]


@pytest.mark.parametrize(
    ("text", "order"),
    [
        (masks(range(8), "mask;value\n"), "size"),
        (masks((1, 2, 4, 3, 5, 6, 7), "id;value\n"), "dictionary"),
        ("k;value\n1;1\n2;0\n3;2\n12;7\n13;9\n23;6\n123;15", "binary"),
        ("code;value\n11;9\n01;1\n10;0", "binary"),
        ("k;value\n2;9\n0;1\n1;0", "binary"),
    ],
)
def test_labels_that_contradict_the_order(refusal, text, order):
    assert "order" in refusal(text, order=order)


def test_labels_that_agree_with_the_order(read):
    assert by_mask(read(masks((1, 2, 4, 3, 5, 6, 7), "mask;value\n"), order="size")) == BY_MASK
    assert by_mask(read("A,1\nB,0\nA+B,7", order="size")) == [1, 0, 7]
    assert by_mask(read("code;value\n01;1\n10;0\n11;7", order="binary")) == [1, 0, 7]


def test_dictionary_order(read):
    labels = sorted("".join(c) for size in range(1, 5) for c in combinations("1234", size))
    game = read("\n".join(labels), order="dictionary")
    assert all(game.value(list(label)) == int(label) for label in labels)
    form = {"kind": "table", "values": labels}
    assert load(form, order="dictionary") == game == load(game, order="dictionary")


@pytest.mark.parametrize(
    "text",
    [
        "v(1) = v(2) = 1\nv(12) = 7/2",
        "v({1})=v({2})=1; v({1,2})=3,5",
        "v(∅) = 0, v(1) = v(2) = 1 and v(N) = 3.5.",
        "A:1 B:1 A+B:3.5",
        "A = B = 1\nA+B = 3.5",
        "{(): 0, (1,): 1, (2,): 1, (1, 2): 7/2}",
        "{1: 1, 2: 1, (1, 2): 3.5}",
        "{'A': 1, 'B': 1, 'A+B': 3.5}",
        '{\n "A": 1,\n "B": 1,\n "A+B": 3.5,\n}',
        "from fractions import Fraction\nv = {frozenset({'A'}): 1,  # alone\n"
        " frozenset({'B'}): np.float64(1.0), frozenset({'A', 'B'}): Fraction(7, 2)}",
    ],
)
def test_pairs_chains_and_dicts(read, text):
    assert by_mask(read(text)) == by_mask(load(text, notes=print)) == [1, 1, 3.5]


def test_a_dict_in_a_file_keeps_its_players_in_order(read):
    values = {("Oak",): 1, ("Ash, Jr",): 2, ("Oak", "Ash, Jr"): 5}
    assert read(repr(values)).players == ("Oak", "Ash, Jr")
    assert load(values).players == ("Ash, Jr", "Oak")


@pytest.mark.parametrize(
    "text",
    [
        "Oak:9 Old Ash:7",
        "Oak = 9, Old Ash = 7",
        "Oak: 9; Old Ash: 7;",
        "w = {'Oak': 9, 'Old Ash': 7}",
    ],
)
def test_pairs_of_names_and_weights(text):
    assert load(text, quota=9) == WeightedGame([9, 7], 9, players=["Oak", "Old Ash"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("v(1) = v(2) = 3\nv(12) = v(1) + v(2) = 6", "line 2"),
        ("v(1) = v(2) = 3\nv(12) = 4 + 2 = 6", "line 2"),
        ("A:1 B:1x\nA+B:3 B:1", "line 1"),
        ("{(1,): 1,\n (2,): open('made', 'w')}", "line 2: \"open('made', 'w')\""),
        ("{(1,): 1, (1,): 2}", "two values"),
        ("{(1,): 1}\nprint(v)", "not one Python dict"),
        ("{(1,): 1/0}", "not a plain number"),
        ('{"data": {"0": 1}, "n": 1}', "another program's JSON"),
        ('[{"coalition": [1], "value": 2}]', "export a table"),
    ],
)
def test_what_is_not_plain_is_refused(refusal, text, expected):
    assert expected in refusal(text)


@pytest.mark.parametrize(
    "source",
    [
        "A+B\nA+C\nB+C+D",
        "coalition\nA,B\nA,C\nB,C,D",
        "Minimal winning coalitions\nA B\nA C\nB C D",
        "AB\nAC\nBCD",
        "AB, AC, BCD\n",
        "A+B; A+C; B+C+D\n",
        "12\n13\n234",
        "1,2\n1,3\n2,3,4",
        "1 2\n1 3\n2 3 4",
        "1100\n1010\n0111",
        "{1,2}, {1,3}, {2,3,4}",
        "W = {{1,2},\n {1,3}, {2,3,4}}",
        '[["A", "B"], ["A", "C"], ["B", "C", "D"]]',
        "Firm 1+Firm 2\nFirm 1+Firm 3\nFirm 2+Firm 3+Firm 4",
        "coalition,value\nA+B,1\nA+C,1\nB+C+D,1",
        [(1, 2), {1, 3}, [2, 3, 4]],
        ["A+B", "A+C", "B+C+D"],
        pytest.param({frozenset("AB"), frozenset("AC"), frozenset("BCD")}, id="a set of sets"),
        {(1, 2): 1, (1, 3): 1, (2, 3, 4): 1},
    ],
    ids=str,
)
def test_minimal_winning_coalitions(source):
    game = load(source, missing="monotone", notes=print)
    assert by_mask(game) == by_mask(WeightedGame([3, 2, 2, 1], 5))


@pytest.mark.parametrize("text", ["A+B\nA+C", "{1,2}\n{1,3}", "A+B,1\nA+C,1", "1,2\n1,3\n2,3,4"])
def test_monotone_is_offered(refusal, text):
    assert "--missing monotone" in refusal(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,2,6\n2,3,9\n1,2,3,14", "a player or a value"),
        ("Members\nOak+Ash\nOak+Elm", "--header"),
        ("A,B,C\n1,1,0\n1,0,1", "a player or the values"),
    ],
)
def test_lists_that_could_be_two_games(refusal, text, expected):
    assert expected in refusal(text, missing="monotone")


@pytest.mark.parametrize("seed", range(10))
def test_monotone_agrees_with_its_definition(seed):
    dice = random.Random(seed)
    tiny = Fraction(1, 10**30)
    listed = {
        m: dice.randint(-1, 4) + dice.randint(0, 2) * tiny for m in dice.sample(range(1, 31), 9)
    }
    listed[31] = Fraction(2)
    values = {tuple(i for i in range(5) if m >> i & 1): value for m, value in listed.items()}
    expected = [
        listed.get(mask, max([0, *(v for m, v in listed.items() if m & mask == m)]))
        for mask in range(1, 32)
    ]
    assert by_mask(load(values, missing="monotone", notes=print)) == expected


def test_a_misspelt_name(read, refusal, notes):
    text = "Mill,1\nWeir,2\nFarm,1\nMill+Weir,6\nMill+Fram,5\nWeir+Farm,7\nMill+Weir+Farm,14"
    assert refusal(text) == (
        "'Fram' (line 5) and 'Farm' look like two spellings of one player; spell them alike"
    )
    assert "'Fram' (line 4) and 'Farm'" in refusal(text.replace("Weir,2\n", ""))
    assert "'Hof' (line 5) and 'Farm'" in refusal(text.replace("Fram", "Hof"))
    assert "spell them alike" in refusal(text, missing="zero")
    read(text.replace("Weir,2\n", ""), missing="zero")
    assert "'Fram'" in notes[-1]
    assert "spelling" not in refusal("Firm 1;1\nFirm 2;1\nFirm 1+Firm 3;4")


@pytest.mark.parametrize(
    ("source", "options"),
    [
        ("coalition,score\n(),0.5\nA,0.55\nB,0.6\nA+B,0.85", {}),
        ("A,B,value\n0,0,0.5\n1,0,0.55\n0,1,0.6\n1,1,0.85", {}),
        ("mask,value\n0,0.5\n1,0.55\n2,0.6\n3,0.85", {}),
        ("c(0.5, 0.55, 0.6, 0.85)", {"order": "size"}),
        (np.array([0.5, 0.55, 0.6, 0.85]), {"order": "size"}),
        ({(): 0.5, (1,): 0.55, (2,): 0.6, (1, 2): 0.85}, {}),
        ({"kind": "table", "order": "size", "values": [0.5, 0.55, 0.6, 0.85]}, {}),
    ],
    ids=str,
)
def test_a_baseline(source, options):
    with pytest.raises(InputError, match="subtract_empty=True"):
        load(source, **options)
    game = load(source, subtract_empty=True, notes=print, **options)
    assert by_mask(game) == [Fraction(1, 20), Fraction(1, 10), Fraction(7, 20)]


def test_gaps_are_filled_after_the_baseline_is_taken(read):
    assert by_mask(read("{};2\nA;3\nA+B;7", subtract_empty=True, missing="zero")) == [1, 0, 5]


NOISY = [0.1, 0.7, 0.1 + 0.7]


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (NOISY, {"order": "size"}),
        (np.array([1e-17, *NOISY]), {"order": "size"}),
        (str(NOISY), {"order": "size"}),
        (f"A,0.1\nB,0.7\nA+B,{NOISY[2]}\nB+A,0.8", {}),
        (dict(zip([1, 2, (1, 2)], NOISY, strict=True)), {}),
        (json.dumps({"game": {"kind": "table", "order": "size", "values": NOISY}}), {}),
        (TableGame(NOISY, "size"), {}),
    ],
    ids=str,
)
def test_rounding_serves_every_source(notes, source, options):
    game = load(source, round=9, notes=notes.append, **options)
    assert by_mask(game) == [Fraction(1, 10), Fraction(7, 10), Fraction(8, 10)]
    assert notes[-1] == "the numbers were rounded to 9 decimal places; the largest change is 1e-16"


@pytest.mark.parametrize(
    ("source", "options"),
    [
        ("[2.96; 2.04, 0.95, 1]", {}),
        ("[majority; 2.04, 0.95, 1]", {}),
        ("2.96\n2.04\n0.95\n1", {"quota": "first"}),
        ("w\n2.04\n0.95\n1", {"quota": "majority"}),
        ([2.04, 0.95, 1], {"quota": 3}),
        ({"kind": "weighted", "weights": [2.04, 0.95, 1]}, {"quota": "majority"}),
        (WeightedGame([2.04, 0.95, 1], 2.96), {}),
    ],
    ids=str,
)
def test_weights_are_rounded_before_a_majority_is_found(notes, source, options):
    assert load(source, round=1, notes=notes.append, **options) == WeightedGame([2, 1, 1], 3)
    assert notes[-1].endswith("the largest change is 0.05")


def test_rounding_reaches_rules_and_matrices():
    rules = AllGame([WeightedGame([1.01, 2], 2.99, name="1.25")], players=["1.5", "b"])
    expected = AllGame([WeightedGame([1, 2], 3, name="1.25")], players=["1.5", "b"])
    assert load(rules.to_dict(), round=0, notes=print) == expected
    tree = {"kind": "spanning-tree", "distances": [[0, 0.1 + 0.2], [0.3, 0]]}
    assert load(tree, round=9, notes=print).value([0]) == Fraction(3, 10)


@pytest.mark.parametrize("places", [-1, 1.5, True, "9", 10**9])
def test_bad_places(places):
    with pytest.raises(InputError, match="places"):
        load(NOISY, order="size", round=places)
