"""Running both checkers on one file. `make -C proofs/coq` must have built the verified one."""

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

from exactnuc.checker import CheckError, check_file, concepts

PROGRAM = Path(__file__).parents[1] / "verified-check"


@dataclass
class Run:
    status: int
    output: str
    error: str

    @property
    def verdict(self):
        """The exit status, the condition that fails and its step."""
        found = re.search(r"condition (\S+) fails(?: in step (\d+))?", self.error)
        return (self.status, found and found[1], found and found[2] and int(found[2]))

    def lines(self, label):
        return re.findall(rf"^{label}: (.*)$", self.output, re.M)


@pytest.fixture
def saved(tmp_path):
    """Turn a JSON value, or bytes, into a path. A path stays as it is."""

    def save(source):
        if isinstance(source, Path):
            return source
        path = tmp_path / "certificate.json"
        path.write_bytes(source if isinstance(source, bytes) else json.dumps(source).encode())
        return path

    return save


@pytest.fixture
def verified(saved):
    def run(source, *options):
        done = subprocess.run([PROGRAM, *options, saved(source)], capture_output=True, text=True)
        # OCaml also exits with 2 on an uncaught exception.
        word = {0: "", 1: "Invalid", 2: "Unreadable", 3: "Not checked"}[done.returncode]
        assert done.stderr.partition(":")[0] == word, done.stderr
        return Run(done.returncode, done.stdout, done.stderr)

    return run


@pytest.fixture
def python_verdict(saved):
    def run(source):
        try:
            list(check_file(saved(source)))
        except CheckError as error:
            return error.exit_status, *(getattr(error, key, None) for key in ("condition", "step"))
        return 0, None, None

    return run


@pytest.fixture
def agreed(verified, python_verdict, monkeypatch):
    """Return the verdict that both checkers give, both when they list and when they do not."""

    def run(source):
        verdict = python_verdict(source)
        with monkeypatch.context() as patch:
            patch.setattr(concepts, "FEW_PLAYERS", 0)
            assert python_verdict(source) == verdict, source
        for options in [(), ("--list-up-to", "0")]:
            done = verified(source, *options)
            assert done.verdict == verdict, (options, source)
            assert "NOT CHECKED" not in done.output
        return verdict

    return run
