"""Imports follow the order of the table in docs/architecture.md."""

import ast
import re
from pathlib import Path

import pytest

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
