"""Certificates of bounds, against corners found by plain elimination."""

import json
import random
from fractions import Fraction

import pytest

from exactnuc.checker import InvalidCertificate, UnreadableCertificate, check, concepts, echelon
from exactnuc.checker.command import main
from tests import brute
from tests.checker.enclosures import bounds, enclosed, example_of_bounds
from tests.checker.making import (
    DOMAINS,
    KINDS,
    changed,
    example,
    failing,
    random_game,
    result,
    step,
    weighted,
)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("few", [0, 16])
def test_the_least_box_passes_holds_the_nucleolus_and_cannot_shrink(monkeypatch, kind, few):
    monkeypatch.setattr(echelon, "FEW", few)
    monkeypatch.setattr(concepts, "FEW_PLAYERS", few)
    rng, wide = random.Random(f"{kind}{few}"), 0
    for domain in DOMAINS * 3:
        game = random_game(rng, kind, 4, rng.choice([6, 10**20]))
        if brute.domain_is_empty(game, domain) or not (data := enclosed(rng, game, domain)):
            continue
        report = check(data)
        truth = brute.nucleolus(game, domain)
        assert all(a <= x <= b for a, x, b in zip(report.lower, truth, report.upper, strict=True))
        wide += report.lower != report.upper
        for key, inward in ("lower", Fraction(1, 10**99)), ("upper", Fraction(-1, 10**99)):
            for i, bound in enumerate(data[key]):
                with pytest.raises(InvalidCertificate, match="within"):
                    check(changed(data, key, i, to=Fraction(bound) + inward))
    assert wide >= 2


def test_the_report_shows_no_point():
    report = check(example_of_bounds())
    assert (report.payoffs, report.levels) == (None, ())
    assert str(report).splitlines() == [
        "Valid: the certificate proves bounds on the nucleolus of this game.",
        "  Name:      none",
        "  Players:   3",
        "  Game:      weighted [20; 10, 10, 11]",
        "  Domain:    nonnegative (no payoff is below 0)",
        "  At least:  9/31, 9/31, 9/31",
        "  At most:   11/31, 11/31, 11/31",
        "Not proved: the name and other text, and any exact payoff.",
    ]
    assert (check(example()).lower, check(example()).upper) == (None, None)


def test_the_worked_example_is_that_of_the_format(request):
    text = (request.config.rootpath / "proofs/certificate-format.md").read_text("utf-8")
    assert json.loads(text.split("```json")[2].split("```")[0]) == example_of_bounds()


def test_groups_share_a_coordinate():
    data = example_of_bounds()
    data["proof"]["symmetric"] = [[1, 2]]
    assert failing(data) == {"simplex"}
    _, *others = data["proof"]["last"]["coalitions"]
    data["proof"]["last"]["coalitions"][1:] = [others[0] | {"weight": "2"}]
    data["lower"][:2] = ["10/31"] * 2
    assert check(data).lower[0] == Fraction(10, 31)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("format", "version"), 1, "lacks the key 'nucleolus'"),
        (("nucleolus",), ["1/3"] * 3, "lacks the key 'levels'"),
        (("levels",), [], "unknown key 'levels'"),
        (("concept",), "per-capita", "unknown key 'concept'"),
        (("upper",), [1], "number of payoffs in upper"),
        (("proof", "point"), [], "number of payoffs in point"),
        (("proof", "last"), None, "the last step must be an object"),
    ],
)
def test_malformed_bounds_are_unreadable(path, value, message):
    with pytest.raises(UnreadableCertificate, match=message):
        check(changed(example_of_bounds(), *path, to=value))


def line(**others):
    data = example_of_bounds()
    claim = {key: data[key] for key in ("game", "domain", "lower", "upper")}
    return {"id": "b", **claim, "certificate": data, **others}


def test_a_file_may_mix_lines_of_bounds_and_exact_ones(tmp_path, capsys):
    (tmp_path / "file").write_text(f"{json.dumps(line())}\n{json.dumps(result(example()))}\n")
    assert main([str(tmp_path / "file")]) == 0
    first, second, *_ = capsys.readouterr().out.splitlines()
    assert first.endswith("9/31; at most 11/31, 11/31, 11/31; only bounds proved")
    assert second.endswith("nucleolus 1/3, 1/3, 1/6, 1/6; levels proved: 2")


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("nucleolus", ["1/3"] * 3),
        ("levels", []),
        ("levels_complete", False),
        ("lower", ["1/3"] * 3),
        ("upper", ["1/3"] * 3),
        ("concept", "per-capita"),
    ],
)
def test_a_line_may_claim_no_more_than_its_bounds(key, value):
    with pytest.raises(InvalidCertificate, match=f"agreement.* {key}"):
        check(line(**{key: value}))


@pytest.mark.parametrize("key", ["lower", "upper"])
def test_an_exact_line_may_claim_no_bounds(key):
    with pytest.raises(InvalidCertificate, match=f"agreement.* {key}"):
        check(result(example(), **{key: [7] * 4}))


def test_a_simplex_may_be_one_point():
    data = bounds(weighted(1, 1, 0), [1, 0], step(0, [], [(2, 1)]), [1, 0], [1, 0])
    data["proof"]["steps"] = [step(0, [([1], 1)], [(2, 1)])]
    assert check(data).lower == (1, 0)
    assert failing(changed(data, "upper", 0, to="1/2")) == {"within"}
