"""What stands around the players of a real table, and must not become one of them."""

import pytest

from exactnuc import TableGame

WEIGHTS = (6, 9, 5, 2)
NAMED = "Oak;6\nAsh;9\nElm;5\nYew;2\n"
VALUES = TableGame([1, 0, 2, 7, 9, 6, 15], "size")


@pytest.mark.parametrize(
    "text",
    [
        "N = 4\n6, 9, 5, 2",
        "n=4\n6 9 5 2",
        "n: 4\n6\n9\n5\n2",
        "k = 4\n6\n9\n5\n2",
        "players,4\n6,9,5,2",
        "Number of players: 4\n6;9;5;2",
        "4 players\n6 9 5 2",
        "N = 4\nweights = 6 9 5 2",
        "n <- 4\nw <- c(6, 9, 5, 2)",
        "n = 4\nq = 17\n6 9 5 2",
        "4\n" + NAMED,
        "N = 4\n" + NAMED.replace(";", " "),
        "N = 4\n" + NAMED.replace(";", ": "),
        "N = 4\nparty;seats\n" + NAMED,
    ],
)
def test_a_count_is_no_player(read, notes, text):
    assert read(text, quota=12).weights == WEIGHTS
    assert "4" in notes[0]


@pytest.mark.parametrize(
    "text",
    ["4\n6 9 5 2", "4\n6\n9\n5\n2", "4\n6,9,5,2", "N,4\nS,6\nE,9\nW,5\nC,2", "Members;4\n" + NAMED],
)
def test_a_bare_count_could_be_a_weight(read, refusal, text):
    assert "line 1" in refusal(text, quota=12)
    assert read(text, quota=12, header=True).weights == WEIGHTS
    assert read(text, quota=12, header=False).weights == (4, *WEIGHTS)


def test_a_count_beside_the_quota_or_that_does_not_fit(refusal):
    assert "could be a count" in refusal("4 17\n6 9 5 2", quota=12)
    assert "do not fit" in refusal("N = 5\n6 9 5 2", quota=12)


def test_a_sorted_column_keeps_its_first_weight(read, notes):
    assert read("4\n3\n3\n1\n1", quota=7).weights == (4, 3, 3, 1, 1)
    assert "--header" in notes[0]


@pytest.mark.parametrize("count", ["N = 3", "n: 3", "3", "7"])
def test_a_count_above_values(read, count):
    assert read(f"{count}\n1, 0, 2, 7, 9, 6, 15", order="size") == VALUES


def test_a_count_above_values_could_be_a_baseline(read, refusal):
    text = "2\n3\n4\n9"
    assert "--subtract-empty" in refusal(text, order="size")
    assert read(text, order="size", header=True) == TableGame([3, 4, 9], "size")
    assert read(text, order="size", subtract_empty=True) == TableGame([1, 2, 7], "size")


def test_a_count_above_coalitions_is_not_the_grand_coalition(read):
    assert read("N = 2\nS = 1\nE = 0\nN+S+E = 5", missing="zero").value(["N"]) == 2
    assert read("n = 2\nv(1) = 0\nv(2) = 1\nv(12) = 5").value([0, 1]) == 5
    assert read("N,2\nA,0\nB,1\nC,0\nA+B,1", missing="zero").value([0, 1, 2]) == 2


@pytest.mark.parametrize("text", ["12\n6\n9\n5\n2", "15,6,9,5,2", "c(12, 6, 9, 5, 2)"])
def test_a_first_number_like_a_quota_is_noted(read, notes, text):
    assert read(text, quota="majority").n_players == 5
    assert "--quota first" in notes[0]


@pytest.mark.parametrize("text", ["6\n9\n5\n2", "11,8,6,4,3,1", "seats\n12\n6\n9\n5\n2"])
def test_other_first_numbers_are_not(read, notes, text):
    read(text, quota="majority")
    assert notes == []


@pytest.mark.parametrize(
    "text",
    [
        "q = 17\n6 9 5 2",
        "n = 4\nq = 17\n6 9 5 2",
        "q <- 17\nw <- c(6, 9, 5, 2)",
        "Seed;7\nQuota;17\nparty;seats\n" + NAMED,
    ],
)
def test_a_labelled_quota(read, text):
    game = read(text, quota="first")
    assert (game.quota, game.weights) == (17, WEIGHTS)


@pytest.mark.parametrize("header", ["Kreis;0;1;2", "Kreis;1;5;20", "Kreis;2014;2019;2024"])
def test_a_header_of_numbers(read, refusal, header):
    text = f"{header}\nOak;31;28;6\nAsh;22;25;9"
    assert "--header" in refusal(text, quota=1, column=4)
    assert read(text, quota=1, column=4, header=True).weights == (6, 9)
    assert read(text, quota=1, column=4, header=False).n_players == 3


@pytest.mark.parametrize(
    "text", ["2024\n6\n9\n5", "Party,1\nOak,6\nAsh,9", "who,2024,rest\nOak,6000,1\nAsh,9000,7"]
)
def test_one_heading_that_is_a_number(refusal, text):
    assert "--header" in refusal(text, quota=1)


@pytest.mark.parametrize(
    "above",
    [
        "Seed;7\nRounds;12\nError;1,5%\nTotal votes;22\nRuns;3\nward;votes\n",
        "Seed: 7\nRounds: 12\nError: 1.5%\nRuns: 3\nDate: 2024-05-01\nKreis;Mandate\n",
        "metric;value\nSeed;7\nRounds;12\n\nward;votes\n",
        "Total seats;22\nMajority;12\nParti;Mandater\n",
    ],
)
def test_a_summary_above_the_header(read, notes, above):
    game = read(above + NAMED, quota=12)
    assert (game.weights, game.players[0]) == (WEIGHTS, "Oak")
    assert "line" in notes[0]


def test_a_first_table_is_not_taken_for_a_summary(refusal):
    text = "Left;Seats\nOak;6\nAsh;9\nRight;Seats\nElm;5\nYew;2"
    assert "'Seats' is not a number" in refusal(text, quota=1)
    assert "'Seats' is not a number" in refusal(text, quota=1, column="seats")


TOTALS = (
    "Общо, Ukupno, Celkem, I alt, Totaal, Total, Kokku, Yhteensä, Ensemble, Insgesamt, Σύνολο, "
    "Összesen, Iomlán, Totale, Kopā, Iš viso, B'kollox, Ogółem, Razem, Total geral, Spolu, Skupaj, "
    "Totalt, ΣΥΝΟΛΟ, I ALT:, Mandater i alt"
)


@pytest.mark.parametrize("word", TOTALS.split(", "))
def test_a_total_in_the_languages_of_the_eu(read, refusal, word):
    assert read(f"{NAMED}{word};22", quota=12).weights == WEIGHTS
    assert "add up to 22" in refusal(f"{NAMED}{word};23", quota=12)


@pytest.mark.parametrize("name", ["SPOLU", "Ensemble", "Razem"])
def test_a_party_named_like_a_total(read, name):
    assert read(f"{name};12\n{NAMED}", quota=12).weights == (12, *WEIGHTS)
    assert read(f"{NAMED}{name};3", quota=12).weights == (*WEIGHTS, 3)


def test_a_total_in_another_language_is_noted(read, notes):
    assert read(f"{NAMED}Jumla;22", quota=12).n_players == 5
    assert "--total" in notes[0]


@pytest.mark.parametrize(
    "below",
    [
        "Total;22\nTurnout;71,5%\nRegistered voters;12000",
        "Invalid/blank votes;–\nTotal;22\nRegistered voters/turnout;–\nSource: Gazette",
        "Total;22\nValid votes;\nInvalid votes;\nTotal votes;",
        "Valid votes;22\nInvalid votes;3\nTotal;25",
        "Gesamt;22\nUngültige Stimmen;4\nWahlberechtigte;90",
    ],
)
def test_turnout_rows(read, below):
    assert read(f"party;seats\n{NAMED}{below}", quota=12).weights == WEIGHTS


def test_a_company_called_total_above_the_total(read):
    assert read("Eni;2\nBP;1\nTotal SA;3\nTotal;6", quota=4).weights == (2, 1, 3)


def test_other_rows_below_a_total_may_be_players(read, refusal):
    text = f"{NAMED}Total;22\nFir;3"
    assert "--total" in refusal(text, quota=12)
    assert read(text, quota=12, total=True).weights == WEIGHTS
    assert "count of ballots" in refusal(f"{NAMED}Blank votes;3", quota=12)
    assert read(f"{NAMED}Blank votes;3\nTotal;25", quota=12).weights == WEIGHTS


@pytest.mark.parametrize("dash", "-–—")
@pytest.mark.parametrize("mark", ["\t", ",", " "])
def test_a_dash_is_zero(read, notes, dash, mark):
    text = f"Old Oak{mark}{dash}\nAsh{mark}9\nElm{mark}5\nYew{mark}{dash}"
    assert read(text, quota=9).weights == (0, 9, 5, 0)
    assert notes == ["the dash in line 1 was read as 0, as were 1 more"]
    assert read(f"A;{dash}\nB;1\nA+B;4").value([0]) == 0


@pytest.mark.parametrize("label", ["V.", "W.", "Power"])
def test_a_label_like_a_heading_does_not_turn_the_table(read, label):
    text = f"Liste;Stemmer;Mandater\nA.;100;6\n{label};90;9\nK.;50;5"
    assert read(text, quota=1, column="Mandater").weights == (6, 9, 5)
    text = f"Liste;Parti;Mandater\nA.;Oak;6\n{label};Ash;9\nK.;Elm;5"
    assert read(text, quota=1).weights == (6, 9, 5)


@pytest.mark.parametrize(
    "text",
    [
        "party;seats;change\nOak;6;-\nAsh;9;-\nElm;5;2\nYew;2;-",
        "| Oak | 6 |\n| Ash | 9 |\n| Elm | 5 |\n| Yew | 2 |\n| **Total** | **22** |",
        "Year: 2024\n6\n9\n5\n2",
        "party;seats\nN;6\nBlank;9\nElm;5\nYew;2",
        "Oak = 6\nAsh = 9\nElm = 5\nYew = 2",
        ";Oak;6;1958\nnew;Ash;9;1973\n;Elm;5;1958\n;Yew;2;1981",
    ],
)
def test_what_only_resembles_these_is_read_as_it_stands(read, text):
    assert read(text, quota=12, column=3 if "1958" in text else None).weights == WEIGHTS
