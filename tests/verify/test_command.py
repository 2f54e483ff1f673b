"""`exactnuc verify`, for one claim and for a file of them."""

import io
import json
from pathlib import Path

import pytest

GAME = "[12; 4,4,4,2,2,1]"
EXACT = {"id": "a", "game": "[2; 1,1,1]", "claimed": ["1/3", "1/3", "1/3"]}
ROUNDED = {"id": "b", "game": "[2; 1,1,1]", "claimed": "0.33 0.33 0.33"}
REFUTED = {"id": "c", "game": "[2; 1,1,1]", "claimed": ["1/2", "1/2", "0"]}


def claims_file(*lines, encoding="utf-8"):
    text = "\n".join(line if isinstance(line, str) else json.dumps(line) for line in lines)
    Path("claims.jsonl").write_text(text, encoding=encoding)
    return "claims.jsonl"


def objects(finished):
    return [json.loads(line) for line in finished.stdout.splitlines()]


@pytest.mark.parametrize(
    ("claim", "verdict", "status"),
    [
        ("1/4, 1/4, 1/4, 0.125, 0.125, 0", "exact", 0),
        ("0.25, 0.25, 0.25, 0.12, 0.13, 0", "rounded", 0),
        ("-1, 2, 0, 0, 0, 0", "refuted", 1),
    ],
)
def test_every_verdict_shows_the_exact_vector(run, claim, verdict, status):
    finished = run("verify", GAME, "--claim", claim)
    assert (finished.returncode, finished.stdout.partition(":")[0]) == (status, verdict)
    rows = [line.split() for line in finished.stdout.splitlines()[4:10]]
    assert [row[2] for row in rows] == ["1/4", "1/4", "1/4", "1/8", "1/8", "0"]
    (result,) = objects(run("verify", GAME, "--claim", claim, "--json"))
    assert (result["verdict"], result["nucleolus"]) == (verdict, [row[2] for row in rows])


def test_a_refutation_in_json(run):
    game = '{"kind": "bankruptcy", "estate": 200, "claims": [100, 200, 300]}'
    (result,) = objects(run("verify", game, "--claim", "50, 70, 80", "--json"))
    assert "is worth 0" in result["witness"].pop("message")
    assert result["witness"] == {
        "kind": "deficit",
        "coalition": [2],
        "value": "0",
        "claimed_payoff": "70",
        "true_payoff": "75",
        "claimed_deficit": "-70",
        "true_deficit": "-75",
        "position": "3",
        "unrounded": None,
    }
    assert (result["largest_error"], result["wrong"]) == ("5", [2, 3])
    assert [mistake["kind"] for mistake in result["mistakes"]] == ["least-core"]


def test_reading_flags_domain_and_places_apply(run):
    Path("v.json").write_text('{"kind": "table", "values": [2, 6, 5, 15, 1, 18, 14]}')
    arguments = ("verify", "v.json", "--order", "size", "--claim", "-1.01, 13, 2")
    assert run(*arguments, "--domain", "free").returncode == 1
    assert run(*arguments, "--domain", "free", "--places", "1").returncode == 0
    assert run(*arguments, "--places", "1").returncode == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((GAME, "--claim", "1, 0"), "2 entries, but the game has 6 players"),
        ((GAME, "--claim", ""), "0 entries"),
        ((GAME,), "with --claim"),
        (("eec-1958",), "with --claim"),
        (("seats.csv",), "with --claim"),
        (("claims.jsonl", "--cost"), "--cost is for a GAME"),
        (("absent.jsonl",), "cannot read absent.jsonl"),
        (("claims.jsonl",), "holds no claims"),
    ],
)
def test_bad_input(run, arguments, cause):
    claims_file("", " ")
    finished = run("verify", *arguments)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert cause in finished.stderr


@pytest.mark.parametrize(
    ("lines", "status"),
    [((EXACT, ROUNDED), 0), ((REFUTED, EXACT), 1), (("{", REFUTED, EXACT), 2)],
)
@pytest.mark.parametrize("flags", [(), ("--json",)])
def test_the_status_of_a_file_is_that_of_its_worst_line(run, lines, status, flags):
    assert run("verify", claims_file(*lines), *flags).returncode == status


def test_the_table_has_a_row_a_line_and_explains_each_refutation(run):
    finished = run("verify", claims_file(EXACT, "", "oops", ROUNDED, REFUTED))
    rows = [line.split()[:3] for line in finished.stdout.splitlines()[2:6]]
    assert rows == [
        ["1", "a", "exact"],
        ["3", "error"],
        ["4", "b", "rounded"],
        ["5", "c", "refuted"],
    ]
    assert "Line 5 (c) is refuted.\n  Nucleolus: 1/3, 1/3, 1/3\n" in finished.stdout
    assert finished.stdout.endswith("1 exact, 1 rounded, 1 refuted, 1 bad line.\n")
    assert "error: line 3: broken JSON in column 1" in finished.stderr


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("[1, 2]", "a claim is an object"),
        ({"id": "a", "game": "[2; 1,1,1]"}, "no 'claimed'"),
        ({"id": "a", "claimed": [1]}, "no 'game'"),
        ({"id": "a", "game": "[2; 1,1,1]", "claim": [1, 0, 0]}, "did you mean 'claimed'"),
        ({**EXACT, "Domain": "free"}, "did you mean 'domain'"),
        ({**EXACT, "domain": "core"}, "the domain must be"),
        ({**EXACT, "claimed": None}, "must be a list"),
        ({**EXACT, "claimed": [1, 0]}, "2 entries"),
        ({**EXACT, "claimed": ["1e99999", 0, 0]}, "digits"),
        ({**EXACT, "places": "two"}, "places must be"),
        ({**EXACT, "game": "claims.jsonl"}, "neither bracket notation nor a catalog name"),
        ({**EXACT, "game": "[1; 1,1,1]", "domain": "imputation"}, "imputation set is empty"),
        ({"id": "a", "kind": "airport", "costs": [1]}, "a game, not a claim"),
    ],
)
def test_a_bad_line_is_reported_and_the_rest_go_on(run, line, cause):
    bad, good = objects(run("verify", claims_file(line, ROUNDED), "--json"))
    assert cause in bad.pop("error")
    assert bad == {"id": "a" if isinstance(line, dict) else None, "line": 1}
    assert (good["id"], good["line"], good["verdict"]) == ("b", 2, "rounded")


def test_json_numbers_keep_their_places(run):
    lines = (f'{{"game": "[2; 1,1,1]", "claimed": [0.33, 0.33, {x}]}}' for x in ("0.33", "0.330"))
    results = objects(run("verify", claims_file(*lines), "--json"))
    assert [result["verdict"] for result in results] == ["rounded", "refuted"]


def test_a_line_outranks_the_options(run):
    path = claims_file(ROUNDED, {**ROUNDED, "places": 2, "domain": "imputation"})
    results = objects(run("verify", path, "--places", "3", "--domain", "free", "--json"))
    pairs = [(result["verdict"], result["domain"]) for result in results]
    assert pairs == [("refuted", "free"), ("rounded", "imputation")]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_as_windows_saves_them(run, encoding):
    line = json.dumps({**EXACT, "id": "Malmö"}, ensure_ascii=False) + "\r"
    (result,) = objects(run("verify", claims_file(line, encoding=encoding), "--json"))
    assert (result["id"], result["verdict"]) == ("Malmö", "exact")


def test_claims_on_standard_input(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO(json.dumps(REFUTED)))
    assert run("verify", "-").returncode == 1


def test_ids_and_names_cannot_drive_the_terminal(run):
    hostile = "\x1b[2J\nexact\ud800"
    game = {"kind": "weighted", "weights": [1, 1, 1], "quota": 2, "players": [hostile] * 3}
    path = claims_file({**REFUTED, "id": hostile, "game": game}, {"id": hostile})
    for finished in (run("verify", path), run("verify", json.dumps(game), "--claim", "1 0 0")):
        assert r"\x1b[2J\nexact" in finished.stdout
        assert "\x1b" not in finished.stdout + finished.stderr
