import json
import os
from fractions import Fraction
from pathlib import Path

import pytest

from exactnuc._api import solve
from exactnuc._batch.records import Settings, fatal_line
from exactnuc._cli import main
from exactnuc.checker import check_file
from tests import brute

PITFALLS = Path(__file__).parents[1] / "data" / "pitfalls.jsonl"
GOOD = b'{"kind": "airport", "costs": [1, 2, 3]}\n'
HUGE = b'{"id": "huge", "game": {"kind": "weighted", "weights": [1e999999999], "quota": 1}}\n'
TABLE = {"kind": "table", "order": "size", "values": [0, 0, 0, 4, 6, 1, 5]}


def records(path):
    return [json.loads(line) for line in path.read_bytes().splitlines()]


def test_known_answers_keep_their_order_ids_and_domains_and_pass_the_checker(batch, out):
    cases = records(PITFALLS)
    assert batch(PITFALLS.read_bytes()) == (0, f"{len(cases)} solved\n")
    for case, record in zip(cases, records(out), strict=True):
        assert list(record) == [
            *("id", "game", "domain", "nucleolus", "levels", "levels_complete", "certificate")
        ]
        for key in ("id", "domain", "nucleolus", "levels"):
            assert record[key] == case[key]
    assert [report.id for report in check_file(out)] == [case["id"] for case in cases]


def test_a_domain_on_the_line_outranks_the_option(batch, out):
    lines = [json.dumps(TABLE), json.dumps({"game": TABLE, "domain": "imputation"})]
    batch("\n".join(lines).encode(), "--domain", "free", "--levels", 1)
    for record, domain in zip(records(out), ["free", "imputation"], strict=True):
        assert tuple(map(Fraction, record["nucleolus"])) == brute.nucleolus(TABLE, domain)
        assert (record["domain"], len(record["levels"])) == (domain, 1)


def test_bad_lines_get_records_and_the_rest_go_on(batch, out):
    bad = b'{"id": "typo", "game": {"kind": "airport", "costs": [-1]}}\n'
    empty_domain = b'{"game": "[1; 1, 1]", "domain": "imputation"}\n'
    status, err = batch(GOOD + b"\n{oops\n" + bad + HUGE + empty_domain + b"\x81\x8d\n" + GOOD)
    assert status == 2
    assert [(r["id"], r.get("line"), r.get("status")) for r in records(out)] == [
        (1, None, None),
        (3, 3, 2),
        ("typo", 4, 2),
        ("huge", 5, 3),
        (6, 6, 2),
        (7, 7, 2),
        (8, None, None),
    ]
    assert "line 3: broken JSON in column 2" in err
    assert err.endswith("2 solved, 4 bad, 1 past a limit\n")


def test_limits_alone_give_status_3(batch, out):
    assert batch(HUGE + GOOD)[0] == 3
    assert batch(b'{"game": "eu27-nice"}', "--max-memory", "1K", "--overwrite")[0] == 3
    assert "--max-memory" in records(out)[0]["error"]


@pytest.mark.parametrize(("error", "status"), [(MemoryError(), 3), (ZeroDivisionError("x"), 70)])
def test_a_crash_in_one_game_is_one_record(batch, out, monkeypatch, error, status):
    real = solve.nucleolus

    def flawed(game, *args, **kwargs):
        if game.kind == "table":
            raise error
        return real(game, *args, **kwargs)

    monkeypatch.setattr(solve, "nucleolus", flawed)
    assert batch(json.dumps(TABLE).encode() + b"\n" + GOOD)[0] == status
    assert ["error" in record for record in records(out)] == [True, False]


def test_a_line_that_kills_its_workers_is_past_a_limit_and_can_be_resumed(batch, out):
    out.write_bytes(fatal_line(Settings(None, 50, 2**30), (1, GOOD.decode())).data)
    assert batch(GOOD * 2, "--resume", "--max-memory", "1G")[0] == 3
    assert ["error" in record for record in records(out)] == [True, False]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_text_survives_the_encodings_that_editors_save(batch, out, encoding):
    line = '{"id": "Malmö", "kind": "airport", "costs": [1], "players": ["\\u001b[2J\\ud800"]}\r\n'
    assert batch(line.encode(encoding))[0] == 0
    (record,) = records(out)
    assert (record["id"], record["game"]["players"]) == ("Malmö", ["\x1b[2J\ud800"])
    assert out.read_bytes().isascii()


def test_numbers_too_long_for_python_to_print(batch, out):
    line = b'{"kind": "airport", "costs": [1%s, 1]}\n' % (b"0" * 5000)
    assert batch(line)[0] == batch(line, "--resume")[0] == 0
    assert records(out)[0]["nucleolus"] == ["1" + "9" * 5000 + "/2", "1/2"]


def test_a_json_array_is_told_what_a_batch_needs(batch):
    assert "one whole object on each line" in batch(json.dumps([TABLE], indent=1).encode())[1]


def test_results_are_replaced_only_on_request(batch, out):
    out.write_text("precious\n" * 1000)
    status, err = batch(GOOD)
    assert (status, out.read_text()) == (2, "precious\n" * 1000)
    assert "--overwrite" in err
    assert batch(b"\n", "--overwrite") == (2, "error: in.jsonl is empty\n")
    assert main(["batch", "absent.jsonl", "--out", str(out), "--overwrite"]) == 2
    assert out.read_text() == "precious\n" * 1000
    assert batch(GOOD, "--overwrite")[0] == 0
    assert len(records(out)) == 1


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_the_output_is_never_the_input(batch, out, link):
    Path("in.jsonl").touch()
    link("in.jsonl", out)
    status, err = batch(GOOD, "--overwrite")
    assert (status, out.read_bytes()) == (2, GOOD)
    assert "is the input itself" in err


@pytest.mark.parametrize(
    ("options", "target", "reason"),
    [
        (["--resume", "--overwrite"], "out.jsonl", "not both"),
        (["--jobs", 2, "--scheduler", "127.0.0.1:1"], "out.jsonl", "not both"),
        (["--resume"], "-", "needs --out to be a file"),
        ([], "absent/out.jsonl", "cannot write"),
        ([], ".", "cannot write"),
    ],
)
def test_refusals_take_one_line(batch, options, target, reason):
    status, err = batch(GOOD, *options, out=target)
    assert (status, err.count("\n")) == (2, 1)
    assert reason in err


def test_a_mistyped_key_is_refused_and_others_are_ignored(batch, out):
    keys = ["concpet", "Domain", "domian", "subdomain", "comment", "content"]
    lines = [json.dumps({"game": "[2; 1, 1, 1]", key: "anti"}) for key in keys]
    assert batch("\n".join(lines).encode())[0] == 2
    assert ["did you mean" in r.get("error", "") for r in records(out)] == [True] * 3 + [False] * 3
