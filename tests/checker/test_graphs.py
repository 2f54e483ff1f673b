"""Spanning-tree and assignment games, against their definitions."""

import random

import pytest

from exactnuc.checker import CertificateTooLarge, UnreadableCertificate, check
from exactnuc.checker.games import KINDS, read_game
from tests import brute
from tests.checker.making import (
    DOMAINS,
    GRAPHS,
    as_table,
    budget,
    certificate,
    changed,
    failing,
    proved,
    random_game,
)


def tree(*rows):
    return {"kind": "spanning-tree", "distances": list(rows)}


def market(*rows):
    return {"kind": "assignment", "profits": list(rows)}


@pytest.mark.parametrize("kind", GRAPHS)
@pytest.mark.parametrize("top", [3, 2**27, 2**29, 2**31, 2**59, 2**61, 2**63, 10**40])
def test_values_agree_with_the_definition(kind, top):
    rng = random.Random(top)
    for n in [2, 3, 4, 5, 6] * 2:
        data = random_game(rng, kind, n, top)
        game = read_game(data, KINDS, budget())
        truth = brute.values(as_table(data))
        assert {s: game.value(list(s)) for s in truth} == truth


@pytest.mark.parametrize(
    ("game", "payoffs"),
    [
        (market([3, 12, 15], [4, 2, 2]), "27/2 3 1 0 3/2"),
        (market([5, 3, 8], [6, 0, 20], [8, 8, 6]), "2 17/2 6 3 2 23/2"),
        (tree([0, 563, 820], [563, 0, 2], [820, 2, 0]), "154 411"),
    ],
)
def test_known_answers_pass_in_version_2_only(game, payoffs):
    data = proved(game, "imputation")
    assert " ".join(map(str, check(data).payoffs)) == payoffs
    with pytest.raises(UnreadableCertificate, match="must be 2, not 1"):
        check(changed(data, "format", "version", to=1))


@pytest.mark.parametrize("kind", GRAPHS)
@pytest.mark.parametrize("domain", DOMAINS)
def test_true_certificates_pass(kind, domain):
    data = proved(random_game(random.Random(domain), kind, 4, 10**20), domain)
    assert [str(x) for x in check(data).payoffs] == data["nucleolus"]


def test_symmetry_is_judged_by_values():
    # The distances to player 3 differ, but no best tree uses them.
    game = tree([0, 1, 1, 1], [1, 0, 5, 6], [1, 5, 0, 7], [1, 6, 7, 0])
    assert check(certificate(game, [1, 1, 1], [], [[1, 2, 3]])).payoffs == (1, 1, 1)
    assert failing(certificate(market([3, 2]), [1, 1, 1], [], [[1, 2, 3]])) == {"symmetric-game"}


@pytest.mark.parametrize(
    ("game", "message"),
    [
        (market(), "one or more rows"),
        (market([]), "one or more numbers"),
        (market([1, 2], [3]), "equally long"),
        (market([1, -2]), "negative"),
        (market(1, 2), "a row of profits must be a list"),
        (tree([0]), "2 or more rows"),
        (tree([0, 1], [2, 0]), "symmetric"),
        (tree([0, 1, 1], [1, 0, 1]), "symmetric"),
        (tree([0, 1], [1, 1]), "diagonal"),
        (tree([0, 1], [1, 0]) | {"cost": True}, "unknown key"),
    ],
)
def test_malformed_matrices_are_unreadable(game, message):
    with pytest.raises(UnreadableCertificate, match=message):
        check(certificate(game, [0]))


@pytest.mark.parametrize("game", [market([1] * 24), tree(*[[0] * 26] * 26)])
def test_too_many_players_are_refused(game):
    with pytest.raises(CertificateTooLarge, match="24 players"):
        check(certificate(game, [0] * 25))


def test_the_list_of_values_obeys_the_memory_limit():
    with pytest.raises(CertificateTooLarge, match="the game's values"):
        check(certificate(market([1] * 23), [0] * 24), max_memory=10**7)
