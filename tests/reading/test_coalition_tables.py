import random
from fractions import Fraction
from itertools import combinations

import pytest

from exactnuc import LimitError, TableGame

COALITIONS = [members for size in (1, 2, 3) for members in combinations(range(3), size)]
VALUES = [1, 0, 3, 5, 8, 4, 20]


def each(cases):
    return pytest.mark.parametrize("case", cases.values(), ids=cases)


def rows(pattern, separator=",", names="123", above="", below=""):
    lines = [
        pattern.format(separator.join(names[i] for i in members), value)
        for members, value in zip(COALITIONS, VALUES, strict=True)
    ]
    return "\n".join(filter(None, [above, *lines, below]))


def marks(pattern, above="", yes="1", no="0", separator=","):
    lines = [
        pattern.format(separator.join(yes if i in members else no for i in range(3)), value)
        for members, value in zip(COALITIONS, VALUES, strict=True)
    ]
    return "\n".join(filter(None, [above, *lines]))


def values(game):
    return [game.value(members) for members in COALITIONS]


@each(
    {
        "semicolons": rows("{};{}", above="coalition;value"),
        "no header": rows("{};{}"),
        "quoted braces": rows('"{{{}}}",{}', above="S,v(S)"),
        "bare braces": rows("{{{}}},{}", above="coalition,value"),
        "bare braces and no header": rows("{{{}}},{}", ", "),
        "braces and spaces": rows("{{{}}} {}", ", "),
        "brackets": rows("[{}]\t{}", ", "),
        "brackets and spaces": rows("[{}] {}", " "),
        "tuples": rows('"({},)",{}', ", "),
        "frozensets": rows('"frozenset({{{}}})",{}', ", "),
        "equations": rows("v({}) = {}"),
        "equations of sets": rows("v({{{}}})={}"),
        "colons": rows("{}: {}"),
        "members spaced": rows("{},{}", " "),
        "members with semicolons": rows("{},{}", ";", above="coalition,value"),
        "members with plus": rows("{},{}", "+"),
        "members with hyphens": rows("{},{}", "-"),
        "commas then a space": rows("{} {}"),
        "run together": rows("{},{}", ""),
        "run together under a header": rows("{}\t{}", "", above="Coalition\tWorth"),
        "a cell each": rows("{},{}"),
        "a word each": rows("{} {}", " ", above="coalition value"),
        "value first": rows("{1};{0}", above="value;coalition"),
        "other columns": rows("x;{};7;{}", above="remark;coalition;size;value"),
        "title": rows("{};{}", above="Three firms\n\ncoalition;value"),
        "empty set": rows("{{{}}};{}", above="{};0"),
        "empty set as a sign": rows("{};{}", above="coalition;value\n∅;0"),
        "empty set as zero": rows("{};{}", above="0;0"),
        "empty set as a blank": rows("{};{}", above="coalition;value\n;0"),
        "grand coalition as N": rows("{};{}").replace("1,2,3", "N"),
        "repeated alike": rows("{};{}", below="2,1;5.0"),
        "backwards": "\n".join(reversed(rows("{};{}").splitlines())),
        "across": "1,2,3,12,13,23,123\n1,0,3,5,8,4,20",
        "across in braces": "S;{1};{2};{3};{1,2};{1,3};{2,3};{1,2,3}\nv;1;0;3;5;8;4;20",
        "strings of flags": marks("{},{}", "coalition,value", separator=""),
        "JSON object": "{" + rows('"{}": {},').rstrip(",") + "}",
    }
)
def test_numbered_coalitions(read, case):
    game = read(case)
    assert (values(game), game.players) == (VALUES, ("1", "2", "3"))


@each(
    {
        "plus": (["Oak", "Ash", "Elm"], "{},{}", "+"),
        "commas": (["Oak", "Ash", "Elm"], '"{}",{}', ", "),
        "spaces": (["Oak", "Ash", "Elm"], "{},{}", " "),
        "spaces throughout": (["Oak", "Ash", "Elm"], "{} {}", " "),
        "a cell each": (["Oak", "Ash", "Elm"], "{},{}", ","),
        "ampersands": (["Oak", "Ash", "Elm"], "{};{}", " & "),
        "spaces within": (["New York", "S&D", "Le Mans"], "{};{}", ", "),
        "letters": (["A", "B", "C"], "{},{}", ""),
        "a player called N": (["N", "S", "E"], "{},{}", ""),
        "counted from 0": (["0", "1", "2"], "{};{}", ","),
        "past nine": (["2", "9", "10"], "{};{}", ","),
    }
)
def test_named_coalitions(read, case):
    names, pattern, separator = case
    game = read(rows(pattern, separator, names))
    assert (values(game), list(game.players)) == (VALUES, names)


@each(
    {
        "plain": (marks("{},{}", "A,B,C,value"), "ABC"),
        "no header": (marks("{},{}"), "123"),
        "numbered": (marks("{},{}", "1,2,3,v"), "123"),
        "spaces": (marks("{} {}", "A B C worth", separator=" "), "ABC"),
        "value first": (marks("{1},{0}", "gain,A,B,C"), "ABC"),
        "unfamiliar heading": (marks("{1},{0}", "output,A,B,C"), "ABC"),
        "players called S and V": (marks("{},{}", "S,V,W,value"), "SVW"),
        "true and false": (marks("{},{}", "A,B,C,value", "TRUE", "FALSE"), "ABC"),
        "decimals": (marks("{},{}", "A,B,C,value", "1.0e0", "0.0"), "ABC"),
        "total": (marks("{},{}", "A,B,C,value") + "\nTotal,4,4,41", "ABC"),
        "crosses": (marks("{},{}", "A,B,C,value", "x", ""), "ABC"),
        "ones and blanks": (marks("{},{}", "A,B,C,value", "1", ""), "ABC"),
        "remarks": (marks("{},{},seen", "A,B,C,value,remark"), "ABC"),
        "empty set": (marks("{},{}", "A,B,C,value\n0,0,0,0"), "ABC"),
    }
)
def test_membership_rows(read, case):
    text, names = case
    game = read(text)
    assert (values(game), game.players) == (VALUES, tuple(names))


def test_membership_rows_whose_values_are_marks_too(read, notes):
    assert read("A,B,passes\n1,0,0\n0,1,1\n1,1,1").value([1]) == 1
    assert notes == ["the values were read from column 'passes'"]


@each(
    {
        "one a line": "1\n0\n3\n5\n8\n4\n20\n",
        "leading zero": "0\n1\n0\n3\n5\n8\n4\n20\n",
        "header": "value\n1\n0\n3\n5\n8\n4\n20\n",
        "row": "1 0 3 5 8 4 20",
        "a line for each size": "1 0 3\n5 8 4\n20",
        "numbered": "".join(f"{i},{v}\n" for i, v in enumerate([0, *VALUES])),
        "as NumPy saves": "".join(f"{v:.18e}\n" for v in VALUES),
    }
)
def test_lists_of_values(read, case):
    assert read(case, order="size") == TableGame(VALUES, "size")
    assert read(case, order="binary", cost=True) == TableGame(VALUES, "binary", cost=True)


def test_a_list_is_never_guessed(refusal):
    for text in ("1 0 3 5 8 4 20", "1\n0\n3", "c(1, 0, 3)", "1,1\n2,0\n3,3"):
        message = refusal(text)
        assert "--quota" in message
        assert "--order" in message


def test_missing_coalitions(read, refusal):
    text = "coalition,value\nB+C,4\nA+B,5\nA+B+C,20"
    assert "4 of the 7" in refusal(text)
    assert "--missing zero" in refusal(text)
    game = read(text, missing="zero")
    assert (values(game), game.players) == ([0, 0, 0, 5, 0, 4, 20], ("A", "B", "C"))


def test_a_misspelt_player_does_not_pass_unseen(read, notes):
    read("Oak+Ash,5\nOak+Ahs+Elm,9\nOak,1", missing="zero")
    assert "grand coalition" in notes[0]


def test_costs(read, notes):
    text = rows("{};{}", above="coalition;cost")
    assert read(text, cost=True).cost
    assert notes == []
    assert not read(text).cost
    assert "--cost" in notes[0]


def test_values_keep_their_signs_and_decimals(read):
    game = read("1;-0,5\n2;1/3\n1,2;1.204,25")
    assert [game.value(s) for s in ([0], [1], [0, 1])] == [-0.5, Fraction(1, 3), 1204.25]


def test_two_columns_of_values(read, refusal):
    text = rows("{0};{1};{1}0", above="coalition;May;June")
    assert "'May' or 'June'" in refusal(text)
    assert values(read(text, column="june")) == [10 * value for value in VALUES]


def test_a_total_among_coalitions(read, refusal):
    text = rows("{},{}", "", "ABC", "coalition,value", "Total,41")
    assert values(read(text)) == VALUES
    assert "sum or the grand coalition" in refusal(text.replace("ABC,20\n", ""))


@each(
    {
        "two values": (rows("{};{}", below="3,1;9"), "line 8: the coalition '3,1' has two values"),
        "two values, marked": (marks("{},{}") + "\n1,1,0,6", "'6' here and '5' in line 4"),
        "bad value": (rows("{};{}").replace(";8", ";8o"), "line 5: '8o'"),
        "no value": (rows("{};{}").replace(";8", ";"), "line 5"),
        "bad member": (rows("{};{}").replace("1,3", "1,x"), "line 5: 'x'"),
        "member twice": (rows("{};{}").replace("1,3", "1,1"), "line 5"),
        "read as a decimal": (rows("{};{}").replace("1,3", "1.3"), "line 5"),
        "other case": (rows("{},{}", "+", "ABC").replace("A+C", "a+C"), "line 5: 'a'"),
        "mixed styles": (rows("{},{}", "+", "ABC").replace("A+C", "AC"), "line 5: 'AC'"),
        "bad mark": (marks("{},{}", "A,B,C,v").replace("1,0,1", "1,0,2"), "line 6: '2'"),
        "no mark": (marks("{},{}", "A,B,C,v").replace("1,0,1", "1,,1"), "line 6"),
        "same player": (marks("{},{}", "A,B,A,v"), "'A'"),
        "empty set": (rows("{};{}", below="{};2"), "line 8: the empty coalition"),
        "weights": ("party,seats\nOak,9\nAsh,7", "--quota"),
        "weights of long names": ("United States,9\nUnited Kingdom,7\nPeru,1", "--quota"),
        "weights of initials": ("SPD,9\nCDU,7\nFDP,1", "--quota"),
    }
)
def test_faults(refusal, case):
    text, expected = case
    assert expected in refusal(text)


def test_order_does_not_apply_to_named_coalitions(refusal):
    for text in (rows("{};{}"), rows("{},{}", "", "ABC"), marks("{},{}", "A,B,C,value")):
        assert "--order does not apply" in refusal(text, order="binary")


def test_too_many_players(refusal):
    text = "1;0\n" + ",".join(map(str, range(1, 31))) + ";5"
    assert "24" in refusal(text, LimitError, missing="zero")


@pytest.mark.parametrize("shape", ["list", "row", "numbers", "letters", "marks"])
@pytest.mark.parametrize("style", ["{}", "{}.25", "{},5", "{}/7", "{}.00000000000000000001"])
def test_large_tables(read, shape, style):
    n = 10
    numbers = random.Random(3).choices(range(-99, 999), k=2**n - 1)
    texts = [style.format(number) for number in numbers]
    expected = TableGame([text.replace(",", ".") for text in texts], "binary")
    if shape in ("list", "row"):
        game = read(("\n" if shape == "list" else ";").join(["0", *texts]), order="binary")
    else:
        label = {
            "numbers": lambda m: ",".join(str(i + 1) for i in range(n) if m >> i & 1),
            "letters": lambda m: "".join("ABCDEFGHIJK"[i] for i in range(n) if m >> i & 1),
            "marks": lambda m: ";".join(str(m >> i & 1) for i in range(n)),
        }[shape]
        game = read("\n".join(f"{label(m)};{text}" for m, text in enumerate(texts, 1)))
    assert game.to_dict()["values"] == expected.to_dict()["values"]


def test_a_fault_deep_in_a_large_table(refusal):
    lines = ["1"] * 2047
    lines[1500] = "1_0"
    assert "line 1501: '1_0'" in refusal("\n".join(lines), order="size")


@pytest.mark.parametrize("cell", ["0.99999999999999999999", "1e-400", "1e999999999"])
def test_a_membership_mark_is_exactly_0_or_1(refusal, cell):
    message = refusal(f"A,B,value\n0,0,0\n1,0,1\n0,1,1\n1,1,5\n{cell},0,0\n")
    assert message == f"line 6: '{cell}' in column 'A' is not 0 or 1"
