"""Step 3, from a table, a list of numbers or a notation to a game."""
