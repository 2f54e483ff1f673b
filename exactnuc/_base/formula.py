"""A linear formula in a game's values, with which a concept says what it compares."""

from typing import NamedTuple


class Formula(NamedTuple):
    """(own·v(S) + others·v(N∖S) + everyone·v(N) + alone·Σ v({i}) over S) / over"""

    own: int = 0
    others: int = 0
    everyone: int = 0
    alone: int = 0
    over: int = 1

    def weight(self, n_players: int) -> int:
        """How many values it adds up, at most."""
        return abs(self.own) + abs(self.others) + abs(self.everyone) + abs(self.alone) * n_players
