"""Claims under the variants, against each concept's rows listed in full."""

import json
import random
from fractions import Fraction

import pytest

import exactnuc
from exactnuc import InputError, TableGame, verify
from tests.checker import variants
from tests.cli.running import assert_refused, table

YOUNG = [0, 0, 0, 0, 9, 10, 12]
DISTINCT = TableGame([1, 0, 2, 0, 12, 12, 12, 11, 8, 6, 20, 13, 19, 19, 27], "size")


def ratios(game, concept, payoffs):
    rows = variants.excesses(game, concept, payoffs)
    return {row: Fraction(excess) / divisor for row, (excess, divisor) in rows.items() if divisor}


def check_witness(game, concept, result):
    witness = result.witness
    payoffs, row = witness.unrounded or result.claimed, (witness.coalition, witness.minus or ())
    if witness.kind == "bound":
        excess, divisor = variants.excesses(game, concept, result.claimed)[row]
        assert (excess > 0, divisor) == (True, 0)
        return
    theirs, ours = (ratios(game, concept, x) for x in (payoffs, result.payoffs))
    assert (witness.claimed_deficit, witness.true_deficit) == (theirs[row], ours[row])
    gap = (witness.value - witness.claimed_payoff) * (-1 if game["cost"] else 1)
    assert gap / (witness.divisor or 1) == witness.claimed_deficit
    pairs = list(zip(*(sorted(d.values(), reverse=True) for d in (theirs, ours)), strict=True))
    place = next(k for k, (a, b) in enumerate(pairs) if a != b)
    assert witness.position == place + 1
    assert witness.claimed_deficit == pairs[place][0] > pairs[place][1]
    assert ("least-core" in dict(result.mistakes)) == (place > 0)


@pytest.mark.parametrize("concept", variants.CONCEPTS)
def test_every_witness_is_true_under_its_concept(concept, monkeypatch):
    monkeypatch.setattr("exactnuc._verify.rivals.CONCEPTS", {})
    rng, kinds = random.Random(concept), []
    for _ in range(20):
        n = rng.randint(2, 4)
        game = {"cost": False} | variants.cored_table(rng, n, cost=rng.random() < 0.3)
        loaded = exactnuc.load(game)
        try:
            truth = exactnuc.nucleolus(loaded, "free", concept=concept).payoffs
        except InputError:
            continue
        assert verify(loaded, truth, "free", concept=concept).verdict == "exact"
        moved, (giver, taker) = list(truth), rng.sample(range(n), 2)
        gift = Fraction(1, rng.choice([2, 7, 30]))
        moved[giver] -= gift
        moved[taker] += gift
        for claim in (moved, [f"{float(x):.2f}" for x in moved]):
            result = verify(loaded, claim, "free", concept=concept)
            assert not result
            assert result.witness or claim is not moved
            if result.witness:
                check_witness(game, concept, result)
                kinds.append(result.witness.kind)
    assert kinds.count("deficit") > 15


def test_a_coalition_whose_divisor_is_0():
    additive = TableGame([1, 2, 3, 3, 4, 5, 6], "size")
    witness = verify(additive, "1.5, 1.5, 3", "free", concept="disruption").witness
    assert (witness.kind, witness.value - witness.claimed_payoff) == ("bound", Fraction(1, 2))
    result = verify(additive, "1.00, 2.01, 2.99", "free", concept="disruption")
    assert (result.verdict, result.witness) == ("refuted", None)
    assert "no witness" in result.notes[0]


@pytest.mark.parametrize("asked", ["nucleolus", "per-capita", "modiclus"])
@pytest.mark.parametrize("meant", ["nucleolus", *variants.CONCEPTS])
def test_a_claim_that_is_right_under_another_concept(asked, meant):
    claim = [f"{float(x):.4f}" for x in exactnuc.nucleolus(DISTINCT, concept=meant).payoffs]
    result = verify(DISTINCT, claim, concept=asked)
    named = [m.message for m in result.mistakes if m.kind == "concept"]
    assert bool(result) == (asked == meant)
    assert [f"(concept={meant!r})" in message for message in named] == [True] * (asked != meant)


@pytest.mark.parametrize(
    ("game", "claim"),
    [
        (TableGame(YOUNG, "size"), "2.17, 2.67, 7.17"),
        (exactnuc.load("eec-1958"), "7/30, 7/30, 7/30, 3/20, 3/20, 0"),
        (exactnuc.AirportGame([3, 5, 9]), "1, 2, 6"),
    ],
)
def test_a_claim_that_is_the_shapley_value(game, claim):
    assert "shapley" in dict(verify(game, claim).mistakes)


def test_the_command_and_a_file_of_claims(run, tmp_path):
    done = run("verify", table(YOUNG), "--concept", "per-capita", "--claim", "1, 1.5, 9.5")
    assert done.returncode == 1
    assert "not the per-capita nucleolus" in done.stdout
    assert "The claim is the nucleolus (--concept nucleolus)." in done.stdout
    refused = run("verify", table(YOUNG), "--concept=anti", "--domain=imputation", "--claim=1 1 10")
    assert_refused(refused, 2, "--domain imputation")

    line = {"game": json.loads(table(YOUNG)), "claimed": ["2/3", "7/6", "61/6"]}
    extras = [{}, {"concept": "nucleolus"}, {"concept": "percapita"}, {"concpet": "anti"}]
    (tmp_path / "c.jsonl").write_text("\n".join(json.dumps(line | extra) for extra in extras))
    done = run("verify", "c.jsonl", "--concept", "per-capita", "--json")
    first, second, third, fourth = map(json.loads, done.stdout.splitlines())
    assert (first["verdict"], first["concept"]) == ("exact", "per-capita")
    assert second["verdict"] == "refuted"
    assert "did you mean 'per-capita'" in third["error"]
    assert "did you mean 'concept'" in fourth["error"]
