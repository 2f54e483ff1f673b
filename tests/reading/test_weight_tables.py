from fractions import Fraction

import pytest

from exactnuc import AllGame, LimitError, WeightedGame

WEIGHTS = (9, 7, 5, 2)
NAMES = ("Oak", "Ash", "Elm", "Yew")


def each(cases):
    return pytest.mark.parametrize("case", cases.values(), ids=cases)


def rows(pattern, above="", below=""):
    lines = [
        pattern.format(i=i, name=name, weight=weight)
        for i, (name, weight) in enumerate(zip(NAMES, WEIGHTS, strict=True), 1)
    ]
    return "\n".join(filter(None, [above, *lines, below])) + "\n"


@each(
    {
        "row": "9,7,5,2",
        "row with spaces": "9 7  5 2\n",
        "row with commas and spaces": "9, 7, 5, 2,\n",
        "row with semicolons": "9;7;5;2",
        "row with tabs": "\t9\t7\t5\t2\t",
        "row with a label": "votes,9,7,5,2",
        "row under a title": "The board, by seniority\n9,7,5,2",
        "row that wraps": "9, 7,\n5, 2\n",
        "column": "9\n7\n\n5\n2\n\n",
        "column with commas": "9,\n7,\n5,\n2\n",
        "column with a header": rows("{weight}", "WEIGHT"),
        "column with a title": rows("{weight}", "Votes in 2024\n\nvotes"),
        "column with a comment": "# from the minutes\n9\n7\n# new members\n5\n2",
        "quoted column": rows('"{weight}"'),
        "numbered rows": rows("{i}\t{weight}"),
        "numbered rows with a header": rows("{i},{weight}", "no,votes"),
        "data frame": rows("{i},{weight}", ",0"),
        "exponents": "9e0\n0.7E+1\n+5.00\n20e-1",
        "fractions": "18/2\n7\n5\n4/2",
        "wide digits": "９\n７\n５\n２",
    }
)
def test_weights_alone(read, case):
    assert read(case, quota=12) == WeightedGame(WEIGHTS, 12)


@each(
    {
        "no header": rows("{name},{weight}"),
        "header": rows("{name},{weight}", "party,seats"),
        "unfamiliar header": rows("{name},{weight}", "Baum,Alter"),
        "weight first": rows("{weight},{name}", "SEATS,PARTY"),
        "semicolons": rows("{name};{weight}", "party;seats"),
        "tabs": rows("{name}\t{weight}", "party\tseats"),
        "spaces": rows("{name} {weight}", "party seats"),
        "spaces under long headings": rows("{name} {weight}", "Member state Votes"),
        "aligned": rows("{name:10}{weight:4}", "Party name  Seats won"),
        "tabs that align": "Oak\t\t9\nAsh\t7\nElm\t\t\t5\nYew\t2\n",
        "colons": rows("{name}: {weight}"),
        "equals signs": rows("{name} = {weight}"),
        "markdown": rows("| {name} | {weight} |", "| Party | Seats |\n|---|--:|"),
        "declared delimiter": rows("{name};{weight}", "sep=;\nparty;seats"),
        "quoted": rows('"{name}", "{weight}"', '"party", "seats"'),
        "empty rows and columns": rows(",{name},,{weight},\n,,,,", ",,,,\n,party,,seats,"),
        "other text": rows("north,{name},{weight},a; b", "bloc,party,seats,remark"),
        "a code": rows("{i}0,{name},{weight}", "ID,party,size"),
        "a code in letters": rows("X{i},{name},{weight}", "code,party,seats"),
        "row numbers": rows("{i},{name},{weight}"),
        "a year": rows("{name},2024,{weight}", "party,year,seats"),
        "a date": rows("{name},2024-05-0{i},{weight}", "party,joined,seats"),
        "a column named weight": rows("{name},{i}5,{weight}", "party,age,weight"),
        "R's row names": rows('"{i}" "{name}" {weight}', '"party" "seats"'),
        "a year as heading": rows("{name},{weight}", "Party,2024"),
        "title": rows("{name},{weight}", "The council,\n,\nparty,seats"),
        "title with a comma": rows("{name},{weight}", "Seats won, by party\nparty,seats"),
        "title with a number": rows("{name},{weight}", "Election, 2024\nparty,seats"),
        "title over semicolons": rows("{name};{weight}", "Election, 2024\nparty;seats"),
        "title over spaces": rows("{name} {weight}", "The election of 2024\n\nparty seats"),
        "heading on two lines": rows("{name},{weight}", 'party,"seats\nwon"'),
        "total": rows("{name},{weight}", "party,seats", "TOTAL,23"),
        "total in German": rows("{name};{weight}", "Partei;Sitze", "Insgesamt;23"),
        "total with no label": rows("{name},{weight}", "party,seats", ",23"),
        "total on top": rows("{name},{weight}", "party,seats\nTotal,23"),
        "total beside row numbers": rows("{i},{name},{weight}", "", "Total,,23"),
        "footnote": rows("{name},{weight}", "party,seats", "Total,23\nSource: Gazette, 2024"),
        "the quota in a row": rows("{name},{weight}", "party,seats", "Quota,12"),
        "the majority in a row": rows("{name},{weight}", "", "Total,23\nMajority,12"),
        "short title": rows("{name},{weight}", "Report 2024"),
        "caption": rows("{name} {weight}", "Table 1"),
        "across": "Oak,Ash,Elm,Yew\n9,7,5,2",
        "across with spaces": "Oak Ash Elm Yew\n9 7 5 2",
        "across with labels and a total": "party,Oak,Ash,Elm,Yew,Total\nseats,9,7,5,2,23",
        "JSON object": '{"Oak": 9, "Ash": 7, "Elm": 5, "Yew": 2}',
    }
)
def test_weights_beside_names(read, case):
    assert read(case, quota=12) == WeightedGame(WEIGHTS, 12, players=NAMES)


@each(
    {
        "decimal commas": ("a;1,5\nb;1,204", ["1.5", "1.204"]),
        "decimal commas in a column": ("1,5\n2\n0,25", ["1.5", 2, "0.25"]),
        "decimal commas under a header": ("share\n33,5\n24,25", ["33.5", "24.25"]),
        "decimal commas in a row": ("1,5 2,25 3", ["1.5", "2.25", 3]),
        "decimal commas after spaces": ("Nord 33,5\nSüd 24,25\nOst 7", ["33.5", "24.25", 7]),
        "decimal commas in quotes": ('a,"1,5"\nb,"2,25"', ["1.5", "2.25"]),
        "thousands": ('a,"1,204"\nb,"2,000,001"', [1204, 2000001]),
        "thousands in a column": ("1,204,330\n988,015", [1204330, 988015]),
        "thousands with points": ("a;1.204\nb;2.000,5", [1204, "2000.5"]),
        "thousands with spaces": ("a;1 204\nb;2\u202f000\u00a0001", [1204, 2000001]),
        "thousands with apostrophes": ("a;1'204\nb;2’000.5", [1204, "2000.5"]),
        "lakhs": ("a\t12,04,330\nb\t1,204", [1204330, 1204]),
        "proved by the total": ("a\t600,000\nb\t500,000\nTotal\t1,100,000", [600000, 500000]),
        "a point between commas": ("a,1.204\nb,3", ["1.204", 3]),
        "percent": ("a,60%\nb,39.5 %\nc,0", [60, "39.5", 0]),
        "rounded percent": ("a,33.3%\nb,33.3%\nc,33.3%\nTotal,100%", ["33.3"] * 3),
        "currency": ("a;$1,204.50\nb;$3", ["1204.5", 3]),
        "numbered names": ("Ward 1,11\nWard 2,8\nWard 3,6", [11, 8, 6]),
        "numbered names under a year": ("List 2024,\nward,seats\nW 4,11\nW 2,8", [11, 8]),
        "quotes and spaces": ('"a, b" "1,737,252"\n"c" "1,623,589"', [1737252, 1623589]),
        "padded quotes": ('"a" , "5"\n"c" , "7" ', [5, 7]),
        "names with spaces": ("United Kingdom 10\nSan Marino 1\nPeru 4", [10, 1, 4]),
        "three digits each": ("100,200,300", [100, 200, 300]),
        "a company called Total": ("Total SA,5\nShell,4\nEni,2", [5, 4, 2]),
    }
)
def test_numbers_as_people_write_them(read, case):
    text, weights = case
    assert read(text, quota=1).weights == tuple(map(Fraction, weights))


@each(
    {
        "comma": ("a;1,204\nb;988", ["line 1", "'1,204'", "--decimal"], {"decimal": "point"}, 1204),
        "point": ("a;1.204\nb;988", ["'1.204'", "--decimal"], {"decimal": "comma"}, 1204),
        "in quotes": ('a,"1,204"\nb,9', ["--decimal"], {"decimal": "comma"}, "1.204"),
        "in a column": ("1,204\n988", ["--decimal"], {"decimal": "point"}, 1204),
        "in a row": ("1,204, 988, 612", ["1,204", "--decimal"], {"decimal": "point"}, 1204),
        "one number": ("3,5\n2,25", ["--decimal", "--delimiter"], {"decimal": "comma"}, "3.5"),
        "or two": ("1,11\n2,8", ["--decimal", "--delimiter"], {"delimiter": "comma"}, 11),
        "after a name": ("Nord 33,5\nOst 2,5", ["--delimiter"], {"delimiter": "space"}, "33.5"),
        "periods": ("n,May,June\na,6,9\nb,5,4", ["'May' or 'June'"], {"column": "JUNE"}, 9),
        "measures": ("n,votes,people\na,6,9\nb,5,4", ["--column"], {"column": "votes"}, 6),
        "no headings": ("a,6,9\nb,5,4", ["2 or 3", "--column"], {"column": 3}, 9),
        "years": ("party,2019,2024\na,6,9\nb,5,4", ["'2019' or '2024'"], {"column": 2024}, 9),
        "rows": ("n,a,b,c\nvotes,1,2,4\npeople,9,5,6", ["--column"], {"column": "people"}, 9),
        "same heading": ("n,w,w\na,6,9\nb,5,4", ["--column"], {"column": 2}, 6),
        "year": ("Liste,2024\na,6\nb,5", ["--header"], {"header": True}, 6),
        "no year": ("Liste,2024\na,6\nb,5", ["--no-header"], {"header": False}, 2024),
        "wrong total": ("a,6\nb,5\nTotal,12", ["line 3", "11", "--total"], {"total": True}, 6),
        "unnamed total": ("a,6\nb,5\nc,1\nEU,12", ["--no-total"], {"total": False}, 6),
        "subtotal": ("a,6\nSubtotal,6\nb,5", ["line 2", "--no-total"], {"total": False}, 6),
    }
)
def test_an_ambiguous_file_names_the_option_that_settles_it(read, refusal, case):
    text, mentions, options, first = case
    message = refusal(text, quota=1)
    assert all(word in message for word in mentions), message
    assert read(text, quota=1, **options).weights[0] == Fraction(first)


@each(
    {
        "typo": ("party,seats\na,9\nb,7o\nc,5", "line 3: '7o'"),
        "typo in the first row": ("a,9o\nb,7\nc,5", "line 1: '9o'"),
        "typo at the top of a column": ("l1\n7\n5", "line 1: 'l1'"),
        "typo in the last row": ("9\n7\nfive", "line 3: 'five'"),
        "typo in a row": ("9,7,5x,2", "line 1: '5x'"),
        "word in a row": ("about 9,7,5", "'about 9'"),
        "typo after a space": ("a 9\nb 7o\nc 5", "line 2: '7o'"),
        "typo across": ("a,b,c\n9,7o,5", "line 2, column 2: '7o'"),
        "unit in the first row": ("a,9 seats\nb,7\nc,5", "line 1: '9 seats'"),
        "no weight in the first row": ("a,\nb,7\nc,5", "line 1: 'a' could be a title"),
        "thousands split at spaces": ("Member state Votes\na 4 204\nb 2 300", "--column"),
        "word under the header": ("party,seats\na,nine\nb,7\nc,5", "line 2: 'nine'"),
        "word under a lone header": ("seats\nnine\n7\n5", "line 2: 'nine'"),
        "not available": ("a,n/a\nb,7\nc,5", "line 1: 'n/a'"),
        "error value": ("9\n#N/A\n5", "line 2: '#N/A'"),
        "not finite": ("9\nnan\n5", "line 2: 'nan'"),
        "no weight": ("party,seats\na,\nb,7\nc,5", "line 2: 'a' has no weight"),
        "no weight at the end": ("party,seats\na,9\nb,7\nNew South Wales", "line 4"),
        "gap in a row": ("9,,5,2", "missing"),
        "negative": ("a,9\nb,−7", "line 2: the weight '−7' is negative"),
        "zero denominator": ("a,9\nb,7/0", "line 2"),
        "unquoted thousands": ("party,seats\na,1,204\nb,988", "line 2: 'a,1,204' has more cells"),
        "thousands spill": ("party,seats,remark\na,1,204\nb,9\nc,8", "'seats' or 'remark'"),
        "split thousands": ("988,015,612,400,5", "'988,015'"),
        "both marks": ("a;1,5\nb;2.5", "decimal mark"),
        "both units": ("a,50%\nb,0.5", "different units"),
        "open quote": ('party,seats\n"a,9\nb,7\nc,5', "line 2"),
        "stray quotes": ('party,seats\n"a,9\n"b",7\nc,5', "line 2"),
        "only codes": ("code,state\n4,a\n7,b", "--column"),
        "only a header": ("party,seats\n", "number"),
        "nothing": (" \n\n", "no game"),
        "empty cells": (",,\n,,\n", "no game"),
        "coalitions": ("A,0\nB,1\nA+B,5", "--quota does not apply"),
    }
)
def test_a_fault_is_quoted_with_its_line(refusal, case):
    text, expected = case
    assert expected in refusal(text, quota=1)


@each(
    {
        "title": (rows("{name},{weight}", "The council\nparty,seats"), "'The council'"),
        "total": (rows("{name},{weight}", "", "Total,23"), "line 5 ('Total,23') was dropped"),
        "column": (rows("{i}0,{weight}", "code,size"), "column 'size'"),
        "footnote": (rows("{name},{weight}", "", "\nAs counted last May"), "footnote"),
        "comment": ("9\n# 8\n7", "line 2 was taken as a comment"),
        "sum": ("9\n7\n16", "kept as a player"),
        "decimal point": ("a,1.204\nb,30", "'1.204' was read as a decimal point"),
        "same name": ("a,9\na,7", "2 rows are named 'a'"),
    }
)
def test_what_is_dropped_or_chosen_is_noted(read, notes, case):
    text, expected = case
    read(text, quota=12)
    assert len(notes) == 1
    assert expected in notes[0]


def test_a_clean_file_has_no_notes(read, notes):
    read(rows("{name},{weight}", "party,seats"), quota=12)
    assert notes == []


@pytest.mark.parametrize(
    "text",
    [
        "12\n9\n7\n5\n2",
        "12,9,7,5,2",
        "12\n9 7 5 2",
        "12\n9,7,5,2",
        "q,12\na,9\nb,7\nc,5\nd,2",
        rows("{name},{weight}", "12\nparty,seats"),
    ],
)
def test_quota_first(read, text):
    game = read(text, quota="first")
    assert (game.quota, game.weights) == (12, WEIGHTS)


def test_a_quota_in_the_file_is_not_overridden(refusal):
    assert "contradicts line 3" in refusal("a,9\nb,7\nQuota,12", quota=10)


def test_several_columns_make_rules_that_must_all_pass(read):
    text = "state,votes,people\na,2,70\nb,2,20\nc,1,11\nTotal,5,101"
    game = read(text, column=["Votes", "people"], quota=["majority", "50%"])
    rules = [
        WeightedGame([2, 2, 1], 3, name="votes"),
        WeightedGame([70, 20, 11], 51, name="people"),
    ]
    assert game == AllGame(rules, players=["a", "b", "c"])


def test_names_can_be_chosen(read):
    text = "party,leader,seats\na,Ann,9\nb,Bo,7"
    assert read(text, quota=9, names="leader").players == ("Ann", "Bo")


def test_percentages_that_miss_100_are_noted(read, notes):
    assert read("a,40%\nb,20%", quota="50%").quota == 30
    assert "add up to 60" in notes[0]


@each(
    {
        "unknown column": ({"quota": 1, "column": "seat"}, "did you mean 'seats'"),
        "too few quotas": ({"quota": 1, "column": ["seats", "seats"]}, "its own --quota"),
        "too many quotas": ({"quota": [1, 2]}, "its own --quota"),
        "no quota": ({}, "--quota"),
        "cost": ({"quota": 1, "cost": True}, "--cost does not apply"),
        "missing": ({"quota": 1, "missing": "zero"}, "--missing does not apply"),
        "sheet": ({"quota": 1, "sheet": "a"}, "--sheet does not apply"),
        "order": ({"quota": 1, "order": "size"}, "only one"),
    }
)
def test_options_that_do_not_fit(refusal, case):
    options, expected = case
    assert expected in refusal(rows("{name},{weight}", "party,seats"), **options)


def test_long_tables_are_read_to_the_end(read, refusal):
    text = "name,votes\n" + "".join(f"p{i},{i}\n" for i in range(1, 534))
    assert read(text + "Total,142311\nSource: minutes", quota=1).weights == tuple(range(1, 534))
    assert "line 535: 'x'" in refusal(text + "last,x", quota=1)


@pytest.mark.parametrize("separator", ["\n", ","])
def test_too_many_players(refusal, separator):
    assert "10,000" in refusal(separator.join(["1"] * 10_050), LimitError, quota=1)


def test_a_number_past_the_limit(refusal):
    assert "line 2" in refusal("a,1\nb,1e999999999", LimitError, quota=1)
