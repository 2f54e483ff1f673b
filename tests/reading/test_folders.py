"""Within the reading layer, data flows from a source to cells, to a table and to a game."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

import exactnuc

READING = Path(exactnuc.__file__).with_name("_reading")
SHARED = {"options"}
MAY_IMPORT = {
    "cells": {"cells"},
    "sources": {"cells", "sources"},
    "tables": {"cells", "tables"},
    "games": {"cells", "tables", "games"},
}


def imports(folder):
    for path in (READING / folder).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{alias.name}".split(".") for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from (alias.name.split(".") for alias in node.names)


def test_every_folder_is_a_step():
    assert {path.parent.name for path in READING.glob("*/__init__.py")} == set(MAY_IMPORT)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_step_imports_only_what_it_is_handed(folder):
    used = {parts[2] for parts in imports(folder) if parts[:2] == ["exactnuc", "_reading"]}
    assert used - SHARED == MAY_IMPORT[folder]


@pytest.mark.parametrize("folder", ["cells", "sources", "tables"])
def test_only_the_last_step_knows_of_games(folder):
    used = {parts[1] for parts in imports(folder) if parts[0] == "exactnuc"}
    assert used <= {"_base", "_reading"}


@pytest.mark.parametrize("source", ["[12; 4,4,4,2,2,1]", "eec-1958"])
def test_a_short_source_loads_no_reader_of_tables(source):
    code = f"import sys, exactnuc; exactnuc.load({source!r}); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    loaded = {name.rpartition(".")[2] for name in run.stdout.split() if "._reading." in name}
    assert "load" in loaded
    assert not loaded & {"headings", "sheet", "objects", "frames", "text", "tables", "lists"}


def test_no_message_spells_out_a_flag():
    """`spelling.option` writes it as a keyword in Python."""
    for path in READING.rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        texts = [node.value for node in nodes if isinstance(node, ast.Constant)]
        assert [text for text in texts if re.search("--[a-z]", str(text))] == [], path
