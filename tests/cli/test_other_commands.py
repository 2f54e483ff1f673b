import json

import pytest

import exactnuc
from tests.cli.running import EEC, assert_refused, rows, spawn, table, without

COMMANDS = ["solve", "check", "verify", "least-core", "catalog", "fixtures", "batch"]


@pytest.fixture
def certificate(tmp_path):
    path = tmp_path / "c.json"
    exactnuc.nucleolus(exactnuc.load(EEC)).save_certificate(path)
    return path


def test_check_runs_without_the_solvers_libraries(certificate):
    done = spawn("check", certificate, prelude=without("flint", "highspy", "exactnuc._solver"))
    assert (done.returncode, done.stderr) == (0, "")
    assert "[12; 4, 4, 4, 2, 2, 1]" in done.stdout


def test_check_exit_statuses(run, certificate):
    assert_refused(run("check", "c.json", "--max-memory", "1"), 3, "--max-memory")
    certificate.write_text(certificate.read_text().replace('"count":"8"', '"count":"9"'))
    assert_refused(run("check", "c.json"), 1, "Invalid")
    assert_refused(run("check", "absent.json"), 2, "Unreadable")


def test_least_core(run):
    game = table([0, 0, 0, 4, 6, 1, 5])
    text = run("least-core", game).stdout
    assert "(domain: imputation): 1 (1.000000)\nThe core is empty." in text
    assert json.loads(run("least-core", game, "--domain", "free", "--json").stdout) == {
        "players": ["1", "2", "3"],
        "epsilon": "1/2",
        "payoffs": ["17/4", "-1/2", "5/4"],
        "domain": "free",
        "core_empty": True,
    }
    assert "The core is not empty" in run("least-core", "[3; 2,1,1]").stdout


def test_catalog_lists_every_body(run):
    listed = [row[:2] for row in rows(run("catalog").stdout)]
    games = json.loads(run("catalog", "--json").stdout)
    for name, game in exactnuc.catalog().items():
        assert [name, str(game.n_players)] in listed
        assert exactnuc.load(games[name]) == game


def test_catalog_shows_source_and_caveats(run):
    game = exactnuc.load("eu27-nice")
    text = " ".join(run("catalog", "EU27-Nice").stdout.split())
    assert text.endswith(f"Source: {game.source} Caveats: {game.note}")
    assert exactnuc.load(run("catalog", "eu27-nice", "--json").stdout) == game


@pytest.mark.parametrize("command", [None, *COMMANDS])
def test_help_shows_examples(run, command):
    done = run(*([command] if command else []), "-h")
    assert done.returncode == 0
    assert f"  exactnuc {command or 'solve'} " in done.stdout


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_loads(run, command):
    assert run(command, "--help").stdout.startswith(f"Usage: exactnuc {command} ")


def test_version(run):
    assert run("--version").stdout == f"exactnuc {exactnuc.__version__}\n"


def test_no_arguments_show_the_commands(run):
    done = run()
    assert done.returncode == 2
    assert {row[0] for row in rows(done.stderr) if row} >= set(COMMANDS)


HEAVY = {"sympy", "highspy", "matplotlib", "openpyxl", "distributed"}


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], {"numpy", "flint", "gmpy2"}),
        (["--version"], {"numpy", "flint", "gmpy2"}),
        (["solve", "--help"], {"numpy", "flint", "gmpy2"}),
        (["solve", EEC], set()),
        (["solve", EEC, "--compare", "--format", "latex"], set()),
        (["catalog"], {"flint"}),
    ],
)
def test_heavy_imports_wait_until_needed(arguments, unwanted):
    prelude = "import atexit; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    done = spawn(*arguments, prelude=prelude)
    loaded = set(done.stderr.split())
    assert done.returncode == 0
    assert "click" in loaded
    assert not loaded & (unwanted | HEAVY)


def test_the_package_runs_as_a_module():
    done = spawn(
        "solve", "[0; 1]", prelude="import runpy; runpy.run_module('exactnuc', {}, '__main__'); 1/0"
    )
    assert_refused(done, 2, "quota")
