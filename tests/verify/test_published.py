"""The published values in docs/published.jsonl, and what docs/published.md says of them."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

import exactnuc
from tests import brute
from tests.checker import variants

DOCS = Path(__file__).parents[2] / "docs"
CASES = [json.loads(line) for line in (DOCS / "published.jsonl").read_text("utf-8").splitlines()]
BY_ID = {case["id"]: case for case in CASES}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_verdict_and_exact_nucleolus(case):
    game, domain = exactnuc.load(case["game"]), case.get("domain")
    result = exactnuc.verify(game, case["claimed"], domain, concept=case.get("concept"))
    assert result.verdict == case["verdict"]
    assert result.to_dict()["nucleolus"] == case["nucleolus"]
    if "concept" in case:
        solved = exactnuc.nucleolus(game, domain, concept=case["concept"])
        assert solved.payoffs == result.payoffs
        assert exactnuc.check(solved.certificate())
    elif game.n_players <= 6:
        assert brute.is_nucleolus(case["game"], domain, result.payoffs)


def judged(name, **options):
    case = BY_ID[name]
    game = exactnuc.load(case["game"])
    return exactnuc.verify(game, case["claimed"], concept=case.get("concept"), **options)


@pytest.mark.parametrize("name", ["lemaire-3b-disruption", "lemaire-3c-proportional"])
def test_only_the_last_digit_differs(name):
    result = judged(name)
    assert result.largest_error < Fraction("0.011")
    assert sum(result.claimed) == sum(result.payoffs)
    assert judged(name, places=1)


@pytest.mark.parametrize(
    "name",
    ["lemaire-1984-as-published", "yoh-6-proportional", "littlechild-vaidya-paper-disruption"],
)
def test_only_the_first_program_is_solved(name):
    assert "least-core" in dict(judged(name).mistakes)


def test_the_modiclus_without_the_empty_and_grand_coalitions():
    case = BY_ID["coopgame-four-modiclus"]
    other = variants.solved(
        case["game"], "modiclus", keep=lambda row: all(0 < len(s) < 4 for s in row)
    )
    assert list(map(Fraction, other["nucleolus"])) == list(map(Fraction, case["claimed"]))


def test_the_two_slips_over_youngs_game():
    prose = judged("young-1985-thesis-prose-per-capita")
    assert (prose.witness.kind, sum(prose.claimed)) == ("total", Fraction(35, 3))
    assert exactnuc.nucleolus(prose.game).payoffs == (1, *prose.claimed[1:])
    objection = exactnuc.in_core(prose.game, BY_ID["young-1985-gametheory-per-capita"]["claimed"])
    assert (objection.coalition, objection.deficit) == ((1, 2), 2)


def test_the_command_gives_the_same_verdicts(run):
    finished = run("verify", str(DOCS / "published.jsonl"), "--json")
    verdicts = [json.loads(line)["verdict"] for line in finished.stdout.splitlines()]
    assert (finished.returncode, len(verdicts)) == (1, 57)
    assert verdicts == [case["verdict"] for case in CASES]


def test_the_page_lists_each_case_with_its_verdict():
    rows = [line.split(" | ") for line in (DOCS / "published.md").read_text("utf-8").splitlines()]
    listed = {row[0].strip("| `"): row[2].split()[0] for row in rows if row[0].startswith("| `")}
    assert listed == {case["id"]: case["verdict"] for case in CASES}
