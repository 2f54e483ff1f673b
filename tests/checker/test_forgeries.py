"""False proofs fail, and each condition is the only one to stop some of them."""

import copy
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest

from exactnuc.checker import CheckError, InvalidCertificate, check
from tests import brute
from tests.checker.forgeries import ONLY, all_forgeries
from tests.checker.making import (
    DOMAINS,
    KINDS,
    certificate,
    changed,
    example,
    failing,
    parent,
    places,
    proved,
    random_game,
    step,
    weighted,
)
from tests.checker.variants import CONCEPTS

FORGERIES = list(all_forgeries())


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize(
    ("forgery", "condition"), [pytest.param(*rest, id=name) for name, *rest in FORGERIES]
)
def test_one_condition_alone_stops_the_forgery(condition, forgery):
    assert failing(forgery) == {condition}
    if condition not in ("progress", "levels") and forgery["format"]["version"] == 1:
        payoffs = [Fraction(x) for x in forgery["nucleolus"]]
        assert not brute.is_nucleolus(forgery["game"], forgery["domain"], payoffs)


def test_every_condition_of_the_format_has_such_a_forgery():
    text = (Path(__file__).parents[2] / "proofs/certificate-format.md").read_text("utf-8")
    section = text.split("## Conditions")[1].split("\n## ")[0]
    assert set(re.findall(r"^\| ([a-z-]+) \|", section, re.M)) == {name for name, _ in ONLY}


FIRST = ("proof", "steps", 0)


@pytest.mark.parametrize(
    ("path", "value", "condition", "at"),
    [
        (("nucleolus", 0), "1/4", "total", None),
        (("nucleolus",), ["1/4"] * 4, "tight", 1),
        (("game", "quota"), 5, "tight", 1),
        (("game", "weights", 3), 2, "symmetric-game", None),
        (("game", "weights"), [3, 3, 1, 1], "maximal", 1),
        ((*FIRST, "epsilon"), "1/2", "tight", 1),
        ((*FIRST, "coalitions", 0, "weight"), "0", "positive", 1),
        ((*FIRST, "coalitions", 0, "weight"), "-1", "positive", 1),
        ((*FIRST, "coalitions", 0, "weight"), "2", "balanced", 1),
        ((*FIRST, "bounds"), [{"player": 3, "weight": "1"}], "at-bound", 1),
        (("proof", "steps"), [], "complete", None),
        (("proof",), proved(weighted(4, 3, 2, 1, 1))["proof"], "tight", 1),
    ],
)
def test_a_changed_field_fails_and_names_its_step(path, value, condition, at):
    with pytest.raises(InvalidCertificate) as caught:
        check(changed(example(), *path, to=value))
    assert (caught.value.condition, caught.value.step) == (condition, at)
    assert condition in str(caught.value)
    assert ("in step 1" in str(caught.value)) == (at == 1)


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize(
    "levels",
    [
        [("1/3", 3)],
        [("2/3", 1), ("1/2", 4)],
        [("2/3", 0), ("1/2", 4)],
        [("1/2", 4), ("2/5", 1), ("1/3", 3)],
        [("1/2", 4), ("1/3", 3), (0, 2)],  # Only ∅ and N have this one.
        [("1/2", 4), ("1/3", 3), ("-1/3", 3)],
        [("1/3", 3), ("1/2", 4)],
        [("1/2", 4), ("1/2", 4)],
        [("1/2", 2), ("1/2", 2)],
        [("1/2", "9/2")],
        [("1/2", 4 + 2**64)],
        [("1/2", 4), (-(10**40), 1)],
        [(10**40, 1)],
    ],
)
def test_false_levels_fail(levels):
    stated = [{"epsilon": str(epsilon), "count": str(count)} for epsilon, count in levels]
    assert failing(changed(example(), "levels", to=stated)) == {"levels"}


@pytest.mark.usefixtures("_either_way")
def test_a_skipped_level_at_zero_fails():
    honest = proved(weighted(2, 1, 1, 0))
    assert [level["epsilon"] for level in honest["levels"]] == ["0", "-1/2"]
    assert failing(changed(honest, "levels", to=honest["levels"][1:])) == {"levels"}


def test_any_dropped_step_fails():
    honest = proved({"kind": "bankruptcy", "claims": [2, 4, 8, 16, 16], "estate": 23})
    steps = honest["proof"]["steps"]
    assert len(steps) > 2
    for t in range(len(steps)):
        failed = failing(changed(honest, "proof", "steps", to=steps[:t] + steps[t + 1 :]))
        assert failed & {"maximal", "complete"}


def test_a_least_core_point_with_its_true_levels_fails():
    game, x = weighted(2, 1, 1, 0), [Fraction(1, 3), Fraction(2, 3), 0]
    levels = brute.top_deficits(game, x)
    assert levels[0] == brute.top_deficits(game, brute.nucleolus(game))[0]
    first = step(0, [([1, 2], 1), ([3], 1)])
    for last, condition in [
        ([], "complete"),
        ([step("-1/3", [([1], 1)])], "balanced"),
        ([step("-1/3", [([1], 1), ([2], 1)])], "tight"),
    ]:
        assert failing(certificate(game, x, [first, *last], levels=levels)) == {condition}


@pytest.mark.parametrize("kind", KINDS + CONCEPTS)
def test_each_kind_has_forgeries_from_too_few_coalitions(kind):
    assert sum(name.startswith(f"too-few-{kind}") for name, _, _ in FORGERIES) >= (
        3 if kind in KINDS else 1
    )


def mutants(data, rng):
    """Alter each field in turn, in every way that suits its type."""
    for path in places(data):
        value = parent(data, path)[path[-1]]
        if isinstance(value, bool):
            others = [not value]
        elif isinstance(value, list):
            others = [value[::-1], value + value[-1:], rng.sample(value, len(value))]
        elif isinstance(value, int):
            others = [value + 1, value - 1]
        elif isinstance(value, str) and value[-1].isdigit():
            x = Fraction(value)
            others = [str(y) for y in (x + 1, -x, 0, x + Fraction(rng.choice([1, -1]), 10**30))]
        else:
            others = [*DOMAINS, "all", "any", "size", "binary"]
        yield from (changed(data, *path, to=other) for other in others if other != value)
        shorter = copy.deepcopy(data)
        del parent(shorter, path)[path[-1]]
        yield shorter


@pytest.mark.usefixtures("_unlisted")
@pytest.mark.parametrize("kind", KINDS)
def test_whatever_mutant_passes_is_still_true(kind):
    rng, passed, failed, true = random.Random(kind), 0, 0, set()
    for domain in DOMAINS * 2:
        while brute.domain_is_empty(game := random_game(rng, kind, 4), domain):
            pass
        for mutant in mutants(proved(game, domain), rng):
            try:
                report = check(mutant)
            except CheckError:
                failed += 1
                continue
            passed += 1
            # Many mutants differ only in their proof, or in figures that change no value.
            values = tuple(brute.values(mutant["game"]).values())
            claim = (
                values,
                brute.is_cost(mutant["game"]),
                report.domain,
                report.payoffs,
                report.levels,
            )
            if claim not in true:
                payoffs = [Fraction(str(x)) for x in report.payoffs]
                assert brute.is_nucleolus(mutant["game"], mutant["domain"], payoffs)
                truth = brute.top_deficits(mutant["game"], payoffs)
                assert list(report.levels) == truth[: len(report.levels)]
                true.add(claim)
    assert failed > passed > 10
