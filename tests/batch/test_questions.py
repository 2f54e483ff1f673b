"""Other kinds and concepts, bounds, and levels that cannot be counted."""

import json
import random
from fractions import Fraction

import pytest

from exactnuc.checker import check_file
from tests import brute, brute_concepts
from tests.checker.making import as_table

TABLE = {"kind": "table", "order": "size", "values": [1, 2, 1, 4, 6, 5, 12]}
GRAPHS = [
    {"kind": "spanning-tree", "distances": [[0, 563, 820], [563, 0, 2], [820, 2, 0]]},
    {"kind": "assignment", "profits": [[3, 12, 15], [4, 2, 2]]},
]


def lines(*cases):
    return "".join(json.dumps(case) + "\n" for case in cases).encode()


def records(path):
    return [json.loads(line) for line in path.read_bytes().splitlines()]


def payoffs(record):
    return tuple(map(Fraction, record["nucleolus"]))


def holders(count, digits):
    rng = random.Random(0)
    weights = [rng.randrange(10 ** (digits - 1), 10**digits) for _ in range(count)]
    return {"kind": "weighted", "weights": weights, "quota": sum(weights) // 2 + 1}


def test_graph_games(batch, out):
    assert batch(lines(*GRAPHS)) == (0, "2 solved\n")
    assert len(list(check_file(out))) == 2
    for game, record in zip(GRAPHS, records(out), strict=True):
        assert payoffs(record) == brute.nucleolus(as_table(game), "imputation")
    assert batch(lines(*GRAPHS), "--resume") == (0, "2 solved (2 from the earlier run)\n")


def test_a_concept_on_the_line_outranks_the_option(batch, out):
    cases = [TABLE, {"game": TABLE, "concept": "modiclus"}, TABLE | {"concept": "nucleolus"}]
    assert batch(lines(*cases), "--concept", "per-capita")[0] == 0
    assert len(list(check_file(out))) == 3
    asked = [(record.get("concept"), record["domain"]) for record in records(out)]
    assert asked == [("per-capita", "imputation"), ("modiclus", "free"), (None, "imputation")]
    for record, (concept, domain) in zip(records(out), asked, strict=True):
        assert payoffs(record) == brute_concepts.solve(TABLE, domain, concept or "nucleolus")


def test_a_line_outside_its_concept_is_bad_and_the_rest_go_on(batch, out):
    cases = [
        {"game": "[2; 1,1,1]", "concept": "disruption"},
        TABLE | {"concept": "modiclos"},
        TABLE | {"concept": "anti", "domain": "imputation"},
        TABLE,
    ]
    assert batch(lines(*cases))[0] == 2
    reasons = ["the core is empty", "did you mean 'modiclus'", "free only", ""]
    for record, reason in zip(records(out), reasons, strict=True):
        assert reason in record.get("error", "")
    assert batch(lines(*cases), "--resume")[1].endswith("3 bad (4 from the earlier run)\n")


@pytest.mark.parametrize("game", [TABLE, "[2; 1,1,1]"])
@pytest.mark.parametrize(
    ("first", "then"),
    [("nucleolus", "disruption"), ("disruption", "nucleolus"), ("disruption", "per-capita")],
)
def test_resuming_tells_concepts_apart(batch, out, game, first, then):
    batch(lines(game), "--concept", first)
    whole = out.read_bytes()
    assert "differ in their concept" in batch(lines(game), "--concept", then, "--resume")[1]
    out.write_bytes(whole[:-20])
    batch(lines(game), "--concept", first, "--resume")
    assert out.read_bytes() == whole


def test_bounds_are_written_only_where_there_is_no_exact_answer(batch, out, expected):
    content = lines(TABLE, holders(60, 24))
    assert batch(content, "--within", "1e-6") == (0, "1 solved, 1 with bounds only\n")
    whole = out.read_bytes()
    assert whole.startswith(expected([lines(TABLE)]))
    bounded = records(out)[1]
    assert list(bounded) == ["id", "game", "domain", "lower", "upper", "certificate"]
    for low, high in zip(bounded["lower"], bounded["upper"], strict=True):
        assert 0 <= Fraction(high) - Fraction(low) <= Fraction(2, 10**6)
    assert len(list(check_file(out))) == 2
    assert "1 with bounds only (2 from" in batch(content, "--within", "1e-6", "--resume")[1]
    for options in ([], ["--within", "1e-40"]):
        assert "other --within" in batch(content, "--resume", *options)[1]
    assert out.read_bytes() == whole


@pytest.mark.parametrize("options", ["0", "-1e-6", "near", "1e-6 --concept anti"])
def test_a_bad_within_is_refused_before_any_work(batch, out, options):
    status, err = batch(lines(TABLE), "--within", *options.split())
    assert (status, err.count("\n"), out.exists()) == (2, 1, False)
    assert "--within" in err


def test_levels_that_cannot_be_counted_are_a_failure_only_if_asked_for(batch, out):
    game = holders(100, 12)
    game["weights"][0] = game["quota"] = 10**15
    game["quota"] += sum(game["weights"][1:]) // 2
    content = lines(game)
    status, err = batch(content, "--max-memory", "64M")
    (record,) = records(out)
    assert (status, record["levels"], payoffs(record)[0]) == (0, [], 1)
    assert err == f"note: line 1: {record['note']}\n1 solved\n"
    assert len(list(check_file(out))) == 1
    assert batch(content, "--resume")[0] == 0
    assert "other --levels" in batch(content, "--resume", "--levels", 50)[1]
    assert batch(content, "--max-memory", "64M", "--levels", 50, "--overwrite")[0] == 3
    batch(content, "--levels", 0, "--overwrite")
    assert "other --levels" in batch(content, "--resume")[1]
