import csv
import io
import json
import pickle
import random
from fractions import Fraction

import pytest

import exactnuc
from exactnuc._api import bounds, solve
from tests.cli.running import EEC, assert_refused, rows, spawn, table

EEC_TEXT = """\
Weighted voting game: 6 players, quota 12 of 17
Nucleolus (domain: nonnegative)

Player  Weight  Payoff   Decimal
------  ------  ------  --------
1            4     1/4  0.250000
2            4     1/4  0.250000
3            4     1/4  0.250000
4            2     1/8  0.125000
5            2     1/8  0.125000
6            1       0  0.000000

Level  Deficit   Decimal  Coalitions
-----  -------  --------  ----------
    1      1/4  0.250000           8
    2      1/8  0.125000           4
The list of levels is complete.
"""


@pytest.mark.parametrize("flags", [(), ("--method", "paper"), ("--no-float-guide",)])
def test_text(run, flags):
    done = run("solve", EEC, *flags)
    assert (done.returncode, done.stdout, done.stderr) == (0, EEC_TEXT, "")


@pytest.mark.parametrize("flags", [("--json",), ("--format", "json"), ("--json", "--format=JSON")])
def test_json(run, flags):
    assert json.loads(run("solve", EEC, *flags).stdout) == {
        "players": ["1", "2", "3", "4", "5", "6"],
        "domain": "nonnegative",
        "nucleolus": ["1/4", "1/4", "1/4", "1/8", "1/8", "0"],
        "levels": [{"epsilon": "1/4", "count": "8"}, {"epsilon": "1/8", "count": "4"}],
        "levels_complete": True,
    }


def test_a_game_from_a_file_or_standard_input(run, tmp_path):
    path = tmp_path / "game.json"
    path.write_text(json.dumps(exactnuc.load(EEC).to_dict()))
    assert run("solve", "game.json").stdout == EEC_TEXT
    with path.open() as stream:
        assert spawn("solve", "-", stdin=stream).stdout == EEC_TEXT


def test_reading_flags_reach_the_reader(run):
    assert "quota 9 of 17" in run("solve", "eec-1958", "--quota", "9").stdout


def test_a_cut_list_says_so(run):
    assert "cut short after 1 level;" in run("solve", EEC, "--levels", "1").stdout
    assert "cut short" not in run("solve", EEC, "--levels", "2").stdout
    assert "Level" not in run("solve", EEC, "--levels", "0").stdout
    for limit in (0, 1):
        record = json.loads(run("solve", EEC, "--json", f"--levels={limit}").stdout)
        assert (len(record["levels"]), record["levels_complete"]) == (limit, False)


def test_one_player_has_no_levels(run):
    assert "no levels" in run("solve", "[1; 1]").stdout


def test_payoffs_are_flushed_before_levels_are_counted():
    # This exit flushes nothing.
    prelude = "import os, exactnuc._api.solve as s; s.level_list = lambda *_: os._exit(9)"
    done = spawn("solve", EEC, prelude=prelude)
    assert (done.returncode, done.stdout) == (9, EEC_TEXT.partition("\nLevel")[0])


@pytest.mark.parametrize("format", ["csv", "markdown", "latex"])
def test_a_table_alone_counts_no_levels(run, monkeypatch, format):
    expected = exactnuc.nucleolus(exactnuc.load(EEC)).table(format) + "\n"
    monkeypatch.setattr(solve, "level_list", None)
    done = run("solve", EEC, "--format", format)
    assert (done.returncode, done.stdout) == (0, expected)


def test_notes_go_to_standard_error(run):
    done = run("solve", "[3; 3,2,1]", "--json")
    assert json.loads(done.stdout)["nucleolus"] == ["1/2", "1/4", "1/4"]
    assert done.stderr.startswith("note: player 1 wins alone")
    done = run("solve", "[3; 3,2,1]", "--json", "--domain", "imputation")
    assert (json.loads(done.stdout)["nucleolus"], done.stderr) == (["1", "0", "0"], "")


@pytest.mark.parametrize("method", ["auto", "paper"])
def test_a_core_that_is_empty_by_noise_gets_a_note(run, method):
    noisy = table([0, 0, 0, 0.2, 0.2, 0.20000000000000004, 0.3])
    assert "--round" in run("solve", noisy, "--method", method).stderr
    assert not run("solve", table([0, 0, 0, 0.2, 0.2, 0.25, 0.3]), "--method", method).stderr


def test_the_trace_of_a_game_in_decimals(run):
    game = '{"kind": "airport", "costs": [1.5, 2.25, 8.1]}'
    assert "epsilon = -0.75," in run("solve", game, "--method", "paper", "--trace").stdout


def test_trace(run):
    arguments = ("solve", "[3; 2,2,1,1]", "--method", "paper", "--trace")
    text, as_json = run(*arguments), run(*arguments, "--json")
    assert text.stdout.startswith(as_json.stderr)
    first, _, second, point = as_json.stderr.splitlines()
    assert first.startswith("LP 1: epsilon = 1/2, s = 4, dimension left = 1, oracle calls = ")
    assert second.startswith("LP 2: epsilon = 1/3, s = 3, dimension left = 0, oracle calls = ")
    assert point == "  interior point: 1/3, 1/3, 1/6, 1/6"
    assert json.loads(as_json.stdout)["nucleolus"] == ["1/3", "1/3", "1/6", "1/6"]


def test_compare(run):
    luxembourg, *_, germany = rows(run("solve", "[12; 1,2,2,4,4,4]", "--compare").stdout)[5:11]
    assert " ".join(germany) == "6 4 1/4 0.250000 0.235294 7/30 0.233333 5/21 0.238095"
    assert luxembourg[4:] == ["0.058824", "0", "0.000000", "0", "0.000000"]
    record = json.loads(run("solve", "[3; 3,2,1]", "--compare", "--json").stdout)
    assert record["weight_shares"] == [["1/2", "1/3", "1/6"]]
    assert record["shapley_shubik"] == ["2/3", "1/6", "1/6"]
    assert record["banzhaf"] == ["3/5", "1/5", "1/5"]


def test_any_other_game_is_compared_with_its_shapley_value(run):
    game = json.dumps({"kind": "bankruptcy", "estate": 200, "claims": [100, 200, 300]})
    record = json.loads(run("solve", game, "--compare", "--json").stdout)
    assert record["shapley"] == ["100/3", "250/3", "250/3"]
    assert "weight_shares" not in record
    assert run("solve", game, "--compare", "--format", "csv").stdout.splitlines()[:2] == [
        "player,claim,payoff,decimal,shapley,shapley_decimal",
        "1,100,50,50.000000,100/3,33.333333",
    ]


def test_the_imf_gets_the_banzhaf_index_alone(run):
    done = run("solve", "imf-2022", "--compare", "--json", "--levels", "0")
    record = json.loads(done.stdout)
    assert (done.returncode, "shapley_shubik" in record) == (0, False)
    assert done.stderr.startswith("note: the Shapley-Shubik index is left out: ")
    assert round(max(map(Fraction, record["banzhaf"])), 4) == Fraction("0.2326")


HUGE = [10**20 + pow(7, k, 10**20) for k in range(70)]
VETO = json.dumps(
    {"kind": "weighted", "weights": [10**60, *HUGE], "quota": 10**60 + sum(HUGE) // 2}
)
CLAIMS = json.dumps({"kind": "bankruptcy", "claims": HUGE[:50], "estate": 10**21})


@pytest.mark.parametrize(
    ("game", "last", "words"),
    [
        (VETO, "weight_share_decimal", "indices are left out"),
        (CLAIMS, "decimal", "value is left out"),
    ],
    ids=["voting", "bankruptcy"],
)
def test_a_game_too_large_for_any_index(run, tmp_path, game, last, words):
    flags = ("--compare", "--format", "csv", "--plot", "p.svg", "--max-memory", "50M")
    done = run("solve", game, *flags)
    assert (done.returncode, done.stdout.split()[0].split(",")[-1]) == (0, last)
    assert words in done.stderr
    assert (tmp_path / "p.svg").exists()


def test_a_game_in_decimals_shows_fractions_only_as_exact_payoffs(run):
    game = table(["3454466.0000000000001", "0.5", "5000000.25"])
    lines = rows(run("solve", game).stdout)
    assert lines[5][:3] == ["1", "3454466.000...", "84544657500000000001/20000000000000"]
    assert lines[10][:3] == ["1", "-772766.8749...", "-772766.875000"]
    assert "34544660000000000001/10000000000000" in run("solve", game, "--format", "csv").stdout
    assert r"$3454466.000\ldots$" in run("solve", game, "--format", "latex").stdout


def test_csv_keeps_long_indices_exact(run):
    sheet = run("solve", "eu27-lisbon-2024", "--compare", "--format", "csv").stdout
    records = list(csv.DictReader(io.StringIO(sheet)))
    for key in ("payoff", "weight_2_share", "shapley_shubik", "banzhaf"):
        assert sum(Fraction(record[key]) for record in records) == 1


def test_numbers_of_over_4300_digits(run):
    game = table([0, 0, "1e5000"])
    half = "5" + "0" * 4999
    assert ["1", "0", half, "5.00000e+4999"] in rows(run("solve", game).stdout)
    assert json.loads(run("solve", game, "--json").stdout)["nucleolus"] == [half, half]
    for format in ("csv", "markdown", "latex"):
        assert half in run("solve", game, "--format", format, "--certificate", "c.json").stdout
    assert run("check", "c.json").returncode == 0
    assert f"-{half} (-5.00000e+4999)" in run("least-core", game).stdout
    assert "5.00000e-5001" in run("solve", table([0, 0, "1e-5000"])).stdout


NAMES = ["Malmö", "中国", "a\nb\x1b[2J", "\u202eevil", "\ud800"]
NAMED = json.dumps(
    {"kind": "weighted", "weights": [1] * 5, "quota": 3, "players": NAMES, "name": "".join(NAMES)}
)


@pytest.mark.parametrize("format", ["text", "csv", "markdown", "latex"])
def test_names_print_as_visible_text(run, format):
    lines = run("solve", NAMED, "--format", format).stdout.split("\n")
    assert all(line.isprintable() for line in lines)
    assert any("中国" in line for line in lines)


def test_json_keeps_names_as_they_are(run):
    text = run("solve", NAMED, "--json").stdout
    assert text.isascii()
    assert json.loads(text)["players"] == NAMES


@pytest.mark.parametrize(
    ("env", "encoding", "name"),
    [
        ({"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}, "ascii", r"Malm\xf6"),
        ({"PYTHONIOENCODING": "cp1252"}, "cp1252", "Malmö"),
    ],
)
def test_output_in_another_encoding(env, encoding, name):
    lines = spawn("solve", NAMED, env=env, encoding=encoding).stdout.splitlines()[4:11]
    assert [line.split()[0] for line in lines[2:4]] == [name, r"\u4e2d\u56fd"]
    assert len(set(map(len, lines))) == 1
    assert "\nMalmö,1," in spawn("solve", NAMED, "--format", "csv", env=env).stdout


def test_certificate_is_the_one_from_python(run, tmp_path):
    assert run("solve", EEC, "--certificate", "c.json").stdout == EEC_TEXT
    expected = exactnuc.nucleolus(exactnuc.load(EEC)).certificate()
    assert json.loads((tmp_path / "c.json").read_text()) == expected
    assert [path.name for path in tmp_path.iterdir()] == ["c.json"]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (("--certificate", "absent/c.json"), "folder does not exist"),
        (("--plot", "absent/p.png"), "folder does not exist"),
        (("--certificate", "game.json/c.json"), "cannot write"),
        (("--certificate", "x" * 300), "cannot write"),
        (("--certificate", "."), "is a folder"),
        (("--certificate", ""), "name of a file"),
        (("--certificate", "-"), "name of a file"),
        (("--certificate", "./game.json"), "overwrite the game"),
        (("--plot", "link.png"), "overwrite the game"),
        (("--plot", "p.png", "--certificate", "./p.png"), "its own file"),
        (("--plot", "p.docx"), ".png, .pdf or .svg"),
    ],
)
def test_an_output_file_is_refused_before_solving(run, tmp_path, monkeypatch, flags, words):
    monkeypatch.setattr(solve, "solved", None)
    (tmp_path / "game.json").write_text(EEC)
    (tmp_path / "link.png").symlink_to("game.json")
    assert_refused(run("solve", "game.json", *flags), 2, words)
    assert (tmp_path / "game.json").read_text() == EEC
    assert len(list(tmp_path.iterdir())) == 2


def test_a_game_on_standard_input_is_not_overwritten(tmp_path):
    path = tmp_path / "game.json"
    path.write_text(EEC)
    with path.open() as stream:
        assert_refused(spawn("solve", "-", "--certificate", path, stdin=stream), 2, "overwrite")


def test_plot_writes_a_picture_and_leaves_the_text_alone(run, tmp_path):
    assert run("solve", EEC, "--plot", "p.PNG").stdout == EEC_TEXT
    assert (tmp_path / "p.PNG").read_bytes().startswith(b"\x89PNG")
    done = run("solve", table([0, 0, 0, 2, 4, 1, 8], players=["中", "b", "c"]), "--plot", "p.pdf")
    assert (tmp_path / "p.pdf").read_bytes().startswith(b"%PDF")
    assert done.stderr == "note: the picture's font lacks some characters, which show as boxes\n"


@pytest.mark.parametrize(("flags", "words"), [((), "share"), (("--picture", "triangle"), "Core")])
def test_a_voting_game_of_three_has_either_picture(run, tmp_path, flags, words):
    assert run("solve", "[3; 2,1,1]", "--plot", "p.svg", *flags).returncode == 0
    assert words in (tmp_path / "p.svg").read_text()


THREE = table([0, 0, 0, 2, 4, 1, 8])


def test_a_concept_is_named_in_every_format(run, tmp_path):
    asked = ("solve", THREE, "--concept", "per-capita", "--domain", "free")
    text = run(*asked, "--plot", "p.svg", "--certificate", "c.json").stdout
    assert "Per-capita prenucleolus (domain: free)" in text
    assert "Level  Deficit per member" in text
    picture = (tmp_path / "p.svg").read_text()
    assert "Prenucleolus (3, 2, 3)" in picture
    assert "Per-capita prenucleolus (23/6, 4/3, 17/6)" in picture
    for record in (run(*asked, "--json").stdout, (tmp_path / "c.json").read_text()):
        assert json.loads(record)["concept"] == "per-capita"
        assert json.loads(record)["nucleolus"] == ["23/6", "4/3", "17/6"]
    for format in ("markdown", "latex"):
        assert "Per-capita prenucleolus" in run(*asked, "--format", format).stdout
    assert "Pairs" in run("solve", THREE, "--concept", "modiclus").stdout


def test_the_explanation_stays_clear_of_other_formats(run):
    story = exactnuc.nucleolus(exactnuc.load(EEC)).explain()
    payoffs, _, levels = EEC_TEXT.partition("\nLevel")
    assert run("solve", EEC, "--explain").stdout == f"{payoffs}\n{story}\n\nLevel{levels}"
    assert json.loads(run("solve", EEC, "--explain", "--json").stdout)["explanation"] == story
    done = run("solve", EEC, "--explain", "--format", "csv")
    assert (done.stdout, done.stderr) == (run("solve", EEC, "--format", "csv").stdout, story + "\n")


@pytest.fixture
def uncountable(monkeypatch):
    def refuse(*_):
        raise exactnuc.LimitError("too many")

    monkeypatch.setattr(solve, "level_list", refuse)


@pytest.mark.parametrize("format", ["text", "json", "csv", "markdown", "latex"])
@pytest.mark.usefixtures("uncountable")
def test_levels_that_cannot_be_counted_are_left_out(run, tmp_path, format):
    asked = ("solve", EEC, "--format", format, "--certificate", "c.json")
    assert run(*asked, "--levels", "50").returncode == 3
    done = run(*asked)
    assert (done.returncode, done.stderr) == (0, "note: the levels are left out: too many\n")
    assert "1/8" in done.stdout
    assert "Level" not in done.stdout
    assert not exactnuc.check(tmp_path / "c.json").levels


@pytest.mark.usefixtures("uncountable")
def test_python_leaves_them_out_too():
    result = pickle.loads(pickle.dumps(exactnuc.nucleolus(exactnuc.load(EEC))))
    assert (result.levels, result.to_dict()["levels_complete"]) == ((), False)
    assert result.notes == ("the levels are left out: too many",)
    with pytest.raises(exactnuc.LimitError):
        exactnuc.nucleolus(exactnuc.load(EEC), max_levels=50).certificate()


def test_within_gives_the_usual_output_if_the_answer_is_found(run):
    assert run("solve", EEC, "--within", "1e-6").stdout == EEC_TEXT


def test_bounds_are_shown_as_bounds(run, tmp_path, monkeypatch):
    draw = random.Random(0)
    weights = [draw.randrange(10**23, 10**24) for _ in range(50)]
    game = exactnuc.WeightedGame(weights, sum(weights) // 2 + 1)
    found = exactnuc.nucleolus_bounds(game, "1e-4")
    assert found.lower != found.upper
    monkeypatch.setattr(bounds, "exact_or_bounds", lambda *_, **__: found)
    asked = ("solve", json.dumps(game.to_dict()), "--within", "1e-4", "--max-memory", "20M")
    done = run(*asked, "--certificate", "c.json", "--explain")
    assert "Proved bounds on the nucleolus (domain: nonnegative)" in done.stdout
    assert "no rounds to explain" in done.stderr
    for row, low, high in zip(rows(done.stdout)[5:], found.lower, found.upper, strict=True):
        assert Fraction(row[2]) <= low <= high <= Fraction(row[3])
    assert run("check", "c.json").returncode == 0
    assert [*json.loads(run(*asked, "--json").stdout)] == ["players", "domain", "lower", "upper"]
    sheet = run(*asked, "--format", "csv").stdout
    assert sheet.startswith("player,weight,lower,upper,lower_decimal,upper_decimal\n")
    assert "At least & At most" in run(*asked, "--format", "latex").stdout
    assert "Nucleolus at least" in run(*asked, "--format", "markdown", "--compare").stdout
    assert_refused(run(*asked, "--levels", "3"), 3, "leave out --levels")
