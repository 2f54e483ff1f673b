from subprocess import CompletedProcess

import pytest

from exactnuc._cli import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Run the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        status = main(arguments)
        return CompletedProcess(arguments, status, *capsys.readouterr())

    return run
