from concurrent.futures import Future

import pytest

from exactnuc._batch import local
from exactnuc._cli import main


class InlinePool:
    """Spares the start of a process in the tests that are not about processes."""

    workers = 1

    def submit(self, function, item):
        future = Future()
        future.set_result(function(item))
        return future

    def result(self, future):
        return future.result()

    def close(self):
        pass


@pytest.fixture
def batch(tmp_path, monkeypatch, capsys):
    """Run a batch on these bytes in this process; give its status and its standard error."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(local, "LocalPool", lambda workers: InlinePool())

    def run(content, *options, out="out.jsonl"):
        (tmp_path / "in.jsonl").write_bytes(content)
        status = main(["batch", "in.jsonl", "--out", out, *map(str, options)])
        return status, capsys.readouterr().err

    return run


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.jsonl"


@pytest.fixture
def expected(batch, tmp_path):
    """The output for these lines, from an undisturbed run."""

    def run(lines):
        batch(b"".join(lines), "--overwrite", out="expected.jsonl")
        return (tmp_path / "expected.jsonl").read_bytes()

    return run
