"""Rows that are not one for each player of one game."""

import pandas as pd
import pytest

from exactnuc import InputError, TableGame, WeightedGame, load

ROWS = "Oak,9\nAsh,21\nElm,6\nFir,15\n"
SEATS = WeightedGame([9, 21, 6, 15], 26, players=["Oak", "Ash", "Elm", "Fir"])
YEARS = "year,Oak,Ash,Elm,Fir\n2015,1,2,3,4\n2019,9,21,6,15\n"


@pytest.mark.parametrize("name", ["Ensemble", "Spolu", "EU-27", "EU27_2020", "European Union"])
def test_a_first_row_that_may_be_the_total_or_hold_half(read, refusal, name):
    text = f"name,seats\n{name},51\n{ROWS}"
    assert "--total" in refusal(text, quota="majority")
    assert read(text, quota="majority", total=True) == SEATS
    assert read(text, quota="majority", total=False).weights == (51, *SEATS.weights)
    assert read(f"{text}Total,102", quota="majority").weights == (51, *SEATS.weights)


def test_the_largest_party_may_come_last_with_a_name_like_a_total(read):
    assert read(f"{ROWS}Spolu,25", quota=39).weights == (*SEATS.weights, 25)


@pytest.mark.parametrize("total", [None, True])
def test_rows_of_turnout_alone_are_no_game(refusal, total):
    text = "name,seats,share\nTurnout,,1\nInvalid votes,,2"
    assert "no players" in refusal(text, quota="majority", column="seats", total=total)


@pytest.mark.parametrize("total", [None, True])
def test_subtotals_are_refused(refusal, total):
    text = "Oak,9\nAsh,21\nTotal government,30\nElm,6\nFir,15\nTotal,51"
    assert "line 3" in refusal(text, quota=26, total=total)


def test_a_total_below_the_sum_points_to_subtotals(refusal):
    assert "subtotals" in refusal(f"Left,30\n{ROWS}Total,51", quota=26)


@pytest.mark.parametrize(
    "text", [f"name,weight\nplayers,4\n{ROWS}", "n:4 Oak:9 Ash:21 Elm:6 Fir:15"]
)
def test_a_count_among_the_rows(read, refusal, text):
    assert "count of the players" in refusal(text, quota=26)
    assert read(text, quota=26, total=False).weights == (4, *SEATS.weights)


def test_a_dict_is_read_as_a_table_is(notes):
    seats = dict(zip(SEATS.players, SEATS.weights, strict=True))
    assert load({"q": 26, **seats}, quota=26, notes=notes.append) == SEATS
    for other in ({"n": 4, **seats}, {**seats, "Turnout": 61.5}):
        with pytest.raises(InputError, match="looks like a count"):
            load(other, quota=26)
    assert load({"N": 3, "S": 2, "E": 2, "W": 1}, quota=5, notes=notes.append).n_players == 4
    assert "kept as a player" in notes[-1]


def test_two_lists_of_the_same_players(read, refusal):
    text = f"party,seats\n{ROWS}Ash,20\nOak,10\nFir,15\nYew,6"
    assert "line 6: the names start again" in refusal(text, quota=26)
    assert read(text, quota=26, where="party=*").n_players == 8
    assert read(f"party,votes\n{ROWS}{ROWS}", quota=26).n_players == 8


def test_a_column_of_multiplicities(read, refusal, notes):
    text = "weight,count\n10,2\n5,3\n1,6"
    assert "how many players" in refusal(text, quota="majority")
    assert read(text, quota="majority", column="weight").weights == (10, 5, 1)
    assert "each row was read as one player" in notes[-1]


def test_a_row_with_several_names_is_noted(read, notes):
    read('"Korea, Republic of",29\nSpain,27', quota=30)
    assert not notes
    read('"Germany, France, Italy",29\nSpain,27', quota=30)
    assert "read as one player" in notes[-1]


@pytest.mark.parametrize(
    "text",
    [
        YEARS,
        "year,Oak,Ash,Elm,Fir,status\n2015,1,2,3,4,final\n2019,9,21,6,15,checked",
        "year,Oak,Ash,Elm,Fir,Total\n2015,1,2,3,4,10\n2019,9,21,6,15,51",
        ",id,country,year,Oak,Ash,Elm,Fir\n0,7,X,2015,1,2,3,4\n1,8,X,2019,9,21,6,15",
    ],
)
def test_a_row_for_each_election(read, refusal, text):
    assert "--where year=2015" in refusal(text, quota="majority")
    assert read(text, quota="majority", where="year=2019") == SEATS


def test_no_party_drops_out_of_an_election_unsaid(read, refusal, notes):
    text = "year,Oak,Ash,Elm,Fir\n2015,1,2,3,\n2019,9,21,6,{}"
    choice = {"quota": "majority", "where": "year=2019"}
    assert "'ca. 15' is not a number" in refusal(text.format("ca. 15"), **choice)
    assert read(text.format("absent"), **choice).weights == (9, 21, 6)
    assert notes[-1].endswith("without 'Fir'")


def test_rows_that_name_players_are_no_games(read, refusal):
    assert read("firm,capital,tax id\nOak,9,13\nAsh,5,11", quota=9).weights == (9, 5)
    text = "year,party,men,women\n2019,Oak,9,3\n2019,Ash,5,1\n2023,Elm,3,2"
    assert "'men' or 'women'" in refusal(text, quota=3, where="year=2023")


def test_a_row_for_each_table_of_values(read, refusal):
    text = "scenario,A,B,A+B\nwet,1,2,6\ndry,2,3,9"
    assert "--where scenario=wet" in refusal(text)
    assert read(text, where="scenario=dry") == TableGame([2, 3, 9], "binary", players=["A", "B"])


def test_one_row_under_numbers_as_labels():
    frame = pd.DataFrame([SEATS.weights], columns=[10, 20, 30, 40])
    assert load(frame, quota=26) == WeightedGame(
        SEATS.weights, 26, players=["10", "20", "30", "40"]
    )


def test_a_chamber_beside_the_names_may_hold_seats(read, refusal):
    text = "country,Council,Parliament\nDE,10,99\nFR,10,87\nNL,5,31\nBE,5,25"
    assert "'Council' or 'Parliament'" in refusal(text, quota="majority")
    assert read(text, quota="majority", column="Parliament").weights == (99, 87, 31, 25)


@pytest.mark.parametrize("heading", ["symbol", "stock"])
def test_holders_of_two_stocks(refusal, heading):
    text = f"holder,shares,{heading}\nAnn,90,AAA\nBo,50,AAA\nDi,19,BBB\nEd,15,BBB"
    assert f"--where {heading}=AAA" in refusal(text, quota="majority")


def test_a_stated_quota_leaves_no_doubt_about_the_first_weight(read, notes):
    assert read("q=26\n21 15 9 5", quota="first").quota == 26
    assert not notes


def test_a_letter_for_any_player(read, refusal):
    for text in ("v(i)=0, v(1,2)=4, v(N)=9", "v(A)=1, v(B)=1, v(C)=1, v(i,j)=4, v(N)=9"):
        assert "any player" in refusal(text, missing="zero")
    assert "otherwise" in refusal("v(1,2)=v(1,3)=4, v(S)=0 otherwise", missing="zero")
    assert read("v(i)=1, v(j)=2, v(i,j)=4").players == ("i", "j")
