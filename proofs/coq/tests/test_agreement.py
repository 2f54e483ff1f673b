"""The two checkers give the same verdict, and name the same condition in the same step."""

import json
import random
import subprocess
import sys
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

from exactnuc import WeightedGame, nucleolus
from tests import brute
from tests.checker.enclosures import enclosed, example_of_bounds
from tests.checker.forgeries import all_forgeries
from tests.checker.making import (
    DOMAINS,
    GRAPHS,
    KINDS,
    as_table,
    changed,
    parent,
    places,
    planted,
    random_game,
)
from tests.checker.variants import CONCEPTS, cored_table, solved

CATALOG = sorted((Path(__file__).parents[2] / "certificates").glob("*.json"))
FIXTURE_KINDS = ["weighted", "vector", "table", "bankruptcy", "airport", *GRAPHS]
SLOW_TO_COUNT = {"aiib-super-majority", "imf-2022"}
PASS = (0, None, None)


def fixtures(kind, *options):
    command = [sys.executable, "-m", "exactnuc", "fixtures", "--kind", kind, "--seed", "1"]
    return subprocess.run(
        [*command, *options, "--out", "-"], capture_output=True, check=True
    ).stdout


def mutated(rng, data):
    """Change one number, or drop or repeat one entry of a list."""
    path = rng.choice([p for p in places(data) if p[0] not in ("format", "levels_complete")])
    value = parent(data, path)[path[-1]]
    if path == ("domain",):
        return changed(data, *path, to=rng.choice(DOMAINS))
    if isinstance(value, list) and value:
        at = rng.randrange(len(value))
        return changed(
            data, *path, to=value[:at] + [value[at]] * rng.choice([0, 2]) + value[at + 1 :]
        )
    if type(value) is int:
        return changed(data, *path, to=value + rng.choice([-1, 1]))
    if isinstance(value, str) and value[-1].isdigit():
        nudge = rng.choice([1, -1, Fraction(1, 10**30), Fraction(-1, 7)])
        return changed(data, *path, to=str(Fraction(value) + nudge))
    return mutated(rng, data)


@pytest.mark.parametrize(
    ("forgery", "condition"), [pytest.param(f, c, id=name) for name, f, c in all_forgeries()]
)
def test_every_forgery_is_rejected(agreed, forgery, condition):
    assert agreed(forgery)[:2] == (1, condition)


@pytest.mark.parametrize(
    ("kind", "domain"), [*product(FIXTURE_KINDS, DOMAINS), ("hard", "imputation")]
)
def test_fixtures_and_their_mutations(agreed, verified, kind, domain):
    text = fixtures(kind, "--domain", domain, "--players", "2-8", "--count", "20")
    lines, rng = [json.loads(line) for line in text.splitlines()], random.Random(kind + domain)
    assert agreed(text) == PASS
    assert verified(text).lines("Payoffs") == [", ".join(line["nucleolus"]) for line in lines]
    verdicts = [agreed(mutated(rng, line["certificate"])) for line in lines * 3]
    assert len({condition for status, condition, _ in verdicts if status == 1}) >= 3


@pytest.mark.parametrize("kind", FIXTURE_KINDS)
def test_sixteen_players(verified, kind):
    text = fixtures(kind, "--players", "16", "--count", "1")
    done = verified(text)
    assert done.lines("Payoffs") == [", ".join(json.loads(text)["nucleolus"])]
    assert "NOT CHECKED" not in done.output


@pytest.mark.parametrize("kind", ["weighted", "vector", "bankruptcy", "airport"])
def test_games_too_large_to_list(agreed, kind):
    rng = random.Random(kind)
    for line in fixtures(kind, "--players", "21-23", "--count", "2").splitlines():
        data = json.loads(line)["certificate"]
        assert agreed(data) == PASS
        for _ in range(5):
            agreed(changed(data, "game", to=mutated(rng, data["game"])))


@pytest.mark.parametrize("path", CATALOG, ids=lambda path: path.stem)
def test_the_catalog(verified, path):
    data, slow = json.loads(path.read_text("utf-8")), path.stem in SLOW_TO_COUNT
    done = verified(path, *["--no-levels"] * slow)
    assert done.status == 0
    assert done.lines("Payoffs") == [", ".join(data["nucleolus"])]
    levels = ", ".join(f"{level['epsilon']} ({level['count']})" for level in data["levels"])
    assert done.lines("Levels, with their counts") == ([] if slow else [levels])
    assert done.lines("Levels") == ["NOT CHECKED (--no-levels)"] * slow


@pytest.mark.parametrize("name", ["eu27-nice", "eu27-lisbon-2024", "us-electoral-college-2020"])
def test_a_large_game_with_one_more_winner_or_a_wrong_count_fails(agreed, name):
    data = json.loads((CATALOG[0].parent / f"{name}.json").read_text("utf-8"))
    count = int(data["levels"][0]["count"])
    assert agreed(changed(data, "levels", 0, "count", to=count + 1))[1] == "levels"
    # Three or more players who are the least paid now win by themselves.
    payoffs = [Fraction(x) for x in data["nucleolus"]]
    cheap = [int(x <= sorted(payoffs)[2]) for x in payoffs]
    rules = [data["game"], {"kind": "weighted", "weights": cheap, "quota": sum(cheap)}]
    assert agreed(data | {"game": {"kind": "any", "rules": rules}}) == (1, "maximal", 1)


def test_weights_too_large_for_a_diagram(agreed):
    assert agreed(planted(100)) == PASS


def test_a_game_that_bounds_alone_do_not_settle(verified):
    """Nine-digit weights make it a subset-sum problem, so the search must meet in the middle."""
    rng = random.Random(1)
    weights = [rng.randrange(10**8, 10**9) for _ in range(26)]
    solution = nucleolus(WeightedGame(weights, quota=sum(weights) // 2 + 1))
    done = verified(solution.certificate(), "--no-levels", "--max-states", "200000")
    assert done.lines("Payoffs") == [", ".join(map(str, solution.payoffs))]


@pytest.mark.parametrize("concept", CONCEPTS)
def test_concepts(agreed, concept):
    rng, n = random.Random(concept), 3 if concept == "modiclus" else 4
    games = [cored_table(rng, n, 40, cost) for cost in (False, True) * 3]
    if concept not in ("proportional", "disruption"):
        games += [random_game(rng, kind, n) for kind in KINDS + GRAPHS]
    proofs = [data for game in games if (data := solved(game, concept))]
    assert len(proofs) >= 4
    for data in proofs:
        assert agreed(data) == PASS
        for _ in range(6):
            agreed(mutated(rng, data))


@pytest.mark.parametrize("domain", DOMAINS)
def test_bounds(agreed, domain):
    rng = random.Random(domain)
    games = [random_game(rng, kind, 4) for kind in KINDS * 3]
    games = [game for game in games if not brute.domain_is_empty(as_table(game), domain)]
    proofs = [data for game in games if (data := enclosed(rng, game, domain))]
    assert len(proofs) >= 4
    for data in [example_of_bounds(), *proofs]:
        assert agreed(data) == PASS
        for _ in range(10):
            agreed(mutated(rng, data))
