import subprocess
import sys
from fractions import Fraction

import click
import numpy as np
import pytest
from click.testing import CliRunner
from hypothesis import given, settings
from hypothesis import strategies as st

from exactnuc import (
    ExactnucError,
    InputError,
    ReadingWarning,
    TableGame,
    WeightedGame,
    catalog,
    load,
)
from exactnuc._cli.game_options import game_options, given_game_options, read_game

GAME = WeightedGame([5, 4, 1], 6)


def test_the_catalog():
    games = catalog()
    assert len(games) == 21
    assert [game.n_players for game in games.values()] == sorted(
        game.n_players for game in games.values()
    )
    for name, game in games.items():
        assert game.name
        assert game.source
        assert load(name.upper()) == game == load(game.to_dict())


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("eec-1985", "did you mean 'eec-1958'"),
        ("imf", "did you mean 'imf-2022'"),
        ("zzz", r"exactnuc.catalog\(\)"),
        ("absent.csv", "no file 'absent.csv'"),
        ("votes (1).csv", "no file"),
        ("votes(1).csv", "no file"),
        ("a\0b", "not a file"),
        ("", "empty"),
        (".", "cannot read"),
        (5, "cannot read a game"),
        (b"[1; 1]", "cannot read a game"),
        ({1, 2}, "must be a list"),
    ],
)
def test_sources_that_are_no_game(source, expected):
    with pytest.raises(InputError, match=expected):
        load(source)


def test_a_new_quota_is_not_described_as_the_old(notes):
    old = load("imf-2022")
    new = load("imf-2022", quota="70%", notes=notes.append)
    assert (new.quota, new.weights, new.players) == (3527951, old.weights, old.players)
    assert new.name.endswith("at quota 3527951")
    assert new.note.startswith("The quota is 3527951")
    assert "2519966" in notes[0]
    assert load("imf-2022", quota="majority") == old


@pytest.mark.parametrize(
    ("source", "options"),
    [
        ("eu27-nice", {"quota": 5}),
        ("eec-1958", {"column": "a"}),
        ("eec-1958", {"quota": "first"}),
        ("eec-1958", {"quota": [1, 2]}),
        ("[6; 5,4,1]", {"quota": 5}),
        ("[6; 5,4,1]", {"cost": True}),
        (GAME, {"order": "size"}),
        (GAME, {"header": True}),
        ([1, 2, 3], {"order": "size", "missing": "zero"}),
        ([1, 2, 3], {"order": "lexicographic"}),
        ([1, 2, 3], {"quota": 2, "decimal": "comma"}),
        ({(1,): 2}, {"order": "size"}),
        ([1, 2, 3], {"order": "size", "subtract_empty": True}),
        ([1, 2, 3], {"quota": 2, "subtract_empty": True}),
        ([1, 2, 3], {"quota": 2, "where": "a=b"}),
        ("1, 2, 3", {"quota": 2, "where": "a=b"}),
        ("A,1\nB,1\nA+B,3", {"subtract_empty": True}),
        (GAME, {"subtract_empty": True}),
    ],
)
def test_an_option_is_never_ignored(source, options):
    with pytest.raises(InputError, match=f"{list(options)[-1]}="):
        load(source, **options)


def test_python_objects():
    assert load(GAME) is GAME
    for weights in ([5, 4, 1], (5, "4", 1.0), np.array([5, 4, 1]), iter([5, 4, 1]), "5, 4, 1"):
        assert load(weights, quota="majority") == GAME
    assert load([6, 5, 4, 1], quota="first") == GAME
    assert load([5, 4, 1, 10], quota=np.int64(6), total=True, notes=print) == GAME
    assert load(np.array([0.1, 0, 3]), order="size") == TableGame(["1/10", 0, 3], "size")
    assert load({"Oak": 5, "Ash": 4}, quota=5).players == ("Oak", "Ash")


@pytest.mark.parametrize(
    "values",
    [{("A",): 1, ("A", "B"): 0.1}, {"A": 1, frozenset("AB"): 0.1}, {"A": 1, "A+B": 0.1}],
)
def test_dicts_keyed_by_coalitions(values):
    expected = TableGame([1, 0, Fraction(1, 10)], "binary", cost=True, players=["A", "B"])
    assert load(values, missing="zero", cost=True) == expected


def test_notes_are_warnings_by_default():
    with pytest.warns(ReadingWarning, match="total row") as caught:
        load("a,5\nb,4\nTotal,9", quota=5)
    assert caught[0].filename == __file__


def test_the_flags(tmp_path):
    @click.command()
    @game_options
    def command(**options):
        click.echo((read_game(str(path), options).weights[0], *given_game_options(options)))

    path = tmp_path / "game.csv"
    path.write_text("A \u009b title\nx;1,204\ny;2\nSum;0")
    flags = ["--round", "0", "--quota", "1", "--decimal", "POINT", "--total", "--no-header"]
    result = CliRunner().invoke(command, flags)
    assert (
        result.stdout
        == "(Fraction(1204, 1), '--quota', '--round', '--header', '--total', '--decimal')\n"
    )
    assert result.stderr.startswith("note: line 1 was taken as a title: 'A \\x9b title'\nnote: ")


def test_brackets_and_the_catalog_need_no_heavy_import():
    code = (
        "import sys, exactnuc; exactnuc.load('[2; 1,1,1]'); exactnuc.load('eu27-nice');"
        "print(*{'csv', 'openpyxl', 'sympy', 'numpy', 'gmpy2'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "\n"


PIECES = [*'0112,,;\t  \n\n\n"{}[]().-%/:=#|+', "A", "B", "c(", "Total", "value", "seats", "1,204"]
OPTIONS = [{}, {"quota": 1}, {"quota": "first"}, {"order": "size"}, {"missing": "zero"}]
OPTIONS += [{"missing": "monotone"}, {"quota": 1, "where": "1=A"}, {"order": "binary", "round": 0}]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(PIECES), max_size=25), st.sampled_from(OPTIONS))
def test_any_text_gives_a_game_or_one_line(pieces, options):
    try:
        outcome = repr(load("".join(pieces) + "\n", notes=print, **options))
    except ExactnucError as error:
        outcome = str(error)
    assert len(outcome.splitlines()) == 1
