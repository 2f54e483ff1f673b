"""The checker's command line, and what it prints."""

import json
import random
import subprocess
import sys

import pytest

from exactnuc.checker import check
from exactnuc.checker.command import main, memory_size, run
from exactnuc.checker.report import ABRIDGED
from tests.checker.making import certificate, changed, example, step, weighted


@pytest.fixture
def saved(tmp_path):
    def save(*entries):
        (tmp_path / "file.json").write_text("\n".join(map(json.dumps, entries)))
        return str(tmp_path / "file.json")

    return save


def test_a_pass_names_the_game_by_its_figures(saved, capsys):
    assert main([saved(changed(example(), "game", "name", to="Council\x1b[2J\n\u202e"))]) == 0
    out, err = capsys.readouterr()
    assert err == ""
    assert out.splitlines() == [
        "Valid: the certificate proves the nucleolus of this game.",
        r"  Name:      'Council\x1b[2J\n\u202e'",
        "  Players:   4",
        "  Game:      weighted [3; 2, 2, 1, 1]",
        "  Domain:    nonnegative (no payoff is below 0)",
        "  Nucleolus: 1/3, 1/3, 1/6, 1/6",
        "  Levels:    1/2 (count 4), 1/3 (count 3)",
        "Not proved: the name and other text, and that the list of levels is complete.",
    ]


def test_games_that_differ_late_are_reported_differently():
    def report(rules):
        game = {"kind": "all", "rules": rules}
        return str(check(certificate(game, ["1/500"] * 500, [], [range(1, 501)])))

    rules = [weighted(500, *[1] * 500)] * 9
    assert report([*rules, weighted(1, *[1] * 500)]) != report([*rules, weighted(2, *[1] * 500)])
    assert "... (500 in all)]" not in report(rules)
    assert ABRIDGED not in report(rules)


@pytest.mark.parametrize("weights", [[1] * 1025, [10**200] * 2])
@pytest.mark.parametrize("copies", [1, 2])
def test_an_abridged_game_comes_with_a_warning(saved, capsys, weights, copies):
    n = len(weights)
    data = certificate(weighted(1, *weights), [f"1/{n}"] * n, [], [range(1, n + 1)])
    assert main([saved(*[data] * copies)]) == 0
    assert capsys.readouterr().out.splitlines()[-1] == ABRIDGED


def test_a_file_of_many_ends_with_a_verdict_only_if_all_pass(saved, capsys):
    forged = changed(example(), "proof", "steps", to=[])
    assert main([saved(example(), example())]) == 0
    assert "every certificate in the file passes (2 in all)" in capsys.readouterr().out
    for entries, line in [((example(), forged), 2), ((forged, example()), 1)]:
        assert main([saved(*entries)]) == 1
        out, err = capsys.readouterr()
        assert "Valid" not in out
        assert err.startswith(f"Invalid: line {line}: condition 'complete' fails")


@pytest.mark.skipif(sys.platform != "linux", reason="writes to /dev/full")
def test_a_full_disk_is_not_an_invalid_certificate(saved):
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "exactnuc.checker", saved(example())]
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert done.stderr.startswith("Cannot write the outcome")


def test_closed_streams_leave_the_status_right(saved, monkeypatch):
    for stream in ("stdin", "stdout", "stderr"):
        monkeypatch.setattr(sys, stream, None)
    assert (main([saved(example())]), main(["-"])) == (0, 2)


@pytest.mark.parametrize(
    ("data", "options", "status", "start"),
    [
        (changed(example(), "game", "quota", to=5), [], 1, "Invalid: condition 'tight' fails in"),
        (changed(example(), "format", "version", to=3), [], 2, "Unreadable: the format's version"),
        (example(), ["--max-memory", "lots"], 2, "usage:"),
        (example(), ["--max-memory", "1K"], 3, "Too large to check: reading the file"),
    ],
)
def test_refusals_go_to_standard_error(saved, capsys, data, options, status, start):
    assert main([saved(data), *options]) == status
    out, err = capsys.readouterr()
    assert out == ""
    assert err.startswith(start)


def test_memory_sizes():
    sizes = [memory_size(text) for text in ("4G", "512MiB", "2GB", "1.5k", "100")]
    assert sizes == [4 * 2**30, 512 * 2**20, 2 * 10**9, 1536, 100]


@pytest.mark.usefixtures("_unlisted")
def test_an_interrupt_gives_status_130(saved, capsys):
    def interrupt(stage):
        if stage.startswith("counting"):
            raise KeyboardInterrupt

    assert run(saved(example()), None, interrupt) == 130
    assert capsys.readouterr() == ("", "Interrupted.\n")


@pytest.mark.skipif(sys.platform != "linux", reason="caps the address space")
def test_huge_weights_are_refused_before_memory_runs_out(saved):
    rng = random.Random(0)
    weights = [10**18 + rng.randrange(10**17) for _ in range(200)]
    # These two are tight and balanced, and whether any winner is lighter is a hard subset sum.
    gap = sum(weights[100:]) - sum(weights[:100])
    weights[0 if gap > 0 else -1] += abs(gap)
    halves = step("1/2", [(range(1, 101), 1), (range(101, 201), 1)])
    shares = [f"{w}/{sum(weights)}" for w in weights]
    data = certificate(weighted(sum(weights) // 2 - 1, *weights), shares, [halves])
    script = (
        "import resource, sys; resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30));"
        "from exactnuc.checker import limits; limits.MAX_WORK //= 100;"
        "from exactnuc.checker.command import main; sys.exit(main(sys.argv[1:]))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, saved(data)], capture_output=True, text=True
    )
    assert done.returncode == 3
    assert "the bounded search ran past its budget" in done.stderr
    assert "the game's diagram would take more than the memory limit" in done.stderr
