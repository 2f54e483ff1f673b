"""Imports follow the order of the table in docs/architecture.md."""

import ast
import re
from pathlib import Path

import pytest

from exactnuc._games.kinds import KINDS

ROOT = Path(__file__).parent.parent
PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
ORDER = re.findall(r"^\| `(\w+)` \|", PAGE, re.M)


def imported_folders(folder):
    for path in (ROOT / "exactnuc" / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("exactnuc."):
                yield node.module.split(".")[1]


def test_the_table_lists_every_folder():
    assert {path.parent.name for path in ROOT.glob("exactnuc/*/__init__.py")} == set(ORDER)


@pytest.mark.parametrize("folder", ORDER)
def test_data_flows_one_way(folder):
    assert set(imported_folders(folder)) <= set(ORDER[: ORDER.index(folder) + 1])


def test_the_programs_know_nothing_of_games_and_the_diagrams_nothing_of_programs():
    assert "_games" not in imported_folders("_lp")
    assert "_lp" not in imported_folders("_diagrams")


def solver_modules():
    for path in (ROOT / "exactnuc").glob("_*/**/*.py"):
        if "_games" not in path.parts:
            yield path, ast.parse(path.read_text(encoding="utf-8"))


def test_nothing_outside_the_kinds_tests_a_type_of_game_or_reaches_into_one():
    classes = {kind.game for kind in KINDS.values()} | {"VotingGame"}
    for path, tree in solver_modules():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and ast.unparse(node.func) == "isinstance":
                assert classes.isdisjoint(re.findall(r"\w+", ast.unparse(node.args[1]))), path
            if isinstance(node, ast.Compare):
                assert not ast.unparse(node.left).endswith("game.kind"), path
            if isinstance(node, ast.Attribute) and re.match(r"_[a-z]", node.attr):
                assert not re.search(r"(game|model)$", ast.unparse(node.value)), path
