"""The trusted reader takes what the format allows, exactly, and the output shows what it took."""

import json
import random

import pytest

from tests.checker.enclosures import example_of_bounds
from tests.checker.making import (
    GRAPHS,
    KINDS,
    certificate,
    changed,
    example,
    places,
    planted,
    proved,
    random_game,
    result,
    table,
    weighted,
)
from tests.checker.variants import under

TEXT = json.dumps(example())


def alone(number):
    """A game of one player, who gets this number."""
    return json.dumps(certificate(table("@"), ["@"], domain="free")).replace('"@"', number).encode()


def test_the_output_shows_the_claim(verified):
    assert verified(example()).output == (
        "Proved: the nucleolus of this game.\n"
        "Game: weighted [3; 2, 2, 1, 1]\n"
        "Domain: nonnegative\n"
        "Payoffs: 1/3, 1/3, 1/6, 1/6\n"
        "Levels, with their counts: 1/2 (4), 1/3 (3)\n"
        "Not checked: levels_complete, and descriptive text such as names.\n"
    )
    done = verified(example_of_bounds())
    assert done.lines("Lower") + done.lines("Upper") == ["9/31, 9/31, 9/31", "11/31, 11/31, 11/31"]


@pytest.mark.parametrize(
    ("game", "shown"),
    [
        (table(0, 1, "2.5", 3, cost=True), "table of costs, in size order 1, 5/2, 3"),
        ({"kind": "airport", "costs": [1, 2]}, "airport with costs 1, 2"),
        (
            {"kind": "bankruptcy", "claims": [1, 2], "estate": 2},
            "bankruptcy with estate 2 and claims 1, 2",
        ),
        (
            {
                "kind": "any",
                "rules": [weighted(1, 1, 0), {"kind": "all", "rules": [weighted(2, 1, 1)]}],
            },
            "any of (weighted [1; 1, 0]; all of (weighted [2; 1, 1]))",
        ),
        ({"kind": "assignment", "profits": [[1], [2]]}, "assignment with profits 1; 2"),
        (
            {"kind": "spanning-tree", "distances": [[0, 1], [1, 0]]},
            "spanning tree with distances 0, 1; 1, 0",
        ),
    ],
)
def test_each_kind_is_shown_in_full(verified, game, shown):
    assert verified(proved(game, "free")).lines("Game") == [shown]


@pytest.mark.parametrize(
    ("spelling", "value"),
    [
        ("0.1", "1/10"),
        ("1e23", "1" + "0" * 23),
        ("-0.30000000000000004", "-7500000000000001/25000000000000000"),
        ("9007199254740993", "9007199254740993"),
        pytest.param("7" * 5000, "7" * 5000, id="long"),
        ('"010"', "10"),
        ('"-.5"', "-1/2"),
        ('"+2."', "2"),
        ('"-1.25E+1"', "-25/2"),
        ('"25e-3"', "1/40"),
        ('"-6/04"', "-3/2"),
        ('"\\u0031\\/3"', "1/3"),
    ],
)
def test_numbers_mean_what_is_written(verified, spelling, value):
    assert verified(alone(spelling)).lines("Payoffs") == [value]


@pytest.mark.parametrize(
    "spelling",
    [
        *map(
            json.dumps, ["1/0", "1/-2", "1/2/3", "0.5/2", "", ".", "-", "--1", "e5", "1e", "1e1e1"]
        ),
        *map(
            json.dumps, ["1\n", " 1", "0x10", "1_0", "1.2.3", "1.-2", "٣", "nan", True, None, [1]]
        ),
        *["NaN", "Infinity", "01", "+1", "1.", ".5", "1,", "1 /* one */"],
    ],
)
def test_other_spellings_are_unreadable(agreed, spelling):
    assert agreed(alone(spelling))[0] == 2


@pytest.mark.parametrize(
    "text",
    [
        b"",
        b" \n",
        TEXT[:-1].encode(),
        TEXT.encode() + b"x",
        TEXT.encode() * 2,
        TEXT.replace('"quota": 3', '"quota": 4, "quota": 3').encode(),
        TEXT.replace('"quota": 3', '"quota": 3, "quot\\u0061": 4').encode(),
        TEXT.replace('"quota"', "quota").encode(),
        TEXT.replace('"quota": 3', '"quota": 3, "name": "é"').encode("latin-1"),
        TEXT.replace('"quota": 3', '"quota": 3, "name": "\t"').encode(),
        TEXT.replace('"version": 1', '"version": 3').encode(),
        TEXT.replace('"version": 1', '"version": 1, "more": 1').encode(),
        TEXT.replace('"domain"', '"concept": "nucleolus", "domain"').encode(),
        TEXT.replace("[1, 3, 4]", "[1, 3, 4.0]").encode(),
        TEXT.replace("[1, 3, 4]", "[1, 3, 4, 4]").encode(),
        TEXT.replace("[1, 3, 4]", f"[1, 3, {2**64 + 4}]").encode(),
        json.dumps(certificate(table(1, 2, 3, 4), [2, 2])).encode(),
        json.dumps(certificate(table(1, 2, 3, 4, 5), [2, 2])).encode(),
        json.dumps({"id": "a", "error": "too large"}).encode(),
    ],
    ids=lambda _: "",
)
def test_malformed_files_are_unreadable(agreed, text):
    assert agreed(text)[0] == 2


def test_a_missing_file_or_a_folder_is_unreadable(verified, tmp_path):
    assert verified(tmp_path / "none.json").status == verified(tmp_path).status == 2


@pytest.mark.parametrize("kind", KINDS + GRAPHS)
def test_junk_anywhere_is_unreadable(verified, kind):
    honest = proved(random_game(random.Random(1), kind, 3), "free")
    for path in places(honest):
        for junk in [None, {"kind": []}, [[[]]], "\ud800"]:
            assert verified(changed(honest, *path, to=junk)).status == 2, path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_file_saved_again_by_an_editor_passes(verified, encoding):
    data = changed(example(), "game", "name", to="Conseil é 評 🗳")
    text = json.dumps(data, indent="\t", ensure_ascii=False).replace("\n", "\r\n")
    assert verified(text.encode(encoding)).output == verified(example()).output


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("game", weighted(4, 2, 2, 1, 1)),
        ("domain", "free"),
        ("nucleolus", ["1/4"] * 4),
        ("levels", []),
        ("levels_complete", False),
        ("concept", "per-capita"),
        ("lower", [7] * 4),
        ("upper", [0] * 4),
    ],
)
def test_a_line_must_agree_with_its_certificate(agreed, verified, key, value):
    text = "\n".join(json.dumps(result(example()) | change) for change in ({}, {key: value}))
    assert agreed(text.encode())[:2] == (1, "agreement")
    assert "line 2" in verified(text.encode()).error


@pytest.mark.parametrize(
    "change",
    [{"nucleolus": [1, 0, 0]}, {"levels": []}, {"upper": [0] * 3}, {"concept": "per-capita"}],
)
def test_a_line_of_bounds_must_agree_with_its_certificate(agreed, change):
    data = example_of_bounds()
    line = {key: data[key] for key in ("game", "domain", "lower", "upper")} | {"certificate": data}
    assert agreed(line)[0] == 0
    assert agreed(line | change)[:2] == (1, "agreement")


def test_what_is_not_covered_is_refused_by_name(verified):
    many = list(range(1, 22))
    market = certificate({"kind": "assignment", "profits": [[0] * 20]}, [0] * 21)
    shares = under("proportional", certificate(weighted(1, *[1] * 21), ["1/21"] * 21))
    for data, words in [(market, "up to 20 players"), (shares, "proportional")]:
        done = verified(data)
        assert (done.status, done.output) == (3, "")
        assert words in done.error
    assert verified(certificate(weighted(1, *[1] * 21), ["1/21"] * 21, [], [many])).status == 0
    assert verified(alone("1e999999999999999999999")).status == 3
    assert verified(b"[" * 100_000).status == 3


def test_limits_are_reported(verified):
    done = verified(
        planted(40) | {"levels": [{"epsilon": "1/2", "count": 2}]}, "--max-states", "99"
    )
    assert (done.status, done.lines("Levels")) == (0, ["NOT CHECKED (too large to count)"])
    done = verified(example(), "--list-up-to", "0", "--max-states", "0")
    assert done.status == 3
    assert "--max-states" in done.error
