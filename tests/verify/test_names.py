"""Claims whose payoffs come with names."""

import json
from fractions import Fraction

import pytest

from exactnuc import BankruptcyGame, InputError, verify

NAMES = ["Ash", "Korea, Rep.", "District 9"]
NAMED = BankruptcyGame(250, [100, 161, 300], players=NAMES)
UNNAMED = BankruptcyGame(250, [100, 161, 300])
PAYOFFS = (50, Fraction("80.5"), Fraction("119.5"))


@pytest.mark.parametrize(
    "claim",
    [
        {"District 9": 119.5, "Ash": 50, "Korea, Rep.": "161/2"},
        {"district 9": 119.5, " ASH": 50, "korea, rep.": 80.5},
        {2: 119.5, 0: 50, 1: 80.5},
        {3: 119.5, 1: 50, 2: 80.5},
        "District 9=119.5, Ash=50, Korea, Rep.=80.5",
        "Korea, Rep. = 80,5; District 9 = 119,5; Ash = 50.",
        "Ash: 50 District 9: 119 1/2 and Korea, Rep.: 80.5",
        "Ash=50,District 9=119.5,Korea, Rep.=80.5",
        "Ash: 50\nDistrict 9: 119.5\nKorea, Rep.: 80.5\n",
        "Nucleolus: District 9=119.5, Ash=50, Korea, Rep.=80.5",
        "x = (District 9=119.5, Ash=50, Korea, Rep.=80.5)",
        "{'District 9': 119.5, 'Ash': Fraction(50, 1), 'Korea, Rep.': np.float64(80.5)}",
        '{"District 9": 119.5, "Ash": 50, "Korea, Rep.": "161/2"}',
        'c("District 9" = 119.5, Ash = 50, "Korea, Rep." = 80.5)',
        r"$x_{\text{District 9}} = 119.5$ & $x_{Ash} = 50$ & $x_{Korea, Rep.} = \frac{161}{2}$ \\",
        "District 9     119.5\nKorea, Rep.     80.5\nAsh             50.0\ndtype: float64",
        "District 9 & 119.5 \\\\\nAsh & 50 \\\\\nKorea, Rep. & 80.5 \\\\",
        "District 9=47.8%, Ash=20%, Korea, Rep.=32.2%",
    ],
)
def test_each_spelling_is_matched_by_name(claim):
    result = verify(NAMED, claim)
    assert (result.verdict, result.claimed) == ("exact", PAYOFFS)


def test_the_names_decide_and_not_the_order():
    result = verify(NAMED, "District 9=50, Korea, Rep.=80.5, Ash=119.5")
    assert (result.verdict, result.wrong) == ("refuted", (0, 2))


@pytest.mark.parametrize(
    ("game", "claim", "cause"),
    [
        (NAMED, {"Ahs": 50, "Korea, Rep.": 80, "District 9": 1}, "did you mean 'Ash'?"),
        (NAMED, "Ash=50, Total=250, District 9=1", "'Total' is none of the players: they are"),
        (NAMED, {"Ash": 50}, "no payoff for 'Korea, Rep.' and 'District 9'"),
        (NAMED, {}, "no payoff for 'Ash'"),
        (NAMED, "Ash=50, District 9=1, ash=2", "names 'Ash' twice"),
        (NAMED, "Ash=5O, District 9=1, Korea, Rep.=2", "entry for 'Ash' is not a number: '5O'"),
        (NAMED, {"Ash": None, "District 9": 1, "Korea, Rep.": 2}, "entry for 'Ash'"),
        (UNNAMED, "A=50, B=80.5, C=119.5", "only numbered, 1 to 3"),
        (BankruptcyGame(1, [1, 1], players=["A", "A"]), {"A": 1, "B": 0}, "several players"),
        (BankruptcyGame(1, [1, 1], players=["2", "5"]), {1: 1, 2: 0}, "1 is none of the players"),
    ],
)
def test_a_refusal_names_the_name(game, claim, cause):
    with pytest.raises(InputError) as refusal:
        verify(game, claim)
    assert cause in str(refusal.value)


@pytest.mark.parametrize("names", [["1", "0"], ["2", "1"], ["7", "3"]])
def test_names_that_are_numbers_come_before_counting(names):
    game = BankruptcyGame(3, [1, 5], players=names)
    first, second = map(int, names)
    assert verify(game, {second: 2.5, first: 0.5}).verdict == "exact"
    assert verify(game, f"{second}=2.5,{first}=0.5").verdict == "exact"


def test_names_that_differ_only_in_case():
    game = BankruptcyGame(3, [1, 5], players=["a", "A"])
    assert verify(game, "A=2.5, a=0.5").verdict == "exact"


def test_names_in_a_file_of_claims(run, tmp_path):
    line = {"game": NAMED.to_dict(), "claimed": {"District 9": 119.5, "Ash": 50, NAMES[1]: 80.5}}
    (tmp_path / "claims.jsonl").write_text(json.dumps(line))
    assert json.loads(run("verify", "claims.jsonl", "--json").stdout)["verdict"] == "exact"


def test_a_series_in_any_order():
    pandas = pytest.importorskip("pandas")
    floats = list(map(float, PAYOFFS))
    for game, index in [(NAMED, NAMES), (NAMED, None), (UNNAMED, None), (UNNAMED, [1, 2, 3])]:
        series = pandas.Series(floats, index=index)
        assert verify(game, series).verdict == "exact"
        assert verify(game, series.sort_values(ascending=False)).verdict == "exact"
    thirds = pandas.Series([0.33] * 3, dtype="float32")
    assert verify(BankruptcyGame(1, [1, 1, 1]), thirds).verdict == "rounded"
    with pytest.raises(InputError, match="'Ash' twice"):
        verify(NAMED, pandas.Series(floats, index=["Ash", "Ash", "District 9"]))
    with pytest.raises(InputError, match="not a DataFrame"):
        verify(NAMED, pandas.DataFrame({"payoff": floats}, index=NAMES))
