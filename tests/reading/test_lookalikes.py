"""Rows, columns and keys that look like a part of the game and are none, and the reverse."""

import io

import pytest

from exactnuc import InputError, TableGame, WeightedGame, load

ROWS = "Oak,9\nAsh,21\nElm,6\nFir,15\n"
SEATS = WeightedGame([9, 21, 6, 15], 26, players=["Oak", "Ash", "Elm", "Fir"])
RESULTS = "party,votes,seats\nOak,9,1\nAsh,21,4\nElm,6,1\nFir,15,2\n"
VALUES = TableGame([0, 0, 0, 4, 4, 5, 9], "size")


def worth(game):
    return [game.value(s) for s in ([0], [1], [2], [0, 1], [0, 2], [1, 2], [0, 1, 2])]


@pytest.mark.parametrize(
    "text",
    [
        f"party,seats\nTotal seats,51\n{ROWS}",
        f"party,seats\n{ROWS}All parties,51",
        f"party,seats\n{ROWS}Tot.,51",
        f"Partei,Sitze\n{ROWS}Gesamt,51\nMehrheit,26",
        f"q,26\n{ROWS}",
        f"0,1\n{ROWS}",
        f"partia,mandaty\n1,2\n{ROWS}",
        f"party,seats\n(1),(2)\n{ROWS}",
        f"party,seats\n,2024\n{ROWS}",
        f"party,seats\n-,-\n{ROWS}",
        f"party,seats\n{ROWS}\nLast updated,2024",
        f"{ROWS.replace(',', ' ')}\nKilde: Danmarks Statistik 2022",
        "Oak: 9 | Ash: 21 | Elm: 6 | Fir: 15",
    ],
)
def test_a_row_that_is_no_player(read, text):
    assert read(text, quota="majority") == SEATS


@pytest.mark.parametrize(
    "foot",
    [
        "Yhteensä,51,8\nHylätyt äänet,2,\nÄänioikeutetut,70,",
        "Total,51,8\nMajority,6,–\nSwing,2.1,–\nHolds,3,–",
        "Invalid/blank votes,2,–\nTotal,53,8\nRegistered voters/turnout,70,–",
    ],
    ids=["Finnish", "a swing", "spoilt ballots in the total"],
)
def test_figures_at_the_foot(read, foot):
    assert read(RESULTS + foot, quota="majority", column="votes") == SEATS


def test_a_full_row_below_a_total_may_be_a_player(refusal):
    assert "--total" in refusal(f"{RESULTS}Total,51,8\nYew,3,0", quota=26, column="votes")


def test_a_sum_with_an_unknown_name(read, refusal, notes):
    for name in ("Benelux", "Total SA"):
        assert read(f"name,votes\n{name},51\n{ROWS}", quota=52).players[0] == name
        assert "sum of the rows below" in notes[-1]
    assert "--total" in refusal("A;41,2\nB;29,4\nC;17,6\nD;11,7\nJumlah;100,0", quota=50)


def test_parties_named_like_a_total(read):
    assert read("Ensemble,5\nSpolu,5\nRazem,2", quota=7).weights == (5, 5, 2)
    assert load({"Ensemble": 7, "Razem": 6, "Spolu": 1}, quota=8).weights == (7, 6, 1)


def test_a_total_in_a_dict(notes):
    seats = dict(zip(SEATS.players, SEATS.weights, strict=True))
    for name in ("Spolu", "All", "Total votes"):
        assert load({**seats, name: 51}, quota="majority", notes=notes.append) == SEATS
        assert load({**seats, name: 3}, quota="majority").n_players == 5


def test_a_year_or_a_weight(read, refusal, notes):
    for year in ("2023", "2019/23"):
        assert "--header" in refusal(f"geo,{year}\nAT,9100\nBE,11700\nCY,8200", quota="majority")
    assert read("Oak,2000\nAsh,500\nElm,300", quota=2100).weights == (2000, 500, 300)
    assert "--header" in notes[-1]


def test_years_below_a_header_tell_its_columns_apart(read):
    text = "party,seats,seats\n,2019,2024\nOak,1,9\nAsh,2,21\nElm,3,6\nFir,4,15"
    assert read(text, quota="majority", column="seats 2024") == SEATS


def test_a_summary_above_an_unfamiliar_header(read, refusal):
    text = f"Päivä,2024-05-01\nKierros,2\nPuolue,Paikat\n{ROWS}"
    assert "--header" in refusal(text, quota=26)
    assert read(text, quota=26, header=True) == SEATS


def test_a_count_and_a_quota_above_the_weights(read, notes):
    assert read("n=4, q=26\n9 21 6 15", quota=26).weights == SEATS.weights
    assert read("4\n26\n9\n21\n6\n15", quota=26).n_players == 6
    assert "the count and the quota" in notes[-1]


def test_the_dash_of_an_account(read):
    assert read("Oak,$9\nAsh,$ -\nElm,$6", quota=9).weights == (9, 0, 6)


@pytest.mark.parametrize("column", ["year,1958,1973", "cabinet,yes,no", "Date,2024-03,2023-12"])
def test_a_fact_about_each_player(read, column):
    text = "name,{0},votes\nOak,{1},9\nAsh,{1},21\nElm,{2},6\nFir,{2},15".format(*column.split(","))
    assert read(text, quota="majority") == SEATS


def test_groups_with_no_name_in_common(read, refusal, notes):
    rows = "Ulm,Oak,9\nUlm,Ash,21\nBonn,Elm,6\nBonn,Fir,15"
    assert read(f"town,party,seats\n{rows}", quota="majority") == SEATS
    assert "--where town=Ulm" in notes[-1]
    assert "--where" in refusal(f"Gesellschaft,Aktionär,Aktien\n{rows}", quota="majority")
    years = "when,n\n2019,9\n2019,7\n2024,8\n2024,8"
    assert "--where when=2019" in refusal(years, quota="majority", column="n")


def test_two_lists_of_values_are_not_one(read, refusal):
    text = "run,value\n" + "".join(f"{run},{x}\n" for run in "12" for x in (0, 1, 2, 7))
    assert "--where run=1" in refusal(text, order="binary")
    assert read(text, order="binary", where="run=2").value([0, 1]) == 7


def test_row_numbers_do_not_overrule_labels(read):
    text = ",coalition,value\n2,A,1\n1,B,2\n3,A+B,7"
    assert read(text, order="binary").value([0]) == 1


@pytest.mark.parametrize(
    "text",
    [
        "N = {1,2,3}\nv(1) = v(2) = v(3) = 0\nv(1,2) = v(1,3) = 4\nv(2,3) = 5\nv(N) = 9",
        "ν(12) = ν(13) = 4\nν(23) = 5\nν(123) = 9",
        r"$v(\{1,2\}) = v(\{1,3\}) = 4$, $v(\{2,3\}) = 5$, $v(N) = 9$",
        "n = 3\nv = {(1, 2): 4, (1, 3): 4, (2, 3): 5, (1, 2, 3): 9}",
        "{(1, 1, 0): 4, (1, 0, 1): 4, (0, 1, 1): 5, (1, 1, 1): 9}",
        "{12: 4, 13: 4, 23: 5, 123: 9}",
        "S,12,13,23,123\nv(S),4,4,5,9",
        "coalition,2024\n\\emptyset,0\n1+2,4\n1+3,4\n2+3,5\n1+2+3,9",
    ],
)
def test_values_as_papers_and_scripts_give_them(read, text):
    assert worth(read(text, missing="zero")) == worth(VALUES)


def test_stated_players_must_all_be_there(refusal):
    assert "does not fit" in refusal("N = {1,2,3}\nv(1) = v(2) = 0\nv(N) = 9")


def test_keys_that_mark_the_players(notes):
    game = load({(1, 1, 0): 1, (1, 0, 1): 1, (1, 1, 1): 1}, missing="zero", notes=notes.append)
    assert worth(game) == [0, 0, 0, 1, 1, 0, 1]
    masks = {1: 0, 2: 0, 4: 0, 3: 4, 5: 4, 6: 5, 7: 9}
    assert worth(load(masks, order="binary", notes=notes.append)) == worth(VALUES)
    with pytest.raises(InputError, match="bit masks, order='binary'"):
        load(masks)


@pytest.mark.parametrize("text", ["1. {A,B}\n2. {A,C}", "- A, B\n- A, C", "N = 3\n{1,2}\n{1,3}"])
def test_a_list_of_winning_coalitions(read, text):
    assert worth(read(text, missing="monotone")) == [0, 0, 0, 1, 1, 0, 1]


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("member1,member2\nOak,Ash\nOak,Elm", "--header"),
        ("Players: A, B, C\nA, B\nA, C", "--header"),
        ("1;A+B\n2;A+C", "--column"),
        ("{AB, AC}", "one coalition or several"),
    ],
)
def test_a_doubtful_list_of_winning_coalitions(refusal, text, advice):
    assert advice in refusal(text, missing="monotone")


def test_a_row_that_pandas_took_for_the_header(notes):
    pd = pytest.importorskip("pandas")
    frame = pd.read_csv(io.StringIO(ROWS), index_col=0)
    for source in (frame, frame.reset_index(), frame.squeeze()):
        with pytest.raises(InputError, match="header=False"):
            load(source, quota=26)
        assert load(source, quota=26, header=False, notes=notes.append) == SEATS


def test_a_sorted_frame_keeps_its_order(notes):
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame({"value": [0, 2, 1, 7], "remark": ["none", "old", "new", "both"]})
    game = load(frame.sort_values("value"), order="binary", notes=notes.append)
    assert (game.value([0]), game.value([1])) == (2, 1)
