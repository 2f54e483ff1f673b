"""Voting games that are too large for a diagram, and the choice of path for any game."""
