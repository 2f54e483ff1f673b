import random
from fractions import Fraction

import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exactnuc
from exactnuc import AssignmentGame, InputError, LimitError, SpanningTreeGame
from exactnuc._base.monitor import Monitor
from exactnuc._games.game import model_of
from tests import brute
from tests.strategies import DOMAINS, KINDS, games

TREE = [[0, 297, 89, 519, 92], [297, 0, 688, 2, 8], [89, 688, 0, 4, 587], [519, 2, 4, 0, 869]]
TREE += [[92, 8, 587, 869, 0]]


@pytest.mark.parametrize("method", ["auto", "paper"])
@pytest.mark.parametrize(
    ("game", "expected"),
    [
        (AssignmentGame([[3, 12, 15], [4, 2, 2]]), "27/2 3 1 0 3/2"),
        (AssignmentGame([[5, 3, 8], [6, 0, 20], [8, 8, 6]]), "2 17/2 6 3 2 23/2"),
        (SpanningTreeGame([[0, 563, 820], [563, 0, 2], [820, 2, 0]]), "154 411"),
        (SpanningTreeGame(TREE), "5 45 3 50"),
    ],
)
def test_known_answer(game, expected, method):
    result = exactnuc.nucleolus(game, method=method)
    assert result.payoffs == tuple(map(Fraction, expected.split()))
    certificate = result.certificate()
    assert (certificate["format"]["version"], certificate["game"]) == (2, game.to_dict())
    assert exactnuc.check(certificate).payoffs == result.payoffs


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=25)
@given(st.data())
def test_every_kind_lists_and_values_as_its_definition_says(kind, data):
    drawn = data.draw(games(kind, 6))
    game = exactnuc.load(drawn)
    listed, values = model_of(game).values(Monitor()), brute.values(drawn)
    for members, value in values.items():
        assert game.value(members) == listed[sum(1 << i for i in members)] == value
    for i, j, *_ in (group for group in model_of(game).groups if len(group) > 1):
        swap = {i: j, j: i}
        assert all(game.value(swap.get(k, k) for k in s) == value for s, value in values.items())


@pytest.mark.parametrize("kind", ["spanning-tree", "assignment"])
@settings(max_examples=15)
@given(st.data(), DOMAINS)
def test_both_methods_agree(kind, data, domain):
    drawn = data.draw(games(kind, 5))
    assume(not brute.domain_is_empty(drawn, domain))
    usual, paper = (exactnuc.nucleolus(exactnuc.load(drawn), domain, m) for m in ("auto", "paper"))
    assert (usual.payoffs, usual.levels) == (paper.payoffs, paper.levels)


def test_fourteen_players_are_certified():
    rng = random.Random(0)
    towns = [complex(rng.random(), rng.random()) for _ in range(15)]
    profits = [[rng.randint(0, 9) for _ in range(8)] for _ in range(6)]
    for game in (
        SpanningTreeGame([[abs(a - b) for a in towns] for b in towns]),
        AssignmentGame(profits),
    ):
        result = exactnuc.nucleolus(game)
        assert exactnuc.check(result.certificate()).payoffs == result.payoffs


@pytest.mark.parametrize(
    ("build", "rows", "error", "words"),
    [
        (AssignmentGame, [[1, 2], [3]], InputError, "ragged: row 2 has 1"),
        (AssignmentGame, [[1, -2]], InputError, "row 1, column 2 is negative"),
        (AssignmentGame, [1, 2], InputError, "row 1 of the profits must be a list"),
        (AssignmentGame, [[]], InputError, "empty"),
        (AssignmentGame, [[1] * 13] * 12, LimitError, "too large.*24 players"),
        (SpanningTreeGame, [[0, 1], [2, 0]], InputError, "symmetric.*row 1, column 2 has 1"),
        (SpanningTreeGame, [[0, 1, 1], [1, 0, 1]], InputError, "square"),
        (SpanningTreeGame, [[0, 1], [1, 3]], InputError, "diagonal"),
        (SpanningTreeGame, [[0]], InputError, "no players"),
        (SpanningTreeGame, [[0] * 26] * 26, LimitError, "too large.*24 players"),
    ],
)
def test_a_bad_matrix_is_refused(build, rows, error, words):
    with pytest.raises(error, match=words):
        build(rows)


def test_the_memory_limit_holds_for_the_listing():
    with pytest.raises(LimitError, match="listing the coalitions"):
        exactnuc.nucleolus(AssignmentGame([[1, 2] * 5] * 10), max_memory=2**20)


def test_a_frame_is_a_matrix_with_names():
    nodes = ["Plant", "A", "B"]
    frame = pd.DataFrame([[0, 5, 8.5], [5, 0, 2], [8.5, 2, 0]], nodes, nodes)
    assert SpanningTreeGame(frame) == SpanningTreeGame(frame.values.tolist(), players=["A", "B"])
    with pytest.raises(InputError, match="same labels"):
        SpanningTreeGame(frame.loc[["Plant", "B", "A"]])
    market = AssignmentGame(pd.DataFrame({"X": [1, 2], "Y": [3, 0]}, index=["A", "B"]))
    assert market.value(["A", "Y"]) == 3
