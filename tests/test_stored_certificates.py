"""The certificates in proofs/ guard the format: every later checker must accept them."""

import json
from pathlib import Path

import pytest

import exactnuc

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "proofs" / "certificates"
BODIES = [json.loads(line) for line in (ROOT / "tests/data/bodies.jsonl").read_text().splitlines()]
LONG_COUNTS = ("imf-2022", "aiib-super-majority")


def test_every_catalog_game_has_a_certificate():
    assert {path.stem for path in FOLDER.glob("*.json")} == set(exactnuc.catalog())


@pytest.mark.parametrize(
    "body",
    [pytest.param(b, marks=[pytest.mark.slow] * (b["id"] in LONG_COUNTS)) for b in BODIES],
    ids=lambda body: body["id"],
)
def test_a_stored_certificate_proves_the_known_answer(body):
    path = FOLDER / f"{body['id']}.json"
    report = exactnuc.check(path)
    assert [str(payoff) for payoff in report.payoffs] == body["nucleolus"]
    assert report.levels
    assert exactnuc.load(json.loads(path.read_text())["game"]) == exactnuc.load(body["id"])
    assert path.stat().st_size < 200_000
