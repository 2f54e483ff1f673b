"""Games given by the value of every coalition."""

from exactnuc._games.table.game import TableGame

__all__ = ["TableGame"]
