"""The published values in docs/published.jsonl, and what docs/published.md says of them."""

import json
from pathlib import Path

import pytest

import exactnuc
from tests import brute

DOCS = Path(__file__).parents[2] / "docs"
CASES = [json.loads(line) for line in (DOCS / "published.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_verdict_and_exact_nucleolus(case):
    game, domain = exactnuc.load(case["game"]), case.get("domain")
    result = exactnuc.verify(game, case["claimed"], domain)
    assert result.verdict == case["verdict"]
    assert result.to_dict()["nucleolus"] == case["nucleolus"]
    if game.n_players <= 6:
        assert brute.is_nucleolus(case["game"], domain, result.payoffs)


def test_the_command_gives_the_same_verdicts(run):
    finished = run("verify", str(DOCS / "published.jsonl"), "--json")
    verdicts = [json.loads(line)["verdict"] for line in finished.stdout.splitlines()]
    assert (finished.returncode, len(verdicts)) == (1, 23)
    assert verdicts == [case["verdict"] for case in CASES]


def test_the_page_lists_each_case_with_its_verdict():
    rows = [line.split(" | ") for line in (DOCS / "published.md").read_text("utf-8").splitlines()]
    listed = {row[0].strip("| `"): row[2].split()[0] for row in rows if row[0].startswith("| `")}
    assert listed == {case["id"]: case["verdict"] for case in CASES}
