import pytest

from exactnuc.checker import concepts, echelon, listing


@pytest.fixture
def _unlisted(monkeypatch):
    """Make small games do without a list of their values wherever large ones do."""
    monkeypatch.setattr(concepts, "FEW_PLAYERS", 0)


@pytest.fixture(params=["listed", "unlisted"])
def _either_way(request):
    if request.param == "unlisted":
        request.getfixturevalue("_unlisted")


@pytest.fixture
def _small_pieces(monkeypatch):
    """Make small games use several blocks and several labels, as large ones do."""
    monkeypatch.setattr(listing, "BLOCK", 2)
    monkeypatch.setattr(echelon, "LABEL_BITS", 8)
