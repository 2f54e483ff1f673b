import json
import os
import random
import sys

import pytest

import exactnuc
from exactnuc._api import solve
from tests.cli.running import EEC, assert_refused, spawn, table, without

RULE = {"kind": "weighted", "weights": [1, 1, 1], "quota": 2}


@pytest.mark.parametrize("command", ["solve", "least-core"])
@pytest.mark.parametrize(
    ("game", "words"),
    [
        ("[3; 2,-4,1]", ["player 2", "-4"]),
        ("[0; 1,1]", ["quota", "0"]),
        ("[9; 1,1]", ["quota 9", "total weight 2"]),
        (json.dumps(RULE | {"weights": []}), ["no players"]),
        (json.dumps({"kind": "all", "rules": [RULE, RULE | {"weights": [1, 1]}]}), ["rule 2"]),
        ('{"kind": "weighted",', ["JSON"]),
        (json.dumps(RULE | {"qouta": 2}), ["qouta"]),
        (table([3, 3, 5]), ["imputation set is empty", "--domain free"]),
        ("eec-1985", ["did you mean", "eec-1958"]),
        ("absent\x1b.json", ["no file"]),
        ("", ["empty"]),
    ],
)
def test_a_bad_game(run, command, game, words):
    assert_refused(run(command, game), 2, *words)


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        (["slove"], "did you mean solve"),
        (["solve"], "GAME"),
        (["solve", EEC, "--jsn"], "--jsn"),
        (["solve", EEC, "--domain", "core"], "core"),
        (["solve", EEC, "--levels", "-1"], "--levels"),
        (["solve", EEC, "--max-memory", "lots"], "lots"),
        (["solve", EEC, "--max-memory", "0"], "--max-memory"),
        (["solve", EEC, "--json", "--format", "csv"], "give one"),
        (["solve", EEC, "--trace"], "--method paper"),
        (["solve", EEC, "--plot", "p.png", "--picture", "triangle"], "3 players"),
        (["solve", EEC, "--picture", "comparison"], "add --plot"),
        (["solve", EEC, "--within", "0"], "above 0"),
        (["solve", EEC, "--within", "tiny"], "tiny"),
        (["solve", EEC, "--within", "1e-6", "--method", "paper"], "no bounds"),
        (["solve", EEC, "--within", "1e-6", "--concept", "anti"], "plain nucleolus only"),
        (["solve", EEC, "--concept", "anti", "--method", "paper"], "--concept anti"),
        (["least-core", "[1; 1]"], "one player"),
        (["catalog", "eu27-nise"], "eu27-nice"),
    ],
)
def test_bad_usage(run, arguments, word):
    assert_refused(run(*arguments), 2, word)


def test_plot_without_matplotlib(tmp_path):
    done = spawn("solve", EEC, "--plot", tmp_path / "p.png", prelude=without("matplotlib"))
    assert_refused(done, 2, "pip install matplotlib")


@pytest.mark.parametrize(
    ("size", "shown"), [("1K", "1.0 KiB"), ("2KiB", "2.0 KiB"), ("1kB", "1000 b")]
)
def test_max_memory_moves_the_limit(run, size, shown):
    done = run("solve", "eu27-lisbon-2024", "--max-memory", size)
    assert_refused(done, 3, f"limit of {shown}", "--max-memory")


def _impossible(case):
    if case == "wide":
        draw = random.Random(0)
        weights = [draw.randrange(10**39, 10**40) for _ in range(60)]
        return json.dumps(RULE | {"weights": weights, "quota": sum(weights) // 2 + 1})
    if case == "long":
        return '{"kind": "weighted", "weights": [1e999999999, 1], "quota": 1}'
    return '{"kind": "all", "rules": [' * 10_000 + json.dumps(RULE) + "]}" * 10_000


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on the address space")
@pytest.mark.parametrize(
    ("command", "case", "word"),
    [
        ("solve", "wide", "memory"),
        *((command, "long", "digits") for command in ("solve", "check")),
        *((command, "deep", "nest") for command in ("solve", "check")),
    ],
)
def test_impossible_jobs_under_a_cap_of_4_gib(tmp_path, command, case, word):
    text = _impossible(case)
    if command == "check":
        n_players = {"long": 2, "deep": 3}[case]
        pattern = exactnuc.nucleolus(exactnuc.WeightedGame([1] * n_players, 1)).certificate()
        text = json.dumps(pattern | {"game": "GAME"}).replace('"GAME"', text)
    (tmp_path / "input.json").write_text(text)
    prelude = "import resource; resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32))"
    assert_refused(spawn(command, tmp_path / "input.json", prelude=prelude), 3, word)


def _failing_with(error):
    def fail(*_):
        raise error

    return fail


def test_running_out_of_memory(run, monkeypatch):
    monkeypatch.setattr(solve, "solved", _failing_with(MemoryError()))
    assert_refused(run("solve", EEC), 3, "out of memory")


@pytest.mark.parametrize("error", [ValueError("oops"), AssertionError("oops")])
def test_a_fault_is_never_taken_for_a_verdict(run, monkeypatch, error):
    monkeypatch.setattr(solve, "solved", _failing_with(error))
    done = run("solve", EEC)
    assert done.returncode == 70
    assert done.stderr.startswith("error: a fault in exactnuc")
    assert done.stderr.endswith("oops\n")


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@pytest.mark.parametrize("arguments", [["solve", EEC], ["--help"]])
def test_a_closed_pipe_is_quiet(closed_pipe, arguments):
    done = spawn(*arguments, stdout=closed_pipe)
    assert (done.returncode, done.stderr) == (141, "")


def test_a_closed_pipe_does_not_lose_the_certificate(closed_pipe, tmp_path):
    done = spawn("solve", EEC, "--certificate", tmp_path / "c.json", stdout=closed_pipe)
    assert (done.returncode, done.stderr) == (0, "")
    assert exactnuc.check(tmp_path / "c.json")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk():
    with open("/dev/full", "w") as full:
        done = spawn("solve", EEC, stdout=full)
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
