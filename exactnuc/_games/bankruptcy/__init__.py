"""Bankruptcy games: an estate too small for the claims on it."""

from exactnuc._games.bankruptcy.game import BankruptcyGame

__all__ = ["BankruptcyGame"]
