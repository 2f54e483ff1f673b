"""Voting games: a weighted rule, and any nesting of rules that all or any must pass."""

from exactnuc._games.voting.games import AllGame, AnyGame, VotingGame, WeightedGame

__all__ = ["AllGame", "AnyGame", "VotingGame", "WeightedGame"]
