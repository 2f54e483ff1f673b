import pytest

import exactnuc
from exactnuc._base.spelling import as_command


@pytest.fixture
def notes():
    return []


@pytest.fixture
def read(tmp_path, notes):
    """Save text or bytes as a file and load it, gathering the notes. Messages name flags."""

    def load(content, **options):
        path = tmp_path / "game"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        with as_command():
            return exactnuc.load(path, notes=notes.append, **options)

    return load


@pytest.fixture
def refusal(read):
    """The message with which a file is refused, less the file's name."""

    def message(content, error=exactnuc.InputError, **options):
        with pytest.raises(error) as caught:
            read(content, **options)
        assert len(str(caught.value).splitlines()) == 1
        return str(caught.value).partition("game: ")[2]

    return message
