"""Files that the first release wrote still open, whole. write.sh says how they were made."""

import hashlib
import json
from pathlib import Path

import pytest

import exactnuc
from exactnuc._cli import main
from exactnuc.checker import check_file

HERE = Path(__file__).parent
FILES = HERE / "files"
CERTIFICATES = sorted(FILES.glob("certificate-*.json"))
FIXTURES = sorted(FILES.glob("fixtures-*.jsonl"))
BATCH = (FILES / "batch.jsonl").read_bytes().splitlines(True)
HARD = "--kind hard --players 3-4 --count 7 --seed 1"


def lines(path):
    return [json.loads(line) for line in path.read_bytes().splitlines()]


def answer(line):
    """All but the proof, which may differ between releases."""
    return {key: value for key, value in line.items() if key != "certificate"}


def fixtures(options, out):
    assert main(["fixtures", *options.split(), "--out", str(out)]) == 0
    return out


def test_the_files_are_there():
    assert (len(CERTIFICATES), len(FIXTURES), len(BATCH)) == (6, 6, 13)


@pytest.mark.parametrize("name", ["game-canada.json", "game-security-council.json"])
def test_a_game_loads_with_all_its_text(name):
    assert exactnuc.load(FILES / name).to_dict() == json.loads((FILES / name).read_bytes())


@pytest.mark.parametrize("path", CERTIFICATES, ids=lambda path: path.stem)
def test_a_certificate_passes_and_is_still_the_answer(path):
    stored = json.loads(path.read_bytes())
    assert main(["check", str(path)]) == 0
    game = exactnuc.load(stored["game"])
    fresh = exactnuc.nucleolus(game, stored["domain"], max_levels=len(stored["levels"]))
    assert fresh.certificate() | {"proof": None} == stored | {"proof": None}


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_fixtures_pass_and_their_seed_draws_them_again(path, tmp_path):
    stored = lines(path)
    assert [report.id for report in check_file(path)] == [line["id"] for line in stored]
    kind = path.stem.removeprefix("fixtures-")
    options = HARD if kind == "hard" else f"--kind {kind} --players 2-5 --count 4 --seed 1"
    fresh = lines(fixtures(options, tmp_path / "fresh.jsonl"))
    assert [*map(answer, fresh)] == [*map(answer, stored)]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("fixtures-hard.csv", HARD),
        ("fixtures-hard-size.csv", f"{HARD} --format table --order size"),
        (
            "fixtures-airport-binary.csv",
            "--kind airport --players 2-5 --count 4 --seed 1 --format table --order binary",
        ),
    ],
)
def test_the_formats_without_proofs_keep_their_bytes(name, options, tmp_path):
    assert fixtures(options, tmp_path / name).read_bytes() == (FILES / name).read_bytes()


@pytest.mark.parametrize(
    ("options", "digest"),
    [
        ("--kind weighted", "9ed22e7ed9fd73ce96b0677c79b10f40"),
        ("--kind vector", "ede6db770d98d214fc95870bf68f0d62"),
        ("--kind table", "989d748183ed400bbe72fe4db1d0187e"),
        ("--kind bankruptcy", "32494cefb9b8a39634f420a7c6c0347e"),
        ("--kind airport", "9592e9c11703d44931217777d73cca92"),
        ("--kind hard", "db9fe13d13c0dea43fe8ba318392044d"),
        ("--kind weighted --domain imputation", "008e58b1bc37c7b2e013c42201812b59"),
        ("--kind table --domain free", "7d5cef0312487d9898561487f48cbd8d"),
        ("--kind airport --domain nonnegative", "2398792ea35cda24cfb4abc7d3b06ac3"),
    ],
)
def test_a_seed_gives_the_same_games_payoffs_and_levels(options, digest, tmp_path):
    """Each digest is of the file that the first release writes."""
    path = fixtures(f"{options} --players 3-8 --count 24 --seed 2", tmp_path / "fresh.csv")
    assert hashlib.sha256(path.read_bytes()).hexdigest()[:32] == digest


@pytest.mark.parametrize("done", [7, 9, len(BATCH)])
def test_a_half_done_batch_resumes_and_keeps_every_line(done, tmp_path, capsys):
    out = tmp_path / "results.jsonl"
    out.write_bytes(b"".join(BATCH[:done]) + b"".join(BATCH[done:])[:60])
    options = ["--out", str(out), "--resume", "--jobs", "1", "--max-memory", "200M"]
    assert main(["batch", str(HERE / "games.jsonl"), *options]) == 2
    summary = capsys.readouterr().err.splitlines()[-1]
    assert summary == f"8 solved, 4 bad, 1 past a limit ({done} from the earlier run)"
    assert out.read_bytes().splitlines(True)[:done] == BATCH[:done]
    assert [*map(answer, lines(out))] == [*map(answer, lines(FILES / "batch.jsonl"))]


def test_the_results_of_a_batch_pass(tmp_path):
    path = tmp_path / "solved.jsonl"
    path.write_bytes(b"".join(line for line in BATCH if "error" not in json.loads(line)))
    assert len(list(check_file(path))) == 8


def test_fixtures_are_still_the_input_of_a_batch(tmp_path):
    source, out = tmp_path / "games.jsonl", tmp_path / "results.jsonl"
    source.write_bytes(b"".join(path.read_bytes() for path in FIXTURES))
    assert main(["batch", str(source), "--out", str(out), "--jobs", "1"]) == 0
    for fresh, stored in zip(lines(out), lines(source), strict=True):
        assert answer(fresh).items() <= stored.items()
