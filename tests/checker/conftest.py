import pytest

from exactnuc.checker import echelon, listing


@pytest.fixture
def _small_pieces(monkeypatch):
    """Make small games use several blocks and several labels, as large ones do."""
    monkeypatch.setattr(listing, "BLOCK", 2)
    monkeypatch.setattr(echelon, "LABEL_BITS", 8)
