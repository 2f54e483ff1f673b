import json
from pathlib import Path

import pytest

import exactnuc

DATA = Path(__file__).parent.parent / "data"
LONG_COUNTS = {"aiib-super-majority"}


def cases(name):
    lines = (DATA / name).read_text(encoding="utf-8").splitlines()
    return [pytest.param(case, id=case["id"]) for case in map(json.loads, lines)]


@pytest.mark.parametrize("case", cases("pitfalls.jsonl") + cases("bodies.jsonl"))
def test_known_answer(case):
    game = exactnuc.load(case.get("game", case["id"]))
    most = 0 if case["id"] in LONG_COUNTS else 50
    found = exactnuc.nucleolus(game, case.get("domain"), max_levels=most).to_dict()
    assert found["nucleolus"] == case["nucleolus"]
    if "levels" in case:
        assert (found["levels"], found["levels_complete"]) == (case["levels"], True)
    if "first_level" in case:
        assert found["levels"][0] == case["first_level"]


@pytest.mark.parametrize(
    ("weights", "quota", "words"),
    [
        ([3, 2, 1], 3, "player 1 wins alone"),
        ([3, 3, 1], 3, "imputation set is empty"),
        ([5, 2, 1], 5, None),
        ([2, 2, 1], 3, None),
    ],
)
def test_a_note_says_when_the_imputation_domain_would_differ(weights, quota, words):
    notes = exactnuc.nucleolus(exactnuc.WeightedGame(weights, quota)).notes
    assert [words in note for note in notes] == ([True] if words else [])


@pytest.mark.parametrize(
    ("name", "quota", "cap"), [("imf-2022", "70%", None), ("aiib", "20%", 225_795)]
)
def test_proportional_payoffs_need_no_diagram(name, quota, cap):
    game = exactnuc.load(name, quota=quota, notes=lambda note: None)
    stages = []
    result = exactnuc.nucleolus(game, progress=lambda report: stages.append(report.stage))
    assert "building the diagram" not in stages
    weights = [min(weight, cap or weight) for weight in game.weights]
    assert result.payoffs == tuple(weight / sum(weights) for weight in weights)
    if cap:
        exactnuc.check(result.certificate())
