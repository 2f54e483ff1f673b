import pytest

from exactnuc import InputError, TableGame, load

ELECTIONS = """country,election_date,party,seats,seats_total
NOV,2031-05-04,Oak,9,16
NOV,2031-05-04,Ash,7,16
NOV,2035-06-10,Oak,5,19
NOV,2035-06-10,Ash,8,19
NOV,2035-06-10,Elm,6,19
"""


def test_the_column_that_tells_the_games_apart_is_named(read, refusal):
    message = refusal(ELECTIONS, quota=1, column="seats")
    assert "--where election_date=2031-05-04" in message
    game = read(ELECTIONS, quota=1, column="seats", where="election_date=2035-06-10")
    assert (game.weights, game.players) == ((5, 8, 6), ("Oak", "Ash", "Elm"))


@pytest.mark.parametrize(
    ("text", "where"),
    [
        ("company,holder,shares\nAcme,A,5\nAcme,B,3\nBolt,C,4\nBolt,D,4", "company=Acme"),
        ("firm,holder,shares\nAcme,A,5\n,B,3\nBolt,A,4\n,D,4", "firm=Acme"),
        ("Wahl;Partei;Sitze\n7;A;5\n7;B;3\n7;Total;8\n8;A;4\n8;B;4\n8;Total;8", "Wahl=7"),
        ("state,party,seats\nX,A,5\nY,A,4\nX,B,3\nY,B,9", "state=X"),
        ("Kreis,Liste,Sitze\nN,A,5\nN,B,3\nO,A,4\nO,B,9\nS,A,1\nS,B,1", "Kreis=N"),
        ("year,seats\n2019,5\n2019,3\n2024,4\n2024,9", "year=2019"),
        ("May,A,5\nMay,B,3\nJune,A,4\nJune,B,9", "1=May"),
    ],
)
def test_bodies_are_not_pooled(read, refusal, text, where):
    assert f"--where {where}," in refusal(text, quota=1)
    assert read(text, quota=1, where=where).weights == (5, 3)


def test_groups_that_are_each_100_percent(refusal):
    assert "'grp'" in refusal("grp,who,pct\nx,A,60\nx,B,40\ny,C,55\ny,D,45", quota=1)


@pytest.mark.parametrize(
    "text",
    [
        "bloc,party,seats\nL,A,5\nL,B,3\nR,C,4\nR,D,1",
        "bloc,party,seats\nL,A,5\nL,Independent,3\nR,C,4\nR,Independent,1",
        "member,year,votes\nA,1958,5\nB,1973,3\nC,1958,4\nD,1973,1",
        "country,party,seats\nX,A,5\nX,B,3\nY,C,4\nY,D,1",
    ],
)
def test_one_body_in_groups_stays_whole(read, text):
    assert read(text, quota=1).weights == (5, 3, 4, 1)


@pytest.mark.parametrize(
    ("where", "weights"),
    [
        ({"election_date": "*"}, (9, 7, 5, 8, 6)),
        ({"ELECTION_DATE": "2035-06-10", "party": ["oak", "Elm"]}, (5, 6)),
        (["seats_total=16.0", "country=NOV"], (9, 7)),
        ({"seats_total": 16}, (9, 7)),
    ],
)
def test_ways_to_select(read, where, weights):
    assert read(ELECTIONS, quota=1, column="seats", where=where).weights == weights


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ("party=Oka", "did you mean 'Oak'"),
        ("partie=Oak", "did you mean 'party'"),
        (["party=Elm", "seats_total=16"], "no row has all"),
        ("party", "COLUMN=VALUE"),
        ({"party": []}, "needs a value"),
    ],
)
def test_selections_that_fail(where, expected):
    with pytest.raises(InputError, match=expected):
        load(ELECTIONS, quota=1, column="seats", where=where)


@pytest.mark.parametrize(
    ("header", "labels"),
    [
        ("season,coalition,value", ["A", "B", "A+B"]),
        ("season,members,output", ["A", "B", "A+B"]),
        ("season,A,B,value", ["1,0", "0,1", "1,1"]),
        ("season,mask,value", ["1", "2", "3"]),
    ],
)
def test_several_tables_of_values(read, refusal, header, labels):
    games = {"wet": (1, 2, 7), "dry": (2, 2, 9)}
    rows = [f"{s},{c},{v}" for s in games for c, v in zip(labels, games[s], strict=True)]
    text = "\n".join([header, *rows])
    assert "--where season=wet" in refusal(text)
    assert read(text, where="season=dry").to_dict()["values"] == [2, 2, 9]


def test_several_lists_of_values(read, refusal):
    text = "year,value\n2019,1\n2019,2\n2019,7\n2024,2\n2024,2\n2024,9"
    assert "--where year=2019" in refusal(text, order="size")
    assert read(text, order="size", where="year=2024") == TableGame([2, 2, 9], "size")


def test_a_game_far_down_a_long_table(read, refusal):
    text = "year,name,votes\n" + "".join(f"{y},p{i},{i}\n" for y in (1, 2) for i in range(300))
    assert "--where year=1" in refusal(text, quota=1)
    assert read(text + "3,a,5\n3,b,4", quota=1, where="year=3").weights == (5, 4)
