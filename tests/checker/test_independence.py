"""The checker shares nothing with the solver, computes only exactly, and runs on its own."""

import ast
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from exactnuc import checker
from exactnuc._base import limits as solver_limits
from exactnuc.checker import limits
from tests.checker.making import example

FOLDER = Path(checker.__file__).parent
SOURCES = sorted(FOLDER.rglob("*.py"))
STANDARD = {"argparse", "collections", "contextlib", "dataclasses", "functools", "importlib", "io"}
STANDARD |= {"itertools", "json", "os", "pathlib", "re", "sys", "time", "typing"}
STANDARD |= {"abc", "bisect", "decimal", "numbers", "operator"}
INEXACT = {"float", "float32", "float64", "mpfr", "hash", "random", "linalg", "sqrt", "log", "mean"}


def is_type_test(call):
    return getattr(call.func, "id", "") == "isinstance"


def nodes(path):
    return list(ast.walk(ast.parse(path.read_text("utf-8"))))


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.name)
def test_imports_stay_within_the_folder_and_two_libraries(path):
    for node in nodes(path):
        if isinstance(node, ast.ImportFrom) and node.level:
            assert node.level <= len(path.relative_to(FOLDER).parts)
        elif isinstance(node, ast.Import | ast.ImportFrom):
            names = [a.name for a in node.names] if isinstance(node, ast.Import) else [node.module]
            assert {name.split(".")[0] for name in names} <= STANDARD | {"gmpy2", "numpy"}


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.name)
def test_no_float_hash_or_randomness(path):
    every = nodes(path)
    # Asking whether a value is a float computes nothing with it.
    tests = [node for node in every if isinstance(node, ast.Call) and is_type_test(node)]
    for node in set(every) - {part for test in tests for part in ast.walk(test.args[1])}:
        assert not isinstance(node, ast.Div)
        assert not isinstance(getattr(node, "value", None), float)
        assert not {getattr(node, field, None) for field in ("id", "attr", "name")} & INEXACT
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") in (
            "zeros",
            "ones",
            "empty",
        ):
            assert len(node.args) == 2, "NumPy's default type is a float"


@pytest.mark.parametrize(
    ("name", "command"),
    [
        ("checker", ["checker"]),
        ("a copy-1.0", ["a copy-1.0"]),
        ("referee", ["-m", "referee"]),
        (None, ["-m", "exactnuc.checker"]),
    ],
)
def test_it_runs_without_the_solver_or_its_libraries(tmp_path, name, command):
    blocked = tmp_path / "blocked"
    blocked.mkdir()
    for module in ["flint", "highspy", "sympy", "click"] + ["exactnuc"] * bool(name):
        (blocked / f"{module}.py").write_text("raise ImportError")
    if name:
        shutil.copytree(FOLDER, tmp_path / name)
    done = subprocess.run(
        [sys.executable, *command, "-"],
        input=json.dumps(example()),
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": os.pathsep.join([str(blocked), str(FOLDER.parents[1])])},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert "1/3, 1/3, 1/6, 1/6" in done.stdout


def test_its_limits_are_the_solvers():
    for name in ["PLAYERS", "CLASSES", "TABLE_PLAYERS", "RULES", "NESTING"]:
        assert getattr(limits, f"MAX_{name}") == getattr(solver_limits, f"MAX_{name}")
    assert limits.MAX_GAME_DIGITS == solver_limits.MAX_DIGITS
    assert limits.MAX_FILE_SIZE == solver_limits.MAX_FILE_BYTES
    assert limits.DEFAULT_MEMORY == solver_limits.DEFAULT_MEMORY
